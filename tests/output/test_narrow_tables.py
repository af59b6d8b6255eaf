"""Tables on a narrow screen: each figure stays under its heads and beside its date."""

import pytest

import almanac
from support.helpers import HALF_DEGREES, TROMSO, new_page, write_config

# Each figure as the reader finds it: by what stands over it and left of it on the screen.
FIGURES = """(sheet) => [...sheet.querySelectorAll("table")].filter((table) => table.offsetWidth).flatMap((table) => {
  const box = (cell) => cell.getBoundingClientRect();
  const heads = [...table.tHead.querySelectorAll("th")];
  const stubRight = box(heads[0]).right;
  let date = "";
  return [...table.querySelectorAll("tbody tr, tfoot tr")].flatMap((row) => {
    const cells = [...row.cells];
    date = cells.filter((cell) => box(cell).right < stubRight + 1).map((cell) => cell.innerText).join("") || date;
    return cells.filter((cell) => box(cell).left > stubRight - 1 && cell.colSpan === 1 && cell.innerHTML).map((cell) => {
      const x = box(cell).left + box(cell).width / 2;
      const over = heads.filter((head) => box(head).left < x && x < box(head).right);
      return [date, ...over.map((head) => head.textContent), cell.innerHTML].join("|");
    });
  });
}).sort()"""


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("narrow")
    config = write_config(
        folder,
        TROMSO,
        {"start": "2027-03-01", "end": "2027-03-16"},
        HALF_DEGREES,
        windows={
            "imager": {"depression": 12, "moon": "down"},
            "radar": {"depression": 6, "lead": 20},
        },
        targets={"Crab": {"ra": "05 34 31.9", "dec": "+22 00 52"}, "Mars": {"planet": "mars"}},
        book={"sections": ["windows", "targets", "nights", "depression"]},
    )
    return almanac.build(config, folder, formats="html")[0]


@pytest.fixture
def page(browser, book):
    page = new_page(browser, viewport={"width": 1500, "height": 740})
    page.goto(book.as_uri() + "#all")
    yield page
    page.close()


def settle(sheet):
    sheet.evaluate(
        """async (sheet) => {
          for (let frame = 0; frame < 4; frame += 1) {
            sheet.scrollIntoView();
            await new Promise(requestAnimationFrame);
          }
        }"""
    )


def test_tables_fit_and_lose_nothing(page):
    sheets = page.locator(":is(#nights, #windows, #targets) .sheet, #depression-1").all()
    wide = [(settle(sheet), sheet.evaluate(FIGURES))[1] for sheet in sheets]
    whole_count = page.locator("table.figures").count()
    for width in (375, 320):
        page.set_viewport_size({"width": width, "height": 740})
        for sheet, figures in zip(sheets, wide, strict=True):
            settle(sheet)
            assert sheet.evaluate(FIGURES) == figures
            edges = sheet.locator("table:visible, .drawing").evaluate_all(
                "(all) => all.map((each) => each.getBoundingClientRect()).flatMap((box) => [box.left, box.right])"
            )
            assert all(0 <= x <= width for x in edges)
    assert sum(map(len, wide)) > 500 and page.locator("table.figures").count() > whole_count
    page.set_viewport_size({"width": 1500, "height": 740})
    for sheet in sheets:
        settle(sheet)
    assert page.locator("table.figures").count() == whole_count


def test_a_time_line_always_has_the_swatches_of_its_rules(page):
    sheet = page.locator("#windows .sheet:has(.wide)").first
    for width, place in ((1100, "thead th"), (375, "caption span")):
        page.set_viewport_size({"width": width, "height": 740})
        settle(sheet)
        named = sheet.locator(f"table:visible:has(.wide) {place}:has(svg)")
        assert named.all_inner_texts() == ["imager", "radar"]


def test_heads_stay_in_sight(page):
    def topmost(selector):
        return page.locator(selector).first.evaluate(
            """(cell) => {
              const { x, y, width, height } = cell.getBoundingClientRect();
              return [2, height - 2].every((down) => document.elementFromPoint(x + width / 2, y + down) === cell);
            }"""
        )

    page.set_viewport_size({"width": 375, "height": 500})
    settle(page.locator("#nights-1"))
    page.evaluate("scrollBy(0, 250)")
    assert topmost("#nights-1 .part thead th.r") and not topmost("#nights-1 .part tbody th")
