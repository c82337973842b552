//! `?- goal`: its answers, best first.

mod state;
mod steps;
mod tree;

use fuzzy_osf_core::{Answer, Degree, Ending, Goal, Resolution, Sort, Tag, Weakest};

use self::steps::Step;
use super::print::Reading;
use super::tags::{TagNames, tag_text};
use super::{Analysis, SHOWN_ROWS, Terms, table};
use crate::knowledge::Knowledge;
use crate::knowledge::lower::WrittenTags;
use crate::text::{counted, shortened, text};
use crate::view::{Block, Focus, Pick, Row, Tone, Verdict, View};
use crate::{QueryKind, QueryResult, Text, limits};

/// A failure that is shown unasked is among so many first steps, where it is quick to replay.
const EARLY_STEPS: usize = 80;

pub(super) struct Search<'a> {
    knowledge: &'a Knowledge,
    goal: &'a Goal,
    tags: &'a WrittenTags,
    names: TagNames,
    found: Resolution,
}

impl<'a> Search<'a> {
    pub(super) fn new(knowledge: &'a Knowledge, goal: &'a Goal, tags: &'a WrittenTags) -> Self {
        let wanted: Vec<Tag> = tags.names.iter().map(|named| named.0).collect();
        let Knowledge { signature, theory, rules, .. } = knowledge;
        let found =
            rules.program.resolve(signature, theory, goal, &wanted, limits::STEPS, usize::MAX);
        Search { knowledge, goal, tags, names: TagNames::new(std::slice::from_ref(tags)), found }
    }

    /// The step with a number that the search has.
    fn step(&self, number: usize) -> Step {
        steps::step(&self.found, &self.knowledge.rules.program, number)
            .expect("there is such a step")
    }

    /// `M = vertigo, N = M`, or "yes" for a goal without tags.
    fn bindings(&self, answer: &Answer) -> Text {
        let name = |position: usize| &self.tags.names[position].1;
        let binding = |(position, graph)| {
            let reading = Reading::new(self.knowledge, graph);
            let value = match answer.aliases[position] {
                first if first < position => tag_text(name(first)),
                _ => reading.text(|node| {
                    if node == graph.root() {
                        name(position).clone()
                    } else {
                        format!("_{}", reading.rank[node.index()])
                    }
                }),
            };
            text![tag_text(name(position)), " = ", value]
        };
        if answer.values.is_empty() {
            "yes".into()
        } else {
            Text::join(answer.values.iter().enumerate().map(binding), ", ")
        }
    }

    fn weakest_text(&self, weakest: Option<Weakest>) -> Text {
        let knowledge = self.knowledge;
        match weakest {
            None => "every sort fits fully".into(),
            Some(Weakest::Sorts(sub, sup)) => {
                text![
                    "the weakest link is ",
                    knowledge.below_text(sub, sup),
                    " (",
                    knowledge.degree_text(sub, sup),
                    ")"
                ]
            }
            Some(Weakest::Weight(clause)) => {
                let weight = knowledge.rules.program.clauses()[clause].weight;
                text![
                    "the weakest link is the weight of ",
                    knowledge.rules.clause_label(clause),
                    " (",
                    weight,
                    ")"
                ]
            }
        }
    }

    fn why_none(&self) -> Text {
        if !self.found.is_complete {
            return "no branch has succeeded; a rule that calls itself first may never end".into();
        }
        let last = self.found.tree.len().min(EARLY_STEPS).checked_sub(1);
        match (last, self.failure(last)) {
            (Some(_), Some(failure)) => text!["every branch fails; for one, ", failure],
            (_, failure) => failure.unwrap_or("every branch fails".into()),
        }
    }

    fn ranking(&self, least: Degree) -> Vec<Block> {
        let answers = &self.found.answers;
        let row = |answer: &Answer| {
            let proof = answer.branch.map(|branch| Pick::Branch(branch).on("proof".into()));
            let remark = if answer.degree < least {
                "below the threshold".into()
            } else {
                self.weakest_text(answer.weakest)
            };
            Row {
                cells: vec![
                    self.bindings(answer),
                    text![remark, " ", proof.unwrap_or_default()],
                    text![answer.degree],
                ],
                tone: if answer.degree < least { Tone::Faint } else { Tone::Normal },
                bar: Some(answer.degree),
            }
        };
        let kept = counted(answers.partition_point(|answer| answer.degree >= least), "answer");
        vec![
            Block::Threshold(least),
            table(
                &[&kept, "Why", "Degree"],
                answers.len(),
                answers.iter().take(SHOWN_ROWS / 4).map(row),
            ),
        ]
    }

    /// The chosen step; else the end of the best proof, or the last step.
    fn selected(&self, focus: &Focus) -> Option<usize> {
        let (tree, best) =
            (&self.found.tree, self.found.answers.first().and_then(|best| best.branch));
        let failure =
            || tree.iter().take(EARLY_STEPS).rposition(|branch| branch.ending == Ending::Clash);
        focus
            .branch
            .filter(|&at| at < self.found.attempts)
            .or(best)
            .or_else(failure)
            .or((!tree.is_empty()).then_some(0))
    }
}

impl Analysis for Search<'_> {
    fn verdict(&self) -> Verdict {
        let answers = &self.found.answers;
        let verdict = match answers.first() {
            None => {
                let (outcome, headline) = (String::from("no answer"), self.goal_text());
                Verdict {
                    caption: "Goal".into(),
                    headline,
                    brief: outcome.clone(),
                    outcome,
                    tone: Tone::Bad,
                    reason: self.why_none(),
                }
            }
            Some(best) => {
                let (headline, degree) = (self.bindings(best), best.degree);
                let count = counted(answers.len(), "answer");
                let gist = if answers.len() == 1 {
                    shortened(&headline.to_string()).into()
                } else {
                    count.clone()
                };
                Verdict {
                    caption: if answers.len() == 1 {
                        "The answer".into()
                    } else {
                        format!("The best of {count}")
                    },
                    headline,
                    outcome: format!("degree {degree}"),
                    tone: Tone::Normal,
                    reason: self.weakest_text(best.weakest),
                    brief: format!("{gist}  {degree}"),
                }
            }
        };
        verdict.limited(self.found.is_complete)
    }

    fn result(&self) -> QueryResult {
        let name = |position: usize| self.tags.names[position].1.clone();
        let answer = |answer: &Answer| {
            let values = answer.values.iter().enumerate();
            let aliases =
                answer.aliases.iter().enumerate().filter(|(position, first)| *first < position);
            crate::Answer {
                bindings: values
                    .map(|(position, graph)| {
                        (name(position), Reading::new(self.knowledge, graph).source())
                    })
                    .collect(),
                same: aliases.map(|(position, &first)| (name(position), name(first))).collect(),
                degree: answer.degree,
            }
        };
        QueryResult {
            kind: QueryKind::Goal,
            answers: Some(self.found.answers.iter().map(answer).collect()),
            complete: Some(self.found.is_complete),
            ..QueryResult::default()
        }
    }

    fn views(&self) -> Vec<View> {
        if self.found.answers.is_empty() {
            vec![View::Tree]
        } else {
            vec![View::Answers, View::Tree]
        }
    }

    fn blocks(&self, view: View, focus: &Focus) -> Vec<Block> {
        match view {
            View::Answers => self.ranking(focus.threshold.unwrap_or(Degree::ZERO)),
            _ => self.tree_blocks(self.selected(focus), focus.threshold.unwrap_or(Degree::ZERO)),
        }
    }

    fn sorts(&self) -> Vec<Sort> {
        let answers = self.found.answers.iter().take(limits::PICTURE_NODES);
        let links = answers.clone().flat_map(|answer| match answer.weakest {
            Some(Weakest::Sorts(sub, sup)) => vec![sub, sup],
            _ => Vec::new(),
        });
        links
            .chain(answers.flat_map(|answer| &answer.values).map(|graph| graph.sort(graph.root())))
            .collect()
    }

    fn tag_names(&self) -> Option<&TagNames> {
        Some(&self.names)
    }

    fn part(&self, focus: &Focus) -> Option<(Terms, Text)> {
        let branch = self.selected(focus)?;
        Some((self.step_terms(branch)?, self.step_text(branch)?))
    }
}
