site: {name: Mesa, latitude: -30.17, longitude: -70.81, timezone: UTC, language: es}
period: {start: 2025-06-20, end: 2025-06-22}
angles: {values: [0.8333, 12]}
book: {sections: [nights, depression], pairing: night, paper: a5}
