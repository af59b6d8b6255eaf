title: Over the Skyline
subject: First and last sight of the Sun, and possible sunshine
heads:
  begin: First
  end: Last
  hours: Hours
  breaks: Breaks
key: >-
  The Sun’s upper limb, with refraction, over the station’s skyline. A day runs from one mean midnight
  to the next; its hours leave out the breaks, in which the Sun is hidden for a while.
continues_key: The Sun is in view through midnight.
panorama:
  subject: The skyline, with the Sun’s path in each month
  key: >-
    Azimuth across and altitude up, as they are seen. The paths of January to June are solid and named
    in the upper strip, those of July to December dashed and named in the lower.
highest: The skyline is highest in the {direction}, {altitude}° at azimuth {azimuth}°.
sunless: The Sun is not seen in {months}.
