//! The Share button and its dialog.

use fuzzy_osf_document::limits;
use fuzzy_osf_web::requests::{ExportRequest, Reply};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{HtmlDialogElement, HtmlInputElement};
use yew::prelude::*;

use super::notices::notice;
use super::widgets::{button, copyable};
use super::{Props, address, dom, files, programs};

/// Tells whether the browser let it happen. A page that is served without TLS has no clipboard.
async fn copy(text: &str) -> bool {
    let clipboard = dom::window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

#[derive(PartialEq, Properties)]
struct CodeProps {
    link: String,
}

/// The link is of use without it, so it may come late or never.
#[component]
fn QrCode(CodeProps { link }: &CodeProps) -> Html {
    let code = use_state(String::new);
    let set = code.setter();
    use_effect_with(link.clone(), move |link| {
        let show =
            move |reply: Result<Reply, String>| reply.into_iter().for_each(|it| set.set(it.html));
        programs::export(&ExportRequest::Code(link.clone()), Box::new(show));
    });
    Html::from_html_unchecked((*code).clone().into())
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
            <QrCode link={link.to_owned()} />
            { copyable("Embed in a course page", snippet) }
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
