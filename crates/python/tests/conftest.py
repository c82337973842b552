from pathlib import Path

import pytest

import fuzzy_osf as osf

FILMS = """
horror, thriller < movie. slasher < horror, thriller (0.5). actor, director < person.
{vertigo} < thriller. {halloween} < slasher. {0.7/alien} < horror.
{hitchcock, carpenter} < director.
vertigo.by = hitchcock. halloween.by = carpenter.
vertigo.year = 1958. vertigo.title = "Vertigo, or ""Dizzy""\". vertigo.score = 8.3.
likes(ann, thriller). showing(halloween). showing(vertigo).
goes(P, M) :- likes(P, M), showing(M).
"""


@pytest.fixture
def films():
    return osf.Knowledge(FILMS)


@pytest.fixture
def root():
    return Path(__file__).parents[3]
