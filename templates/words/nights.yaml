title: Nights
subjects:
  sun: Sunset, twilight and sunrise
  course: The Sun’s course
  moon: The Moon and dark time
  moon_alone: The Moon
  both: Twilight, the Moon and dark time
  chosen: The observer’s calendar
groups:
  evening: Evening
  morning: Morning
  moon: Moon
  dark: Dark time
  midnight: At 0ʰ in the night
near_pole:    # In place of the groups above, beyond 85° of latitude.
  groups: {evening: Sun going down, morning: Sun going up}
heads:
  sunset: Sunset
  civil_dusk: Civil
  nautical_dusk: Nautical
  astronomical_dusk: Astron.
  astronomical_dawn: Astron.
  nautical_dawn: Nautical
  civil_dawn: Civil
  sunrise: Sunrise
  night_hours: Night hours
  moonrise: Rise
  moonset: Set
  phase: Phase
  moon_illumination: Lit
  moon_age_days: Age
  dark_begin: Begins
  dark_end: Ends
  dark_hours: Hours
  julian_date: Julian date
  sidereal_time_hours: Sidereal
  moon_altitude_deg: Moon’s alt.
  midnight: Midnight
  nautical_night_hours: Hours below 12°
  sidereal_dusk_hours: Sid. at {angle}°
  sidereal_dawn_hours: Sid. at {angle}°
  moon_ra_hours: Moon’s R.A.
  moon_dec_deg: Moon’s dec.
waxing: waxing
waning: waning

never_below:
  sunset: The Sun does not set in these nights.
  civil_dusk: The Sun is never more than 6° down in these nights.
  nautical_dusk: The Sun is never more than 12° down in these nights.
  astronomical_dusk: The Sun is never more than 18° down in these nights.
never_above:
  sunset: The Sun does not rise.
  civil_dusk: The Sun stays more than 6° down, even at noon.
  nautical_dusk: The Sun stays more than 12° down, even at noon.
  astronomical_dusk: The Sun stays more than 18° down, even at noon.

no_events: "Nights of {dates}: none of these events happens."

sun_above: The Sun stays higher in the sky than that limit.
sun_below: The Sun stays lower in the sky than that limit.
moon_above: The Moon stays above the horizon.
moon_below: The Moon stays below the horizon.
either_above: The Sun or Moon stays higher in the sky than that limit.
either_below: The Sun or Moon stays lower in the sky than that limit.
continues_key: The dark time continues through noon, from one row to the next.
sunset_key: Sunset and sunrise are for the Sun’s upper edge, with 34′ of refraction.
twilight_keys:
  civil: "Civil: the Sun’s centre is 6° down."
  nautical: "Nautical: the Sun’s centre is 12° down."
  astronomical: "Astron.: the Sun’s centre is 18° down."
night_key: "Night hours: Sun more than 18° down."
blank_key: Each row runs from mean noon to noon. An empty cell means no event.
sidereal_key: Sidereal times are local and apparent.
moon_place_key: The Moon’s position is apparent, for the equinox of date, and seen from the station.
dark_key: "Dark time: Sun more than 18° down, and Moon down."
no_dark: None of these nights has dark time (Sun more than 18° down, and Moon down).
