"""Calculations off the event loop, which the page can watch and stop."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from starlette.requests import Request

from drivewright.sheet.progress import watching

Outcome = TypeVar("Outcome")
_LOOK_EVERY = 0.05  # seconds


class Stopped(Exception):
    """The job was stopped before it had anything to show."""


@dataclass
class Job:
    """A stopped search ends with its best so far. Of an abandoned job nobody wants anything."""

    done: int = 0
    total: int = 0
    stopped: bool = False
    abandoned: bool = False

    def watch(self, done: int, total: int) -> None:
        self.done, self.total = done, total
        if self.stopped or self.abandoned:
            raise KeyboardInterrupt

    def end_if_abandoned(self) -> None:
        if self.abandoned:
            raise Stopped

    def perform(self, work: Callable[[], Outcome]) -> Outcome:
        self.end_if_abandoned()
        try:
            with watching(self.watch):
                return work()
        except KeyboardInterrupt:
            raise Stopped from None


async def attend(request: Request, job: Job, work: Callable[[], Outcome]) -> Outcome:
    """Do the work in a thread, and abandon it when the browser hangs up or the server stops."""
    future = asyncio.ensure_future(asyncio.to_thread(job.perform, work))
    try:
        while not (await asyncio.wait([future], timeout=_LOOK_EVERY))[0]:
            job.abandoned |= await request.is_disconnected()
        return future.result()
    finally:
        job.abandoned = True
        future.cancel()
