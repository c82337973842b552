//! Opening a document, and what is reported about it.

use std::rc::Rc;

use crate::protocol::{Layout, Question};
use crate::state::State;
use crate::state::work::{Import, ImportEvent, Opening, Work, WorkEvent};

pub(super) fn apply(state: &mut State, event: WorkEvent) {
    match event {
        WorkEvent::Open(opening) => open(state, opening),
        WorkEvent::Loading(is_loading) => state.work.is_loading = is_loading,
        WorkEvent::Loaded(opening) if state.work.is_loading => open(state, opening),
        WorkEvent::Loaded(_) => {}
        WorkEvent::Saving(saving, unsaved) => {
            (state.work.saving, state.work.unsaved) = (saving, unsaved);
        }
        WorkEvent::Refusal(refusal) => state.work.refusal = refusal,
        WorkEvent::Import(event) => import(&mut state.work.import, event),
        WorkEvent::Restored(report, mut solved) => {
            solved.retain(|source| !state.solved.contains(source));
            state.question.revealed.extend(solved.iter().cloned());
            Rc::make_mut(&mut state.solved).extend(solved);
            (state.work.restored, state.work.refusal) = (Some(report), None);
        }
        WorkEvent::Expires => state.work.expires = true,
        WorkEvent::DismissNotices => {
            let work = &mut state.work;
            (work.import_report, work.copy, work.restored) = (None, None, None);
        }
    }
}

fn import(import: &mut Option<Import>, event: ImportEvent) {
    match (event, import) {
        (ImportEvent::Cancel, import) => *import = None,
        (ImportEvent::Progress(percent), import) => {
            import.get_or_insert_default().progress = Some(percent)
        }
        (ImportEvent::Show(preview), Some(import)) => {
            (import.preview, import.progress) = (Some(preview), None)
        }
        (ImportEvent::Choose(choice), Some(import)) => {
            // The arrow keys choose each option on the way to the one that is meant.
            import.chosen.pop_if(|last| last[0] == choice[0]);
            import.chosen.push(choice);
        }
        (_, None) => {}
    }
}

/// Everything starts afresh, except the window, the progress, and the lattice, which the worker
/// sends only when it changes.
fn open(state: &mut State, opening: Rc<Opening>) {
    let forms = Vec::from_iter(opening.focus.view.zip(opening.form));
    let question = Question {
        layout: Layout {
            rooms: state.question.layout.rooms,
            forms,
            ..Layout::default()
        },
        revealed: state.solved.to_vec(),
        version: state.question.version + 1,
        query: opening.query,
        focus: opening.focus.clone(),
        without_similarity: opening.without_similarity,
        ..Question::default()
    };
    let (fresh, opened) = (State::new(opening.text.clone()), state.work.opened + 1);
    let (import_report, copy) = (opening.import_report.clone(), opening.copy.clone());
    let mut panes = state.panes.for_opening(opening.is_lesson);
    panes.is_writing = opening.is_writing;
    let work = Work {
        opening,
        opened,
        import_report,
        copy,
        is_loading: false,
        refusal: None,
        restored: None,
        import: None,
        ..state.work.clone()
    };
    let (lattice, solved) = (state.lattice.clone(), state.solved.clone());
    let drafts = std::mem::take(&mut state.drafts);
    *state = State {
        question,
        work,
        panes,
        lattice,
        solved,
        drafts,
        ..fresh
    };
}
