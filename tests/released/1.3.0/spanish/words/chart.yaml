title: El cielo nocturno
subject: Crepúsculo, oscuridad y luz de Luna, hora a hora
drawing: Día, crepúsculo, noche y luz de Luna en cada fecha
lines: Cada fila es una noche. La tarde de su fecha está a la izquierda, y la mañana siguiente, a la derecha.
key: >-
  La luz de Luna solo se indica en la noche cerrada, y más cuanto más llena está la Luna.
  ●~Luna nueva, ○~Luna llena, con sus fechas.
planet: {rises: "Sale {planet}", sets: "Se pone {planet}"}
planets_key: La línea continua es el orto de un planeta, y la de trazos, su ocaso. Solo figuran con el Sol puesto.
steps: Las bandas se desplazan donde cambia la hora.
poster:
  sun_down: Crepúsculo civil
  below_civil: Crepúsculo náutico
  below_nautical: Crepúsculo astronómico
  moonlight: Luz de Luna, más clara cuanto más llena y más alta está.
  syzygies: Luna nueva y llena, con sus fechas.
  quarters: Cuarto creciente y menguante.
  rises: Orto de un planeta.
  sets: Ocaso de un planeta.
  sun_eclipse: Eclipse de Sol, en su máximo visible.
  moon_eclipse: Eclipse de Luna, en su máximo visible.
by_day:
  lines: Cada fila es un día. La mañana está a la izquierda, y la tarde, a la derecha.
