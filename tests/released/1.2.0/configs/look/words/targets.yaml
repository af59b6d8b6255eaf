title: Targets
subjects:
  strips: The observable hours of each night
  summary: Seasons and observable hours
  passages: Rising, transit and setting

position:
  star: "{hours}h~{minutes}m~{seconds}s, {dec}"
  bearing: azimuth~{azimuth}°, altitude~{altitude}°
limits:
  observable: "{target} is observable while {conditions}."
  always: "{target} is always observable."
  named: "{name} ({position})"
  above: it is above altitude {angle}°
  airmass: its airmass is under {airmass}
  skyline: it is clear of the skyline
  moon: the Moon is either down or more than {angle}° from it

areas:
  dark: Moon down
  moonlit: Moon up
  lost: Lost to the Moon
groups:
  season: Season
  best: Best night
heads:
  target: Target
  position: Position
  above: Above
  airmass: Airmass
  moon_away: From the Moon
  first: First night
  last: Last night
  best: Date
  rise: Rise
  transit: Transit
  set: Set
  hours: Hours
captions:
  limits: The targets and their limits
  limits_icrs: The targets and their limits. Coordinates are ICRS (J2000)
  seasons: Seasons, each with its best night
  months: Observable hours in each month
notes:
  circumpolar: "Circumpolar, and never setting: {names}."
  never_rises: "Never rising: {names}."
  unobservable: "Observable in none of these nights: {names}."

observable_key: Hours are those within a target’s limits while the Sun is more than 18° down.
strips_key: The height of a strip’s shading is that night’s hours. ●~New Moon, ○~full Moon.
summary_key: A night has the date of its evening. Seasons are cut to these dates.
step_key: One night in {step} is given.
rising_key: Rising and setting are at a true altitude of −34′.
lines_key: >-
  A line runs from mean noon to noon; its hours are those observable with the Sun below 18°. A blank
  means none.
stays_above: The target stays above the horizon.
stays_below: The target stays below the horizon.
