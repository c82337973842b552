//! From a gesture on the canvas to edits of the text.

use fuzzy_osf_core::Degree;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::refusal::{Refusal, acyclic, admit, proper, similar, written_edge};
use fuzzy_osf_syntax::lexer::{Kind, Tokens};
use fuzzy_osf_syntax::spelling::{spell, unquoted};
use fuzzy_osf_syntax::{Edit, Span, answers, decimal, format};

use crate::changes::{Changes, NewEdge};
use crate::members::belong;
use crate::places::Moves;
use crate::rename::rename;
use crate::splice::Splice;
use crate::{Gesture, Operation, Outcome, completion, edges, settings};

const MOST_EDITS: usize = 2_000;

/// The edits that a gesture makes. They leave comments and spacing as they are.
pub fn perform(model: &Model, Gesture { operation, places }: &Gesture) -> Result<Outcome, Refusal> {
    let knowledge = &model.knowledge;
    let named = match operation {
        Operation::AddSort { name, .. } => Some(free_name(knowledge, name, None)?),
        Operation::Rename { sort, name } => Some(free_name(knowledge, name, Some(sort))?),
        _ => None,
    };
    let new = named.as_deref().unwrap_or_default();
    let mut splice = Splice::new(&model.text);
    let mut changes = Changes::default();
    let mut moves = Moves::default();
    match operation {
        Operation::Belong {
            object,
            sort,
            degree,
        } => {
            belong(&mut splice, object, sort, typed_membership(degree)?);
        }
        Operation::Format => {
            return Ok(Outcome {
                edits: format_edits(model),
                named: None,
            });
        }
        Operation::Answer { query, answer } => {
            let asked = model.queries.get(*query);
            let edit = asked.map(|it| answers::edit(&model.text, it.span.end, answer));
            return Ok(Outcome {
                edits: Vec::from_iter(edit.filter(|it| it.span.of(&model.text) != it.text)),
                named: None,
            });
        }
        Operation::Use(setting) => settings::set(&mut splice, *setting, true),
        Operation::StopUsing(setting) => settings::set(&mut splice, *setting, false),
        Operation::Move => {}
        Operation::Tidy => moves.removes_all = true,
        Operation::AddSort {
            at, below, above, ..
        } => {
            changes.added = edges_of_new(knowledge, new, below.as_deref(), above.as_deref())?;
            moves.placed.extend(at.map(|at| (new, at)));
        }
        Operation::AddEdge { sub, sup } => {
            admit(knowledge, sub, sup, None)?;
            changes.added.push((sub.clone(), sup.clone(), Degree::ONE));
        }
        Operation::Weigh { sub, sup, degree } => {
            written_edge(knowledge, sub, sup)?;
            changes.weighed.push((sub, sup, typed_degree(degree)?));
        }
        Operation::Reconnect { old, new } if old == new => {}
        Operation::Reconnect {
            old,
            new: (sub, sup),
        } => {
            let degree = written_edge(knowledge, &old.0, &old.1)?;
            admit(knowledge, sub, sup, Some(old))?;
            changes.weighed.push((&old.0, &old.1, Degree::ZERO));
            changes.added.push((sub.clone(), sup.clone(), degree));
        }
        Operation::AddSimilarity {
            pair: (left, right),
            degree,
        }
        | Operation::WeighSimilarity {
            pair: (left, right),
            degree,
        } => {
            changes.is_new_similarity = matches!(operation, Operation::AddSimilarity { .. });
            similar(knowledge, left, right, !changes.is_new_similarity)?;
            changes.similarity = Some((left, right, typed_degree(degree)?));
        }
        Operation::DeleteSimilarity {
            pair: (left, right),
        } => {
            similar(knowledge, left, right, true)?;
            changes.similarity = Some((left, right, Degree::ZERO));
        }
        Operation::Rename { sort, .. } if sort == new => {}
        Operation::Rename { sort, .. } => {
            rename(&mut splice, sort, new);
            moves.renamed = Some((sort, new));
        }
        Operation::Delete { sorts, edges } => {
            for sort in sorts {
                proper(knowledge, sort)?;
            }
            let is_separate = |(sub, sup): &&_| !sorts.contains(sub) && !sorts.contains(sup);
            for (sub, sup) in edges.iter().filter(is_separate) {
                written_edge(knowledge, sub, sup)?;
                changes.weighed.push((sub, sup, Degree::ZERO));
            }
            changes.deleted = sorts;
            moves.removed = sorts;
        }
        Operation::Complete => changes.added = completion::edges(model)?,
    }
    let placed = places
        .iter()
        .filter_map(|(sort, place)| match moves.renamed {
            Some((old, new)) if sort == old => Some((new, *place)),
            _ if moves.removes_all || moves.removed.contains(sort) => None,
            _ => (named.as_ref() == Some(sort) || is_placeable(knowledge, sort))
                .then_some((&**sort, *place)),
        });
    let placed: Vec<_> = placed.collect();
    moves.placed.splice(..0, placed);
    edges::write(&changes, knowledge, &mut splice);
    moves.write(&mut splice);
    let edits = splice.edits();
    if matches!(operation, Operation::Complete) && !knowledge.similarities.is_empty() {
        completion::confirm(model, Edit::apply(&edits, &model.text))?;
    }
    Ok(Outcome { edits, named })
}

/// A sort that full similarity adds cannot be changed, but it can be moved.
fn is_placeable(knowledge: &Knowledge, name: &str) -> bool {
    name != "top" && knowledge.declared(name).is_some()
}

/// The spelling of a typed name, which no sort has but perhaps the one that is `renamed`.
fn free_name(knowledge: &Knowledge, typed: &str, renamed: Option<&str>) -> Result<String, Refusal> {
    if let Some(old) = renamed {
        proper(knowledge, old)?;
        if typed == old || typed == unquoted(old) {
            return Ok(old.into());
        }
    }
    let typed = typed.trim();
    let whole = Tokens::new(typed, 0)
        .next()
        .filter(|word| word.span.of(typed) == typed);
    let name = match whole {
        Some(word) if matches!(word.kind, Kind::Quoted | Kind::Top | Kind::Bot) => {
            word.spelling(typed).into()
        }
        _ => spell(typed),
    };
    match (&*name, knowledge.declared(&name)) {
        _ if unquoted(&name).trim().is_empty() => Err(Refusal::EmptyName),
        ("top" | "bot", _) => Err(Refusal::ReservedName),
        (_, Some(sort)) if renamed != Some(&name) => Err(Refusal::NameTaken(sort)),
        _ => Ok(name),
    }
}

/// The edges that declare a new sort between a parent and a child.
fn edges_of_new(
    knowledge: &Knowledge,
    new: &str,
    parent: Option<&str>,
    child: Option<&str>,
) -> Result<Vec<NewEdge>, Refusal> {
    let parent = parent.filter(|&s| s != "top");
    let child = child.filter(|&s| s != "bot");
    let sup = match parent {
        Some("bot") => return Err(Refusal::BelowBottom),
        _ => parent.map(|sort| proper(knowledge, sort)).transpose()?,
    };
    let sub = match child {
        Some("top") => return Err(Refusal::AboveTop),
        _ => child.map(|sort| proper(knowledge, sort)).transpose()?,
    };
    if let Some((sub, sup)) = sub.zip(sup) {
        acyclic(knowledge, sub, sup, None)?;
    }
    let parent = parent.or(child.is_none().then_some("top"));
    let edges = child
        .map(|sub| (sub, new))
        .into_iter()
        .chain(parent.map(|sup| (new, sup)));
    Ok(edges
        .map(|(sub, sup)| (sub.into(), sup.into(), Degree::ONE))
        .collect())
}

/// Very many small edits would keep an editor busy, so they become one.
fn format_edits(model: &Model) -> Vec<Edit> {
    let edits = format::edits(&model.text);
    if edits.len() <= MOST_EDITS {
        return edits;
    }
    vec![Edit::new(
        Span::new(0, model.text.len()),
        Edit::apply(&edits, &model.text),
    )]
}

/// Nothing, or 0, takes the object out of the sort.
fn typed_membership(typed: &str) -> Result<Degree, Refusal> {
    if typed.trim().chars().all(|c| matches!(c, '0' | '.' | ',')) {
        return Ok(Degree::ZERO);
    }
    typed_degree(typed)
}

fn typed_degree(typed: &str) -> Result<Degree, Refusal> {
    match decimal::degree(typed.trim()) {
        Some(degree) if degree.is_positive() => Ok(degree),
        Some(_) => Err(Refusal::ZeroDegree),
        None => Err(Refusal::MalformedDegree),
    }
}
