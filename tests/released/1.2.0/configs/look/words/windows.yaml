title: Observing Windows
subject: When each instrument may run
year_subject: The rules, and their hours
chart_subject: The windows over the twilight, by the hour
window: Window

rule:
  open: "{name}: open while {conditions}."
  sun_down: the Sun is more than {angle}° down
  sun_low: the Sun is less than {angle}° up
  sun_between: the Sun’s depression is between {least}° and {most}°
  sun_from_to: the Sun is down, from depression {evening}° in the evening to {morning}° in the morning
  sun_from_to_altitude: the Sun is low, from altitude {evening}° in the evening to {morning}° in the morning
  sun_from_to_zenith: the Sun is low, from zenith angle {evening}° in the evening to {morning}° in the morning
  depression:
    over: the Sun’s depression is over {angle}°
    under: the Sun’s depression is under {angle}°
  altitude:
    over: the Sun is above altitude {angle}°
    under: the Sun is below altitude {angle}°
    between: the Sun’s altitude is between {least}° and {most}°
  zenith:
    over: the Sun’s zenith angle is over {angle}°
    under: the Sun’s zenith angle is under {angle}°
    between: the Sun’s zenith angle is between {least}° and {most}°
  moon_up: the Moon is up
  moon_high: the Moon is above altitude {angle}°
  moon_between: the Moon’s altitude is between {least}° and {most}°
  moon_bright: the Moon is more than {percent}% lit
  moon_lit_between: the Moon is between {least}% and {most}% lit
  target: "{target} is observable"
  moon_horizon: the Moon has set
  moon_skyline: the Moon is behind the skyline
  moon_low: the Moon is below altitude {angle}°
  moon_thin: the Moon is less than {percent}% lit
  it_bright: it is more than {percent}% lit    # These three follow another phrase on the Moon.
  it_thin: it is less than {percent}% lit
  it_lit_between: it is between {least}% and {most}% lit
  moon_or_thin: either {low} or it is less than {percent}% lit
  also_at: The conditions on the sky must hold at {sites} too.
  sunlit_overhead: the point {height}~km overhead is sunlit
  sunlit_over: the point {height}~km over {position} is sunlit
  screening: The air below {height}~km counts as opaque.
  min_length: Windows shorter than {length} are left out.
  lead: Be ready {lead} before.

heads:
  ready: Ready
  begin: Opens
  end: Closes
  hours: Length
  closed_by: Ended by
  bar: Hour
  month: Month
  nights: Nights
  total_hours: Hours
  rule: Rule
  first_night: First night
  last_night: Last night
  run: Run
  first: First
  last: Last
  station: Station
  azimuth_deg: Azimuth
  elevation_deg: Elevation
  range_km: Range
causes: {sun: Sun, moon: Moon, sunlit: shadow, target: target}
captions:
  months: Nights with a window, and their hours
  seasons: Seasons
  runs: Runs from one full Moon to the next
  bright_runs: Runs from one new Moon to the next
  looks: "{name}: where the sunlit point is seen, without refraction"

none_here: "No window in these nights: {names}."
none_in: "{name}: no window in {months}."
continues_key: The window continues through noon; its whole length stands in the night in which it opens.
cut_key: ">~The window goes on beyond the dates of this book."
cut_key_of_extract: ">~The window goes on beyond the dates shown."
bar_key: "Bars: the window in black, over twilight and night in deepening greys."
chart_key: ●~New Moon, ○~full Moon, with their dates.
year_key: A night has the date of its evening.
brackets_key: "In brackets: the season goes on beyond this table."

calendar:
  rule_name: "{station}: {name}"
  window: Night of {date}. {hours} h. {rule}
  alarm: "{name} opens soon"
  no_window: "{name}: no window until after {date}"

# In place of the entries above, for the rules that have `pairing: day`.
by_day:
  subject: When each instrument may run, day by day
  year_subject: The rules of the day, and their hours
  heads: {nights: Days, first_night: First day, last_night: Last day}
  captions:
    months: Days with a window, and their hours
  none_here: "No window in these days: {names}."
  continues_key: The window continues through midnight; its whole length stands in the day in which it opens.
  year_key: A day runs from mean midnight to midnight.
  calendar:
    window: Day of {date}. {hours} h. {rule}
