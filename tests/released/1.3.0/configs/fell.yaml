site: {id: fell, name: Fell, latitude: 67.37, longitude: 26.63, elevation: 180, timezone: Europe/Helsinki}
period: {start: 2025-03-28, end: 2025-04-01}
angles: {from: 0, to: 18, increment: 2}
precision: 1s
windows:
  imager: {depression: 12, moon: down, lead: 10 min}
book: {sections: [chart, windows, nights, depression, explanation], formats: [pdf, html, csv, ics]}
