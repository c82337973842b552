from xml.etree import ElementTree

import pytest

import fuzzy_osf as osf


def words(svg):
    texts = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return ["".join(text.itertext()) for text in texts]


@pytest.mark.parametrize(
    "query",
    [
        "horror",
        "horror & thriller",
        "movie & person",
        "slasher <= thriller",
        "X:slasher |= X:thriller",
        "solve X:horror & X:thriller",
        "join slasher, thriller",
        "find thriller",
        "find actor",
        "approx halloween, vertigo",
        "describe halloween",
        "?- goes(ann, M)",
        "?- 1 < 0",
    ],
)
def test_every_answer_draws_each_of_its_views(films, query):
    answer = films.ask(query)
    assert answer._repr_svg_() == answer.svg(answer.views()[0])
    assert all(words(answer.svg(view)) for view in answer.views())


def test_a_picture_shows_the_answer(films):
    answer = films.unify("horror", "thriller")
    assert {"slasher", "0.5"} <= set(" ".join(words(answer.svg())).split())
    assert "slasher" not in " ".join(words(answer.svg("trace")))
    assert "slasher" in " ".join(words(answer.svg("trace", step=99)))
    assert answer.svg(form="rows") != answer.svg(form="graphs")
    assert "director" in words(films._repr_svg_())


@pytest.mark.parametrize("view", ["tree", "tnorms", "nothing"])
def test_a_missing_view_lists_those_that_there_are(films, view):
    with pytest.raises(ValueError, match="it has homomorphism, "):
        films.unify("horror", "thriller").svg(view)


def test_a_large_taxonomy_is_drawn_around_a_sort():
    large = osf.Knowledge.from_edges((f"s{it}", f"s{it // 3}") for it in range(1, 5000))
    assert "s4999" in words(large.svg("s4999"))


def test_names_stay_text():
    knowledge = osf.Knowledge("{'<script>$x$'} < '<b>&'.")
    for answer in [knowledge.normalize("'<b>&'"), knowledge.find("'<b>&'")]:
        html = answer._repr_html_()
        assert "<b>" not in html and "<script>" not in html and "$x$" not in html
        assert "&lt;" in html
        assert any("<" in text for text in words(answer.svg()))
