//! Whether the order is a lattice, and the declarations that make it one.

use fuzzy_osf_core::{Degree, Edge, LatticeCheck, MissingMeet, Signature, SortId, Taxonomy};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::edges::NewEdge;
use crate::knowledge::Knowledge;
use crate::knowledge::similarity::edge_degree;
use crate::syntax::spelling::{spell, unquoted};
use crate::text::text;
use crate::view::Lattice;
use crate::{Document, Options, Report, Text};

/// Sorts that one completion may add.
const NEW_SORTS: usize = 200;
/// Edge visits that one completion may take, and in one go.
const COMPLETION_WORK: usize = 100_000_000;
const STRIDE: usize = 10_000;
const TOO_LARGE: &str = "This taxonomy is too large to be completed here.";
/// A longer name gives way to `meet`.
const NAME_BYTES: usize = 60;

/// A report with facts about the order. Serialized, this is the JSON of `fuzzy-osf check`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// The diagnostics and the answers.
    #[serde(flatten)]
    pub report: Report,
    /// The number of declared sorts, without top and bot.
    pub sorts: usize,
    /// The number of edges between them.
    pub edges: usize,
    /// Whether every two sorts have a unique meet.
    pub lattice: bool,
    /// Two sorts that have none. Names have no single quotes here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pair: Option<[String; 2]>,
    /// A sentence about that pair. The wording may change.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

impl Document {
    /// Answers every query, and tells whether the order is a lattice.
    ///
    /// ```
    /// use fuzzy_osf_document::{Document, Options};
    ///
    /// let check = Document::new("cat, dog < pet, hunter.".into(), Options::default()).check();
    /// assert_eq!((check.sorts, check.edges, check.lattice), (4, 4, false));
    /// ```
    pub fn check(&self) -> Check {
        let taxonomy = self.knowledge.signature.taxonomy();
        let verdict = self.knowledge.check(&mut LatticeCheck::default(), usize::MAX);
        let (pair, reason) = match verdict {
            Some(Lattice::No { pair, why }) => {
                (Some([pair.0, pair.1].map(|sort| unquoted(&sort).into())), Some(why.to_string()))
            }
            _ => (None, None),
        };
        let (sorts, edges) = (taxonomy.sort_count() - 1, taxonomy.edge_count());
        Check { report: self.report(), sorts, edges, lattice: pair.is_none(), pair, reason }
    }

    /// The edges of the sorts that are missing from a lattice, by the declared edges alone.
    pub(super) fn completion(&self) -> Result<Vec<NewEdge>, String> {
        let taxonomy = self.knowledge.declared_taxonomy();
        let upward =
            |sub| taxonomy.parents(sub).iter().map(move |&(sup, degree)| Edge { sub, sup, degree });
        let mut edges: Vec<Edge> = taxonomy.sorts().flat_map(upward).collect();
        let (declared, count) = (edges.len(), taxonomy.sort_count());
        let (mut names, mut work) = (Vec::<String>::new(), 0);
        let name = |sort: SortId, names: &[String]| match sort.index().checked_sub(count) {
            Some(added) => names[added].clone(),
            None => self.knowledge.spelling(sort).into(),
        };
        loop {
            let signature = Signature::new(Taxonomy::new(count + names.len(), &edges).0);
            let mut check = LatticeCheck::default();
            work += edges.len();
            let verdict = loop {
                work += STRIDE;
                if work > COMPLETION_WORK {
                    return Err(TOO_LARGE.into());
                }
                if let Some(verdict) = check.advance(&signature, STRIDE) {
                    break verdict;
                }
            };
            let Err(MissingMeet { pair, below, above }) = verdict else { break };
            if names.len() == NEW_SORTS {
                return Err(format!("A lattice would take more than {NEW_SORTS} new sorts."));
            }
            let meet = SortId::new(count + names.len());
            names.push(self.meet_name(pair.map(|sort| name(sort, &names)), &names));
            edges.extend(below.iter().map(|&sub| Edge { sub, sup: meet, degree: Degree::ONE }));
            edges.extend(above.iter().map(|&(sup, degree)| Edge { sub: meet, sup, degree }));
        }
        let spelled = |edge: &Edge| (name(edge.sub, &names), name(edge.sup, &names), edge.degree);
        Ok(edges[declared..].iter().map(spelled).collect())
    }

    /// Reads the completed text, since similarities copy the edges of new sorts too, and may leave
    /// two sorts without a meet that the declared edges give one.
    pub(super) fn confirm_completion(&self, completed: &str) -> Result<(), Text> {
        let [before, after] = [&self.text, completed]
            .map(|text| Document::new(text.into(), Options::default()).knowledge);
        if let Some(change) = after.gain_over(&before).or_else(|| before.gain_over(&after)) {
            return Err(text![
                "A similarity would copy the edges of the missing meets, and change the degree of ",
                change,
                "."
            ]);
        }
        if !self.options.similarity {
            return Ok(());
        }
        match after.check(&mut LatticeCheck::default(), COMPLETION_WORK) {
            Some(Lattice::Yes) => Ok(()),
            Some(Lattice::No { pair: (left, right), .. }) => Err(text![
                "A similarity leaves ",
                left,
                " and ",
                right,
                " without a unique meet. Declaring one would change the degrees that hold with similarity off."
            ]),
            None => Err(TOO_LARGE.into()),
        }
    }

    /// A name that occurs nowhere, so that no query about an undeclared sort changes its meaning.
    fn meet_name(&self, [left, right]: [String; 2], added: &[String]) -> String {
        let joined = format!("{}_and_{}", unquoted(&left), unquoted(&right));
        let stem = if joined.len() > NAME_BYTES { "meet" } else { &joined };
        let (mut name, mut number) = (spell(stem), 1);
        while added.contains(&name)
            || self.knowledge.declared(&name).is_some()
            || self.queries.iter().any(|(span, _)| span.of(&self.text).contains(&name))
        {
            number += 1;
            name = spell(&format!("{stem}_{number}"));
        }
        name
    }
}

impl Knowledge {
    /// Some `a ≼ b` whose degree is higher here than in another order that has both sorts.
    /// Only sorts with an edge that the other lacks are searched from.
    fn gain_over(&self, other: &Knowledge) -> Option<Text> {
        let (ours, theirs) = (self.signature.taxonomy(), other.signature.taxonomy());
        let there = |sort| other.declared(&self.spelling(sort));
        ours.sorts().find_map(|sub| {
            let twin = there(sub)?;
            ours.parents(sub).iter().find(|&&(sup, degree)| {
                there(sup).and_then(|sup| edge_degree(theirs, twin, sup)) != Some(degree)
            })?;
            let known: FxHashMap<_, _> = other.signature.supersorts(twin).iter().copied().collect();
            let is_gain = |&(sup, degree): &(SortId, Degree)| {
                there(sup).is_some_and(|sup| known.get(&sup) < Some(&degree))
            };
            let (sup, _) = self.signature.supersorts(sub).iter().copied().find(is_gain)?;
            Some(self.below_text(sub.into(), sup.into()))
        })
    }

    pub(crate) fn check(&self, check: &mut LatticeCheck, work: usize) -> Option<Lattice> {
        let Err(MissingMeet { pair: [left, right], below, .. }) =
            check.advance(&self.signature, work)?
        else {
            return Some(Lattice::Yes);
        };
        let why = text![
            self.sort_text(left),
            " and ",
            self.sort_text(right),
            " have no unique meet: their maximal common subsorts are ",
            Text::join(below.iter().map(|&sort| self.sort_text(sort)), ", "),
        ];
        Some(Lattice::No { pair: (self.spelling(left).into(), self.spelling(right).into()), why })
    }
}
