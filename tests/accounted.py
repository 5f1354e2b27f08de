"""Ways to read what a result says of the checks that it did not make, and of what it assumed."""

from families import checked


def skipped(data, check_id):
    """The key of the reason why a check does not apply at all. None where it is made."""
    return next((each.reason.key for each in checked(data).not_applied if each.id == check_id), None)


def assumed(data, key):
    """The blanks of each assumption that has this key in the catalogue of words."""
    return [text.blanks for text in checked(data).assumptions if text.key == key]


def noted(data, topic):
    """The warnings and assumptions of one topic, by the rest of their keys."""
    keys = [note.text.key for note in checked(data).notes]
    return {key.removeprefix(f"{topic}.") for key in keys if key.startswith(f"{topic}.")}


def left_out(data, title):
    """The stages and the reason's key, wherever a check with this title is made only in part."""
    parts = assumed(data, "verdict.not_in_stages") + assumed(data, "verdict.not_in_part")
    return [
        (list(part.get("stages", [])), part["reason"].key) for part in parts if part["title"].key == title
    ]


def without(table, *keys):
    return {key: value for key, value in table.items() if key not in keys}
