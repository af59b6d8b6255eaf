stations:
  file: stations.txt
  columns: {id: Code}
  only: [SPA, Mt John]
period: {start: 2025-09-07, end: 2025-09-08}
angles: {values: [12]}
book: {sections: [windows, nights, eclipses]}
windows:
  camera: {depression: 5, lead: 30 min}
