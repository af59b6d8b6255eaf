# The output folder's index.html.
title: Twilight books
map: A map of the stations
search: Find a station
no_match: No station has that name.
present: now
subscribe: Subscribe
heads: {station: Station, period: Period, files: Files}
formats: {booklet: BOOKLET, poster: POSTER}
parts: {windows: windows, targets: targets}
foot: Checksums are in {manifest}. The coasts are from Natural Earth.
