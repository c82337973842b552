//! From facts, rules and goals to the core's, with warnings about calls that nothing answers.

use fuzzy_osf_core::{Degree, Goal, HornClause, Predicate, Program, SortId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Knowledge;
use super::lower::{Lowering, WrittenTags};
use super::names::{Names, OpenNames};
use crate::diagnostic::Diagnostics;
use crate::syntax::ast::{self, Declaration};
use crate::syntax::highlight::highlight;
use crate::syntax::spelling::typeset;
use crate::text::{counted, shortened, text};
use crate::{Diagnostic, Link, Style, Text};

/// The characters of a clause that are shown.
const SHOWN: usize = 300;

pub(crate) struct Rules {
    pub(crate) program: Program,
    /// Each clause as it is written, and its tags.
    pub(crate) written: Vec<(String, WrittenTags)>,
    /// As `name/2`.
    predicates: OpenNames,
    /// The names that have a clause, and the numbers of arguments that each has there.
    defined: Names,
    arities: FxHashMap<usize, Vec<usize>>,
    /// The undeclared sorts that clauses name, as Prolog names its constants.
    pub(super) constants: FxHashSet<SortId>,
}

impl Default for Rules {
    fn default() -> Rules {
        let (program, written, predicates, arities, constants) = Default::default();
        Rules {
            program,
            written,
            predicates,
            defined: Names::starting_with(""),
            arities,
            constants,
        }
    }
}

fn arity(atom: &ast::Term) -> usize {
    atom.nodes.iter().filter(|node| matches!(node.parent, Some((0, _)))).count()
}

impl Rules {
    pub(super) fn predicate(&self, name: &str, arity: usize) -> Predicate {
        Predicate::new(self.predicates.add(&format!("{name}/{arity}")))
    }

    pub(crate) fn name(&self, predicate: Predicate) -> String {
        self.predicates.get(predicate.index()).rsplit_once('/').unwrap_or_default().0.into()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.defined.iter().skip(1)
    }

    pub(crate) fn predicate_text(&self, predicate: Predicate) -> Text {
        Text::styled(Style::Predicate, shortened(&self.name(predicate)), Link::default())
    }

    /// `likes₂`: the second clause of `likes`.
    pub(crate) fn clause_label(&self, clause: usize) -> Text {
        let predicate = self.program.clauses()[clause].head.predicate;
        let number = self.program.clauses_of(predicate).partition_point(|&other| other <= clause);
        let label = format!("{}{}", shortened(&self.name(predicate)), typeset(&number.to_string()));
        Text::styled(Style::Predicate, label, Link::to(format!("clause:{clause}")))
    }

    /// A clause as it is written, in the colour code.
    pub(crate) fn clause_text(&self, clause: usize) -> Text {
        let (source, mut text, mut copied) = (&self.written[clause].0, Text::default(), 0);
        for found in highlight(source) {
            let piece = Text::styled(found.style, found.span.of(source), Link::to(found.key));
            text.push(text![&source[copied..found.span.start as usize], piece]);
            copied = found.span.end as usize;
        }
        text![text, &source[copied..]]
    }
}

impl Knowledge {
    pub(super) fn read_rules(
        &mut self,
        text: &str,
        statements: &[Declaration],
        out: &mut Diagnostics,
    ) {
        let rules = statements.iter().filter_map(|statement| match statement {
            Declaration::Rule { head, body, weight } => {
                Some((head, body, weight, head.predicate()?))
            }
            _ => None,
        });
        for (head, _, _, name) in rules.clone() {
            let known =
                self.rules.arities.entry(self.rules.defined.add(&name.spelling(text))).or_default();
            known.extend(Some(arity(head)).filter(|arity| !known.contains(arity)));
        }
        let (mut lowering, mut clauses, mut written) =
            (Lowering::new(self, text, out), Vec::new(), Vec::new());
        lowering.constants = Some(FxHashSet::default());
        for (head, body, weight, name) in rules {
            let span = head.span.to(weight
                .map(|it| it.whole)
                .or(body.last().map(|it| it.span))
                .unwrap_or(head.span));
            lowering.begin(span);
            if body.is_empty() && weight.is_none() && self.declared(&name.spelling(text)).is_some()
            {
                let message = format!(
                    "this reads as a fact, though `{}` is a sort",
                    shortened(&name.spelling(text))
                );
                let hint = "A lone term whose arguments have no feature names is a fact. To normalize it, give it a tag.";
                lowering.diagnostics.push(Diagnostic::warning(head.span, message, hint).fix(
                    "Give it a tag",
                    head.span.before(),
                    "_:",
                ));
            }
            body.iter().for_each(|call| lowering.check_call(call));
            let (mut goal, tags) = lowering.atoms([head].into_iter().chain(body));
            let weight = weight.map_or(Degree::ONE, |weight| weight.degree);
            clauses.push(HornClause { head: goal.atoms.remove(0), body: goal, weight });
            written.push((one_line(span.of(text)), WrittenTags { places: Vec::new(), ..tags }));
        }
        self.rules.constants = lowering.constants.unwrap_or_default();
        (self.rules.program, self.rules.written) = (Program::new(clauses), written);
    }
}

/// The start of a statement, without its comments and line breaks.
fn one_line(source: &str) -> String {
    let (mut line, mut end) = (String::new(), 0);
    for token in crate::syntax::lexer::Tokens::new(source, 0) {
        if line.len() > SHOWN {
            return line + " …";
        }
        if token.kind != crate::syntax::lexer::Kind::Comment {
            line.extend([
                if token.span.start > end { " " } else { "" },
                &shortened(token.span.of(source)),
            ]);
            end = token.span.end;
        }
    }
    line
}

impl Lowering<'_> {
    pub(crate) fn goal(&mut self, written: &[ast::Term]) -> (Goal, WrittenTags) {
        written.iter().for_each(|call| self.check_call(call));
        self.atoms(written)
    }

    fn check_call(&mut self, call: &ast::Term) {
        let (rules, Some(word)) = (&self.knowledge.rules, call.predicate()) else { return };
        let (name, count) = (word.spelling(self.text), arity(call));
        let shown = shortened(&name);
        let warning = match rules.defined.find(&name).map(|at| &rules.arities[&at]) {
            Some(arities) if arities.contains(&count) => return,
            Some(arities) => {
                let message =
                    format!("`{shown}` takes {}, not {count}", counted(arities[0], "argument"));
                Diagnostic::warning(
                    call.span,
                    message,
                    "No fact or rule fits this call, so it fails. Write `_` for an argument that may be anything.",
                )
            }
            None => {
                let message = format!("there is no fact or rule for `{shown}`");
                match self.nearest(&rules.defined, &name) {
                    Some(meant) => {
                        Diagnostic::warning(word.span, message, format!("Did you mean `{meant}`?"))
                            .or_write(meant)
                    }
                    None if count == 0 => Diagnostic::warning(
                        word.span,
                        message,
                        format!("A fact without arguments needs a weight: `{shown} with 1.`"),
                    ),
                    None => Diagnostic::warning(
                        word.span,
                        message,
                        "This call fails. A fact is written as in `likes(ann, thriller).`",
                    ),
                }
            }
        };
        self.diagnostics.push(warning);
    }
}
