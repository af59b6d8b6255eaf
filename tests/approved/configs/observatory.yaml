site: {name: Cerro Tololo, latitude: 30.169 S, longitude: 70.806 W, timezone: America/Santiago}
period: {start: 2027-03-01, end: 2027-07-31}
windows:
  umkehr: {zenith: {from: 60, to: 90}, pairing: day}
targets:
  Antares: {ra: 16 29 24.5, dec: -26 25 55, moon_away: 40}
  Mars: {planet: mars, airmass: 2}
  south: {azimuth: 180, altitude: 45, moon_away: 50}
  Polaris: {ra: 02 31 49, dec: +89 15 51}
chart: {planets: true}
nights:
  columns: [sunset, astronomical_dusk, sidereal_dusk_hours, sidereal_dawn_hours, astronomical_dawn, sunrise, moon_phase, moon_ra_hours, moon_dec_deg, dark_hours]
book:
  sections: [chart, windows, targets, nights, explanation]
