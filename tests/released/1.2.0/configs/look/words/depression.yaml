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
  stays_above: The Sun stays higher in the sky than this.
  stays_below: The Sun stays lower in the sky than this.
  rows_above: "{first}° to {last}°: the Sun stays higher"
  rows_below: "{first}° to {last}°: the Sun stays lower"
  above: The Sun’s zenith angle stays less than {low}°, day and night.
  below: The Sun’s zenith angle stays greater than {high}°, day and night.
  between: The Sun’s zenith angle stays between {high}° and {low}°, day and night.

geometric: "Angles are geometric: no refraction."
apparent: "Angles are apparent: with refraction, which fades out by 6° below the horizon."
own_air: >-
  It is that of air at {pressure}~hPa and {temperature}~°C, whereas sunrise and sunset in other
  sections keep the almanacs’ 34′.
dipped: >-
  They count from {refracted}′ below the true horizon: the visible one dips by {dip}′, and so low a
  ray is bent further.
sunrise_key: "{angle} is the almanacs’ sunrise and sunset."
dated_key: Each column’s times are of the date just over them.
dated_example: Its column is of {date}, as the head says.
bold_key: "Bold: the horizon and the limits of civil, nautical and astronomical twilight."
