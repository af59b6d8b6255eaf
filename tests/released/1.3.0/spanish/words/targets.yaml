title: Objetos
subjects:
  strips: Horas de observación de cada noche
  summary: Temporadas y horas de observación
  passages: Orto, tránsito y ocaso

position:
  star: "{hours}h~{minutes}m~{seconds}s, {dec}"
  bearing: acimut~{azimuth}°, altura~{altitude}°
# Las condiciones siguen a «mientras», y por eso van en subjuntivo.
limits:
  observable: "{target} es observable mientras {conditions}."
  always: "{target} es siempre observable."
  named: "{name} ({position})"
  above: su altura sea mayor que {angle}°
  airmass: su masa de aire sea menor que {airmass}
  skyline: quede por encima del relieve
  moon: la Luna esté bajo el horizonte o a más de {angle}° del objeto

areas:
  dark: Sin Luna
  moonlit: Con Luna
  lost: Perdidas por la Luna
groups:
  season: Temporada
  best: Mejor noche
heads:
  target: Objeto
  position: Posición
  above: Altura mín.
  airmass: Masa de~aire
  moon_away: Dist. a la Luna
  first: Primera noche
  last: Última noche
  best: Fecha
  rise: Orto
  transit: Tráns.
  set: Ocaso
  hours: Horas
captions:
  limits: Los objetos y sus límites
  limits_icrs: Los objetos y sus límites. Coordenadas ICRS (J2000)
  seasons: Temporadas, cada una con su mejor noche
  months: Horas de observación en cada mes
notes:
  circumpolar: "Siempre sobre el horizonte: {names}."
  never_rises: "Siempre bajo el horizonte: {names}."
  unobservable: "Sin horas de observación en estas noches: {names}."

observable_key: Se cuentan las horas en que el objeto cumple sus límites con el Sol a más de 18° bajo el horizonte.
strips_key: El alto del sombreado de cada franja indica las horas de esa noche. ●~Luna nueva, ○~Luna llena.
summary_key: >-
  Cada noche lleva la fecha de la tarde en que empieza. Las temporadas solo se muestran dentro de
  estas fechas.
step_key: Se da una noche de cada {step}.
rising_key: El orto y el ocaso corresponden a una altura verdadera de −34′.
lines_key: >-
  Cada fila va de un mediodía medio al siguiente. Horas: tiempo de observación con el Sol a más de 18°
  bajo el horizonte. Celda vacía: no hay.
stays_above: El objeto permanece sobre el horizonte.
stays_below: El objeto permanece bajo el horizonte.
