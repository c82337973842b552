//! Degrees of subsumption and membership, with their paths and calculations.

use fuzzy_osf_core::{Algebra, Degree, Edge, NodeId, Sort, TNorm};
use fuzzy_osf_figure::{Link, Style, Text, text};
use fuzzy_osf_syntax::limits::PICTURE_NODES;

use super::{Words, is_weakest, weakest_link};
use crate::{composition, key, phrase};

impl Words<'_> {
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
            Some((own, _))
                if self.knowledge.objects.declared_degree(object, own) < Degree::ONE
                    && let Some((feature, end)) = self.knowledge.typed_by(object, own) =>
            {
                let typed = phrase!(
                    "{} is fully in {}, {}",
                    name,
                    self.sort(own),
                    self.end(feature, end)
                );
                match Sort::from(own) == sort {
                    true => typed,
                    false => phrase!(
                        "{}, and {}, so it is in {} to {}",
                        typed,
                        self.chain(own.into(), sort),
                        target,
                        degree
                    ),
                }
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
}
