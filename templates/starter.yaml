# A station's twilight book. Build it with: almanac build {{ file }}
version: 1

site:
  name: {{ name }}
  latitude: {{ latitude }}
  longitude: {{ longitude }}    # without E or W, a positive number is east
  elevation: {{ elevation }}    # the height above sea level
  timezone: {{ timezone }}    # a name such as Europe/Oslo, or an offset such as UTC-03:00
  # For this position, {{ nearby }}.
  # height_above_horizon: 0 m    # your height above the sea or plain; it changes sunrise and sunset
  # at_sea: true    # for a ship, buoy or ice camp
  # skyline: hills.csv    # a file with the azimuths and altitudes of the mountains

period: {{ period }}    # a year, a month such as 2027-09, or {start: 2027-09-01, end: 2028-04-30}

{% if angles %}
# The angles of the twilight table: degrees of the Sun's centre below the horizon, without refraction.
angles: {{ angles }}
# A list is written like this: {values: [0.8333, 6, 12, 18]}
# Several ranges: {ranges: [{from: 0, to: 6, increment: 1}, {from: 6, to: 12, increment: 0.1}]}

{% endif %}
{% if is_short %}
book:
  sections: [chart, phenomena, nights, {{ "twilight, " if angles }}eclipses, explanation]
{% if not angles %}
  # For the twilight table, add `twilight` to the sections above.
  # Also add this line, without indentation: `angles: {from: 0, to: 18, increment: 0.5}`
{% endif %}
  # Other sections: windows, targets, skyline, magnetic, sun, heights, finder, soundings, positions, sunpath, night-length
  paper: {{ paper }}    # a4, letter or a5
  # language: es
  # notes: Anything that the observers should read first.

nights:    # One page for each month. A4 also has room for civil_dusk, civil_dawn and moon_phase.
  columns: [sunset, nautical_dusk, astronomical_dusk, astronomical_dawn, nautical_dawn, sunrise,
            moonrise, moonset, moon_illumination, dark_hours]

{% else %}
clock: zone    # zone (with summer time), standard (no summer time), utc, mean-solar or apparent-solar
precision: 0.1s    # how the printed twilight table is rounded: 0.1s, 1s or 1min

book:
  paper: {{ paper }}    # a4, letter or a5
  pairing: day    # day: a morning beside the same day's evening; night: an evening beside the next morning
  # type_size: large
  # language: es
  # sections: [chart, phenomena, nights, twilight, eclipses, sun, explanation]
  # Other sections: windows, targets, skyline, magnetic, heights, finder, soundings, positions, sunpath, night-length
  # publisher: Your institute
  # notes: Anything that the observers should read first.

{% endif %}
# Rules that say when each instrument can run{{ " (add `windows` to book.sections too)" if is_short }}:
# windows:
#   imager: {depression: 12, moon: down}
#   interferometer: {depression: 8, lead: 20 min}

{% if not is_short %}
# magnetic: {height_km: 250}    # magnetic midnight, and sunrise at the conjugate point

{% endif %}
ics:
  namespace: {{ namespace }}    # keeps this station's calendar events apart from the events of other stations
