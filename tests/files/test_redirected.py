"""Section text on its way through ``>`` and ``>>``.

The shells are imitated. cmd.exe copies bytes. Windows PowerShell 5 decodes them by the console's code page,
and writes UTF-16.
"""

import codecs
import os
import subprocess
import sys
import tomllib

import pytest
from soil_tables import HEADINGS, as_text, read

import jikeng
from jikeng.files.redirected import decode_parts, encode_for_shell
from jikeng.files.templates import names, template

SECTION = 'format = 1\ntitle = "北侧剖面"\ngrade = 3\n[pit]\ndepth = 3\n[wall]\ntype = "generic"\nei = 2e5\n'
# The GBK of 砂 is valid UTF-8 too. GBK lacks ³, ö and 𡌶.
NAMES = ["砂", "淤泥质黏土 #2", "Löss 𡌶"]
TABLE = [HEADINGS, *([name, 5, 18, 10, 20] for name in NAMES)]


def through_cmd(text, code_page):
    return encode_for_shell(text, code_page, piped=False)


def through_powershell(text, code_page):
    decoded = encode_for_shell(text, code_page, piped=True).decode(code_page, "replace")
    return decoded.replace("\n", "\r\n").encode("utf-16-le")


@pytest.mark.parametrize("shell", [through_cmd, through_powershell])
@pytest.mark.parametrize("code_page", ["cp936", "cp437", "utf-8"])
@pytest.mark.parametrize("saved_as", ["utf-8", "utf-8-sig", "gbk", "utf-16"])
@pytest.mark.parametrize("lang", ["zh", "en"])
def test_layers_added_to_a_file_of_any_encoding_keep_their_names(shell, code_page, saved_as, lang):
    content = SECTION.encode(saved_as) + shell(read(TABLE).as_toml(lang), code_page)
    data = tomllib.loads(decode_parts(content, "pit.toml"))
    assert data["title"] == "北侧剖面"
    assert [layer["name"] for layer in data["soil"]] == NAMES


@pytest.mark.parametrize("code_page", ["cp936", "cp437", "cp1252", "utf-8"])
def test_every_template_keeps_its_values(code_page):
    for name in names():
        text = template(name, "zh")
        for content in (
            through_cmd(text, code_page),
            codecs.BOM_UTF16_LE + through_powershell(text, code_page),
        ):
            assert tomllib.loads(decode_parts(content, name)) == tomllib.loads(text)


@pytest.mark.parametrize("encoding", ["utf-8", "gb18030", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_file_that_was_saved_again_as_a_whole_reads_as_it_is(encoding):
    text = SECTION + read(TABLE).as_toml("zh")
    assert decode_parts(text.encode(encoding), "pit.toml") == text


def test_the_command_adds_gbk_to_a_gbk_file(tmp_path):
    table = tmp_path / "a.txt"
    table.write_text(as_text(TABLE), encoding="utf-8")
    pit = tmp_path / "pit.toml"
    pit.write_text(SECTION, encoding="gbk")
    with pit.open("ab") as file:
        command = [sys.executable, "-m", "jikeng", "soil", str(table), "--lang", "zh"]
        environment = os.environ | {"PYTHONIOENCODING": "gbk"}
        subprocess.run(command, stdout=file, stderr=subprocess.PIPE, env=environment, check=True)
    assert [soil.name for soil in jikeng.load(pit).soil] == NAMES
    text = pit.read_text(encoding="gbk")
    assert "淤泥质黏土" in text
    assert "?" not in text
