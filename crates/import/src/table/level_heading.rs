//! Headings such as `Tier 2`, `subsubcategory` or `Food group`.

use super::words::{self, Facet, Folded, SUBS, Trimmings, fold};

/// The words that may stand before those of a level.
const QUALIFYING_WORDS: usize = 3;

/// What may mark the first level.
const MAINS: [&str; 4] = ["main", "top", "major", "haupt"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Level {
    pub(super) noun: &'static str,
    /// Its number, or its count of `sub`s.
    pub(super) step: usize,
    pub(super) is_numbered: bool,
}

impl Level {
    pub(super) fn of(folded: &str) -> Option<(Level, Trimmings)> {
        let after_main = || MAINS.iter().find_map(|it| folded.strip_prefix(it));
        Level::of_noun(folded)
            .or_else(|| Level::of_noun(after_main()?))
            .or_else(|| Level::of_eastern(folded))
    }

    fn of_eastern(folded: &str) -> Option<(Level, Trimmings)> {
        let step = (words::EASTERN_LEVELS.iter())
            .find_map(|steps| steps.iter().position(|it| folded.starts_with(it)))?;
        let level = Level {
            noun: "level",
            step,
            is_numbered: true,
        };
        let is_id = words::IDS.iter().any(|it| folded.ends_with(it));
        let trimmings = Trimmings {
            facet: if is_id { Facet::Id } else { Facet::Plain },
            ..Trimmings::default()
        };
        Some((level, trimmings))
    }

    fn of_noun(mut rest: &str) -> Option<(Level, Trimmings)> {
        let mut subs: usize = 0;
        while let Some(shorter) = SUBS.iter().find_map(|sub| rest.strip_prefix(sub)) {
            (rest, subs) = (shorter, subs + 1);
        }
        let rest = rest.replace("industrygroup", "group");
        let folded = Folded::new(&rest);
        let tier = folded.find(&words::TIERS);
        let (noun, trimmings) = tier.or_else(|| folded.find(&words::LEVELS))?;
        let level = Level {
            noun,
            step: subs.saturating_add(trimmings.number.unwrap_or(0)),
            is_numbered: trimmings.number.is_some(),
        };
        let is_level = level.is_numbered || !trimmings.is_plural && (tier.is_none() || subs > 0);
        is_level.then_some((level, trimmings))
    }
}

/// A level after words that are not understood. By itself it tells little: think of `Blood group`.
#[derive(Clone, Debug)]
pub(super) struct Qualified {
    pub(super) qualifier: String,
    pub(super) level: Level,
    pub(super) facet: Facet,
}

impl Qualified {
    pub(super) fn of(heading: &str) -> Option<Qualified> {
        let neighbours = heading.chars().zip(heading.char_indices().skip(1));
        let word_starts = neighbours.filter_map(|(before, (at, own))| {
            let is_after_gap = !before.is_alphanumeric() && own.is_alphanumeric();
            (is_after_gap || before.is_lowercase() && own.is_uppercase()).then_some(at)
        });
        let has_super = (heading.get(..5)).is_some_and(|it| it.eq_ignore_ascii_case("super"));
        let starts = word_starts.take(QUALIFYING_WORDS);
        starts.chain(has_super.then_some(5)).find_map(|at| {
            let (level, trimmings) = Level::of(&fold(&heading[at..]))?;
            Some(Qualified {
                qualifier: fold(&heading[..at]),
                level,
                facet: trimmings.facet,
            })
        })
    }
}
