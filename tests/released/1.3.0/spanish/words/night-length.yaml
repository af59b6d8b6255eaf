title: Duración de la noche
subject: Cuándo cruza el centro del Sol cada distancia cenital, al bajar y al subir
angle: Distancia cenital {angle}°
heads:
  set: Ocaso
  rise: Orto
  night_hours: Duración
stays_above: El Sol permanece más alto que este ángulo.
stays_below: El Sol permanece más bajo que este ángulo.
without_both: Si falta alguna de las dos horas, la duración es el tiempo que el Sol pasa por debajo de ese límite, de un mediodía medio al siguiente.
refraction:
  none: Sin refracción.
  hill-braun: Con la refracción de Hill y Braun.
no_night: Para una distancia cenital de {angle}° o más, no hay noche.
no_day: Para una distancia cenital de {angle}° o menos, la noche dura 24 horas.
