//! The statements of a store that put something in a sort, each with the degree that they give it.

use fuzzy_osf_core::{Degree, End, Feature, Sort, SortId};
use fuzzy_osf_syntax::iris::Role;
use fuzzy_osf_syntax::spelling::constant_kind;

use super::addresses::{Addresses, Refusal, missing};
use super::terms::{decimal, is_constant, is_of_kind};
use crate::knowledge::Knowledge;

/// The types of an individual that has no other.
const INDIVIDUALS: [&str; 2] = [
    "<http://www.w3.org/2002/07/owl#NamedIndividual>",
    "<http://www.w3.org/2002/07/owl#Thing>",
];

enum Literal {
    /// `string` or `number`.
    Kind(&'static str),
    Constant(String),
}

#[derive(Default)]
pub(super) struct Grounds {
    /// IRIs: of the classes of which it may be an instance, of the features that it may have or be a
    /// value of, and of the objects that it may be.
    classes: Vec<(String, Degree)>,
    domains: Vec<(String, Degree)>,
    ranges: Vec<(String, Degree)>,
    objects: Vec<String>,
    literals: Vec<(Literal, Degree)>,
    /// The features among whose values the literals are looked for, as a path.
    literal_features: String,
}

impl Grounds {
    /// `incoming` is a feature of which the variable is known to be a value.
    pub(super) fn of(
        knowledge: &Knowledge,
        addresses: &Addresses,
        sort: Sort,
        incoming: Option<Feature>,
    ) -> Result<Grounds, Refusal> {
        let mut grounds = Grounds::default();
        let signature = &knowledge.signature;
        let is_declared = |it: &SortId| it.index() < signature.taxonomy().sort_count();
        for &member in signature.members(sort).iter().filter(|it| !is_declared(it)) {
            let spelling = knowledge.spelling(member);
            match constant_kind(&spelling) {
                Some(_) => grounds
                    .literals
                    .push((Literal::Constant(spelling.into()), Degree::ONE)),
                None if signature.object(member.into()).is_some() => {
                    grounds
                        .objects
                        .push(addresses.require(Role::Object, &spelling)?);
                }
                // The document need not have the store's objects, nor all of its classes.
                None => grounds.add_undeclared(addresses, &spelling)?,
            }
        }
        for own in sources(knowledge, sort) {
            grounds.add_sort(knowledge, addresses, own, degree(knowledge, own, sort));
        }
        let iri = |feature| addresses.find(Role::Feature, &knowledge.feature_spelling(feature));
        for feature in knowledge.features() {
            for (end, list) in [
                (End::Domain, &mut grounds.domains),
                (End::Range, &mut grounds.ranges),
            ] {
                let own = signature
                    .typing()
                    .of(feature)
                    .iter()
                    .filter(|it| it.0 == end);
                let degrees = own.map(|it| degree(knowledge, it.1, sort));
                let best = Degree::any(degrees.chain((sort == Sort::TOP).then_some(Degree::ONE)));
                list.extend(
                    best.is_positive()
                        .then(|| iri(feature))
                        .flatten()
                        .map(|it| (it, best)),
                );
            }
        }
        if sort == Sort::TOP {
            grounds
                .classes
                .extend(INDIVIDUALS.map(|it| (it.into(), Degree::ONE)));
            grounds.literals.clear();
        }
        let features = incoming.map_or_else(|| knowledge.features().collect(), |it| vec![it]);
        grounds.literal_features = Vec::from_iter(features.into_iter().filter_map(iri)).join("|");
        if grounds.literal_features.is_empty() {
            grounds.literals.clear();
        }
        if sort != Sort::BOT && grounds.alternatives("", None).is_empty() {
            return Err(missing(Role::Sort, &knowledge.sort_source(sort)));
        }
        Ok(grounds)
    }

    fn add_undeclared(&mut self, addresses: &Addresses, spelling: &str) -> Result<(), Refusal> {
        let [class, object] = [Role::Sort, Role::Object].map(|role| addresses.find(role, spelling));
        if class.is_none() && object.is_none() {
            return Err(missing(Role::Object, spelling));
        }
        self.classes.extend(class.map(|it| (it, Degree::ONE)));
        self.objects.extend(object);
        Ok(())
    }

    /// A sort without an IRI is the document's own, and no store has it.
    fn add_sort(
        &mut self,
        knowledge: &Knowledge,
        addresses: &Addresses,
        sort: SortId,
        degree: Degree,
    ) {
        let spelling = knowledge.spelling(sort);
        let literal = match &*spelling {
            _ if !degree.is_positive() => return,
            "string" => Literal::Kind("string"),
            "number" => Literal::Kind("number"),
            constant if constant_kind(constant).is_some() => Literal::Constant(constant.into()),
            class => {
                return self
                    .classes
                    .extend(addresses.find(Role::Sort, class).map(|it| (it, degree)));
            }
        };
        self.literals.push((literal, degree));
    }

    pub(super) fn is_crisp(&self) -> bool {
        let listed = [&self.classes, &self.domains, &self.ranges]
            .into_iter()
            .flatten();
        let mut degrees = listed
            .map(|it| it.1)
            .chain(self.literals.iter().map(|it| it.1));
        degrees.all(|degree| degree == Degree::ONE)
    }

    /// The pattern for a sort that only names objects, if any.
    pub(super) fn only_objects(&self, variable: &str) -> Option<String> {
        let is_plain =
            self.alternatives(variable, None).len() == usize::from(!self.objects.is_empty());
        is_plain.then(|| format!("VALUES {variable} {{ {} }}", self.objects.join(" ")))
    }

    /// The patterns of a union, each in lines. They bind a variable, and perhaps its degree.
    pub(super) fn alternatives(&self, variable: &str, degree: Option<&str>) -> Vec<Vec<String>> {
        let graded = |pattern: String, own: Degree| match degree {
            Some(degree) => vec![format!("{pattern} BIND({} AS {degree})", decimal(own))],
            None => vec![pattern],
        };
        let mut all = Vec::new();
        if !self.classes.is_empty() {
            let mut lines = vec![match degree {
                Some(degree) => format!("VALUES (?class {degree}) {{"),
                None => "VALUES ?class {".into(),
            }];
            lines.extend(self.classes.iter().map(|(class, own)| match degree {
                Some(_) => format!("({class} {})", decimal(*own)),
                None => class.clone(),
            }));
            lines.extend(["}".into(), format!("{variable} a ?class .")]);
            all.push(lines);
        }
        for (feature, own) in &self.domains {
            all.push(graded(format!("{variable} {feature} [] ."), *own));
        }
        for (feature, own) in &self.ranges {
            all.push(graded(format!("[] {feature} {variable} ."), *own));
        }
        for (literal, own) in &self.literals {
            let test = match literal {
                Literal::Kind(kind) => is_of_kind(variable, kind),
                Literal::Constant(spelling) => is_constant(variable, spelling),
            };
            let features = &self.literal_features;
            all.push(graded(
                format!("[] {features} {variable} . FILTER({test})"),
                *own,
            ));
        }
        if !self.objects.is_empty() {
            let objects = self.objects.join(" ");
            all.push(graded(
                format!("VALUES {variable} {{ {objects} }}"),
                Degree::ONE,
            ));
        }
        all
    }
}

/// The declared sorts whose own objects may be in a sort: those below it, and those that lend them
/// their objects.
fn sources(knowledge: &Knowledge, sort: Sort) -> Vec<SortId> {
    let signature = &knowledge.signature;
    let mut sorts = match sort {
        Sort::TOP => signature.taxonomy().sorts().skip(1).collect(),
        _ => signature.subsorts(sort),
    };
    let lenders = sorts.iter().flat_map(|&own| {
        let similarities = knowledge.added.of_sort(own).iter();
        similarities.filter_map(move |it| it.other(own))
    });
    sorts.extend(lenders.collect::<Vec<_>>());
    sorts.sort_unstable();
    sorts.dedup();
    sorts.retain(|&it| !knowledge.is_added(it));
    sorts
}

/// The degree in a sort of an object that is declared fully in another.
fn degree(knowledge: &Knowledge, own: SortId, sort: Sort) -> Degree {
    let signature = &knowledge.signature;
    let lent = knowledge.added.of_sort(own).iter().filter_map(|it| {
        let above = signature.degree(it.other(own)?.into(), sort);
        Some(signature.tnorm().compose(it.degree, above))
    });
    Degree::any(lent).max(signature.degree(own.into(), sort))
}
