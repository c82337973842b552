//! One step in words: its rule with this instance, the sorts that it compares, and the clause.

use std::rc::Rc;

use fuzzy_osf_document::view::{Change, Choice, Instance, Schema, Snapshot, Text};
use fuzzy_osf_figure::Scene;
use yew::prelude::*;

use super::by_hand;
use crate::page::Store;
use crate::page::figure::Figure;
use crate::page::text::{prose, rich};
use crate::protocol::Picture;

pub(super) fn rule(store: &Store, snapshot: &Snapshot, piece: Option<&Rc<Scene>>) -> Html {
    let name = snapshot
        .lines
        .iter()
        .find(|line| line.number == snapshot.step)
        .map(|line| Text::from(&*line.name));
    html! {
        <div class="rule">
            <h3>{ name.as_ref().map(prose) }</h3>
            if let Some((schema, Instance { premises, conclusion })) = &snapshot.rule {
                <div class="instance formula">
                    <p>{ conjunction(premises) }</p>
                    <p><span class="unseen">{ " becomes " }</span>{ conjunction(conclusion) }</p>
                </div>
                <p class="schema muted">{ in_general(schema) }</p>
            }
            <p aria-live="polite">{ prose(&snapshot.sentence) }</p>
            if let Some(scene) = piece {
                <Figure store={store.clone()} picture={Picture::Piece} scene={scene.clone()}
                    title="The sorts of this step" />
            }
        </div>
    }
}

/// A line may end between constraints, and within one only if it is wider than a line.
fn conjunction(constraints: &[Text]) -> Html {
    let constraint = |(index, text)| {
        html! {
            <>
                <span class="constraint">{ if index > 0 { "& " } else { "" } }{ rich(text) }</span>
                { " " }
            </>
        }
    };
    constraints.iter().enumerate().map(constraint).collect()
}

fn in_general(
    Schema {
        premise,
        conclusion,
        condition,
    }: &Schema,
) -> Html {
    html! {
        <>
            <span>{ premise }</span>{ " gives " }<span>{ conclusion }</span>
            if !condition.is_empty() {
                { format!(", if {condition}") }
            }
        </>
    }
}

/// While the student chooses the rules, each constraint that is still there is a button.
pub(super) fn clause(store: &Store, snapshot: &Snapshot) -> Html {
    let choices = store
        .question
        .focus
        .choices
        .as_ref()
        .filter(|_| snapshot.guidance.is_some());
    let is_outdated = by_hand::awaits_clause(store);
    let mut positions = 0..;
    let items = snapshot.constraints.iter().map(|(text, change)| {
        let (class, element) = match change {
            Change::Kept => ("kept", "span"),
            Change::Used => ("used", "span"),
            Change::Went => ("went", "del"),
            Change::Came => ("came", "ins"),
        };
        let content = html! { <@{element}>{ rich(text) }</@> };
        let choice = choices
            .filter(|_| *change != Change::Went)
            .and_then(|it| Some((it, positions.next()?)));
        let is_hinted =
            choice
                .zip(snapshot.guidance.as_ref())
                .is_some_and(|((choices, at), it)| {
                    it.hinted.contains(&at) && !choices.picked.contains(&at)
                });
        let class = classes!(class, is_hinted.then_some("hinted"));
        let content = match choice {
            // With its key, a button that is being pressed never turns into another constraint's.
            Some((choices, at)) => html! {
                <button type="button" key={text.to_string()} aria-label={text.to_string()}
                    aria-pressed={choices.picked.contains(&at).to_string()}
                    aria-disabled={is_outdated.then_some("true")}
                    onclick={(!is_outdated).then(|| by_hand::choose(store, Choice::Constraint(at)))}>
                    { content }
                </button>
            },
            None => content,
        };
        html! { <li {class}>{ content }</li> }
    });
    html! {
        <div class="clause">
            <h3 class="muted">{ "The whole clause" }</h3>
            <ul class="constraints formula" aria-label="Clause" tabindex="0">{ for items }</ul>
        </div>
    }
}
