//! Sorts, features, objects and degrees as linked text.

mod degrees;

use fuzzy_osf_core::{
    Clash, Degree, End, Feature, NodeId, Origin, Predicate, Similarity, Sort, SortId,
};
use fuzzy_osf_figure::{Link, Style, Text};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::prose::{counted, shortened};
use fuzzy_osf_syntax::spelling::{typeset, unquoted};

use crate::highlight::highlighted;
use crate::{key, phrase};

/// The words for what one document declares.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub knowledge: &'a Knowledge,
}

impl Words<'_> {
    /// A sort for a formula or a sentence, which can be pasted back.
    pub fn sort(self, sort: impl Into<Sort>) -> Text {
        let sort = sort.into();
        if let Some(object) = self.knowledge.signature.object(sort) {
            return self.object(object);
        }
        match &self.knowledge.member_spellings(sort)[..] {
            [] => named_sort("bot"),
            [only] => named_sort(only),
            several => {
                phrase!(
                    "{{}}",
                    Text::join(several.iter().map(|member| named_sort(member)), ", ")
                )
            }
        }
    }

    pub(crate) fn sort_label(self, sort: impl Into<Sort>) -> Text {
        label(self.sort(sort))
    }

    /// The label of a node with any number of sorts.
    pub(crate) fn sorts_label(self, sorts: &[Sort]) -> Text {
        match sorts {
            [] => self.sort_label(Sort::TOP),
            _ => Text::join(sorts.iter().map(|&sort| self.sort_label(sort)), ", "),
        }
    }

    /// The spellings of the members of some sorts, as many as a picture holds.
    pub(crate) fn spellings(self, sorts: &[Sort]) -> Vec<String> {
        let spellings = sorts
            .iter()
            .flat_map(|&sort| self.knowledge.member_spellings(sort));
        spellings.take(PICTURE_NODES).collect()
    }

    pub(crate) fn feature(self, feature: Feature) -> Text {
        Text::styled(
            Style::Feature,
            &*self.knowledge.feature_spelling(feature),
            Link::default(),
        )
    }

    pub(crate) fn feature_label(self, feature: Feature) -> Text {
        label(self.feature(feature))
    }

    /// "the domain of teaches"
    pub(crate) fn end(self, feature: Feature, end: End) -> Text {
        match end {
            End::Domain => phrase!("the domain of {}", self.feature(feature)),
            End::Range => phrase!("the range of {}", self.feature(feature)),
        }
    }

    /// "; lecturer is the domain of teaches", where one of some features has a sort for its domain or range.
    pub(crate) fn as_end(self, sort: Sort, features: impl IntoIterator<Item = Feature>) -> Text {
        let ends = |feature| self.knowledge.signature.typing().sorts((), feature, ());
        let found = features.into_iter().find_map(|feature| {
            let (_, end, _) = ends(feature).find(|it| it.2 == sort)?;
            Some(phrase!(
                "; {} is {}",
                self.sort(sort),
                self.end(feature, end)
            ))
        });
        found.unwrap_or_default()
    }

    /// `f.g`, or "the root".
    pub fn path(self, path: &[Feature]) -> Text {
        match path {
            [] => "the root".into(),
            _ => Text::join(path.iter().map(|&feature| self.feature(feature)), "."),
        }
    }

    /// `horror ~ thriller (0.5), because slasher < horror (1)`
    pub(crate) fn origin(
        self,
        Origin {
            similarity, source, ..
        }: Origin,
    ) -> Text {
        let copied = self.stated([source.sub, source.sup], "<", source.degree);
        phrase!("{}, because {}", self.similarity(similarity), copied)
    }

    /// `taxi ~ bus (0.4), which have no other common subsort`
    pub(crate) fn bridge(self, similarity: Similarity) -> Text {
        phrase!(
            "{}, which have no other common subsort",
            self.similarity(similarity)
        )
    }

    fn similarity(self, Similarity { pair, degree }: Similarity) -> Text {
        self.stated(pair, "~", degree)
    }

    fn stated(self, [left, right]: [SortId; 2], sign: &str, degree: Degree) -> Text {
        phrase!(
            "{} {} {} ({})",
            self.sort(left),
            sign,
            self.sort(right),
            degree
        )
    }

    pub fn object(self, object: NodeId) -> Text {
        let spelling = self.knowledge.objects.spelling(object);
        Text::styled(Style::Object, spelling, Link::to(key::object(spelling)))
    }

    /// Why a search is incomplete that the step limit has stopped.
    pub(crate) fn stopped(self) -> Text {
        let steps = counted(self.knowledge.settings.steps, "step");
        phrase!("stopped at the limit of {} (see “use steps”)", steps)
    }

    /// The sort of the definition at a position.
    pub(crate) fn defined_sort(self, definition: usize) -> Text {
        self.sort(self.knowledge.theory.definitions()[definition].sort)
    }

    /// "the definition of a", or "the definitions of a and b".
    pub(crate) fn definitions(self, positions: &[usize]) -> Text {
        let mut names: Vec<Text> = positions
            .iter()
            .map(|&position| self.defined_sort(position))
            .collect();
        names.dedup();
        let ending = if names.len() == 1 { "" } else { "s" };
        phrase!("the definition{} of {}", ending, Text::join(names, " and "))
    }

    /// "at f.g, a and b have no common subsort"
    pub(crate) fn clash(self, clash: &Clash) -> Text {
        self.clash_at(self.path(&clash.path), clash)
    }

    /// The same with other words for the place.
    pub(crate) fn clash_at(self, place: Text, clash: &Clash) -> Text {
        if clash.sorts.contains(&Sort::BOT) {
            return phrase!("at {} the sort is ⊥, which has no instances", place);
        }
        let [left, right] = clash.sorts.map(|sort| self.sort(sort));
        match clash
            .sorts
            .map(|it| self.knowledge.signature.object(it).is_some())
        {
            [true, true] => phrase!("at {}, {} and {} are two objects", place, left, right),
            [true, false] => phrase!("at {}, {} is not in {}", place, left, right),
            [false, true] => phrase!("at {}, {} is not in {}", place, right, left),
            [false, false] => phrase!(
                "at {}, {} and {} have no common subsort",
                place,
                left,
                right
            ),
        }
    }

    /// Why nothing can have a sort, if that is so.
    pub(crate) fn fault(self, sort: Sort) -> Option<Text> {
        let Knowledge {
            signature, theory, ..
        } = self.knowledge;
        Some(self.clash(&*theory.fault(signature, sort)?))
    }

    pub(crate) fn predicate(self, predicate: Predicate) -> Text {
        let name = self.knowledge.rules.name(predicate);
        Text::styled(Style::Predicate, shortened(&name), Link::default())
    }

    /// `likes₂`: the second clause of `likes`.
    pub(crate) fn clause_name(self, clause: usize) -> Text {
        let rules = &self.knowledge.rules;
        let predicate = rules.program.clauses()[clause].head.predicate;
        let number = rules
            .program
            .own_clauses(predicate)
            .partition_point(|&other| other <= clause);
        let name = format!(
            "{}{}",
            shortened(&rules.name(predicate)),
            typeset(&number.to_string())
        );
        Text::styled(Style::Predicate, name, Link::to(format!("clause:{clause}")))
    }

    /// A fact or a rule as it is written, in the colour code.
    pub(crate) fn clause_source(self, clause: usize) -> Text {
        highlighted(&self.knowledge.rules.written[clause].source)
    }
}

pub(crate) fn named_sort(spelling: &str) -> Text {
    let shown = match spelling {
        "top" => "⊤",
        "bot" => "⊥",
        other => other,
    };
    Text::styled(Style::Sort, shown, Link::to(key::sort(spelling)))
}

pub fn tag(name: &str) -> Text {
    Text::styled(Style::Tag, typeset(name), Link::to(key::tag(name)))
}

/// A tag with a name, exactly as the user typed it.
pub(crate) fn typed_tag((name, typed): (&str, &str)) -> Text {
    Text::styled(Style::Tag, typed, Link::to(key::tag(name)))
}

/// A text for a picture: its names without quotes, and cut if they are very long.
pub(crate) fn label(mut text: Text) -> Text {
    for piece in text
        .pieces
        .iter_mut()
        .filter(|piece| piece.style != Style::Plain)
    {
        piece.text = shortened(&unquoted(&piece.text)).into_owned();
    }
    text
}

pub(crate) fn weakest_link(link: Text, degree: Text) -> Text {
    phrase!("the weakest link is {} ({})", link, degree)
}

/// Whether a degree is one that keeps a minimum below 1.
pub(crate) fn is_weakest(degree: Degree, least: Degree) -> bool {
    degree == least && degree < Degree::ONE
}

/// `ψ₁`, `β₂`: a letter with a subscript that counts from 1.
pub fn indexed(letter: &str, index: usize) -> String {
    typeset(&format!("{letter}{}", index + 1))
}

/// The letter of one among so many things: `β` for the only one, and else `β₁`.
pub(crate) fn one_of(letter: &str, index: usize, count: usize) -> String {
    if count > 1 {
        indexed(letter, index)
    } else {
        letter.into()
    }
}
