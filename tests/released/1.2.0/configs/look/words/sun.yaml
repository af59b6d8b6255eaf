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
source: Geocentric; from {ephemeris}.
left_key: >-
  “To app.” is aberration and nutation, to be added for the apparent longitude. Lat.: ecliptic
  latitude. Hor. par.: horizontal parallax. The obliquity is the true one, with its nutation.
modern_axis: The nutation and the ecliptic are those of modern theory.
right_key: >-
  Small figures are the differences from one day to the next. The equation of time is apparent less
  mean time. The ephemeris transit is in Terrestrial Time, and very nearly the UT of noon at Greenwich.
