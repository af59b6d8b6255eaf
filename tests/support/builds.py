"""Small books, built through the command."""

from support.helpers import run, write_config

SMALL = {"sections": ["depression"]}


def snapshot(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def build(config, out, *options, formats="csv,html", status=0):
    return run(
        "build", config, "-o", out, "--format", formats, "--jobs", 1, *options, status=status
    )


def overridden(folder, name, text):
    (folder / "look").mkdir(exist_ok=True)
    (folder / "look" / name).write_text(text)
    return write_config(folder, book=SMALL | {"templates": "look"})
