title: Phenomena
subject: Dates and times
captions:
  sun: The seasons, the Earth’s distance, and the earliest and latest sunrise and sunset on these dates
  spells: Light nights and dark days at this station
  skyline: The Sun over the skyline
  eclipses: Eclipses, at their greatest
  phases: Phases of the Moon
  changes: Changes of the clock
heads: {spell: Spell, first: First, last: Last, length: Length, change: Change, from: From, to: To}
events:
  march_equinox: March equinox
  june_solstice: June solstice
  september_equinox: September equinox
  december_solstice: December solstice
  perihelion: Perihelion
  aphelion: Aphelion
  earliest_sunrise: Earliest sunrise
  latest_sunrise: Latest sunrise
  earliest_sunset: Earliest sunset
  latest_sunset: Latest sunset
  last_day_of_sun: "Last day of Sun: last sight"
  first_day_of_sun: "First day of Sun: first sight"
  new_moon: New Moon
  first_quarter: First quarter
  full_moon: Full Moon
  last_quarter: Last quarter
spells:
  midnight_sun: "Midnight Sun: no sunset"
  all_night_civil_twilight: Civil twilight or lighter all night
  all_night_nautical_twilight: Nautical twilight or lighter all night
  all_night_astronomical_twilight: Astronomical twilight or lighter all night
  polar_night: "Polar night: no sunrise"
  no_civil_dawn: Sun more than 6° down all day
  no_nautical_dawn: Sun more than 12° down all day
  no_astronomical_dawn: Sun more than 18° down all day
nights: {one: "{count} night", many: "{count} nights"}
days: {one: "{count} day", many: "{count} days"}
spells_key: A night has the date of the noon before it. A day runs from 0ʰ to 24ʰ.
brackets_key: >-
  A date in brackets is the first or last date of this table. The spell continues beyond that date.
nothing: There are none on these dates.
