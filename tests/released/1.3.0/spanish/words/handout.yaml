# El README.txt de un envío, que escribe `almanac handout`.
title: "{station}, {period}: envío {number}"
actions:
  first: Este es el libro de su estación para este período.
  files: Su libro impreso sigue siendo correcto. Consérvelo. Han cambiado algunos archivos.
  slip: Su libro impreso necesita algunas correcciones. Están en la fe de erratas.
  replace: Su libro impreso ya no es válido. No lo use más.
  retired: Esta estación está cerrada. Su libro ya no se corregirá.
only_files: Han cambiado algunos archivos. Use los archivos nuevos en lugar de los anteriores.
changes:
  times: Las horas cambian hasta en {shift}.
  events: "Eventos del calendario que cambian, se añaden o se suprimen: {count}."
  settings: "Han cambiado estos ajustes: {keys}."
  zone: Han cambiado los datos de las zonas horarias.
edition: La edición es la {edition}.
in_order: Si tiene varios envíos para este período, sígalos por orden de número.
what_to_do: "Qué hacer con cada archivo:"
files:
  print: El libro. Imprímalo.
  keep: La nueva edición del libro. No hace falta imprimirla.
  pages: "La nueva edición del libro. Páginas que debe imprimir de nuevo: {pages}. Póngalas en lugar de las anteriores."
  booklet: El mismo libro, dispuesto para imprimirlo a doble cara y plegarlo.
  poster: El cartel para la pared. Imprímalo en papel A2.
  same_poster: El cartel para la pared. No hace falta imprimirlo de nuevo.
  errata: La fe de erratas. Imprímala y haga sus correcciones en el libro.
  html: El libro para el teléfono o el ordenador. Ábralo en un navegador. No necesita conexión.
  data: Datos para una hoja de cálculo o un programa. Este archivo sustituye a cualquier versión anterior.
  calendar: Un calendario. Impórtelo en su programa de calendario.
  cancel: >-
    Eventos que ya no tienen lugar. Importe este archivo en el mismo calendario. Si los eventos no
    desaparecen, bórrelos a mano.
