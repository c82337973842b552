//! Practice sheets, made from a seed.
//!
//! Hand-ins are judged against the sheet that their seed gives, so that must never change: neither
//! the domains, nor the ideas, nor the order in which chance is drawn on. `tests/practice/` holds
//! this to its word.

mod chance;
mod domains;
mod idea;
mod of_objects;
mod of_sorts;
mod of_terms;
mod world;

use fuzzy_osf_syntax::format::format;

use self::chance::Chance;
use self::domains::DOMAINS;
use self::idea::{Idea, Posed};
use self::world::World;
use crate::key::key_of_task;
use crate::{PracticeSheet, Topic};

/// A longer sheet takes a further domain.
const EXERCISES_OF_A_DOMAIN: usize = 10;
/// How often an idea is drawn on for an exercise that suits it.
const TRIES: usize = 200;
/// Of so many exercises, one is taken whose answer is not among those of the last few.
const CANDIDATES: usize = 5;
const REMEMBERED_KEYS: usize = 3;
/// At most one of so many answers is `bot`, 0 or 1.
const EXERCISES_TO_A_TRIVIAL_ONE: usize = 3;

/// Each topic's ideas, the easiest first.
fn ideas(topic: Topic) -> [Idea; 5] {
    match topic {
        Topic::Degrees => of_sorts::DEGREES,
        Topic::Meets => of_sorts::MEETS,
        Topic::Normalize => of_terms::NORMALIZE,
        Topic::Unify => of_terms::UNIFY,
        Topic::Subsume => of_terms::SUBSUME,
        Topic::Find => of_objects::FIND,
    }
}

/// A document of exercises at rising difficulty. It is the same on every platform.
pub fn sheet(sheet: PracticeSheet) -> String {
    let PracticeSheet { topic, seed, count } = sheet;
    let mut chance = Chance::new(seed, topic as u64);
    let first = chance.below(DOMAINS.len());
    let domains = DOMAINS.iter().cycle().skip(first);
    let worlds: Vec<World> = domains
        .take(count.div_ceil(EXERCISES_OF_A_DOMAIN).min(DOMAINS.len()))
        .map(|domain| World::new(domain, topic, &mut chance))
        .collect();

    let ideas = ideas(topic);
    let mut chosen = Vec::new();
    for index in 0..count {
        let level = index * ideas.len() / count;
        let world = &worlds[index % worlds.len()];
        chosen.push(choose(&ideas, level, world, &chosen, &mut chance));
    }

    let mut text = format!("{sheet}\n");
    text.extend(worlds.iter().map(|world| format!("\n{}", world.source)));
    text.extend(chosen.iter().map(|it| format!("\n{}\n", it.posed)));
    format(&text)
}

/// An exercise with its answer.
struct Chosen {
    posed: Posed,
    key: String,
}

impl Chosen {
    fn is_trivial(&self) -> bool {
        matches!(&*self.key, "bot" | "0" | "1")
    }
}

/// The best exercise of a level, or of the nearest that the world has a new one of. Where it has
/// none left, an earlier one comes again.
fn choose(
    ideas: &[Idea],
    level: usize,
    world: &World,
    earlier: &[Chosen],
    chance: &mut Chance,
) -> Chosen {
    let trivial = earlier.iter().filter(|it| it.is_trivial()).count();
    let may_be_trivial = (trivial + 1) * EXERCISES_TO_A_TRIVIAL_ONE <= earlier.len() + 1;
    // A long sheet rather repeats itself than falls back to what is easy.
    let is_long = earlier.len() >= DOMAINS.len() * EXERCISES_OF_A_DOMAIN;
    let mut repeated = None;
    for idea in (0..=level)
        .rev()
        .chain(level + 1..ideas.len())
        .map(|it| ideas[it])
    {
        let mut new = Vec::new();
        let drawn = (0..TRIES).filter_map(|_| idea(world, chance));
        for posed in drawn.take(if is_long { 2 * CANDIDATES } else { TRIES }) {
            let is_new = !earlier.iter().any(|it| it.posed.repeats(&posed));
            if !is_new && repeated.is_some() {
                continue;
            }
            let key = key_of_task(&world.asked(&posed.query), 0, posed.task).unwrap_or_default();
            let candidate = Chosen { posed, key };
            match is_new {
                // It would always be the least like the others, so only a first draw counts.
                _ if candidate.is_trivial() && !(may_be_trivial && new.is_empty()) => {}
                true => new.push(candidate),
                false => repeated = Some(candidate),
            }
            if new.len() == CANDIDATES {
                break;
            }
        }
        let recent = &earlier[earlier.len().saturating_sub(REMEMBERED_KEYS)..];
        let echoes = |it: &Chosen| recent.iter().rposition(|other| other.key == it.key);
        if let Some(best) = new.into_iter().min_by_key(echoes) {
            return best;
        } else if is_long && repeated.is_some() {
            break;
        }
    }
    repeated.expect("every world has exercises of the first idea")
}
