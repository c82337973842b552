//! A `find` as it is written and as its domains and ranges narrow it, and the candidates that each
//! step of its search removes.

use fuzzy_osf_core::retrieval::{Pattern, Refutation, Requirement, Step, Test};
use fuzzy_osf_core::{Constraint, Sort, Tag};
use fuzzy_osf_figure::{Block, Drawing, Panel, Row, Style, Text, Tone, text};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::query::retrieval::Retrieval;
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::prose::counted;

use crate::notation::Notation;
use crate::table::{self, SHOWN_ROWS, table};
use crate::words::{Words, indexed};
use crate::{diagram, phrase};

/// The words for the variables of one query.
#[derive(Clone, Copy)]
struct Variables<'a> {
    words: Words<'a>,
    retrieval: &'a Retrieval,
}

impl<'a> Variables<'a> {
    fn pattern(self) -> &'a Pattern {
        &self.retrieval.ranking.pattern
    }

    fn notation(self) -> Notation<'a> {
        Notation {
            words: self.words,
            names: &self.retrieval.names,
        }
    }

    fn tag(self, variable: usize) -> Tag {
        self.pattern().variables[variable].tag
    }

    fn name(self, variable: usize) -> Text {
        self.notation().tag(self.tag(variable))
    }

    /// "lecturer (the domain of teaches)"
    fn requirement(self, Requirement { sort, origin, .. }: Requirement) -> Text {
        let name = self.words.sort(sort);
        match origin {
            Some((feature, end)) => phrase!("{} ({})", name, self.words.end(feature, end)),
            None => name,
        }
    }

    /// What a candidate must be or do to meet a requirement.
    fn demand(self, requirement: Requirement) -> Text {
        match self.words.knowledge.signature.object(requirement.sort) {
            Some(object) => phrase!("is {}", self.words.object(object)),
            None => phrase!("is in {}", self.requirement(requirement)),
        }
    }

    /// Likewise to outlast a step.
    fn test(self, Step { variable, test, .. }: Step) -> Text {
        let arc = |arc: usize| {
            let (owner, feature, value) = self.pattern().arcs[arc];
            (owner, self.words.feature(feature), value)
        };
        match test {
            Test::Sorts => "is listed by its sorts".into(),
            Test::Feature(at) => match arc(at) {
                (owner, feature, _) if owner == variable => phrase!("has a value for {}", feature),
                (_, feature, _) => phrase!("is a value of {}", feature),
            },
            Test::Reached(at) | Test::Linked(at) => match arc(at) {
                (owner, feature, value) if owner == variable => {
                    phrase!("leads by {} to some {}", feature, self.name(value))
                }
                (owner, feature, _) => {
                    phrase!("is reached by {} from some {}", feature, self.name(owner))
                }
            },
            Test::Join => "has one object for each shared tag".into(),
            Test::Negation(term) => phrase!("is not fully in {}", indexed("ψ", term)),
        }
    }

    /// Each variable's requirements, with how many objects meet those before it and it too.
    fn narrowings(self) -> impl Iterator<Item = (usize, Requirement, [usize; 2])> {
        let (pattern, signature) = (self.pattern(), &self.words.knowledge.signature);
        pattern
            .variables
            .iter()
            .enumerate()
            .flat_map(move |(variable, own)| {
                let count = move |end| pattern.count(signature, variable, &own.requirements[..end]);
                let all = own.requirements.iter().enumerate();
                all.map(move |(at, &it)| (variable, it, [count(at), count(at + 1)]))
            })
    }

    fn row(self, variable: usize, test: Text, [before, after]: [usize; 2]) -> Row {
        let tone = match (before - after, after) {
            (1.., 0) => Tone::Bad,
            (0, _) => Tone::Faint,
            _ => Tone::Normal,
        };
        let step = phrase!("{} {}", self.name(variable), test);
        table::row(vec![step, text![before - after], text![after]], tone)
    }

    fn written(self) -> Text {
        let Retrieval {
            terms, is_negated, ..
        } = self.retrieval;
        let mut next = 0;
        let each = terms
            .terms
            .iter()
            .zip(is_negated)
            .map(|(term, &is_negated)| {
                let first = next;
                next += term.tag_count();
                let tag = |at: usize| Tag::new(first + term.occurrences()[at].tag.index());
                text![
                    if is_negated { "not " } else { "" },
                    self.notation().named_term(term, tag)
                ]
            });
        Text::join(each.collect::<Vec<_>>(), " & ")
    }

    fn narrowed(self) -> Text {
        let (term, variables) = self.retrieval.narrowed(self.words.knowledge);
        let tag = |at: usize| self.tag(variables[term.occurrences()[at].tag.index()]);
        self.notation().named_term(&term, tag)
    }

    /// The graph as written, and beside it as narrowed if that is another.
    fn picture(self) -> Drawing {
        let (pattern, signature) = (self.pattern(), &self.words.knowledge.signature);
        let arcs = pattern.arcs.iter();
        let arcs =
            arcs.map(|&(x, feature, y)| Constraint::Feature(self.tag(x), feature, self.tag(y)));
        let (mut written, mut narrowed): (Vec<_>, Vec<_>) =
            (arcs.clone().collect(), arcs.collect());
        let mut changed = Vec::new();
        for (variable, own) in pattern.variables.iter().enumerate().take(PICTURE_NODES) {
            let all = own.requirements.iter();
            let typed: Vec<Sort> = all
                .clone()
                .filter(|it| it.origin.is_none())
                .map(|it| it.sort)
                .collect();
            let (sorts, tone) = match pattern.meet(signature, variable) {
                Ok(Sort::TOP) => (Vec::new(), Tone::Normal),
                Ok(meet) => (vec![meet], Tone::Good),
                Err(_) if self.is_refuted(variable) => (vec![Sort::BOT], Tone::Bad),
                Err(clash) => (
                    clash.requirements.iter().map(|it| it.sort).collect(),
                    Tone::Good,
                ),
            };
            changed.extend((sorts != typed).then_some((own.tag, tone)));
            written.extend(typed.iter().map(|&sort| Constraint::Sort(own.tag, sort)));
            narrowed.extend(sorts.iter().map(|&sort| Constraint::Sort(own.tag, sort)));
        }
        let draw = |all: &[Constraint]| {
            diagram::written(self.notation(), all, Some(self.tag(0)), PICTURE_NODES / 2)
        };
        if changed.is_empty() {
            return Drawing::Graph(draw(&written).diagram);
        }
        let mut narrowed = draw(&narrowed);
        for (tag, tone) in changed {
            narrowed
                .node(tag)
                .into_iter()
                .for_each(|node| node.tone = tone);
        }
        let panel = |column, title: &str, diagram| Panel {
            title: title.into(),
            column,
            diagram,
            ..Panel::default()
        };
        Drawing::Mapping {
            panels: vec![
                panel(0, "as written", draw(&written).diagram),
                panel(1, "as narrowed", narrowed.diagram),
            ],
            arrows: Vec::new(),
        }
    }

    fn is_refuted(self, variable: usize) -> bool {
        (self.retrieval.ranking.refutation.as_ref()).is_some_and(|it| it.variable == variable)
    }

    /// A sentence for the first variable whose sorts clash, though some objects are in all of them.
    fn defiance(self) -> Option<Text> {
        let (pattern, signature) = (self.pattern(), &self.words.knowledge.signature);
        let mut clashes =
            (0..pattern.variables.len()).filter_map(|it| pattern.meet(signature, it).err());
        clashes.find_map(|it| {
            let count = pattern.count(signature, it.variable, &it.requirements);
            (count > 0).then(|| {
                let why = clash(self.words, self.retrieval, &it);
                phrase!(
                    "A term would clash here: {}. But the data has {} in both.",
                    why,
                    counted(count, "object")
                )
            })
        })
    }
}

/// "at takes, course and lecturer (the domain of teaches) have no common subsort"
pub(super) fn clash(words: Words, retrieval: &Retrieval, refutation: &Refutation) -> Text {
    let variables = Variables { words, retrieval };
    let place = words.path(&variables.pattern().path(refutation.variable));
    let each = refutation
        .requirements
        .iter()
        .map(|&it| variables.requirement(it));
    match refutation.requirements.len() {
        1 => phrase!("at {} the sort is ⊥, which has no instances", place),
        _ => phrase!(
            "at {}, {} have no common subsort",
            place,
            Text::join(each, " and ")
        ),
    }
}

/// Why no object is left, by the step that has removed the last candidates of a variable.
pub(super) fn fatal_step(words: Words, retrieval: &Retrieval) -> Option<Text> {
    let variables = Variables { words, retrieval };
    let &step = retrieval
        .ranking
        .steps
        .iter()
        .find(|step| step.after == 0)?;
    let (variable, test, before) = match step.before {
        0 => {
            let mut narrowings = variables.narrowings();
            let (variable, it, [before, _]) = narrowings.find(|it| it.2[1] == 0)?;
            (variable, variables.demand(it), before)
        }
        before => (step.variable, variables.test(step), before),
    };
    let place = match variable {
        0 => Text::default(),
        _ => phrase!(" (at {})", words.path(&variables.pattern().path(variable))),
    };
    let candidates = counted(before, "candidate");
    Some(phrase!(
        "of {} for {}{}, none {}",
        candidates,
        variables.name(variable),
        place,
        test
    ))
}

/// The narrowed term as it is typed; none unless a domain or a range has a part in it.
pub fn narrowed_source(knowledge: &Knowledge, retrieval: &Retrieval) -> Option<String> {
    let variables = retrieval.ranking.pattern.variables.iter();
    variables
        .flat_map(|it| &it.requirements)
        .find(|it| it.origin.is_some())?;
    let words = Words { knowledge };
    let pieces = Variables { words, retrieval }.narrowed().pieces.into_iter();
    let typed = pieces.map(|piece| match (piece.style, &piece.text[..]) {
        (Style::Plain, signs) => signs.replace('→', "->"),
        (Style::Sort, "⊤") => "top".into(),
        (Style::Sort, "⊥") => "bot".into(),
        _ => piece.text,
    });
    Some(typed.collect())
}

pub(super) fn blocks(words: Words, retrieval: &Retrieval) -> Vec<Block> {
    let (variables, ranking) = (Variables { words, retrieval }, &retrieval.ranking);
    let formula = |title: &str, formula| Block::Formula {
        title: title.into(),
        formula,
    };
    let mut blocks = vec![formula("As written", variables.written())];
    if retrieval.is_negated.contains(&false) {
        blocks.push(formula("As narrowed", variables.narrowed()));
    }
    let remark = match &ranking.refutation {
        Some(it) => Some(phrase!(
            "No search was needed: {}.",
            clash(words, retrieval, it)
        )),
        None => variables.defiance(),
    };
    blocks.extend(remark.map(Block::Prose));

    let by_sorts = variables.narrowings().take(SHOWN_ROWS);
    let by_sorts = by_sorts.map(|(at, it, counts)| variables.row(at, variables.demand(it), counts));
    let steps = ranking.steps.iter().filter(|step| step.test != Test::Sorts);
    let by_search =
        steps.map(|&it| variables.row(it.variable, variables.test(it), [it.before, it.after]));
    let counts = [ranking.objects.len(), retrieval.matches().len()];
    let least = words.knowledge.settings.threshold;
    let by_threshold = (least.is_positive() && ranking.refutation.is_none())
        .then(|| variables.row(0, phrase!("reaches the threshold {}", least), counts));
    let required: usize = ranking
        .pattern
        .variables
        .iter()
        .map(|it| it.requirements.len())
        .sum();
    let total = required + by_search.clone().count() + usize::from(by_threshold.is_some());
    let rows = by_sorts.chain(by_search).chain(by_threshold);
    blocks.extend(
        (total > 0).then(|| table(&["A candidate stays if", "Removed", "Left"], total, rows)),
    );
    blocks.push(Block::Figure(variables.picture()));
    blocks
}
