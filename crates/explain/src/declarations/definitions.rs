//! A sort's full definition, with where each part comes from.

use std::collections::VecDeque;

use fuzzy_osf_core::{Feature, FullDefinition, NodeId, Sort};
use fuzzy_osf_figure::{Block, Drawing, Link, Style, Text, Tone, text};
use fuzzy_osf_model::definitions;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_syntax::limits::PICTURE_NODES;

use crate::normal_form::NormalForm;
use crate::table::{self, SHOWN_ROWS, table};
use crate::words::Words;
use crate::{Focus, Pick, phrase};

/// The sorts that are offered.
const OFFERED: usize = 24;

pub(super) fn blocks(words: Words, focus: &Focus, queried: &[Sort]) -> Vec<Block> {
    let knowledge = words.knowledge;
    let offered = offered(knowledge, focus, queried);
    let is_chosen = |sort: &&Sort| focus.sort.as_ref() == Some(&knowledge.sort_source(**sort));
    let Some(&sort) = offered.iter().find(is_chosen).or(offered.first()) else {
        return Vec::new();
    };
    let mut choices = Text::default();
    for &each in &offered {
        let name = Text::styled(
            Style::Sort,
            words.sort_label(each).to_string(),
            Link::default(),
        );
        choices.push(text![Pick::Sort(knowledge.sort_source(each)).on(name), " "]);
    }
    let mut blocks = vec![Block::Prose(choices)];
    if let Some(fault) = words.fault(sort) {
        blocks.push(Block::Prose(phrase!(
            "Nothing can be of sort {}: {}.",
            words.sort(sort),
            fault
        )));
    }
    if let Some((full, graph)) = definitions::full(knowledge, sort) {
        let form = NormalForm::new(words, &graph, "D", &[]);
        let title = format!("The full definition of {}", words.sort_label(sort));
        blocks.push(Block::Formula {
            title,
            formula: form.term(),
        });
        let mut diagram = form.draw(PICTURE_NODES).diagram;
        diagram
            .arcs
            .iter_mut()
            .for_each(|arc| arc.link.action.clear());
        diagram.keep_notes_of_shared();
        blocks.extend([
            origins(words, &full),
            Block::Figure(Drawing::Graph(diagram)),
        ]);
    }
    blocks
}

/// Of the queried sorts, the defined ones, their subsorts and the chosen one, those with a
/// definition.
fn offered(knowledge: &Knowledge, focus: &Focus, queried: &[Sort]) -> Vec<Sort> {
    let defined = knowledge
        .theory
        .definitions()
        .iter()
        .take(OFFERED)
        .map(|definition| definition.sort);
    let children = |sort| {
        knowledge
            .signature
            .taxonomy()
            .children(sort)
            .iter()
            .copied()
            .take(OFFERED)
    };
    let related = defined
        .clone()
        .chain(defined.flat_map(children))
        .map(Sort::from);
    let chosen = focus
        .sort
        .as_ref()
        .and_then(|name| knowledge.declared(name))
        .map(Sort::from);
    let mut offered = Vec::new();
    for sort in queried
        .iter()
        .copied()
        .take(OFFERED)
        .chain(related)
        .chain(chosen)
    {
        let has_room = offered.len() < OFFERED || Some(sort) == chosen;
        if has_room && !offered.contains(&sort) && definitions::applies(knowledge, sort) {
            offered.push(sort);
        }
    }
    offered
}

/// A row for each arc: the sort at its end, or the earlier path that it meets.
fn origins(words: Words, full: &FullDefinition) -> Block {
    let graph = &full.graph;
    let mut paths: Vec<Option<Vec<Feature>>> = vec![None; graph.nodes().len()];
    paths[0] = Some(Vec::new());
    let mut queue = VecDeque::from([graph.root()]);
    let mut rows = Vec::new();
    while let Some(node) = queue.pop_front() {
        let arcs = words.knowledge.ordered(graph.arcs(node));
        for (feature, target) in arcs.into_iter().take(SHOWN_ROWS - rows.len()) {
            let mut path = paths[node.index()].clone().unwrap_or_default();
            path.push(feature);
            let (demand, origin) = match &paths[target.index()] {
                Some(earlier) => (
                    phrase!("the same as {}", words.path(earlier)),
                    origin_of_arc(words, full, node, target),
                ),
                None => {
                    queue.push_back(target);
                    (
                        words.sort(graph.sort(target)),
                        origin_of_sort(words, full, target),
                    )
                }
            };
            rows.push(table::row(
                vec![words.path(&path), demand, origin],
                Tone::Normal,
            ));
            paths[target.index()].get_or_insert(path);
        }
    }
    let total = graph.nodes().map(|node| graph.arcs(node).len()).sum();
    table(&["Path", "Must be", "Defined in"], total, rows)
}

/// The sorts whose definitions name both ends.
fn origin_of_arc(words: Words, full: &FullDefinition, from: NodeId, to: NodeId) -> Text {
    let of_start = full.sources(from, false);
    let of_both = full
        .sources(to, false)
        .into_iter()
        .filter(|source| of_start.contains(source));
    Text::join(of_both.map(|source| words.defined_sort(source)), ", ")
}

/// `movie (person), slasher (director)`, without the brackets where they would repeat the sort.
fn origin_of_sort(words: Words, full: &FullDefinition, node: NodeId) -> Text {
    let sort = full.graph.sort(node);
    let origins = full.origins[node.index()]
        .iter()
        .filter(|(_, written)| *written != Sort::TOP || sort == Sort::TOP);
    let origin = |&(definition, written): &(usize, Sort)| {
        let name = words.defined_sort(definition);
        if written == sort {
            name
        } else {
            phrase!("{} ({})", name, words.sort(written))
        }
    };
    Text::join(origins.map(origin), ", ")
}
