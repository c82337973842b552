//! A subsumption's homomorphism as a picture and as a table.

use fuzzy_osf_core::{Degree, Subgraph};
use fuzzy_osf_figure::{Arc, Block, Diagram, Drawing, Node, Panel, Text, Tone, text};
use fuzzy_osf_model::query::subsumption::{Comparison, Subsumption};
use fuzzy_osf_model::query::terms::numbered;
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use rustc_hash::FxHashMap;

use super::grounds;
use crate::diagram::{self, Drawn};
use crate::normal_form::NormalForm;
use crate::notation::Notation;
use crate::phrase;
use crate::table::{self, minimum, table};
use crate::words::Words;

/// The nodes that each of the two graphs starts with.
const DRAWN: usize = PICTURE_NODES / 3;

/// An occurrence of the general term. Of those with the same ends, the least gets the arrow.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    from: usize,
    to: usize,
    degree: Degree,
    lacks_sort: bool,
    position: usize,
}

pub(super) fn picture(
    subsumption: &Subsumption,
    comparison: Comparison,
    form: &NormalForm,
) -> Drawing {
    let words = form.words;
    let notation = Notation {
        words,
        names: &subsumption.names,
    };
    let (root, constraints) = numbered(&subsumption.terms.terms).swap_remove(1);
    let mut general = diagram::written(notation, &constraints, Some(root), DRAWN);
    let Drawn {
        diagram: mut specific,
        index,
    } = form.draw(DRAWN);
    let mut places: FxHashMap<_, _> = index
        .into_iter()
        .map(|(node, at)| (Subgraph::At(node), at))
        .collect();
    let mut pairs = Vec::new();
    for (position, here) in comparison.general.occurrences().iter().enumerate() {
        let Some(&from) = general.index.get(&subsumption.general_tag(position)) else {
            continue;
        };
        add_if_trivial(words, comparison, position, &mut specific, &mut places);
        let (element, degree) = comparison.denotation.reached[position];
        if let Some(&to) = places.get(&element) {
            pairs.push(Pair {
                from,
                to,
                degree,
                lacks_sort: here.sort.is_none(),
                position,
            });
        }
    }
    pairs.sort_unstable();
    pairs.dedup_by_key(|pair| (pair.from, pair.to));
    pairs.truncate(PICTURE_NODES);

    let offset = general.diagram.nodes.len();
    let mut arrows = Vec::new();
    for &Pair {
        from,
        to,
        degree,
        position,
        ..
    } in &pairs
    {
        // Two nodes that stand for one object break no coreference.
        let has_two_images = !comparison.denotation.broken.is_empty()
            && !grounds::is_missing(words, comparison, position)
            && pairs
                .iter()
                .filter(|other| !grounds::is_missing(words, comparison, other.position))
                .any(|other| other.from == from && other.to != to);
        let tone = if has_two_images {
            Tone::Bad
        } else {
            table::tone(degree, subsumption.degree)
        };
        diagram::mark_ends(
            [&mut general.diagram.nodes[from], &mut specific.nodes[to]],
            tone,
        );
        let mut arrow = grounds::arrow(words, comparison, position, [from, offset + to], tone);
        if has_two_images {
            diagram::second_image(&mut arrow, notation.tag(subsumption.general_tag(position)));
        }
        arrows.push(arrow);
    }
    general.diagram.keep_notes_of_shared();
    specific.keep_notes_of_shared();
    let panels = vec![
        Panel {
            title: "G(ψ₂), general".into(),
            degree: phrase!("β = {}", subsumption.degree),
            column: 1,
            diagram: general.diagram,
        },
        Panel {
            title: "G(ψ₁), specific".into(),
            degree: Text::default(),
            column: 0,
            diagram: specific,
        },
    ];
    Drawing::Mapping { panels, arrows }
}

/// Draws the new node that an occurrence reaches by a missing feature, while there is room.
fn add_if_trivial(
    words: Words,
    comparison: Comparison,
    position: usize,
    specific: &mut Diagram,
    places: &mut FxHashMap<Subgraph, usize>,
) {
    let reached = &comparison.denotation.reached;
    let element = reached[position].0;
    if let Subgraph::Trivial(number) = element
        && let Some((parent, feature)) = comparison.general.occurrences()[position].parent()
        && let Some(&from) = places.get(&reached[parent].0)
        && !places.contains_key(&element)
        && specific.nodes.len() < 2 * DRAWN
    {
        let (to, tone) = (specific.nodes.len(), Tone::Faint);
        places.insert(element, to);
        specific.arcs.push(Arc {
            from,
            to,
            label: words.feature_label(feature),
            tone,
            ..Arc::default()
        });
        specific.nodes.push(Node {
            tone,
            ..diagram::trivial_node(words, &format!("trivial {number}"), false)
        });
    }
}

pub(super) fn degrees(
    subsumption: &Subsumption,
    comparison: Comparison,
    form: &NormalForm,
) -> Vec<Block> {
    let notation = Notation {
        words: form.words,
        names: &subsumption.names,
    };
    let found = comparison.denotation;
    let row = |position: usize| {
        let is_missing = grounds::is_missing(form.words, comparison, position);
        let image = match found.reached[position].0 {
            Subgraph::At(node) => form.tag(node),
            Subgraph::Trivial(_) if is_missing => "nothing".into(),
            Subgraph::Trivial(_) => "a new ⊤ node".into(),
        };
        let map = phrase!(
            "h({}) = {}",
            notation.tag(subsumption.general_tag(position)),
            image
        );
        if !is_missing && found.broken.binary_search(&position).is_ok() {
            let why = "the tag has another image already".into();
            return table::row(
                vec![map, Text::default(), why, text![Degree::ZERO]],
                Tone::Bad,
            );
        }
        grounds::row(form.words, comparison, position, map, found.degree)
    };
    let head = [
        "Tag and its image",
        "Sort in ψ₁ ≼ sort in ψ₂",
        "Best path",
        "Degree",
    ];
    let count = found.reached.len();
    vec![
        table(&head, count, (0..count).map(row)),
        minimum(phrase!("β = {}", found.degree)),
    ]
}
