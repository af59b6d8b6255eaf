title: Magnetic Midnight
subject: Magnetic midnight, and conjugate sunset and sunrise
subject_open: Magnetic midnight
caption: On {date}, for the field line {height}~km over the station
groups:
  field: Field at the ground
  zenith: Magnetic zenith
  conjugate: Conjugate point
heads:
  magnetic_latitude_deg: Magnetic latitude
  l_value: L
  declination_deg: Decl.
  dip_deg: Dip
  zenith_azimuth_deg: Azim.
  zenith_elevation_deg: Elev.
  conjugate_latitude_deg: Lat.
  conjugate_longitude_deg: Long.
  magnetic_midnight: Magn. midnight
  conjugate_sunset: Conj. sunset
  conjugate_sunrise: Conj. sunrise
stays_sunlit: The conjugate point stays sunlit.
stays_shaded: The conjugate point stays in shadow.
key: >-
  Each night is listed by its first date. The model is IGRF-14, with quasi-dipole latitude and the
  magnetic time of Laundal and Richmond. East, north and a downward dip are positive.
conjugate_key: Sunset and sunrise are at the height of the conjugate point.
mark: Magnetic midnight
cautions:
  open: >-
    Beyond 80° of magnetic latitude, the field lines are open to the solar wind. So there is no
    conjugate point.
  disturbed: >-
    Beyond 65° of magnetic latitude, the real conjugate point is far from the computed point. Currents
    in the outer magnetosphere move it.
  extrapolated: The model ends at the start of 2030. Later values are extrapolated.
