# Thule (Pituffik), Greenland: the station of Zeiner's 1969 report, with its coordinates and clock.
version: 1

site:
  name: Thule
  latitude: 76.55 N
  longitude: 68.6667 W
  timezone: UTC    # America/Thule would give the base's own clocks

period: 2027

# Depressions of the Sun's centre, without refraction: 37 angles.
angles: {from: 0, to: 18, increment: 0.5}

windows:
  imager: {depression: 12, moon: {below: 1}}    # an all-sky camera cannot bear the Moon
  interferometer: {depression: 8, lead: 20 min}    # a Fabry–Perot, which needs time to settle

magnetic: {height_km: 250}
