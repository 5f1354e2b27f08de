"""Books for the tests, and ways to read them back."""

import re
import subprocess
import zipfile
from functools import cache
from io import BytesIO

import lxml.html
from calculator import OMML, WORD
from lxml import etree
from PIL import Image
from sections import shipped

from jikeng import check
from jikeng.report.book.chapters import compose
from jikeng.report.document.blocks import Banner, Calculation, Grid, Paragraph, Picture, plain
from jikeng.report.writers import html, pdf, word

NAMESPACES = {"w": WORD, "m": OMML}
WRITERS = {".docx": word, ".pdf": pdf, ".html": html}
# Those with no toe are for `classical` and `design`, and cannot be checked as they stand.


@cache
def result_of(name="anchored-piles"):
    return check(shipped(name))


def undrawn(results, lang="en", **options):
    """The book with blanks of the right size for its figures, which take most of the time."""
    Image.new("L", (2, 2), 220).save(png := BytesIO(), "png")
    blanks = {"png": png.getvalue(), "svg": b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="6"/>'}
    document = compose(results, lang, **options)
    blocks = [
        each._replace(draw=blanks.get) if isinstance(each, Picture) else each for each in document.blocks
    ]
    return document._replace(blocks=tuple(blocks))


def of_kind(document, kind):
    return [block for block in document.blocks if isinstance(block, kind)]


def cells(grid):
    return [[plain(cell.text) for cell in row] for row in grid.rows]


def captioned(document, start):
    return next(grid for grid in of_kind(document, Grid) if plain(grid.caption.text).startswith(start))


def said(document):
    """Each paragraph, banner, label of a step and row of a table."""
    lines = [plain(each.text) for each in of_kind(document, Paragraph | Banner)]
    lines += [
        plain(step.label) for each in of_kind(document, Calculation) for row in each.rows for step in row
    ]
    return lines + [" | ".join(row) for grid in of_kind(document, Grid) for row in cells(grid)]


def part_of(content, name="word/document.xml"):
    return etree.fromstring(zipfile.ZipFile(BytesIO(content)).read(name))


def find(element, path):
    return element.xpath(path, namespaces=NAMESPACES)


def pages_of(content):
    found = subprocess.run(["pdftotext", "-layout", "-", "-"], input=content, capture_output=True, check=True)
    return found.stdout.decode().split("\f")[:-1]


def text_of(content, ending):
    if ending == ".docx":
        return "".join(find(part_of(content), "//w:t/text()"))
    if ending == ".html":
        return lxml.html.fromstring(content).body.text_content()
    return "".join(pages_of(content))


def squeezed(text):
    return re.sub(r"\s", "", text)
