//! Exercises on terms.

use fuzzy_osf_core::Degree;

use super::chance::Chance;
use super::idea::{Idea, Posed};
use super::world::{Family, Name, World};

pub(super) const NORMALIZE: [Idea; 5] = [
    feature_twice,
    tag_with_two_sorts,
    merge_below_merge,
    merge_into_shared,
    merge_into_root,
];

pub(super) const UNIFY: [Idea; 5] = [
    separate_features,
    common_feature,
    weakest_node,
    carried_by_coreference,
    carried_by_cycle,
];

pub(super) const SUBSUME: [Idea; 5] = [
    two_nodes,
    extra_or_missing_feature,
    three_levels,
    coreference_on_one_side,
    loop_below_chain,
];

/// What one exercise is made of.
struct Parts {
    /// The greatest sort of things, and any other.
    root: Name,
    thing: Name,
    /// Two sorts of things, and two of people, whose meets are further sorts.
    things: [Name; 2],
    people: [Name; 2],
    /// Features to people and to things.
    to_person: [Name; 2],
    to_thing: [Name; 2],
}

impl Parts {
    fn draw(world: &World, chance: &mut Chance) -> Parts {
        Parts {
            root: world.things.root,
            thing: chance.pick(&world.things.sorts),
            things: two_apart(world, &world.things, true, chance),
            people: two_apart(world, &world.people, true, chance),
            to_person: chance.shuffled(world.domain.to_person),
            to_thing: chance.shuffled(world.domain.to_thing),
        }
    }

    /// The same, where now and then the two things clash.
    fn with_risk(world: &World, chance: &mut Chance) -> Parts {
        let mut parts = Parts::draw(world, chance);
        if chance.one_in(4) {
            parts.things = two_apart(world, &world.things, false, chance);
        }
        parts
    }
}

/// Any of the pairs in a family that pass a test. Every domain has one for each that is used here.
fn two(family: &Family, chance: &mut Chance, suits: impl Fn(Name, Name) -> bool) -> [Name; 2] {
    let sorts = &family.sorts;
    let pairs = sorts
        .iter()
        .flat_map(|&a| sorts.iter().map(move |&b| [a, b]));
    chance.pick(&Vec::from_iter(pairs.filter(|&[a, b]| suits(a, b))))
}

/// Neither is below the other.
fn two_apart(world: &World, family: &Family, have_meet: bool, chance: &mut Chance) -> [Name; 2] {
    two(family, chance, |left, right| {
        match world.meet(left, right) {
            Some(meet) => have_meet && meet != left && meet != right,
            None => !have_meet,
        }
    })
}

/// The first is below the second, and not fully.
fn two_in_order(world: &World, family: &Family, chance: &mut Chance) -> [Name; 2] {
    two(family, chance, |sub, sup| is_fuzzy(world.degree(sub, sup)))
}

fn is_fuzzy(degree: Degree) -> bool {
    degree.is_positive() && degree < Degree::ONE
}

fn normal_form(term: String) -> Option<Posed> {
    Some(Posed::term("Give the normal form.", term))
}

fn feature_twice(world: &World, chance: &mut Chance) -> Option<Posed> {
    let parts = Parts::draw(world, chance);
    let (root, [a, b], [f, _]) = (parts.root, parts.things, parts.to_thing);
    normal_form(format!("{root}({f} -> {a}, {f} -> {b})"))
}

fn tag_with_two_sorts(world: &World, chance: &mut Chance) -> Option<Posed> {
    let parts = Parts::draw(world, chance);
    let ([a, b], [f, g]) = match chance.one_in(2) {
        true => (parts.people, parts.to_person),
        false => (parts.things, parts.to_thing),
    };
    normal_form(format!("{}({f} -> X:{a}, {g} -> X:{b})", parts.thing))
}

fn merge_below_merge(world: &World, chance: &mut Chance) -> Option<Posed> {
    let parts = Parts::with_risk(world, chance);
    let (root, thing, [a, b], [f, g]) = (parts.root, parts.thing, parts.things, parts.to_thing);
    normal_form(format!(
        "{root}({f} -> {thing}({g} -> {a}), {f} -> {root}({g} -> {b}))"
    ))
}

fn merge_into_shared(world: &World, chance: &mut Chance) -> Option<Posed> {
    let parts = Parts::with_risk(world, chance);
    let (root, [a, b], [f, g]) = (parts.root, parts.things, parts.to_thing);
    let ([p, _], [c, _]) = (parts.to_person, parts.people);
    normal_form(format!(
        "{root}({f} -> X:{a}, {g} -> X, {g} -> {b}({p} -> {c}))"
    ))
}

fn merge_into_root(world: &World, chance: &mut Chance) -> Option<Posed> {
    let parts = Parts::draw(world, chance);
    let ([a, b], [f, _]) = (parts.things, parts.to_thing);
    let ([p, _], [c, d]) = (parts.to_person, parts.people);
    normal_form(format!(
        "X:{a}({p} -> {c}, {f} -> X, {f} -> {b}({p} -> {d}))"
    ))
}

fn unifier(query: String) -> Option<Posed> {
    Some(Posed::term("Give the unifier.", query))
}

fn unification_degree(query: String) -> Option<Posed> {
    Some(Posed::degree(
        "Find the unifier, and give its degree.",
        query,
    ))
}

fn separate_features(world: &World, chance: &mut Chance) -> Option<Posed> {
    let parts = Parts::draw(world, chance);
    let (thing, [a, b], [f, _]) = (parts.thing, parts.things, parts.to_thing);
    let ([p, _], [c, _]) = (parts.to_person, parts.people);
    unifier(format!("{a}({p} -> {c}) & {b}({f} -> {thing})"))
}

fn common_feature(world: &World, chance: &mut Chance) -> Option<Posed> {
    let parts = Parts::with_risk(world, chance);
    let (root, thing, [a, b], [f, _]) = (parts.root, parts.thing, parts.things, parts.to_thing);
    unifier(format!("{thing}({f} -> {a}) & {root}({f} -> {b})"))
}

fn weakest_node(world: &World, chance: &mut Chance) -> Option<Posed> {
    let parts = Parts::draw(world, chance);
    let ([a, b], [p, _], [c, d]) = (parts.things, parts.to_person, parts.people);
    unification_degree(format!("{a}({p} -> {c}) & {b}({p} -> {d})"))
}

fn carried_by_coreference(world: &World, chance: &mut Chance) -> Option<Posed> {
    let parts = Parts::with_risk(world, chance);
    let (root, [a, b], [f, g]) = (parts.root, parts.things, parts.to_thing);
    unifier(format!(
        "{root}({f} -> X, {g} -> X) & {root}({f} -> {a}, {g} -> {b})"
    ))
}

fn carried_by_cycle(world: &World, chance: &mut Chance) -> Option<Posed> {
    let parts = Parts::draw(world, chance);
    let (root, [a, b], [f, _]) = (parts.root, parts.things, parts.to_thing);
    let ([p, _], [c, d]) = (parts.to_person, parts.people);
    let query = format!("X:{a}({f} -> X, {p} -> {c}) & {root}({f} -> {b}({p} -> {d}))");
    match chance.one_in(2) {
        true => unifier(query),
        false => unification_degree(query),
    }
}

/// Each pair is a sort and one above it.
struct Pairs {
    things: [[Name; 2]; 2],
    people: [Name; 2],
    to_person: [Name; 2],
    to_thing: [Name; 2],
}

impl Pairs {
    /// None unless their degrees differ.
    fn draw(world: &World, chance: &mut Chance) -> Option<Pairs> {
        let things = [(); 2].map(|()| two_in_order(world, &world.things, chance));
        let people = two_in_order(world, &world.people, chance);
        let [a, b, c] = [things[0], things[1], people].map(|[sub, sup]| world.degree(sub, sup));
        (a != b && b != c && a != c).then(|| Pairs {
            things,
            people,
            to_person: chance.shuffled(world.domain.to_person),
            to_thing: chance.shuffled(world.domain.to_thing),
        })
    }
}

fn subsumption(left: &str, right: &str) -> Option<Posed> {
    let prompt = "How far is the first term subsumed by the second?";
    Some(Posed::degree(prompt, format!("{left} <= {right}")))
}

fn two_nodes(world: &World, chance: &mut Chance) -> Option<Posed> {
    let pairs = Pairs::draw(world, chance)?;
    let ([[a, b], _], [c, d], [p, _]) = (pairs.things, pairs.people, pairs.to_person);
    subsumption(&format!("{a}({p} -> {c})"), &format!("{b}({p} -> {d})"))
}

fn extra_or_missing_feature(world: &World, chance: &mut Chance) -> Option<Posed> {
    let pairs = Pairs::draw(world, chance)?;
    let ([[a, b], [c, d]], [f, _]) = (pairs.things, pairs.to_thing);
    let extra = format!(", {} -> {}", pairs.to_person[0], pairs.people[1]);
    let [left, right] = if chance.one_in(3) {
        ["", &extra]
    } else {
        [&extra, ""]
    };
    subsumption(
        &format!("{a}({f} -> {c}{left})"),
        &format!("{b}({f} -> {d}{right})"),
    )
}

fn three_levels(world: &World, chance: &mut Chance) -> Option<Posed> {
    let pairs = Pairs::draw(world, chance)?;
    let ([[a, b], [c, d]], [f, _]) = (pairs.things, pairs.to_thing);
    let ([s, t], [p, _]) = (pairs.people, pairs.to_person);
    subsumption(
        &format!("{a}({f} -> {c}({p} -> {s}))"),
        &format!("{b}({f} -> {d}({p} -> {t}))"),
    )
}

fn coreference_on_one_side(world: &World, chance: &mut Chance) -> Option<Posed> {
    let pairs = Pairs::draw(world, chance)?;
    let ([[a, b], _], [p, q], [c, d]) = (pairs.things, pairs.to_person, pairs.people);
    if chance.one_in(3) {
        let left = format!("{a}({p} -> {c}, {q} -> {c})");
        return subsumption(&left, &format!("{b}({p} -> X:{d}, {q} -> X)"));
    }
    let [d, e] = two_apart(world, &world.people, true, chance);
    subsumption(
        &format!("{a}({p} -> X:{c}, {q} -> X)"),
        &format!("{b}({p} -> {d}, {q} -> {e})"),
    )
}

fn loop_below_chain(world: &World, chance: &mut Chance) -> Option<Posed> {
    let pairs = Pairs::draw(world, chance)?;
    let ([[a, b], [same, c]], [f, _]) = (pairs.things, pairs.to_thing);
    let right = format!("{b}({f} -> {}({f} -> {c}))", world.things.root);
    subsumption(&format!("X:{a}({f} -> X)"), &right).filter(|_| a == same)
}
