title: Twilight
heads:
  morning: Morning
  evening: Evening
  shadow_height_km: Shadow height
groups:
  azimuth: Azimuth
sunrise_head: Sunrise and sunset
shadow_head: shadow {height}~km
limbs: {centre: centre, upper: upper limb, lower: lower limb}

# One of these three is used, as angles.measure says.
depression:
  name: depression
  head: Depression
  angle: Depression {angle}°
  subject: When the Sun’s {limb} reaches each depression
  stays_above: The Sun stays above this depression.
  stays_below: The Sun stays below this depression.
  rows_above: "{first}° to {last}°: the Sun stays above"
  rows_below: "{first}° to {last}°: the Sun stays below"
  above: The Sun stays above depression~{low}°, day and night.
  below: The Sun stays below depression~{high}°, day and night.
  between: The Sun stays above depression~{low}° and below depression~{high}°, day and night.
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
  rows_above: "{first}° to {last}°: the Sun stays higher"
  rows_below: "{first}° to {last}°: the Sun stays lower"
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
dated_key: The times in each column are on the date just above them.
dated_example: The heading shows that this column is for {date}.
bold_key: "Bold: the horizon and the limits of civil, nautical and astronomical twilight."
