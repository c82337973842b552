//! The table of each object's degree in each sort.

use fuzzy_osf_core::{Algebra, NodeId, SortId};
use fuzzy_osf_figure::{Block, Style, Text, Tone};
use fuzzy_osf_model::flaws::of_object;
use fuzzy_osf_model::knowledge::Knowledge;

use super::flaws;
use crate::table::{self, table};
use crate::words::Words;
use crate::{Focus, Pick, phrase};

pub(super) const SHOWN_OBJECTS: usize = 60;
const SHOWN_SORTS: usize = 24;

pub(super) fn blocks(words: Words, focus: &Focus) -> Vec<Block> {
    let knowledge = words.knowledge;
    let objects: Vec<NodeId> = knowledge.objects.declared().take(SHOWN_OBJECTS).collect();
    let sorts = columns(knowledge, &objects);
    let mut rows = Vec::new();
    let mut remarks = Vec::new();
    for &object in &objects {
        let mut cells = vec![words.object(object)];
        cells.extend(sorts.iter().map(|&sort| cell(words, object, sort)));
        let own = of_object(knowledge, object);
        rows.push(table::row(
            cells,
            if own.is_empty() {
                Tone::Normal
            } else {
                Tone::Bad
            },
        ));
        for flaw in own {
            let remark = phrase!(
                "{}. The document’s warning has a fix.",
                flaws::message(words, &flaw)
            );
            remarks.push(Block::Prose(remark));
        }
    }
    let mut grid = table(&["Object"], knowledge.objects.declared().len(), rows);
    if let Block::Table(table) = &mut grid {
        table
            .head
            .extend(sorts.iter().map(|&sort| words.sort_label(sort)));
    }
    let chosen = focus
        .member
        .as_ref()
        .and_then(|(object, sort)| knowledge.objects.find(object).zip(knowledge.declared(sort)));
    let caption = match chosen {
        Some((object, sort)) => phrase!("{}.", words.membership_reason(object, sort.into())),
        None => Text::from(
            "Declared degrees are bold, and implied ones in brackets. \
             Choose a cell to see its reason or to change it.",
        ),
    };
    [Block::Prose(caption), grid]
        .into_iter()
        .chain(remarks)
        .collect()
}

/// The sorts that the objects are declared in are taken first, then those that they are in.
fn columns(knowledge: &Knowledge, objects: &[NodeId]) -> Vec<SortId> {
    let declared = objects
        .iter()
        .flat_map(|&object| knowledge.objects.sorts(object))
        .map(|own| own.0);
    let implied = objects
        .iter()
        .flat_map(|&object| knowledge.interpretation().support(object));
    let mut sorts = Vec::new();
    for sort in declared
        .chain(implied)
        .chain(knowledge.signature.taxonomy().sorts())
    {
        if sorts.len() == SHOWN_SORTS {
            break;
        }
        if sort != SortId::TOP && !sorts.contains(&sort) {
            sorts.push(sort);
        }
    }
    sorts.sort_unstable();
    sorts
}

fn cell(words: Words, object: NodeId, sort: SortId) -> Text {
    let knowledge = words.knowledge;
    let degree = knowledge.interpretation().member(object, sort.into());
    let mut cell = words.membership(object, sort.into(), degree);
    if degree > knowledge.objects.declared_degree(object, sort) || !degree.is_positive() {
        let piece = &mut cell.pieces[0];
        piece.style = Style::Comment;
        piece.text = if degree.is_positive() {
            format!("({degree})")
        } else {
            "·".into()
        };
    }
    Pick::Member(
        knowledge.objects.spelling(object).into(),
        knowledge.spelling(sort).into(),
    )
    .on(cell)
}
