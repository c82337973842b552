//! The prose of the lessons and of Help, which is fetched when it is first read.

use yew::prelude::*;

use super::programs;
use crate::bridge::{self, Step};

/// The steps of a page, or else what stands in their place. The source is as [`bridge::prose`] takes
/// it, and without one nothing is fetched.
#[hook]
pub(super) fn use_prose(source: Option<String>) -> Result<Vec<Step>, Html> {
    let (failure, render) = (use_state(|| None::<String>), use_force_update());
    let found = source.as_deref().and_then(bridge::prose);
    let due = source.filter(|_| found.is_none() && failure.is_none());
    let set_failure = failure.setter();
    use_effect_with(due, move |due| {
        if let Some(source) = due {
            let then = move |outcome| match outcome {
                Ok(_) => render.force_update(),
                Err(why) => set_failure.set(Some(why)),
            };
            programs::after(bridge::fetch_prose(source), Box::new(then));
        }
    });
    found.ok_or_else(|| match (*failure).clone() {
        Some(why) => programs::failure(&why, (move |_| failure.set(None)).into()),
        None => programs::loading(),
    })
}

pub(super) fn shown(step: &Step) -> Html {
    Html::from_html_unchecked(step.html().into())
}
