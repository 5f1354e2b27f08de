"""A short mark that ties a book to its input."""

import hashlib
import json

from jikeng.section.table import Table


def fingerprint(*tables: Table) -> str:
    """Of the values given, those read from a soil table included. Comments, layout and units do not count."""
    given = [table.model_dump(exclude_unset=True, warnings=False) for table in tables]
    digest = hashlib.sha256(json.dumps(given, sort_keys=True).encode()).hexdigest().upper()
    return "-".join(digest[start : start + 4] for start in range(0, 16, 4))
