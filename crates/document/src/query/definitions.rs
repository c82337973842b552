//! A sort's full definition, with where each part comes from.

use std::collections::VecDeque;

use fuzzy_osf_core::{Feature, FullDefinition, NodeId, Sort, SortId, Term, unify};

use super::normal_form::NormalForm;
use super::{SHOWN_ROWS, table};
use crate::knowledge::Knowledge;
use crate::limits::PICTURE_NODES;
use crate::text::{counted, text};
use crate::view::{Block, Drawing, Focus, Pick, Row, Verdict};
use crate::{Link, Style, Text};

/// The sorts that are offered.
const OFFERED: usize = 24;

impl Knowledge {
    fn defined_sorts(&self) -> impl Iterator<Item = SortId> + Clone {
        self.theory.definitions().iter().map(|definition| definition.sort)
    }

    pub(super) fn theory_verdict(&self) -> Verdict {
        Verdict {
            caption: "Defined sorts".into(),
            headline: Text::join(self.defined_sorts().map(|sort| self.sort_text(sort)), ", "),
            outcome: counted(self.theory.definitions().len(), "definition"),
            reason: "they apply to every query on terms".into(),
            ..Verdict::default()
        }
    }

    /// Offers the `queried` sorts, the defined ones and their subsorts.
    pub(super) fn definition_blocks(&self, focus: &Focus, queried: &[Sort]) -> Vec<Block> {
        let defined = self.defined_sorts().take(OFFERED);
        let heirs = defined.clone().flat_map(|sort| {
            self.signature.taxonomy().children(sort).iter().copied().take(OFFERED)
        });
        let chosen = focus.sort.as_ref().and_then(|name| self.declared(name)).map(Sort::from);
        let mut offered = Vec::new();
        for sort in queried
            .iter()
            .copied()
            .take(OFFERED)
            .chain(defined.chain(heirs).map(Sort::from))
            .chain(chosen)
        {
            let has_room = offered.len() < OFFERED || Some(sort) == chosen;
            if has_room
                && !offered.contains(&sort)
                && !matches!(self.theory.full(&self.signature, sort), Ok(None))
            {
                offered.push(sort);
            }
        }
        let is_chosen = |sort: &&Sort| focus.sort.as_ref() == Some(&self.sort_source(**sort));
        let Some(&sort) = offered.iter().find(is_chosen).or(offered.first()) else {
            return Vec::new();
        };
        let mut choices = Text::default();
        for &each in &offered {
            let name =
                Text::styled(Style::Sort, self.sort_label(each).to_string(), Link::default());
            choices.push(text![Pick::Sort(self.sort_source(each)).on(name), " "]);
        }
        let mut blocks = vec![Block::Prose(choices)];
        if let Some(fault) = self.fault_text(sort) {
            blocks.push(Block::Prose(text![
                "Nothing can be of sort ",
                self.sort_text(sort),
                ": ",
                fault,
                "."
            ]));
        }
        if let Ok(Some(full)) = self.theory.full(&self.signature, sort)
            && let Ok(whole) = unify(&self.signature, &[full.graph.term(), Term::of_sort(sort)])
        {
            let form = NormalForm::new(self, &whole.graph, "D");
            let title = format!("The full definition of {}", self.sort_label(sort));
            blocks.push(Block::Formula { title, formula: form.text() });
            let mut diagram = form.draw(PICTURE_NODES).diagram;
            diagram.arcs.iter_mut().for_each(|arc| arc.link.action.clear());
            diagram.keep_notes_of_shared();
            blocks.extend([self.origins(&full), Block::Figure(Drawing::Graph(diagram))]);
        }
        blocks
    }

    /// A row for each arc: the sort at its end, or the earlier path that it meets.
    fn origins(&self, full: &FullDefinition) -> Block {
        let graph = &full.graph;
        let mut paths: Vec<Option<Vec<Feature>>> = vec![None; graph.nodes().len()];
        paths[0] = Some(Vec::new());
        let (mut queue, mut rows) = (VecDeque::from([graph.root()]), Vec::new());
        while let Some(node) = queue.pop_front() {
            for (feature, target) in self
                .ordered(graph.arcs(node))
                .into_iter()
                .take(SHOWN_ROWS.saturating_sub(rows.len()))
            {
                let path =
                    [paths[node.index()].as_deref().unwrap_or_default(), &[feature]].concat();
                let (demand, origin) = match &paths[target.index()] {
                    Some(earlier) => {
                        let has_arc = |source: &usize| {
                            full.origins[node.index()].iter().any(|it| it.0 == *source)
                        };
                        let sources: Vec<usize> =
                            full.sources(target, false).into_iter().filter(has_arc).collect();
                        let names = sources
                            .iter()
                            .map(|&at| self.sort_text(self.theory.definitions()[at].sort));
                        (text!["the same as ", self.path_text(earlier)], Text::join(names, ", "))
                    }
                    None => {
                        queue.push_back(target);
                        (self.sort_text(graph.sort(target)), self.origin_of(full, target))
                    }
                };
                rows.push(Row {
                    cells: vec![self.path_text(&path), demand, origin],
                    ..Row::default()
                });
                paths[target.index()].get_or_insert(path);
            }
        }
        let total = graph.nodes().map(|node| graph.arcs(node).len()).sum();
        table(&["Path", "Must be", "Defined in"], total, rows.into_iter())
    }

    /// `movie (person), slasher (director)`, without the brackets where they would repeat the sort.
    fn origin_of(&self, full: &FullDefinition, node: NodeId) -> Text {
        let sort = full.graph.sort(node);
        let origins =
            full.origins[node.index()].iter().filter(|it| it.1 != Sort::TOP || sort == Sort::TOP);
        let origin = |&(definition, written): &(usize, Sort)| {
            let name = self.sort_text(self.theory.definitions()[definition].sort);
            if written == sort { name } else { text![name, " (", self.sort_text(written), ")"] }
        };
        Text::join(origins.map(origin), ", ")
    }
}
