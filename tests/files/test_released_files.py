"""Files in each released format open whole. The files in ``released/`` are never edited."""

import tomllib
from pathlib import Path

import pytest

import jikeng

FILES = sorted((Path(__file__).parents[1] / "released").glob("format-*.toml"))


def assert_holds(table, written):
    for key, value in written.items():
        held = getattr(table, key)
        if isinstance(value, dict):
            assert_holds(held, value)
        elif isinstance(value, list) and isinstance(value[0], dict):
            for inner, entry in zip(held, value, strict=True):
                assert_holds(inner, entry)
        elif isinstance(value, int | float) and isinstance(held, int | float):
            assert held == value, key
        else:
            assert held is not None, key


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_key_is_read(path):
    assert_holds(jikeng.load(path), tomllib.loads(path.read_text(encoding="utf-8")))
