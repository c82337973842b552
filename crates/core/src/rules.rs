//! The rule engine: the paper's four normalization rules, one application at a time.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::constraint::tag_count;
use crate::{Constraint, Feature, Signature, Sort, Tag};

/// A constraint normalization rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Rule {
    /// `φ & X:s & X:s′` becomes `φ & X:s ⋏ s′`.
    SortIntersection,
    /// `φ & X.f ≐ Y & X.f ≐ Y′` becomes `φ & X.f ≐ Y & Y ≐ Y′`.
    FeatureFunctionality,
    /// `φ & X ≐ Y` becomes `φ[X/Y] & X ≐ Y`, where `Y` occurs in `φ`.
    TagElimination,
    /// `φ & X:⊥` becomes `X:⊥`.
    InconsistentSort,
}

impl Rule {
    /// How many constraints the rule picks out.
    pub fn arity(self) -> usize {
        match self {
            Rule::SortIntersection | Rule::FeatureFunctionality => 2,
            Rule::TagElimination | Rule::InconsistentSort => 1,
        }
    }
}

/// A rule and the positions in a clause of the constraints that it picks out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Instance {
    /// The rule.
    pub rule: Rule,
    /// The positions.
    pub premises: Vec<usize>,
}

/// One application of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// What was applied, and where.
    pub instance: Instance,
    /// The constraints that the rule picked out.
    pub premises: Vec<Constraint>,
    /// What stands for them afterwards.
    pub conclusion: Vec<Constraint>,
}

/// Why a rule does not apply to some constraints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Illegal {
    /// The rule takes another number of distinct constraints of the clause.
    Count,
    /// This constraint is not of the kind that the rule takes.
    Kind(Constraint),
    /// The two constraints are about different tags.
    DifferentTags(Tag, Tag),
    /// The two constraints are about different features.
    DifferentFeatures(Feature, Feature),
    /// The tag to be eliminated occurs nowhere else.
    AlreadyEliminated(Tag),
    /// This sort is not bottom.
    NotBottom(Sort),
    /// The clause is `X:⊥` already.
    AlreadyInconsistent,
}

pub(crate) fn instances(all: &[Constraint]) -> Vec<Instance> {
    let positions = 0..all.len();
    let singles = positions
        .clone()
        .flat_map(|i| [Rule::InconsistentSort, Rule::TagElimination].map(|rule| (rule, vec![i])));
    let pairs = positions
        .clone()
        .flat_map(|i| positions.clone().map(move |j| (i, j)));
    let pairs = pairs.flat_map(|(i, j)| {
        [Rule::SortIntersection, Rule::FeatureFunctionality].map(|rule| (rule, vec![i, j]))
    });
    let candidates = singles
        .chain(pairs)
        .map(|(rule, premises)| Instance { rule, premises });
    candidates
        .filter(|instance| check(all, instance).is_ok())
        .collect()
}

pub(crate) fn next_instance(all: &[Constraint]) -> Option<Instance> {
    let found = |rule, premises| Some(Instance { rule, premises });
    if let Some(i) = all
        .iter()
        .position(|c| matches!(c, Constraint::Sort(_, Sort::BOT)))
    {
        return found(Rule::InconsistentSort, vec![i]).filter(|_| all.len() > 1);
    }
    let mut uses = vec![0u32; tag_count(all)];
    all.iter()
        .flat_map(|c| c.tags())
        .for_each(|tag| uses[tag.index()] += 1);
    let pending = |c: &Constraint| matches!(c, Constraint::Equal(_, y) if uses[y.index()] > 1);
    if let Some(i) = all.iter().position(pending) {
        return found(Rule::TagElimination, vec![i]);
    }
    let mut first_sort = vec![None; uses.len()];
    for (j, constraint) in all.iter().enumerate() {
        if let Constraint::Sort(x, _) = constraint
            && let Some(i) = first_sort[x.index()].replace(j)
        {
            return found(Rule::SortIntersection, vec![i, j]);
        }
    }
    let mut first_arc = FxHashMap::default();
    for (j, constraint) in all.iter().enumerate() {
        if let Constraint::Feature(x, feature, _) = constraint {
            match first_arc.entry((x, feature)) {
                Entry::Occupied(i) => {
                    return found(Rule::FeatureFunctionality, vec![*i.get(), j]);
                }
                Entry::Vacant(slot) => slot.insert(j),
            };
        }
    }
    None
}

fn check(all: &[Constraint], instance: &Instance) -> Result<Vec<Constraint>, Illegal> {
    use Constraint as C;
    let at = &instance.premises;
    let picked: Vec<C> = at.iter().filter_map(|&i| all.get(i).copied()).collect();
    if picked.len() != at.len() || at.len() != instance.rule.arity() || at.get(1) == at.first() {
        return Err(Illegal::Count);
    }
    let occurs_elsewhere = |y| {
        all.iter()
            .flat_map(|c| c.tags())
            .filter(|&t| t == y)
            .count()
            > 1
    };
    Err(match (instance.rule, &picked[..]) {
        (Rule::SortIntersection, &[C::Sort(x, _), C::Sort(y, _)])
        | (Rule::FeatureFunctionality, &[C::Feature(x, ..), C::Feature(y, ..)])
            if x != y =>
        {
            Illegal::DifferentTags(x, y)
        }
        (Rule::FeatureFunctionality, &[C::Feature(_, f, _), C::Feature(_, g, _)]) if f != g => {
            Illegal::DifferentFeatures(f, g)
        }
        (Rule::TagElimination, &[C::Equal(_, y)]) if !occurs_elsewhere(y) => {
            Illegal::AlreadyEliminated(y)
        }
        (Rule::InconsistentSort, &[C::Sort(_, sort)]) if sort != Sort::BOT => {
            Illegal::NotBottom(sort)
        }
        (Rule::InconsistentSort, [C::Sort(..)]) if all.len() == 1 => Illegal::AlreadyInconsistent,
        (Rule::SortIntersection, [C::Sort(..), C::Sort(..)])
        | (Rule::FeatureFunctionality, [C::Feature(..), C::Feature(..)])
        | (Rule::TagElimination, [C::Equal(..)])
        | (Rule::InconsistentSort, [C::Sort(..)]) => return Ok(picked),
        (Rule::SortIntersection, &[C::Sort(..), other])
        | (Rule::FeatureFunctionality, &[C::Feature(..), other]) => Illegal::Kind(other),
        _ => Illegal::Kind(picked[0]),
    })
}

pub(crate) fn apply(
    all: &mut Vec<Constraint>,
    signature: &Signature,
    instance: Instance,
) -> Result<Step, Illegal> {
    let premises = check(all, &instance)?;
    let at = &instance.premises;
    let mut conclusion = vec![premises[0]];
    match premises[..] {
        [Constraint::Sort(x, left), Constraint::Sort(_, right)] => {
            conclusion[0] = Constraint::Sort(x, signature.meet(left, right));
            all[at[0]] = conclusion[0];
            all.remove(at[1]);
        }
        [
            Constraint::Feature(.., kept),
            Constraint::Feature(.., other),
        ] => {
            all[at[1]] = Constraint::Equal(kept, other);
            conclusion.extend((kept != other).then_some(all[at[1]]));
        }
        [Constraint::Equal(x, y)] => {
            all.iter_mut()
                .for_each(|c| *c = c.rename(|tag| if tag == y { x } else { tag }));
            all[at[0]] = premises[0];
        }
        _ => all.clone_from(&premises),
    }
    all.retain(|constraint| !constraint.is_trivial());
    Ok(Step {
        instance,
        premises,
        conclusion,
    })
}
