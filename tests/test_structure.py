"""What keeps the source easy to find one's way in. Import-linter and ruff hold the rest."""

import ast
from collections import Counter

from support.helpers import ROOT

SOURCES = sorted((ROOT / "almanac").rglob("*.py"))


def test_no_two_public_classes_share_a_name():
    trees = (ast.parse(path.read_bytes()) for path in SOURCES)
    names = Counter(n.name for tree in trees for n in tree.body if isinstance(n, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and name[0] != "_"] == []


def test_no_folder_is_a_grab_bag():
    counts = Counter(path.parent for path in SOURCES if path.name != "__init__.py")
    assert [folder.name for folder, count in counts.items() if count > 15] == []
