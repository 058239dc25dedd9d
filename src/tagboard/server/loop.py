"""Reads requests until the input ends, and answers each on a thread of its own.

A request has ``id``, ``command``, ``language``, the command's details, and ``tables`` whenever they
have changed, with null for each that has not. It gets any number of ``progress`` lines and then one
reply. ``{"stop": id}`` hurries it.
"""

import gc
import json
import os
import sys
from collections.abc import Iterable
from threading import Event, Lock, Thread
from time import monotonic
from typing import BinaryIO

from tagboard.language import _, speaking
from tagboard.school.problem import BadInputError
from tagboard.search.watch import Progress, Watch
from tagboard.server.requests import HANDLERS, refused
from tagboard.server.state import Request, State
from tagboard.server.wire import Message

_SECONDS_BETWEEN_REPORTS = 0.2
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
"""Python's own 700 would spend a third of each check in looking for garbage."""


class Server:
    def __init__(self, output: BinaryIO) -> None:
        self._output, self._writing = output, Lock()
        self._stops: dict[int, Event] = {}

    def serve(self, lines: Iterable[bytes]) -> None:
        state = State({})
        for message in map(json.loads, lines):
            if "stop" in message:
                self._stops.get(message["stop"], Event()).set()
                continue
            if "tables" in message:
                sent = message["tables"].items()
                state = State({name: state.tables[name] if rows is None else rows for name, rows in sent})
            stop = self._stops[message["id"]] = Event()
            Thread(target=self._answer, args=(message, state, stop), daemon=True).start()

    def _answer(self, message: Message, state: State, stop: Event) -> None:
        reported = 0.0

        def report(progress: Progress) -> None:
            nonlocal reported
            if progress.done == 1 or monotonic() - reported > _SECONDS_BETWEEN_REPORTS:
                reported = monotonic()
                self._send({"id": message["id"], "progress": progress.done, "text": progress.sentence()})

        with speaking(message["language"]):
            try:
                reply = HANDLERS[message["command"]](Request(message, state, Watch(stop, report)))
            except BadInputError as error:
                reply = refused(error)
            except Exception as error:  # she must hear of it, or Calc would wait for ever
                text = _("Tagboard failed, and changed nothing. Please report this: {fault}")
                reply = {"error": text.format(fault=repr(error))}
        del self._stops[message["id"]]
        self._send({**reply, "id": message["id"]})

    def _send(self, message: Message) -> None:
        line = json.dumps(message, separators=(",", ":")).encode() + b"\n"
        with self._writing:
            self._output.write(line)
            self._output.flush()


def main() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    output, sys.stdout = sys.stdout.buffer, sys.stderr  # a library's stray print must not reach Calc
    Server(output).serve(sys.stdin.buffer)
    os._exit(0)  # nobody waits for a search that is still running
