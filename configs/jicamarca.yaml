# A tropical airglow station. Its book is in Spanish, and few angles give a month to a page.
version: 1

site:
  name: Jicamarca
  latitude: 11°57' S
  longitude: 76°52' W
  elevation: 520 m
  timezone: America/Lima

period: 2027
angles: {values: [0.8333, 6, 12, 18]}    # 0.8333° is the almanacs' sunrise and sunset
precision: 1s

book:
  language: es

magnetic: {height_km: 250}    # on the dip equator, the conjugate point is a near neighbour
