"""A site report's strata and borehole logs, as a project's ``[[stratum]]`` and ``[[borehole]]`` entries."""

from jikeng.files.site_tables.contents import contents_of
from jikeng.files.site_tables.links import LINKS, expand, linked_files
from jikeng.files.site_tables.logs import Logs, read_logs
from jikeng.files.site_tables.strata import Strata, read_strata

__all__ = ["LINKS", "Logs", "Strata", "contents_of", "expand", "linked_files", "read_logs", "read_strata"]
