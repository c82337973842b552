//! What a column's heading, or a key of JSON, says of its content.

/// Words are in lower case and without their gaps, so `sub_class_of` is `subclassof`.
const PARENTS: &str = "parent supersort superclass supertype supercategory supercategories \
    superconcept superordinate hypernym broader general subclassof subtypeof subcategoryof \
    subsortof subconceptof childof kindof isa extends highertaxon oberbegriff oberklasse \
    oberkategorie eltern padre pai genitore ouder rodzic родитель 父 父级 父类 上级 親 上位";
const CHILDREN: &str = "child subsort subclass subtype subcategory subcategories subconcept \
    subtopic subgroup subterm subitem subnode subordinate hyponym narrower specific superclassof \
    supertypeof parentof inside kids unterbegriff unterklasse unterkategorie kinder hijo enfant \
    потомок 子 子级 子类 下级 下位";
/// These are common names of sorts too.
const VAGUE_PARENTS: &str = "sup super to target";
const VAGUE_CHILDREN: &str = "sub from source";
const DEGREES: &str = "degree weight membership confidence strength score grade value probability";
const PATHS: &str = "path breadcrumb hierarchy lineage";
const RELATIONS: &str = "relation relationship predicate pred edgetype";

/// What may stand around those words.
const IDS: &str = "id identifier uri iri url code key guid uuid curie notation number qcode \
    accession код 编码 编号 コード";
const NAMES: &str = "name label title lbl text caption nom nombre nome naam bezeichnung название \
    имя наименование 名称 名前";
const NOUNS: &str = "term sort class concept category categories type node item taxon taxa tax \
    nameusage entity topic subject product unique preferred pref scientific canonical display \
    direct full has of";
const PLURALS: &str = "s es ren list";

/// Levels that are told apart by a number, or by a `sub` for each step down.
const LEVELS: &str = "level lvl lv l tier rank depth layer category cat kategorie catégorie \
    categoria categoría категория уровень ebene niveau nivel livello class type group topic \
    sector industry segment family division department section chapter domain area field theme \
    genre region discipline commodity brick continent country";
/// Of those, the ones that mean nothing without a number.
const NUMBERED_LEVELS: usize = 8;
const RANKS: &str = "superkingdom kingdom subkingdom phylum subphylum superclass class subclass \
    superorder order suborder superfamily family subfamily tribe subtribe genus subgenus species \
    subspecies";
const SUBS: [&str; 5] = ["sub", "unter", "sous", "sotto", "под"];
const LANGUAGES: &str = "ar bg ca cs cy da de el en es et eu fa fi fr ga he hi hr hu it ja ko lt \
    lv nb nl pl pt ro ru sk sl sr sv th tr uk vi zh";

/// Whom a column speaks of, seen from its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kin {
    Own,
    Parent,
    Child,
    Degree,
    Path,
    Relation,
    #[default]
    Unknown,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Facet {
    Id,
    Name,
    #[default]
    Plain,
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

fn words(list: &'static str) -> impl Iterator<Item = &'static str> {
    list.split_whitespace()
}

fn fold(text: &str) -> String {
    text.to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "")
}

/// What the words around a heading's main word add.
#[derive(Clone, Copy, Default)]
struct Trimmings {
    facet: Facet,
    is_plural: bool,
    number: Option<usize>,
}

impl Trimmings {
    /// None unless the text consists of such words.
    fn of(text: &str) -> Option<Trimmings> {
        let digits = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
        if text.is_empty() {
            return Some(Trimmings::default());
        } else if digits > 0 {
            let number = Some(text[..digits].parse().ok()?);
            return Trimmings::of(&text[digits..]).map(|rest| Trimmings { number, ..rest });
        }
        [NOUNS, IDS, NAMES, PLURALS].into_iter().find_map(|list| {
            let (word, mut rest) = words(list)
                .find_map(|word| Some((word, Trimmings::of(text.strip_prefix(word)?)?)))?;
            rest.is_plural |= list == PLURALS || word == "categories";
            match (list, rest.facet) {
                (IDS, Facet::Plain) => rest.facet = Facet::Id,
                (NAMES, Facet::Plain) => rest.facet = Facet::Name,
                _ => {}
            }
            Some(rest)
        })
    }

    /// The word of a list that a folded heading has among trimmings.
    fn around(list: &'static str, folded: &str) -> Option<(&'static str, Trimmings)> {
        words(list).find_map(|word| {
            let (before, after) = folded.split_once(word)?;
            let is_word = before.is_empty() || before.len() > 1 && !PLURALS.contains(before);
            let (before, after) = (Trimmings::of(before)?, Trimmings::of(after)?);
            let facet = if after.facet == Facet::Plain {
                before.facet
            } else {
                after.facet
            };
            let number = after.number.or(before.number);
            is_word.then_some((
                word,
                Trimmings {
                    facet,
                    number,
                    ..after
                },
            ))
        })
    }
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

    fn of_words(folded: &str) -> Meaning {
        let lists = [
            (PARENTS, Kin::Parent),
            (CHILDREN, Kin::Child),
            (DEGREES, Kin::Degree),
            (PATHS, Kin::Path),
            (RELATIONS, Kin::Relation),
            (VAGUE_PARENTS, Kin::Parent),
            (VAGUE_CHILDREN, Kin::Child),
        ];
        let found = lists.into_iter().find_map(|(list, kin)| {
            let (word, trimmings) = Trimmings::around(list, folded)?;
            let is_vague = list == VAGUE_PARENTS || list == VAGUE_CHILDREN;
            let is_plural = trimmings.is_plural || word.ends_with("ies") || word == "inside";
            let fits = !is_vague || folded.starts_with(word) && !is_plural;
            fits.then_some((
                kin,
                is_vague,
                Trimmings {
                    is_plural,
                    ..trimmings
                },
            ))
        });
        let is_word = |_: &Trimmings| {
            folded.chars().nth(1).is_some() && !folded.starts_with(char::is_numeric)
        };
        let own = Trimmings::of(folded)
            .filter(is_word)
            .map(|trimmings| (Kin::Own, false, trimmings));
        let (kin, is_vague, trimmings) = found.or(own).unwrap_or_default();
        let (level, rank) = (level(folded), Trimmings::around(RANKS, folded));
        let others = level.map(|it| it.1).or(rank.map(|it| it.1));
        Meaning {
            kin,
            facet: others
                .filter(|_| kin == Kin::Unknown)
                .unwrap_or(trimmings)
                .facet,
            is_plural: trimmings.is_plural,
            is_vague,
            language: None,
            level: level.map(|it| it.0).filter(|_| kin != Kin::Parent),
            rank: words(RANKS).position(|word| word == folded.trim_end_matches("name")),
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
        let is_in = |list, word: &str| words(list).any(|known| known == word);
        let facet = match () {
            () if is_in(IDS, last) => Facet::Id,
            () if is_in(NAMES, last) => Facet::Name,
            () => Facet::Plain,
        };
        let kin = match &first[..] {
            _ if is_in("count rank level depth note notes", last) => Kin::Unknown,
            _ if is_in(PATHS, last) => Kin::Path,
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
    let (noun, trimmings) = Trimmings::around(LEVELS, &rest)?;
    let needs_number = words(LEVELS).take(NUMBERED_LEVELS).any(|word| word == noun);
    let level = Level {
        noun,
        step: subs.saturating_add(trimmings.number.unwrap_or(0)),
        is_numbered: trimmings.number.is_some(),
    };
    let is_level = level.is_numbered || !trimmings.is_plural && (!needs_number || subs > 0);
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
    let ending = ending.filter(|(_, tag)| words(LANGUAGES).any(|it| it.eq_ignore_ascii_case(tag)));
    match tagged.or(ending) {
        Some((start, tag)) => (start, Some(tag.to_ascii_lowercase())),
        None => (heading, None),
    }
}
