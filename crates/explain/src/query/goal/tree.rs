//! The SLD tree as a diagram.

use fuzzy_osf_core::resolution::body::Condition;
use fuzzy_osf_core::resolution::tree::{Action, Step};
use fuzzy_osf_core::{Degree, Ending};
use fuzzy_osf_figure::{Arc, Border, Diagram, Node, Relation, Text, Tone};
use fuzzy_osf_model::query::goal::state::State;
use fuzzy_osf_syntax::prose::counted;

use super::built_ins::{keyword, name_of};
use super::captions::Captions;
use super::folding::{Shown, Subtrees};
use crate::words::{label, typed_tag};
use crate::{Pick, phrase};

/// The nodes of terms that are written in a node of the tree.
const ROOM: usize = 9;
/// The tags whose values the end of a proof shows.
const BINDINGS: usize = 2;

pub(super) fn diagram(captions: Captions, selected: Option<usize>) -> Diagram {
    let (knowledge, search) = (captions.words.knowledge, captions.search);
    let way = search.way(knowledge, selected);
    let name = |number| action(captions, search.step(knowledge, number));
    let mut diagram = Diagram {
        nodes: vec![node(captions, None)],
        focus: vec![0],
        ..Diagram::default()
    };
    for (parent, shown) in Subtrees::new(knowledge, search).shown(selected) {
        let (node, [first, last]) = match shown {
            Shown::Step(number) => (node(captions, Some(number)), [number; 2]),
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

/// What stands on the arrow of a step.
fn action(captions: Captions, step: Step) -> Text {
    let test = || {
        let before = captions
            .search
            .state(captions.words.knowledge, step.parent)?;
        match captions.condition(before.goals.first()?.0) {
            Condition::Test(test) => Some(keyword(name_of(&test.relation))),
            _ => None,
        }
    };
    match step.action {
        Action::Clause(clause) => label(captions.words.clause_name(clause)),
        Action::Test => test().unwrap_or_default(),
        Action::Side(side) => phrase!("side {}", side + 1),
        Action::Value(_, value) => label(captions.words.object(value)),
        Action::Suppose => "try".into(),
        Action::Negate(best) => phrase!("1 − {}", best),
    }
}

/// The node of a step, or the root. Those under a negation are dashed, and those with too low a
/// degree are faint.
fn node(captions: Captions, number: Option<usize>) -> Node {
    let (knowledge, search) = (captions.words.knowledge, captions.search);
    let ending = number.map_or(Ending::Goals, |number| {
        search.step(knowledge, number).ending
    });
    let state = (ending != Ending::Clash)
        .then(|| search.state(knowledge, number))
        .flatten();
    let is_error = number.is_some() && search.found.error.is_some_and(|it| it.1 == number);
    let (label, tone) = match (state, ending) {
        (None, _) if is_error => ("✕ error".into(), Tone::Bad),
        (None, _) => ("✕".into(), Tone::Bad),
        (Some(state), Ending::Proof(degree)) if state.is_supposed => {
            (phrase!("holds to {}", degree), Tone::Added)
        }
        (Some(state), Ending::Proof(degree)) if state.is_dropped => {
            (phrase!("✕ too low: {}", degree), Tone::Faint)
        }
        (Some(state), _) if state.is_dropped => {
            (phrase!("✕ too low: {}", state.weight), Tone::Faint)
        }
        (Some(state), Ending::Proof(degree)) => (proof(captions, &state, degree), Tone::Good),
        (Some(state), _) => {
            let goals = captions.scene(&state).goals(usize::MAX, ROOM);
            match captions.unanswerable(&state) {
                Some(_) => (phrase!("✕ {}", goals), Tone::Bad),
                None if state.is_supposed => (goals, Tone::Added),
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

fn proof(captions: Captions, state: &State, degree: Degree) -> Text {
    let values = state.values.iter().take(BINDINGS).enumerate();
    let bindings = values.map(|(position, &node)| {
        let value = captions
            .scene(state)
            .value(node, ROOM / state.values.len().min(BINDINGS));
        phrase!(
            "{} = {}",
            typed_tag(captions.search.wanted(position)),
            value
        )
    });
    let bindings = Text::join(bindings, ", ");
    // In brackets, the degree is not taken for a part of a number.
    match state.values.len() {
        0 => phrase!("✓ {}", degree),
        1..=BINDINGS => phrase!("✓ {} ({})", bindings, degree),
        _ => phrase!("✓ {}, … ({})", bindings, degree),
    }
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
