site: {name: Ridge A, id: ridge, latitude: 85 S, longitude: 73.5 E, elevation: 4053}
period: {start: 2025-06-20, end: 2025-06-22}
angles: {values: [90, 108], measure: zenith}
clock: mean-solar
ephemeris: newcomb
book: {templates: look, sections: [chart, nights, depression], pairing: night, paper: a5}
