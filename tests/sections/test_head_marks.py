"""A station far from Greenwich that keeps UT: its heads have the dates, and its times few marks."""

import lxml.html
import pytest

from support.checks import read_back
from support.pages import squeezed


@pytest.mark.parametrize(
    ("longitude_deg", "layout", "head", "most_marks"),
    [
        (170.5, "days-across", "Morning\nSat\u00a09", 0),
        (-125.0, "days-across", "Evening\nMon\u00a011", 0),
        (-109.0, "days-across", "Evening\nMon\u00a011", 8),  # Sunset is just before 0 h.
        (170.5, "days-down", "Morning‡", 0),
        (-125.0, "days-down", "Evening†", 0),
    ],
)
def test_the_head_stands_for_the_marks(tmp_path, longitude_deg, layout, head, most_marks):
    typed = {
        "version": 1,
        "site": {"name": "Far", "latitude": 44.0, "longitude": longitude_deg},
        "period": {"start": "2027-01-10", "end": "2027-01-13"},
        "angles": {"from": 0, "to": 18, "increment": 3, "measure": "depression"},
        "book": {"sections": ["depression", "explanation"], "layout": layout},
    }
    assert read_back(tmp_path, typed, with_pdf=bool(most_marks))["depression"] >= 56
    tree = lxml.html.parse(next((tmp_path / "out").glob("*2027*.html")))
    assert head in tree.xpath("//thead//th/text()")
    marks = tree.xpath("//section[@class='sheet']//tbody//i")
    # The worked example quotes an evening's figure as the table has it.
    [example] = tree.xpath("//span[@class='figure'][1]")[:1]
    cells = {squeezed(cell.text_content()) for cell in tree.xpath("//section[@class='sheet']//td")}
    mark = "†" * head.endswith("†")  # With days down, the head's mark belongs to every figure.
    assert squeezed(example.text_content()) in {cell + mark for cell in cells}
    assert len(marks) <= most_marks and bool(marks) == bool(most_marks)
