//! The Share button and its dialog.

use std::fmt::Write;

use fuzzy_osf_document::limits;
use qrcodegen::{QrCode, QrCodeEcc};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{HtmlDialogElement, HtmlInputElement};
use yew::prelude::*;

use super::notices::notice;
use super::widgets::button;
use super::{Props, address, dom, files};

/// The white modules that a scanner needs around a code.
const QUIET_ZONE: i32 = 4;

fn qr_code(link: &str) -> Option<Html> {
    let code = QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low).ok()?;
    let size = code.size();
    let mut path = String::new();
    for (x, y) in (0..size * size).map(|index| (index % size, index / size)) {
        if code.get_module(x, y) {
            let _ = write!(path, "M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
        }
    }
    let area = format!("0 0 {0} {0}", size + 2 * QUIET_ZONE);
    Some(html! {
        <svg class="qr" role="img" aria-label="QR code of the link" viewBox={area}>
            <path d={path} />
        </svg>
    })
}

/// Tells whether the browser let it happen. A page that is served without TLS has no clipboard.
async fn copy(text: &str) -> bool {
    let clipboard = dom::window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

fn contents(link: &str) -> (Option<String>, Html) {
    let warning = (link.len() > limits::SAFE_LINK_CHARACTERS).then(|| {
        format!(
            "This link has {} characters, and mail or chat may cut one \
                 that long. Send the file instead.",
            link.len()
        )
    });
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    let address = link.replacen('#', "?embed#", 1).replace('&', "&amp;");
    let snippet = format!(
        "<iframe src=\"{address}\" title=\"Fuzzy OSF Playground\" \
         width=\"100%\" height=\"720\" style=\"border:0\"></iframe>"
    );
    let body = html! {
        <>
            <input readonly=true aria-label="Link" value={link.to_owned()} {onfocus} />
            { qr_code(link) }
            <label class="muted">
                { "Embed in a course page" }
                <input readonly=true value={snippet} {onfocus} />
            </label>
        </>
    };
    (warning, body)
}

#[component]
pub(super) fn Share(Props { store }: &Props) -> Html {
    let dialog = use_node_ref();
    // While the dialog is open: a warning, and the link with its code.
    let shown = use_state(|| None::<(Option<String>, Html)>);
    let copied = use_state(|| "");
    use_effect_with(shown.is_some(), {
        let dialog = dialog.clone();
        move |_| drop(dialog.cast().as_ref().map(HtmlDialogElement::show_modal))
    });
    // The link is of one text; Back can change that behind the dialog.
    use_effect_with(store.question.version, {
        let dialog = dialog.clone();
        move |_| dialog.cast().iter().for_each(HtmlDialogElement::close)
    });
    let share = {
        let store = store.clone();
        let shown = shown.setter();
        let copied = copied.setter();
        Callback::from(move |_| {
            copied.set("");
            let link = match store.permalink().encode() {
                Ok(fragment) => address::publish(&fragment),
                Err(error) => {
                    return shown.set(Some((
                        Some(format!("There is no link: {error}.")),
                        Html::default(),
                    )));
                }
            };
            shown.set(Some(contents(&link)));
            let copied = copied.clone();
            spawn_local(async move {
                copied.set(if copy(&link).await {
                    "Link copied"
                } else {
                    "Copy the link below"
                });
            });
        })
    };
    let close = {
        let dialog = dialog.clone();
        Callback::from(move |_| dialog.cast().iter().for_each(HtmlDialogElement::close))
    };
    let onclose = {
        let shown = shown.setter();
        move |_| shown.set(None)
    };
    html! {
        <>
            { button("primary", "Share", share) }
            if let Some((warning, body)) = &*shown {
                <dialog class="share" aria-label="Share" ref={dialog} {onclose}>
                    <h2>{ "Share" }</h2><span class="muted" aria-live="polite">{ *copied }</span>
                    if let Some(warning) = warning {
                        { notice(warning, "Save as a file", (|_| files::save()).into()) }
                    }
                    { body.clone() }
                    { button("outlined", "Close", close) }
                </dialog>
            }
        </>
    }
}
