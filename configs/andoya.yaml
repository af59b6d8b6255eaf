# A rocket range: every section, for one winter's campaign.
version: 1

site:
  name: Andøya
  latitude: 69°17'39" N
  longitude: 16°01'15" E
  elevation: 10 m
  height_above_horizon: 10 m    # the horizon is the sea
  timezone: Europe/Oslo
  skyline: andoya-skyline.csv    # an illustration, not a survey

period: {start: 2027-09-01, end: 2028-03-31}
angles: {from: 0, to: 18, increment: 1}
clock: utc
precision: 1s

targets:
  spectrometer: {azimuth: 184, altitude: 78, moon_away: 45}    # it looks along the field line

book:
  sections: [chart, phenomena, windows, targets, nights, depression, skyline, magnetic, eclipses, heights,
             finder, soundings, positions, sunpath, night-length, sun, explanation]

depression: {shadow_height: true}
heights: {km: [90, 120, 250], screening_km: 10}    # the lowest air dims the Sun too much to count
finder: {top_km: 300}
soundings: {hours: [0, 12], release_lead: 45 min, ascent_rate: 5 m/s}
positions: {dates: [21 December, 20 March]}
sunpath: {dates: [1 September, 15 October, 21 December, 20 March]}
night-length: {zenith: [90, 96]}
magnetic: {height_km: 230}
ics: {depression: 12}

windows:
  release:    # a vapour trail in sunlight, against a dark sky at both cameras
    depression: 9
    moon: down
    sunlit: {latitude: 70.6, longitude: 13.5, height_km: 180, screening_km: 20}
    also_at: [{name: Skibotn, latitude: 69.35, longitude: 20.36}]
    lead: 30 min
