#!/bin/sh
# The README's pictures, from the books of `make books`. Needs poppler-utils.
set -eu
picture() {
    page=$(pdftotext "output/$1.pdf" - | awk -v RS='\f' -v a="$2" -v b="$3" \
        '{ gsub(/[ \n]/, "") } index($0, a) && index($0, b) { print NR; exit }')
    pdftoppm -gray -png -r "$5" -f "$page" -singlefile "output/$1.pdf" "docs/images/$4"
}
mkdir -p docs/images
picture thule-2027 TWILIGHT,OCTOBER Friday1 twilight 130
picture haute-provence-2027 THESKYBYNIGHT,2027 Moonlight chart 200
