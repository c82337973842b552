import json
import pickle

import pandas
import pytest

import fuzzy_osf as osf


def test_the_first_example():
    films = osf.Knowledge("slasher < horror, thriller (0.5).")
    answer = films.unify("horror", "thriller")
    assert (str(answer.term), answer.degree, answer.degrees) == ("slasher", 0.5, (1.0, 0.5))
    assert films.degree("slasher", "thriller") == 0.5
    assert films.meet("horror", "thriller") == ["slasher"]
    assert films.sorts == ["slasher", "horror", "thriller"]


def test_a_unifier_has_its_graph_and_can_be_asked_about(films):
    both = films.unify("thriller(star -> X:person, by -> X)", "horror(star -> actor)")
    assert both.graph == (osf.Node(("slasher",), {"by": 1, "star": 1}), osf.Node(("actor",), {}))
    assert films.subsume(both, "thriller(by -> person)").degree == 0.5
    assert films.subsume(both, both).equivalent
    assert not films.subsume("movie", both)


def test_a_clash_is_an_answer_that_is_false(films):
    clash = films.unify("movie", "person")
    assert (bool(clash), clash.term, clash.graph) == (False, "bot", ())
    assert "movie" in clash.reason and "person" in clash.reason


def test_clauses_joins_and_objects(films):
    solved = films.solve("X:horror & X = Y & Y:thriller")
    assert solved.degree == 0.5 and any(it.endswith(":slasher") for it in solved.clause)
    assert not films.solve("X:movie & X:person")
    assert films.imply("X:slasher.", "X:thriller").degree == 0.5
    common = films.join("slasher(by -> actor)", "thriller(by -> director)")
    assert (common.term, common.degree) == ("thriller(by -> person)", 0.5)
    assert films.describe("hitchcock").term.startswith("director")
    assert films.approx("hitchcock", "carpenter").degree == 1
    assert films.approx("hitchcock", "alien").degree == 0


def test_an_imported_name_is_a_term_as_it_is_and_is_quoted_inside_one():
    edges = [("Piano", "Keyboard"), ("Piano", "bank (b1)", 0.6), ("Piano", "42", 0.3)]
    imported = osf.Knowledge(osf.Knowledge.from_edges(edges).text + "{'7'} < 'Piano'.")
    both = imported.unify("Keyboard", "bank (b1)")
    assert (both.term, both.degree) == ("'Piano'", 0.6)
    assert imported.subsume(both, "42").degree == 0.3
    assert imported.describe("7").term == "'Piano'"
    assert (
        imported.subsume("top(f -> 'Piano')", f"top(f -> {osf.quote('bank (b1)')})").degree == 0.6
    )


def test_a_term_with_positions_is_no_fact(films):
    assert films.normalize("movie(actor, person)").term == "movie(actor, person)"


def test_rows_go_into_a_data_frame(films):
    found = films.find("thriller(by -> D:director)")
    expected = {"object": ["vertigo", "halloween"], "D": ["hitchcock", "carpenter"]}
    for frame in [pandas.DataFrame(found), pandas.DataFrame(found.rows)]:
        assert frame.to_dict("list") == {**expected, "degree": [1.0, 0.5]}
    assert found.complete and len(found) == 2 and found[1]["D"] == "carpenter"
    nothing = films.find("actor")
    assert not nothing and nothing.columns == ["object", "degree"]


def test_cells_keep_their_types(films):
    row = films.find("vertigo(year -> Y, title -> T, score -> S)")[0]
    assert [row[tag] for tag in "YTS"] == [1958, 'Vertigo, or "Dizzy"', 8.3]
    assert type(row["Y"]) is int
    assert osf.Knowledge("{'42', 'a b'} < s.").find("s").rows == [
        {"object": "42", "degree": 1.0},
        {"object": "a b", "degree": 1.0},
    ]
    cells = films.prove("""N is 2 - 5, L = ["a", "b"], S = "a", Q = 'Zed'""")[0]
    assert cells == {"N": -3, "L": '["a", "b"]', "S": "a", "Q": "Zed", "degree": 1.0}


def test_negation_caps_a_degree(films):
    found = films.find("movie", without="horror")
    assert [(it["object"], it["degree"]) for it in found] == [("vertigo", 1), ("alien", 0.3)]


@pytest.mark.parametrize("goal", ["goes(ann, M)", "?- goes(ann, M).", "goes(ann, M) % why"])
def test_a_goal_is_ranked(films, goal):
    answers = films.prove(goal)
    assert answers.rows == [{"M": "vertigo", "degree": 1}, {"M": "halloween", "degree": 0.5}]
    assert answers.query == "?- goes(ann, M)."


def test_a_search_says_when_it_was_stopped():
    endless = osf.Knowledge("use steps 100. nat(z). nat(s(N)) :- nat(N).").prove("nat(N)")
    assert len(endless) > 1 and not endless.complete


def test_every_kind_agrees_with_the_frozen_results_of_the_command(root):
    folder = root / "tests/version1"
    with pytest.warns(osf.DocumentWarning):
        knowledge = osf.Knowledge.read(folder / "everything.osf")
    frozen = json.loads((folder / "run.json").read_text("utf-8"))["results"]
    for answer, result in zip(knowledge.answers(), frozen, strict=True):
        for key in {"kind", "term", "degree", "consistent"} & result.keys() & vars(answer).keys():
            assert getattr(answer, key) == result[key], answer.query
        if isinstance(answer, osf.Rows):
            listed = result.get("objects") or result.get("answers") or []
            assert [it["degree"] for it in answer] == [it["degree"] for it in listed]


def test_any_query_can_be_asked_as_it_is_written(films):
    kinds = {"horror & thriller": "unify", "horror <= movie.": "subsume", "find movie": "find"}
    assert {query: films.ask(query).kind for query in kinds} == kinds


def test_check_names_a_pair():
    check = osf.Knowledge("cat, dog < pet, hunter.").check()
    assert (check.sorts, check.edges, check.lattice) == (4, 4, False)
    assert set(check.pair) == {"pet", "hunter"}


def test_knowledge_and_errors_go_to_other_processes(films):
    assert pickle.loads(pickle.dumps(films)).degree("slasher", "thriller") == 0.5
    with pytest.raises(osf.Error) as caught:
        films.unify("horror(")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
