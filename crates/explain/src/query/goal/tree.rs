//! The SLD tree as a diagram.

use fuzzy_osf_core::{Degree, Ending};
use fuzzy_osf_figure::{Arc, Border, Diagram, Node, Relation, Text, Tone, text};
use fuzzy_osf_model::query::goal::Search;
use fuzzy_osf_model::query::goal::state::State;
use fuzzy_osf_syntax::prose::counted;

use super::excerpt;
use super::folding::{Shown, Subtrees};
use crate::words::{self, Words, label};
use crate::{Pick, phrase};

/// The nodes of terms that are written in a node of the tree.
const ROOM: usize = 9;
/// The tags whose values the end of a proof shows.
const BINDINGS: usize = 2;

/// Proofs with a degree below `least` are faint.
pub(super) fn diagram(
    words: Words,
    search: &Search,
    selected: Option<usize>,
    least: Degree,
) -> Diagram {
    let knowledge = words.knowledge;
    let way = search.way(knowledge, selected);
    let name = |number| label(words.clause_name(search.step(knowledge, number).clause));
    let mut diagram = Diagram {
        nodes: vec![node(words, search, None, least)],
        focus: vec![0],
        ..Diagram::default()
    };
    for (parent, shown) in Subtrees::new(knowledge, search).shown(selected) {
        let (node, [first, last]) = match shown {
            Shown::Step(number) => (node(words, search, Some(number), least), [number; 2]),
            Shown::Fold {
                ends,
                opens,
                count,
                has_failed,
            } => (fold(opens, count, has_failed), ends),
        };
        let to = diagram.nodes.len();
        let is_on_way = way.contains(&first);
        if is_on_way {
            diagram.focus.insert(0, to);
        }
        diagram.arcs.push(Arc {
            from: parent.map_or(0, |parent| parent + 1),
            to,
            label: if first == last {
                name(first)
            } else {
                phrase!("{} … {}", name(first), name(last))
            },
            relation: Relation::Order,
            tone: if is_on_way {
                Tone::Selected
            } else {
                Tone::Normal
            },
            link: node.link.clone(),
            ..Arc::default()
        });
        diagram.nodes.push(node);
    }
    diagram
}

/// The node of a step, or the root.
fn node(words: Words, search: &Search, number: Option<usize>, least: Degree) -> Node {
    let knowledge = words.knowledge;
    let ending = number.map_or(Ending::Goals, |number| {
        search.step(knowledge, number).ending
    });
    let state = (ending != Ending::Clash)
        .then(|| search.state(knowledge, number))
        .flatten();
    let (label, tone) = match (state, ending) {
        (None, _) => ("✕".into(), Tone::Bad),
        (Some(state), Ending::Proof(degree)) => {
            let tone = if degree < least {
                Tone::Faint
            } else {
                Tone::Good
            };
            (proof(words, search, &state, degree), tone)
        }
        (Some(state), _) => {
            let goals = excerpt::atoms(words, &state, &state.atoms, ROOM);
            match state.unanswerable(knowledge) {
                Some(_) => (phrase!("✕ {}", goals), Tone::Bad),
                None => (goals, Tone::Normal),
            }
        }
    };
    Node {
        id: number.map_or("goal".into(), |number| format!("step {number}")),
        label,
        border: Border::Box,
        tone,
        link: number
            .map(|number| Pick::Branch(number).link())
            .unwrap_or_default(),
        ..Node::default()
    }
}

fn proof(words: Words, search: &Search, state: &State, degree: Degree) -> Text {
    let values = state.values.iter().take(BINDINGS).enumerate();
    let bindings = values.map(|(position, &node)| {
        let value = excerpt::value(words, state, node, ROOM / BINDINGS);
        phrase!("{} = {}", words::tag(search.wanted(position)), value)
    });
    let rest = match state.values.len() {
        0 => "",
        1..=BINDINGS => " ",
        _ => ", … ",
    };
    let shown = phrase!("✓ {}", Text::join(bindings, ", "));
    text![shown, phrase!("{} {}", rest, degree)]
}

/// The node for steps that are left out.
fn fold(opens: usize, count: usize, has_failed: bool) -> Node {
    let label = match has_failed {
        true => phrase!("✕ {} ▸", counted(count, "failed step")),
        false => phrase!("+ {} ▸", counted(count, "step")),
    };
    Node {
        id: format!("fold {opens}"),
        label,
        border: Border::Box,
        tone: Tone::Faint,
        link: Pick::Branch(opens).link(),
        ..Node::default()
    }
}
