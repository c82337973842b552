//! A domain with the degrees and objects that a seed gives it.

use fuzzy_osf_core::{Degree, Sort, SortId};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::model::Model;

use super::chance::Chance;
use super::domains::Domain;
use crate::Topic;

pub(super) type Name = &'static str;

/// The sorts of one of a domain's lattices.
pub(super) struct Family {
    pub(super) root: Name,
    /// Without the root, in the order written.
    pub(super) sorts: Vec<Name>,
}

impl Family {
    fn of(lattice: &'static str) -> Family {
        let words = |text: Name| {
            let words = text.split(|it: char| !it.is_ascii_lowercase() && it != '_');
            words.filter(|word| !word.is_empty())
        };
        let root = lattice.lines().next().and_then(|it| words(it).next_back());
        let root = root.unwrap_or_default();
        let mut sorts = Vec::new();
        for word in words(lattice) {
            sorts.extend((word != root && !sorts.contains(&word)).then_some(word));
        }
        Family { root, sorts }
    }
}

pub(super) struct World {
    pub(super) domain: &'static Domain,
    pub(super) things: Family,
    pub(super) people: Family,
    /// Its declarations.
    pub(super) source: String,
    knowledge: Knowledge,
}

impl World {
    pub(super) fn new(domain: &'static Domain, topic: Topic, chance: &mut Chance) -> World {
        let (things, people) = (Family::of(domain.things), Family::of(domain.people));
        let mut template = format!("{}\n", domain.things);
        if !matches!(topic, Topic::Degrees | Topic::Meets) {
            template += &format!("{}\n", domain.people);
        }
        if topic == Topic::Find {
            template += &objects(domain, [&things, &people], chance);
        }
        // Degrees that differ tell by an answer which arrow it comes from.
        let mut tenths = chance
            .shuffled([2, 3, 4, 5, 6, 7, 8, 9])
            .into_iter()
            .cycle();
        let mut source = String::new();
        for character in template.chars() {
            match character {
                '?' => source += &format!("0.{}", tenths.next().unwrap_or_default()),
                other => source.push(other),
            }
        }
        World {
            domain,
            things,
            people,
            knowledge: Model::new(source.clone(), true).knowledge,
            source,
        }
    }

    fn id(&self, sort: Name) -> SortId {
        self.knowledge.declared(sort).unwrap_or(SortId::TOP)
    }

    pub(super) fn degree(&self, sub: Name, sup: Name) -> Degree {
        (self.knowledge.signature).degree(self.id(sub).into(), self.id(sup).into())
    }

    /// None for bottom.
    pub(super) fn meet(&self, left: Name, right: Name) -> Option<Name> {
        let meet = (self.knowledge.signature).meet(self.id(left).into(), self.id(right).into());
        let roots = [self.things.root, self.people.root];
        let mut all = self
            .things
            .sorts
            .iter()
            .chain(&self.people.sorts)
            .chain(&roots);
        all.find(|&&it| Sort::from(self.id(it)) == meet).copied()
    }

    /// The degrees along each path from one sort up to another.
    pub(super) fn paths(&self, sub: Name, sup: Name) -> Vec<Vec<Degree>> {
        let mut paths = Vec::new();
        let mut open = vec![(self.id(sub), Vec::new())];
        while let Some((sort, degrees)) = open.pop() {
            for &(parent, degree) in self.knowledge.signature.taxonomy().parents(sort) {
                open.push((parent, [&degrees[..], &[degree]].concat()));
            }
            paths.extend((sort == self.id(sup)).then_some(degrees));
        }
        paths
    }

    /// A document of the declarations and one query.
    pub(super) fn asked(&self, query: &str) -> Model {
        Model::new(format!("{}{query}.", self.source), true)
    }
}

/// Each object is in one of the lower sorts, so none breaks condition 4.
fn objects(domain: &Domain, [things, people]: [&Family; 2], chance: &mut Chance) -> String {
    let lowest = &things.sorts[3..];
    let [first, second, third, _] = chance.shuffled([0, 1, 2, 3]).map(|at| lowest[at]);
    let mut source = String::from("\n");
    for (name, sort) in domain.thing_names.into_iter().zip([first, second, third]) {
        source += &format!("{{0.{}/{name}}} < {sort}.\n", 5 + chance.below(5));
    }
    let sorts = [people.sorts[2], people.sorts[chance.below(2)]];
    let [maker, other] = chance.shuffled(domain.person_names);
    for (name, sort) in [maker, other].into_iter().zip(sorts) {
        source += &format!("{{0.{}/{name}}} < {sort}.\n", 5 + chance.below(5));
    }
    // One person has two things, and goes back to only one of them.
    let [one, two, three] = chance.shuffled(domain.thing_names);
    let (by, next, back) = (domain.to_person[0], domain.to_thing[0], domain.back);
    let values = [
        (one, by, maker),
        (two, by, maker),
        (three, by, other),
        (one, next, two),
        (three, next, one),
        (maker, back, two),
    ];
    source.extend(values.map(|(owner, feature, value)| format!("{owner}.{feature} = {value}.\n")));
    source
}
