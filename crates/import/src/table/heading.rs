//! What a column's heading, or a key of JSON, says of its content.

use super::words::{self, Facet, Folded, SUBS, Trimmings, Words, fold};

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

/// A heading such as `Tier 2` or `subsubcategory`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Level {
    pub(super) noun: &'static str,
    /// Its number, or its count of `sub`s.
    pub(super) step: usize,
    pub(super) is_numbered: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Meaning {
    pub(crate) kin: Kin,
    pub(crate) facet: Facet,
    pub(crate) is_plural: bool,
    /// A common word, or a heading that is only partly understood.
    pub(crate) is_vague: bool,
    pub(crate) language: Option<String>,
    pub(super) level: Option<Level>,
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
        let known = readings.find(Meaning::is_known);
        Meaning {
            language,
            ..known.unwrap_or_else(|| Meaning::of_ends(heading))
        }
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
        let level = level(text);
        let other = level.map(|(_, trimmings)| (Kin::Unknown, false, trimmings));
        let (kin, is_vague, trimmings) = related.or(own).or(other).unwrap_or_default();
        let rank = text.trim_end_matches("name");
        Meaning {
            kin,
            facet: trimmings.facet,
            is_plural: trimmings.is_plural,
            is_vague,
            language: None,
            level: level.map(|(level, _)| level).filter(|_| kin != Kin::Parent),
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

fn level(folded: &str) -> Option<(Level, Trimmings)> {
    let mut rest = ["main", "top", "major", "haupt"]
        .iter()
        .find_map(|it| folded.strip_prefix(it))
        .unwrap_or(folded);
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

/// The end of an IRI, or what follows `dwc:`.
fn without_namespace(heading: &str) -> &str {
    let heading = heading.trim_end_matches('>');
    match heading.split_once(':') {
        Some((_, rest)) if rest.starts_with("//") => rest.rsplit(['#', '/']).next().unwrap_or(rest),
        Some((_, rest)) if rest.len() > 2 && !heading.contains(' ') || rest == "ID" => rest,
        _ => heading,
    }
}

/// `label@de-CH`, `name_fr` or `Name (es)`.
fn split_language(heading: &str) -> (&str, Option<String>) {
    let tagged = heading
        .rsplit_once('@')
        .filter(|(start, _)| !start.is_empty());
    let ending = heading
        .trim_end_matches([')', ']'])
        .rsplit_once(['_', ' ', '-', '.', ':', '(', '[']);
    let ending = ending.filter(|(_, tag)| {
        words::LANGUAGES
            .iter()
            .any(|it| it.eq_ignore_ascii_case(tag))
    });
    match tagged.or(ending) {
        Some((start, tag)) => (start, Some(tag.to_ascii_lowercase())),
        None => (heading, None),
    }
}
