"""Fuzzy order-sorted feature (OSF) logic: load declarations once, then ask about them.

>>> import fuzzy_osf as osf
>>> films = osf.Knowledge("slasher < horror, thriller (0.5).")
>>> answer = films.unify("horror", "thriller")
>>> answer.term, answer.degree
('slasher', 0.5)

The logic is that of Milanese and Pasi, "Fuzzy order-sorted feature logic", Fuzzy Sets and
Systems 477 (2024) 108800.
"""

from ._answers import Answer, ClauseAnswer, DegreeAnswer, Node, Rows, TermAnswer
from ._errors import Diagnostic, DocumentWarning, Error
from ._knowledge import Check, Knowledge, quote
from ._native import VERSION

__version__: str = VERSION

__all__ = [
    "Answer",
    "Check",
    "ClauseAnswer",
    "DegreeAnswer",
    "Diagnostic",
    "DocumentWarning",
    "Error",
    "Knowledge",
    "Node",
    "Rows",
    "TermAnswer",
    "quote",
]
