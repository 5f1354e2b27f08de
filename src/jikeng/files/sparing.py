"""Keeps an output from replacing a file that the user still needs."""

import contextlib
from collections.abc import Iterable
from pathlib import Path

from jikeng.errors import Fault, InputError
from jikeng.files.section_file import is_project, parse, read_text, table_named, table_path
from jikeng.words import Text

# A section file has at least one of these keys.
_SECTION_KEYS = {"format", "pit", "wall", "soil", "soil_table"}
# The tables that jikeng reads, and the books, drawings and figures that it writes.
_OTHER_ENDINGS = {
    *(".xlsx", ".xlsm", ".xls", ".et", ".ods", ".csv", ".docx", ".doc"),
    *(".pdf", ".html", ".dxf", ".dwg", ".png", ".svg"),
}


def soil_tables_of(section_files: Iterable[Path]) -> list[Path]:
    """The soil tables that these files point at, and all the files that a project names."""
    tables: list[Path] = []
    for path in section_files:
        # A pipe cannot be read twice. What is wrong with a file is for its reader to say.
        with contextlib.suppress(InputError, OSError):
            data = parse(read_text(path)) if path.is_file() else {}
            name = table_named(data)
            if is_project(data):
                from jikeng.files.project_file import inputs_named

                tables += inputs_named(data, path.parent)
            elif isinstance(name, str):
                tables.append(table_path(path.parent, name))
    return tables


def spare(inputs: Iterable[Path], output: Path | None) -> None:
    """Refuses an output that is one of the inputs, by whatever link, spelling or case it is named."""
    if output is not None and any(_is_same(output, path) for path in inputs):
        raise InputError([Fault(str(output), Text("error.is_input"), Text("error.is_input_mend"))])


def spare_sections(section_files: Iterable[Path], output: Path | None) -> None:
    """Refuses an output that is one of the section files, or the soil table of one."""
    if output is not None:
        paths = list(section_files)
        spare([*paths, *soil_tables_of(paths)], output)


def spare_other_kinds(output: Path | None) -> None:
    """Refuses to write a section under the name, or over the content, of another kind of file."""
    if output is None:
        return
    if output.suffix.lower() in _OTHER_ENDINGS or _holds_something_else(output):
        raise InputError([Fault(str(output), Text("error.not_section"), Text("error.not_section_mend"))])


def _is_same(one: Path, other: Path) -> bool:
    try:
        # Writing follows the links and drops each "..", even after a folder that does not exist.
        return one.resolve().samefile(other)
    except (OSError, ValueError, RuntimeError):
        return False


def _holds_something_else(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        text = read_text(path)
    except InputError:
        return True
    try:
        data = parse(text)
    except InputError:
        # It may be a section with a slip in it.
        return path.resolve().suffix.lower() != ".toml"
    return bool(data) and not _SECTION_KEYS.intersection(data)
