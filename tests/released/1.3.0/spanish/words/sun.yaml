title: Sol
subject: A 0ʰ de Tiempo Terrestre
heads:
  julian_date: Fecha juliana
  longitude_deg: Equinoccio medio de la fecha
  reduction_arcsec: Red. a~ap.
  latitude_arcsec: Lat.
  nutation_longitude_arcsec: En long.
  nutation_obliquity_arcsec: En obl.
  obliquity_deg: Oblicuidad de la eclíptica
  parallax_arcsec: Par. hor.
  right_ascension_hours: Ascensión recta aparente
  declination_deg: Declinación aparente
  distance_au: Distancia verdadera
  semidiameter_arcsec: Semidiám.
  equation_of_time_s: Ecuación del tiempo
  ephemeris_transit_hours: Tránsito de efemérides
groups:
  longitude: Longitud
  nutation: Nutación
source: Valores geocéntricos, según {ephemeris}.
left_key: >-
  Sume «Red. a ap.» (aberración y nutación) para obtener la longitud aparente. Lat.: latitud
  eclíptica. Par. hor.: paralaje horizontal. La oblicuidad es la verdadera, con nutación.
modern_axis: La nutación y la eclíptica proceden de la teoría moderna.
right_key: >-
  Los números pequeños son la variación de un día al siguiente. La ecuación del tiempo es el tiempo
  verdadero menos el medio. El tránsito de efemérides se da en Tiempo Terrestre. Es casi igual al TU
  del mediodía en Greenwich.
