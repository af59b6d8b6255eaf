"""Every word that the code asks for is in the words files."""

import ast
import re

from almanac.book.wording.word_files import shipped_entries
from support.helpers import ROOT

FILES = [path.stem for path in (ROOT / "templates/words").glob("*.yaml")]
KEYS = {key for name in FILES for key in shipped_entries(name)}


def patterns(node):
    """What an expression may give, with `.+` for each part that is known only when it runs."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return [re.escape(node.value)]
    if isinstance(node, ast.JoinedStr):
        return ["".join((patterns(part) or [".+"])[0] for part in node.values)]
    if isinstance(node, ast.IfExp):
        return patterns(node.body) + patterns(node.orelse)
    return []


def asked_for(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and node.args:
            is_of_a_section = isinstance(node.func, ast.Call)  # As in words.of("chart")("key").
            called = ast.unparse(node.func.func if is_of_a_section else node.func)
            if re.search(r"words(\.of)?$" if is_of_a_section else "words$", called):
                yield from patterns(node.args[0])
        elif isinstance(node, ast.Constant) and re.fullmatch(r"tonight(\.\w+){2}", str(node.value)):
            yield re.escape(node.value)


def test_every_key_in_the_source_has_its_words():
    trees = (ast.parse(path.read_bytes()) for path in (ROOT / "almanac").rglob("*.py"))
    asked = {pattern for tree in trees for pattern in asked_for(tree)}
    assert len(asked) > 200
    assert [each for each in asked if not any(re.fullmatch(each, key) for key in KEYS)] == []
