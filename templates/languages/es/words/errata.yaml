# La hoja que escriben `almanac handout` y `almanac diff --errata`.
title: Fe de erratas
editions: Con estas correcciones, la edición {old} concuerda con la edición {new}.
later_editions: >-
  Estas correcciones son para la edición {old}, o para una anterior que ya haya hecho concordar con ella.
  Con ellas, el libro concuerda con la edición {new}.
# Las palabras propias de la hoja van entre asteriscos, que las ponen en cursiva.
correction: "{where}: *donde dice* {old} *debe decir* {new}"
addition: "{where}: *añádase* {new}"
deletion: "{where}: *suprímase* {old}"
on_page: En la página {page}
on_pages: En las páginas {first} a {last}
on_the_title_page: En la portada y en la parte superior de cada página
title_page: En la portada
at_the_foot: En la portada y al pie de cada página
in_the_notes: En las notas de esta estación
in_the_title: en el título
in_a_head: en el encabezado de una columna
in_the_key: en la leyenda
under_the_title: bajo el título
drawings:
  one: Ha cambiado el dibujo de la página {pages}. Imprima de nuevo esa página del libro nuevo.
  many: Han cambiado los dibujos de las páginas {pages}. Imprima de nuevo esas páginas del libro nuevo.
poster: El cartel ha cambiado. Imprímalo de nuevo.
only_from: No se corrigen las fechas anteriores al {date}.
only_beyond: Una hora que cambia en {shift} o menos puede quedar sin corregir.
pages_unknown: Han cambiado algunos valores. Sustituya el libro por la edición {new}.
nothing_printed: No ha cambiado ningún valor impreso. Puede conservar el libro tal cual.
too_many: Hay demasiados cambios para una sola página. Sustituya el libro por la edición {new}.
caption: Los valores que difieren
heads:
  section: Sección
  changed: Cambiadas
  added: Nuevas
  removed: Suprimidas
  shift: Máxima diferencia de tiempo
settings: "Ajustes que difieren: {keys}."
subjects:
  position: la posición de la estación
  name: el nombre de la estación
  horizon: el horizonte
  clock: el reloj
  angles: los ángulos
  rules: las reglas de observación
  targets: los objetos
  notes: las notas de esta estación
  calendars: los calendarios
  book: el contenido o el aspecto del libro
  other: detalles del cálculo
