import pytest

import fuzzy_osf as osf


def error_of(call, *arguments):
    with pytest.raises(osf.Error) as caught:
        call(*arguments)
    assert caught.value.hint
    return caught.value


def test_a_malformed_text_has_every_error_with_its_place():
    error = error_of(osf.Knowledge, "a < b.\r\nc < d (1.5).\r\ne < .")
    assert [(it.line, it.source_line) for it in error.diagnostics] == [
        (2, "c < d (1.5)."),
        (3, "e < ."),
    ]
    assert str(error).startswith("line 2, column 8: ")
    assert "\n    c < d (1.5).\n           ^\n" in str(error)


def test_a_malformed_term_has_its_place_in_that_argument(films):
    error = error_of(films.unify, "movie", "horror(star -> )")
    assert (error.line, error.column) == (1, 16)


def test_a_misspelt_name_gets_the_one_that_was_meant(films):
    for error in [
        error_of(films.degree, "slaser", "movie"),
        error_of(films.meet, "movie", "slaser"),
        error_of(films.unify, "movie", "movie(f -> slaser)"),
        error_of(films.solve, "X:slaser"),
        error_of(films.find, "slaser"),
        error_of(films.svg, "slaser"),
    ]:
        assert error.hint == "Did you mean `slasher`?"
        assert error.diagnostics[0].source_line[error.column - 1 :].startswith("slaser")
    assert "vertigo" in error_of(films.describe, "vertgo").hint
    assert "`goes`" in error_of(films.prove, "gos(ann, M)").hint
    assert "2 arguments" in error_of(films.prove, "goes(ann)").message


@pytest.mark.parametrize("term", ["", "a < b", "horror & thriller", "movie. movie", "find movie"])
def test_an_argument_cannot_change_the_query(films, term):
    error_of(films.unify, term, "movie")
    error_of(films.describe, term)


def test_a_clause_or_a_query_is_one(films):
    error_of(films.solve, "X:movie |= X:movie")
    error_of(films.imply, "X:movie % so", "X:movie")
    error_of(films.ask, "a < b.")
    error_of(films.ask, "movie. movie.")


def test_arithmetic_has_its_place_in_the_rule_or_in_the_goal():
    rules = osf.Knowledge("\nhalf(N, H) :- H is N // 0.")
    assert error_of(rules.prove, "half(1, H)").line == 2
    assert error_of(rules.prove, "H is N + 1").diagnostics[0].source_line == "?- H is N + 1."


def test_several_values_refuse_a_description():
    assert "several" in error_of(osf.Knowledge("a.f = {b, c}.").describe, "a").message


def test_a_slip_warns_at_the_line_of_the_caller(films):
    with pytest.warns(osf.DocumentWarning, match="capital") as caught:
        films.unify("Horror", "thriller")
    assert caught[0].filename == __file__
    with pytest.warns(osf.DocumentWarning, match="line 2"):
        assert osf.Knowledge("a < b.\nc & a.").warnings[0].line == 2


def test_wrong_types_and_texts_are_refused(films, tmp_path):
    for call, argument in [(osf.Knowledge, tmp_path), (films.unify, ["movie"]), (films.find, 1)]:
        with pytest.raises(TypeError):
            call(argument)
    assert error_of(osf.Knowledge, "a < b.\0").line is None
    assert "10,000" in error_of(films.unify, "movie(f -> " * 20_000).message
