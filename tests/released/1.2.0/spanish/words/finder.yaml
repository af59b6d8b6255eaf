title: Ábaco de ortos y ocasos
year:
  subject: Declinación del Sol y paso por el meridiano en {year}
  key: Lea D y M para la fecha; las líneas finas marcan los días 11 y 21. Con D, obtenga H en el gráfico siguiente.
hour_angles:
  subject: Ángulo horario de orto y ocaso según la altitud, en esta latitud
  key: >-
    Siga la curva de la declinación D de la fecha hasta la altitud, y lea H. Más allá del extremo de
    una curva en 12~00, el cielo permanece iluminado; en 0~00, oscuro.
rule: En Tiempo Universal, el orto es a las {sunrise} y el ocaso a las {sunset}.
polar: Tan cerca del polo, el Sol sale y se pone según la época del año, no según el ángulo horario.
axes:
  declination: Declinación D
  passage: Paso por el meridiano M, en horas y minutos de tiempo medio local
  hour_angle: Ángulo horario H, en horas y minutos
  height: Altitud, km
