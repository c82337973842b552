//! Sorts, features, paths and degrees as linked text.

use fuzzy_osf_core::{Degree, Edge, Feature, Sort, SortId};

use super::Knowledge;
use crate::syntax::spelling::unquoted;
use crate::text::{key, shortened, text};
use crate::{Link, Style, Text};

impl Knowledge {
    /// The spellings of a sort's members, in alphabetical order.
    pub(crate) fn member_spellings(&self, sort: Sort) -> Vec<String> {
        let members = self.signature.members(sort);
        let mut spellings: Vec<String> =
            members.iter().map(|&id| self.spelling(id).into()).collect();
        tiny_sort::unstable::sort(&mut spellings);
        spellings
    }

    /// Those of several sorts, as many as a picture holds.
    pub(crate) fn spellings_of(&self, sorts: Vec<Sort>) -> Vec<String> {
        let spellings = sorts.into_iter().flat_map(|sort| self.member_spellings(sort));
        spellings.take(crate::limits::PICTURE_NODES).collect()
    }

    /// A sort as it is typed.
    pub(crate) fn sort_source(&self, sort: Sort) -> String {
        match sort.named() {
            Some(id) => self.spelling(id).into(),
            None if sort == Sort::BOT => "bot".into(),
            None => format!("{{{}}}", self.member_spellings(sort).join(", ")),
        }
    }

    /// A sort for a formula or a sentence, which can be pasted back.
    pub(crate) fn sort_text(&self, sort: impl Into<Sort>) -> Text {
        let named = |spelling: &str| {
            let shown = match spelling {
                "top" => "⊤",
                "bot" => "⊥",
                other => other,
            };
            Text::styled(Style::Sort, shown, Link::to(key::sort(spelling)))
        };
        match &self.member_spellings(sort.into())[..] {
            [] => named("bot"),
            [only] => named(only),
            several => text!["{", Text::join(several.iter().map(|s| named(s)), ", "), "}"],
        }
    }

    /// A sort for a picture: without quotes, and cut if it is very long.
    pub(crate) fn sort_label(&self, sort: impl Into<Sort>) -> Text {
        label(self.sort_text(sort))
    }

    pub(crate) fn feature_text(&self, feature: Feature) -> Text {
        Text::styled(Style::Feature, &*self.feature_spelling(feature), Link::default())
    }

    pub(crate) fn feature_label(&self, feature: Feature) -> Text {
        label(self.feature_text(feature))
    }

    /// `f.g`, or "the root".
    pub(crate) fn path_text(&self, path: &[Feature]) -> Text {
        match path {
            [] => "the root".into(),
            _ => Text::join(path.iter().map(|&feature| self.feature_text(feature)), "."),
        }
    }

    /// The path that decides `sub ≼ sup`: that of the weakest member to its best supersort.
    pub(crate) fn deciding_path(&self, sub: Sort, sup: Sort) -> Vec<Edge> {
        let signature = &self.signature;
        let weakest = signature
            .members(sub)
            .iter()
            .copied()
            .min_by_key(|&member| signature.degree(member.into(), sup));
        let path = weakest.and_then(|member| {
            let above = signature.members(sup);
            let best = above
                .iter()
                .copied()
                .max_by_key(|&top| signature.degree(member.into(), top.into()))?;
            Some(signature.path(member, best))
        });
        path.unwrap_or_default()
    }

    /// The degree of `sub ≼ sup`, which lights up its path and the path's weakest edge.
    pub(crate) fn degree_text(&self, sub: Sort, sup: Sort) -> Text {
        let (degree, path) = (self.signature.degree(sub, sup), self.deciding_path(sub, sup));
        let mut lights = Vec::new();
        for edge in path.iter().take(crate::limits::PICTURE_NODES) {
            let (sub, sup) = (self.spelling(edge.sub), self.spelling(edge.sup));
            lights.extend([key::stop(&sub), key::stop(&sup), key::edge(&sub, &sup)]);
            lights.extend(
                (edge.degree == degree && degree < Degree::ONE).then(|| key::weakest(&sub, &sup)),
            );
        }
        if path.is_empty() {
            let ends = [sub, sup].into_iter().flat_map(|sort| self.member_spellings(sort));
            lights.extend(
                ends.take(crate::limits::PICTURE_NODES).map(|spelling| key::stop(&spelling)),
            );
        }
        Text::styled(
            Style::Degree,
            degree.to_string(),
            Link { lights: lights.join(" "), ..Link::default() },
        )
    }

    /// `s ≼ v`
    pub(crate) fn below_text(&self, sub: Sort, sup: Sort) -> Text {
        text![self.sort_text(sub), " ≼ ", self.sort_text(sup)]
    }

    /// `q ≼ s (0.9) ≼ u (0.7)`, or why there is no path to show.
    pub(crate) fn chain_text(&self, sub: Sort, sup: Sort) -> Text {
        let path = self.deciding_path(sub, sup);
        let Some(first) = path.first() else {
            return Text::from(match self.signature.is_below(sub, sup) {
                false => "no path leads up from one to the other",
                true if sup == Sort::TOP => "every sort is fully below ⊤",
                true if sub == Sort::BOT => "⊥ is fully below every sort",
                true => "a sort is fully below itself",
            });
        };
        let step = |sort: SortId, degree: Degree| text![self.sort_text(sort), " (", degree, ")"];
        text![
            self.sort_text(first.sub),
            " ≼ ",
            Text::join(path.iter().map(|e| step(e.sup, e.degree)), " ≼ ")
        ]
    }
}

pub(crate) fn label(mut text: Text) -> Text {
    for piece in text.pieces.iter_mut().filter(|piece| piece.style != Style::Plain) {
        piece.text = shortened(&unquoted(&piece.text)).into_owned();
    }
    text
}
