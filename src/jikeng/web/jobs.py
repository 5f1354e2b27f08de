"""Long work for the page: its progress while it runs, and its answer when it ends."""

import asyncio
import json
import threading
from collections.abc import AsyncIterator, Callable
from typing import Any

from fastapi.responses import StreamingResponse

from jikeng.errors import JikengError
from jikeng.web.faults import refusal_json
from jikeng.words import Language

# Seconds between two reports of progress.
_PULSE = 0.15


class Job:
    """What the work is given. Its methods fit the ``progress`` and ``cancelled`` of the studies."""

    def __init__(self) -> None:
        self.state = {"done": 0, "total": 0, "trials": 0}
        self.abandoned = threading.Event()

    def progress(self, done: int, total: int) -> None:
        self.state.update(done=done, total=total)

    def cancelled(self) -> bool:
        """True once nobody is reading. Each question counts as one trial."""
        self.state["trials"] += 1
        return self.abandoned.is_set()


Work = Callable[[Job], dict[str, Any]]


def streamed(work: Work, data: object, lang: Language) -> StreamingResponse:
    """Runs ``work`` in a thread, in the file's voice. ``data`` labels the faults of a refusal."""
    return StreamingResponse(_lines(work, data, lang), media_type="application/x-ndjson")


async def _lines(work: Work, data: object, lang: Language) -> AsyncIterator[str]:
    job = Job()

    def outcome() -> dict[str, Any]:
        try:
            return {"answer": work(job)}
        except JikengError as error:
            return {"refusal": refusal_json(error, data, lang)}

    running = asyncio.ensure_future(asyncio.to_thread(outcome))
    try:
        while not running.done():
            yield json.dumps({"progress": job.state}) + "\n"
            await asyncio.wait([running], timeout=_PULSE)
        yield json.dumps(running.result()) + "\n"
    finally:
        job.abandoned.set()
