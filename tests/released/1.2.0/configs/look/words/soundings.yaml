title: Soundings
subject: The Sun’s elevation when a radiosonde reaches each standard level
sounding: "{hour} UTC sounding; level in hPa"
release:
  before: Release {minutes}~min before the hour.
  after: Release {minutes}~min after the hour.
  at: Release on the hour.
key: >-
  Ascent at {rate}~m/min from the station. The levels are reached {minutes}~min from the hour. Dates
  are those of UTC. True elevation of the Sun’s centre: no refraction.
