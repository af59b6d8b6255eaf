site: {name: Ridge A, latitude: -85, longitude: 73.5}
period: {start: 2027-04-20, end: 2027-06-10}
angles: {values: [0.8333, 6, 12, 18]}
windows:
  telescope: {depression: 15, moon: down}
book:
  paper: a5
  pairing: night
  sections: [nights, phenomena, windows, depression, heights, explanation]
