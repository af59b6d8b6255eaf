title: Observing Windows
subject: When each instrument may run
year_subject: The rules, and their hours
chart_subject: The windows over the twilight, by the hour
window: Window

rule:
  open: "{name} is open when {conditions}."
  open_both: "{name} is open when both of these hold: {conditions}."
  open_all: "{name} is open when all of these hold: {conditions}."
  list_item: "{condition}"    # Each of the conditions in those two lists.
  sun_down: the Sun is more than {angle}° down
  sun_low: the Sun is less than {angle}° up
  sun_between: the Sun’s depression is between {least}° and {most}°
  sun_from_to: the Sun is more than {evening}° down in the evening, or {morning}° in the morning
  sun_from_to_altitude: the Sun is below altitude {evening}° in the evening, or {morning}° in the morning
  sun_from_to_zenith: the Sun’s zenith angle is more than {evening}° in the evening, or {morning}° in the morning
  depression:
    over: the Sun’s depression is more than {angle}°
    under: the Sun’s depression is less than {angle}°
  altitude:
    over: the Sun is above altitude~{angle}°
    under: the Sun is below altitude~{angle}°
    between: the Sun’s altitude is between {least}° and {most}°
  zenith:
    over: the Sun’s zenith angle is more than {angle}°
    under: the Sun’s zenith angle is less than {angle}°
    between: the Sun’s zenith angle is between {least}° and {most}°
  moon_up: the Moon is up
  moon_high: the Moon is above altitude~{angle}°
  moon_between: the Moon’s altitude is between {least}° and {most}°
  moon_bright: the Moon is more than {percent}% lit
  moon_lit_between: the Moon is between {least}% and {most}% lit
  target: "{target} is observable"
  moon_horizon: the Moon is down
  moon_skyline: the Moon is behind the skyline
  moon_low: the Moon is below altitude~{angle}°
  moon_thin: the Moon is less than {percent}% lit
  it_bright: the Moon is more than {percent}% lit    # These three follow another phrase on the Moon.
  it_thin: the Moon is less than {percent}% lit
  it_lit_between: the Moon is between {least}% and {most}% lit
  moon_or_thin: either {low}, or the Moon is less than {percent}% lit
  also_at: The conditions on the sky must also hold at {sites}.
  sunlit_overhead: the point {height}~km overhead is sunlit
  sunlit_over: the point {height}~km over {position} is sunlit
  screening: The air below {height}~km is taken to block the sunlight.
  min_length: Windows shorter than {length} are left out.
  lead: Be ready {lead} before a window opens.

heads:
  ready: Ready
  begin: Opens
  end: Closes
  hours: Length
  closed_by: Ended by
  short_closed_by: By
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
causes: {sun: twilight, moon: Moon, sunlit: shadow, target: target}
# For a page whose rules leave no room for those words.
short_causes: {sun: S, moon: M, sunlit: E, target: T}
short_causes_key: "By: what ends the window ({letters})."
cause_names: {sun: the Sun, moon: the Moon, sunlit: the Earth’s shadow, target: the target}
captions:
  months: Nights with a window, and their hours
  seasons: Seasons
  runs: Runs from one full Moon to the next
  bright_runs: Runs from one new Moon to the next
  looks: "{name}: where the sunlit point is seen, without refraction"

none_here: "{names}: no window in these nights."
none_on: "Nights of {dates}: no window"
none_in: "{name}: no window in {months}."
continues_key: The window continues through noon. Its whole length is given in the night when it opens.
cut_key: ">~The window continues beyond the dates of this book."
cut_key_of_extract: ">~The window continues beyond the dates shown."
bar_key: The bars show each rule’s windows. The greys behind them are twilight and night.
chart_key: ●~New Moon, ○~full Moon, with their dates.
year_key: Each night is listed under the date of its evening.
brackets_key: A date in brackets means that the season continues beyond this table.

calendar:
  rule_name: "{station}: {name}"
  window: Night of {date}. {hours} h. {rule}
  alarm: "{name}: the window opens soon"
  no_window: "{name}: no window until after {date}"

# In place of the entries above, for the rules that have `pairing: day`.
by_day:
  subject: When each instrument may run, day by day
  year_subject: The rules of the day, and their hours
  heads: {nights: Days, first_night: First day, last_night: Last day}
  captions:
    months: Days with a window, and their hours
  causes: {sun: solar angle}
  none_here: "{names}: no window on these days."
  none_on: "{dates}: no window"
  continues_key: The window continues through midnight. Its whole length is given on the day when it opens.
  year_key: A day runs from one local mean midnight to the next.
  calendar:
    window: Day of {date}. {hours} h. {rule}
