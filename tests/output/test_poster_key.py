"""The poster's key."""

from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.output.poster.key import Entry, PosterKey
from support.helpers import read_config, write_config


def test_the_key_has_room_for_its_tallest_entry(tmp_path):
    context = PageContext(Calculation(read_config(write_config(tmp_path))))
    short, tall = Entry("Short."), Entry("A long sentence of many words. " * 30)
    heights_pt = [
        PosterKey(context, own, 900).height_pt for own in ([short], [tall], [short, tall])
    ]
    assert heights_pt[0] < heights_pt[1] == heights_pt[2]
