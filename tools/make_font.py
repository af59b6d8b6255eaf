"""Derive the bundled font from Old Standard TT: `python tools/make_font.py FOLDER`.

FOLDER holds OldStandard-{Regular,Bold,Italic}.ttf (Debian: fonts-oldstandard). The result is cut
to Latin, Greek and Cyrillic, gains ■, ● and ʰ, has narrower signs, and is renamed as the OFL asks.
"""

import json
import sys
from pathlib import Path

from fontTools import subset
from fontTools.pens.recordingPen import DecomposingRecordingPen, replayRecording
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

TARGET = Path(__file__).parent.parent / "almanac" / "pages" / "fonts"
FAMILY = "Almanac Standard"
BLOCKS = [(0x20, 0x52F), (0x1E00, 0x1EFF), (0x2000, 0x206F), (0x20A0, 0x22FF), (0x25A0, 0x25FF)]
# The original signs are nearly an em wide, which a table of figures cannot spare.
SCALES = {"+": 0.74, "−": 0.74, "*": 0.8}
# The height in the em that stays in place when a sign is scaled.
PIVOTS = {"+": 350, "−": 350, "*": 712}
# A solid square is drawn smaller, or a page of polar night would be nearly black.
SOLIDS = {"■": ("□", 0.7), "●": ("○", 1)}


def outline(font, character):
    pen = DecomposingRecordingPen(font.getGlyphSet())
    font.getGlyphSet()[font.getBestCmap()[ord(character)]].draw(pen)
    return pen.value


def put(font, character, name, strokes, advance, transform=(1, 0, 0, 1, 0, 0)):
    pen = TTGlyphPen(None)
    replayRecording(strokes, TransformPen(pen, transform))
    glyph = font["glyf"][name] = pen.glyph()
    glyph.recalcBounds(font["glyf"])
    font["hmtx"][name] = (advance, glyph.xMin)
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap[ord(character)] = name


def outer_contour(strokes):
    contours = [[]]
    for stroke in strokes:
        contours[-1].append(stroke)
        if stroke[0] == "closePath":
            contours.append([])
    return min(contours[:-1], key=lambda c: min(p[0] for _, points in c for p in points if p))


def derive(source, style):
    font = TTFont(source, recalcTimestamp=False)
    options = subset.Options(
        layout_features=["ccmp", "kern", "mark"], hinting=False, name_IDs=[0, 2, 5, 9, 13, 14]
    )
    options.drop_tables += ["FFTM", "PfEd"]
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=[code for low, high in BLOCKS for code in range(low, high + 1)])
    cutter.subset(font)
    names = font.getBestCmap()
    for sign, scale in SCALES.items():
        name = names[ord(sign)]
        advance = 2 * round(font["hmtx"][name][0] * scale / 2)
        transform = (scale, 0, 0, scale, 0, PIVOTS[sign] * (1 - scale))
        put(font, sign, name, outline(font, sign), advance, transform)
    for solid, (hollow, scale) in SOLIDS.items():
        advance = font["hmtx"][names[ord(hollow)]][0]
        strokes = outer_contour(outline(font, hollow))
        transform = (scale, 0, 0, scale, advance / 2 * (1 - scale), 356 * (1 - scale))
        put(font, solid, f"uni{ord(solid):04X}", strokes, advance, transform)
    raised_advance = 2 * round(0.33 * font["hmtx"][names[ord("h")]][0])
    put(font, "ʰ", "uni02B0", outline(font, "h"), raised_advance, (0.66, 0, 0, 0.66, 0, 300))
    font.setGlyphOrder(font["glyf"].glyphOrder)
    stem = f"{FAMILY.replace(' ', '')}-{style}"
    credit = "Derived from Old Standard TT by Alexey Kryukov"
    for name_id, text in {1: FAMILY, 3: stem, 4: f"{FAMILY} {style}", 6: stem, 10: credit}.items():
        font["name"].setName(text, name_id, 3, 1, 0x409)
    font.save(TARGET / f"{style.lower()}.ttf")
    font.flavor = "woff2"
    font.save(TARGET / f"{style.lower()}.woff2")
    return {chr(code): font["hmtx"][name][0] for code, name in sorted(font.getBestCmap().items())}


def main():
    folder = Path(sys.argv[1])
    widths = {
        style.lower(): derive(folder / f"OldStandard-{style}.ttf", style)
        for style in ("Regular", "Bold", "Italic")
    }
    (TARGET / "widths.json").write_text(json.dumps(widths, separators=(",", ":")) + "\n")
    licence = TTFont(folder / "OldStandard-Regular.ttf")["name"].getDebugName(13)
    (TARGET / "OFL.txt").write_text(licence.strip() + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
