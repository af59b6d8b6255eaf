# At the pole the Sun rises and sets once a year.
version: 1

site:
  name: Amundsen–Scott South Pole Station
  latitude: 90 S
  longitude: 0    # at a pole this only chooses the meridian for noon and for azimuths
  elevation: 2835 m
  timezone: UTC    # the station's clocks keep New Zealand time; for those, give longitude: 180

period: 2027
angles: {values: [0, 3, 6, 9, 12, 15, 18]}
precision: 1min    # the Sun takes a minute to move one second of arc
