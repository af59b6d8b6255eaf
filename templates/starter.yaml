# A station's twilight book. Build it with: almanac build {{ file }}
version: 1

site:
  name: {{ name }}
  latitude: {{ latitude }}
  longitude: {{ longitude }}    # a bare number is east-positive
  elevation: {{ elevation }}    # above sea level
  timezone: {{ timezone }}    # an IANA name, or an offset such as UTC-03:00
  # For this position {{ nearby }}.
  # height_above_horizon: 0 m    # over the sea or plain; moves sunrise and sunset
  # at_sea: true    # for a ship, buoy or ice camp
  # skyline: hills.csv    # azimuths and altitudes of the mountains

period: {{ period }}    # or 2027-09, or {start: 2027-09-01, end: 2028-04-30}

{% if is_short %}
book:
  sections: [chart, phenomena, nights, eclipses, explanation]
  # For the depression table, add `depression` to them, and `angles: {from: 0, to: 18, increment: 0.5}`.
  # The rest: windows, targets, skyline, magnetic, sun, heights, finder, soundings, positions, sunpath, night-length
  paper: a4    # a4, letter, a5
  # language: es
  # notes: Anything that the observers should read first.

nights:    # a month to a page. A4 has room for civil_dusk, civil_dawn and moon_phase too
  columns: [sunset, nautical_dusk, astronomical_dusk, astronomical_dawn, nautical_dawn, sunrise,
            moonrise, moonset, moon_illumination, dark_hours]

{% else %}
# Depressions of the Sun's centre below the horizon, without refraction.
angles: {from: 0, to: 18, increment: 0.5}    # or {values: [0.8333, 6, 12, 18]}

clock: zone    # zone (with summer time), standard, utc, mean-solar, apparent-solar
precision: 0.1s    # 0.1s, 1s, 1min

book:
  paper: a4    # a4, letter, a5
  pairing: day    # day: morning and evening; night: evening and next morning
  # language: es
  # sections: [chart, phenomena, nights, depression, eclipses, sun, explanation]
  # Also: windows, targets, skyline, magnetic, heights, finder, soundings, positions, sunpath, night-length
  # publisher: Your institute
  # notes: Anything that the observers should read first.

{% endif %}
# When each instrument can run{{ " (add `windows` to book.sections too)" if is_short }}:
# windows:
#   imager: {depression: 12, moon: down}
#   interferometer: {depression: 8, lead: 20 min}

{% if not is_short %}
# magnetic: {height_km: 250}    # magnetic midnight, and sunrise at the conjugate point

{% endif %}
ics:
  namespace: {{ namespace }}    # keeps this station's calendar events apart from others'
