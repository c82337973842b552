//! The goals and values of a proof's state, written within a budget of nodes.

use fuzzy_osf_core::resolution::arithmetic::Expression;
use fuzzy_osf_core::resolution::body::{Body, Condition, Place, Relation};
use fuzzy_osf_core::{Clause, Feature, NodeId, Several, Sort};
use fuzzy_osf_figure::{Text, text};
use fuzzy_osf_model::query::goal::Search;
use fuzzy_osf_model::query::goal::state::{State, Untold};
use rustc_hash::FxHashMap;

use super::built_ins::{infix, keyword, name_of};
use crate::phrase;
use crate::words::{self, Words, label, typed_tag};

/// A state of a search, and the words for it.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) words: Words<'a>,
    pub(super) search: &'a Search,
    pub(super) state: &'a State,
}

impl Scene<'_> {
    /// The first goals, or the choice of a value that comes before them. The query's own tags are
    /// shown even where they have a sort.
    pub(super) fn goals(self, count: usize, room: usize) -> Text {
        if let Some(Several { object, feature }) = self.state.fork {
            let (owner, feature) = (self.words.object(object), self.words.feature(feature));
            return text!["a value of ", owner, ".", feature];
        }
        let goals = &self.state.goals[..count.min(self.state.goals.len())];
        Excerpt::of(self, &self.state.values, room, |it| it.goals(goals))
    }

    pub(super) fn value(self, node: NodeId, room: usize) -> Text {
        Excerpt::of(self, &[], room, |excerpt| excerpt.node(node))
    }
}

struct Excerpt<'a> {
    scene: Scene<'a>,
    /// The nodes that are shown with their names even where they have a sort.
    asked: &'a [NodeId],
    /// What the goal that is being written says of its nodes, and the state does not have yet.
    untold: FxHashMap<NodeId, Untold>,
    text: Text,
    /// The nodes that may still be written. That bounds the recursion too.
    left: usize,
    visits: FxHashMap<NodeId, usize>,
    /// The visits of a first pass, which tell the nodes that recur.
    expected: FxHashMap<NodeId, usize>,
}

impl<'a> Excerpt<'a> {
    fn of(
        scene: Scene<'a>,
        asked: &'a [NodeId],
        room: usize,
        write: impl Fn(&mut Excerpt),
    ) -> Text {
        let pass = |expected| {
            let mut excerpt = Excerpt {
                scene,
                asked,
                untold: FxHashMap::default(),
                text: Text::default(),
                left: room,
                visits: FxHashMap::default(),
                expected,
            };
            write(&mut excerpt);
            excerpt
        };
        let first = pass(FxHashMap::default());
        label(pass(first.visits).text)
    }

    fn goals(&mut self, goals: &[(Place, usize)]) {
        let Scene { words, search, .. } = self.scene;
        let program = &words.knowledge.rules.program;
        for (index, &(place, offset)) in goals.iter().enumerate() {
            let body = program.body(&search.goal, place.clause);
            let condition = program.condition(&search.goal, place);
            if !self.goes_on(index, ", ", condition) {
                return;
            }
            self.condition(body, condition, offset, &Clause::default());
        }
    }

    /// Writes what stands before a later condition, and `…` for it if it has no room.
    fn goes_on(&mut self, index: usize, separator: &str, condition: &Condition) -> bool {
        let needed = match condition {
            Condition::Call(atom) => atom.arguments.len(),
            _ => 2,
        };
        let has_room = self.left > if index == 0 { 0 } else { needed };
        self.text.push(if index > 0 { separator } else { "" });
        self.text.push(if has_room { "" } else { "…" });
        has_room
    }

    /// `of_block` are the constraints of its block, if that has not been entered.
    fn condition(&mut self, body: &Body, condition: &Condition, offset: usize, of_block: &Clause) {
        let Scene { words, state, .. } = self.scene;
        self.left = self.left.saturating_sub(1);
        match condition {
            Condition::Call(atom) => {
                self.untold = state.untold(of_block, offset);
                self.text.push(words.predicate(atom.predicate));
                let arguments = atom.arguments.iter();
                self.arguments(arguments.map(|&tag| (Text::default(), state.node(offset, tag))));
            }
            Condition::Test(test) => {
                self.untold = state.untold(&test.constraints, offset);
                self.relation(&test.relation, offset);
            }
            &Condition::Not(block) => {
                let is_single = body.blocks[block].conditions.len() == 1;
                self.text
                    .push(text![keyword("\\+"), if is_single { " " } else { " (" }]);
                self.block(body, block, offset);
                self.text.push(if is_single { "" } else { ")" });
            }
            Condition::Or(blocks) => {
                self.text.push("(");
                for (index, &block) in blocks.iter().enumerate() {
                    if !self.goes_on(index, " ; ", &body.blocks[block].conditions[0]) {
                        break;
                    }
                    self.block(body, block, offset);
                }
                self.text.push(")");
            }
        }
    }

    fn block(&mut self, body: &Body, number: usize, offset: usize) {
        let block = &body.blocks[number];
        for (index, condition) in block.conditions.iter().enumerate() {
            if !self.goes_on(index, ", ", condition) {
                return;
            }
            self.condition(body, condition, offset, &block.constraints);
        }
    }

    fn relation(&mut self, relation: &Relation, offset: usize) {
        let state = self.scene.state;
        let between = text![" ", keyword(name_of(relation)), " "];
        match relation {
            Relation::True | Relation::Fail => self.text.push(keyword(name_of(relation))),
            &(Relation::Equal([left, right]) | Relation::Differ([left, right])) => {
                self.node(state.node(offset, left));
                self.text.push(between);
                self.node(state.node(offset, right));
            }
            Relation::Is(result, value) => {
                self.node(state.node(offset, *result));
                self.text.push(between);
                self.expression(value, offset);
            }
            Relation::Compare(_, [left, right]) => {
                self.expression(left, offset);
                self.text.push(between);
                self.expression(right, offset);
            }
        }
    }

    /// With the number of each tag that has one. One that is far too long is left out.
    fn expression(&mut self, expression: &Expression, offset: usize) {
        let Scene { words, state, .. } = self.scene;
        if expression.len() > 2 * self.left + 7 {
            return self.text.push("…");
        }
        self.left = self.left.saturating_sub(expression.len().div_ceil(2));
        let of_tag = |tag| match state.graph.graph.sort(state.node(offset, tag)) {
            Sort::TOP => self.tag(state.node(offset, tag)),
            sort => words.sort(sort),
        };
        self.text.push(infix(words, expression, of_tag));
    }

    /// Each node comes with what stands before it.
    fn arguments(&mut self, arguments: impl Iterator<Item = (Text, NodeId)>) {
        let mut is_open = false;
        for (lead, node) in arguments {
            self.text.push(if is_open { ", " } else { "(" });
            is_open = true;
            if self.left == 0 {
                self.text.push("…");
                break;
            }
            self.text.push(lead);
            self.node(node);
        }
        self.text.push(if is_open { ")" } else { "" });
    }

    fn tag(&self, node: NodeId) -> Text {
        let Scene { search, state, .. } = self.scene;
        if let Some(position) = state.values.iter().position(|&value| value == node) {
            return typed_tag(search.wanted(position));
        }
        match state.graph.names.get(&node) {
            Some(name) => words::tag(name),
            None if self.recurs(node) => words::tag(&format!("_{}", node.index())),
            None => words::tag("_"),
        }
    }

    fn recurs(&self, node: NodeId) -> bool {
        self.expected.get(&node).is_some_and(|&count| count > 1)
    }

    /// A node's sort and features, and the sort that its goal has for it besides.
    fn describe(&self, node: NodeId) -> (Sort, Vec<(Feature, NodeId)>, Option<Sort>) {
        let graph = &self.scene.state.graph.graph;
        let Untold { sort, arcs } = self.untold.get(&node).cloned().unwrap_or_default();
        let arcs = [graph.arcs(node), &arcs].concat();
        match graph.sort(node) {
            Sort::TOP => (sort.unwrap_or(Sort::TOP), arcs, None),
            own => (own, arcs, sort.filter(|&it| it != own)),
        }
    }

    /// Counts a visit, and tells whether it is the first.
    fn visit(&mut self, node: NodeId) -> bool {
        let visits = self.visits.entry(node).or_default();
        *visits += 1;
        *visits == 1
    }

    fn node(&mut self, node: NodeId) {
        let words = self.scene.words;
        let (sort, arcs, further) = self.describe(node);
        self.left = self.left.saturating_sub(1);
        let is_first = self.visit(node);
        let is_asked = self.asked.contains(&node);
        // A lone sort that recurs reads better twice than as a tag.
        let is_plain = arcs.is_empty() && !is_asked;
        let is_news = self.untold.contains_key(&node) && arcs.is_empty();
        if sort == Sort::TOP && arcs.is_empty() || !is_first && !is_plain && !is_news {
            return self.text.push(self.tag(node));
        }
        if !is_plain && (self.recurs(node) || is_asked) {
            self.text.push(text![self.tag(node), ":"]);
        }
        if let Some(cell) = words.knowledge.lists().cell(sort, &arcs) {
            return self.list(cell.map(|arc| arc.1));
        }
        self.text.push(words.sort(sort));
        if let Some(further) = further {
            self.text.push(phrase!(" & {}", words.sort(further)));
        }
        let arcs = words.knowledge.ordered(&arcs).into_iter().zip(1..);
        self.arguments(arcs.map(|((feature, target), position)| {
            match words.knowledge.is_position(feature, position) {
                true => (Text::default(), target),
                false => (text![words.feature(feature), " → "], target),
            }
        }));
    }

    /// Only the elements count as nodes.
    fn list(&mut self, [mut element, mut rest]: [NodeId; 2]) {
        let lists = self.scene.words.knowledge.lists();
        self.text.push("[");
        loop {
            if self.left == 0 {
                break self.text.push("…");
            }
            self.node(element);
            let (sort, arcs, _) = self.describe(rest);
            let has_tag = self.recurs(rest) || self.visits.contains_key(&rest);
            match lists.cell(sort, &arcs) {
                Some(next) if !has_tag && !self.asked.contains(&rest) => {
                    self.visit(rest);
                    self.text.push(", ");
                    [element, rest] = next.map(|arc| arc.1);
                }
                _ if lists.is_empty(sort, &arcs) => break,
                _ => {
                    self.text.push(" | ");
                    break self.node(rest);
                }
            }
        }
        self.text.push("]");
    }
}
