site: {name: Dome, latitude: 31.675, longitude: -110.952, elevation: 1268, timezone: America/Phoenix}
period: {start: 2025-03-12, end: 2025-03-15}
angles: {values: [6, 18]}
ics: {namespace: ours, sequence: 2}
targets: sources.csv
windows:
  dark: {depression: {evening: 16.5, morning: 15}, moon: down}
  bright Moon: {depression: 12, moon: {above: 10, lit: {from: 50%}}, min_length: 1 h, lead: 15 min}
  blazar: {depression: 18, target: Markarian 421}
  umkehr: {zenith: {from: 60, to: 90}, pairing: day}
chart: {planets: true}
nights: {columns: [sunset, nautical_night_hours, sidereal_dusk_hours, moon_ra_hours, moon_phase], sidereal_at: 12}
book: {sections: [chart, windows, targets, nights, eclipses, explanation]}
