title: Eclipses
subject: De Sol y de Luna, con sus circunstancias locales
sun:
  partial: Eclipse parcial de Sol
  annular: Eclipse anular de Sol
  hybrid: Eclipse híbrido de Sol
  total: Eclipse total de Sol
  rises: Orto del Sol
  sets: Ocaso del Sol
moon:
  penumbral: Eclipse penumbral de Luna
  partial: Eclipse parcial de Luna
  total: Eclipse total de Luna
  rises: Orto de la Luna
  sets: Ocaso de la Luna
clears_skyline: Asoma sobre el relieve
behind_skyline: Se oculta tras el relieve
seen:
  total: visible como total
  annular: visible como anular
  partial: visible como parcial
  penumbral: visible como un leve oscurecimiento
  not: no visible aquí
sentence: "{name}, {seen}"
in_nights: "{sentence}: máximo el {date} a las {time}"
caption: "{name}, {date}"
contacts:
  c1: Inicio del eclipse
  c2: Inicio de la totalidad
  c2_annular: Inicio de la anularidad
  max: Máximo del eclipse
  c3: Fin de la totalidad
  c3_annular: Fin de la anularidad
  c4: Fin del eclipse
  p1: Entra en la penumbra
  u1: Entra en la sombra
  u2: Inicio de la totalidad
  u3: Fin de la totalidad
  u4: Sale de la sombra
  p4: Sale de la penumbra
heads:
  eclipse: Eclipse
  greatest: Máximo del eclipse
  here: En esta estación
  altitude_deg: Altura
  azimuth_deg: Acimut
  magnitude: Magnitud
  obscuration: Área cubierta
  penumbral_magnitude: Magnitud penumbral
drawing: El disco eclipsado en varios instantes, con el cenit hacia arriba
mark: Eclipse
mark_beyond: Eclipse a una hora fuera del gráfico
safety: >-
  Nunca mire al Sol sin un filtro solar mientras quede descubierta cualquier parte de su disco. Esto
  vale a simple vista y con cualquier instrumento.
key: >-
  Las alturas son alturas verdaderas del centro. La magnitud es la parte cubierta del diámetro. El
  «área cubierta» es la parte cubierta del disco. En la Luna solo cuenta la sombra, no la penumbra.
  Los discos se dibujan con el cenit arriba.
nothing: No hay ningún eclipse en estas fechas.
