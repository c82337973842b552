//! What a column's heading, or a key of JSON, says of its content.

use super::level_heading::{Level, Qualified};
use super::words::{self, Facet, Folded, Trimmings, Words, fold};

/// Whom a column speaks of, seen from its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kin {
    Own,
    Parent,
    Child,
    Degree,
    Path,
    Relation,
    /// The number of the row's level.
    Depth,
    #[default]
    Unknown,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Meaning {
    pub(crate) kin: Kin,
    pub(crate) facet: Facet,
    pub(crate) is_plural: bool,
    /// A common word, or a heading that is only partly understood.
    pub(crate) is_vague: bool,
    pub(crate) language: Option<String>,
    /// `Description` or `Level 1 notes`.
    pub(super) is_remark: bool,
    pub(super) level: Option<Level>,
    /// The level that the cells or the other headings may bear out.
    pub(super) qualified: Option<Qualified>,
    /// Its place among the ranks of biology.
    pub(super) rank: Option<usize>,
}

impl Meaning {
    pub(crate) fn of(heading: &str) -> Meaning {
        if heading.len() > 100 {
            return Meaning::default();
        }
        let (heading, language) = split_language(without_namespace(heading));
        let unbracketed = heading.split(['(', '[']).next().unwrap_or_default();
        let mut readings = [heading, unbracketed]
            .into_iter()
            .map(|it| Meaning::of_words(&fold(it)));
        if let Some(known) = readings.find(Meaning::is_known) {
            return Meaning { language, ..known };
        }
        let partly_known = Meaning::of_ends(heading);
        let may_be_level = matches!(partly_known.kin, Kin::Own | Kin::Unknown);
        let last_word = unbracketed.split(|c: char| !c.is_alphanumeric());
        let last_word = last_word.rev().find(|word| !word.is_empty());
        Meaning {
            language,
            is_remark: last_word.is_some_and(|word| words::REMARKS.contains(&&fold(word)[..])),
            qualified: Qualified::of(heading).filter(|_| may_be_level),
            ..partly_known
        }
    }

    /// The headings of one table. `Food group` is a level beside `Food subgroup`, and so is
    /// `masterCategory` beside `subCategory` where there is no `Category`.
    pub(super) fn of_all<'a>(headings: impl Iterator<Item = &'a str>) -> Vec<Meaning> {
        let mut meanings: Vec<Meaning> = headings.map(Meaning::of).collect();
        let plain: Vec<Level> = meanings.iter().filter_map(|it| it.level).collect();
        let qualified: Vec<Qualified> = (meanings.iter())
            .filter_map(|it| it.qualified.clone())
            .collect();
        for meaning in &mut meanings {
            let Some(own) = &meaning.qualified else {
                continue;
            };
            let is_next = |other: &Level| {
                other.noun == own.level.noun && other.step.abs_diff(own.level.step) == 1
            };
            let has_kin = (qualified.iter())
                .any(|other| other.qualifier == own.qualifier && is_next(&other.level));
            let fills_gap = plain
                .iter()
                .any(|it| is_next(it) && it.step > own.level.step);
            if (has_kin || fills_gap) && !plain.contains(&own.level) {
                (meaning.level, meaning.facet) = (Some(own.level), own.facet);
            }
        }
        meanings
    }

    pub(crate) fn is_known(&self) -> bool {
        self.kin != Kin::Unknown || self.level.is_some() || self.rank.is_some()
    }

    fn of_words(text: &str) -> Meaning {
        let folded = Folded::new(text);
        let lists = [
            (&words::PARENTS, Kin::Parent, false),
            (&words::CHILDREN, Kin::Child, false),
            (&words::DEGREES, Kin::Degree, false),
            (&words::PATHS, Kin::Path, false),
            (&words::RELATIONS, Kin::Relation, false),
            (&words::DEPTHS, Kin::Depth, true),
            (&words::VAGUE_PARENTS, Kin::Parent, true),
            (&words::VAGUE_CHILDREN, Kin::Child, true),
        ];
        let related = lists.into_iter().find_map(|(list, kin, is_vague)| {
            let (word, mut trimmings) = folded.find(list)?;
            trimmings.is_plural |= word.ends_with("ies") || word == "inside";
            let fits = !is_vague || text.starts_with(word) && !trimmings.is_plural;
            let fits = fits && (kin != Kin::Depth || text == word);
            fits.then_some((kin, is_vague, trimmings))
        });
        let is_word = text.len() > 1 && !text.starts_with(char::is_numeric);
        let own = Trimmings::of(text)
            .filter(|_| is_word)
            .map(|it| (Kin::Own, false, it));
        let level = Level::of(text);
        let other = level.map(|(_, trimmings)| (Kin::Unknown, false, trimmings));
        let (kin, is_vague, trimmings) = related.or(own).or(other).unwrap_or_default();
        let rank = text.trim_end_matches("name");
        Meaning {
            kin,
            facet: trimmings.facet,
            is_plural: trimmings.is_plural,
            is_vague,
            language: None,
            is_remark: false,
            level: level.map(|(level, _)| level).filter(|_| kin != Kin::Parent),
            qualified: None,
            rank: words::RANKS.iter().position(|&word| word == rank),
        }
    }

    /// `animal_id` or `Parent industry`, by their first and last words.
    fn of_ends(heading: &str) -> Meaning {
        let spaced = heading
            .replace("ID", " id")
            .replace("Id", " id")
            .replace("Name", " name");
        let parts: Vec<String> = spaced
            .split(|c: char| !c.is_alphanumeric())
            .map(fold)
            .collect();
        let parts: Vec<&String> = parts.iter().filter(|part| !part.is_empty()).collect();
        let ([first, last] | [first, _, last]) = parts[..] else {
            return Meaning::default();
        };
        let is_in = |list: &Words| list.contains(&&last[..]);
        let facet = match (is_in(&words::IDS), is_in(&words::NAMES)) {
            (true, _) => Facet::Id,
            (_, true) => Facet::Name,
            _ => Facet::Plain,
        };
        let kin = match &first[..] {
            _ if is_in(&words::FACTS) => Kin::Unknown,
            _ if is_in(&words::PATHS) => Kin::Path,
            "parent" | "broader" => Kin::Parent,
            "child" => Kin::Child,
            _ if facet != Facet::Plain => Kin::Own,
            _ => Kin::Unknown,
        };
        Meaning {
            kin,
            facet,
            is_vague: true,
            ..Meaning::default()
        }
    }
}

/// The end of an IRI, or what follows `dwc:`.
fn without_namespace(heading: &str) -> &str {
    let heading = heading.trim_end_matches('>');
    match heading.split_once(':') {
        Some((_, rest)) if rest.starts_with("//") => rest.rsplit(['#', '/']).next().unwrap_or(rest),
        Some((_, rest)) if rest.len() > 2 && !heading.contains(' ') || rest == "ID" => rest,
        _ => heading,
    }
}

fn is_language(tag: &str) -> bool {
    (words::LANGUAGES.iter()).any(|it| it.eq_ignore_ascii_case(tag))
}

/// `label@de-CH`, `name_fr` or `Name (es-MX)`.
fn split_language(heading: &str) -> (&str, Option<String>) {
    let tagged = heading
        .rsplit_once('@')
        .filter(|(start, _)| !start.is_empty());
    let ending = heading
        .trim_end_matches([')', ']'])
        .rsplit_once(['_', ' ', '-', '.', ':', '(', '[']);
    let ending = ending.filter(|(_, tag)| is_language(tag));
    let bracketed = heading.strip_suffix(')').and_then(|it| it.rsplit_once('('));
    let regional = bracketed.filter(|(_, tag)| tag.split('-').next().is_some_and(is_language));
    match tagged.or(regional).or(ending) {
        Some((start, tag)) => (start, Some(tag.to_ascii_lowercase())),
        None => (heading, None),
    }
}
