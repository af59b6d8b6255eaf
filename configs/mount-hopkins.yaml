# A gamma-ray observatory: three classes of night, a month to a page, and its targets.
site:
  name: Mount Hopkins
  latitude: 31.675
  longitude: 110.952 W
  elevation: 1268 m
  timezone: America/Phoenix
period: {start: 2026-09-01, end: 2027-06-30}

windows:
  dark:
    depression: {evening: 16.5, morning: 15}
    moon: down
  moonlight:
    depression: {evening: 16.5, morning: 15}
    moon: {above: up, lit: {to: 30%}}
  reduced voltage:
    depression: {evening: 16.5, morning: 15}
    moon: {above: up, lit: {from: 30%, to: 66.6%}}

targets: mount-hopkins-targets.csv

nights:
  columns:
    - sunset
    - nautical_dusk
    - astronomical_dusk
    - sidereal_dusk_hours
    - sidereal_time_hours
    - sidereal_dawn_hours
    - astronomical_dawn
    - nautical_dawn
    - sunrise
    - moonrise
    - moonset
    - moon_phase
    - moon_illumination
    - dark_hours

chart: {planets: true}
book:
  paper: letter
  sections: [chart, phenomena, windows, targets, nights, eclipses, explanation]
