//! From written goals and clauses to the core's.

use fuzzy_osf_core::resolution::arithmetic::{Comparison, Expression, Operation};
use fuzzy_osf_core::resolution::body::{Block, Body, Condition, Relation, Test};
use fuzzy_osf_core::{Atom, Clause, Constraint, Tag};
use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::ast::{self, ConditionKind};
use fuzzy_osf_syntax::spelling::spell;

use crate::lower::{Context, Lowering, Scope, feature};
use crate::rules::WrittenBody;

/// How a comparison is written.
pub fn sign(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Less => "<",
        Comparison::AtMost => "=<",
        Comparison::Greater => ">",
        Comparison::AtLeast => ">=",
        Comparison::Equal => "=:=",
        Comparison::Unequal => "=\\=",
    }
}

pub(crate) fn goal(lowering: &mut Lowering, written: &ast::Goal) -> (Body, WrittenBody) {
    lowering.context = Context::Goal;
    Reader::new(lowering).body(Clause::default(), written)
}

pub(crate) fn clause(
    lowering: &mut Lowering,
    head: &ast::Term,
    body: &ast::Goal,
) -> (Atom, Body, WrittenBody) {
    lowering.context = Context::Clause;
    let mut reader = Reader::new(lowering);
    let mut constraints = Clause::default();
    let head = reader.atom(head, &mut constraints);
    let (body, written) = reader.body(constraints, body);
    (head, body, written)
}

/// Reads terms that share their tags.
struct Reader<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    scope: Scope<'a>,
}

impl<'l, 'a> Reader<'l, 'a> {
    fn new(lowering: &'l mut Lowering<'a>) -> Self {
        Reader {
            lowering,
            scope: Scope::default(),
        }
    }

    /// The conditions are read in the order written, so that the tags are numbered so.
    fn body(mut self, of_head: Clause, written: &ast::Goal) -> (Body, WrittenBody) {
        let mut blocks = vec![Block::default(); written.blocks.len()];
        blocks[0].constraints = of_head;
        let numbered = written.blocks.iter().enumerate();
        let mut all: Vec<(usize, &ast::Condition)> = numbered
            .flat_map(|(block, conditions)| conditions.iter().map(move |it| (block, it)))
            .collect();
        tiny_sort::stable::sort_by_key(&mut all, |(_, condition)| condition.span.start);
        let mut operations = Vec::new();
        for (number, condition) in all {
            let block = &mut blocks[number];
            let place = [number, block.conditions.len()].map(|it| it as u32);
            operations.extend(spans(&condition.kind).map(|span| (place, span)));
            let lowered = self.condition(&condition.kind, &mut block.constraints);
            block.conditions.push(lowered);
        }
        let tags = self.scope.tags;
        let tag_count = tags.count;
        (Body { blocks, tag_count }, WrittenBody { tags, operations })
    }

    /// The constraints of a call go to its block.
    fn condition(&mut self, written: &ConditionKind, of_block: &mut Clause) -> Condition {
        if let Some(atom) = self.own_call(written, of_block) {
            return Condition::Call(atom);
        }
        let mut constraints = Clause::default();
        let own = &mut constraints;
        let relation = match written {
            ConditionKind::Not(block) => return Condition::Not(*block),
            ConditionKind::Or(blocks) => return Condition::Or(blocks.clone()),
            ConditionKind::Call(call) => match self.truth(call) {
                Some(relation) => relation,
                None => {
                    self.lowering.check_call(call);
                    return Condition::Call(self.atom(call, of_block));
                }
            },
            ConditionKind::Unify(left, right) => {
                Relation::Equal([left, right].map(|side| self.term(side, own)))
            }
            ConditionKind::Differ(left, right) => {
                Relation::Differ([left, right].map(|side| self.term(side, own)))
            }
            ConditionKind::Is(result, value) => {
                Relation::Is(self.term(result, own), self.expression(value, own))
            }
            ConditionKind::Compare(comparison, left, right) => Relation::Compare(
                *comparison,
                [left, right].map(|it| self.expression(it, own)),
            ),
        };
        Condition::Test(Box::new(Test {
            constraints,
            relation,
        }))
    }

    /// `true` or `fail`, unless the program has a predicate of that name.
    fn truth(&self, call: &ast::Term) -> Option<Relation> {
        let name = call.predicate()?.spelling(self.lowering.text);
        let is_own = self.lowering.knowledge.rules.defines(&name, 0);
        match &*name {
            _ if is_own || call.arity() > 0 => None,
            "true" => Some(Relation::True),
            "fail" => Some(Relation::Fail),
            _ => None,
        }
    }

    /// `A is B` and its like, where the program has a predicate of that name and two arguments.
    fn own_call(&mut self, written: &ConditionKind, constraints: &mut Clause) -> Option<Atom> {
        let (name, sides) = match written {
            ConditionKind::Unify(left, right) => ("=", [left, right]),
            ConditionKind::Differ(left, right) => ("\\=", [left, right]),
            ConditionKind::Is(left, right) => ("is", [left, lone_term(right)?]),
            ConditionKind::Compare(comparison, left, right) => {
                (sign(*comparison), [lone_term(left)?, lone_term(right)?])
            }
            _ => return None,
        };
        let (rules, name) = (&self.lowering.knowledge.rules, spell(name));
        rules.defines(&name, 2).then(|| Atom {
            predicate: rules.predicate(&name, 2),
            arguments: sides.map(|side| self.term(side, constraints)).into(),
        })
    }

    fn expression(&mut self, written: &ast::Expression, constraints: &mut Clause) -> Expression {
        let operation = |(_, item): &(Span, ast::Operation)| match item {
            ast::Operation::Apply(operator) => Operation::Apply(*operator),
            ast::Operation::Operand(term) => match &term.nodes[..] {
                [
                    ast::Node {
                        tag: None,
                        sort: Some(sort),
                        ..
                    },
                ] => Operation::Constant(self.lowering.sort(sort)),
                _ => Operation::Tag(self.term(term, constraints)),
            },
        };
        written.postfix.iter().map(operation).collect()
    }

    fn atom(&mut self, written: &ast::Term, constraints: &mut Clause) -> Atom {
        let arguments = self.nodes(written, 1, constraints);
        let name = written
            .predicate()
            .map(|it| it.spelling(self.lowering.text));
        let rules = &self.lowering.knowledge.rules;
        Atom {
            predicate: rules.predicate(&name.unwrap_or_default(), arguments.len()),
            arguments,
        }
    }

    fn term(&mut self, written: &ast::Term, constraints: &mut Clause) -> Tag {
        self.nodes(written, 0, constraints)[0]
    }

    /// Adds the constraints of a term's nodes from the `first` on, and returns the topmost of them.
    fn nodes(&mut self, written: &ast::Term, first: usize, constraints: &mut Clause) -> Vec<Tag> {
        let (knowledge, text) = (self.lowering.knowledge, self.lowering.text);
        let (mut roots, mut tags) = (Vec::new(), Vec::new());
        for node in &written.nodes[first..] {
            let tag = self.scope.enter(text, node.tag).0;
            tags.push(tag);
            let way = node.parent.map(|(parent, label)| {
                let owner = (parent as usize).checked_sub(first);
                (owner, feature(knowledge, text, label))
            });
            match way {
                Some((Some(owner), label)) => {
                    constraints.push(Constraint::Feature(tags[owner], label, tag));
                }
                _ => roots.push(tag),
            }
            if let Some(sort) = &node.sort {
                constraints.push(Constraint::Sort(tag, self.lowering.sort(sort)));
            }
        }
        roots
    }
}

fn lone_term(expression: &ast::Expression) -> Option<&ast::Term> {
    match &expression.postfix[..] {
        [(_, ast::Operation::Operand(term))] => Some(term),
        _ => None,
    }
}

/// Where each operation of a condition is written.
fn spans(condition: &ConditionKind) -> impl Iterator<Item = Span> {
    let expressions = match condition {
        ConditionKind::Is(_, value) => [Some(value), None],
        ConditionKind::Compare(_, left, right) => [Some(left), Some(right)],
        _ => [None, None],
    };
    let items = expressions.into_iter().flatten().flat_map(|it| &it.postfix);
    items.map(|item| item.0)
}
