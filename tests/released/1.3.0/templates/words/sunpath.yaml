title: The Sun’s Path
subject: Altitude and azimuth through the day, with the hours
drawing: The Sun’s path across the sky
groups: {sunrise: Sunrise, noon: Noon, sunset: Sunset}
heads: {path: Path, azimuth: Azim., altitude: Alt.}
pens: {path1: solid line, path2: long dashes, path3: dots, path4: dots and dashes}
stays_above: The Sun stays above the horizon.
stays_below: The Sun stays below the horizon.
key: >-
  The zenith is at the centre. The shaded band is below the horizon, and shows the three twilights.
  ●~Whole hours. ○~Sunrise, noon and sunset.
skyline_key: The darker grey is the skyline. Sunrise and sunset ignore the skyline.
