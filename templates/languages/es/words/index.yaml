# El index.html de la carpeta de salida.
title: Tablas de crepúsculo
map: Mapa de las estaciones
search: Buscar una estación
no_match: Ninguna estación tiene ese nombre.
present: actual
subscribe: Suscribirse
heads: {station: Estación, period: Período, files: Archivos}
formats: {booklet: CUADERNILLO, poster: PÓSTER}
parts: {windows: ventanas, targets: objetos}
foot: Las sumas de verificación están en {manifest}. Las costas proceden de Natural Earth.
