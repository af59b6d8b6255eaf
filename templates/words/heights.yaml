title: Sunlight Aloft
subject: Sunrise and sunset at heights over the station
night_subject: Sunset and sunrise at heights over the station
heads:
  morning: Sunrise
  evening: Sunset
stays_sunlit: That height stays sunlit.
stays_shaded: That height stays in shadow.
brackets: "In brackets: the Sun’s depression at the station."
sunlit: The sky overhead is sunlit from {lit}~km up, day and night.
shaded: The sky overhead is in shadow up to {dark}~km, day and night.
both: The sky overhead is sunlit from {lit}~km up and in shadow up to {dark}~km, day and night.
