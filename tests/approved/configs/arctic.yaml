site:
  name: Skibotn
  latitude: 69.35
  longitude: 20.36
  elevation: 157 m
  height_above_horizon: 20 m
  timezone: Europe/Oslo
  skyline: [[0, 1], [80, 0.5], [110, 9], [150, 21], [172, 25], [215, 8], [260, -0.5]]
period: 2025-03
angles: {from: 0, to: 18, increment: 1}
precision: 1s
windows:
  imager: {depression: 12, moon: {below: 1}, lead: 20 min}
  rocket: {depression: {from: 6, to: 9}, sunlit: {height_km: 200, latitude: 70.5, longitude: 14}}
magnetic: {height_km: 110}
book:
  publisher: The Auroral Observatory
  notes: Mind the ice.
  sections: [chart, phenomena, windows, nights, depression, skyline, magnetic, eclipses, sun,
             heights, finder, soundings, positions, sunpath, night-length, explanation]
