//! Judges an answer by its meaning, and says what is wrong without giving the right one away.

use fuzzy_osf_core::{Degree, Graph, Sort, Subgraph, Term, subsumption, unify};

use crate::diagnostic::Diagnostics;
use crate::knowledge::Knowledge;
use crate::knowledge::lower::Lowering;
use crate::query::Analysis;
use crate::syntax::ast::{self, Body, Declaration};
use crate::syntax::lexer::Tokens;
use crate::syntax::parser::parse_sentence;
use crate::text::{indexed, text};
use crate::view::{Exercise, Task};
use crate::{Diagnostic, Document, QueryKind, QueryResult, Severity, Text};

/// Praise for a right answer, or a hint for a wrong one.
type Judged = Result<Text, Text>;

/// The first thing that one graph says and another does not.
enum Gap {
    /// Two paths to one node.
    Coreference(Text, Text),
    Feature(Text),
    /// A path, the sort that is found there and the one that is asked for.
    Sort(Text, Sort, Sort),
}

impl Document {
    /// None while there is nothing to judge.
    pub(crate) fn judge(&self, exercise: &Exercise, attempt: Option<&str>) -> Option<Judged> {
        let analysis = self.queries.get(exercise.query)?.1.evaluate(&self.knowledge);
        let (attempt, result) = (attempt.map(str::trim), analysis.result());
        Some(match exercise.task {
            Task::Reach(goal) => reach(&self.knowledge, &*analysis, &result, goal),
            Task::Degree => self.judge_degree(&*analysis, &result, attempt?),
            Task::Term => self.judge_term(&result, attempt?),
        })
    }

    fn judge_degree(&self, analysis: &dyn Analysis, result: &QueryResult, typed: &str) -> Judged {
        let given = super::degree(typed.strip_suffix('.').unwrap_or(typed))
            .ok_or("A degree is a number from 0 to 1, such as 0.5.")?;
        let expected = degree_of(result);
        if given == expected {
            return Ok("Right.".into());
        }
        if result.consistent == Some(false) {
            return Err(
                "Two sorts clash here, so the result is ⊥. How far is ⊥ below any sort?".into()
            );
        }
        let digits = given.to_string().replace("0.", "");
        let is_written =
            ['.', ','].iter().any(|point| self.text.contains(&format!("{point}{digits}")));
        if given.is_positive() && given < Degree::ONE && !is_written {
            return Err(text![
                "Degrees are never multiplied, added or averaged. Minimum and maximum can only pick a number of the document, and ",
                given,
                " is none."
            ]);
        }
        let each = result.degrees.as_deref().filter(|each| each.len() > 1 && given < Degree::ONE);
        if let Some(term) = each.and_then(|each| each.iter().position(|&degree| degree == given)) {
            return Err(text![
                given,
                " is the degree against ",
                indexed("ψ", term),
                " alone. Take the minimum over all the terms."
            ]);
        }
        if given < expected {
            return Err(text![
                "Too low. ",
                match result.kind {
                    _ if !given.is_positive() =>
                        "The degree is 0 only where the crisp answer is no, and here it is yes.",
                    QueryKind::Subsume =>
                        "Of several paths the strongest counts: is there a better one?",
                    QueryKind::Goal =>
                        "Some proof does better than that. Of all proofs, the best counts.",
                    QueryKind::Find =>
                        "An object does better than that. It also belongs to the supersorts of its sorts.",
                    QueryKind::Approx | QueryKind::Describe =>
                        "A sort limits β only where an object is in it to a higher degree than its image.",
                    _ =>
                        "Of several paths the best counts, and only the final sorts are compared with the written ones.",
                }
            ]);
        }
        Err(match (result.kind, &analysis.sorts()[..]) {
            (QueryKind::Goal, _) => "Too high. A proof is as good as its weakest link: a weight, or a final sort against a written one.".into(),
            (QueryKind::Find, _) => "Too high. An object fits a term only as well as it fits the term's weakest constraint.".into(),
            (QueryKind::Approx | QueryKind::Describe, _) => "Too high. Follow every feature, and compare each object with its image in every sort.".into(),
            _ if !expected.is_positive() => "Too high. Every sort and every coreference on the right must be met on the left; is one missing?".into(),
            (_, &[sub, sup, ..]) => text![
                "Too high. A path is as strong as its weakest arrow: follow the best one from ",
                self.knowledge.sort_text(sub),
                " up to ",
                self.knowledge.sort_text(sup),
                "."
            ],
            _ => "Too high. The weakest link decides.".into(),
        })
    }

    fn judge_term(&self, result: &QueryResult, typed: &str) -> Judged {
        let knowledge = &self.knowledge;
        let normalize = |term: &Term| unify(&knowledge.signature, std::slice::from_ref(term));
        let (written, warning) = self.read_term(typed)?;
        let expected = normalize(&self.read_term(result.term.as_deref().unwrap_or("bot"))?.0);
        let is_bottom = written.occurrences()[0].sort == Some(Sort::BOT);
        let (expected, given) = match (expected, normalize(&written)) {
            (Err(_), Err(_)) if is_bottom || result.kind != QueryKind::Normalize => {
                return Ok("Right: two sorts clash, so the result is ⊥.".into());
            }
            (Ok(_), Err(_)) if is_bottom => {
                return Err("There is a consistent result: wherever two sorts meet, they have a common subsort.".into());
            }
            (_, Err(clash)) => {
                let path = knowledge.path_text(&clash.path);
                return Err(text![
                    "Your term is not in normal form: its own sorts clash at ",
                    path,
                    "."
                ]);
            }
            (Err(_), Ok(_)) => {
                return Err(warning.unwrap_or("Your term is consistent, but the result is not. Find the node where two sorts have no common subsort; then the answer is bot.".into()));
            }
            (Ok(expected), Ok(given)) => (expected.graph, given.graph),
        };
        let hint = match (self.gap(&given, &expected), self.gap(&expected, &given)) {
            (None, None) if result.kind == QueryKind::Normalize && written.clause().next_instance().is_some() => {
                "Equivalent, but not in normal form yet: a feature occurs twice on one node, or a tag has two sorts.".into()
            }
            (None, None) => return Ok("Right.".into()),
            (Some(lacking), None) => text!["Consistent, but too general: ", self.lack(lacking), "."],
            (None, Some(extra)) => text!["Too specific: ", self.excess(extra), "."],
            (Some(lacking), Some(_)) => text!["Not quite: ", self.lack(lacking), "."],
        };
        Err(warning.unwrap_or(hint))
    }

    /// The one term of a text, and the first warning about it.
    fn read_term(&self, text: &str) -> Result<(Term, Option<Text>), Text> {
        let (mut lexer, mut tokens, mut bodies) = (Tokens::new(text, 0), Vec::new(), Vec::new());
        let mut diagnostics = Diagnostics::default();
        while lexer.sentence(&mut tokens).is_some() {
            let remarks = parse_sentence(text, &tokens, |statement| bodies.push(statement.body));
            remarks.into_iter().for_each(|remark| diagnostics.push(remark));
        }
        let written = match &bodies[..] {
            [Body::Query(ast::Query::Unify(terms))] if terms.len() == 1 => terms.first(),
            [Body::Declaration(Declaration::Rule { head, body, weight: None })]
                if body.is_empty() =>
            {
                Some(head)
            }
            _ => None,
        };
        let term =
            written.map(|term| Lowering::new(&self.knowledge, text, &mut diagnostics).term(term).0);
        let mut remarks = diagnostics.finish(text).into_iter();
        let word = |Diagnostic { message, hint, severity, column, .. }| match severity {
            Severity::Error => text!["At character ", column, ", ", message, ". ", hint],
            _ if hint.starts_with("Did you mean") => {
                text!["Check the spelling: ", message, ". ", hint]
            }
            _ => text!["Check the spelling: ", message, "."],
        };
        match (term, remarks.next().map(word)) {
            (Some(term), remark) => Ok((term, remark)),
            (None, remark) => Err(remark.unwrap_or(
                "Give one term, such as `s(f -> t)`, or `bot` if there is none.".into(),
            )),
        }
    }

    /// What `sup` demands and `sub` does not give.
    fn gap(&self, sub: &Graph, sup: &Graph) -> Option<Gap> {
        let term = sup.term();
        let found = subsumption(&self.knowledge.signature, sub, &term);
        let path = |position| self.knowledge.path_text(&term.path(position));
        if let Some(at) = found.reached.iter().position(|(_, degree)| !degree.is_positive()) {
            return Some(match found.reached[at].0 {
                Subgraph::Trivial(_) => Gap::Feature(path(at)),
                Subgraph::At(node) => {
                    Gap::Sort(path(at), sub.sort(node), term.occurrences()[at].sort?)
                }
            });
        }
        let &later = found.broken.first()?;
        let first = found.first[term.occurrences()[later].tag.index()];
        let other = if first == 0 {
            "back to the root".into()
        } else {
            text!["to the same node as ", path(first)]
        };
        Some(Gap::Coreference(path(later), other))
    }

    fn lack(&self, gap: Gap) -> Text {
        match gap {
            Gap::Coreference(path, other) => text![path, " must lead ", other],
            Gap::Feature(path) => text![path, " is missing"],
            Gap::Sort(path, given, expected) => {
                let fault = match self.knowledge.signature.is_below(expected, given) {
                    true => "the sort must be more specific than ",
                    false => "the sort is not ",
                };
                text!["at ", path, ", ", fault, self.knowledge.sort_text(given)]
            }
        }
    }

    fn excess(&self, gap: Gap) -> Text {
        match gap {
            Gap::Coreference(path, other) => text!["nothing makes ", path, " lead ", other],
            Gap::Feature(path) => text!["nothing asks for ", path],
            Gap::Sort(path, _, given) => {
                text![
                    "at ",
                    path,
                    ", a more general sort than ",
                    self.knowledge.sort_text(given),
                    " will do"
                ]
            }
        }
    }
}

/// For `find` and goals, that of the best object or answer.
fn degree_of(result: &QueryResult) -> Degree {
    let best = || Some(result.objects.as_ref()?.first()?.degree);
    let answer = || Some(result.answers.as_ref()?.first()?.degree);
    result.degree.or_else(best).or_else(answer).unwrap_or(Degree::ZERO)
}

fn reach(
    knowledge: &Knowledge,
    analysis: &dyn Analysis,
    result: &QueryResult,
    goal: Degree,
) -> Judged {
    let (now, reason) = (degree_of(result), analysis.verdict().reason);
    if result.consistent == Some(false) {
        return Err(text!["There is no consistent result yet: ", reason, "."]);
    }
    if now == goal {
        return Ok(text!["Right: the degree is ", goal, " now."]);
    }
    let way = if now < goal { " and must rise to " } else { " and must fall to " };
    let path = match (result.kind, &analysis.sorts()[..]) {
        (QueryKind::Subsume | QueryKind::Unify, &[sub, sup, ..])
            if knowledge.deciding_path(sub, sup).len() > 1 && now < Degree::ONE =>
        {
            text![", by the path ", knowledge.chain_text(sub, sup)]
        }
        _ => Text::default(),
    };
    let reason = text![reason, path];
    Err(text!["The degree is ", now, way, goal, ". As it stands, ", reason, "."])
}
