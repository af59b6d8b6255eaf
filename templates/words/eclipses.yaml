title: Eclipses
subject: Of the Sun and the Moon, as this station has them
sun:
  partial: Partial eclipse of the Sun
  annular: Annular eclipse of the Sun
  hybrid: Hybrid eclipse of the Sun
  total: Total eclipse of the Sun
  rises: The Sun rises
  sets: The Sun sets
moon:
  penumbral: Penumbral eclipse of the Moon
  partial: Partial eclipse of the Moon
  total: Total eclipse of the Moon
  rises: The Moon rises
  sets: The Moon sets
clears_skyline: It clears the skyline
behind_skyline: It goes behind the skyline
seen:
  total: seen as total
  annular: seen as annular
  partial: seen as partial
  penumbral: seen in penumbra
  not: not seen here
sentence: "{name}, {seen}"
in_nights: "{sentence}: greatest on {date} at {time}"
caption: "{name}, {date}"
contacts:
  c1: Eclipse begins
  c2: Totality begins
  c2_annular: Ring begins
  max: Greatest eclipse
  c3: Totality ends
  c3_annular: Ring ends
  c4: Eclipse ends
  p1: Enters penumbra
  u1: Enters umbra
  u2: Totality begins
  u3: Totality ends
  u4: Leaves umbra
  p4: Leaves penumbra
heads:
  eclipse: Eclipse
  greatest: Greatest eclipse
  here: At this station
  altitude_deg: Altitude
  azimuth_deg: Azimuth
  magnitude: Magnitude
  obscuration: Obscured
  penumbral_magnitude: Penumbral magnitude
drawing: The eclipsed disc at several times, with the zenith up
mark: Eclipse
mark_beyond: Eclipse at an hour not shown
safety: >-
  Never look at the Sun without a filter made for it, with the eye or through any instrument, while
  any part of its disc is uncovered.
key: >-
  Altitudes are true ones, of the centre. Magnitude is the covered share of the diameter, and
  “obscured” that of the area; for the Moon, by the umbra. The discs are drawn with the zenith up.
nothing: No eclipse falls on these dates.
