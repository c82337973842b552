//! The Export menus of the sorts and the stage. They save what is shown, in the form that it has.

use std::rc::Rc;

use fuzzy_osf_document::view::{Block, Pick, View};
use fuzzy_osf_figure::Scene;
use fuzzy_osf_web::requests::{CourseRequest, ExportRequest, Reply};
use js_sys::Uint8Array;
use yew::prelude::*;

use super::menu::{Item, Menu};
use super::{Store, downloads, programs};
use crate::bridge;
use crate::state::Action;
use crate::state::work::WorkEvent;

const SCALES: [u32; 3] = [1, 2, 4];

fn refuse(why: String, dispatch: &Callback<Action>) {
    dispatch.emit(Action::Work(WorkEvent::Refusal(Some(why))));
}

/// Downloads the file of a reply. With `pixels`, an SVG becomes a PNG.
fn saver(ending: String, pixels: Option<[u32; 2]>, dispatch: Callback<Action>) -> programs::Then {
    Box::new(
        move |written: Result<Reply, String>| match (written, pixels) {
            (Err(why), _) => refuse(why, &dispatch),
            (Ok(reply), None) => downloads::save_text(&ending, &reply.file),
            (Ok(reply), Some(pixels)) => save_png(&reply.file, ending, pixels, dispatch),
        },
    )
}

fn save_png(svg: &str, ending: String, [width, height]: [u32; 2], dispatch: Callback<Action>) {
    let refusal = "The browser could not make a PNG this large. Choose a smaller scale, or SVG.";
    let then = move |drawn| match drawn {
        Ok(bytes) => {
            let name = format!("{}-{ending}", downloads::stem());
            downloads::download(&name, "image/png", &Uint8Array::new(&bytes).to_vec());
        }
        Err(_) => refuse(refusal.into(), &dispatch),
    };
    programs::after(bridge::rasterize(svg, width, height), Box::new(then));
}

/// The items of one menu.
struct ExportMenu<'a> {
    store: &'a Store,
    items: Vec<Item>,
    /// Of the next item.
    heading: Option<String>,
}

impl ExportMenu<'_> {
    fn add(&mut self, label: &str, detail: &str, choose: Rc<dyn Fn(Callback<Action>)>) {
        let dispatch = self.store.dispatch.clone();
        self.items.push(Item {
            heading: self.heading.take(),
            ..Item::new(label, detail, move || choose(dispatch.clone()))
        });
    }

    fn file(
        &mut self,
        [label, detail]: [&str; 2],
        ending: String,
        request: ExportRequest,
        pixels: Option<[u32; 2]>,
    ) {
        self.add(
            label,
            detail,
            Rc::new(move |dispatch| {
                programs::export(&request, saver(ending.clone(), pixels, dispatch))
            }),
        );
    }

    fn latex(&mut self, label: &str, name: &str, request: ExportRequest) {
        self.file([label, ".tex"], format!("{name}.tex"), request, None);
    }

    fn figure(&mut self, scene: &Rc<Scene>, title: &str, name: &str) {
        self.heading = Some(title.into());
        let svg = || ExportRequest::Svg(scene.clone(), title.into());
        self.file(["SVG", ""], format!("{name}.svg"), svg(), None);
        for scale in SCALES {
            let [width, height] = scene.pixels().map(|side| side.saturating_mul(scale));
            let (label, size) = (format!("PNG {scale}×"), format!("{width} × {height}"));
            self.file(
                [&label, &size],
                format!("{name}-{scale}x.png"),
                svg(),
                Some([width, height]),
            );
        }
        self.file(
            ["TikZ", ""],
            format!("{name}.tex"),
            ExportRequest::Tikz(scene.clone()),
            None,
        );
    }
}

fn menu(store: &Store, fill: fn(&mut ExportMenu, &Store)) -> Html {
    let store = store.clone();
    let items = Callback::from(move |()| {
        let mut menu = ExportMenu {
            store: &store,
            items: Vec::new(),
            heading: None,
        };
        fill(&mut menu, &store);
        menu.items
    });
    html! { <Menu label="Export" {items} /> }
}

pub(super) fn sorts(store: &Store) -> Html {
    menu(store, |menu, store| {
        menu.figure(&Rc::new(store.lattice.unselected()), "Sorts", "sorts");
        if let Some(table) = store.canvas.sorts.matrix.clone() {
            menu.heading = Some("LaTeX".into());
            let request = ExportRequest::Formulas(vec![Block::Table(table)]);
            menu.latex("Matrix of degrees", "sort-degrees", request);
        }
    })
}

pub(super) fn stage(store: &Store) -> Html {
    menu(store, |menu, store| {
        let Some(answer) = &store.answer else { return };
        let (view, scene) = (answer.view, answer.figure());
        if answer.views.contains(&View::Table) {
            menu.heading = Some("This find".into());
            menu.add(
                "Rows as CSV",
                ".csv",
                Rc::new(|it| it.emit(Action::WantCsv(true))),
            );
            let question = &store.question;
            let request = CourseRequest::Sparql(
                store.text.clone(),
                question.query,
                question.without_similarity,
            );
            let save = move |it| programs::course(&request, saver("find.rq".into(), None, it));
            menu.add("SPARQL", ".rq", Rc::new(save));
        }
        match (scene, store.snapshot()) {
            (Some(scene), Some(snapshot)) => {
                menu.figure(scene, &snapshot.title(), &format!("step-{}", snapshot.step))
            }
            (Some(scene), None) => menu.figure(scene, view.title(), view.name()),
            (None, _) => {}
        }
        menu.heading = Some("LaTeX".into());
        if let Some(snapshot) = store.snapshot() {
            let request = ExportRequest::Clause(snapshot.constraints.clone());
            menu.latex("This clause", &format!("clause-{}", snapshot.step), request);
            menu.add(
                "All steps",
                ".tex",
                Rc::new(|it| it.emit(Action::Pick(Pick::Transcript(true)))),
            );
        }
        if let Some(scene) = scene.filter(|it| !it.matrix.is_empty()) {
            menu.latex("Matrix", "avm", ExportRequest::Matrix(scene.clone()));
        }
        let is_set = |it: &Block<_>| matches!(it, Block::Formula { .. } | Block::Table(_));
        if answer.blocks.iter().any(is_set) {
            let request = ExportRequest::Formulas(answer.blocks.clone());
            menu.latex(
                "Formulas and tables",
                &format!("{}-text", view.name()),
                request,
            );
        }
        if !store.quiz.hides_answer {
            menu.latex(
                "Answer",
                "answer",
                ExportRequest::Answer(answer.verdict.clone()),
            );
        }
    })
}

/// Downloads the rows that were asked of the worker, or says why there are none.
#[hook]
pub(super) fn use_csv(store: &Store) {
    let store = store.clone();
    use_effect_with(
        store.question.wants_csv && !store.is_waiting(),
        move |&is_due| {
            let refusal = "Nothing was saved: the query is no longer a `find`.";
            match &store.csv {
                _ if !is_due => return,
                Some(csv) => downloads::save_text("rows.csv", csv),
                None => refuse(refusal.into(), &store.dispatch),
            }
            store.dispatch.emit(Action::WantCsv(false));
        },
    );
}

/// The page holds one step of a trace. This downloads them all, once the worker has sent them.
#[hook]
pub(super) fn use_transcript(store: &Store) {
    let store = store.clone();
    use_effect_with(
        store.question.focus.wants_transcript && !store.is_waiting(),
        move |&is_due| {
            if is_due {
                if let Some(steps) = store.snapshot().and_then(|it| it.transcript.clone()) {
                    let save = saver("trace.tex".into(), None, store.dispatch.clone());
                    programs::export(&ExportRequest::Trace(steps), save);
                }
                store.dispatch.emit(Action::Pick(Pick::Transcript(false)));
            }
        },
    );
}
