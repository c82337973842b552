//! Styled and linked text as HTML.

use fuzzy_osf_document::view::{Pick, Piece, Style, Text};
use yew::prelude::*;

/// An attribute that is left out where it is empty.
pub(super) fn optional(value: &str) -> Option<AttrValue> {
    (!value.is_empty()).then(|| value.to_string().into())
}

/// A degree that lights up a path takes the focus.
pub(super) fn rich(text: &Text) -> Html {
    text.pieces
        .iter()
        .map(|each| piece(each, !each.link.lights.is_empty()))
        .collect()
}

/// A sentence whose technical words lead to the glossary, each the first time that it occurs.
pub(super) fn prose(text: &Text) -> Html {
    let mut known = Vec::new();
    let linked = |each: &Piece| {
        if each.style != Style::Plain || each.link != Default::default() {
            return piece(each, !each.link.lights.is_empty());
        }
        let mut parts = Vec::new();
        let mut copied = 0;
        for (place, entry) in super::glossary::words(&each.text, &mut known) {
            parts.push(Html::from(&each.text[copied..place.start]));
            copied = place.end;
            parts.push(
                html! { <a class="word" href="#" data-word={entry}>{ &each.text[place] }</a> },
            );
        }
        parts
            .into_iter()
            .chain([each.text[copied..].into()])
            .collect()
    };
    text.pieces.iter().map(linked).collect()
}

/// Every linked piece takes the focus, unless there are very many.
pub(super) fn focusable(text: &Text) -> Html {
    text.pieces
        .iter()
        .map(|each| piece(each, !each.link.key.is_empty() && text.pieces.len() < 60))
        .collect()
}

fn piece(Piece { text, style, link }: &Piece, takes_focus: bool) -> Html {
    if let Some(pick) = super::picks::attribute(link) {
        let name = if let Some(Pick::Member(object, sort)) = Pick::from_action(&link.action) {
            Some(format!("{object} in {sort}: {text}"))
        } else {
            None
        };
        return html! {
            <button
                type="button"
                class={classes!("pick", style.name())}
                aria-label={name}
                data-pick={pick}
                data-key={optional(&link.key)}
                data-lights={optional(&link.lights)}
            >
                { text }
            </button>
        };
    }
    if *style == Style::Plain && link.key.is_empty() {
        return text.into();
    }
    html! {
        <span
            class={style.name()}
            data-key={optional(&link.key)}
            data-lights={optional(&link.lights)}
            tabindex={takes_focus.then_some("0")}
        >
            { text }
        </span>
    }
}

/// A message in which backticks mark code.
pub(super) fn with_code(message: &str) -> Html {
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 1 {
            html! { <code>{ part }</code> }
        } else {
            part.into()
        }
    };
    message.split('`').enumerate().map(part).collect()
}
