//! What a query is about, without its answer: all that an exercise may show before it is tried.

use super::homomorphism::numbered;
use super::objects::Overview;
use super::tags::TagNames;
use super::{Analysis, Query, Terms};
use crate::knowledge::Knowledge;
use crate::limits::PICTURE_NODES;
use crate::text::indexed;
use crate::view::{Block, Drawing, Explanation, Focus, Panel, View};

/// More terms than this are not drawn.
const SHOWN_TERMS: usize = 4;

impl Query {
    /// The view with the declarations that the answer follows from.
    pub(crate) fn data_view(&self, knowledge: &Knowledge) -> View {
        match self {
            Query::Goal(..) => View::Program,
            Query::Find(_) | Query::Approx(..) | Query::Describe(_) => View::Objects,
            _ if knowledge.has_definitions() => View::Definitions,
            _ => View::Sorts,
        }
    }

    pub(crate) fn given(&self, knowledge: &Knowledge, focus: &Focus) -> Explanation {
        // Under definitions, the left side of a subsumption has gained paths.
        let terms = match self {
            Query::Subsume(terms, written) if *written < terms.terms[0].occurrences().len() => None,
            Query::Unify(terms) | Query::Subsume(terms, _) | Query::Find(terms) => Some(terms),
            _ => None,
        };
        let overview = Overview(knowledge);
        let mut views = overview.views();
        let main = self.data_view(knowledge);
        tiny_sort::stable::sort_by_key(&mut views, |&view| view != main);
        if terms.is_some() {
            views.insert(usize::from(views.contains(&main)), View::Graph);
        }
        let sorts: Vec<_> = terms.iter().flat_map(|terms| terms.sorts()).collect();
        let view = focus.view_among(&views);
        let blocks = match (view, terms) {
            (View::Sorts, _) => Vec::new(),
            (View::Graph, Some(terms)) => vec![Block::Figure(written(knowledge, terms))],
            (View::Definitions, _) => knowledge.definition_blocks(focus, &sorts),
            _ => overview.blocks(view, focus),
        };
        Explanation {
            views,
            blocks,
            sorts: knowledge.spellings_of(sorts),
            ..Explanation::empty(view)
        }
    }
}

/// The graph of each term as it is written.
fn written(knowledge: &Knowledge, terms: &Terms) -> Drawing {
    let names = TagNames::new(&terms.tags);
    let panel = |(index, (root, constraints)): (usize, (_, Vec<_>))| {
        let limit = PICTURE_NODES / terms.terms.len().min(SHOWN_TERMS);
        let mut diagram = knowledge.draw_written(&constraints, Some(root), &names, limit).diagram;
        diagram.keep_notes_of_shared();
        let title = match terms.terms.len() {
            1 => "as written".into(),
            _ => format!("G({})", indexed("ψ", index)),
        };
        Panel { title, column: index, diagram, ..Panel::default() }
    };
    let panels = numbered(&terms.terms).into_iter().take(SHOWN_TERMS).enumerate().map(panel);
    Drawing::Mapping { panels: panels.collect(), arrows: Vec::new() }
}
