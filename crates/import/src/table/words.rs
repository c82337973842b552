//! The words of which headings are made.

use std::sync::LazyLock;

pub(super) type Words = LazyLock<Vec<&'static str>>;

macro_rules! words {
    ($list:literal) => {
        LazyLock::new(|| $list.split_whitespace().collect())
    };
}

/// Words are in lower case and without their gaps, so `sub_class_of` is `subclassof`.
pub(super) static PARENTS: Words = words!(
    "parent supersort superclass supertype supercategory supercategories \
    superconcept superordinate hypernym broader general subclassof subtypeof subcategoryof \
    subsortof subconceptof subpropertyof superproperty superproperties childof kindof isa \
    extends highertaxon oberbegriff oberklasse oberkategorie eltern padre pai genitore ouder rodzic \
    родитель 父 父级 父类 上级 親 上位"
);
pub(super) static CHILDREN: Words = words!(
    "child subsort subclass subtype subcategory subcategories subconcept \
    subproperty subproperties subtopic subgroup subterm subitem subnode subordinate hyponym \
    narrower specific superclassof supertypeof parentof inside kids unterbegriff unterklasse \
    unterkategorie kinder hijo enfant потомок 子 子级 子类 下级 下位"
);
/// These are common names of sorts too.
pub(super) static VAGUE_PARENTS: Words = words!("sup super to target");
pub(super) static VAGUE_CHILDREN: Words = words!("sub from source");
pub(super) static DEGREES: Words =
    words!("degree weight membership confidence strength score grade value probability");
pub(super) static PATHS: Words = words!("path breadcrumb hierarchy lineage");
pub(super) static RELATIONS: Words = words!("relation relationship predicate pred edgetype");

pub(super) static DEPTHS: Words = words!("level depth");
/// These tell about a sort, and are none.
pub(super) static REMARKS: Words = words!(
    "description definition note notes comment comments remark remarks example examples \
    synonym synonyms"
);
/// `parent_count` is no parent.
pub(super) static FACTS: Words = words!("count rank level depth note notes");

/// What may stand around those words.
pub(super) static IDS: Words = words!(
    "id identifier uri iri url code key guid uuid curie notation number qcode \
    accession код 编码 编号 コード"
);
pub(super) static NAMES: Words = words!(
    "name label title lbl text caption heading nom nombre nome naam bezeichnung название \
    имя наименование 名称 名前"
);
pub(super) static NOUNS: Words = words!(
    "term sort class concept category type node item taxon taxa tax \
    nameusage entity topic subject product unique preferred pref scientific canonical display \
    direct full has of"
);
pub(super) static PLURALS: Words = words!("s es ren list categories");

/// Levels that are told apart by a number, or by a `sub` for each step down.
pub(super) static LEVELS: Words = words!(
    "category cat kategorie catégorie \
    categoria categoría категория уровень ebene niveau nivel livello class type group topic \
    sector industry segment family division department section chapter domain area field theme \
    genre region discipline commodity brick continent country"
);
/// These mean nothing without a number.
pub(super) static TIERS: Words = words!("level lvl lv l tier rank depth layer");
pub(super) static RANKS: Words = words!(
    "domain realm subrealm superkingdom kingdom subkingdom phylum subphylum superclass class \
    subclass superorder order suborder superfamily family subfamily tribe subtribe genus subgenus \
    species subspecies"
);
/// So many of the first ranks may as well be regions of the world.
pub(super) const DOUBTFUL_RANKS: usize = 2;
/// How Chinese and Japanese headings start that count levels from the root.
pub(super) const EASTERN_LEVELS: [&[&str]; 3] = [
    &["一级", "二级", "三级", "四级", "五级"],
    &["大分類", "中分類", "小分類", "細分類"],
    &["大类", "中类", "小类"],
];
pub(super) const SUBS: [&str; 5] = ["sub", "unter", "sous", "sotto", "под"];
pub(super) static LANGUAGES: Words = words!(
    "ar bg ca cs cy da de el en es et eu fa fi fr ga he hi hr hu it ja ko lt \
    lv nb nl pl pt ro ru sk sl sr sv th tr uk vi zh"
);

/// A heading of more bytes is a sentence.
const LONGEST: usize = 48;

pub(super) fn fold(text: &str) -> String {
    text.to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "")
}

/// What a column gives of a sort.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Facet {
    Id,
    Name,
    #[default]
    Plain,
}

/// What the words around a heading's main word add.
#[derive(Clone, Copy, Default)]
pub(super) struct Trimmings {
    pub(super) facet: Facet,
    pub(super) is_plural: bool,
    pub(super) number: Option<usize>,
}

impl Trimmings {
    /// None unless the text consists of such words.
    pub(super) fn of(text: &str) -> Option<Trimmings> {
        let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
        match text.len() - after_digits.len() {
            _ if text.is_empty() => return Some(Trimmings::default()),
            _ if text.len() > LONGEST => return None,
            0 => {}
            digits => {
                let number = Some(text[..digits].parse().ok().filter(|&number| number < 100)?);
                return Trimmings::of(after_digits).map(|rest| Trimmings { number, ..rest });
            }
        }
        let lists = [
            (&NOUNS, Facet::Plain, false),
            (&IDS, Facet::Id, false),
            (&NAMES, Facet::Name, false),
            (&PLURALS, Facet::Plain, true),
        ];
        lists.into_iter().find_map(|(list, facet, is_plural)| {
            let mut rests = list.iter().filter_map(|word| text.strip_prefix(word));
            let rest = rests.find_map(Trimmings::of)?;
            Some(
                Trimmings {
                    facet,
                    is_plural,
                    number: None,
                }
                .then(rest),
            )
        })
    }

    /// The later words count more: `name_id` is an identifier.
    fn then(self, later: Trimmings) -> Trimmings {
        Trimmings {
            facet: if later.facet == Facet::Plain {
                self.facet
            } else {
                later.facet
            },
            is_plural: self.is_plural || later.is_plural,
            number: later.number.or(self.number),
        }
    }
}

/// A folded heading, at each place where its main word could start.
pub(super) struct Folded<'a>(Vec<(Trimmings, &'a str)>);

impl<'a> Folded<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let splits = text
            .char_indices()
            .take(LONGEST)
            .map(|(at, _)| text.split_at(at));
        let starts = splits.filter_map(|(before, rest)| Some((Trimmings::of(before)?, rest)));
        Folded(starts.filter(|(before, _)| !before.is_plural).collect())
    }

    /// The word of a list that the heading has among trimmings.
    pub(super) fn find(&self, list: &Words) -> Option<(&'static str, Trimmings)> {
        self.0.iter().find_map(|(before, rest)| {
            let after = |word| Trimmings::of(rest.strip_prefix(word)?);
            list.iter()
                .find_map(|&word| Some((word, before.then(after(word)?))))
        })
    }
}
