# Every section, across a change of the clocks.
version: 1
site:
  name: Tromsø
  latitude: 69°39' N
  longitude: 18 57 E
  elevation: 100 ft
  height_above_horizon: 30 m
  timezone: Europe/Oslo
period: {start: 2025-03-29, end: 2025-03-31}
angles: {values: [0, 6, 18], refraction: standard, limb: upper, dip: true}
dut1: 0.04
book:
  sections: [chart, phenomena, nights, depression, sun, heights, finder, soundings, positions,
             sunpath, night-length, explanation]
depression: {shadow_height: true}
heights: {km: [90], screening_km: 10}
soundings: {hours: [12]}
positions: {step: 3 h}
ics: {depression: 12, sequence: 2}
