title: Noches
subjects:
  sun: Ocaso, crepúsculos y orto
  course: El curso del Sol
  moon: La Luna y las horas de oscuridad
  moon_alone: La Luna
  both: Crepúsculos, Luna y horas de oscuridad
  chosen: Calendario del observador
groups:
  evening: Tarde
  morning: Mañana
  moon: Luna
  dark: Oscuridad
  midnight: A las 0ʰ de la noche
near_pole:    # En lugar de los grupos de arriba, a más de 85° de latitud.
  groups: {evening: El Sol baja, morning: El Sol sube}
heads:
  sunset: Ocaso
  civil_dusk: Civil
  nautical_dusk: Náut.
  astronomical_dusk: Astron.
  astronomical_dawn: Astron.
  nautical_dawn: Náut.
  civil_dawn: Civil
  sunrise: Orto
  night_hours: Horas de noche
  moonrise: Orto
  moonset: Ocaso
  phase: Fase
  moon_illumination: Ilum.
  moon_age_days: Edad
  dark_begin: Inicio
  dark_end: Fin
  dark_hours: Horas
  julian_date: Fecha juliana
  sidereal_time_hours: Tiempo sidéreo
  moon_altitude_deg: Altura Luna
  midnight: Medianoche
  nautical_night_hours: Horas bajo −12°
  sidereal_dusk_hours: T.~sid. a~{angle}°
  sidereal_dawn_hours: T.~sid. a~{angle}°
  moon_ra_hours: A.R. Luna
  moon_dec_deg: Decl. Luna
waxing: creciente
waning: menguante

never_below:
  sunset: El Sol no se pone en estas noches.
  civil_dusk: En estas noches el Sol nunca está a más de 6° bajo el horizonte.
  nautical_dusk: En estas noches el Sol nunca está a más de 12° bajo el horizonte.
  astronomical_dusk: En estas noches el Sol nunca está a más de 18° bajo el horizonte.
never_above:
  sunset: El Sol no sale.
  civil_dusk: El Sol permanece a más de 6° bajo el horizonte, incluso a mediodía.
  nautical_dusk: El Sol permanece a más de 12° bajo el horizonte, incluso a mediodía.
  astronomical_dusk: El Sol permanece a más de 18° bajo el horizonte, incluso a mediodía.

no_events: "Noches del {dates}: no ocurre ninguno de estos fenómenos."

sun_above: El Sol permanece más alto que ese límite.
sun_below: El Sol permanece más bajo que ese límite.
moon_above: La Luna permanece sobre el horizonte.
moon_below: La Luna permanece bajo el horizonte.
either_above: El Sol o la Luna permanece a más altura que ese límite.
either_below: El Sol o la Luna permanece a menos altura que ese límite.
continues_key: La oscuridad continúa a mediodía, de una fila a la siguiente.
sunset_key: "Ocaso y orto: borde superior del Sol, con 34′ de refracción."
twilight_keys:
  civil: "Civil: centro del Sol a 6° bajo el horizonte."
  nautical: "Náutico: centro del Sol a 12° bajo el horizonte."
  astronomical: "Astron.: centro del Sol a 18° bajo el horizonte."
night_key: "Horas de noche: Sol a más de 18° bajo el horizonte."
blank_key: "Cada fila va de un mediodía medio al siguiente. Celda vacía: el fenómeno no ocurre."
sidereal_key: El tiempo sidéreo es local y aparente.
moon_place_key: >-
  La posición de la Luna es aparente, para el equinoccio de la fecha y vista desde la estación.
dark_key: "Oscuridad: Sol a más de 18° bajo el horizonte y Luna puesta."
no_dark: Ninguna de estas noches tiene oscuridad (Sol a más de 18° bajo el horizonte y Luna puesta).
