"""Errors and warnings, each with its place and a hint."""

import inspect
import json
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from ._native import Fault

# The diagnostics that a message spells out, and the characters that it quotes around a place.
_SHOWN = 5
_CONTEXT = 50


@dataclass(frozen=True)
class Diagnostic:
    """A message about a place. Lines and columns count from 1, and are None without a place."""

    message: str
    hint: str
    line: int | None
    column: int | None
    source_line: str
    """The text of that line."""
    file: str | None = None

    def __str__(self) -> str:
        place = [] if self.file is None else [self.file]
        if self.line is not None:
            place.append(f"line {self.line}, column {self.column}")
        lines = [f"{', '.join(place)}: {self.message}" if place else self.message]
        if self.column is not None:
            start = max(0, self.column - 1 - _CONTEXT)
            quoted = self.source_line[start : self.column + _CONTEXT].replace("\t", " ")
            lines += [f"    {quoted}", " " * (3 + self.column - start) + "^"]
        return "\n".join([*lines, self.hint])


class Error(ValueError):
    """A text or a name cannot be read, or a query cannot be answered.

    A clash of sorts is no error: it is an answer. `message`, `hint`, `line` and `column` are those
    of the first of the `diagnostics`.
    """

    __module__ = "fuzzy_osf"

    def __init__(self, diagnostics: Sequence[Diagnostic]) -> None:
        super().__init__(tuple(diagnostics))
        self.diagnostics = tuple(diagnostics)
        self.message = diagnostics[0].message
        self.hint = diagnostics[0].hint
        self.line = diagnostics[0].line
        self.column = diagnostics[0].column

    def __str__(self) -> str:
        return _listed(self.diagnostics)


class DocumentWarning(UserWarning):
    """Something can be read, but is probably not what was meant."""

    __module__ = "fuzzy_osf"


def read(
    text: str, listed: str, severity: str = "warning", file: str | None = None
) -> list[Diagnostic]:
    """The diagnostics of one severity, from the JSON that lists them for a text."""
    found = [it for it in json.loads(listed) if it["severity"] == severity]
    lines = text.split("\n") if found else []
    diagnostics = []
    for it in found:
        if text:
            place = (it["line"], it["column"], lines[it["line"] - 1])
            diagnostics.append(Diagnostic(it["message"], it["hint"], *place, file))
        else:
            diagnostics.append(Diagnostic(it["message"], it["hint"], None, None, "", file))
    return diagnostics


@contextmanager
def raising(file: str | None = None) -> Iterator[None]:
    """Turns a fault of the native module into an `Error`."""
    try:
        yield
    except Fault as fault:
        text, listed = fault.args
        raise Error(read(text, listed, "error", file)) from None


def warn(diagnostics: Sequence[Diagnostic]) -> None:
    """Gives one warning for them all, at the first caller outside this package."""
    if not diagnostics:
        return
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(_listed(diagnostics), DocumentWarning, stacklevel=level)


def _listed(diagnostics: Sequence[Diagnostic]) -> str:
    parts = [str(it) for it in diagnostics[:_SHOWN]]
    if len(diagnostics) > _SHOWN:
        parts.append(f"… and {len(diagnostics) - _SHOWN} more")
    return "\n\n".join(parts)
