//! The errors and warnings under the editor, with their fixes.

use fuzzy_osf_document::Severity;
use yew::prelude::*;

use super::Store;
use super::text::with_code;
use super::widgets::button;
use crate::bridge;
use crate::protocol::{Fix, Problem};

const SHOWN: usize = 20;

pub(super) fn problems(store: &Store) -> Html {
    let all = &store.notes.problems;
    if all.is_empty() {
        return Html::default();
    }
    let is_current = store.has_current_notes();
    let fix = |Fix { title, changes }: &Fix| {
        let changes = if is_current {
            changes.clone()
        } else {
            Vec::new()
        };
        button(
            "outlined",
            title.clone(),
            (move |_| bridge::change(&changes, None)).into(),
        )
    };
    let item = |problem: &Problem| {
        let (class, word) = if problem.severity == Severity::Error {
            ("error", "Error")
        } else {
            ("warning", "Warning")
        };
        let from = problem.from;
        let select = move |_| bridge::select(from);
        html! {
            <li {class}>
                { button("place", format!("{word}, line {}:", problem.line), select.into()) }
                { with_code(&problem.message) }{ ". " }
                <span class="muted">{ with_code(&problem.hint) }</span>{ " " }
                { for problem.fixes.iter().map(fix) }
            </li>
        }
    };
    let mut nearest: Vec<&Problem> = all.iter().collect();
    tiny_sort::stable::sort_by_key(&mut nearest, |problem| {
        problem.from.abs_diff(store.question.cursor.unwrap_or(0))
    });
    html! {
        <ul class="problems" aria-label="Problems">
            { for nearest.into_iter().take(SHOWN).map(item) }
            if all.len() > SHOWN {
                <li>{ format!("and {} more", all.len() - SHOWN) }</li>
            }
        </ul>
    }
}
