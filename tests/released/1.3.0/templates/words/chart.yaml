title: The Sky by Night
subject: Twilight, darkness and moonlight by the hour
drawing: Day, twilight, night and moonlight for each date
lines: Each row is one night. The evening of its date is on the left, and the next morning is on the right.
key: >-
  Moonlight is shown only in full night, and more strongly for a fuller Moon. ●~New Moon, ○~full Moon,
  with their dates.
planet: {rises: "{planet} rises", sets: "{planet} sets"}
planets_key: A planet rises on a solid line, and sets on a dashed line. Both are shown only while the Sun is down.
steps: The picture shifts sideways where the clocks change.
poster:
  sun_down: Civil twilight
  below_civil: Nautical twilight
  below_nautical: Astronomical twilight
  moonlight: Moonlight. It is brighter when the Moon is fuller and higher.
  syzygies: New and full Moon, with their dates.
  quarters: First and last quarter.
  rises: A planet rises.
  sets: A planet sets.
  sun_eclipse: Eclipse of the Sun, at its greatest here.
  moon_eclipse: Eclipse of the Moon, at its greatest here.
by_day:
  lines: Each row is one day. The morning is on the left, and the evening is on the right.
