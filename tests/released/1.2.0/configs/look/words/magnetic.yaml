title: Magnetic Midnight
subject: Magnetic midnight, and conjugate sunset and sunrise
subject_open: Magnetic midnight
caption: On {date}, for the line through {height}~km overhead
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
  A night is listed under its first date. IGRF-14, with quasi-dipole latitude and the magnetic time of
  Laundal and Richmond. East and north are positive; so is a dip downward.
conjugate_key: Sunset and sunrise are at the height of the conjugate point.
mark: Magnetic midnight
cautions:
  open: >-
    Beyond 80° of magnetic latitude the lines are open to the solar wind, so there is no conjugate point.
  disturbed: >-
    Beyond 65° of magnetic latitude, currents in the outer magnetosphere move the conjugate point far
    from where the Earth’s own field puts it.
  extrapolated: The model ends as 2030 begins; from then on it is extrapolated.
