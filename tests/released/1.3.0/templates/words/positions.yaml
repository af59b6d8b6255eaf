title: Solar Position
subject: The Sun’s centre seen from the station
heads:
  zenith_deg: Zenith angle
  altitude_deg: Altitude
  azimuth_deg: Azimuth
  distance_au: Distance
  hour_angle_deg: Hour angle
noon: Apparent noon is at {time}
key: No refraction. Azimuth is measured from north through east, and hour angle westward.
