title: Over the Skyline
subject: First and last sight of the Sun, and possible sunshine
heads:
  begin: First
  end: Last
  hours: Hours
  breaks: Breaks
key: >-
  Times are for the Sun’s upper edge over the skyline, with refraction. A day runs from one mean
  midnight to the next. In a break, the Sun is hidden for a while. The hours do not include the
  breaks.
continues_key: The Sun stays in view through midnight.
panorama:
  subject: The skyline, with the Sun’s path in each month
  key: >-
    Azimuth runs across and altitude runs up, as you see them. Solid paths are January to June, with
    their dates in the upper strip. Dashed paths are July to December, with their dates in the lower
    strip.
highest: The skyline is highest in the {direction}, {altitude}° at azimuth {azimuth}°.
sunless: The Sun is not seen in {months}.
