from itertools import pairwise

import pandas
import pytest

import fuzzy_osf as osf


def test_edges_with_any_names():
    names = ["Pet animal", "it's", "a < b. c", "42", "find", "use", "feature", "%", "猫"]
    knowledge = osf.Knowledge.from_edges([(sub, sup, 0.00001) for sub, sup in pairwise(names)])
    assert knowledge.sorts == names
    assert knowledge.degree(names[0], names[-1]) == 0.00001
    assert knowledge.degree("42", "find") == 0.00001


@pytest.mark.parametrize("convert", [lambda it: it, pandas.DataFrame.convert_dtypes])
def test_a_data_frame_with_gaps(convert):
    frame = pandas.DataFrame({"id": [1, 2, 3], "parent": [None, 1, 2], "d": [None, None, 0.5]})
    knowledge = osf.Knowledge.from_edges(convert(frame))
    assert sorted(knowledge.sorts) == ["1", "2", "3"]
    assert (knowledge.degree("2", "1"), knowledge.degree("3", "1")) == (1, 0.5)


@pytest.mark.parametrize(
    "edge",
    ["ab", ("a",), ("a", "b", 2), ("a", "b", 0), ("a", "b", "much"), (None, "b"), ("y", "x"), 7],
)
def test_a_wrong_edge_is_named_by_its_number(edge):
    with pytest.raises(osf.Error) as caught:
        osf.Knowledge.from_edges([("x", "y"), edge])
    assert caught.value.line == 2


def test_a_table_and_a_knowledge_graph(root, tmp_path):
    table = tmp_path / "pets.csv"
    table.write_bytes("pét;cat;0,9\r\n".encode("utf-16"))
    pets = osf.Knowledge.from_files(table, roles={1: "parent"})
    assert pets.degree("cat", "pét") == 0.9
    assert "1 edge" in " ".join(pets.notes)
    school = osf.Knowledge.from_files(root / "tests/imports/school.ttl", data=True)
    assert len(school.find("'Student'")) > 0


def test_a_fault_of_a_file_names_it_and_the_argument(tmp_path):
    table = tmp_path / "pets.csv"
    table.write_text("child,parent,degree\ncat,pet,0.9\ndog,pet,much\n")
    with pytest.raises(osf.Error, match=r"pets\.csv, line 3"):
        osf.Knowledge.from_files(table)
    with pytest.warns(osf.DocumentWarning, match="line 3"):
        assert "cat" in osf.Knowledge.from_files(table, strict=False).sorts
    (tmp_path / "words.txt").write_text("Some words.")
    with pytest.raises(osf.Error, match="`format=`"):
        osf.Knowledge.from_files(tmp_path / "words.txt")
    with pytest.raises(ValueError, match="turtle"):
        osf.Knowledge.from_files(table, format="doc")
    with pytest.raises(FileNotFoundError):
        osf.Knowledge.from_files(tmp_path / "none.csv")


def test_an_error_in_a_document_names_its_file(tmp_path):
    (tmp_path / "a.osf").write_bytes("a < b.\r\nc <".encode("utf-16"))
    with pytest.raises(osf.Error, match=r"a\.osf, line 2"):
        osf.Knowledge.read(tmp_path / "a.osf")


@pytest.mark.parametrize("text", ["a < b (0.5).", "a < b (0.5) % no full stop", "a < b (0.5). b."])
def test_a_link_holds_the_declarations_and_the_query(text):
    knowledge = osf.Knowledge(text)
    assert osf.Knowledge.from_link(knowledge.link()).text == text
    link = knowledge.subsume("a.", "b % why").link("https://example.org/osf/#old")
    assert link.startswith("https://example.org/osf/#v1.")
    last = osf.Knowledge.from_link(link).answers()[-1]
    assert (last.query, last.degree) == ("a <= b.", 0.5)


def test_a_link_keeps_similarity_off_and_tells_of_damage():
    link = osf.Knowledge("c < a. a ~ b (0.5).", similarity=False).link()
    assert osf.Knowledge.from_link(link).degree("c", "b") == 0
    with pytest.raises(osf.Error, match="damaged"):
        osf.Knowledge.from_link(link[:-5])
