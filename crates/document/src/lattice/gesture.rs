//! From a gesture on the canvas to edits of the text.

use fuzzy_osf_core::Degree;

use super::edges::{Changes, NewEdge};
use super::places::Moves;
use super::refusal::Refusal;
use super::rename::rename;
use super::splice::Splice;
use crate::knowledge::Knowledge;
use crate::syntax::format;
use crate::syntax::lexer::{Kind, Tokens};
use crate::syntax::spelling::{spell, unquoted};
use crate::text::text;
use crate::view::{Act, Gesture, Outcome};
use crate::{Document, Edit, Span};

const MOST_EDITS: usize = 2_000;

impl Document {
    pub(crate) fn gesture(&self, gesture: &Gesture) -> Result<Outcome, String> {
        self.perform(gesture).map_err(|refusal| refusal.why.to_string())
    }

    /// Very many small edits would keep an editor busy, so they become one.
    fn format_edits(&self) -> Vec<Edit> {
        let edits = format::edits(&self.text);
        if edits.len() <= MOST_EDITS {
            return edits;
        }
        vec![Edit::new(Span::new(0, self.text.len()), Edit::apply(&edits, &self.text))]
    }

    fn perform(&self, Gesture { act, places }: &Gesture) -> Result<Outcome, Refusal> {
        let knowledge = &self.knowledge;
        let named = match act {
            Act::AddSort { name, .. } => Some(knowledge.free_name(name, None)?),
            Act::Rename { sort, name } => Some(knowledge.free_name(name, Some(sort))?),
            _ => None,
        };
        let new = named.as_deref().unwrap_or_default();
        let mut splice = Splice::new(&self.text);
        let (mut changes, mut moves) = (Changes::default(), Moves::default());
        match act {
            Act::Belong { object, sort, degree } => {
                let is_none = degree.trim().chars().all(|c| matches!(c, '0' | '.' | ','));
                super::members::belong(
                    &mut splice,
                    object,
                    sort,
                    if is_none { Degree::ZERO } else { typed_degree(degree)? },
                );
            }
            Act::Format => return Ok(Outcome { edits: self.format_edits(), named: None }),
            Act::Move => {}
            Act::Tidy => moves.removes_all = true,
            Act::AddSort { at, below, above, .. } => {
                changes.added = knowledge.edges_of_new(new, below.as_deref(), above.as_deref())?;
                moves.placed.extend(at.map(|at| (new, at)));
            }
            Act::AddEdge { sub, sup } => {
                knowledge.admit(sub, sup, None)?;
                changes.added.push((sub.clone(), sup.clone(), Degree::ONE));
            }
            Act::Weigh { sub, sup, degree } => {
                knowledge.written_edge(sub, sup)?;
                changes.weighed.push((sub, sup, typed_degree(degree)?));
            }
            Act::Reconnect { old, new } if old == new => {}
            Act::Reconnect { old, new: (sub, sup) } => {
                let degree = knowledge.written_edge(&old.0, &old.1)?;
                knowledge.admit(sub, sup, Some(old))?;
                changes.weighed.push((&old.0, &old.1, Degree::ZERO));
                changes.added.push((sub.clone(), sup.clone(), degree));
            }
            Act::AddSimilarity { pair: (left, right), degree }
            | Act::WeighSimilarity { pair: (left, right), degree } => {
                changes.is_new_similarity = matches!(act, Act::AddSimilarity { .. });
                knowledge.similar(left, right, !changes.is_new_similarity)?;
                changes.likened = Some((left, right, typed_degree(degree)?));
            }
            Act::DeleteSimilarity { pair: (left, right) } => {
                knowledge.similar(left, right, true)?;
                changes.likened = Some((left, right, Degree::ZERO));
            }
            Act::Rename { sort, .. } if sort == new => {}
            Act::Rename { sort, .. } => {
                rename(&mut splice, sort, new);
                moves.renamed = Some((sort, new));
            }
            Act::Delete { sorts, edges } => {
                for sort in sorts {
                    knowledge.proper(sort)?;
                }
                let is_separate = |(sub, sup): &&_| !sorts.contains(sub) && !sorts.contains(sup);
                for (sub, sup) in edges.iter().filter(is_separate) {
                    knowledge.written_edge(sub, sup)?;
                    changes.weighed.push((sub, sup, Degree::ZERO));
                }
                (changes.deleted, moves.removed) = (sorts, sorts);
            }
            Act::Complete => changes.added = self.completion().map_err(|why| text![why])?,
        }
        let placed = places.iter().filter_map(|(sort, place)| match moves.renamed {
            Some((old, new)) if sort == old => Some((new, *place)),
            _ if moves.removes_all || moves.removed.contains(sort) => None,
            _ => (named.as_ref() == Some(sort) || knowledge.proper(sort).is_ok())
                .then_some((&**sort, *place)),
        });
        let placed: Vec<_> = placed.collect();
        moves.placed.splice(..0, placed);
        changes.write(knowledge, &mut splice);
        moves.write(&mut splice);
        let edits = splice.edits();
        if matches!(act, Act::Complete) && !knowledge.similarities.list.is_empty() {
            self.confirm_completion(&Edit::apply(&edits, &self.text))?;
        }
        Ok(Outcome { edits, named })
    }
}

impl Knowledge {
    /// The spelling of a typed name, which no sort has but perhaps the one that is `renamed`.
    fn free_name(&self, typed: &str, renamed: Option<&str>) -> Result<String, Refusal> {
        if let Some(old) = renamed {
            self.proper(old)?;
            if typed == old || typed == unquoted(old) {
                return Ok(old.into());
            }
        }
        let typed = typed.trim();
        let whole = Tokens::new(typed, 0).next().filter(|word| word.span.of(typed) == typed);
        let name = match whole {
            Some(word) if matches!(word.kind, Kind::Quoted | Kind::Top | Kind::Bot) => {
                word.spelling(typed).into()
            }
            _ => spell(typed),
        };
        match (&*name, self.declared(&name)) {
            _ if unquoted(&name).trim().is_empty() => Err("A sort needs a name.".into()),
            ("top" | "bot", _) => Err("The names top and bot belong to ⊤ and ⊥.".into()),
            (_, Some(sort)) if renamed != Some(&name) => {
                Err(text!["There is a sort ", self.sort_text(sort), " already."].into())
            }
            _ => Ok(name),
        }
    }

    /// The edges that declare a new sort between a parent and a child.
    fn edges_of_new(
        &self,
        new: &str,
        parent: Option<&str>,
        child: Option<&str>,
    ) -> Result<Vec<NewEdge>, Refusal> {
        let (parent, child) = (parent.filter(|&s| s != "top"), child.filter(|&s| s != "bot"));
        let sup = match parent {
            Some("bot") => return Err("No sort is below ⊥.".into()),
            _ => parent.map(|sort| self.proper(sort)).transpose()?,
        };
        let sub = match child {
            Some("top") => return Err("No sort is above ⊤.".into()),
            _ => child.map(|sort| self.proper(sort)).transpose()?,
        };
        if let Some((sub, sup)) = sub.zip(sup) {
            self.acyclic(sub, sup, None)?;
        }
        let parent = parent.or(child.is_none().then_some("top"));
        let edges = child.map(|sub| (sub, new)).into_iter().chain(parent.map(|sup| (new, sup)));
        Ok(edges.map(|(sub, sup)| (sub.into(), sup.into(), Degree::ONE)).collect())
    }
}

fn typed_degree(typed: &str) -> Result<Degree, Refusal> {
    match crate::syntax::decimal::degree(typed.trim()) {
        Some(degree) if degree.is_positive() => Ok(degree),
        Some(_) => Err("A degree cannot be 0. Use Delete instead.".into()),
        None => Err("A degree is a decimal above 0 and at most 1, such as 0.5.".into()),
    }
}
