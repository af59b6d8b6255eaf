title: Crepúsculo
heads:
  morning: Mañana
  evening: Tarde
  shadow_height_km: Altitud sombra
groups:
  azimuth: Acimut
sunrise_head: Orto y ocaso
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
  stays_above: El Sol permanece más alto en el cielo.
  stays_below: El Sol permanece más bajo en el cielo.
  rows_above: "{first}° a {last}°: el Sol queda más alto"
  rows_below: "{first}° a {last}°: el Sol queda más bajo"
  above: La distancia cenital del Sol es siempre menor que {low}°, día y noche.
  below: La distancia cenital del Sol es siempre mayor que {high}°, día y noche.
  between: La distancia cenital del Sol se mantiene entre {high}° y {low}°, día y noche.

geometric: "Los ángulos son geométricos: sin refracción."
apparent: "Los ángulos son aparentes: con refracción, que disminuye hasta anularse a 6° bajo el horizonte."
own_air: >-
  Es la del aire a {pressure}~hPa y {temperature}~°C, mientras que el orto y el ocaso de las demás
  secciones conservan los 34′ de los almanaques.
dipped: >-
  Los ángulos se cuentan desde {refracted}′ bajo el horizonte verdadero: el visible tiene {dip}′ de
  depresión, y un rayo tan bajo se curva más.
sunrise_key: "{angle}: el orto y el ocaso de los almanaques."
dated_key: Las horas de cada columna son de la fecha que tienen justo encima.
dated_example: Su columna es del {date}, como indica la cabecera.
bold_key: "En negrita: el horizonte y los límites de los crepúsculos civil, náutico y astronómico."
