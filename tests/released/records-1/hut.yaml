site: {name: Hut, latitude: 48.1, longitude: 11.5, timezone: Europe/Berlin}
period: {start: 2025-03-29, end: 2025-03-31}
book: {sections: [chart, nights, windows], formats: [html, csv, ics]}
windows: {imager: {depression: 12, moon: down}}
