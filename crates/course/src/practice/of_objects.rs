//! Exercises on `find`.

use fuzzy_osf_model::query::Evidence;

use super::chance::Chance;
use super::idea::{Idea, Posed};
use super::world::{Name, World};

pub(super) const FIND: [Idea; 5] = [
    membership_passed_up,
    follow_a_feature,
    weakest_constraint,
    two_features_deep,
    way_back,
];

/// Any of the upper sorts, which hold no object directly, or the root.
fn upper_thing(world: &World, chance: &mut Chance) -> Name {
    let upper = world.things.sorts[..3].get(chance.below(4));
    upper.unwrap_or(&world.things.root)
}

/// None unless so many objects match.
fn best_match(world: &World, term: String, least: usize) -> Option<Posed> {
    let query = format!("find {term}");
    let model = world.asked(&query);
    let evidence = model.queries[0].evidence(&model.knowledge);
    let suits = matches!(evidence, Evidence::Retrieval(it) if it.matches().len() >= least);
    suits.then(|| Posed::degree("How well does the best object match?", query))
}

fn membership_passed_up(world: &World, chance: &mut Chance) -> Option<Posed> {
    let sort = chance.pick(&world.things.sorts[..3]);
    best_match(world, sort.into(), 1)
}

fn follow_a_feature(world: &World, chance: &mut Chance) -> Option<Posed> {
    let (feature, value) = match chance.one_in(2) {
        true => (world.domain.to_person[0], chance.pick(&world.people.sorts)),
        false => (world.domain.to_thing[0], upper_thing(world, chance)),
    };
    best_match(
        world,
        format!("{}({feature} -> {value})", world.things.root),
        1,
    )
}

fn weakest_constraint(world: &World, chance: &mut Chance) -> Option<Posed> {
    let (thing, person) = (
        chance.pick(&world.things.sorts),
        chance.pick(&world.people.sorts),
    );
    best_match(
        world,
        format!("{thing}({} -> {person})", world.domain.to_person[0]),
        2,
    )
}

fn two_features_deep(world: &World, chance: &mut Chance) -> Option<Posed> {
    let [first, second] = [(); 2].map(|()| upper_thing(world, chance));
    let (f, p) = (world.domain.to_thing[0], world.domain.to_person[0]);
    let person = chance.pick(&world.people.sorts);
    best_match(
        world,
        format!("{first}({f} -> {second}({p} -> {person}))"),
        1,
    )
}

fn way_back(world: &World, chance: &mut Chance) -> Option<Posed> {
    let (thing, person) = (upper_thing(world, chance), chance.pick(&world.people.sorts));
    let (p, back) = (world.domain.to_person[0], world.domain.back);
    best_match(world, format!("X:{thing}({p} -> {person}({back} -> X))"), 1)
}
