//! The wording of the rules and of each application of one.

use fuzzy_osf_core::{Cause, Constraint, Rule, Sort, Step, Tag};
use fuzzy_osf_figure::{Text, text};
use fuzzy_osf_model::derivation::{Derivation, Move, Owed};

use super::snapshot::Schema;
use crate::notation::Notation;
use crate::{phrase, words};

#[derive(Clone, Copy)]
pub(super) struct RuleWords {
    pub(super) id: &'static str,
    pub(super) name: &'static str,
    /// Premise, conclusion and side condition.
    schema: [&'static str; 3],
}

impl RuleWords {
    pub(super) fn of(rule: Rule) -> RuleWords {
        let (id, name, schema) = match rule {
            Rule::SortIntersection => (
                "sort-intersection",
                "Sort Intersection",
                ["φ & X:s & X:s′", "φ & X:s ⋏ s′", ""],
            ),
            Rule::FeatureFunctionality => (
                "feature-functionality",
                "Feature Functionality",
                ["φ & X.f ≐ Y & X.f ≐ Y′", "φ & X.f ≐ Y & Y ≐ Y′", ""],
            ),
            Rule::TagElimination => (
                "tag-elimination",
                "Tag Elimination",
                ["φ & X ≐ Y", "φ[X/Y] & X ≐ Y", "Y occurs in φ"],
            ),
            Rule::InconsistentSort => (
                "inconsistent-sort",
                "Inconsistent Sort",
                ["φ & X:⊥", "X:⊥", ""],
            ),
        };
        RuleWords { id, name, schema }
    }

    /// The rule by which a definition or an object adds a constraint.
    fn of_owed(owed: &Owed) -> RuleWords {
        let (id, name, schema) = match owed.constraint {
            Constraint::Sort(_, Sort::BOT) if matches!(owed.cause, Cause::Value(_)) => (
                "object-value",
                "Missing Value",
                ["φ & X:a & X.f ≐ Y", "φ & X:a & X.f ≐ Y & Y:⊥", "a has no f"],
            ),
            _ if matches!(owed.cause, Cause::Value(_)) => (
                "object-value",
                "Declared Value",
                ["φ & X:a & X.f ≐ Y", "φ & X:a & X.f ≐ Y & Y:b", "a.f = b"],
            ),
            _ if owed.cause == Cause::Members => (
                "definition-members",
                "Remaining Members",
                ["φ", "φ & X:s", "the other members clash with X"],
            ),
            Constraint::Sort(..) => (
                "definition-sort",
                "Demanded Sort",
                ["φ", "φ & X:s", "a definition demands s of X"],
            ),
            Constraint::Equal(..) => (
                "definition-coreference",
                "Demanded Coreference",
                ["φ", "φ & X ≐ Y", "a definition has one tag for both"],
            ),
            Constraint::Feature(..) => (
                "definition-feature",
                "Added Feature",
                ["φ", "φ & X.f ≐ Y", "Y is new"],
            ),
        };
        RuleWords { id, name, schema }
    }

    pub(super) fn schema(self) -> Schema {
        let [premise, conclusion, condition] = self.schema.map(String::from);
        Schema {
            premise,
            conclusion,
            condition,
        }
    }
}

pub(super) struct Worded {
    pub(super) rule: RuleWords,
    /// A few symbols for the list of steps.
    pub(super) gist: Text,
    pub(super) sentence: Text,
}

pub(super) fn of_move(notation: Notation, made: &Move) -> Worded {
    let (rule, (gist, sentence)) = match made {
        Move::Rule(step) => (RuleWords::of(step.instance.rule), of_rule(notation, step)),
        Move::Definition(owed) => (RuleWords::of_owed(owed), of_owed(notation, owed)),
    };
    Worded {
        rule,
        gist,
        sentence,
    }
}

/// The gist and the sentence.
fn of_owed(notation: Notation, owed: &Owed) -> (Text, Text) {
    let words = notation.words;
    let tag = |tag| notation.tag(tag);
    let definitions = words.knowledge.theory.definitions();
    let mut source = words.definitions(&owed.sources);
    if owed.sources.is_empty() {
        source = phrase!("what is declared of {}", words.sort(owed.sort));
    } else if owed
        .sources
        .iter()
        .all(|&position| owed.sort != definitions[position].sort.into())
    {
        source.push(phrase!(", which {} inherits", words.sort(owed.sort)));
    }
    if owed.cause == Cause::Hidden {
        source.push(", along features that the term lacks");
    }
    let sentence = match (owed.constraint, owed.cause) {
        (Constraint::Sort(x, Sort::BOT), Cause::Value(feature)) => phrase!(
            "Features are partial here, and {} has no {}, so {} can be nothing.",
            words.sort(owed.sort),
            words.feature(feature),
            tag(x)
        ),
        (Constraint::Sort(x, value), Cause::Value(feature)) => phrase!(
            "The {} of {} is {}, so {} is that object.",
            words.feature(feature),
            words.sort(owed.sort),
            words.sort(value),
            tag(x)
        ),
        (Constraint::Sort(x, left), Cause::Members) => phrase!(
            "{} is one of {}. Each member that would lead to a clash there is dropped, which leaves {}.",
            tag(x),
            words.sort(owed.sort),
            words.sort(left)
        ),
        (Constraint::Sort(x, _), Cause::Fault) => phrase!(
            "{} is of sort {}, whose definition nothing can satisfy: {}.",
            tag(x),
            words.sort(owed.sort),
            words.fault(owed.sort).unwrap_or_default()
        ),
        (Constraint::Sort(x, sort), _) => {
            phrase!(
                "By {}, {} must be of sort {}.",
                source,
                tag(x),
                words.sort(sort)
            )
        }
        (Constraint::Equal(x, y), _) => {
            phrase!("By {}, {} and {} must be one node.", source, tag(x), tag(y))
        }
        (Constraint::Feature(x, feature, new), _) => phrase!(
            "{} lacks {}, on which a demand of {} meets another. \
             A clash or a coreference could hide there, so it is added, with the new tag {}.",
            tag(x),
            words.feature(feature),
            source,
            tag(new)
        ),
    };
    let name = match owed.sources.first() {
        Some(&first) => words.defined_sort(first),
        None => words.sort(owed.sort),
    };
    (
        phrase!("{} by {}", notation.constraint(owed.constraint), name),
        sentence,
    )
}

fn of_rule(notation: Notation, step: &Step) -> (Text, Text) {
    let tag = |tag| notation.tag(tag);
    match (&step.premises[..], step.conclusion[0]) {
        (&[Constraint::Sort(x, left), Constraint::Sort(_, right)], Constraint::Sort(_, meet)) => {
            of_intersection(notation, x, [left, right, meet])
        }
        (
            &[
                Constraint::Feature(x, feature, y),
                Constraint::Feature(.., other),
            ],
            _,
        ) => {
            let selection = phrase!("{}.{}", tag(x), notation.words.feature(feature));
            let sentence = match y == other {
                true => phrase!("{} leads to {} twice. Once is enough.", selection, tag(y)),
                false => phrase!(
                    "A feature has one value, but {} is both {} and {}, so these two are equal.",
                    selection,
                    tag(y),
                    tag(other)
                ),
            };
            (selection, sentence)
        }
        (_, Constraint::Equal(x, y)) => {
            let (x, y) = (tag(x), tag(y));
            (
                phrase!("{} := {}", y, x),
                phrase!(
                    "{} and {} are one node, so {} takes the place of {} everywhere else.",
                    x,
                    y,
                    x,
                    y
                ),
            )
        }
        (_, bottom) => {
            let bottom = notation.constraint(bottom);
            let sentence = phrase!(
                "Nothing is of sort ⊥, so {} makes the whole clause inconsistent.",
                bottom
            );
            (bottom, sentence)
        }
    }
}

fn of_intersection(
    notation: Notation,
    tag: Tag,
    sorts @ [left, right, meet]: [Sort; 3],
) -> (Text, Text) {
    let tag = notation.tag(tag);
    let [first, second, met] = sorts.map(|sort| notation.words.sort(sort));
    let consequence = if left == right {
        text![". Once is enough."]
    } else if meet == Sort::BOT {
        phrase!(", which have no common subsort, so its sort is {}.", met)
    } else if meet == left || meet == right {
        phrase!(". The lower of the two, {}, says it all.", met)
    } else if meet.named().is_none() {
        phrase!(
            ". They have several greatest common subsorts, so it is one of {}.",
            met
        )
    } else {
        phrase!(", so it is of their greatest common subsort, {}.", met)
    };
    (
        phrase!("{}: {} ⋏ {} = {}", tag, first, second, met),
        phrase!(
            "{} is of sort {} and of sort {}{}",
            tag,
            first,
            second,
            consequence
        ),
    )
}

/// What the first clause is, and which tags had to be renamed for it.
pub(super) fn opening(notation: Notation, derivation: &Derivation) -> Text {
    let mut sentence = Text::from(match derivation.roots.len() {
        0 => "The clause as it is written.",
        1 => "The term as a clause: a constraint for each sort and each feature.",
        _ => {
            "The terms as one clause: a constraint for each sort and each feature, \
              and the roots made equal."
        }
    });
    let tag_count = derivation.start.tag_count();
    let renamed = notation
        .names
        .renamed
        .iter()
        .filter(|(tag, _)| tag.index() < tag_count);
    let renamed =
        renamed.map(|(tag, old)| phrase!("{} to {}", words::tag(old), notation.tag(*tag)));
    let renamed = Text::join(renamed, ", ");
    if !renamed.is_empty() {
        sentence.push(phrase!(
            " Each term has its own tags, so those that clash are renamed: {}.",
            renamed
        ));
    }
    sentence
}
