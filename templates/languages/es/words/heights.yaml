title: Luz solar en altitud
subject: Orto y ocaso a varias altitudes sobre la estación
night_subject: Ocaso y orto a varias altitudes sobre la estación
heads:
  morning: Orto
  evening: Ocaso
stays_sunlit: Esa altitud permanece iluminada.
stays_shaded: Esa altitud permanece en sombra.
brackets: "Entre paréntesis: la depresión del Sol en la estación."
sunlit: En la vertical, el cielo está iluminado de {lit}~km hacia arriba, día y noche.
shaded: En la vertical, el cielo está en sombra hasta {dark}~km, día y noche.
both: En la vertical, el cielo está iluminado de {lit}~km hacia arriba y en sombra hasta {dark}~km, día y noche.
