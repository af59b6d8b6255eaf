title: Posición del Sol
subject: El centro del Sol visto desde la estación
heads:
  zenith_deg: Distancia cenital
  altitude_deg: Altura
  azimuth_deg: Acimut
  distance_au: Distancia
  hour_angle_deg: Ángulo horario
noon: Mediodía verdadero a las {time}
key: Sin refracción. El acimut se mide desde el norte hacia el este, y el ángulo horario hacia el oeste.
