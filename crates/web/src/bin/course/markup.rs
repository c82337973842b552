//! Text as HTML. Maud escapes all that is put into a template.

use fuzzy_osf_figure::Text;
use maud::{Markup, html};

pub(crate) fn coloured(text: &Text) -> Markup {
    html! { @for piece in &text.pieces { span class=(piece.style.name()) { (piece.text) } } }
}

/// A message in which backticks mark code.
pub(crate) fn with_code(message: &str) -> Markup {
    html! {
        @for (index, part) in message.split('`').enumerate() {
            @if index % 2 == 1 { code { (part) } } @else { (part) }
        }
    }
}
