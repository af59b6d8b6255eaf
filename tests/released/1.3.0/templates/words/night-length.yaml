title: Length of Night
subject: When the Sun’s centre sets and rises through each zenith angle
angle: Zenith angle {angle}°
heads:
  set: Set
  rise: Rise
  night_hours: Length
stays_above: The Sun stays higher in the sky than this angle.
stays_below: The Sun stays lower in the sky than this angle.
without_both: >-
  If a time is missing, the length is how long the Sun is below the angle, from mean noon to noon.
refraction:
  none: No refraction.
  hill-braun: With Hill and Braun’s refraction.
no_night: For a zenith angle of {angle}° or more, there is no night.
no_day: For a zenith angle of {angle}° or less, the night lasts 24 hours.
