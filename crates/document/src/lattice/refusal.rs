//! Why an edge cannot be drawn or changed.

use std::collections::VecDeque;

use fuzzy_osf_core::{Degree, SortId};
use rustc_hash::FxHashMap;

use crate::Text;
use crate::knowledge::Knowledge;
use crate::knowledge::similarity::edge_degree;
use crate::syntax::spelling::constant_kind;
use crate::text::{shortened, text};

pub(super) struct Refusal {
    pub(super) why: Text,
    /// The path that the edge would close, from its supersort up to its subsort.
    pub(super) cycle: Vec<SortId>,
}

impl From<Text> for Refusal {
    fn from(why: Text) -> Refusal {
        Refusal { why, cycle: Vec::new() }
    }
}

impl From<&str> for Refusal {
    fn from(why: &str) -> Refusal {
        Text::from(why).into()
    }
}

impl Knowledge {
    /// A declared sort other than the bounds.
    pub(super) fn proper(&self, name: &str) -> Result<SortId, Refusal> {
        if matches!(name, "top" | "bot") {
            return Err("⊤ and ⊥ are part of every order, and cannot be changed.".into());
        }
        self.declared(name).ok_or_else(|| text!["There is no sort ", &*shortened(name), "."].into())
    }

    /// Refuses unless two sorts are similar, or are not but can be, as `expected`.
    pub(super) fn similar(&self, left: &str, right: &str, expected: bool) -> Result<(), Refusal> {
        let (left, right) = (self.proper(left)?, self.proper(right)?);
        let complaint = match self.similarities.list.iter().any(|it| it.other(left) == Some(right))
        {
            _ if left == right => return Err("Every sort is fully similar to itself.".into()),
            found if found == expected => return Ok(()),
            true => " are similar already.",
            false => " are not similar.",
        };
        Err(text![self.sort_text(left), " and ", self.sort_text(right), complaint].into())
    }

    /// The degree of an edge that the text declares.
    pub(super) fn written_edge(&self, sub: &str, sup: &str) -> Result<Degree, Refusal> {
        let (low, high) = (self.proper(sub)?, self.proper(sup)?);
        if constant_kind(sub) == Some(sup) {
            return Err(text!["This constant is always fully below ", sup, "."].into());
        }
        edge_degree(self.declared_taxonomy(), low, high).ok_or_else(|| {
            Refusal::from(match self.origin(low, high) {
                Some(origin) => text![
                    "This edge is added by ",
                    self.origin_text(&origin),
                    ". Change one of those instead."
                ],
                None => text![
                    "There is no edge from ",
                    self.sort_text(low),
                    " to ",
                    self.sort_text(high),
                    "."
                ],
            })
        })
    }

    /// Whether an edge can be added, once the edge `without` is gone.
    pub(super) fn admit(
        &self,
        sub: &str,
        sup: &str,
        without: Option<&(String, String)>,
    ) -> Result<(), Refusal> {
        match (sub, sup) {
            ("top", _) => return Err("No sort is above ⊤.".into()),
            (_, "bot") => return Err("No sort is below ⊥.".into()),
            (_, "top") => return Err("Every sort is below ⊤ already.".into()),
            ("bot", _) => return Err("⊥ is below every sort already.".into()),
            _ => {}
        }
        let (sub, sup) = (self.proper(sub)?, self.proper(sup)?);
        let without = without.and_then(|(sub, sup)| self.declared(sub).zip(self.declared(sup)));
        if without != Some((sub, sup)) && edge_degree(self.declared_taxonomy(), sub, sup).is_some()
        {
            let (sub, sup) = (self.sort_text(sub), self.sort_text(sup));
            return Err(text!["There is an edge from ", sub, " to ", sup, " already."].into());
        }
        self.acyclic(sub, sup, without)
    }

    /// Refuses where declared edges lead up from `sup` to `sub`; added ones would give way.
    /// The cost follows the sorts above `sup`.
    pub(super) fn acyclic(
        &self,
        sub: SortId,
        sup: SortId,
        without: Option<(SortId, SortId)>,
    ) -> Result<(), Refusal> {
        if sub == sup {
            return Err("A sort cannot be its own subsort.".into());
        }
        let (mut reached_from, mut queue) = (FxHashMap::default(), VecDeque::from([sup]));
        while let Some(sort) = queue.pop_front().filter(|&sort| sort != sub) {
            for &(parent, _) in self.declared_taxonomy().parents(sort) {
                if without != Some((sort, parent)) && !reached_from.contains_key(&parent) {
                    reached_from.insert(parent, sort);
                    queue.push_back(parent);
                }
            }
        }
        let down = std::iter::successors(Some(sub), |sort| reached_from.get(sort).copied());
        let mut cycle: Vec<SortId> = down.collect();
        if cycle.len() == 1 {
            return Ok(());
        }
        cycle.reverse();
        let path = Text::join(cycle.iter().map(|&sort| self.sort_text(sort)), " < ");
        let why = text!["This would close a cycle: ", self.sort_text(sub), " < ", path, "."];
        Err(Refusal { why, cycle })
    }
}
