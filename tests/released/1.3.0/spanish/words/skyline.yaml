title: Sobre el relieve
subject: Primer y último rayo de sol, e insolación posible
heads:
  begin: Primero
  end: Último
  hours: Horas
  breaks: Cortes
key: >-
  Los instantes se refieren al borde superior del Sol sobre el relieve, con refracción. Cada día va de
  una medianoche media a la siguiente. En un corte, el Sol se oculta por un tiempo. Las horas no
  incluyen los cortes.
continues_key: El Sol sigue a la vista a medianoche.
panorama:
  subject: El relieve, con la trayectoria del Sol en cada mes
  key: >-
    El acimut va en horizontal y la altura en vertical, tal como se ven. Las trayectorias continuas
    son de enero a junio, con sus fechas en la franja superior. Las de trazos son de julio a
    diciembre, con sus fechas en la franja inferior.
highest: "El relieve es más alto hacia el {direction}: {altitude}° en el acimut {azimuth}°."
sunless: El Sol no se ve en {months}.
