//! The picture of a clash marks both sides of it.

use fuzzy_osf_figure::{Drawing, Panel, Tone};

use crate::documents::drawings;

/// For each input, its marked features and then its marked nodes.
fn marked(query: &str) -> Vec<String> {
    let all = drawings(&format!("italy, usa < country. t < top. {query}"));
    let Drawing::Mapping { panels, .. } = &all[1] else {
        panic!("a clash shows its inputs")
    };
    let of_panel = |Panel { diagram, .. }: &Panel| {
        let arcs = diagram
            .arcs
            .iter()
            .filter(|it| it.tone == Tone::Bad)
            .map(|it| &it.label);
        let nodes = diagram
            .nodes
            .iter()
            .filter(|it| it.tone == Tone::Bad)
            .map(|it| &it.label);
        arcs.chain(nodes)
            .map(ToString::to_string)
            .collect::<Vec<_>>()
            .join(" ")
    };
    panels.iter().map(of_panel).collect()
}

#[test]
fn a_clash_is_marked_along_its_path_and_nowhere_else() {
    assert_eq!(
        marked("t(a -> italy, b -> usa) & t(a -> usa, c -> italy)."),
        ["a italy", "a usa"]
    );
}

#[test]
fn a_clash_through_a_shared_tag_is_marked_in_each_input() {
    let query = "t(a -> X:top(b -> italy), c -> X) & t(c -> top(b -> usa)).";
    assert_eq!(marked(query), ["a b italy", "c b usa"]);
    let query = "t(a -> italy, c -> usa, d -> usa) & t(a -> X, c -> X).";
    assert_eq!(marked(query)[0], "a c italy usa");
}
