"""The answers to queries."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from . import _display, _errors
from ._native import Reply

Row = dict[str, Any]


@dataclass(frozen=True)
class Node:
    """A node of an OSF graph."""

    sort: tuple[str, ...]
    """One name, or the members of a disjunction."""
    features: Mapping[str, int]
    """The position of the node that each feature leads to."""


class Answer:
    """What every answer has. A notebook shows it with its reason and its picture.

    Attributes:
        kind: `normalize`, `unify`, `subsume`, `imply`, `solve`, `join`, `find`, `approx`,
            `describe` or `goal`.
        query: The query as a document would have it.
        outcome: The answer in a few words. The wording may change.
        reason: Why it is what it is. The wording may change.
        complete: False if the step limit or another has stopped the search.
    """

    def __init__(self, reply: Reply, result: Mapping[str, Any]) -> None:
        self._reply = reply
        self.kind: str = result["kind"]
        self.query: str = reply.source()
        self.outcome: str = result["outcome"]
        self.reason: str = result["reason"]
        self.complete: bool = result.get("complete", True)

    def views(self) -> list[str]:
        """The names of its pictures, the main one first."""
        return self._reply.views()

    def svg(
        self,
        view: str | None = None,
        *,
        step: int = 0,
        form: Literal["graphs", "rows"] | None = None,
    ) -> str:
        """One of its `views()` as SVG. The view `trace` shows the clause after `step` steps."""
        if step < 0:
            raise ValueError(f"step counts from 0, and cannot be {step}")
        picture = self._reply.svg(view, step, form)
        if picture is None:
            views = ", ".join(self.views())
            raise ValueError(f"this answer has no picture {view!r}; it has {views}")
        return picture

    def link(self, site: str = "") -> str:
        """A permalink that opens this answer in the playground at the address `site`."""
        with _errors.raising():
            return _display.link(site, self._reply.link())

    def _result(self) -> str:
        return ""

    def __str__(self) -> str:
        return f"{self._result()}\n{self.outcome}: {self.reason}".lstrip()

    def __repr__(self) -> str:
        parts = filter(None, [_display.shortened(self._result()), self.outcome])
        return f"<{type(self).__name__} {', '.join(parts)}>"

    def _repr_svg_(self) -> str:
        return self.svg()

    def _repr_html_(self) -> str:
        words = _display.sentence(self._result(), self.outcome, self.reason)
        return words + _display.picture(self.svg())


class TermAnswer(Answer):
    """A normal form, a unifier, a join or a description. It is false where it is inconsistent.

    Attributes:
        consistent: False where the result is `bot`.
        term: The result as it is typed, with a tag only where it is shared.
        degree: The least of `degrees`. As in the paper it is 1 for `bot`, so test `consistent`.
        degrees: The degree against each of the given terms; none for a description.
        graph: The nodes, the root first; none for `bot`.
    """

    def __init__(self, reply: Reply, result: Mapping[str, Any]) -> None:
        super().__init__(reply, result)
        self.consistent: bool = result["consistent"]
        self.term: str = result["term"]
        self.degree: float = float(result["degree"])
        self.degrees: tuple[float, ...] = tuple(map(float, result.get("degrees", ())))
        nodes = result["graph"] or ()
        self.graph: tuple[Node, ...] = tuple(
            Node(tuple(it["sort"]), it["features"]) for it in nodes
        )

    def __bool__(self) -> bool:
        return self.consistent

    def _result(self) -> str:
        return self.term


class ClauseAnswer(Answer):
    """The normal form of a clause. It is false where it is inconsistent.

    Attributes:
        consistent: False where the clause has no solution.
        clause: The constraints of the normal form, equalities too.
        degree: How far the final sorts lie below the written ones; 1 where it is inconsistent.
    """

    def __init__(self, reply: Reply, result: Mapping[str, Any]) -> None:
        super().__init__(reply, result)
        self.consistent: bool = result["consistent"]
        self.clause: tuple[str, ...] = tuple(result["clause"])
        self.degree: float = float(result["degree"])

    def __bool__(self) -> bool:
        return self.consistent

    def _result(self) -> str:
        return " & ".join(self.clause)


class DegreeAnswer(Answer):
    """A subsumption, an implication or an approximation. It is false where its degree is 0.

    Attributes:
        degree: How far it holds.
        equivalent: Whether each term subsumes the other fully; None for the other kinds.
    """

    def __init__(self, reply: Reply, result: Mapping[str, Any]) -> None:
        super().__init__(reply, result)
        self.degree: float = float(result["degree"])
        self.equivalent: bool | None = result.get("equivalent")

    def __bool__(self) -> bool:
        return self.degree > 0


class Rows(Answer):
    """The rows of a `find` or the answers to a goal, best first. `pandas.DataFrame` takes it.

    Attributes:
        columns: `object` for a `find`, then the query's named tags, then `degree`.
        rows: A dictionary for each row. Names and strings have no quotes, numbers are numbers,
            and any other term is as it is typed.
    """

    def __init__(
        self, reply: Reply, result: Mapping[str, Any], columns: list[str], rows: list[Row]
    ) -> None:
        super().__init__(reply, result)
        self.columns = columns
        self.rows = rows

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __getitem__(self, position: int) -> Row:
        return self.rows[position]

    def _repr_html_(self) -> str:
        words = _display.sentence("", self.outcome, self.reason)
        return words + _display.table(self.columns, self.rows) + _display.picture(self.svg())


def answer(reply: Reply, data: str, table: tuple[list[str], list[Row]] | None) -> Answer:
    """The answer of the class that suits what the native module has found."""
    _errors.warn(_errors.read(reply.source(), reply.warnings()))
    result = json.loads(data)
    if table is not None:
        return Rows(reply, result, *table)
    if "term" in result:
        return TermAnswer(reply, result)
    if "clause" in result:
        return ClauseAnswer(reply, result)
    return DegreeAnswer(reply, result)
