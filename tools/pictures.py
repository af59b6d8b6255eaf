"""Make the README's pictures: `python tools/pictures.py`. Needs Chromium on the PATH."""

import shutil
import tempfile
from datetime import UTC, datetime
from pathlib import Path

import pypdfium2
from PIL import Image
from playwright.sync_api import sync_playwright

import almanac

ROOT = Path(__file__).parent.parent
HEIGHT_PX = 1100


def save(image, name):
    image.convert("RGB").quantize(64, dither=Image.Dither.NONE).save(
        ROOT / f"docs/images/{name}.png", optimize=True
    )


def page_picture(path, *words):
    def has_words(page):
        text = "".join(page.get_textpage().get_text_bounded().split())
        return all(word in text for word in words)

    page = next(filter(has_words, pypdfium2.PdfDocument(path)))
    return page.render(scale=HEIGHT_PX / page.get_height()).to_pil()


def phone_picture(path, folder):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 375, "height": 740}, device_scale_factor=1.5)
        page.clock.set_fixed_time(datetime(2027, 10, 30, 22, 40, tzinfo=UTC))
        page.goto(path.as_uri())
        page.click("#red")
        page.screenshot(path=folder / "phone.png")
    return Image.open(folder / "phone.png")


def readme_config(folder):
    """The path of a copy of the README's first config."""
    text = (ROOT / "README.md").read_text("utf-8").partition("```yaml\n")[2].partition("```")[0]
    (folder / "kiruna.yaml").write_text(text, "utf-8")
    return folder / "kiruna.yaml"


def main():
    with tempfile.TemporaryDirectory() as folder:
        pdf, html = almanac.build(ROOT / "configs/thule.yaml", folder, formats="pdf,html")
        [poster] = almanac.build(ROOT / "configs/andoya.yaml", folder, formats="poster")
        [table] = almanac.build(readme_config(Path(folder)), folder, formats="pdf")
        save(page_picture(table, "TWILIGHT,", "OCTOBER2027"), "twilight")
        save(page_picture(pdf, "WINDOWS,OCTOBER"), "windows")
        page_picture(poster).save(ROOT / "docs/images/poster.jpg", quality=88, subsampling=0)
        save(phone_picture(html, Path(folder)), "phone")


if __name__ == "__main__":
    main()
