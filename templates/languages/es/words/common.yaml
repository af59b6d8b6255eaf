# Este texto es una traducción del inglés hecha por un modelo de lenguaje; se agradecen las correcciones.
#
# Las palabras comunes a todas las secciones. El words/common.yaml de una estación solo da las entradas
# que cambian. {name} es un hueco que llena el programa, y ~ un espacio en el que no se corta la línea.
language: es

months: [enero, febrero, marzo, abril, mayo, junio, julio, agosto, septiembre, octubre, noviembre, diciembre]
short_months: [ene, feb, mzo, abr, may, jun, jul, ago, sep, oct, nov, dic]
weekdays: [lunes, martes, miércoles, jueves, viernes, sábado, domingo]
short_weekdays: [lun, mar, mié, jue, vie, sáb, dom]
dates:
  full: "{day} de {month} de {year}"
  day_and_month: "{day} de {month}"
  month: "{month} de {year}"
  short: "{day} {month}"
  short_with_year: "{day} {month} {year}"
  with_time: "{date} a las {time}"
  day_head: "{weekday}~{day}"
sides: {north: norte, south: sur, east: este, west: oeste}
compass: [norte, noreste, este, sureste, sur, suroeste, oeste, noroeste]
letters: {north: N, south: S, east: E, west: O}
planets:
  {mercury: Mercurio, venus: Venus, mars: Marte, jupiter: Júpiter, saturn: Saturno, uranus: Urano, neptune: Neptuno}
range: "{first} a {last}"
date_range: "{first} al {last}"
and: "{first} y {last}"
and_before_i: "{first} e {last}"    # En su lugar, ante el sonido de la i.
quoted: «{name}»

book:
  title: Almanaque de crepúsculos    # Salvo que la configuración dé otro. Cabe en una línea en A5.
  for: para
  contents: Índice
  explanation: Explicación
  colophon: Colofón
  title_page: Portada
  notes: Notas
  ruled_lines: Renglones
  edition: Edición {edition}
  page_for: Página de
  go_to: Ir a
  section: Sección
  go_to_date: Ir a una fecha
  times: "{clock}."
  times_in_zone: "{clock}, zona {zone}."
  sun_from: El Sol, según {ephemeris}.
  above: por encima
  below: por debajo

place:
  near: A {distance}~km de {town}, {region}
  land: "{land}"
  land_near: "{land}, a {distance}~km de {town}"
  sea: En el mar, a {distance}~km de {town}

ephemerides:
  de440: JPL DE440
  newcomb: Newcomb (Wilson 1980)
  newcomb-no-planets: Newcomb, sin planetas (Wilson 1980)
  newcomb-no-moon: Newcomb, sin Luna (Wilson 1980)
  woolf: Woolf 1968
  mansfield: Mansfield 2000
  duffett-smith: Duffett-Smith (Hill y Braun)

dated_title: "{title}, {dates}"
argument: "{subject}. {clock}"

clock:
  utc: Tiempo Universal
  zone: Hora oficial
  standard: Hora estándar
  mean-solar: Tiempo medio local
  apparent-solar: Tiempo verdadero local
  standard_offset: Hora estándar, {offset}
  then: "{first}, luego {second}"
  becomes: se pasa de {old} a {new}
  becomes_on: se pasa de {old} a {new} del {date}
  change: El {date} {readings}. Desde entonces, {clock}.

# La frase de la leyenda que dice de qué fecha es una hora. {date} es una de las cuatro entradas
# siguientes, y {shifts} enumera las de las cuatro últimas cuyas marcas están en la página.
dating:
  rule: Cada hora es de {date}, pero {shifts}.
  row: la fecha de su fila
  column: la fecha de su columna
  night: la primera fecha de su noche
  page: la fecha de esta página
  later: de un día después si lleva~{mark}
  much_later: de dos días después si lleva~{mark}
  earlier: de un día antes si lleva~{mark}
  much_earlier: de dos días antes si lleva~{mark}
night_rule:
  first: Cada hora es de la primera fecha de su noche.    # Para una página sin marcas.
marks:
  repeated: El reloj marca esta hora dos veces, porque se atrasa. Esta es la segunda vez.

heads:
  date: Fecha
  night: Noche
  day: Día
  night_of: Noche del
  time: Hora
  event: Fenómeno
  limit: Límite
  clock: Reloj
  transit: Tránsito
  declination: Declinación
  highest: Máxima
  lowest: Mínima
groups:
  altitude: Altura del Sol
total: Total
continues: cont.
total_key: El total es de todo el mes, con las filas de las páginas anteriores.
course_key: >-
  «Máxima» es la mayor altura del Sol durante el día. «Mínima» es su menor altura en la noche que
  sigue a ese día. Ambas son sin refracción.
dip: >-
  Los ortos y ocasos se refieren a un horizonte con {dip}′ de depresión. Con la mayor refracción
  a esa altura, la depresión equivale a {refracted}′.

shadow:
  woolf: La sombra de la Tierra sigue la fórmula de Woolf, con refracción y para el borde superior del Sol.
  geometric: La sombra de la Tierra es geométrica, para el centro del Sol y sin refracción.
  screened: >-
    La sombra de la Tierra es geométrica, para el centro del Sol y sin refracción. El aire por debajo
    de {height}~km se considera opaco.

uneventful:
  none:
    day: El {first} no se cruza ningún límite de esta tabla.
    days: Del {first} al {last} no se cruza ningún límite de esta tabla.
    night: En la noche del {first} no se cruza ningún límite de esta tabla.
    nights: En las noches del {first} al {last} no se cruza ningún límite de esta tabla.
  few:
    day: El {first} solo hay estos cruces.
    days: Del {first} al {last} solo hay estos cruces.
    night: En la noche del {first} solo hay estos cruces.
    nights: En las noches del {first} al {last} solo hay estos cruces.
  course: El curso del Sol
  course_at_steps: El curso del Sol, cada {days} días

sky:
  day: Día
  sun_down: Crepúsculo civil
  below_civil: Náutico
  below_nautical: Astronómico
  below_astronomical: Noche
  moonlit_night: Con Luna

tonight:
  night_of: Noche del {dates}
  day_of: Día {date}
  now: Ahora
  moon_lit: La Luna está iluminada en un {percent}~%.
  moon_above: La Luna permanece sobre el horizonte.
  moon_below: La Luna permanece bajo el horizonte.
  never_below:
    sunset: El Sol no se pone.
    civil_dusk: El Sol nunca está a más de 6° bajo el horizonte.
    nautical_dusk: El Sol nunca está a más de 12° bajo el horizonte.
    astronomical_dusk: El Sol nunca está a más de 18° bajo el horizonte.
  never_above:
    sunset: El Sol no sale.
    civil_dusk: El Sol permanece a más de 6° bajo el horizonte.
    nautical_dusk: El Sol permanece a más de 12° bajo el horizonte.
    astronomical_dusk: El Sol permanece a más de 18° bajo el horizonte.
  events:
    sunset: Ocaso del Sol
    civil_dusk: Fin del crepúsculo civil
    nautical_dusk: Fin del crepúsculo náutico
    astronomical_dusk: Fin del crepúsculo astronómico
    astronomical_dawn: Inicio del crepúsculo astronómico
    nautical_dawn: Inicio del crepúsculo náutico
    civil_dawn: Inicio del crepúsculo civil
    sunrise: Orto del Sol
    moonrise: Orto de la Luna
    moonset: Ocaso de la Luna
    ready: "{name}: tener todo listo"
    opens: "{name}: se abre"
    closes: "{name}: se cierra"
  windows:
    open: "{name}: ventana abierta ahora, desde el {begin} hasta el {end}."
    coming: "{name}: ventana por abrirse, desde el {begin} hasta el {end}."
    over: "{name}: ventana ya cerrada; estuvo abierta desde el {begin} hasta el {end}."
    always: "{name}: ventana abierta ahora; no se cierra antes de un año."
    open_since_long: "{name}: ventana abierta ahora, hasta el {end}."
    coming_since_long: "{name}: ventana abierta al comenzar la noche, hasta el {end}."
    over_since_long: "{name}: ventana ya cerrada; estuvo abierta hasta el {end}."
    open_for_long: "{name}: ventana abierta ahora, desde el {begin}; no se cierra antes de un año."
    coming_for_long: "{name}: ventana por abrirse el {begin}; no se cierra antes de un año."
    none: "{name}: sin ventana en esta noche."
    throughout: "{name}: ventana abierta de mediodía a mediodía."
    next: La próxima ventana se abre el {time}.
    not_within_a_year: No se abre ninguna ventana antes de un año.
  targets:
    title: "Observables con el Sol a más de 18° bajo el horizonte:"
    none: En esta noche ningún objeto es observable con el Sol a más de 18° bajo el horizonte.
    span: "{begin}–{end}"
    from: desde las {time}
    until: hasta las {time}
    throughout: de mediodía a mediodía
  screen:
    title: Esta noche
    before: Anterior
    after: Siguiente
    red: Rojo
    moon: Con Luna
    next: "{event} en {time}"
    open: "Ventanas abiertas ahora: {names}"
    is_open: Abierta
    is_closed: Cerrada
    open_until: "{state} hasta el {time} (quedan {wait})"
    closed_until: "{state}; se abre el {time} (en {wait})"
    open_for_long: No se cierra en un año.
    observable: "Observables ahora: {names}"
    bar: La noche, de mediodía a mediodía
    day_bar: El día, de medianoche a medianoche
    outside: La fecha de hoy queda fuera del período de este libro ({period}).
    first_night: Se muestra la primera noche del libro.
    last_night: Se muestra la última noche del libro.
    past_night: Esta no es la noche actual. Esta noche ya pasó.
    later_night: Esta no es la noche actual. Aún no ha llegado.
    date_outside: El {date} queda fuera del período de este libro ({period}).
    unknown_address: Esta dirección no lleva a ningún lugar del libro. Se muestra la noche actual.
    night: La noche
    all: Todo el libro
    no_row: Esta sección no tiene fila para el {date}.
    no_dates: Esta sección no tiene una fila para cada fecha.
    nearest: "La fila más cercana: {date}"
    to_night: La noche del {date}
    summary: Resumen
    months_label: Meses
    no_script: Para ver aquí las horas de esta noche, permita JavaScript en su navegador.

# En lugar de las entradas anteriores, para las reglas con `pairing: day`.
by_day:
  tonight:
    windows:
      none: "{name}: sin ventana en este día."
      throughout: "{name}: ventana abierta de medianoche a medianoche."

calendar:
  name: "{station}: ventanas de observación"
  event: "{station}: {summary}"
  dark: Sol a más de {depression}° de depresión
  night: >-
    Noche del {date}. Sol a más de {depression}° de depresión durante {hours} h. Luna iluminada en un
    {lit}~%. Sin Luna y con el Sol a más de 18° de depresión durante {dark_hours} h.
  never: ninguna noche con el Sol a más de {depression}° de depresión hasta después del {date}
