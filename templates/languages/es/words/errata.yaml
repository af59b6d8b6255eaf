# La hoja que escriben `almanac handout` y `almanac diff --errata`.
title: Fe de erratas
editions: Para la edición {old}, a fin de que concuerde con la edición {new}.
# Las palabras propias de la hoja van entre asteriscos, que las ponen en cursiva.
correction: "{where}: *donde dice* {old} *debe decir* {new}"
addition: "{where}: *añádase* {new}"
deletion: "{where}: *suprímase* {old}"
on_page: En la página {page}
on_pages: En las páginas {first} a {last}
on_the_title_page: En la portada y en el encabezado de cada página
title_page: En la portada
in_the_notes: En las notas de esta estación
in_the_title: en el título
in_a_head: en el encabezado de una columna
in_the_key: en la leyenda
under_the_title: bajo el título
drawings:
  one: Cambia el dibujo de la página {pages}. Imprima de nuevo esa página del libro nuevo.
  many: Cambian los dibujos de las páginas {pages}. Imprima de nuevo esas páginas del libro nuevo.
poster: Cambia el cartel. Imprímalo de nuevo.
pages_unknown: Han cambiado algunas cifras. Sustituya el libro por la edición {new}.
nothing_printed: No cambia ninguna cifra impresa, así que el libro puede conservarse tal cual.
too_many: Los cambios no caben en una fe de erratas. Sustituya el libro por la edición {new}.
caption: Las cifras que difieren
heads:
  section: Sección
  changed: Cambiadas
  added: Nuevas
  removed: Suprimidas
  shift: Máxima diferencia de tiempo
settings: "Ajustes que difieren: {keys}."
