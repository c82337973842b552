//! What a document's declarations say, in the core's terms and with their names.

use std::borrow::Cow;
use std::sync::OnceLock;

use fuzzy_osf_core::resolution::Question;
use fuzzy_osf_core::resolution::arithmetic::{Number, Numbers, Problem};
use fuzzy_osf_core::resolution::body::Body;
use fuzzy_osf_core::{
    Algebra, Degree, Edge, End, Feature, Interpretation, NodeId, Origin, Signature, Similarities,
    Similarity, Sort, SortId, Taxonomy, Theory,
};
use fuzzy_osf_syntax::Names;
use fuzzy_osf_syntax::settings::Settings;
use fuzzy_osf_syntax::spelling::{CELL, NIL, constant_kind};

use crate::lists::Lists;
use crate::numbers;
use crate::objects::Objects;
use crate::open_names::OpenNames;
use crate::rules::Rules;
use crate::similar::Added;

/// Names are spellings here: in NFC, and with quotes exactly where they are needed.
pub struct Knowledge {
    pub signature: Signature,
    /// The declared sorts, top first.
    pub sorts: Names,
    /// One for each pair, in the order in which they add edges.
    pub similarities: Vec<Similarity>,
    pub(crate) added: Added,
    pub objects: Objects,
    pub theory: Theory,
    pub rules: Rules,
    pub settings: Settings,
    /// Constants and undeclared sorts, numbered on from the declared ones and the objects.
    leaves: OpenNames,
    list_sorts: OnceLock<[Sort; 2]>,
    pub(crate) features: OpenNames,
}

impl Knowledge {
    /// The sorts alone, without objects, definitions or rules.
    pub(crate) fn new(
        taxonomy: Taxonomy,
        sorts: Names,
        similarities: Vec<Similarity>,
        added: Added,
        settings: Settings,
    ) -> Knowledge {
        let mut signature = Signature::new(taxonomy)
            .with_tnorm(settings.tnorm)
            .with_partial_features(settings.has_partial_features);
        let objects = Objects::default();
        signature.name_objects(objects.all.clone(), Vec::new());
        Knowledge {
            signature,
            sorts,
            similarities,
            added,
            objects,
            theory: Theory::default(),
            rules: Rules::default(),
            settings,
            leaves: OpenNames::default(),
            list_sorts: OnceLock::new(),
            features: OpenNames::default(),
        }
    }

    pub fn declared(&self, spelling: &str) -> Option<SortId> {
        self.sorts.find(spelling).map(SortId::new)
    }

    /// Takes the objects, and gives each a sort of its own. No leaf has been made before.
    pub(crate) fn name_objects(&mut self, objects: Objects) {
        let implied = objects
            .declared()
            .filter_map(|object| Some((object, self.sort_of_constant(objects.spelling(object))?)));
        let implied = implied.collect();
        self.signature.name_objects(objects.all.clone(), implied);
        self.objects = objects;
    }

    /// Whether features have several values, domains or ranges.
    pub fn is_knowledge_graph(&self) -> bool {
        self.objects.has_several || !self.signature.typing().is_empty()
    }

    /// A feature whose domain or range puts an object in a sort.
    pub fn typed_by(&self, object: NodeId, sort: SortId) -> Option<(Feature, End)> {
        let outgoing = self.objects.all[object.index()].values.iter();
        let incoming = self.signature.incoming(object).iter();
        let mut ends = (outgoing.map(|arc| (arc.0, End::Domain)))
            .chain(incoming.map(|arc| (arc.0, End::Range)));
        ends.find(|&(feature, end)| self.signature.typing().of(feature).contains(&(end, sort)))
    }

    /// The lowest declared sort that a constant is in by its spelling: its own, or that of its kind.
    pub(crate) fn sort_of_constant(&self, spelling: &str) -> Option<SortId> {
        let kind = constant_kind(spelling)?;
        self.declared(spelling).or(self.declared(kind))
    }

    /// The object with a name. Under partial features there is no null.
    pub(crate) fn object(&self, spelling: &str) -> Option<NodeId> {
        let object = self.objects.find(spelling);
        object.filter(|&it| self.interpretation().is_value(it))
    }

    /// The sort of an object's name.
    pub(crate) fn object_sort(&self, spelling: &str) -> Option<SortId> {
        Some(self.signature.sort_of(self.object(spelling)?))
    }

    /// A declared sort, or else an object. Without other objects, `null` is a name like any other.
    pub(crate) fn known(&self, spelling: &str) -> Option<SortId> {
        let object = || {
            self.object_sort(spelling)
                .filter(|_| self.objects.all.len() > 1)
        };
        self.declared(spelling).or_else(object)
    }

    /// What a name means in a `find`, where an object comes before a sort.
    pub fn find_sort(&self, spelling: &str) -> Option<Sort> {
        self.object_sort(spelling)
            .or(self.declared(spelling))
            .map(Sort::from)
    }

    pub fn find_feature(&self, spelling: &str) -> Option<Feature> {
        self.features.find(spelling).map(Feature::new)
    }

    /// The sort of a constant or an undeclared name.
    pub(crate) fn leaf(&self, spelling: &str) -> SortId {
        let number = self.leaves.add_with(spelling, || {
            let parent = constant_kind(spelling).and_then(|kind| self.declared(kind));
            self.signature.add_leaf(parent.unwrap_or(SortId::TOP));
        });
        SortId::new(self.first_leaf() + number)
    }

    fn first_leaf(&self) -> usize {
        self.sorts.len() + self.objects.all.len()
    }

    pub fn spelling(&self, sort: SortId) -> Cow<'_, str> {
        match (
            self.sorts.get(sort.index()),
            self.signature.object(sort.into()),
        ) {
            (Some(spelling), _) => spelling.into(),
            (_, Some(object)) => self.objects.spelling(object).into(),
            _ => self.leaves.get(sort.index() - self.first_leaf()).into(),
        }
    }

    pub fn lists(&self) -> Lists {
        let make = || [CELL, NIL].map(|spelling| self.leaf(spelling).into());
        let [cell, empty] = *self.list_sorts.get_or_init(make);
        let features = ["1", "2"].map(|it| self.features.find(it).map(Feature::new));
        Lists {
            cell,
            empty,
            features,
        }
    }

    /// Whether a sort has no subsort, as the constants of Prolog have none.
    pub fn is_constant(&self, sort: Sort) -> bool {
        let is_lowest = |id| self.signature.taxonomy().children(id).is_empty();
        sort != Sort::TOP && sort.named().is_some_and(is_lowest)
    }

    /// The spellings of a sort's members, in alphabetical order.
    pub fn member_spellings(&self, sort: Sort) -> Vec<String> {
        let members = self.signature.members(sort);
        let mut spellings: Vec<String> =
            members.iter().map(|&id| self.spelling(id).into()).collect();
        spellings.sort_unstable();
        spellings
    }

    /// A sort as it is typed.
    pub fn sort_source(&self, sort: Sort) -> String {
        match sort.named() {
            Some(id) => self.spelling(id).into(),
            None if sort == Sort::BOT => "bot".into(),
            None => format!("{{{}}}", self.member_spellings(sort).join(", ")),
        }
    }

    pub(crate) fn feature(&self, spelling: &str) -> Feature {
        Feature::new(self.features.add(spelling))
    }

    pub fn feature_spelling(&self, feature: Feature) -> String {
        self.features.get(feature.index())
    }

    /// Every feature that the document names.
    pub fn features(&self) -> impl Iterator<Item = Feature> + use<> {
        (0..self.features.len()).map(Feature::new)
    }

    /// Whether a feature is that of the nth argument without a name, from 1.
    pub fn is_position(&self, feature: Feature, position: usize) -> bool {
        let mut digits = itoa::Buffer::new();
        self.features.all().get(feature.index()) == Some(digits.format(position))
    }

    /// Arcs in the order in which they are shown: positions first, and then by name.
    pub fn ordered<T: Copy>(&self, arcs: &[(Feature, T)]) -> Vec<(Feature, T)> {
        if arcs.len() < 2 {
            return arcs.to_vec();
        }
        let names = self.features.all();
        let spelling = |at: u32| names.get(arcs[at as usize].0.index()).unwrap_or_default();
        // A name's first bytes decide nearly every comparison, without a look at the names.
        let key = |at: u32| {
            let mut start = [0; 8];
            (start.iter_mut().zip(spelling(at).bytes())).for_each(|(to, byte)| *to = byte);
            let position: u32 = spelling(at).parse().unwrap_or(u32::MAX);
            (position, u64::from_be_bytes(start), at)
        };
        let mut keys: Vec<_> = (0..arcs.len() as u32).map(key).collect();
        keys.sort_unstable_by(|a, b| {
            let rest = || (spelling(a.2), a.2).cmp(&(spelling(b.2), b.2));
            (a.0, a.1).cmp(&(b.0, b.1)).then_with(rest)
        });
        keys.iter().map(|key| arcs[key.2 as usize]).collect()
    }

    pub fn interpretation(&self) -> Interpretation<'_> {
        Interpretation {
            signature: &self.signature,
            objects: &self.objects.all,
        }
    }

    /// A goal as the core is asked it.
    pub(crate) fn question<'a>(&'a self, goal: &'a Body) -> Question<'a> {
        Question {
            signature: &self.signature,
            theory: &self.theory,
            database: &self.rules.program,
            numbers: self,
            goal,
            limit: self.settings.steps,
            threshold: self.settings.threshold,
        }
    }

    pub fn has_definitions(&self) -> bool {
        !self.theory.definitions().is_empty()
    }

    /// Whether terms obey the sorts alone, as in the paper: no definition, domain or range.
    pub fn is_plain(&self) -> bool {
        !self.has_definitions() && self.signature.typing().is_empty()
    }

    /// The taxonomy without the edges that similarities add.
    pub fn declared_taxonomy(&self) -> &Taxonomy {
        self.added
            .edges
            .as_ref()
            .map_or(self.signature.taxonomy(), Similarities::declared)
    }

    /// The similarity that adds or strengthens an edge. Linear in the number of similarities.
    pub fn origin(&self, sub: SortId, sup: SortId) -> Option<Origin> {
        let degree = self.signature.taxonomy().edge(sub, sup)?;
        self.added.edges.as_ref()?.origin(Edge { sub, sup, degree })
    }

    /// The similarity for which full similarity has added a sort below two others.
    pub fn bridged_by(&self, sort: SortId) -> Option<Similarity> {
        self.added.bridges.get(&sort).copied()
    }

    /// Whether a sort is there only because full similarity has added it.
    pub fn is_added(&self, sort: SortId) -> bool {
        (self.declared_taxonomy().sort_count()..self.sorts.len()).contains(&sort.index())
    }

    /// Under full similarity, the names that are similar to a predicate's, each with its degree.
    pub(crate) fn similar_names(&self, name: &str) -> impl Iterator<Item = (&str, Degree)> {
        let sort = self.declared(name).unwrap_or(SortId::TOP);
        self.added
            .of_sort(sort)
            .iter()
            .filter_map(move |similarity| {
                let other = self.sorts.get(similarity.other(sort)?.index())?;
                Some((other, similarity.degree))
            })
    }

    /// The path that decides `sub ≼ sup`: that of the weakest member to its best supersort.
    pub fn deciding_path(&self, sub: Sort, sup: Sort) -> Vec<Edge> {
        let signature = &self.signature;
        let (below, above) = (signature.members(sub), signature.members(sup));
        let strength = |sub, sup| (signature.degree(sub, sup), signature.is_below(sub, sup));
        let Some(&weakest) = below.iter().min_by_key(|&&it| strength(it.into(), sup)) else {
            return Vec::new();
        };
        let best = above
            .iter()
            .max_by_key(|&&member| strength(weakest.into(), member.into()));
        best.map_or_else(Vec::new, |&best| signature.path(weakest, best))
    }
}

impl Numbers for Knowledge {
    fn number(&self, sort: SortId) -> Result<Number, Problem> {
        let spelling = self.spelling(sort);
        match constant_kind(&spelling) {
            Some("number") => numbers::value(&spelling).ok_or(Problem::Overflow),
            _ => Err(Problem::NotANumber(sort.into())),
        }
    }

    fn sort(&self, number: Number) -> Option<SortId> {
        let spelling = numbers::spelling(number);
        Some(
            self.known(&spelling)
                .unwrap_or_else(|| self.leaf(&spelling)),
        )
    }
}
