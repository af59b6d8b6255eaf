title: Sunrise-Sunset Finder
year:
  subject: The Sun’s declination and meridian passage in {year}
  key: Read D and M for your date. Thin lines mark days 11 and 21. Then use D on the next chart to find H.
hour_angles:
  subject: Hour angle of sunrise and sunset against height, for this latitude
  key: >-
    Follow the curve for your declination D to your height, and read H. Past the end of a curve, the
    sky stays sunlit if the curve ends at 12~00, and dark if it ends at 0~00.
rule: In Universal Time, sunrise is at {sunrise} and sunset at {sunset}.
polar: So close to the pole, sunrise and sunset depend on the season, not on the hour angle.
axes:
  declination: Declination D
  passage: Meridian passage M, in hours and minutes of local mean time
  hour_angle: Hour angle H, in hours and minutes
  height: Height, km
