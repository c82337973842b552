//! The wording of the rules and of each application of one.

use fuzzy_osf_core::{Constraint, Owed, Rule, Sort, Step};

use super::derivation::{Derivation, Move};
use super::tags::tag_text;
use crate::Text;
use crate::text::text;
use crate::view::Schema;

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
            Rule::SortIntersection => {
                ("sort-intersection", "Sort Intersection", ["φ & X:s & X:s′", "φ & X:s ⋏ s′", ""])
            }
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
            Rule::InconsistentSort => {
                ("inconsistent-sort", "Inconsistent Sort", ["φ & X:⊥", "X:⊥", ""])
            }
        };
        RuleWords { id, name, schema }
    }

    pub(super) fn schema(self) -> Schema {
        let [premise, conclusion, condition] = self.schema.map(String::from);
        Schema { premise, conclusion, condition }
    }
}

pub(super) struct Worded {
    pub(super) rule: RuleWords,
    /// A few symbols for the list of steps.
    pub(super) gist: Text,
    pub(super) sentence: Text,
}

impl Derivation<'_> {
    pub(super) fn word(&self, step: &Move) -> Worded {
        match step {
            Move::Rule(step) => self.word_rule(step),
            Move::Definition(owed) => self.word_owed(owed),
        }
    }

    fn word_owed(&self, &Owed { constraint, sort, ref sources }: &Owed) -> Worded {
        let (knowledge, tag) = (self.knowledge, |tag| self.names.text(tag));
        let mut source = knowledge.sources_text(sources);
        if sources.iter().all(|&at| sort != knowledge.theory.definitions()[at].sort.into()) {
            source.push(text![", which ", knowledge.sort_text(sort), " inherits"]);
        }
        let words = |id, name, schema| RuleWords { id, name, schema };
        let by_sort = words(
            "definition-sort",
            "Demanded Sort",
            ["φ", "φ & X:s", "a definition demands s of X"],
        );
        let (rule, sentence) = match constraint {
            Constraint::Sort(x, _) if sources.is_empty() => {
                let fault = knowledge.fault_text(sort).unwrap_or_default();
                (
                    by_sort,
                    text![
                        tag(x),
                        " is of sort ",
                        knowledge.sort_text(sort),
                        ", whose definition nothing can satisfy: ",
                        fault,
                        "."
                    ],
                )
            }
            Constraint::Sort(x, demanded) => (
                by_sort,
                text![
                    "By ",
                    source,
                    ", ",
                    tag(x),
                    " must be of sort ",
                    knowledge.sort_text(demanded),
                    "."
                ],
            ),
            Constraint::Equal(x, y) => (
                words(
                    "definition-coreference",
                    "Demanded Coreference",
                    ["φ", "φ & X ≐ Y", "a definition has one tag for both"],
                ),
                text!["By ", source, ", ", tag(x), " and ", tag(y), " must be one node."],
            ),
            Constraint::Feature(x, feature, new) => (
                words("definition-feature", "Added Feature", ["φ", "φ & X.f ≐ Y", "Y is new"]),
                text![
                    tag(x),
                    " lacks ",
                    knowledge.feature_text(feature),
                    ", on which a demand of ",
                    source,
                    " meets another. A clash or a coreference could hide there, so it is added, with the new tag ",
                    tag(new),
                    "."
                ],
            ),
        };
        let name =
            sources.first().map_or(sort, |&at| knowledge.theory.definitions()[at].sort.into());
        let gist =
            text![knowledge.constraint_text(constraint, tag), " by ", knowledge.sort_text(name)];
        Worded { rule, gist, sentence }
    }

    fn word_rule(&self, step: &Step) -> Worded {
        let (tag, sort) = (|tag| self.names.text(tag), |sort: Sort| self.knowledge.sort_text(sort));
        let (gist, sentence) = match (&step.premises[..], step.conclusion[0]) {
            (
                &[Constraint::Sort(x, left), Constraint::Sort(_, right)],
                Constraint::Sort(_, meet),
            ) => {
                let consequence = match meet {
                    _ if left == right => text![". Once is enough."],
                    Sort::BOT => {
                        text![", which have no common subsort, so its sort is ", sort(meet), "."]
                    }
                    _ if meet == left || meet == right => {
                        text![". The lower of the two, ", sort(meet), ", says it all."]
                    }
                    _ if meet.named().is_none() => text![
                        ". They have several greatest common subsorts, so it is one of ",
                        sort(meet),
                        "."
                    ],
                    _ => text![", so it is of their greatest common subsort, ", sort(meet), "."],
                };
                (
                    text![tag(x), ": ", sort(left), " ⋏ ", sort(right), " = ", sort(meet)],
                    text![
                        tag(x),
                        " is of sort ",
                        sort(left),
                        " and of sort ",
                        sort(right),
                        consequence
                    ],
                )
            }
            (&[Constraint::Feature(x, feature, y), Constraint::Feature(.., other)], _) => {
                let selection = text![tag(x), ".", self.knowledge.feature_text(feature)];
                let sentence = match y == other {
                    true => text![selection, " leads to ", tag(y), " twice. Once is enough."],
                    false => text![
                        "A feature has one value, but ",
                        selection,
                        " is both ",
                        tag(y),
                        " and ",
                        tag(other),
                        ", so these two are equal."
                    ],
                };
                (selection, sentence)
            }
            (_, Constraint::Equal(x, y)) => (
                text![tag(y), " := ", tag(x)],
                text![
                    tag(x),
                    " and ",
                    tag(y),
                    " are one node, so ",
                    tag(x),
                    " takes the place of ",
                    tag(y),
                    " everywhere else."
                ],
            ),
            (_, bottom) => {
                let constraint = self.knowledge.constraint_text(bottom, tag);
                (
                    constraint.clone(),
                    text![
                        "Nothing is of sort ⊥, so ",
                        constraint,
                        " makes the whole clause inconsistent."
                    ],
                )
            }
        };
        Worded { rule: RuleWords::of(step.instance.rule), gist, sentence }
    }

    /// What the first clause is, and which tags had to be renamed for it.
    pub(super) fn opening(&self) -> Text {
        let mut sentence = Text::from(match self.roots.len() {
            0 => "The clause as it is written.",
            1 => "The term as a clause: a constraint for each sort and each feature.",
            _ => {
                "The terms as one clause: a constraint for each sort and each feature, and the roots made equal."
            }
        });
        let renamed =
            self.names.renamed.iter().filter(|(tag, _)| tag.index() < self.start.tag_count());
        let renamed = Text::join(
            renamed.map(|(tag, old)| text![tag_text(old), " to ", self.names.text(*tag)]),
            ", ",
        );
        if !renamed.is_empty() {
            sentence.push(text![
                " Each term has its own tags, so those that clash are renamed: ",
                renamed,
                "."
            ]);
        }
        sentence
    }
}
