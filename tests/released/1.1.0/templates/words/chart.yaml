title: The Sky by Night
subject: Twilight, darkness and moonlight by the hour
drawing: Day, twilight, night and moonlight for each date
lines: Each line is one night, from the evening of its date on the left to the next morning on the right.
key: >-
  Moonlight is hatched over full night only, more heavily for a fuller Moon. ●~New Moon, ○~full Moon,
  with their dates.
steps: The bands step sideways where the clocks change.
