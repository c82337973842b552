//! The controls that write `use` statements.

use fuzzy_osf_document::Degree;
use fuzzy_osf_document::view::{self, Operation, Pick, Setting, TNorm, View, composition};
use yew::prelude::*;

use super::menu::{Item, Menu};
use super::widgets::button;
use super::{Store, dom};
use crate::state::Action;

const SWITCHES: [(Setting, &str, &str); 2] = [
    (
        Setting::PartialFeatures,
        "Partial features",
        "a value may be missing",
    ),
    (
        Setting::FullSimilarity,
        "Full similarity",
        "for leaves, objects and predicates",
    ),
];

/// A tick follows each choice that holds in the document.
pub(super) fn menu(store: &Store) -> Html {
    let (dispatch, logic) = (store.dispatch.clone(), store.logic);
    let can_compare = (store.answer.as_ref()).is_some_and(|it| it.views.contains(&View::TNorms));
    let items = move |()| {
        let item = |setting, label: &str, detail: &str, operation: Operation| {
            let dispatch = dispatch.clone();
            let tick = if logic.has(setting) { " ✓" } else { "" };
            Item::new(&format!("{label}{tick}"), detail, move || {
                dispatch.emit(Action::Operation(operation.clone()))
            })
        };
        let mut items = Vec::from(TNorm::ALL.map(|tnorm| {
            let rule = composition::formula(tnorm, vec!["a".into(), "b".into()]).to_string();
            let setting = Setting::TNorm(tnorm);
            item(
                setting,
                composition::title(tnorm),
                &rule,
                Operation::Use(setting),
            )
        }));
        items[0].heading = Some("The paper’s t-norm".into());
        items[1].heading = Some("Other t-norms".into());
        if can_compare {
            let dispatch = dispatch.clone();
            items.push(Item::new("Compare the three", "on this query", move || {
                dispatch.emit(Action::Pick(Pick::View(View::TNorms)))
            }));
        }
        let mut switches = SWITCHES.map(|(setting, label, detail)| match logic.has(setting) {
            true => item(setting, label, detail, Operation::StopUsing(setting)),
            false => item(setting, label, detail, Operation::Use(setting)),
        });
        switches[0].heading = Some("Also beyond the paper".into());
        items.extend(switches);
        items
    };
    html! { <Menu label="Logic" items={Callback::from(items)} /> }
}

/// `least` is the threshold of the text that the view is about.
pub(super) fn threshold(store: &Store, least: Degree) -> Html {
    let least = store.slid_threshold.unwrap_or(least).to_string();
    let oninput = store.dispatch.reform(|event: InputEvent| {
        Action::SlideThreshold(view::degree(&dom::value(&event)).unwrap_or(Degree::ZERO))
    });
    let onchange = store.dispatch.reform(|_| Action::ThresholdSlid);
    html! {
        <label class="row muted">
            { "Threshold" }
            <input type="range" min="0" max="1" step="0.05" value={least.clone()}
                {oninput} {onchange} />
            <span class="cut" aria-hidden="true">{ least }</span>
        </label>
    }
}

/// The quick fix for an answer that fails for want of a statement.
pub(super) fn offer(store: &Store, setting: Setting) -> Html {
    let write = store.on(move || Action::Operation(Operation::Use(setting)));
    button("outlined offer", format!("Add {setting}"), write)
}
