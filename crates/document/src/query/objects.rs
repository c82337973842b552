//! The interpretation itself: its picture, and its table of memberships.

use fuzzy_osf_core::{Algebra, Degree, Feature, Interpretation, NodeId, Sort, SortId};

use super::diagrams::Drawn;
use super::{Analysis, table};
use crate::knowledge::{Knowledge, label};
use crate::limits::PICTURE_NODES;
use crate::text::{counted, key, text};
use crate::view::{
    Arc, Block, Border, Drawing, Focus, Node, Pick, Row, Table, Tone, Verdict, View,
};
use crate::{Link, QueryResult, Style, Text};

/// The rows and the columns of the membership table.
const SHOWN: [usize; 2] = [60, 24];

impl Knowledge {
    fn object_node(&self, object: NodeId) -> Node {
        let id = self.object_spelling(object);
        let tone = if object == Interpretation::NULL { Tone::Faint } else { Tone::Normal };
        Node {
            id: id.into(),
            label: label(self.object_text(object)),
            border: Border::Box,
            tone,
            link: Link::to(key::object(id)),
            ..Node::default()
        }
    }

    /// What some objects generate. `total` is 0 where the rest is not to be counted.
    pub(super) fn draw_objects(
        &self,
        roots: &[NodeId],
        [limit, total]: [usize; 2],
    ) -> Drawn<NodeId> {
        Drawn::grow(self, roots.iter().copied(), [limit, total], |object| {
            (self.object_node(object), self.objects.all[object.index()].values.clone())
        })
    }

    /// Where an object is drawn, adding it and the arc to it if they are missing, as null is.
    pub(super) fn draw_reached(
        &self,
        drawn: &mut Drawn<NodeId>,
        object: NodeId,
        via: Option<(NodeId, Feature)>,
        tone: Tone,
    ) -> usize {
        let Drawn { diagram, index } = drawn;
        let to = *index.entry(object).or_insert(diagram.nodes.len());
        diagram.nodes.extend((to == diagram.nodes.len()).then(|| self.object_node(object)));
        if let Some((&from, label)) =
            via.and_then(|(owner, feature)| Some((index.get(&owner)?, self.feature_label(feature))))
        {
            let found = diagram
                .arcs
                .iter()
                .position(|arc| (arc.from, arc.to) == (from, to) && arc.label == label);
            let at = found.unwrap_or(diagram.arcs.len());
            diagram.arcs.extend(found.is_none().then(|| Arc {
                from,
                to,
                label,
                tone: diagram.nodes[to].tone,
                ..Arc::default()
            }));
            if tone != Tone::Normal {
                diagram.arcs[at].tone = tone;
            }
        }
        to
    }
}

/// The views that every query has in a document with objects, definitions or rules, and all that one without a query has.
pub(super) struct Overview<'a>(pub(super) &'a Knowledge);

impl Overview<'_> {
    fn picture(&self) -> Drawing {
        let knowledge = self.0;
        let all: Vec<NodeId> = knowledge.objects.declared().take(PICTURE_NODES).collect();
        let mut drawn =
            knowledge.draw_objects(&all, [PICTURE_NODES, knowledge.objects.declared().len()]);
        for (object, &at) in &drawn.index {
            let sort = |&(sort, degree): &(SortId, Degree)| match degree {
                Degree::ONE => knowledge.sort_label(sort),
                _ => text![knowledge.sort_label(sort), " ", degree],
            };
            drawn.diagram.nodes[at].note =
                Text::join(knowledge.objects.all[object.index()].sorts.iter().map(sort), ", ");
        }
        Drawing::Graph(drawn.diagram)
    }

    /// The facts and rules, under the names that the SLD tree has for them.
    fn program(&self) -> Block {
        let (rules, count) = (&self.0.rules, self.0.rules.program.clauses().len());
        let row = |clause| Row {
            cells: vec![rules.clause_label(clause), rules.clause_text(clause)],
            ..Row::default()
        };
        table(&["Name", "Fact or rule"], count, (0..count).map(row))
    }

    fn memberships(&self, focus: &Focus) -> Vec<Block> {
        let (knowledge, world) = (self.0, self.0.interpretation());
        let objects: Vec<NodeId> = knowledge.objects.declared().take(SHOWN[0]).collect();
        let declared =
            objects.iter().flat_map(|object| &world.objects[object.index()].sorts).map(|own| own.0);
        let implied = objects.iter().flat_map(|&object| world.support(object));
        let mut sorts = Vec::new();
        for sort in
            declared.chain(implied).chain(knowledge.signature.taxonomy().sorts().take(SHOWN[1] + 1))
        {
            sorts.extend(
                (sorts.len() < SHOWN[1] && sort != SortId::TOP && !sorts.contains(&sort))
                    .then_some(sort),
            );
        }
        tiny_sort::unstable::sort(&mut sorts);
        let cell = |object, sort: SortId| {
            let (degree, declared) =
                (world.member(object, sort.into()), knowledge.declared_degree(object, sort));
            let mut cell = knowledge.member_text(object, sort.into(), degree);
            if degree > declared || !degree.is_positive() {
                cell.pieces[0].style = Style::Comment;
                cell.pieces[0].text =
                    if degree.is_positive() { format!("({degree})") } else { "·".into() };
            }
            Pick::Member(knowledge.object_spelling(object).into(), knowledge.spelling(sort).into())
                .on(cell)
        };
        let (mut rows, mut breaches) = (Vec::new(), Vec::new());
        for &object in &objects {
            let raised = world.objects[object.index()]
                .sorts
                .iter()
                .filter_map(|&(sort, degree)| knowledge.raised(object, sort, degree));
            let own: Vec<Text> =
                raised.chain(knowledge.outside_meet(object).map(|found| found.1)).collect();
            let cells = [knowledge.object_text(object)]
                .into_iter()
                .chain(sorts.iter().map(|&sort| cell(object, sort)))
                .collect();
            rows.push(Row {
                cells,
                tone: if own.is_empty() { Tone::Normal } else { Tone::Bad },
                bar: None,
            });
            breaches.extend(
                own.into_iter().map(|breach| {
                    Block::Prose(text![breach, ". The document’s warning has a fix."])
                }),
            );
        }
        let mut grid = table(&["Object"], knowledge.objects.declared().len(), rows.into_iter());
        if let Block::Table(Table { head, .. }) = &mut grid {
            head.extend(sorts.iter().map(|&sort| knowledge.sort_label(sort)));
        }
        let chosen = focus.member.as_ref().and_then(|(object, sort)| {
            knowledge.objects.find(object).zip(knowledge.declared(sort))
        });
        let caption = match chosen {
            Some((object, sort)) => text![knowledge.membership_reason(object, sort.into()), "."],
            None => "Declared degrees are bold, and implied ones in brackets. Choose a cell to see its reason or to change it.".into(),
        };
        [Block::Prose(caption), grid].into_iter().chain(breaches).collect()
    }
}

impl Analysis for Overview<'_> {
    fn verdict(&self) -> Verdict {
        let objects = self.0.objects.declared();
        if objects.len() == 0 {
            return self.0.theory_verdict();
        }
        let (outcome, headline) = (
            counted(objects.len(), "object"),
            Text::join(objects.take(12).map(|object| self.0.object_text(object)), ", "),
        );
        Verdict {
            caption: "The interpretation".into(),
            headline,
            outcome,
            reason: "ask about them with find, approx or describe".into(),
            ..Verdict::default()
        }
    }

    fn result(&self) -> QueryResult {
        QueryResult::default()
    }

    fn views(&self) -> Vec<View> {
        let has_objects = self.0.objects.declared().len() > 0;
        let objects = [View::Objects, View::Memberships].into_iter().filter(|_| has_objects);
        let has_rules = !self.0.rules.program.clauses().is_empty();
        let definitions = self.0.has_definitions().then_some(View::Definitions);
        objects.chain(definitions).chain(has_rules.then_some(View::Program)).collect()
    }

    fn blocks(&self, view: View, focus: &Focus) -> Vec<Block> {
        match view {
            View::Objects => vec![Block::Figure(self.picture())],
            View::Program => vec![self.program()],
            _ => self.memberships(focus),
        }
    }

    fn sorts(&self) -> Vec<Sort> {
        self.0
            .objects
            .all
            .iter()
            .take(SHOWN[0])
            .flat_map(|object| &object.sorts)
            .map(|own| own.0.into())
            .collect()
    }
}
