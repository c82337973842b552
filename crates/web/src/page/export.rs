//! The Export menus of the sorts and the stage. They save what is shown, in the form that it has.

use std::rc::Rc;

use fuzzy_osf_document::view::{Block, Pick, View, formula};
use fuzzy_osf_figure::{Scene, latex};
use js_sys::Uint8Array;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::menu::{Item, Menu};
use super::{Store, files};
use crate::bridge;
use crate::protocol::Export;
use crate::state::Action;
use crate::state::work::WorkEvent;

const SCALES: [u32; 3] = [1, 2, 4];

/// Downloads a file whose name is that of the document, then `ending`.
fn save(ending: &str, mime: &str, bytes: &[u8]) {
    files::download(&format!("{}-{ending}", files::stem()), mime, bytes);
}

fn save_tex(name: &str, source: &str) {
    save(
        &format!("{name}.tex"),
        "application/x-tex",
        source.as_bytes(),
    );
}

/// The items of one menu.
struct ExportMenu<'a> {
    store: &'a Store,
    items: Vec<Item>,
    /// Of the next item.
    heading: Option<String>,
}

impl ExportMenu<'_> {
    fn add(&mut self, label: &str, detail: &str, choose: Rc<dyn Fn()>) {
        let item = Item::new(label, detail, move || choose());
        self.items.push(Item {
            heading: self.heading.take(),
            ..item
        });
    }

    fn latex(&mut self, label: &str, name: &str, source: Option<String>) {
        if let Some(source) = source {
            let name = name.to_owned();
            self.add(label, ".tex", Rc::new(move || save_tex(&name, &source)));
        }
    }

    fn figure(&mut self, scene: &Rc<Scene>, title: &str, name: &str) {
        self.heading = Some(title.into());
        let figure = Rc::new((scene.clone(), title.to_owned(), name.to_owned()));
        let own = figure.clone();
        let svg = move || {
            let (scene, title, name) = &*own;
            save(
                &format!("{name}.svg"),
                "image/svg+xml",
                scene.svg(title).as_bytes(),
            );
        };
        self.add("SVG", "", Rc::new(svg));
        for scale in SCALES {
            let [width, height] = scene.pixels().map(|side| side.saturating_mul(scale));
            let (own, dispatch) = (figure.clone(), self.store.dispatch.clone());
            let png = move || {
                let (scene, title, name) = &*own;
                let drawn = bridge::rasterize(&scene.svg(title), width, height);
                let (name, dispatch) = (format!("{name}-{scale}x.png"), dispatch.clone());
                spawn_local(async move {
                    let refusal = "The browser could not make a PNG this large. \
                                   Choose a smaller scale, or SVG.";
                    match JsFuture::from(drawn).await {
                        Ok(bytes) => save(&name, "image/png", &Uint8Array::new(&bytes).to_vec()),
                        Err(_) => {
                            dispatch.emit(Action::Work(WorkEvent::Refusal(Some(refusal.into()))))
                        }
                    }
                });
            };
            self.add(
                &format!("PNG {scale}×"),
                &format!("{width} × {height}"),
                Rc::new(png),
            );
        }
        self.add(
            "TikZ",
            "",
            Rc::new(move || save_tex(&figure.2, &figure.0.tikz())),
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
            let source = formula::formulas_latex::<Rc<Scene>>(&[Block::Table(table)]);
            menu.latex("Matrix of degrees", "sort-degrees", source);
        }
    })
}

pub(super) fn stage(store: &Store) -> Html {
    menu(store, |menu, store| {
        let Some(answer) = &store.answer else { return };
        let (view, scene) = (answer.view, answer.figure());
        if answer.views.contains(&View::Table) {
            menu.heading = Some("This find".into());
            for (label, detail, export) in [
                ("Rows as CSV", ".csv", Export::Csv),
                ("SPARQL", ".rq", Export::Sparql),
            ] {
                let dispatch = store.dispatch.clone();
                menu.add(
                    label,
                    detail,
                    Rc::new(move || dispatch.emit(Action::Export(Some(export)))),
                );
            }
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
            menu.latex(
                "This clause",
                &format!("clause-{}", snapshot.step),
                Some(latex::clause(&snapshot.constraints)),
            );
            let dispatch = store.dispatch.clone();
            menu.add(
                "All steps",
                ".tex",
                Rc::new(move || dispatch.emit(Action::Pick(Pick::Transcript(true)))),
            );
        }
        menu.latex(
            "Matrix",
            "avm",
            scene.and_then(|scene| latex::matrix(scene)),
        );
        menu.latex(
            "Formulas and tables",
            &format!("{}-text", view.name()),
            formula::formulas_latex(&answer.blocks),
        );
        menu.latex(
            "Answer",
            "answer",
            (!store.quiz.hides_answer).then(|| formula::answer_latex(&answer.verdict)),
        );
    })
}

/// Downloads the file that was asked of the worker, or says why there is none.
#[hook]
pub(super) fn use_file(store: &Store) {
    let store = store.clone();
    let due = store.question.export.filter(|_| !store.is_waiting());
    use_effect_with(due, move |&due| {
        let Some(export) = due else { return };
        match (store.file.as_deref(), export) {
            // Without the mark, Excel would not read it as UTF-8.
            (Some(Ok(csv)), Export::Csv) => {
                save("rows.csv", "text/csv", format!("\u{FEFF}{csv}").as_bytes())
            }
            (Some(Ok(query)), Export::Sparql) => {
                save("find.rq", "application/sparql-query", query.as_bytes())
            }
            (refusal, _) => {
                let refusal = refusal.and_then(|it| it.clone().err());
                store
                    .dispatch
                    .emit(Action::Work(WorkEvent::Refusal(refusal)));
            }
        }
        store.dispatch.emit(Action::Export(None));
    });
}

/// The page holds one step of a trace. This downloads them all, once the worker has sent them.
#[hook]
pub(super) fn use_transcript(store: &Store) {
    let store = store.clone();
    use_effect_with(
        store.question.focus.wants_transcript && !store.is_waiting(),
        move |&is_due| {
            if is_due {
                if let Some(steps) = store
                    .snapshot()
                    .and_then(|snapshot| snapshot.transcript.as_ref())
                {
                    save_tex("trace", &latex::trace(steps));
                }
                store.dispatch.emit(Action::Pick(Pick::Transcript(false)));
            }
        },
    );
}
