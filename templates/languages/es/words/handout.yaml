# El README.txt de un envío, que escribe `almanac handout`.
title: "{station}, {period}: envío {number}"
actions:
  first: Este es el libro de su estación para este período.
  files: Su libro impreso sigue siendo correcto. Consérvelo. Han cambiado algunos archivos.
  slip: Su libro impreso necesita algunas correcciones. Están en la fe de erratas.
  replace: Su libro impreso ya no es válido. No lo use más.
  again: >-
    Este es el libro completo de su estación para este período. Úselo en lugar de cualquier libro que
    tenga para estas fechas, y sustituya todos sus archivos y calendarios.
  retired: Esta estación está cerrada. Su libro ya no se corregirá.
only_files: Han cambiado algunos archivos. Use los archivos nuevos en lugar de los anteriores.
replaces: Este libro sustituye al libro de {period}. No use más aquel libro.
changes:
  times: Las horas cambian hasta en {shift}.
  events: "Eventos del calendario que cambian, se añaden o se suprimen: {count}."
  settings: "Lo que ha cambiado: {keys}."
  zone: Han cambiado los datos de las zonas horarias.
edition: La edición es la {edition}.
missed:
  complete: Este envío está completo, así que no necesita ningún envío anterior.
  slip: >-
    La fe de erratas parte del envío {number}. Si no ha seguido ni el envío {number} ni uno posterior,
    no la use. En su lugar, imprima de este envío el libro entero y el cartel, si lo hay.
  paper: >-
    Si no ha seguido ni el envío {number} ni uno posterior, sus páginas impresas pueden tener errores.
    En ese caso, imprima de este envío el libro entero y el cartel, si lo hay.
  files: Si no ha seguido el envío {number}, sustituya todos los archivos y calendarios, aunque no hayan cambiado.
dropped: >-
  Estos archivos anteriores ya no se corrigen. Si tiene alguno, deje de usarlo: borre el archivo y su
  calendario, y retire su copia impresa.
calendars: >-
  Guarde cada archivo de calendario en un calendario propio. Para sustituir un calendario, bórrelo
  primero entero en su programa. Cree después un calendario nuevo e importe en él el archivo nuevo.
  Muchos programas conservan las horas antiguas si importa sobre ellas. Si está suscrito a un
  calendario, no lo importe.
what_to_do: "Qué hacer con cada archivo:"
files:
  print: El libro. Imprímalo.
  keep: La nueva edición del libro. No hace falta imprimirla.
  pages: "La nueva edición del libro. Páginas que debe imprimir de nuevo: {pages}. Póngalas en lugar de las anteriores."
  booklet: El mismo libro, dispuesto para imprimirlo a doble cara y plegarlo.
  poster: El cartel para la pared. Imprímalo en papel A2.
  same_poster: El cartel para la pared. No hace falta imprimirlo de nuevo.
  errata: La fe de erratas. Imprímala y haga sus correcciones en el libro.
  cancel: >-
    Anula los eventos que sus calendarios ya no deben tener. No necesita este archivo si borra los
    calendarios antiguos. Solo algunos programas lo obedecen.
kinds:
  html: El libro para el teléfono o el ordenador. Ábralo en un navegador. No necesita conexión.
  data: Datos para una hoja de cálculo o un programa.
  calendar: Un calendario.
status:
  new: Es un archivo nuevo.
  changed: Ha cambiado desde el envío {number}; sustitúyalo.
  same: No ha cambiado desde el envío {number}.
