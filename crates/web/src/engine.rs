//! The page's end of the worker: one question at a time, and a new worker when a run goes wrong.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use fuzzy_osf_document::limits;
use fuzzy_osf_document::view::Verdict;
use fuzzy_osf_web::program;
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use js_sys::Date;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use crate::bridge;
use crate::protocol::{Message, Question, Reply, Request, Update};
use crate::recent::Recent;
use crate::state::{Action, Failure};

/// The milliseconds that a run may take, and how many more for each megabyte of text.
const TIME_LIMIT: [u32; 2] = [10_000, 3_000];
/// The same for a run whose text has been edited since.
const TIME_LIMIT_WHEN_OUTDATED: [u32; 2] = [1_000, 3_000];
/// A reply that comes within so many milliseconds of its verdict can still make the same frame.
const SAME_FRAME: f64 = 5.0;

/// A text, and how it has come about.
pub(crate) type Source = (Rc<str>, Rc<Recent>);

/// Dropping it stops the worker, and with it any reply that is on its way.
struct Connection {
    worker: Worker,
    /// The version of the text that the worker has, and its length.
    version: Option<u32>,
    length: usize,
    _listeners: [EventListener; 2],
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

#[derive(Default)]
struct Runs {
    connection: Option<Connection>,
    /// Set while a run is under way.
    deadline: Option<Timeout>,
    /// The latest question, where it came during a run.
    waiting: Option<(Source, Question)>,
}

#[derive(Clone)]
pub(crate) struct Engine {
    runs: Rc<RefCell<Runs>>,
    /// When a verdict came that went ahead of its reply, until it is painted.
    unpainted: Rc<Cell<Option<f64>>>,
    /// A reply that waits for that.
    held: Rc<Cell<Option<Box<Reply>>>>,
    dispatch: Callback<Action>,
}

impl Engine {
    pub(crate) fn new(dispatch: Callback<Action>) -> Engine {
        Engine {
            runs: Rc::default(),
            unpainted: Rc::default(),
            held: Rc::default(),
            dispatch,
        }
    }

    /// Asks now, or when the current run has ended. Questions in between are never asked.
    pub(crate) fn ask(&self, (text, recent): Source, question: Question) {
        let mut runs = self.runs.borrow_mut();
        let running = runs
            .connection
            .as_ref()
            .and_then(|connection| connection.version);
        if runs.deadline.is_some() {
            let was_current = runs
                .waiting
                .as_ref()
                .is_none_or(|waiting| Some(waiting.1.version) == running);
            if was_current && Some(question.version) != running {
                runs.deadline = Some(self.deadline(TIME_LIMIT_WHEN_OUTDATED, &text));
            }
            runs.waiting = Some(((text, recent), question));
            return;
        }
        let Some(mut connection) = runs.connection.take().or_else(|| self.connect()) else {
            drop(runs);
            return self.dispatch.emit(Action::Failed(Failure::NoWorker));
        };
        runs.deadline = Some(self.deadline(TIME_LIMIT, &text));
        let known = connection.version.replace(question.version);
        let length = std::mem::replace(&mut connection.length, text.len());
        let text = (known != Some(question.version)).then(|| {
            let changes = known.and_then(|known| question.version.checked_sub(known));
            // The worker has kept nothing of a text that is past the limit.
            let changes = changes.filter(|_| length <= limits::DOCUMENT_BYTES);
            let edit = changes.and_then(|it| recent.since(it as usize, length, &text));
            edit.map_or(Update::Whole(text), Update::Edit)
        });
        // A message that is not delivered runs into the deadline.
        let _ = connection
            .worker
            .post_message(&program::encode(&Request { text, question }));
        runs.connection = Some(connection);
    }

    /// Stops the current run, and forgets what waits.
    pub(crate) fn cancel(&self) {
        self.runs.take();
    }

    fn deadline(&self, [base, per_megabyte]: [u32; 2], text: &str) -> Timeout {
        let engine = self.clone();
        Timeout::new(base + per_megabyte * (text.len() >> 20) as u32, move || {
            engine.abandon(Failure::TooSlow)
        })
    }

    fn connect(&self) -> Option<Connection> {
        let (worker, engine) = (bridge::spawn_worker().ok()?, self.clone());
        let replies = EventListener::new(&worker, "message", move |event| {
            let reply = match program::decode(event.unchecked_ref::<MessageEvent>().data()) {
                Message::Verdict(verdict) => return engine.paint_first(verdict),
                Message::Reply(reply) => reply,
                Message::Checked(check) => {
                    engine.release();
                    return engine.dispatch.emit(Action::Checked(check));
                }
            };
            engine.runs.borrow_mut().deadline = None;
            let waiting = engine.runs.borrow_mut().waiting.take();
            if let Some((text, question)) = waiting {
                engine.ask(text, question);
            }
            engine.deliver(reply);
        });
        let engine = self.clone();
        let crashes = EventListener::new_with_options(
            &worker,
            "error",
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                event.prevent_default();
                engine.abandon(Failure::Crashed);
            },
        );
        Some(Connection {
            worker,
            version: None,
            length: 0,
            _listeners: [replies, crashes],
        })
    }

    /// After a key, the answer's line is painted first, unless the pictures are right behind it.
    fn paint_first(&self, verdict: Verdict) {
        self.release();
        self.unpainted.set(Some(Date::now()));
        self.dispatch.emit(Action::EarlyVerdict(verdict.into()));
        let engine = self.clone();
        bridge::after_paint(Closure::once_into_js(move || {
            engine.unpainted.set(None);
            engine.release();
        }));
    }

    fn deliver(&self, reply: Box<Reply>) {
        self.release();
        self.held.set(Some(reply));
        let is_close = |since: f64| Date::now() - since <= SAME_FRAME;
        if self.unpainted.get().is_none_or(is_close) {
            self.release();
        }
    }

    fn release(&self) {
        self.held
            .take()
            .into_iter()
            .for_each(|reply| self.dispatch.emit(Action::Replied(reply)));
    }

    /// Gives the run up. A text that has been edited since gets a new worker at once.
    fn abandon(&self, failure: Failure) {
        let Runs {
            connection,
            waiting,
            ..
        } = self.runs.take();
        let failed = connection.and_then(|connection| connection.version);
        match waiting.filter(|waiting| Some(waiting.1.version) != failed) {
            Some((text, question)) => self.ask(text, question),
            None => self.dispatch.emit(Action::Failed(failure)),
        }
    }
}
