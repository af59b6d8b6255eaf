site: {name: Ship, latitude: 66, longitude: 2, at_sea: true}
period: {start: 2025-01-10, end: 2025-01-11}
angles: {values: [6]}
book: {language: nb, templates: look}
