title: Fenómenos
subject: Fechas y horas
captions:
  sun: Estaciones del año, distancia de la Tierra y ortos y ocasos extremos de estas fechas
  spells: Noches claras y días oscuros en este lugar
  skyline: El Sol sobre el relieve
  eclipses: Eclipses, en su máximo
  phases: Fases de la Luna
  changes: Cambios de hora
heads: {spell: Período, first: Desde, last: Hasta, length: Duración, change: Cambio, from: Antes, to: Después}
events:
  march_equinox: Equinoccio de marzo
  june_solstice: Solsticio de junio
  september_equinox: Equinoccio de septiembre
  december_solstice: Solsticio de diciembre
  perihelion: Perihelio
  aphelion: Afelio
  earliest_sunrise: Orto más temprano
  latest_sunrise: Orto más tardío
  earliest_sunset: Ocaso más temprano
  latest_sunset: Ocaso más tardío
  last_day_of_sun: "Último día de sol: último rayo"
  first_day_of_sun: "Primer día de sol: primer rayo"
  new_moon: Luna nueva
  first_quarter: Cuarto creciente
  full_moon: Luna llena
  last_quarter: Cuarto menguante
spells:
  midnight_sun: "Sol de medianoche: sin ocaso"
  all_night_civil_twilight: Crepúsculo civil o más luz toda la noche
  all_night_nautical_twilight: Crepúsculo náutico o más luz toda la noche
  all_night_astronomical_twilight: Crepúsculo astronómico o más luz toda la noche
  polar_night: "Noche polar: sin orto"
  no_civil_dawn: Sol a más de 6° de depresión todo el día
  no_nautical_dawn: Sol a más de 12° de depresión todo el día
  no_astronomical_dawn: Sol a más de 18° de depresión todo el día
nights: {one: "{count} noche", many: "{count} noches"}
days: {one: "{count} día", many: "{count} días"}
spells_key: Cada noche lleva la fecha del mediodía anterior. Cada día va de 0ʰ a 24ʰ.
brackets_key: >-
  Una fecha entre paréntesis es la primera o la última de esta tabla. El período se extiende más allá
  de esa fecha.
nothing: No hay ninguno en estas fechas.
