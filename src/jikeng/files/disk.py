"""Bytes from and to the disk: size limits, encodings, and writes that cannot leave half a file."""

import codecs
import contextlib
import os
import shutil
from pathlib import Path

from jikeng.errors import Fault, InputError
from jikeng.words import Text

MEGABYTE = 1 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _refusal(name: object, key: str, **blanks: object) -> InputError:
    return InputError([Fault(str(name), Text(f"error.{key}", **blanks), Text(f"error.{key}_mend"))])


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise _refusal(path, "no_file") from None
    except OSError as error:
        raise _refusal(path, "unreadable", reason=error.strerror) from None
    if len(content) > limit:
        raise _refusal(path, "too_large", limit=limit / MEGABYTE)
    return content


def decode(content: bytes, name: str) -> str:
    """Text as Windows editors save it, with its line ends made ``\\n``."""
    encodings = [encoding for mark, encoding in _MARKS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content:
        # UTF-16 with no mark: the zero bytes of ASCII characters give away the byte order.
        encodings = ["utf-16-le" if content[1::2].count(0) >= content[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "gb18030"]:
        with contextlib.suppress(UnicodeDecodeError):
            text = content.decode(encoding)
            if "\0" not in text:
                return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise _refusal(name, "not_text")


def make_folder(path: Path) -> None:
    try:
        path.mkdir(exist_ok=True)
    except OSError as error:
        raise _refusal(path, "unwritable", reason=error.strerror) from None


def write_atomically(path: Path, content: bytes) -> None:
    """Replace the file whole, or leave it as it was."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".jikeng-{os.urandom(6).hex()}.part"
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _refusal(path, "unwritable", reason=error.strerror) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
