"""Lists of edges as researchers have them: tuples, data frames and the edges of a graph."""

import math
from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from typing import Any

from ._errors import Diagnostic, Error

_HINT = "An edge is (subsort, supersort) or (subsort, supersort, degree)."
_FRAME_HINT = "Choose the columns in that order, as in frame[['child', 'parent', 'weight']]."


def triples(edges: Iterable[Sequence[Any]]) -> list[tuple[str, str, float]]:
    """Each edge with two names and a degree."""
    hint = _HINT
    # A data frame iterates over its headings or its columns.
    frame: Any = edges
    if hasattr(frame, "itertuples"):
        edges, hint = frame.itertuples(index=False, name=None), f"{_HINT} {_FRAME_HINT}"
    elif hasattr(frame, "iter_rows"):
        edges, hint = frame.iter_rows(), f"{_HINT} {_FRAME_HINT}"
    found = []
    for number, edge in enumerate(edges, 1):
        try:
            found.append(_triple(edge))
        except (TypeError, ValueError) as fault:
            raise Error([Diagnostic(str(fault), hint, number, 1, repr(edge))]) from None
    return found


def _triple(edge: Sequence[Any]) -> tuple[str, str, float]:
    if isinstance(edge, str | bytes | Mapping | set) or not hasattr(edge, "__len__"):
        raise TypeError(f"this edge is of type {type(edge).__name__}, and no tuple")
    if len(edge) not in (2, 3):
        raise ValueError(f"an edge has 2 or 3 parts, and this has {len(edge)}")
    sub, sup, degree = (*edge, None)[:3]
    if _is_missing(sub):
        raise ValueError("this edge has no subsort")
    return (_name(sub), "top" if _is_missing(sup) else _name(sup), _degree(degree))


def _is_missing(value: object) -> bool:
    if isinstance(value, str):
        return not value
    if isinstance(value, Real):
        return math.isnan(value)
    # pandas has a missing value of its own.
    return value is None or type(value).__name__ == "NAType"


def _name(value: object) -> str:
    # A column of whole numbers with a gap in it holds floats.
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)


def _degree(value: Any) -> float:
    if _is_missing(value):
        return 1.0
    try:
        degree = float(str(value))
    except ValueError:
        degree = math.nan
    if not 0 < degree <= 1:
        raise ValueError(f"a degree is above 0 and at most 1, and this is {value!r}")
    return degree
