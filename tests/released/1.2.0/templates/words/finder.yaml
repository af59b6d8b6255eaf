title: Sunrise-Sunset Finder
year:
  subject: The Sun’s declination and meridian passage in {year}
  key: Read D and M for the date; thin lines mark the 11th and 21st. Take D to the next chart for H.
hour_angles:
  subject: Hour angle of sunrise and sunset against height, for this latitude
  key: >-
    Follow the curve of the date’s declination D to the height, and read H. Beyond a curve’s end at
    12~00 the sky stays sunlit; at 0~00, dark.
rule: In Universal Time, sunrise is at {sunrise} and sunset at {sunset}.
polar: So near the pole the Sun rises and sets by the season, not by the hour angle.
axes:
  declination: Declination D
  passage: Meridian passage M, in hours and minutes of local mean time
  hour_angle: Hour angle H, in hours and minutes
  height: Height, km
