"""One page of each kind against its approved picture, and each book's words against theirs."""

import os
import re
import textwrap
from pathlib import Path

import lxml.html
import numpy as np
import pypdfium2
import pytest
from PIL import Image, ImageFilter

import almanac
from support.pages import squeezed, tidy

HERE = Path(__file__).parent
IS_RENEWING = bool(os.environ.get("APPROVE"))
# For each picture: its book, and what the first page of its kind says.
KINDS = {
    "title": ("arctic", "TWILIGHTALMANACFOR"),
    "contents": ("arctic", "CONTENTS"),
    "chart-month": ("arctic", "BYTHEHOUR"),
    "windows-summary": ("arctic", "THERULES"),
    "windows-chart": ("arctic", "THEWINDOWSOVER"),
    "windows-month": ("arctic", "WHENEACHINSTRUMENT"),
    "nights-sun": ("arctic", "SUNSET,TWILIGHTAND"),
    "nights-moon": ("arctic", "THEMOONANDDARK"),
    "depression-across": ("arctic", "REACHESEACHDEPRESSION"),
    "eclipse-solar": ("arctic", "ASSEENFROMTHISSTATION"),
    "sun-left": ("arctic", "MEANEQUINOX"),
    "sun-right": ("arctic", "APPARENTRIGHT"),
    "heights": ("arctic", "SUNSETATHEIGHTS"),
    "finder-year": ("arctic", "MERIDIANPASSAGEIN"),
    "finder-hours": ("arctic", "HOURANGLEOFSUNRISE"),
    "soundings": ("arctic", "RADIOSONDEREACHES"),
    "positions": ("arctic", "CENTRESEENFROM"),
    "night-length": ("arctic", "SETSANDRISESTHROUGH"),
    "explanation": ("arctic", "MINDTHEICE"),
    "colophon": ("arctic", "THECONFIG"),
    "poster": ("year", ""),
    "chart-year": ("year", "BYTHEHOUR"),
    "phenomena": ("year", "DATESANDTIMES"),
    "panorama": ("year", "THESKYLINE,WITH"),
    "sunshine": ("year", "FIRSTANDLASTSIGHT"),
    "magnetic": ("year", "CONJUGATESUNSET"),
    "eclipse-lunar": ("year", "ASSEENFROMTHISSTATION"),
    "sunpath": ("year", "THROUGHTHEDAY"),
    "polar-nights": ("polar", "EVENATNOON"),
    "polar-windows": ("polar", "CONTINUESTHROUGHNOON.ITS"),
    "depression-down": ("polar", "REACHESEACHDEPRESSION"),
    "uneventful": ("polar", "NOLIMITOFTHISTABLE"),
    "chart-planets": ("observatory", "BYTHEHOUR"),
    "windows-day-chart": ("observatory", "EACHROWISONEDAY"),
    "windows-days": ("observatory", "DAYBYDAY"),
    "targets-strips": ("observatory", "LOSTTOTHEMOON"),
    "targets-summary": ("observatory", "EACHWITHITSBEST"),
    "targets-events": ("observatory", "RISING,TRANSITAND"),
    "nights-chosen": ("observatory", "CALENDAR"),
}
# Another Pango may break the lines of prose elsewhere, and the colophon names versions. Tables and
# drawings are planned in Python, and move by a fraction of a point at most.
OF_PROSE = ("explanation", "colophon")
MOST_GREY_LEVELS = 24  # Of 255, after blurring. A figure that moves by a point changes more.


def picture_of(page):
    """Without the edition mark at its foot."""
    scale = 50 / 72 if page.get_height() < 1000 else 0.5
    image = page.render(
        scale=3 * scale, grayscale=True, crop=(0, 0.036 * page.get_height() + 14, 0, 0)
    )
    return image.to_pil().convert("L").reduce(3).point(lambda level: round(level / 17) * 17)


def difference(first, second, blur_px):
    if first.size != second.size:
        return 255
    blurred = (
        np.asarray(each.filter(ImageFilter.GaussianBlur(blur_px)), float)
        for each in (first, second)
    )
    return np.abs(np.subtract(*blurred)).max()


def check_picture(kind, path, words, folder):
    pages = pypdfium2.PdfDocument(path)
    page = next(p for p in pages if words in squeezed(p.get_textpage().get_text_bounded()))
    found, approved = picture_of(page), HERE / f"pictures/{kind}.png"
    blur_px = 12 if kind in OF_PROSE else 1
    apart = difference(found, Image.open(approved), blur_px) if approved.exists() else 255
    if apart > MOST_GREY_LEVELS:
        found.save(approved if IS_RENEWING else folder / approved.name, optimize=True)
    return (
        []
        if IS_RENEWING or apart <= MOST_GREY_LEVELS
        else [f"{folder / approved.name}: {apart:.0f}"]
    )


def words_of(html):
    """All but the lines of the tables, the labels of the drawings and the names of versions."""
    tree = lxml.html.parse(html)
    parts = tree.xpath(
        "//main//*[self::h1 or self::h2 or self::h3 or self::p or self::caption or self::thead or self::li]"
    )
    parts += tree.xpath("//section[@id='explanation']//tr | //tbody/tr[count(*) = 1] | //pre")
    lines = (tidy(" ".join(part.xpath(".//text()[not(ancestor::svg)]"))) for part in parts)
    lines = (re.sub(r"[0-9A-F]{4}-[0-9A-F]{4}", "MARK", line) for line in lines)
    text = "\n".join(
        textwrap.fill(line, 120, subsequent_indent="  ") for line in dict.fromkeys(lines) if line
    )
    return text + "\n"


@pytest.mark.parametrize("name", ["arctic", "year", "polar", "observatory"])
def test_a_book_looks_and_reads_as_approved(tmp_path, name):
    formats = "pdf,html,poster" if name == "year" else "pdf,html"
    pdf, html, *poster = almanac.build(HERE / f"configs/{name}.yaml", tmp_path, formats=formats)
    words, approved = words_of(html), HERE / f"words/{name}.txt"
    if IS_RENEWING:
        approved.write_text(words, "utf-8")
    faults = [
        fault
        for kind, (book, said) in KINDS.items()
        if book == name
        for fault in check_picture(kind, poster[0] if kind == "poster" else pdf, said, tmp_path)
    ]
    assert words == approved.read_text("utf-8")
    assert faults == [], "if these pages are as meant, run `make approve`"


def test_the_tolerance_lets_a_hair_pass_and_no_more():
    page = Image.open(HERE / "pictures/nights-sun.png")

    def moved(points):
        shift = (1, 0, points * 50 / 72, 0, 1, 0)
        return page.transform(
            page.size, Image.Transform.AFFINE, shift, Image.Resampling.BICUBIC, fillcolor=255
        )

    assert difference(page, moved(0.25), 1) < MOST_GREY_LEVELS < difference(page, moved(1.5), 1)
