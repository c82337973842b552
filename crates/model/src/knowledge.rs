//! What a document's declarations say, in the core's terms and with their names.

use std::borrow::Cow;
use std::sync::Arc;

use fuzzy_osf_core::{
    Edge, Feature, Interpretation, Origin, Signature, Similarities, Similarity, Sort, SortId,
    Taxonomy, Theory,
};
use fuzzy_osf_syntax::Names;
use fuzzy_osf_syntax::spelling::constant_kind;

use crate::objects::Objects;
use crate::open_names::OpenNames;
use crate::rules::Rules;

/// Names are spellings here: in NFC, and with quotes exactly where they are needed.
pub struct Knowledge {
    pub signature: Signature,
    /// The declared sorts, top first.
    pub sorts: Names,
    /// One for each pair, in the order in which they add edges.
    pub similarities: Vec<Similarity>,
    /// What the signature is built from, unless there is no similarity or they are turned off.
    extended: Option<Similarities>,
    pub objects: Objects,
    pub theory: Theory,
    pub rules: Rules,
    /// Constants and undeclared sorts, numbered on from the declared ones.
    leaves: OpenNames,
    pub(crate) features: OpenNames,
}

impl Knowledge {
    /// The sorts alone, without objects, definitions or rules.
    pub(crate) fn new(
        taxonomy: Taxonomy,
        sorts: Names,
        similarities: Vec<Similarity>,
        extended: Option<Similarities>,
    ) -> Knowledge {
        Knowledge {
            signature: Signature::new(taxonomy),
            sorts,
            similarities,
            extended,
            objects: Objects::default(),
            theory: Theory::default(),
            rules: Rules::default(),
            leaves: OpenNames::default(),
            features: OpenNames::default(),
        }
    }

    pub fn declared(&self, spelling: &str) -> Option<SortId> {
        self.sorts.find(spelling).map(SortId::new)
    }

    /// The sort of a constant or an undeclared name.
    pub(crate) fn leaf(&self, spelling: &str) -> SortId {
        let number = self.leaves.add_with(spelling, || {
            let parent = constant_kind(spelling).and_then(|kind| self.declared(kind));
            self.signature.add_leaf(parent.unwrap_or(SortId::TOP));
        });
        SortId::new(self.sorts.len() + number)
    }

    pub fn spelling(&self, sort: SortId) -> Cow<'_, str> {
        match self.sorts.get(sort.index()) {
            Some(spelling) => spelling.into(),
            None => self
                .leaves
                .get(sort.index() - self.sorts.len())
                .to_string()
                .into(),
        }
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

    pub fn feature_spelling(&self, feature: Feature) -> Arc<str> {
        self.features.get(feature.index())
    }

    /// Every feature that the document names.
    pub fn features(&self) -> impl Iterator<Item = Feature> + use<> {
        (0..self.features.len()).map(Feature::new)
    }

    /// Whether a feature is that of the nth argument without a name, from 1.
    pub fn is_position(&self, feature: Feature, position: usize) -> bool {
        *self.feature_spelling(feature) == position.to_string()
    }

    /// Arcs in the order in which they are shown: positions first, and then by name.
    pub fn ordered<T: Copy>(&self, arcs: &[(Feature, T)]) -> Vec<(Feature, T)> {
        let keyed = |&arc: &(Feature, T)| {
            let spelling = self.feature_spelling(arc.0);
            ((spelling.parse().unwrap_or(u32::MAX), spelling), arc)
        };
        let mut arcs: Vec<_> = arcs.iter().map(keyed).collect();
        arcs.sort_by(|a, b| a.0.cmp(&b.0));
        arcs.into_iter().map(|keyed| keyed.1).collect()
    }

    pub fn interpretation(&self) -> Interpretation<'_> {
        Interpretation {
            signature: &self.signature,
            objects: &self.objects.all,
        }
    }

    pub fn has_definitions(&self) -> bool {
        !self.theory.definitions().is_empty()
    }

    /// The taxonomy without the edges that similarities add.
    pub fn declared_taxonomy(&self) -> &Taxonomy {
        self.extended
            .as_ref()
            .map_or(self.signature.taxonomy(), Similarities::declared)
    }

    /// The similarity that adds or strengthens an edge. Linear in the number of similarities.
    pub fn origin(&self, sub: SortId, sup: SortId) -> Option<Origin> {
        let degree = self.signature.taxonomy().edge(sub, sup)?;
        self.extended.as_ref()?.origin(Edge { sub, sup, degree })
    }

    /// The path that decides `sub ≼ sup`: that of the weakest member to its best supersort.
    pub fn deciding_path(&self, sub: Sort, sup: Sort) -> Vec<Edge> {
        let signature = &self.signature;
        let (below, above) = (signature.members(sub), signature.members(sup));
        let Some(&weakest) = below
            .iter()
            .min_by_key(|&&member| signature.degree(member.into(), sup))
        else {
            return Vec::new();
        };
        let best = above
            .iter()
            .max_by_key(|&&member| signature.degree(weakest.into(), member.into()));
        best.map_or_else(Vec::new, |&best| signature.path(weakest, best))
    }
}
