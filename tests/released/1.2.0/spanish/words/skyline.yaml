title: Sobre el relieve
subject: Primer y último rayo de sol, e insolación posible
heads:
  begin: Primero
  end: Último
  hours: Horas
  breaks: Cortes
key: >-
  Limbo superior del Sol, con refracción, sobre el relieve de la estación. Cada día va de una medianoche
  media a la siguiente; sus horas excluyen los cortes, en los que el Sol se oculta por un tiempo.
continues_key: El Sol sigue a la vista a medianoche.
panorama:
  subject: El relieve, con la trayectoria del Sol en cada mes
  key: >-
    Acimut en horizontal y altura en vertical, tal como se ven. Las trayectorias de enero a junio son
    continuas y se rotulan en la franja superior; las de julio a diciembre, de trazos, en la inferior.
highest: "El relieve es más alto hacia el {direction}: {altitude}° en el acimut {azimuth}°."
sunless: El Sol no se ve en {months}.
