//! What a query is about, without its answer: all that an exercise may show before it is tried.

use fuzzy_osf_figure::{Block, Drawing};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::model::WrittenQuery;
use fuzzy_osf_model::query::Query;
use fuzzy_osf_model::query::terms::{Terms, numbered};
use fuzzy_osf_model::tags::TagNames;

use crate::notation::Notation;
use crate::words::Words;
use crate::{Explanation, Focus, Verdict, View, declarations, diagram};

/// More terms than this are not drawn.
const SHOWN_TERMS: usize = 4;

/// The view with the declarations that the answer follows from.
pub fn data_view(knowledge: &Knowledge, query: &Query) -> View {
    match query {
        Query::Goal(..) => View::Program,
        Query::Find(..) | Query::Approx(..) | Query::Describe(_) => View::Objects,
        _ if knowledge.has_definitions() => View::Definitions,
        _ => View::Sorts,
    }
}

pub fn given(knowledge: &Knowledge, asked: &WrittenQuery, focus: &Focus) -> Explanation {
    let words = Words { knowledge };
    let terms = asked.query.terms();
    let main = data_view(knowledge, &asked.query);
    let mut views = declarations::views(knowledge);
    tiny_sort::stable::sort_by_key(&mut views, |&view| view != main);
    if terms.is_some() {
        views.insert(usize::from(views.contains(&main)), View::Graph);
    }
    let sorts: Vec<_> = terms.iter().flat_map(|terms| terms.sorts()).collect();
    let view = focus.view_among(&views);
    let blocks = match (view, terms) {
        (View::Graph, Some(terms)) => vec![Block::Figure(written(words, terms))],
        _ => declarations::blocks(words, view, focus, &sorts),
    };
    Explanation {
        blocks,
        sorts: words.spellings(&sorts),
        ..Explanation::new(Verdict::default(), views, view)
    }
}

/// The graph of each term as it is written.
fn written(words: Words, terms: &Terms) -> Drawing {
    let notation = Notation {
        words,
        names: &TagNames::new(&terms.tags),
    };
    diagram::side_by_side(
        &numbered(&terms.terms),
        SHOWN_TERMS,
        |(root, constraints), limit| {
            let mut diagram = diagram::written(notation, constraints, Some(*root), limit).diagram;
            diagram.keep_notes_of_shared();
            diagram
        },
    )
}
