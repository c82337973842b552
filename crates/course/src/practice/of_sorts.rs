//! Exercises on the sorts alone.

use fuzzy_osf_core::Degree;

use super::chance::Chance;
use super::idea::{Idea, Posed};
use super::world::{Name, World};

pub(super) const DEGREES: [Idea; 5] = [
    one_fuzzy_arrow,
    weakest_arrow,
    path_or_none,
    strongest_path,
    misleading_arrow,
];

pub(super) const MEETS: [Idea; 5] = [
    common_child,
    lower_of_two,
    deep_meet_or_none,
    degree_of_meet,
    three_sorts,
];

/// Two different sorts, of which the second may be the root.
fn pair(world: &World, chance: &mut Chance) -> Option<[Name; 2]> {
    let sorts = &world.things.sorts;
    let first = chance.pick(sorts);
    let second = sorts.get(chance.below(sorts.len() + 1));
    let second = second.unwrap_or(&world.things.root);
    (first != *second).then_some([first, second])
}

/// How far one sort is below another, where the paths between them pass a test.
fn subsumption(
    world: &World,
    chance: &mut Chance,
    suits: impl Fn(&[Vec<Degree>]) -> bool,
) -> Option<Posed> {
    let [sub, sup] = pair(world, chance)?;
    let prompt = format!("How far is `{sub}` below `{sup}`?");
    suits(&world.paths(sub, sup)).then(|| Posed::degree(prompt, format!("{sub} <= {sup}")))
}

fn fuzzy_arrows(path: &[Degree]) -> usize {
    path.iter().filter(|&&degree| degree < Degree::ONE).count()
}

fn strength(path: &[Degree]) -> Degree {
    Degree::all(path.iter().copied())
}

fn one_fuzzy_arrow(world: &World, chance: &mut Chance) -> Option<Posed> {
    subsumption(
        world,
        chance,
        |it| matches!(it, [path] if fuzzy_arrows(path) == 1),
    )
}

fn weakest_arrow(world: &World, chance: &mut Chance) -> Option<Posed> {
    subsumption(
        world,
        chance,
        |it| matches!(it, [path] if fuzzy_arrows(path) > 1),
    )
}

/// Most pairs have no path, so few of those are taken.
fn path_or_none(world: &World, chance: &mut Chance) -> Option<Posed> {
    let takes_none = chance.one_in(30);
    subsumption(world, chance, |paths| match paths {
        [] => takes_none,
        [path] => path.len() > 1,
        _ => false,
    })
}

fn strongest_path(world: &World, chance: &mut Chance) -> Option<Posed> {
    subsumption(
        world,
        chance,
        |it| matches!(it, [a, b] if strength(a) != strength(b)),
    )
}

/// The strongest first arrow starts a weaker path, or there are more than two.
fn misleading_arrow(world: &World, chance: &mut Chance) -> Option<Posed> {
    subsumption(world, chance, |paths| match paths {
        [a, b] => (a[0] > b[0]) != (strength(a) > strength(b)) || a.len() + b.len() > 4,
        _ => paths.len() > 2,
    })
}

fn meet(left: Name, right: Name) -> Posed {
    let prompt = format!("What is the meet of `{left}` and `{right}`?");
    Posed::term(prompt, format!("{left} & {right}"))
}

/// Two sorts of which neither is below the other; and their meet.
fn apart(world: &World, chance: &mut Chance) -> Option<([Name; 2], Option<Name>)> {
    let [left, right] = pair(world, chance)?;
    let meet = world.meet(left, right);
    (meet != Some(left) && meet != Some(right)).then_some(([left, right], meet))
}

fn is_child_of_both(world: &World, sort: Name, parents: [Name; 2]) -> bool {
    let is_parent = |parent| world.paths(sort, parent).iter().any(|it| it.len() == 1);
    parents.into_iter().all(is_parent)
}

fn common_child(world: &World, chance: &mut Chance) -> Option<Posed> {
    let ([left, right], below) = apart(world, chance)?;
    is_child_of_both(world, below?, [left, right]).then(|| meet(left, right))
}

fn lower_of_two(world: &World, chance: &mut Chance) -> Option<Posed> {
    let [sub, sup] = pair(world, chance)?;
    let [left, right] = chance.shuffled([sub, sup]);
    let is_far_below = world.paths(sub, sup).iter().any(|path| path.len() > 1);
    (is_far_below && sup != world.things.root).then(|| meet(left, right))
}

fn deep_meet_or_none(world: &World, chance: &mut Chance) -> Option<Posed> {
    let ([left, right], below) = apart(world, chance)?;
    let suits = match below {
        Some(below) => !is_child_of_both(world, below, [left, right]),
        None => chance.one_in(5),
    };
    suits.then(|| meet(left, right))
}

fn degree_of_meet(world: &World, chance: &mut Chance) -> Option<Posed> {
    let ([left, right], below) = apart(world, chance)?;
    let prompt = format!("To what degree do `{left}` and `{right}` meet?");
    (world.degree(below?, left) != world.degree(below?, right))
        .then(|| Posed::degree(prompt, format!("{left} & {right}")))
}

/// The third sort takes the meet further down, and only the final sort counts.
fn three_sorts(world: &World, chance: &mut Chance) -> Option<Posed> {
    let ([left, right], below) = apart(world, chance)?;
    let third = chance.pick(&world.things.sorts);
    let last = world.meet(below?, third)?;
    let query = format!("{left} & {right} & {third}");
    (Some(last) != below && last != third)
        .then(|| Posed::degree("To what degree do the three meet?", query))
}
