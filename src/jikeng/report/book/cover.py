"""The cover: the project, the lines to sign, and a warning where the design does not pass."""

from collections.abc import Iterable, Sequence

from jikeng import __version__
from jikeng.checks.result import Result
from jikeng.report.document.blocks import Cover
from jikeng.report.summary import headline_of, override_lines, sentences, verdict_of_several
from jikeng.section.project import Project
from jikeng.words import Language, Text, say

ABOUT = ("name", "number", "client", "firm")
SIGNED = ("designer", "checker", "reviewer", "approver", "date")
# In characters.
LONGEST_ALARM = 260


def cover_of(results: Sequence[Result], mark: str, lang: Language) -> Cover:
    projects = [result.section.project for result in results]
    subject = results[0].section.title
    alarm = _alarm(results[0])
    if len(results) > 1:
        subject = say(Text("book.sections", count=len(results)), lang)
        alarm = verdict_of_several(results)
    is_well = all(result.passed and not result.relaxed for result in results)
    return cover_with(projects, subject, "" if is_well else say(alarm, lang), mark, lang)


def cover_with(projects: Sequence[Project], subject: str, alarm: str, mark: str, lang: Language) -> Cover:
    facts = Text("book.program", version=__version__), Text("book.fingerprint", fingerprint=mark)
    return Cover(
        _entry((project.name for project in projects), lang),
        say(Text("book.title"), lang),
        subject,
        alarm,
        _fields(projects, lang),
        tuple(say(fact, lang) for fact in facts),
    )


def _fields(projects: Sequence[Project], lang: Language) -> tuple[tuple[str, str], ...]:
    def standard(keys: Sequence[str]) -> list[tuple[str, str]]:
        labels = [say(Text(f"book.sign.{key}"), lang) for key in keys]
        entries = [_entry((getattr(project, key) for project in projects), lang) for key in keys]
        return list(zip(labels, entries, strict=True))

    own: dict[str, list[str]] = {}
    for project in projects:
        for field in project.cover:
            own.setdefault(field.label, []).append(field.value)
    further = [(label, _entry(values, lang)) for label, values in own.items()]
    # A name that is given heads the cover, and needs no line.
    about = ABOUT[1:] if any(project.name for project in projects) else ABOUT
    return (*standard(about), *further, *standard(SIGNED))


def _entry(values: Iterable[str], lang: Language) -> str:
    """Where the sections of one book differ, all are named."""
    different = [value for value in dict.fromkeys(values) if value]
    return say(Text("book.as_typed", text=different), lang)


def _alarm(result: Result) -> Text:
    """The cover names the laxer overrides where it has room. The conclusions always do."""
    named = sentences([headline_of(result), *override_lines(result, laxer=True)])
    if not result.relaxed or len(named.say("en")) <= LONGEST_ALARM:
        return named
    return sentences([headline_of(result), Text("book.overrides_inside")])
