//! The sorts that make an order a lattice.

use crate::{Degree, Edge, LatticeCheck, MissingMeet, Signature, SortId, TNorm, Taxonomy};

/// The work that the lattice check does between two looks at the limit.
const STRIDE: usize = 10_000;

/// New sorts, numbered on from those of the taxonomy.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// For each new sort, two earlier ones whose meet it is.
    pub meets: Vec<[SortId; 2]>,
    /// The edges from and to the new sorts. They change no degree between the old ones.
    pub edges: Vec<Edge>,
}

/// The limit at which a completion was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompletionLimit {
    /// It takes more new sorts than were allowed.
    Sorts,
    /// It takes more work than was allowed.
    Work,
    /// The t-norm gives a path degree 0, so only an edge of degree 0 would change no degree.
    ZeroDegree,
}

/// Adds missing meets until none is left, within so many new sorts and visits of an edge.
/// Each new sort costs a [`LatticeCheck`] of the whole order.
pub fn complete(
    taxonomy: &Taxonomy,
    most_sorts: usize,
    work: usize,
) -> Result<Completion, CompletionLimit> {
    complete_under(TNorm::Minimum, taxonomy, most_sorts, work)
}

/// [`complete`], with edges that change no degree under some t-norm.
pub fn complete_under(
    tnorm: TNorm,
    taxonomy: &Taxonomy,
    most_sorts: usize,
    mut work: usize,
) -> Result<Completion, CompletionLimit> {
    let mut edges: Vec<Edge> = taxonomy.edges().collect();
    let declared = edges.len();
    let mut meets = Vec::new();
    loop {
        let count = taxonomy.sort_count() + meets.len();
        let Some(MissingMeet { pair, below, above }) =
            missing_meet(tnorm, count, &edges, &mut work)?
        else {
            return Ok(Completion {
                meets,
                edges: edges.split_off(declared),
            });
        };
        if meets.len() == most_sorts {
            return Err(CompletionLimit::Sorts);
        }
        if above.iter().any(|edge| !edge.1.is_positive()) {
            return Err(CompletionLimit::ZeroDegree);
        }
        let meet = SortId::new(count);
        meets.push(pair);
        edges.extend(below.iter().map(|&sub| Edge {
            sub,
            sup: meet,
            degree: Degree::ONE,
        }));
        edges.extend(above.iter().map(|&(sup, degree)| Edge {
            sub: meet,
            sup,
            degree,
        }));
    }
}

fn missing_meet(
    tnorm: TNorm,
    count: usize,
    edges: &[Edge],
    work: &mut usize,
) -> Result<Option<MissingMeet>, CompletionLimit> {
    let signature = Signature::new(Taxonomy::new(count, edges).0).with_tnorm(tnorm);
    let mut check = LatticeCheck::default();
    *work = work.saturating_sub(edges.len());
    loop {
        *work = work.checked_sub(STRIDE).ok_or(CompletionLimit::Work)?;
        if let Some(verdict) = check.advance(&signature, STRIDE) {
            return Ok(verdict.err());
        }
    }
}
