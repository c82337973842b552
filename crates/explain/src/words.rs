//! Sorts, features, objects and degrees as linked text.

use fuzzy_osf_core::{
    Algebra, Clash, Degree, Edge, Feature, NodeId, Origin, Predicate, Similarity, Sort, SortId,
    TNorm,
};
use fuzzy_osf_figure::{Link, Style, Text, text};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::spelling::{typeset, unquoted};

use crate::highlight::highlight;
use crate::{composition, key, phrase};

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

    /// `f.g`, or "the root".
    pub fn path(self, path: &[Feature]) -> Text {
        match path {
            [] => "the root".into(),
            _ => Text::join(path.iter().map(|&feature| self.feature(feature)), "."),
        }
    }

    pub(crate) fn tnorm(self) -> TNorm {
        self.knowledge.settings.tnorm
    }

    /// The degree of `sub ≼ sup`, which lights up its path and the edges that lower it.
    pub(crate) fn degree(self, sub: Sort, sup: Sort) -> Text {
        self.degree_by(self.knowledge.signature.degree(sub, sup), (sub, sup))
    }

    /// The same, after how the t-norm composes it where that is no edge's own: `0.4 × 0.8 = 0.32`.
    pub(crate) fn worked_degree(self, sub: Sort, sup: Sort) -> Text {
        let degree = self.knowledge.signature.degree(sub, sup);
        let factors = match self.tnorm() {
            TNorm::Minimum => Vec::new(),
            _ => self.knowledge.deciding_path(sub, sup),
        };
        let factors = factors.iter().map(|edge| edge.degree);
        self.worked(factors, degree, self.degree(sub, sup))
    }

    /// A result as it is `shown`, after the calculation if several of its factors are below 1.
    pub(crate) fn worked(
        self,
        factors: impl IntoIterator<Item = Degree>,
        result: Degree,
        shown: Text,
    ) -> Text {
        let lowering: Vec<Degree> = factors.into_iter().filter(|&it| it < Degree::ONE).collect();
        if lowering.len() < 2 || self.tnorm() == TNorm::Minimum {
            return shown;
        }
        let parts = lowering.iter().map(|&it| text![it]).collect();
        let calculation = composition::calculation(self.tnorm(), parts, result);
        let is_lost = !result.is_positive() && lowering.iter().all(|it| it.is_positive());
        match self.tnorm() {
            TNorm::Product if is_lost => phrase!("{} rounds to {}", calculation, shown),
            _ => phrase!("{} = {}", calculation, shown),
        }
    }

    /// A degree that rests on `sub ≼ sup`, and lights up that path.
    pub(crate) fn degree_by(self, shown: Degree, (sub, sup): (Sort, Sort)) -> Text {
        let knowledge = self.knowledge;
        let degree = knowledge.signature.degree(sub, sup);
        let path = knowledge.deciding_path(sub, sup);
        let mut lights = Vec::new();
        for edge in path.iter().take(PICTURE_NODES) {
            let (sub, sup) = (knowledge.spelling(edge.sub), knowledge.spelling(edge.sup));
            lights.extend([key::stop(&sub), key::stop(&sup), key::edge(&sub, &sup)]);
            let is_factor = self.tnorm() != TNorm::Minimum && edge.degree < Degree::ONE;
            if is_factor || is_weakest(edge.degree, degree) {
                lights.push(key::weakest(&sub, &sup));
            }
        }
        if path.is_empty() {
            lights.extend(self.spellings(&[sub, sup]).iter().map(|end| key::stop(end)));
        }
        let link = Link {
            lights: lights.join(" "),
            ..Link::default()
        };
        Text::styled(Style::Degree, shown.to_string(), link)
    }

    /// `s ≼ v`
    pub(crate) fn below(self, sub: Sort, sup: Sort) -> Text {
        phrase!("{} ≼ {}", self.sort(sub), self.sort(sup))
    }

    /// "the weakest link is s ≼ v (0.4)"
    pub(crate) fn weakest_link(self, sub: Sort, sup: Sort) -> Text {
        weakest_link(self.below(sub, sup), self.worked_degree(sub, sup))
    }

    /// `q ≼ s (0.9) ≼ u (0.7)`, or why there is no path to show.
    pub fn chain(self, sub: Sort, sup: Sort) -> Text {
        let path = self.knowledge.deciding_path(sub, sup);
        let Some(first) = path.first() else {
            return Text::from(match self.knowledge.signature.is_below(sub, sup) {
                false => "no path leads up from one to the other",
                true if sup == Sort::TOP => "every sort is fully below ⊤",
                true if sub == Sort::BOT => "⊥ is fully below every sort",
                true => "a sort is fully below itself",
            });
        };
        let step = |edge: &Edge| phrase!("{} ({})", self.sort(edge.sup), edge.degree);
        phrase!(
            "{} ≼ {}",
            self.sort(first.sub),
            Text::join(path.iter().map(step), " ≼ ")
        )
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

    pub(crate) fn object(self, object: NodeId) -> Text {
        let spelling = self.knowledge.objects.spelling(object);
        Text::styled(Style::Object, spelling, Link::to(key::object(spelling)))
    }

    /// An object's degree in a sort, which lights up the path that gives it.
    pub(crate) fn membership(self, object: NodeId, sort: Sort, degree: Degree) -> Text {
        let mut text = text![degree];
        if let Some((own, _)) = self.knowledge.interpretation().ground(object, sort) {
            text.pieces[0].link.lights = self.degree(own.into(), sort).lights();
        }
        text
    }

    /// The same, with how the t-norm composes it and the similarity that lends the object.
    pub(crate) fn worked_membership(self, object: NodeId, sort: Sort, degree: Degree) -> Text {
        let shown = self.membership(object, sort, degree);
        let Some(ground) = self.knowledge.interpretation().ground(object, sort) else {
            return shown;
        };
        let loan = self.knowledge.objects.loan(object, ground);
        let start = loan.map_or([ground.1, Degree::ONE], |it| {
            [it.source.1, it.similarity.degree]
        });
        let path = self.knowledge.deciding_path(ground.0.into(), sort);
        let factors = start.into_iter().chain(path.iter().map(|edge| edge.degree));
        let worked = self.worked(factors.filter(|_| degree < Degree::ONE), degree, shown);
        match loan {
            Some(loan) => phrase!("{}, by {}", worked, self.similarity(loan.similarity)),
            None => worked,
        }
    }

    /// Why an object has its degree in a sort, without a full stop.
    pub(crate) fn membership_reason(self, object: NodeId, sort: Sort) -> Text {
        let interpretation = self.knowledge.interpretation();
        let (name, target) = (self.object(object), self.sort(sort));
        let degree = interpretation.member(object, sort);
        match interpretation.ground(object, sort) {
            _ if sort == Sort::TOP => phrase!("every object is fully in {}", target),
            None => phrase!(
                "{} is not in {}, since it is declared in no sort at or below it",
                name,
                target
            ),
            Some(ground) if let Some(loan) = self.knowledge.objects.loan(object, ground) => {
                phrase!(
                    "{} is in {} to degree {}, so it is in {} to {}",
                    name,
                    self.sort(loan.source.0),
                    loan.source.1,
                    target,
                    self.worked_membership(object, sort, degree)
                )
            }
            Some((own, _)) if Sort::from(own) == sort => {
                phrase!("{} is declared in {} to degree {}", name, target, degree)
            }
            Some((own, declared)) => phrase!(
                "{} is in {} to degree {}, and {}, so it is in {} to {} = {}",
                name,
                self.sort(own),
                declared,
                self.chain(own.into(), sort),
                target,
                composition::calculation(
                    self.tnorm(),
                    vec![text![declared], self.degree(own.into(), sort)],
                    degree
                ),
                degree
            ),
        }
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
        let source = &self.knowledge.rules.written[clause].source;
        let mut text = Text::default();
        let mut copied = 0;
        for found in highlight(source) {
            let piece = Text::styled(found.style, found.span.of(source), Link::to(found.key));
            text.push(text![&source[copied..found.span.start as usize], piece]);
            copied = found.span.end as usize;
        }
        text![text, &source[copied..]]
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

pub(crate) fn tag(name: &str) -> Text {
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
