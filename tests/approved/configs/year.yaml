site:
  name: Mount John
  latitude: 43 59 S
  longitude: 170 28 E
  timezone: Pacific/Auckland
  skyline: [[0, 4], [90, 2], [200, 1], [300, 9]]
period: 2026
magnetic: {height_km: 250}
book:
  paper: letter
  sections: [chart, phenomena, skyline, magnetic, eclipses, sunpath]
