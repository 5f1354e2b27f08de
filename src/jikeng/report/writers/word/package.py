"""The Word file around the blocks: settings, running heads, pictures and the font it carries."""

import hashlib
import uuid
from datetime import UTC, datetime
from functools import partial
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import docx
from docx.document import Document as WordFile
from docx.opc.constants import RELATIONSHIP_TYPE as RELATION
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.oxml.shape import CT_Inline
from docx.shared import Pt

from jikeng.report.document import page
from jikeng.report.document.blocks import Document, Picture, plain
from jikeng.report.writers import fonts
from jikeng.report.writers.word import body, front, office, styles
from jikeng.report.writers.word.body import TAB, field, paragraph, run
from jikeng.report.writers.word.styles import twips

_NAMESPACES = nsdecls("w", "m", "r")
# It holds the place of the chapters until the file is saved.
_BLOCKS = "<!--blocks-->"
_OBFUSCATED_FONT = "application/vnd.openxmlformats-officedocument.obfuscatedFont"
_SETTINGS = (
    '<w:zoom w:percent="100"/><w:embedTrueTypeFonts/><w:saveSubsetFonts/><w:hideSpellingErrors/>'
    '<w:hideGrammaticalErrors/><w:characterSpacingControl w:val="doNotCompress"/>'
    '<w:updateFields w:val="true"/><w:compat>'
    '<w:compatSetting w:name="compatibilityMode" w:val="15" '
    'w:uri="http://schemas.microsoft.com/office/word"/>'
    '</w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/><m:lMargin m:val="0"/>'
    '<m:rMargin m:val="0"/><m:defJc m:val="left"/></m:mathPr>'
)


def write(document: Document, own_styles: office.Styles | None = None) -> bytes:
    file = docx.Document()
    _fill(file.styles.element, styles.definitions(document.lang))
    if own_styles is not None:
        office.apply(own_styles, file)
    _fill(file.part.numbering_part.element, styles.numbering())
    _fill(file.settings.element, _SETTINGS)
    blocks = "".join(body.block_xml(block, partial(_drawing, file)) for block in document.blocks)
    opening = front.cover(document.cover) + front.contents(document) + paragraph("Gap", "", _section())
    content = opening + _BLOCKS + paragraph("Gap", "") + _section('<w:pgNumType w:start="1"/>')
    _fill(file.element.body, content)
    _running_heads(file, document)
    _carry_font(file, content + blocks + document.footer)
    _describe(file, document)
    file.save(saved := BytesIO())
    return _with_blocks(saved, blocks)


def _with_blocks(saved: BytesIO, blocks: str) -> bytes:
    """Puts them in as text. Parsed, those of a large pit would take gigabytes."""
    whole = BytesIO()
    with ZipFile(saved) as source, ZipFile(whole, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            content = source.read(name)
            if name == "word/document.xml":
                content = content.replace(_BLOCKS.encode(), blocks.encode())
            target.writestr(name, content)
    return whole.getvalue()


def _drawing(file: WordFile, picture: Picture) -> str:
    # python-docx would hash every earlier picture again for each new one.
    number = picture.caption.number
    name = f"image{number}.png"
    part = Part(PackURI(f"/word/media/{name}"), "image/png", picture.draw("png"), file.part.package)
    link = file.part.relate_to(part, RELATION.IMAGE)
    inline = CT_Inline.new_pic_inline(number, link, name, Pt(picture.width), Pt(picture.height))
    inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
    inline.docPr.set("descr", plain(picture.caption.text))
    return f"<w:drawing>{inline.xml}</w:drawing>"


def _fill(element: Any, content: str) -> None:
    element[:] = list(parse_xml(f"<w:body {_NAMESPACES}>{content}</w:body>"))


def _section(numbering: str = "") -> str:
    sides = {"top": page.TOP, "right": page.RIGHT, "bottom": page.BOTTOM, "left": page.LEFT}
    margins = (
        f'w:{side}="{twips(size)}"'
        for side, size in (sides | {"header": 36, "footer": 28, "gutter": 0}).items()
    )
    paper = f'<w:pgSz w:w="{twips(page.PAPER[0])}" w:h="{twips(page.PAPER[1])}"/>'
    return f"<w:sectPr>{paper}<w:pgMar {' '.join(margins)}/>{numbering}</w:sectPr>"


def _running_heads(file: WordFile, document: Document) -> None:
    section, cover = file.sections[-1], document.cover
    lines = (
        (section.header, paragraph("Header", run(document.running_head) + TAB + run(cover.title))),
        (section.footer, paragraph("Footer", run(document.footer) + TAB + field("PAGE", 1))),
    )
    for margin, line in lines:
        margin.is_linked_to_previous = False
        _fill(margin.part.element, line)


def _carry_font(file: WordFile, text: str) -> None:
    """Embeds the book's Chinese characters, to stand in for 宋体 and 黑体 where those are missing.

    Word finds a stand-in by its other name, and LibreOffice only under the missing font's own.
    """
    table = file.part.part_related_by(RELATION.FONT_TABLE)
    others = {styles.SONG: f"SimSun,{fonts.FAMILY}", styles.HEI: f"SimHei,{fonts.FAMILY}"}
    embedded = ""
    if font := fonts.carried(text):
        # ECMA-376 part 1, 17.8.1: the first 32 bytes are masked with the key, read backwards.
        key = uuid.UUID(bytes=hashlib.sha256(font).digest()[:16])
        masked = bytes(a ^ b for a, b in zip(font[:32], key.bytes[::-1] * 2, strict=True)) + font[32:]
        part = Part(PackURI("/word/fonts/font1.odttf"), _OBFUSCATED_FONT, masked, file.part.package)
        link = f'r:id="{table.relate_to(part, RELATION.FONT)}" w:fontKey="{{{str(key).upper()}}}"'
        embedded = f'<w:embedRegular {link} w:subsetted="1"/>'
        others[fonts.FAMILY] = styles.SONG
    entries = "".join(
        f'<w:font w:name="{name}"><w:altName w:val="{other}"/><w:charset w:val="86"/>{embedded}</w:font>'
        for name, other in others.items()
    )
    # python-docx keeps this part as bytes, and has no public way to change them.
    table._blob = f"<w:fonts {_NAMESPACES}>{entries}</w:fonts>".encode()


def _describe(file: WordFile, document: Document) -> None:
    """Replaces what python-docx's blank document says about itself."""
    properties = file.core_properties
    properties.title, properties.subject = document.cover.title, document.running_head
    properties.author, properties.comments = "", document.footer
    properties.created = properties.modified = datetime.now(UTC)
    for relations in (file.part.rels, file.part.package.rels):
        for key, relation in list(relations.items()):
            if relation.reltype.endswith(("/thumbnail", "/stylesWithEffects", "/customXml")):
                del relations[key]
