version: 1
site: {name: Valley, latitude: 69.35, longitude: 20.36, elevation: 157 m, timezone: Europe/Oslo, skyline: hills.csv}
period: {start: 2025-03-28, end: 2025-03-31}
angles: {values: [6, 12]}
magnetic: {height_km: 110}
windows:
  imager: {depression: 12, moon: {below: 1, or_lit_under: 30%}, lead: 20 min}
  Fabry–Pérot: {depression: {evening: 8, morning: 6}, moon: hidden, min_length: 1 h}
  rocket:
    depression: {from: 6, to: 16}
    sunlit: {height_km: 200, latitude: 70.5, longitude: 14}
    also_at: [{name: Coast, latitude: 69.29, longitude: 16.02}]
book: {templates: look}
ics: {namespace: valley-1a2b, sequence: 2}
