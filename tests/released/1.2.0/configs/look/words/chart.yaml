title: The Sky by Night
subject: Twilight, darkness and moonlight by the hour
drawing: Day, twilight, night and moonlight for each date
lines: Each line is one night, from the evening of its date on the left to the next morning on the right.
key: >-
  Moonlight is hatched over full night only, more heavily for a fuller Moon. ●~New Moon, ○~full Moon,
  with their dates.
planet: {rises: "{planet} rises", sets: "{planet} sets"}
planets_key: A planet rises along a full line and sets along a broken one, shown while the Sun is down.
steps: The bands step sideways where the clocks change.
poster:
  sun_down: Civil twilight
  below_civil: Nautical twilight
  below_nautical: Astronomical twilight
  moonlight: Moonlight, the lighter the fuller and higher the Moon is.
  syzygies: New and full Moon, with their dates.
  quarters: First and last quarter.
  rises: A planet rises.
  sets: A planet sets.
  sun_eclipse: Eclipse of the Sun, at its greatest here.
  moon_eclipse: Eclipse of the Moon, at its greatest here.
by_day:
  lines: Each line is one day, from the morning on the left to the evening on the right.
