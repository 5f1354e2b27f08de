"""Which parts of LibreOffice and Poppler this machine has. Linux installs each part by itself."""

import shutil
from pathlib import Path

import pytest


def needs_tools(*names):
    missing = [name for name in names if not shutil.which(name)]
    return pytest.mark.skipif(bool(missing), reason=f"needs {', '.join(missing)}")


def needs_office(*parts):
    """The parts are "writer", "math" and "calc"."""
    soffice = shutil.which("soffice")
    programs = Path(soffice).resolve().parent.iterdir() if soffice else ()
    installed = {program.stem for program in programs}
    missing = [part.title() for part in parts if f"s{part}" not in installed]
    return pytest.mark.skipif(bool(missing), reason=f"needs LibreOffice {', '.join(missing)}")
