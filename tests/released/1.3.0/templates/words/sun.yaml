title: Sun
subject: For 0ʰ Terrestrial Time
heads:
  julian_date: Julian date
  longitude_deg: Mean equinox of date
  reduction_arcsec: To app.
  latitude_arcsec: Lat.
  nutation_longitude_arcsec: In long.
  nutation_obliquity_arcsec: In obl.
  obliquity_deg: Obliquity of the ecliptic
  parallax_arcsec: Hor. par.
  right_ascension_hours: Apparent right ascension
  declination_deg: Apparent declination
  distance_au: True distance
  semidiameter_arcsec: Semidiam.
  equation_of_time_s: Equation of time
  ephemeris_transit_hours: Ephemeris transit
groups:
  longitude: Longitude
  nutation: Nutation
source: Geocentric values, from {ephemeris}.
left_key: >-
  Add “To app.” (aberration and nutation) to get the apparent longitude. Lat.: ecliptic latitude. Hor.
  par.: horizontal parallax. The obliquity is the true obliquity, with nutation.
modern_axis: The nutation and the ecliptic come from modern theory.
right_key: >-
  Small numbers are the change from one day to the next. The equation of time is apparent time minus
  mean time. The ephemeris transit is in Terrestrial Time. It is very close to the UT of noon at
  Greenwich.
