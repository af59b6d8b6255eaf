"""Derive the bundled font from Old Standard TT: `python tools/make_font.py FOLDER`.

FOLDER holds OldStandard-{Regular,Bold,Italic}.ttf (Debian: fonts-oldstandard). The result is cut
to Latin, Greek and Cyrillic, gains ■, ●, ʰ and some accented letters, has narrower signs, and is
renamed as the OFL asks. Only letters are kerned. It also gains the characters of
almanac/layout/compact.py.
"""

import json
import sys
import unicodedata
from pathlib import Path

from fontTools import subset
from fontTools.pens.recordingPen import DecomposingRecordingPen, RecordingPen, replayRecording
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from almanac.layout.compact import GAP_STEP_EM, GAPS, MEANINGS
from almanac.layout.metrics import WESTERN_SIGNS

TARGET = Path(__file__).parent.parent / "almanac" / "layout" / "fonts"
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
    add_glyph(font, character, name, pen.glyph(), advance)


def add_glyph(font, character, name, glyph, advance):
    font["glyf"][name] = glyph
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


def add_accented(font, character):
    """A letter that the font lacks, from a base and an accent that it has."""
    codes = unicodedata.decomposition(character).split()
    if len(codes) != 2 or "<" in codes[0] or not character.isalpha():
        return
    names = [font.getBestCmap().get(int(code, 16)) for code in codes]
    if None in names or ord(character) in font.getBestCmap():
        return
    base, accent = (chr(int(code, 16)) for code in codes)
    base_box, accent_box = (font["glyf"][name] for name in names)
    is_above = accent_box.yMin > 0
    if is_above and base == "i":
        base, base_box = "ı", font["glyf"][font.getBestCmap()[ord("ı")]]
    across = (base_box.xMin + base_box.xMax - accent_box.xMin - accent_box.xMax) // 2
    up = base_box.yMax + 50 - accent_box.yMin if is_above else 0
    pen = RecordingPen()
    replayRecording(outline(font, accent), TransformPen(pen, (1, 0, 0, 1, across, up)))
    strokes = outline(font, base) + pen.value
    put(font, character, f"uni{ord(character):04X}", strokes, font["hmtx"][names[0]][0])


def keep_kerning_of_letters(font):
    """Returns the change of width for each pair of characters that is left."""
    characters = {
        name: chr(code) for code, name in sorted(font.getBestCmap().items(), reverse=True)
    }
    kept = {
        names: shift
        for table in font["kern"].kernTables
        for names, shift in table.kernTable.items()
        for pair in ["".join(characters.get(name, "0") for name in names)]
        if all((c.isalpha() and c < "\u0100") or c in ".,’" for c in pair)
        and any(map(str.isalpha, pair))
    }
    del font["kern"].kernTables[1:]
    font["kern"].kernTables[0].kernTable = kept
    return {
        characters[first] + characters[second]: shift for (first, second), shift in kept.items()
    }


def add_compact_characters(font):
    """Each pair of digits is exactly as wide as the two, so that no figure moves."""
    names = font.getBestCmap()
    widths = {gap: round(1000 * GAP_STEP_EM * steps) for steps, gap in enumerate(GAPS, 1)}
    for character, text in MEANINGS.items():
        pen, advance = TTGlyphPen(font.getGlyphSet()), widths.get(character, 0)
        for digit in "" if character in widths else text:
            if digit != " ":
                pen.addComponent(names[ord(digit)], (1, 0, 0, 1, advance, 0))
            advance += font["hmtx"][names[ord(digit)]][0]
        add_glyph(font, character, f"uni{ord(character):04X}", pen.glyph(), advance)


def derive(source, style):
    font = TTFont(source, recalcTimestamp=False)
    # Kerning is kept as the old table of pairs, which the planning of pages can follow exactly.
    options = subset.Options(
        layout_features=["ccmp", "mark"],
        legacy_kern=True,
        hinting=False,
        name_IDs=[0, 2, 5, 9, 13, 14],
    )
    options.drop_tables += ["FFTM", "PfEd"]
    cutter = subset.Subsetter(options)
    codes = [code for low, high in BLOCKS for code in range(low, high + 1)]
    cutter.populate(unicodes=codes)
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
    for code in codes:
        add_accented(font, chr(code))
    kerning = keep_kerning_of_letters(font)
    add_compact_characters(font)
    font.setGlyphOrder(font["glyf"].glyphOrder)
    stem = f"{FAMILY.replace(' ', '')}-{style}"
    credit = "Derived from Old Standard TT by Alexey Kryukov"
    for name_id, text in {1: FAMILY, 3: stem, 4: f"{FAMILY} {style}", 6: stem, 10: credit}.items():
        font["name"].setName(text, name_id, 3, 1, 0x409)
    font.save(TARGET / f"{style.lower()}.ttf")
    font.flavor = "woff2"
    font.save(TARGET / f"{style.lower()}.woff2")
    characters = sorted(font.getBestCmap().items())
    widths = {chr(code): font["hmtx"][name][0] for code, name in characters} | kerning
    options.name_IDs = ["*"]
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=[*range(0x20, 0x100), 0x178, 0x39C, *map(ord, WESTERN_SIGNS)])
    cutter.subset(font)
    font.save(TARGET / f"{style.lower()}-western.woff2")
    return widths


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
