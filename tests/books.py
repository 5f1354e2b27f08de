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
from jikeng.report.document.blocks import Banner, Calculation, Grid, Heading, Paragraph, Picture, plain
from jikeng.report.summary import wall_named_for
from jikeng.report.writers import html, pdf, word
from jikeng.words import say, speaking

NAMESPACES = {"w": WORD, "m": OMML}
WRITERS = {".docx": word, ".pdf": pdf, ".html": html}


@cache
def result_of(name="anchored-piles", lang="en"):
    return check(shipped(name, lang))


def undrawn(results, lang="en", **options):
    """The book with blanks of the right size for its figures, which take most of the time."""
    return blanked(compose(results, lang, **options))


def blanked(document):
    Image.new("L", (2, 2), 220).save(png := BytesIO(), "png")
    blanks = {"png": png.getvalue(), "svg": b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="6"/>'}
    blocks = [
        each._replace(draw=blanks.get) if isinstance(each, Picture) else each for each in document.blocks
    ]
    return document._replace(blocks=tuple(blocks))


def as_in_book(words, result, lang="en"):
    """As ``said`` has it, where a symbol's subscript follows with no underscore."""
    with speaking("book"), wall_named_for([result]):
        return say(words, lang).replace("_", "").replace("\N{NO-BREAK SPACE}", " ")


def of_kind(document, kind):
    return [block for block in document.blocks if isinstance(block, kind)]


def chapter(document, title):
    """The document cut down to one chapter."""
    blocks = list(document.blocks)
    starts = [n for n, each in enumerate(blocks) if isinstance(each, Heading) and each.level == 1]
    start = next(n for n in starts if blocks[n].text == title)
    end = next((n for n in starts if n > start), None)
    return document._replace(blocks=tuple(blocks[start:end]))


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
    lines += [" | ".join(row) for grid in of_kind(document, Grid) for row in cells(grid)]
    return [line.replace("\N{NO-BREAK SPACE}", " ") for line in lines]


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
