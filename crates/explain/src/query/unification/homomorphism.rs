//! The picture and the table that derive a unification's degree.

use fuzzy_osf_core::{NodeId, Unifier};
use fuzzy_osf_figure::{Block, Drawing, Panel, Text, Tone, text};
use fuzzy_osf_model::query::unification::{Demand, Unification, WrittenSort};
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::prose::counted;

use crate::normal_form::NormalForm;
use crate::notation::Notation;
use crate::table::{self, minimum, subsumption_row, table};
use crate::words::{Words, indexed, one_of};
use crate::{diagram, phrase};

/// More inputs than this are counted, not drawn.
pub(super) const SHOWN_INPUTS: usize = 8;

/// The result in the middle, and an arrow to it from each tag of the terms that has a sort.
pub(super) fn picture(unification: &Unification, unifier: &Unifier, form: &NormalForm) -> Drawing {
    let words = form.words;
    let notation = Notation {
        words,
        names: &unification.names,
    };
    let parts = unification.input.parts(words.knowledge);
    let shown = parts.len().min(SHOWN_INPUTS);
    let limit = PICTURE_NODES / (shown + 1);
    let mut result = form.draw(limit);
    let mut panels = Vec::new();
    let mut arrows = Vec::new();
    let mut offset = result.diagram.nodes.len();
    for (part, (root, constraints)) in parts.iter().take(shown).enumerate() {
        let mut drawn = diagram::written(notation, constraints, Some(*root), limit);
        let is_drawn =
            |sort: &&WrittenSort| sort.part == part && drawn.index.contains_key(&sort.tag);
        let mut weakest: Vec<&WrittenSort> = unification.written.iter().filter(is_drawn).collect();
        tiny_sort::stable::sort_by_key(&mut weakest, |sort| (sort.tag, sort.demand.degree));
        weakest.dedup_by_key(|sort| sort.tag);
        for WrittenSort { tag, demand, .. } in weakest {
            let Some(&to) = result.index.get(&demand.node) else {
                continue;
            };
            let from = drawn.index[tag];
            let tone = table::tone(demand.degree, unifier.degree());
            let mut arrow =
                diagram::sort_arrow(words, [offset + from, to], (demand.sub, demand.sup), tone);
            let ends = [
                &mut drawn.diagram.nodes[from],
                &mut result.diagram.nodes[to],
            ];
            diagram::tie_ends(&mut arrow, ends);
            arrows.push(arrow);
        }
        offset += drawn.diagram.nodes.len();
        drawn.diagram.keep_notes_of_shared();
        panels.push(Panel {
            title: diagram::written_title(part, parts.len()),
            degree: phrase!(
                "{} = {}",
                one_of("β", part, parts.len()),
                unifier.witnesses[part].degree
            ),
            column: part % 2 * 2,
            diagram: drawn.diagram,
        });
    }
    if let Some((demand, _)) = unification.weakest_link()
        && let Some(node) = result.node(demand.node)
    {
        node.tone = Tone::Weakest;
    }
    let title = match parts.len() {
        1 => "normal form".into(),
        count if count == shown => "G(ψ), the unifier".into(),
        count => format!(
            "G(ψ), the unifier, with {}",
            counted(count - shown, "more term")
        ),
    };
    result.diagram.keep_notes_of_shared();
    panels.insert(
        0,
        Panel {
            title,
            column: 1,
            diagram: result.diagram,
            ..Panel::default()
        },
    );
    Drawing::Mapping { panels, arrows }
}

/// A row for each demand, and the minimum. `image` names a node of the result.
pub(super) fn degrees(
    words: Words,
    unification: &Unification,
    unifier: &Unifier,
    image: impl Fn(NodeId) -> Text,
) -> Vec<Block> {
    let Unification {
        names,
        written,
        defined,
        ..
    } = unification;
    let notation = Notation { words, names };
    let row = |subject: Text, demand: Demand| {
        let tone = table::tone(demand.degree, unifier.degree());
        subsumption_row(words, subject, (demand.sub, demand.sup), tone)
    };
    let of_written = written.iter().map(|sort| {
        let map = one_of("h", sort.part, unifier.witnesses.len());
        row(
            phrase!(
                "{}({}) = {}",
                map,
                notation.tag(sort.tag),
                image(sort.demand.node)
            ),
            sort.demand,
        )
    });
    let of_defined = defined.iter().map(|sort| {
        let definitions = words.definitions(&sort.definitions);
        row(
            phrase!("{}, by {}", image(sort.demand.node), definitions),
            sort.demand,
        )
    });
    let head = [
        "Tag and its image",
        "Final sort ≼ written sort",
        "Best path",
        "Degree",
    ];
    vec![
        table(
            &head,
            written.len() + defined.len(),
            of_written.chain(of_defined),
        ),
        minimum(minima(unification, unifier)),
    ]
}

/// A line for the degree against each term, and one for the least of those.
fn minima(unification: &Unification, unifier: &Unifier) -> Text {
    let count = unifier.witnesses.len();
    let line = |part: usize| {
        let written = unification.written.iter().filter(|sort| sort.part == part);
        let defined = unification.defined.iter().map(|sort| sort.demand);
        let demands = written.map(|sort| sort.demand).chain(defined);
        let degrees = Text::join(demands.map(|demand| text![demand.degree]), ", ");
        phrase!(
            "{} = min({}) = {}",
            one_of("β", part, count),
            degrees,
            unifier.witnesses[part].degree
        )
    };
    let mut lines = Text::join((0..count.min(SHOWN_INPUTS)).map(line), "\n");
    if count > 1 {
        let all = Text::join((0..count).map(|part| text![indexed("β", part)]), ", ");
        lines.push(phrase!("\nβ = min({}) = {}", all, unifier.degree()));
    }
    lines
}
