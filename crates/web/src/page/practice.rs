//! Practice: the topics with the student's progress, sheets for a class, and their links.

use fuzzy_osf_document::view::{PracticeSheet, Topic, View};
use fuzzy_osf_web::requests::{CourseRequest, Reply};
use yew::prelude::*;

use super::dialog::{dialog, title};
use super::widgets::{button, copyable};
use super::{Props, course, documents, dom, programs, site};
use crate::state::work::{Opening, WorkEvent};
use crate::state::{Action, Arrangement, Dialog};

/// What each topic asks.
const QUESTIONS: [&str; 6] = [
    "How far is one sort below another?",
    "Which sort says all that two say?",
    "What does a term come to?",
    "What do two terms come to together?",
    "How far is one term below another?",
    "How well does the best object match?",
];

pub(super) fn show() -> Arrangement {
    Arrangement::Dialog(Some(Dialog::Practice))
}

/// It has at most six digits, so that it can be read out.
fn new_seed() -> u64 {
    (js_sys::Math::random() * 1e6) as u64
}

fn opening_of(sheet: PracticeSheet, mut opening: Opening) -> Opening {
    let is_of_sorts = matches!(sheet.topic, Topic::Degrees | Topic::Meets);
    opening.focus.view = is_of_sorts.then_some(View::Sorts);
    opening
}

/// Makes a sheet and opens it.
fn open_afresh(sheet: PracticeSheet, is_visited: bool, dispatch: &Callback<Action>) {
    let finish = course::start_loading(dispatch);
    let opened = move |reply: Reply| Opening {
        is_visited,
        fragment: Some(fragment(sheet, true)),
        ..opening_of(sheet, Opening::new(&reply.file))
    };
    programs::course(
        &CourseRequest::Practice(sheet),
        Box::new(move |it| finish(it.map(opened))),
    );
}

/// Goes on in the copy of a sheet that was edited last, if there is one. Without its own seed, any
/// seed will do.
fn open(sheet: PracticeSheet, has_seed: bool, is_visited: bool, dispatch: &Callback<Action>) {
    let is_it = |own: PracticeSheet| {
        (own.topic, own.count) == (sheet.topic, sheet.count) && (!has_seed || own == sheet)
    };
    let mut copies = documents::recent().into_iter().map(|it| it.0);
    let copy = copies.find(|it| PracticeSheet::named_in(&it.text).is_some_and(is_it));
    match copy.and_then(|it| documents::resume(&it.id)) {
        Some(copy) => dispatch.emit(Action::from(Opening {
            is_visited,
            ..opening_of(sheet, copy)
        })),
        None => open_afresh(sheet, is_visited, dispatch),
    }
}

/// Opens another sheet like one.
pub(super) fn more(sheet: PracticeSheet, dispatch: &Callback<Action>) {
    let seed = new_seed();
    open_afresh(PracticeSheet { seed, ..sheet }, false, dispatch);
}

/// `practice.unify.10` gives each visitor a seed, and `practice.unify.10.7` names one.
fn fragment(PracticeSheet { topic, seed, count }: PracticeSheet, has_seed: bool) -> String {
    match has_seed {
        true => format!("practice.{}.{count}.{seed}", topic.name()),
        false => format!("practice.{}.{count}", topic.name()),
    }
}

fn sheet_of(topic: &str, count: Option<&str>, seed: Option<&str>) -> Option<PracticeSheet> {
    let count = count.map_or(Some(PracticeSheet::USUAL_EXERCISES), |it| it.parse().ok())?;
    let seed = seed.map_or(Some(new_seed()), |it| it.parse().ok())?;
    PracticeSheet::new(Topic::named(topic)?, seed, count)
}

/// Follows a link whose fragment starts with `practice`.
pub(super) fn visit(fragment: &str, dispatch: &Callback<Action>) {
    let mut parts = fragment.split('.').skip(1);
    let Some(topic) = parts.next() else {
        return dispatch.emit(Action::Arrange(show()));
    };
    let (count, seed) = (parts.next(), parts.next());
    match sheet_of(topic, count, seed) {
        Some(sheet) => open(sheet, seed.is_some(), true, dispatch),
        None => {
            let refusal =
                "The link was not opened: there is no such sheet. Practice lists the topics.";
            dispatch.emit(Action::Work(WorkEvent::Refusal(Some(refusal.into()))));
        }
    }
}

#[component]
pub(super) fn Practice(Props { store }: &Props) -> Html {
    let topic = |topic: Topic| {
        let is_of_topic =
            |it: &&String| PracticeSheet::named_in(it).is_some_and(|it| it.topic == topic);
        let solved = store.solved.iter().filter(is_of_topic).count();
        let dispatch = store.dispatch.clone();
        let start = move |_| {
            let sheet = sheet_of(topic.name(), None, None);
            sheet
                .into_iter()
                .for_each(|it| open(it, false, false, &dispatch));
        };
        html! {
            <button type="button" onclick={start}>
                <b>{ topic.name() }</b>
                <span>{ QUESTIONS[topic as usize] }</span>
                <span class={if solved > 0 { "solved" } else { "" }}>{ format!("{solved} solved") }</span>
            </button>
        }
    };
    let body = html! {
        <div class="content">
            <p>{ "Ten exercises at a time, from easy to hard, and always ten more." }</p>
            <div class="topics">{ for Topic::ALL.map(topic) }</div>
            <h3>{ "A sheet for a class" }</h3>
            <ForClass store={store.clone()} />
        </div>
    };
    dialog(store, ["practice", "Practice"], title("Practice"), body)
}

#[component]
fn ForClass(Props { store }: &Props) -> Html {
    let fields = use_state(|| {
        [
            Topic::ALL[0].name().into(),
            "10".into(),
            new_seed().to_string(),
        ]
    });
    let oninput = |at: usize| {
        let fields = fields.clone();
        Callback::from(move |event: InputEvent| {
            let mut typed: [String; 3] = (*fields).clone();
            typed[at] = dom::value(&event);
            fields.set(typed);
        })
    };
    let number = |label: &'static str, at: usize| {
        html! {
            <label>{ label }<input inputmode="numeric" value={fields[at].clone()} oninput={oninput(at)} /></label>
        }
    };
    let option =
        |it: Topic| html! { <option selected={*fields[0] == *it.name()}>{ it.name() }</option> };
    let sheet = sheet_of(&fields[0], Some(fields[1].trim()), Some(fields[2].trim()));
    let dispatch = store.dispatch.clone();
    let open = move |_| {
        sheet
            .into_iter()
            .for_each(|it| open_afresh(it, false, &dispatch))
    };
    let link =
        |label, sheet, has_seed| copyable(label, site::link_to(store, &fragment(sheet, has_seed)));
    html! {
        <>
            <div class="row">
                <label>{ "Topic" }<select oninput={oninput(0)}>{ for Topic::ALL.map(option) }</select></label>
                { number("Exercises", 1) }
                { number("Seed", 2) }
                { button("outlined", "Open the sheet", open.into()) }
            </div>
            if let Some(sheet) = sheet {
                { link("The same sheet for all", sheet, true) }
                { link("Another sheet for each student", sheet, false) }
                <site::SiteField store={store.clone()} />
            } else {
                <p class="advice bad" role="alert">
                    { "A sheet has 1 to 1000 exercises, and its seed is a whole number." }
                </p>
            }
        </>
    }
}
