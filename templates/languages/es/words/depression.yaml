title: Crepúsculo
heads:
  morning: Mañana
  evening: Tarde
  shadow_height_km: Altitud sombra
groups:
  azimuth: Acimut
near_pole:    # En lugar de los encabezados de arriba, a más de 85° de latitud.
  heads: {morning: Al subir, evening: Al bajar}
sunrise_head: Orto y ocaso
sunset_head: Ocaso y orto    # Donde la tarde va primero.
shadow_head: sombra {height}~km
# Siguen a «el».
limbs: {centre: centro, upper: limbo superior, lower: limbo inferior}

# Se usa uno de estos tres, según angles.measure. Cada `name` sigue a «la».
depression:
  name: depresión
  head: Depresión
  angle: Depresión {angle}°
  subject: Cuándo alcanza cada depresión el {limb} del Sol
  stays_above: El Sol no baja hasta esta depresión.
  stays_below: El Sol no sube hasta esta depresión.
  rows_above: "{first}° a {last}°: el Sol queda más alto"
  rows_below: "{first}° a {last}°: el Sol queda más bajo"
  above: La depresión del Sol es siempre menor que~{low}°, día y noche.
  below: La depresión del Sol es siempre mayor que~{high}°, día y noche.
  between: La depresión del Sol se mantiene entre {high}° y~{low}°, día y noche.
altitude:
  name: altura
  head: Altura
  angle: Altura {angle}°
  subject: Cuándo alcanza cada altura el {limb} del Sol
  stays_above: El Sol permanece por encima de esta altura.
  stays_below: El Sol permanece por debajo de esta altura.
  rows_above: "{first}° a {last}°: el Sol queda más alto"
  rows_below: "{first}° a {last}°: el Sol queda más bajo"
  above: La altura del Sol es siempre mayor que~{low}°, día y noche.
  below: La altura del Sol es siempre menor que~{high}°, día y noche.
  between: La altura del Sol se mantiene entre {low}° y~{high}°, día y noche.
zenith:
  name: distancia cenital
  head: Distancia cenital
  angle: Distancia cenital {angle}°
  subject: Cuándo alcanza cada distancia cenital el {limb} del Sol
  stays_above: El Sol permanece más alto que este ángulo.
  stays_below: El Sol permanece más bajo que este ángulo.
  rows_above: "{first}° a {last}°: el Sol queda más alto"
  rows_below: "{first}° a {last}°: el Sol queda más bajo"
  above: La distancia cenital del Sol es siempre menor que {low}°, día y noche.
  below: La distancia cenital del Sol es siempre mayor que {high}°, día y noche.
  between: La distancia cenital del Sol se mantiene entre {high}° y {low}°, día y noche.

geometric: Los ángulos son geométricos (sin refracción).
apparent: >-
  Los ángulos son aparentes (con refracción). La refracción disminuye hasta anularse a 6° bajo el
  horizonte.
own_air: >-
  La refracción es la del aire a {pressure}~hPa y {temperature}~°C. El orto y el ocaso de las demás
  secciones usan el valor estándar de 34′.
dipped: >-
  Los ángulos se miden desde {refracted}′ bajo el horizonte verdadero. El horizonte visible tiene
  {dip}′ de depresión, y el resto es refracción adicional.
sunrise_key: "{angle}: el orto y el ocaso estándar."
marked_example: La marca indica que esta hora es del {date}.
bold_key: "En negrita: {limits}."
bold:
  horizon: el horizonte
  limit: el límite del crepúsculo {names}
  limits: los límites de los crepúsculos {names}
  civil: civil
  nautical: náutico
  astronomical: astronómico

# Para la portada.
angles:
  sentence: "La {measure} del Sol: {angles}."
  range: de {first} a {last} cada~{step}
  counted: "{count} ángulos, de {extent}"
