//! Exported files are well formed, whatever the names. `UPDATE=1` rewrites the snapshots.

use fuzzy_osf_document::Options;
use fuzzy_osf_document::view::{
    Explanation, Focus, LatticeFocus, Session, TranscriptEntry, View, formula,
};
use fuzzy_osf_figure::{self as figure, Form, Layouts, Role, Scene, Shape, latex};
use proptest::prelude::*;

use crate::{laid_out, seeded};

const CYCLE: &str = "c < a (0.5), b. X:a(f -> X) & b(g -> c).";

fn explain(text: &str, view: View, step: usize) -> Explanation<Scene> {
    let focus = Focus {
        view: Some(view),
        step,
        wants_transcript: true,
        ..Focus::default()
    };
    let shown = Session::new(text.into(), Options::default())
        .explain(0, &focus)
        .unwrap();
    shown.map(|drawing, _| laid_out(&drawing))
}

fn scene(text: &str, view: View) -> Scene {
    explain(text, view, 0).figure().unwrap().clone()
}

fn sorts(text: &str, lattice_focus: &LatticeFocus) -> Scene {
    let session = Session::new(text.into(), Options::default());
    laid_out(&session.lattice(lattice_focus, &[]).drawing)
}

fn transcript(text: &str) -> Vec<TranscriptEntry> {
    explain(text, View::Trace, 0)
        .trace
        .unwrap()
        .unwrap()
        .0
        .transcript
        .unwrap()
}

/// Each text of a well-formed SVG.
fn texts(svg: &str) -> Vec<String> {
    let tree = roxmltree::Document::parse(svg).unwrap();
    let names = ["svg", "title", "desc", "g", "rect", "path", "text", "tspan"];
    for element in tree.descendants().filter(|node| node.is_element()) {
        assert!(names.contains(&element.tag_name().name()), "{element:?}");
        assert!(!element.has_attribute("style") && !element.has_attribute("class"));
    }
    let lines = tree.descendants().filter(|node| node.has_tag_name("text"));
    lines
        .map(|line| line.children().filter_map(|span| span.text()).collect())
        .collect()
}

fn body(tex: &str) -> &str {
    tex.split_once("% ---- paste from here\n")
        .unwrap()
        .1
        .split_once("% ---- to here")
        .unwrap()
        .0
}

/// Groups and formulas close, and nothing would break a beamer frame or hide the rest of a line.
fn assert_pasteable(tex: &str) {
    let body = body(tex);
    assert!(!body.contains("\n\n") && !body.contains(|c: char| c.is_control() && c != '\n'));
    let (mut depth, mut dollars, mut rest) = (0usize, 0, body.chars());
    while let Some(character) = rest.next() {
        match character {
            '\\' => drop(rest.next()),
            '{' => depth += 1,
            '}' => depth = depth.checked_sub(1).expect("a group is open"),
            '$' => dollars += 1,
            '%' => assert_eq!(rest.next(), Some('\n'), "{body}"),
            _ => assert!(!"#^_".contains(character), "{character} in {body}"),
        }
    }
    assert_eq!((depth, dollars % 2), (0, 0), "{body}");
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_name_stays_text(
        name in r"x([ -~]|[\\{}%$&<>#^_]|\PC){1,12}",
        string in r"[\x00-\x09\x0E-\x1F\x7F-\xA0\u{FFFE}a]{1,4}",
    ) {
        let name = format!("'{}'", name.replace('\'', "''"));
        let text = format!("c < {name} (0.5). X:{name}({name} -> X, s -> \"{string}\") & c.");
        let (snapshot, step) = explain(&text, View::Trace, 1).trace.unwrap().unwrap();
        let views = [View::Graph, View::Homomorphism, View::Matrix].map(|view| scene(&text, view));
        let lattice = sorts(&text, &LatticeFocus::default());
        let shapes = lattice.marks.iter().flat_map(|mark| &mark.shapes);
        let words: Vec<String> = shapes
            .filter_map(|shape| match shape {
                Shape::Text(_, text) => Some(text.to_string()),
                _ => None,
            })
            .collect();
        prop_assert_eq!(texts(&lattice.svg(&name)), words);
        for scene in views.iter().chain([&step, &lattice]) {
            prop_assert!(!texts(&scene.svg(&name)).is_empty());
            assert_pasteable(&scene.tikz());
        }
        let join = format!("use product. c < {name} (0.5). join {name}({name} -> c), c({name} -> c).");
        for view in [View::Homomorphism, View::TNorms] {
            prop_assert!(!texts(&scene(&join, view).svg(&name)).is_empty());
            assert_pasteable(&scene(&join, view).tikz());
            assert_pasteable(&formula::answer_latex(&explain(&join, view, 0).verdict));
        }
        assert_pasteable(&latex::matrix(&views[2]).unwrap());
        assert_pasteable(&latex::clause(&snapshot.constraints));
        assert_pasteable(&latex::trace(&snapshot.transcript.unwrap()));
        for shown in [View::Term, View::Degrees].map(|view| explain(&text, view, 0)) {
            assert_pasteable(&formula::answer_latex(&shown.verdict));
            assert_pasteable(&formula::formulas_latex(&shown.blocks).unwrap());
        }
    }
}

#[test]
fn tex_has_a_spelling_for_every_kind_of_character() {
    for (name, expected) in [
        ("a_b%", r"a\_b\%"),
        ("<b>", "$<$b$>$"),
        (r"\end{x}", r"$\backslash$end$\{$x$\}$"),
        (
            "^~#&$",
            r"\textasciicircum{}\textasciitilde{}\#\&\symbol{36}",
        ),
        ("a--b  !`", "a-{}-b ~!{`}"),
        ("café", "café"),
        (
            "ðβ",
            r"{\ifdefined\Umathchar\else\fontencoding{T1}\selectfont\fi ð}$\beta$",
        ),
        (
            "日本",
            r"\ifdefined\Umathchar 日本\else{[U+65E5]}{[U+672C]}\fi{}",
        ),
    ] {
        let tex = latex::matrix(&scene(&format!("'{name}'."), View::Matrix)).unwrap();
        assert!(tex.contains(&format!("\\osfsort{{{expected}}}")), "{tex}");
        assert_eq!(tex.contains("lualatex"), name == "日本");
    }
}

#[test]
fn files_match_their_snapshots() {
    let (mapping, matrix) = (scene(CYCLE, View::Homomorphism), scene(CYCLE, View::Matrix));
    let term = explain(CYCLE, View::Term, 0);
    for (name, file) in [
        ("homomorphism.svg", mapping.svg("Homomorphisms")),
        ("homomorphism.tex", mapping.tikz()),
        ("matrix.svg", matrix.svg("Matrix")),
        ("matrix.tex", latex::matrix(&matrix).unwrap()),
        ("term.tex", formula::formulas_latex(&term.blocks).unwrap()),
        ("answer.tex", formula::answer_latex(&term.verdict)),
        ("trace.tex", latex::trace(&transcript(CYCLE))),
    ] {
        let path = format!(
            "{}/tests/figures/snapshots/{name}",
            env!("CARGO_MANIFEST_DIR")
        );
        if std::env::var_os("UPDATE").is_some() {
            std::fs::write(&path, &file).unwrap();
        }
        assert_eq!(
            file,
            std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"),
            "{name}"
        );
    }
}

#[test]
fn the_selection_and_merged_nodes_are_left_out() {
    let selected = sorts(
        CYCLE,
        &LatticeFocus {
            selected: vec!["a".into()],
            ..LatticeFocus::default()
        },
    );
    let plain = sorts(CYCLE, &LatticeFocus::default());
    assert_ne!(selected.svg(""), plain.svg(""));
    assert_eq!(selected.unselected().svg(""), plain.svg(""));

    let last = explain(CYCLE, View::Trace, 99).trace.unwrap().unwrap().1;
    assert!(last.marks.iter().any(|mark| mark.role == Role::Ghost));
    let mut words = texts(&last.svg(""));
    words.sort();
    assert_eq!(words, ["X", "Y₁", "c", "c", "f", "g"]);
}

#[test]
fn large_exports_stay_within_the_limits_of_tex() {
    let nested = |depth| {
        scene(
            &format!("{}a{}.", "a(f -> ".repeat(depth), ")".repeat(depth)),
            View::Matrix,
        )
    };
    assert_eq!(
        latex::matrix(&nested(20))
            .unwrap()
            .matches(r"\left[")
            .count(),
        20
    );
    assert_eq!(latex::matrix(&nested(21)), Some(nested(21).tikz()));

    let wide: String = (0..140)
        .map(|n| format!("a_rather_long_name_{n} < b."))
        .collect();
    let wide = Session::new(wide, Options::default())
        .lattice(&LatticeFocus::default(), &[])
        .drawing;
    let in_layers = figure::Options {
        form: Some(Form::Graphs),
        ..Default::default()
    };
    let wide = Layouts::default().scene(&wide, &in_layers);
    assert!(wide.bounds.size().x > 6_000.0 && wide.tikz().contains("rectangle (5000,"));

    let features: Vec<String> = (0..30).map(|n| format!("f{n} -> a")).collect();
    let steps = transcript(&format!("a({0}) & a({0}).", features.join(", ")));
    let lengths: Vec<usize> = steps.iter().map(|(_, clause)| clause.len()).collect();
    assert_eq!(
        (lengths[0], lengths[2], lengths[lengths.len() - 1]),
        (123, 1, 92)
    );
    assert_eq!(steps[2].1[0].0.to_string(), "… 122 more");
}

#[test]
fn a_long_answer_is_exported_in_lines() {
    let features: Vec<String> = (0..12)
        .map(|n| format!("feature_{n} -> a(g -> a)"))
        .collect();
    let shown = explain(&format!("a({}).", features.join(", ")), View::Term, 0);
    for tex in [
        formula::answer_latex(&shown.verdict),
        formula::formulas_latex(&shown.blocks).unwrap(),
    ] {
        assert_pasteable(&tex);
        let most = body(&tex)
            .split(r"\newline")
            .map(|line| line.matches("feature").count())
            .filter(|&it| it > 0)
            .count();
        assert!(most >= 4, "{tex}");
    }
}
