//! The prose of the lessons and of Help, which is fetched when it is first read.

use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::widgets::button;
use crate::bridge;

/// The page with a name, or else what stands in its place. Without a name nothing is fetched.
#[hook]
pub(super) fn use_prose(name: Option<String>) -> Result<Html, Html> {
    let (has_failed, render) = (use_state(|| false), use_force_update());
    let found = name.as_deref().and_then(bridge::prose);
    let is_due = name.is_some() && found.is_none() && !*has_failed;
    use_effect_with(is_due, {
        let has_failed = has_failed.setter();
        move |&is_due| {
            if is_due {
                spawn_local(async move {
                    match JsFuture::from(bridge::fetch_prose()).await {
                        Ok(_) => render.force_update(),
                        Err(_) => has_failed.set(true),
                    }
                });
            }
        }
    });
    match found {
        Some(html) => Ok(Html::from_html_unchecked(html.into())),
        None if *has_failed => Err(html! {
            <p role="alert">
                { "This text could not be loaded. Check the connection. " }
                { button("outlined", "Try again", (move |_| has_failed.set(false)).into()) }
            </p>
        }),
        None => Err(html! { <p class="muted unready">{ "Loading…" }</p> }),
    }
}
