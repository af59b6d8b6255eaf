site: {name: Cerro Tololo, latitude: -30.17, longitude: -70.81, timezone: America/Santiago, language: es}
period: {start: 2025-04-04, end: 2025-04-06}
angles: {values: [12]}
targets:
  file: {ra: 05 23 34, dec: -69 45 22, airmass: 2}
  only: {planet: jupiter}
windows:
  cámara: {altitude: -12, moon: {below: 0, or_lit_under: 30%}}
book: {sections: [windows, targets, nights, depression, explanation]}
