title: Trayectoria del Sol
subject: Altura y acimut a lo largo del día, con las horas
drawing: La trayectoria del Sol por el cielo
groups: {sunrise: Orto, noon: Mediodía, sunset: Ocaso}
heads: {path: Curva, azimuth: Acim., altitude: Alt.}
pens: {path1: continua, path2: trazos largos, path3: puntos, path4: puntos y trazos}
stays_above: El Sol permanece sobre el horizonte.
stays_below: El Sol permanece bajo el horizonte.
key: >-
  El cenit está en el centro. La banda sombreada queda bajo el horizonte y muestra los tres
  crepúsculos. ●~Horas en punto. ○~Orto, mediodía y ocaso.
skyline_key: El gris más oscuro es el relieve. El orto y el ocaso no tienen en cuenta el relieve.
