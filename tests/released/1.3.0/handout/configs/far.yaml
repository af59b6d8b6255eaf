site: {id: far, name: Far Hill, latitude: 31.675, longitude: -110.952, timezone: UTC}
period: {start: 2025-03-01, end: 2025-03-12}
angles: {values: [6, 12]}
precision: 1min
book: {sections: [depression], formats: [pdf, html, json]}
