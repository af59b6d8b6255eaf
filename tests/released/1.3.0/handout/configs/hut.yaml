site: {id: hut, name: Hut, latitude: 48.1, longitude: 11.5, timezone: Europe/Berlin}
period: {start: 2025-03-01, end: 2025-03-07}
angles: {from: 0, to: 18, increment: 2}
precision: 1min
windows: {imager: {depression: 12}}
book: {sections: [windows, nights, depression], formats: [pdf, csv, ics]}
