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
  circumpolar: "Always above the horizon (circumpolar): {names}."
  never_rises: "Never above the horizon: {names}."
  unobservable: "Not observable in any of these nights: {names}."

observable_key: Hours are counted while the target is within its limits and the Sun is more than 18° down.
strips_key: The height of the shading shows the hours in each night. ●~New Moon, ○~full Moon.
summary_key: A night has the date of its evening. Seasons are shown only within these dates.
step_key: One night in every {step} is listed.
rising_key: Rising and setting are at a true altitude of −34′.
lines_key: >-
  Each row runs from mean noon to noon. Hours: time observable with the Sun more than 18° down. An
  empty cell means none.
stays_above: The target stays above the horizon.
stays_below: The target stays below the horizon.
