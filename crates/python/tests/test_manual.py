import doctest

import nbformat
from nbclient import NotebookClient

import fuzzy_osf as osf


def test_the_notebook_runs_and_draws(root):
    notebook = nbformat.read(root / "crates/python/examples/tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [it for it in outputs if it.get("name") == "stderr"]
    shown = [it.data for it in outputs if "data" in it]
    assert len([it for it in shown if "image/svg+xml" in it]) == 2
    assert "suspiria" in shown[-1]["text/plain"]


def test_the_examples_print_what_they_show(root, monkeypatch):
    monkeypatch.chdir(root / "tests/imports")
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    pages = [(root / it).read_text("utf-8") for it in ["README.md", "docs/python.md"]]
    for text in [osf.__doc__, *pages]:
        examples = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, "", "", 0)
        failed, tried = runner.run(examples)
        assert tried > 0 and failed == 0
