title: Eclipses
subject: Of the Sun and the Moon, as seen from this station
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
clears_skyline: Comes above the skyline
behind_skyline: Goes behind the skyline
seen:
  total: seen as total
  annular: seen as annular
  partial: seen as partial
  penumbral: seen as a faint dimming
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
  Never look at the Sun without a solar filter while any part of its disc is uncovered. This applies
  to your eyes alone and to every instrument.
key: >-
  Altitudes are true altitudes of the centre. Magnitude is the covered part of the diameter.
  “Obscured” is the covered part of the area. For the Moon, only the umbra counts. The discs are drawn
  with the zenith at the top.
nothing: There is no eclipse on these dates.
