//! The Share button and its dialog.

use fuzzy_osf_document::{PermalinkError, limits};
use fuzzy_osf_web::requests::{ExportRequest, Reply};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::notices::notice;
use super::site::{self, SiteField};
use super::widgets::{button, copyable};
use super::{Props, address, dom, downloads, programs};

/// Tells whether the browser let it happen. A page that is served without TLS has no clipboard.
async fn copy(text: &str) -> bool {
    let clipboard = dom::window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

fn show(dialog: &NodeRef) {
    drop(dialog.cast().as_ref().map(HtmlDialogElement::show_modal));
}

fn closer(dialog: &NodeRef) -> Callback<MouseEvent> {
    let dialog = dialog.clone();
    Callback::from(move |_| dialog.cast().iter().for_each(HtmlDialogElement::close))
}

#[derive(PartialEq, Properties)]
struct CodeProps {
    link: String,
}

/// The link is of use without it, so it may come late or never.
#[component]
fn QrCode(CodeProps { link }: &CodeProps) -> Html {
    let (code, screen) = (use_state(AttrValue::default), use_node_ref());
    let (set, latest) = (code.setter(), use_mut_ref(String::new));
    use_effect_with(link.clone(), move |link| {
        let link = link.clone();
        latest.replace(link.clone());
        let request = ExportRequest::Code(link.clone());
        let take = move |reply: Result<Reply, String>| {
            if *latest.borrow() == link {
                set.set(reply.map(|it| it.html).unwrap_or_default().into());
            }
        };
        programs::export(&request, Box::new(take));
    });
    if code.is_empty() {
        return Html::default();
    }
    let picture = Html::from_html_unchecked((*code).clone());
    let enlarge = {
        let screen = screen.clone();
        Callback::from(move |_| show(&screen))
    };
    html! {
        <div class="code">
            { picture.clone() }
            { button("outlined", "Fill the screen", enlarge) }
            <dialog class="screen" aria-label="QR code" onclick={closer(&screen)} ref={&screen}>
                { picture }
                <button type="button" class="outlined">{ "Back" }</button>
            </dialog>
        </div>
    }
}

fn embedding(link: &str) -> String {
    let address = link.replacen('#', "?embed#", 1).replace('&', "&amp;");
    format!(
        "<iframe src=\"{address}\" title=\"Fuzzy OSF Playground\" \
         width=\"100%\" height=\"720\" style=\"border:0\"></iframe>"
    )
}

fn warning(link: &Result<String, PermalinkError>) -> Option<String> {
    match link {
        Ok(link) if link.len() <= limits::SAFE_LINK_CHARACTERS => None,
        Ok(link) => Some(format!(
            "This link has {} characters, and mail or chat may cut one \
             that long. Send the file instead.",
            link.len()
        )),
        Err(error) => Some(format!("There is no link: {error}.")),
    }
}

#[component]
pub(super) fn Share(Props { store }: &Props) -> Html {
    let dialog = use_node_ref();
    // The link's fragment, while the dialog is open.
    let shown = use_state(|| None::<Result<String, PermalinkError>>);
    let copied = use_state(|| "");
    use_effect_with(shown.is_some(), {
        let dialog = dialog.clone();
        move |_| show(&dialog)
    });
    // The link is of one text; Back can change that behind the dialog.
    use_effect_with(store.question.version, {
        let dialog = dialog.clone();
        move |_| dialog.cast().iter().for_each(HtmlDialogElement::close)
    });
    let link = (*shown).clone();
    let link = link.map(|fragment| fragment.map(|it| site::link_to(store, &it)));
    use_effect_with(link.clone().and_then(Result::ok), {
        let copied = copied.setter();
        move |link| {
            copied.set("");
            let Some(link) = link.clone() else { return };
            spawn_local(async move {
                copied.set(if copy(&link).await {
                    "Link copied"
                } else {
                    "Copy the link below"
                });
            });
        }
    });
    let share = {
        let (store, shown) = (store.clone(), shown.setter());
        Callback::from(move |_| {
            let fragment = store.permalink().encode();
            fragment.iter().for_each(|it| address::publish(it));
            shown.set(Some(fragment));
        })
    };
    let onclose = move |_| shown.set(None);
    let onfocus = |event: FocusEvent| dom::select(&event.target_unchecked_into());
    html! {
        <>
            { button("primary", "Share", share) }
            if let Some(link) = link {
                <dialog class="share" aria-label="Share" ref={&dialog} {onclose}>
                    <h2>{ "Share" }</h2><span class="muted" aria-live="polite">{ *copied }</span>
                    if let Some(warning) = warning(&link) {
                        { notice(&warning, "Save as a file", (|_| downloads::save()).into()) }
                    }
                    if let Ok(link) = link {
                        <div class="ways">
                            <div>
                                <input readonly=true aria-label="Link" value={link.clone()} {onfocus} />
                                <SiteField store={store.clone()} />
                                { copyable("Embed in a course page", embedding(&link)) }
                            </div>
                            <QrCode {link} />
                        </div>
                    }
                    { button("outlined", "Close", closer(&dialog)) }
                </dialog>
            }
        </>
    }
}
