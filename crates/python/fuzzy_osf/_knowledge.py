"""Declarations that are loaded once and then asked about."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, Literal, cast

from . import _display, _edges, _errors, _native
from ._answers import Answer, ClauseAnswer, DegreeAnswer, Rows, TermAnswer, answer
from ._errors import Diagnostic, Error

Term = str | TermAnswer
FilePath = str | PathLike[str]

# One more byte than any file may have, so that a larger one is refused without being read.
_MOST_BYTES = (256 << 20) + 1


@dataclass(frozen=True)
class Check:
    """Facts about the order. `pair` are two sorts without a unique meet, if it is no lattice."""

    sorts: int
    edges: int
    lattice: bool
    pair: tuple[str, str] | None
    reason: str | None


class Knowledge:
    """The declarations of an `.osf` text. It never changes, and threads may share it.

    A term is given as it is typed, as an earlier answer, or as a declared name without quotes. A
    sort that is not declared is an `Error`, though a document only warns of it.

    Attributes:
        warnings: What is probably not meant. It is also given as one `DocumentWarning`.
        notes: Sentences on how imported files were read, and on what was left out.
    """

    def __init__(self, text: str = "", *, similarity: bool = True) -> None:
        """Reads a text. Without `similarity`, its similarities add no edges."""
        self._load(text, similarity, file=None)

    def _load(self, text: str, similarity: bool, file: str | None) -> None:
        if not isinstance(text, str):
            raise TypeError("Knowledge takes a text; for a file, use Knowledge.read")
        with _errors.raising(file):
            self._loaded = _native.Declarations(text, similarity)
        listed = self._loaded.warnings()
        self.warnings: tuple[Diagnostic, ...] = ()
        self.notes: tuple[str, ...] = ()
        if listed != "[]":
            self.warnings = tuple(_errors.read(self.text, listed, file=file))
        _errors.warn(self.warnings)

    @classmethod
    def read(cls, path: FilePath) -> "Knowledge":
        """Reads an `.osf` file."""
        with _errors.raising(str(path)):
            text = _native.decode(_contents(path))
        knowledge = cls.__new__(cls)
        knowledge._load(text, similarity=True, file=str(path))
        return knowledge

    @classmethod
    def from_link(cls, link: str) -> "Knowledge":
        """Reads a permalink. Nothing is fetched: the link holds its document."""
        with _errors.raising():
            text, similarity = _native.open_link(link)
        return cls(text, similarity=similarity)

    @classmethod
    def from_edges(cls, edges: Iterable[Sequence[Any]]) -> "Knowledge":
        """Takes `(subsort, supersort)` or `(subsort, supersort, degree)`, or a data frame of those.

        A missing supersort is `top`, and a missing degree is 1. The line of an error is the number
        of its edge.
        """
        return cls(_native.edge_list(_edges.triples(edges)))

    @classmethod
    def from_files(
        cls,
        path: FilePath,
        *more: FilePath,
        data: bool = False,
        format: str | None = None,
        names: Literal["label", "iri"] = "label",
        language: str | None = None,
        encoding: str | None = None,
        sheet: str | int | None = None,
        separator: str | None = None,
        header: int | None = None,
        roles: Mapping[Any, str] | None = None,
        strict: bool = True,
    ) -> "Knowledge":
        """Imports tables, workbooks, outlines, JSON or ontologies, as `fuzzy-osf import` does.

        The choices are that command's flags, so sheets, lines and columns count from 1. Without
        `strict`, a malformed part of a file is a warning, if the rest can be trusted.
        """
        choices: dict[str, object] = {
            "data": data,
            "format": format,
            "names": names,
            "language": language,
            "encoding": encoding,
            "sheet": None if sheet is None else str(sheet),
            "separator": separator,
            "header": header,
            "roles": [(_column(column), role) for column, role in (roles or {}).items()],
        }
        files = [(str(it), _contents(it)) for it in (path, *more)]
        text, notes, readings = _native.import_files(files, choices)
        errors, warnings = [], []
        for name, content, listed in readings:
            errors += _errors.read(content, listed, "error", name)
            warnings += _errors.read(content, listed, "warning", name)
        if errors and (strict or not text):
            raise Error(errors)
        _errors.warn(errors + warnings)
        knowledge = cls(text)
        knowledge.warnings = (*errors, *warnings, *knowledge.warnings)
        knowledge.notes = tuple(notes)
        return knowledge

    @property
    def text(self) -> str:
        """The document. To declare more, load `knowledge.text + more`."""
        return self._loaded.text()

    @property
    def sorts(self) -> list[str]:
        """The names of the declared sorts, without `top` and `bot`."""
        return self._loaded.sorts()

    def degree(self, sub: str, sup: str) -> float:
        """How far one sort is a kind of another: the weakest edge of the best path."""
        with _errors.raising():
            return self._loaded.degree(sub, sup)

    def meet(self, left: str, right: str) -> list[str]:
        """The maximal common subsorts: one in a lattice, and none for `bot`."""
        with _errors.raising():
            return self._loaded.meet(left, right)

    def check(self) -> Check:
        """Counts the sorts and edges, and tells whether they form a lattice."""
        found = json.loads(self._loaded.check())
        pair = (found["pair"][0], found["pair"][1]) if "pair" in found else None
        return Check(found["sorts"], found["edges"], found["lattice"], pair, found.get("reason"))

    def normalize(self, term: Term) -> TermAnswer:
        """The normal form of a term, under the definitions."""
        return self.unify(term)

    def unify(self, *terms: Term) -> TermAnswer:
        """The most general term below all the given ones: `t1 & t2`."""
        return cast(TermAnswer, self._ask("unify", *terms))

    def subsume(self, sub: Term, sup: Term) -> DegreeAnswer:
        """How far `sub` is an instance of `sup`: `sub <= sup`."""
        return cast(DegreeAnswer, self._ask("subsume", sub, sup))

    def join(self, left: Term, right: Term) -> TermAnswer:
        """What two terms have in common."""
        return cast(TermAnswer, self._ask("join", left, right))

    def solve(self, clause: str) -> ClauseAnswer:
        """The normal form of a clause, such as `X:movie & X.director = Y`."""
        return cast(ClauseAnswer, self._ask("solve", clause))

    def imply(self, premise: str, conclusion: str) -> DegreeAnswer:
        """How far one clause implies another: `premise |= conclusion`."""
        return cast(DegreeAnswer, self._ask("imply", premise, conclusion))

    def find(self, term: Term, *more: Term, without: Term | Iterable[Term] = ()) -> Rows:
        """The objects that match the terms, as far as they match none of those `without`."""
        unwanted = [without] if isinstance(without, str | TermAnswer) else list(without)
        return cast(Rows, self._ask("find", term, *more, unwanted=unwanted))

    def approx(self, source: str, target: str) -> DegreeAnswer:
        """The greatest β of a morphism that takes one object to another."""
        return cast(DegreeAnswer, self._ask("approx", source, target))

    def describe(self, name: str) -> TermAnswer:
        """The term of an object."""
        return cast(TermAnswer, self._ask("describe", name))

    def prove(self, goal: str) -> Rows:
        """The answers to a goal by the facts and rules, such as `likes(ann, M)`."""
        return cast(Rows, self._ask("goal", goal))

    def ask(self, query: str) -> Answer:
        """The answer to any one query, as a document would have it."""
        return self._ask("written", query)

    def answers(self) -> list[Answer]:
        """The answers to the queries that the text itself has."""
        with _errors.raising():
            return [answer(*self._loaded.answer(it)) for it in range(self._loaded.counts()[2])]

    def svg(self, *around: str) -> str:
        """The sorts as SVG; of a large taxonomy, those `around` some."""
        with _errors.raising():
            return self._loaded.svg(list(around))

    def link(self, site: str = "") -> str:
        """A permalink that opens the text in the playground at the address `site`."""
        with _errors.raising():
            return _display.link(site, self._loaded.link())

    def _ask(self, kind: str, *parts: Term, unwanted: Sequence[Term] = ()) -> Answer:
        with _errors.raising():
            return answer(*self._loaded.ask(kind, _typed(parts), _typed(unwanted)))

    def __repr__(self) -> str:
        sorts, objects, _ = self._loaded.counts()
        return f"<Knowledge sorts={sorts} objects={objects}>"

    def _repr_svg_(self) -> str:
        return self.svg()

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_loaded": (self.text, self._loaded.similarity)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _loaded=_native.Declarations(*state["_loaded"]))


def quote(name: str) -> str:
    """Any name as it is written inside a term: `Pet animal` becomes `'Pet animal'`."""
    return _native.spell(name)


def _typed(terms: Iterable[Term]) -> list[str]:
    texts = [term.term if isinstance(term, TermAnswer) else term for term in terms]
    for text in texts:
        if not isinstance(text, str):
            raise TypeError(f"a term or a name is a str, and this is of type {type(text).__name__}")
    return texts


def _contents(path: FilePath) -> bytes:
    with Path(path).expanduser().open("rb") as file:
        return file.read(_MOST_BYTES)


def _column(column: object) -> str:
    return f"#{column}" if isinstance(column, int) else str(column)
