//! Sorts without a definition of their own that inherit definitions which clash.

use std::cmp::Reverse;

use fuzzy_osf_core::{Clash, SortId, Theory};
use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::ast::{Body, Declaration};
use fuzzy_osf_syntax::grammar::parse;
use fuzzy_osf_syntax::lexer::Token;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::flaws::{Cause, Flaw};
use crate::knowledge::Knowledge;

/// The work for finding the clashes, and likewise for trying which cause to blame.
const WORK: usize = 1_000_000;
/// The most sorts that are reported.
const REPORTED: usize = 50;
/// The fix of each flaw costs a pass over the text, so a long text gets as many as fit this.
const REREAD_BYTES: usize = 4 << 20;

/// Each flaw stands at the similarity or the edge whose removal mends it. Finding the sorts to
/// try costs one pass over the edges, and nothing where fewer than two sorts are defined.
pub(crate) fn clashes(knowledge: &Knowledge, text: &str) -> Vec<(Span, Flaw)> {
    let most = (REREAD_BYTES / text.len().max(1)).clamp(1, REPORTED);
    let faulty = faulty(knowledge, most);
    if faulty.is_empty() {
        return Vec::new();
    }
    let mut blame = Blame {
        knowledge,
        places: places(knowledge, text, &faulty.iter().map(|it| it.0).collect()),
        work: 0,
    };
    let mut blamed = FxHashSet::default();
    let mut flaws = Vec::new();
    for (sort, clash) in faulty {
        if let Some(cause) = blame.cause(sort).filter(|&cause| blamed.insert(cause)) {
            let clash = Box::new(clash);
            flaws.push((blame.places[&cause], Flaw::Inherited { sort, clash, cause }));
        }
    }
    flaws
}

/// The sorts without a definition whose parents bring different definitions, the highest first.
fn junctions(knowledge: &Knowledge) -> Vec<SortId> {
    let defined: FxHashSet<SortId> = knowledge
        .theory
        .definitions()
        .iter()
        .map(|it| it.sort)
        .collect();
    if defined.len() < 2 {
        return Vec::new();
    }
    let taxonomy = knowledge.signature.taxonomy();
    let proper_parents = |sort| {
        taxonomy
            .parents(sort)
            .iter()
            .map(|it| it.0)
            .filter(|&it| it != SortId::TOP)
    };
    let mut waiting: Vec<usize> = taxonomy
        .sorts()
        .map(|sort| proper_parents(sort).count())
        .collect();
    let mut ready: Vec<SortId> = (taxonomy.sorts())
        .filter(|&sort| sort != SortId::TOP && waiting[sort.index()] == 0)
        .collect();
    // For each sort, the highest one that has all of its definitions.
    let mut source = vec![None; taxonomy.sort_count()];
    let mut junctions = Vec::new();
    while let Some(sort) = ready.pop() {
        let mut inherited = proper_parents(sort).filter_map(|parent| source[parent.index()]);
        let first = inherited.next();
        let is_junction = inherited.any(|other| Some(other) != first);
        source[sort.index()] = if is_junction || defined.contains(&sort) {
            Some(sort)
        } else {
            first
        };
        junctions.extend((is_junction && !defined.contains(&sort)).then_some(sort));
        for &child in taxonomy.children(sort) {
            waiting[child.index()] -= 1;
            ready.extend((waiting[child.index()] == 0).then_some(child));
        }
    }
    junctions
}

/// The first junctions that nothing can have, though something can have each of their parents.
fn faulty(knowledge: &Knowledge, most: usize) -> Vec<(SortId, Clash)> {
    let Knowledge {
        signature, theory, ..
    } = knowledge;
    let begun = theory.work();
    let fault = |sort: SortId| theory.fault(signature, sort.into());
    let new_fault = |sort: SortId| {
        let clash = fault(sort)?;
        let mut parents = signature.taxonomy().parents(sort).iter();
        parents
            .all(|it| fault(it.0).is_none())
            .then(|| (sort, Clash::clone(&clash)))
    };
    junctions(knowledge)
        .into_iter()
        .take_while(|_| theory.work().wrapping_sub(begun) <= WORK)
        .filter_map(new_fault)
        .take(most)
        .collect()
}

fn similarity([left, right]: [SortId; 2]) -> Cause {
    Cause::Similarity([left.min(right), left.max(right)])
}

/// Where the similarities, and the edges from some sorts, are written. A large taxonomy keeps no
/// syntax tree, so the text is read once more.
fn places(knowledge: &Knowledge, text: &str, sorts: &FxHashSet<SortId>) -> FxHashMap<Cause, Span> {
    let mut places = FxHashMap::default();
    let id = |word: Token| knowledge.declared(&word.spelling(text));
    parse(text, |statement| match statement.body {
        Body::Declaration(Declaration::Edges { subs, sups }) => {
            for sub in subs
                .into_iter()
                .filter_map(id)
                .filter(|sub| sorts.contains(sub))
            {
                let edges = sups
                    .iter()
                    .filter_map(|sup| Some((Cause::Edge([sub, id(sup.word)?]), sup.span())));
                places.extend(edges);
            }
        }
        Body::Declaration(Declaration::Similarity { left, right }) => {
            let pair = id(left).zip(id(right.word));
            places.extend(pair.map(|pair| (similarity(pair.into()), statement.span)));
        }
        _ => {}
    });
    places
}

struct Blame<'a> {
    knowledge: &'a Knowledge,
    places: FxHashMap<Cause, Span>,
    work: usize,
}

impl Blame<'_> {
    /// The similarity, or else the latest edge, without which the sort is sound. Where no single
    /// one does that, the first that would take a definition away.
    fn cause(&mut self, sort: SortId) -> Option<Cause> {
        let (above, mut causes) = self.above(sort, None);
        causes.retain(|cause| self.places.contains_key(cause));
        tiny_sort::stable::sort_by_key(&mut causes, |cause| {
            (
                matches!(cause, Cause::Edge(_)),
                Reverse(self.places[cause].start),
            )
        });
        causes.dedup();
        let mut fallback = None;
        for &cause in &causes {
            if self.work > WORK {
                return fallback.or(Some(cause));
            }
            let left = self.above(sort, Some(cause)).0;
            let all = self.knowledge.theory.definitions();
            let kept = all
                .iter()
                .filter(|it| left.contains(&it.sort) || !above.contains(&it.sort));
            let theory = Theory::new(kept.cloned().collect());
            if theory.definitions().len() < all.len() {
                if theory
                    .fault(&self.knowledge.signature, sort.into())
                    .is_none()
                {
                    return Some(cause);
                }
                fallback.get_or_insert(cause);
            }
            self.work += theory.work()
                + all
                    .iter()
                    .map(|it| it.body.occurrences().len())
                    .sum::<usize>();
        }
        fallback.or(causes.first().copied())
    }

    /// The sorts that are above one without a cause, and the causes on the way to them.
    fn above(&mut self, sort: SortId, without: Option<Cause>) -> (FxHashSet<SortId>, Vec<Cause>) {
        let knowledge = self.knowledge;
        let mut above = FxHashSet::default();
        let mut causes = Vec::new();
        let mut pending = vec![sort];
        while let Some(sub) = pending.pop() {
            for &(sup, _) in knowledge.signature.taxonomy().parents(sub) {
                let cause = if knowledge.declared_taxonomy().edge(sub, sup).is_some() {
                    (sub == sort).then_some(Cause::Edge([sub, sup]))
                } else {
                    self.work += knowledge.similarities.len();
                    let lent_by = knowledge.origin(sub, sup).map(|origin| origin.similarity);
                    lent_by
                        .or(knowledge.bridged_by(sub))
                        .map(|it| similarity(it.pair))
                };
                self.work += 1;
                causes.extend(cause);
                if (cause.is_none() || cause != without) && above.insert(sup) {
                    pending.push(sup);
                }
            }
        }
        (above, causes)
    }
}
