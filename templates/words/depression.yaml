title: Twilight
heads:
  morning: Morning
  evening: Evening
  shadow_height_km: Shadow height
groups:
  azimuth: Azimuth
near_pole:    # In place of the heads above, beyond 85° of latitude.
  heads: {morning: Going up, evening: Going down}
sunrise_head: Sunrise and sunset
sunset_head: Sunset and sunrise    # Where the evening comes first.
shadow_head: shadow {height}~km
limbs: {centre: centre, upper: upper limb, lower: lower limb}

# One of these three is used, as angles.measure says.
depression:
  name: depression
  head: Depression
  angle: Depression {angle}°
  subject: When the Sun’s {limb} reaches each depression
  stays_above: The Sun stays higher in the sky than this angle.
  stays_below: The Sun stays lower in the sky than this angle.
  rows_above: "{first}° to {last}°: the Sun stays higher in the sky"
  rows_below: "{first}° to {last}°: the Sun stays lower in the sky"
  above: The Sun stays higher in the sky than depression~{low}°, day and night.
  below: The Sun stays lower in the sky than depression~{high}°, day and night.
  between: The Sun’s depression stays between {high}° and~{low}°, day and night.
altitude:
  name: altitude
  head: Altitude
  angle: Altitude {angle}°
  subject: When the Sun’s {limb} reaches each altitude
  stays_above: The Sun stays above this altitude.
  stays_below: The Sun stays below this altitude.
  rows_above: "{first}° to {last}°: the Sun stays above"
  rows_below: "{first}° to {last}°: the Sun stays below"
  above: The Sun stays above altitude~{low}°, day and night.
  below: The Sun stays below altitude~{high}°, day and night.
  between: The Sun stays above altitude~{low}° and below altitude~{high}°, day and night.
zenith:
  name: zenith angle
  head: Zenith angle
  angle: Zenith angle {angle}°
  subject: When the Sun’s {limb} reaches each zenith angle
  stays_above: The Sun stays higher in the sky than this angle.
  stays_below: The Sun stays lower in the sky than this angle.
  rows_above: "{first}° to {last}°: the Sun stays higher in the sky"
  rows_below: "{first}° to {last}°: the Sun stays lower in the sky"
  above: The Sun’s zenith angle stays less than {low}°, day and night.
  below: The Sun’s zenith angle stays greater than {high}°, day and night.
  between: The Sun’s zenith angle stays between {high}° and {low}°, day and night.

geometric: Angles are geometric (without refraction).
apparent: Angles are apparent (with refraction). The refraction falls to zero at 6° below the horizon.
own_air: >-
  The refraction is for air at {pressure}~hPa and {temperature}~°C. Sunrise and sunset in other
  sections use the standard 34′.
dipped: >-
  Angles are measured from {refracted}′ below the true horizon. The visible horizon dips by {dip}′,
  and extra refraction adds the rest.
sunrise_key: "{angle} is the standard sunrise and sunset."
marked_example: The mark shows that this time is on {date}.
bold_key: "Bold: {limits}."
bold:
  horizon: the horizon
  limit: the limit of {names} twilight
  limits: the limits of {names} twilight
  civil: civil
  nautical: nautical
  astronomical: astronomical

# For the title page.
angles:
  sentence: "The Sun’s {measure}: {angles}."
  range: "{first} to {last} in steps of~{step}"
  counted: "{count} angles, {extent}"
