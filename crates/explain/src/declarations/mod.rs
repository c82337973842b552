//! The views of a document's objects, definitions and rules, which every query has.

mod definitions;
pub(crate) mod flaws;
mod memberships;
pub(crate) mod objects;

use fuzzy_osf_core::Sort;
use fuzzy_osf_figure::{Block, Drawing, Text, Tone};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::prose::counted;

use crate::table::{self, table};
use crate::words::Words;
use crate::{Explanation, Focus, Verdict, View};

pub(crate) fn views(knowledge: &Knowledge) -> Vec<View> {
    let mut views = Vec::new();
    if knowledge.objects.declared().len() > 0 {
        views.extend([View::Objects, View::Memberships]);
    }
    if knowledge.has_definitions() {
        views.push(View::Definitions);
    }
    if !knowledge.rules.program.clauses().is_empty() {
        views.push(View::Program);
    }
    views
}

/// `queried` are the sorts that the query is about. A view that is none of these has no blocks.
pub(crate) fn blocks(words: Words, view: View, focus: &Focus, queried: &[Sort]) -> Vec<Block> {
    match view {
        View::Objects => {
            let drawn = objects::with_sorts(words, None);
            vec![Block::Figure(Drawing::Graph(drawn.diagram))]
        }
        View::Memberships => memberships::blocks(words, focus),
        View::Definitions => definitions::blocks(words, focus, queried),
        View::Program => vec![program(words)],
        _ => Vec::new(),
    }
}

/// What a document with objects or definitions shows while it asks nothing.
pub fn overview(knowledge: &Knowledge, focus: &Focus) -> Option<Explanation> {
    let words = Words { knowledge };
    let verdict = verdict(words)?;
    let mut sorts = Vec::new();
    for object in knowledge
        .objects
        .all
        .iter()
        .take(memberships::SHOWN_OBJECTS)
    {
        for &(sort, _) in &object.sorts {
            if sorts.len() < PICTURE_NODES && !sorts.contains(&sort.into()) {
                sorts.push(sort.into());
            }
        }
    }
    let views = views(knowledge);
    let view = focus.view_among(&views);
    Some(Explanation {
        blocks: blocks(words, view, focus, &sorts),
        sorts: words.spellings(&sorts),
        ..Explanation::new(verdict, views, view)
    })
}

fn verdict(words: Words) -> Option<Verdict> {
    let objects = words.knowledge.objects.declared();
    if objects.len() > 0 {
        return Some(Verdict {
            caption: "The interpretation".into(),
            outcome: counted(objects.len(), "object"),
            headline: Text::join(objects.take(12).map(|object| words.object(object)), ", "),
            reason: "ask about them with find, approx or describe".into(),
            ..Verdict::default()
        });
    }
    let count = words.knowledge.theory.definitions().len();
    (count > 0).then(|| Verdict {
        caption: "Defined sorts".into(),
        outcome: counted(count, "definition"),
        headline: Text::join(
            (0..count).map(|position| words.defined_sort(position)),
            ", ",
        ),
        reason: "they apply to every query on terms".into(),
        ..Verdict::default()
    })
}

/// The facts and rules, under the names that the SLD tree has for them.
fn program(words: Words) -> Block {
    let count = words.knowledge.rules.program.clauses().len();
    let row = |clause| {
        table::row(
            vec![words.clause_name(clause), words.clause_source(clause)],
            Tone::Normal,
        )
    };
    table(&["Name", "Fact or rule"], count, (0..count).map(row))
}
