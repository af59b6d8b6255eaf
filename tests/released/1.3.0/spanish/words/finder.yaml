title: Ábaco de ortos y ocasos
year:
  subject: Declinación del Sol y paso por el meridiano en {year}
  key: >-
    Lea D y M para la fecha. Las líneas finas marcan los días 11 y 21. Luego use D en el gráfico
    siguiente para obtener H.
hour_angles:
  subject: Ángulo horario de orto y ocaso según la altitud, en esta latitud
  key: >-
    Siga la curva de la declinación D hasta la altitud deseada, y lea H. Más allá del extremo de una
    curva, el cielo permanece iluminado si la curva termina en 12~00, y oscuro si termina en 0~00.
rule: En Tiempo Universal, el orto es a las {sunrise} y el ocaso a las {sunset}.
polar: Tan cerca del polo, el orto y el ocaso dependen de la época del año, no del ángulo horario.
axes:
  declination: Declinación D
  passage: Paso por el meridiano M, en horas y minutos de tiempo medio local
  hour_angle: Ángulo horario H, en horas y minutos
  height: Altitud, km
