# The words that all sections share. A station's own words/common.yaml gives only the entries that
# differ. {name} is a placeholder that the program fills in. ~ is a space at which no line breaks.
language: en

months: [January, February, March, April, May, June, July, August, September, October, November, December]
short_months: [Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec]
weekdays: [Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday]
short_weekdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]
dates:
  full: "{day} {month} {year}"
  day_and_month: "{day} {month}"
  month: "{month} {year}"
  short: "{day} {month}"
  short_with_year: "{day} {month} {year}"
  with_time: "{date} {time}"
  day_head: "{weekday}~{day}"
sides: {north: north, south: south, east: east, west: west}
compass: [north, north-east, east, south-east, south, south-west, west, north-west]
letters: {north: N, south: S, east: E, west: W}
planets:
  {mercury: Mercury, venus: Venus, mars: Mars, jupiter: Jupiter, saturn: Saturn, uranus: Uranus, neptune: Neptune}
range: "{first} to {last}"
date_range: "{first} to {last}"
and: "{first} and {last}"
and_before_i: ""    # Replaces `and` before the sound of an i, if the language needs that.
quoted: “{name}”    # A rule’s name in a sentence, where there is no bold type.

book:
  title: Twilight Almanac    # Unless the config gives another.
  for: for
  contents: Contents
  explanation: Explanation
  colophon: Colophon
  title_page: Title
  notes: Notes
  ruled_lines: Ruled lines
  edition: Edition {edition}
  page_for: Page for
  go_to: Go to
  section: Section
  go_to_date: Go to a date
  times: "Times: {clock}."
  times_in_zone: "Times: {clock}, {zone}."
  sun_from: The Sun from {ephemeris}.
  above: above
  below: below

place:
  near: "{distance}~km from {town}, {region}"
  land: "{land}"
  land_near: "{land}, {distance}~km from {town}"
  sea: At sea, {distance}~km from {town}

ephemerides:
  de440: JPL DE440
  newcomb: Newcomb (Wilson 1980)
  newcomb-no-planets: Newcomb, no planets (Wilson 1980)
  newcomb-no-moon: Newcomb, no Moon (Wilson 1980)
  woolf: Woolf 1968
  mansfield: Mansfield 2000
  duffett-smith: Duffett-Smith (Hill and Braun)

dated_title: "{title}, {dates}"
argument: "{subject}. {clock}"

clock:
  utc: Universal Time
  zone: Zone time
  standard: Standard time
  mean-solar: Local mean time
  apparent-solar: Local apparent time
  standard_offset: Standard time, {offset}
  then: "{first}, then {second}"
  becomes: "{old} becomes {new}"
  becomes_on: "{old} becomes {new} on {date}"
  change: On {date}, {readings}. From then on, {clock}.

# The one sentence of a key that says which date a time has. {date} is one of the next four entries,
# and {shifts} lists those of the last four whose marks are on the page.
dating:
  rule: A time is on {date}, but {shifts}.
  row: the date of its row
  column: the date of its column
  night: the first date of its night
  page: the date of this page
  later: one day later if it has~{mark}
  much_later: two days later if it has~{mark}
  earlier: one day earlier if it has~{mark}
  much_earlier: two days earlier if it has~{mark}
night_rule:
  first: Each time is on the first date of its night.    # For a page without marks.
marks:
  repeated: The clock shows this time twice, because it is set back. This is the second time.

heads:
  date: Date
  night: Night
  day: Day
  night_of: Night of
  time: Time
  event: Event
  limit: Limit
  clock: Clock
  transit: Transit
  declination: Declination
  highest: Highest
  lowest: Lowest
groups:
  altitude: Sun’s altitude
total: Total
continues: cont.
total_key: The total is for the whole month, with the rows on earlier pages.
course_key: >-
  “Highest” is the Sun’s altitude at its highest by day. “Lowest” is its altitude at its lowest in the
  night after that day. Both are without refraction.
dip: >-
  Rising and setting allow for a dip of the horizon of {dip}′. With the extra refraction at that low
  angle, the dip counts as {refracted}′.

shadow:
  woolf: The Earth’s shadow is from Woolf’s formula, with refraction and for the Sun’s upper edge.
  geometric: The Earth’s shadow is geometric, for the Sun’s centre and without refraction.
  screened: >-
    The Earth’s shadow is geometric, for the Sun’s centre and without refraction. The air below
    {height}~km is taken to block the sunlight.

uneventful:
  none:
    day: On {first} no limit of this table is crossed.
    days: From {first} to {last} no limit of this table is crossed.
    night: In the night of {first} no limit of this table is crossed.
    nights: In the nights of {first} to {last} no limit of this table is crossed.
  few:
    day: On {first} these are the only crossings.
    days: From {first} to {last} these are the only crossings.
    night: In the night of {first} these are the only crossings.
    nights: In the nights of {first} to {last} these are the only crossings.
  course: The Sun’s course
  course_at_steps: The Sun’s course, at intervals of {days} days

sky:
  day: Day
  sun_down: Civil
  below_civil: Nautical
  below_nautical: Astronomical twilight
  below_astronomical: Night
  moonlit_night: Moonlight

tonight:
  night_of: Night of {dates}
  day_of: Day of {date}
  now: Now
  moon_lit: The Moon is {percent}% lit.
  moon_above: The Moon stays up.
  moon_below: The Moon stays down.
  never_below:
    sunset: The Sun does not set.
    civil_dusk: The Sun is never more than 6° down.
    nautical_dusk: The Sun is never more than 12° down.
    astronomical_dusk: The Sun is never more than 18° down.
  never_above:
    sunset: The Sun does not rise.
    civil_dusk: The Sun stays more than 6° down.
    nautical_dusk: The Sun stays more than 12° down.
    astronomical_dusk: The Sun stays more than 18° down.
  events:
    sunset: Sunset
    civil_dusk: Civil twilight ends
    nautical_dusk: Nautical twilight ends
    astronomical_dusk: Astronomical twilight ends
    astronomical_dawn: Astronomical twilight begins
    nautical_dawn: Nautical twilight begins
    civil_dawn: Civil twilight begins
    sunrise: Sunrise
    moonrise: Moonrise
    moonset: Moonset
    ready: "{name}: be ready"
    opens: "{name}: opens"
    closes: "{name}: closes"
  windows:
    open: "{name}: open now, from {begin} to {end}."
    coming: "{name}: will be open from {begin} to {end}."
    over: "{name}: closed now. It was open from {begin} to {end}."
    always: "{name}: open now, and does not close within a year."
    open_since_long: "{name}: open now, until {end}."
    coming_since_long: "{name}: will be open when the night begins, until {end}."
    over_since_long: "{name}: closed now. It was open until {end}."
    open_for_long: "{name}: open now, since {begin}. It does not close within a year."
    coming_for_long: "{name}: will be open from {begin}. It does not close within a year."
    none: "{name}: no window in this night."
    throughout: "{name}: open the whole time, from noon to noon."
    next: The next window opens on {time}.    # These two follow one of the above.
    not_within_a_year: No window opens within a year.
  targets:
    title: "Observable while the Sun is more than 18° down:"
    none: In this night, no target is observable while the Sun is more than 18° down.
    span: "{begin}–{end}"
    from: from {time}
    until: until {time}
    throughout: from noon to noon
  screen:
    title: Tonight
    before: Night before
    after: Night after
    red: Red
    moon: Moon up
    next: "{event} in {time}"
    open: "Open now: {names}"    # Only for copies of the script of release 1.3.0.
    is_open: Open
    is_closed: Closed
    open_until: "{state} until {time} ({wait} left)"
    closed_until: "{state}; opens {time} (in {wait})"
    open_for_long: It does not close within a year.
    observable: "Observable now: {names}"
    bar: The night from noon to noon
    day_bar: The day from midnight to midnight
    outside: Tonight is not in this book. The book covers {period}.
    first_night: The book’s first night is shown.
    last_night: The book’s last night is shown.
    past_night: This is not the present night. This night is over.
    later_night: This is not the present night. This night is still to come.
    date_outside: "{date} is not in this book. The book covers {period}."
    unknown_address: This address leads to no place in the book. Tonight is shown.
    night: The night
    all: The whole book
    no_row: This section has no row for {date}.
    no_dates: This section has no row for each date.
    nearest: "The nearest row: {date}"
    to_night: The night of {date}
    summary: Summary
    months_label: Months
    no_script: To see tonight’s times here, allow JavaScript in your browser.

# In place of the entries above, for the rules that have `pairing: day`.
by_day:
  tonight:
    windows:
      none: "{name}: no window on this day."
      throughout: "{name}: open the whole time, from midnight to midnight."

calendar:
  name: "{station}: observing windows"
  event: "{station}: {summary}"
  dark: Sun below {depression}°
  night: >-
    Night of {date}. The Sun is more than {depression}° down for {hours} h. The Moon is {lit}% lit.
    Dark time (Sun more than 18° down, and Moon down) lasts {dark_hours} h.
  never: no night with the Sun below {depression}° until after {date}
