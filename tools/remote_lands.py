"""The lands that have few towns or none, for `make_earth.py`. Compiled by a model.

Degrees are positive north and east. The outlines are rough: they only choose which of Natural
Earth's land gets a name, or mark ice to well within the 50 km that decide "at sea".
"""

# The land in a box (south, north, west, east) gets its name. A later box wins.
BOXES = [
    ("Antarctica", -90, -60, -180, 180),
    ("West Antarctica", -86, -70, -158, -62),
    ("The Antarctic Peninsula", -74, -63, -76, -55),
    ("The South Shetland Islands, Antarctica", -63.1, -60.9, -63, -57.4),
    ("The South Orkney Islands", -61, -60.3, -47, -44),
    ("Ross Island, Antarctica", -77.9, -77.1, 166.1, 169.6),
    ("Peter I Island, Antarctica", -69.1, -68.5, -91, -90),
    ("The South Sandwich Islands", -59.7, -56, -28.5, -26),
    ("South Georgia", -55.2, -53.4, -42.2, -34.5),
    ("Bouvet Island", -54.7, -54.2, 3, 3.7),
    ("Gough Island", -40.6, -40.1, -10.2, -9.7),
    ("Tristan da Cunha", -37.6, -36.9, -12.9, -12),
    ("Ascension Island", -8.1, -7.8, -14.6, -14.2),
    ("Trindade, Brazil", -20.7, -20.3, -29.5, -28.7),
    ("The Prince Edward Islands", -47.1, -46.5, 37.4, 38.2),
    ("The Crozet Islands", -46.7, -45.8, 50, 52.5),
    ("Kerguelen", -50.1, -48.4, 68.3, 70.7),
    ("Heard Island", -53.3, -52.8, 72.4, 74),
    ("Amsterdam Island", -38, -37.7, 77.4, 77.7),
    ("Macquarie Island", -55, -54.3, 158.6, 159.1),
    ("Campbell Island", -52.8, -52.3, 168.8, 169.4),
    ("The Auckland Islands", -51, -50.4, 165.7, 166.5),
    ("The Kermadec Islands", -31.5, -29, -179, -177.7),
    ("The Chagos Archipelago", -7.6, -5, 71, 72.8),
    ("Easter Island, Chile", -27.3, -27, -109.6, -109.1),
    ("Wake Island", 19.1, 19.5, 166.4, 166.8),
    ("Midway Atoll", 28.1, 28.4, -177.5, -177.2),
    ("Johnston Atoll", 16.6, 16.9, -169.7, -169.4),
    ("Sable Island, Canada", 43.8, 44.1, -60.3, -59.6),
    ("The Canadian Arctic islands", 74.4, 83.3, -124, -74.5),
    ("Ellesmere Island, Canada", 76.9, 82.2, -87, -74.5),
    ("Ellesmere Island, Canada", 81.2, 83.3, -90, -65),
    ("Ellesmere Island, Canada", 82.1, 83.3, -66, -61),
    ("Jan Mayen", 70.7, 71.3, -9.3, -7.7),
    ("Svalbard", 76.3, 81, 10, 34),
    ("Bear Island, Svalbard", 74.2, 74.7, 18.6, 19.4),
    ("Franz Josef Land, Russia", 79.7, 82, 44, 66),
    ("Novaya Zemlya, Russia", 70.5, 77.2, 51, 60),
    ("Novaya Zemlya, Russia", 74, 77.2, 60, 69.5),
    ("Severnaya Zemlya, Russia", 77.9, 81.4, 89, 108),
    ("The New Siberian Islands, Russia", 73.1, 77.2, 135, 159),
    ("Wrangel Island, Russia", 70.7, 71.7, 178.5, 180),
    ("Wrangel Island, Russia", 70.7, 71.7, -180, -177),
]

# The same for outlines, each a list of latitude and longitude. They are painted before the boxes,
# but for the ice caps, which come last.
GREENLAND = [
    (59, -44), (60, -52), (68, -57), (76, -74), (78.3, -74), (80.5, -67.5), (82, -60.5),
    (84.5, -45), (84, -10), (76, -13), (69.5, -20), (65, -34),
]  # fmt: skip
ICE_CAPS = {
    "The Greenland ice sheet": [
        (62, -47.5), (65, -48.5), (68, -49), (71, -49.5), (74, -54), (76.8, -62), (78.5, -64),
        (80.5, -55), (81, -42), (80, -28), (77, -26), (74, -30), (71, -31), (68.8, -34),
        (66.8, -40), (64, -43), (62, -44),
    ],
    "The Antarctic plateau": [
        (-90, -180), (-87, -180), (-87, -100), (-85, -45), (-82, -10), (-75, -5), (-73.5, 10),
        (-73, 35), (-70.5, 50), (-75, 58), (-77, 70), (-72, 85), (-70, 100), (-70, 135),
        (-73, 155), (-79, 152), (-83, 152), (-86.5, 180), (-90, 180),
    ],
}  # fmt: skip

# Natural Earth has these as sea. The sea within an outline becomes the shelf.
ICE_SHELVES = [
    ("The Ross Ice Shelf", [(-77.6, 163), (-77.5, 170), (-77.8, 180), (-86, 180), (-82, 158)]),
    ("The Ross Ice Shelf", [(-77.8, -180), (-78.5, -164), (-77.9, -158), (-78, -147), (-86, -147),
                            (-86, -180)]),
    ("The Filchner–Ronne Ice Shelf", [(-74.7, -61.5), (-77.7, -48), (-78.1, -36), (-83.5, -36),
                                      (-83.5, -70), (-77, -85)]),
    ("The Brunt Ice Shelf", [(-76.1, -26.5), (-75.4, -27), (-74, -24.5), (-74, -20), (-76, -18)]),
    ("The Riiser-Larsen Ice Shelf", [(-74, -21.5), (-72.6, -18), (-71.8, -13), (-73, -11),
                                     (-75.5, -18)]),
    ("The ice shelves of Queen Maud Land", [(-71, -11.5), (-70.5, -8.3), (-70.2, -3), (-69.6, 0),
                                            (-70, 3), (-69.7, 14), (-70.1, 25), (-69.2, 32),
                                            (-72.5, 32), (-72.5, -11.5)]),
    ("The Amery Ice Shelf", [(-68.5, 70), (-68.6, 73), (-69.7, 74.2), (-73.5, 68), (-73, 66),
                             (-70, 67)]),
    ("The West Ice Shelf", [(-67.7, 81.3), (-66.5, 82), (-66.2, 87), (-67, 89), (-68, 85)]),
    ("The Shackleton Ice Shelf", [(-66.6, 95), (-65, 95.7), (-65.3, 103), (-66.7, 103)]),
    ("The Larsen Ice Shelf", [(-66, -61), (-68.5, -61.3), (-72, -60.3), (-72, -63), (-68, -66),
                              (-66, -63.5)]),
    ("The George VI Ice Shelf", [(-70, -69.5), (-70, -67.5), (-73.3, -66.5), (-73.6, -73),
                                 (-72.6, -72.5)]),
    ("The Getz Ice Shelf", [(-74, -114.5), (-73.8, -126), (-74.5, -135), (-75.3, -135),
                            (-75.3, -114.5)]),
]  # fmt: skip

# Islets with stations, which may be too small for Natural Earth.
ISLETS = [
    ("Willis Island, Australia", -16.29, 149.97),
    ("Browse Island, Australia", -14.11, 123.55),
    ("Arrecife Triángulos, Mexico", 20.96, -92.31),
    ("Minamitorishima, Japan", 24.29, 153.98),
    ("Tromelin Island", -15.89, 54.52),
    ("Europa Island", -22.37, 40.36),
    ("The St Peter and St Paul Rocks, Brazil", 0.92, -29.35),
    ("Kwajalein Atoll, Marshall Islands", 9.40, 167.47),
    ("Ujelang Atoll, Marshall Islands", 9.77, 160.97),
    ("Ulithi Atoll, Micronesia", 10.02, 139.79),
    ("French Frigate Shoals, Hawaii", 23.87, -166.28),
    ("Cato Island, Australia", -23.25, 155.54),
    ("Marion Reef, Australia", -19.10, 152.39),
    ("Lihou Reef, Australia", -17.13, 152.14),
    ("Adele Island, Australia", -15.51, 123.16),
    ("Scott Reef, Australia", -14.05, 121.77),
    ("The Rowley Shoals, Australia", -17.52, 118.95),
    ("The Chesterfield Islands", -19.97, 158.47),
    ("Pratas Island", 20.70, 116.72),
    ("Spratly Island", 8.64, 111.92),
    ("Okinotorishima, Japan", 20.42, 136.08),
    ("Rocas Atoll, Brazil", -3.86, -33.80),
    ("Uyedineniya Island, Russia", 77.50, 82.20),
    ("Scott Island, Antarctica", -67.38, -179.87),
    ("Hopen, Svalbard", 76.51, 25.01),
]
