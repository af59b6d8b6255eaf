title: Radiosondeos
subject: Altura del Sol cuando la radiosonda alcanza cada nivel estándar
sounding: Sondeo de las {hour} UTC; nivel en hPa
release:
  before: Lanzamiento {minutes}~min antes de la hora.
  after: Lanzamiento {minutes}~min después de la hora.
  at: Lanzamiento a la hora en punto.
key: >-
  Ascenso a {rate}~m/min desde la estación. La sonda alcanza los niveles a {minutes}~min de la hora.
  Las fechas están en UTC. Las alturas se refieren al centro del Sol, sin refracción.
