title: Ventanas de observación
subject: Cuándo puede operar cada instrumento
year_subject: Las reglas y sus horas
chart_subject: Las ventanas sobre el crepúsculo, hora a hora
window: Ventana

# Las condiciones siguen a «mientras» o a «que», y por eso van en subjuntivo.
rule:
  open: "{name} tiene ventana mientras {conditions}."
  open_both: "{name} tiene ventana mientras se cumplan estas dos condiciones: {conditions}."
  open_all: "{name} tiene ventana mientras se cumplan todas estas condiciones: {conditions}."
  list_item: que {condition}
  sun_down: el Sol esté a más de {angle}° bajo el horizonte
  sun_low: el Sol esté a menos de {angle}° de altura
  sun_between: la depresión del Sol esté entre {least}° y {most}°
  sun_from_to: el Sol esté a más de {evening}° bajo el horizonte por la tarde, o de {morning}° por la mañana
  sun_from_to_altitude: la altura del Sol sea menor que {evening}° por la tarde, o que {morning}° por la mañana
  sun_from_to_zenith: la distancia cenital del Sol sea mayor que {evening}° por la tarde, o que {morning}° por la mañana
  depression:
    over: la depresión del Sol sea mayor que {angle}°
    under: la depresión del Sol sea menor que {angle}°
  altitude:
    over: la altura del Sol sea mayor que {angle}°
    under: la altura del Sol sea menor que {angle}°
    between: la altura del Sol esté entre {least}° y {most}°
  zenith:
    over: la distancia cenital del Sol sea mayor que {angle}°
    under: la distancia cenital del Sol sea menor que {angle}°
    between: la distancia cenital del Sol esté entre {least}° y {most}°
  moon_up: la Luna esté sobre el horizonte
  moon_high: la Luna tenga una altura mayor que {angle}°
  moon_between: la Luna tenga una altura de entre {least}° y {most}°
  moon_bright: la Luna esté iluminada en más del {percent}~%
  moon_lit_between: la Luna esté iluminada entre el {least}~% y el {most}~%
  target: "{target} sea observable"
  moon_horizon: la Luna esté bajo el horizonte
  moon_skyline: la Luna esté oculta tras el relieve
  moon_low: la Luna tenga una altura menor que {angle}°
  moon_thin: la Luna esté iluminada en menos del {percent}~%
  it_bright: la Luna esté iluminada en más del {percent}~%
  it_thin: la Luna esté iluminada en menos del {percent}~%
  it_lit_between: la Luna esté iluminada entre el {least}~% y el {most}~%
  moon_or_thin: "{low} (o bien esté iluminada en menos del {percent}~%)"
  also_at: Las condiciones del cielo deben cumplirse también en {sites}.
  sunlit_overhead: el Sol ilumine el punto a {height}~km de altitud en la vertical
  sunlit_over: el Sol ilumine el punto a {height}~km de altitud sobre {position}
  screening: El aire por debajo de {height}~km se considera opaco.
  min_length: Se omiten las ventanas de menos de {length}.
  lead: Tenga todo listo {lead} antes de que se abra una ventana.

heads:
  ready: Listo
  begin: Abre
  end: Cierra
  hours: Durac.
  closed_by: Cierre por
  short_closed_by: Por
  bar: Hora
  month: Mes
  nights: Noches
  total_hours: Horas
  rule: Regla
  first_night: Primera noche
  last_night: Última noche
  run: Turno
  first: Desde
  last: Hasta
  station: Estación
  azimuth_deg: Acimut
  elevation_deg: Altura
  range_km: Distancia
causes: {sun: Sol, moon: Luna, sunlit: sombra, target: objeto}
short_causes: {sun: S, moon: L, sunlit: T, target: O}
short_causes_key: "Por: qué cierra la ventana ({letters})."
cause_names: {sun: el Sol, moon: la Luna, sunlit: la sombra de la Tierra, target: el objeto}
captions:
  months: Noches con ventana, y sus horas
  seasons: Temporadas
  runs: Turnos, de una Luna llena a la siguiente
  bright_runs: Turnos, de una Luna nueva a la siguiente
  looks: "{name}: dónde se ve el punto iluminado, sin refracción"

none_here: "{names}: sin ventana en estas noches."
none_on: "Noches del {dates}: sin ventana"
none_in: "{name}: sin ventana en {months}."
continues_key: La ventana sigue abierta al mediodía. Su duración total figura en la noche en que se abre.
cut_key: ">~La ventana se extiende más allá de las fechas de este libro."
cut_key_of_extract: ">~La ventana se extiende más allá de las fechas mostradas."
bar_key: Las barras son las ventanas de cada regla. Los grises del fondo son el crepúsculo y la noche.
chart_key: ●~Luna nueva, ○~Luna llena, con sus fechas.
year_key: Cada noche lleva la fecha de la tarde en que empieza.
brackets_key: Una fecha entre paréntesis indica que la temporada continúa más allá de esta tabla.

calendar:
  rule_name: "{station}: {name}"
  window: Noche del {date}. {hours} h. {rule}
  alarm: "{name}: la ventana se abre pronto"
  no_window: "{name}: sin ventana hasta después del {date}"

# En lugar de las entradas anteriores, para las reglas con `pairing: day`.
by_day:
  subject: Cuándo puede operar cada instrumento, día a día
  year_subject: Las reglas diurnas y sus horas
  heads: {nights: Días, first_night: Primer día, last_night: Último día}
  captions:
    months: Días con ventana, y sus horas
  causes: {sun: Sol}
  none_here: "{names}: sin ventana en estos días."
  none_on: "Del {dates}: sin ventana"
  continues_key: La ventana sigue abierta a medianoche. Su duración total figura en el día en que se abre.
  year_key: Cada día va de una medianoche media a la siguiente.
  calendar:
    window: Día {date}. {hours} h. {rule}
