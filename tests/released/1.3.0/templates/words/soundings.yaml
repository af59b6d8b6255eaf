title: Soundings
subject: The Sun’s elevation when a radiosonde reaches each standard level
sounding: "{hour} UTC sounding; level in hPa"
release:
  before: Release {minutes}~min before the hour.
  after: Release {minutes}~min after the hour.
  at: Release on the hour.
key: >-
  Ascent at {rate}~m/min from the station. The sonde reaches the levels at {minutes}~min from the
  hour. Dates are in UTC. Elevations are for the Sun’s centre, without refraction.
