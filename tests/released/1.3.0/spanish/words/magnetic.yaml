title: Medianoche magnética
subject: Medianoche magnética, y ocaso y orto conjugados
subject_open: Medianoche magnética
caption: El {date}, para la línea de campo a {height}~km sobre la estación
groups:
  field: Campo en el suelo
  zenith: Cenit magnético
  conjugate: Punto conjugado
heads:
  magnetic_latitude_deg: Latitud magnética
  l_value: L
  declination_deg: Decl.
  dip_deg: Incl.
  zenith_azimuth_deg: Acim.
  zenith_elevation_deg: Alt.
  conjugate_latitude_deg: Lat.
  conjugate_longitude_deg: Long.
  magnetic_midnight: Medianoche magn.
  conjugate_sunset: Ocaso conj.
  conjugate_sunrise: Orto conj.
stays_sunlit: El punto conjugado permanece iluminado.
stays_shaded: El punto conjugado permanece en sombra.
key: >-
  Cada noche figura en su primera fecha. El modelo es IGRF-14, con latitud cuasidipolar y el tiempo
  local magnético de Laundal y Richmond. Son positivos el este, el norte y la inclinación hacia abajo.
conjugate_key: El ocaso y el orto se dan a la altitud del punto conjugado.
mark: Medianoche magnética
cautions:
  open: >-
    Más allá de 80° de latitud magnética, las líneas de campo están abiertas al viento solar. Por eso
    no hay punto conjugado.
  disturbed: >-
    Más allá de 65° de latitud magnética, el punto conjugado real queda lejos del punto calculado. Lo
    desplazan las corrientes de la magnetosfera exterior.
  extrapolated: El modelo termina al empezar 2030. Los valores posteriores se extrapolan.
