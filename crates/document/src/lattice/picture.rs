//! The lattice as a diagram.

use fuzzy_osf_core::{Degree, Sort, SortId};

use crate::knowledge::Knowledge;
use crate::limits::PICTURE_NODES;
use crate::text::{counted, key, text};
use crate::view::{Arc, Diagram, Drawing, Node, Relation, Tone};
use crate::{Link, Text};

impl Knowledge {
    pub(crate) fn draw_lattice(&self) -> Drawing {
        let taxonomy = self.signature.taxonomy();
        let shown: Vec<SortId> = taxonomy.sorts().take(PICTURE_NODES - 1).collect();
        let node = |sort: Sort| {
            let id = self.sort_source(sort);
            let tone =
                if sort == Sort::TOP || sort == Sort::BOT { Tone::Faint } else { Tone::Normal };
            let link = Link::to(format!("{} {}", key::sort(&id), key::stop(&id)));
            Node { id, label: self.sort_label(sort), tone, link, ..Node::default() }
        };
        let nodes: Vec<Node> =
            shown.iter().map(|&id| id.into()).chain([Sort::BOT]).map(node).collect();
        let implicit = |from, to| Arc {
            from,
            to,
            relation: Relation::Order,
            tone: Tone::Faint,
            ..Arc::default()
        };
        let mut arcs = Vec::new();
        for &sort in &shown[1..] {
            for &(parent, degree) in
                taxonomy.parents(sort).iter().filter(|p| p.0.index() < shown.len())
            {
                let (sub, sup) = (self.spelling(sort), self.spelling(parent));
                let label = if degree < Degree::ONE { text![degree] } else { Text::default() };
                let link =
                    Link::to(format!("{} {}", key::edge(&sub, &sup), key::weakest(&sub, &sup)));
                arcs.push(Arc {
                    from: sort.index(),
                    to: parent.index(),
                    label,
                    relation: Relation::Order,
                    tone: Tone::Normal,
                    link,
                });
            }
            arcs.extend(taxonomy.parents(sort).is_empty().then(|| implicit(sort.index(), 0)));
            arcs.extend(
                taxonomy.children(sort).is_empty().then(|| implicit(shown.len(), sort.index())),
            );
        }
        arcs.extend((shown.len() == 1).then(|| implicit(1, 0)));
        let hidden = taxonomy.sort_count() - shown.len();
        let omitted = if hidden > 0 {
            format!("and {}", counted(hidden, "more sort"))
        } else {
            String::new()
        };
        Drawing::Lattice {
            places: vec![None; nodes.len()],
            diagram: Diagram { nodes, arcs, omitted },
        }
    }
}
