//! What each command of the lattice editor does.

use fuzzy_osf_document::view::{Lattice, Operation};
use fuzzy_osf_figure::{LEVEL_HEIGHT, Point};

use super::{edges, naming, pointer, queue, selection};
use crate::protocol::Picture;
use crate::state::{Camera, Command, Direction, Edge, FocusTarget, PendingEdge, State};

pub(super) fn apply(state: &mut State, command: Command) {
    let only = state.only_selected();
    let is_added = state.canvas.is_edge_added();
    let (canvas, lattice_focus) = (&mut state.canvas, &mut state.question.lattice_focus);
    match command {
        Command::Down(pointer, target) => pointer::press(state, pointer, target),
        Command::Move(pointer) => pointer::drag_to(state, pointer),
        Command::Up(pointer) => pointer::release(state, pointer),
        Command::Choose(target, extends) => selection::choose(state, target, extends),
        Command::SelectAll => state.select(
            state
                .sort_marks()
                .map(|mark| mark.nodes[0].clone())
                .collect(),
            None,
        ),
        Command::ToggleSelectingMore => canvas.is_selecting_more ^= true,
        Command::Visit(sort) => {
            lattice_focus.dragged_edge = canvas
                .pending_edge
                .as_ref()
                .and_then(|pending| pending.dragged_edge(&sort))
        }
        Command::Abandon if canvas.drag.is_none() => {}
        Command::Abandon | Command::Cancel => selection::cancel(state),
        Command::NewSort => naming::name_new_sort(
            state,
            state
                .viewport(Picture::Sorts, &state.lattice)
                .area()
                .centre(),
            None,
        ),
        Command::NewNeighbour(direction) => {
            if let Some((at, anchor)) = only.and_then(|sort| Some((state.place(&sort)?, sort))) {
                let at = at
                    + Point {
                        x: 0.0,
                        y: if direction == Direction::Up {
                            -LEVEL_HEIGHT
                        } else {
                            LEVEL_HEIGHT
                        },
                    };
                naming::name_new_sort(state, at, Some(PendingEdge::new(anchor, direction)));
            }
        }
        Command::Rename => naming::rename(state),
        Command::Name(name, is_entered) => naming::name(state, name, is_entered),
        Command::ClearComplaint => canvas.complaint = None,
        Command::Connect(direction) => edges::start_edge(
            state,
            only.map(|anchor| PendingEdge::new(anchor, direction)),
        ),
        Command::Reconnect(direction) => {
            edges::start_edge(state, state.canvas.detached_edge(direction))
        }
        Command::StartDraft(_) | Command::Draft(_) if is_added => {}
        Command::StartDraft(degree) => {
            (canvas.draft, state.focus_target) = (Some(degree), Some(FocusTarget::Degree))
        }
        Command::Draft(degree) => (canvas.draft, canvas.complaint) = (Some(degree), None),
        Command::Slide(degree) => queue::weigh(state, degree, true),
        Command::Slid => {
            canvas.is_sliding = false;
            canvas.draft.take_if(|_| canvas.queue.is_empty());
        }
        Command::Weigh => {
            if let Some(degree) = canvas.draft.clone().filter(|_| !canvas.is_sliding) {
                queue::weigh(state, degree, false);
            }
        }
        Command::Nudge(shift) if !lattice_focus.selected.is_empty() => {
            let mut places = canvas
                .queue
                .back()
                .map(|last| last.1.places.clone())
                .unwrap_or_default();
            for (_, (x, y)) in places
                .iter_mut()
                .filter(|place| lattice_focus.selected.contains(&place.0))
            {
                (*x, *y) = (*x + shift.x as i32, *y + shift.y as i32);
            }
            queue::enqueue(
                state,
                Operation::Move,
                if places.is_empty() {
                    state.places(shift)
                } else {
                    places
                },
            );
        }
        Command::Nudge(_) => {}
        Command::Delete => {
            let operation = match canvas.edge.clone() {
                Some(Edge {
                    ends,
                    is_similarity: true,
                }) => Operation::DeleteSimilarity { pair: ends },
                edge => Operation::Delete {
                    sorts: lattice_focus.selected.clone(),
                    edges: edge.map(|edge| edge.ends).into_iter().collect(),
                },
            };
            state.select(Vec::new(), None);
            state.focus_target = Some(FocusTarget::Sort(None));
            queue::enqueue(state, operation, Vec::new());
        }
        Command::Tidy => {
            state.set_camera(Picture::Sorts, Camera::Auto);
            queue::enqueue(state, Operation::Tidy, Vec::new());
        }
        Command::Complete => queue::enqueue(state, Operation::Complete, Vec::new()),
        Command::ShowPair => {
            if let Some(Lattice::No {
                pair: (left, right),
                ..
            }) = canvas.check.clone()
            {
                state.select(vec![left, right], None);
            }
        }
        Command::NextNeighbours => {
            lattice_focus.turns += 1;
            state.set_camera(Picture::Sorts, Camera::Auto);
        }
        Command::ShowBounds(are_shown) => {
            state.question.layout.shows_bounds = Some(are_shown);
            state.set_camera(Picture::Sorts, Camera::Auto);
        }
        Command::ToggleCutting => {
            (canvas.is_cutting, lattice_focus.cut) = (!canvas.is_cutting, None)
        }
        Command::Cut(cut) => lattice_focus.cut = cut,
        Command::ToggleMatrix => lattice_focus.matrix ^= true,
        Command::ToggleSimilarity => {
            state.question.without_similarity ^= true;
            state.question.cursor = None;
        }
        Command::RevealBest => {
            canvas.awaits_matches = state
                .answered
                .as_ref()
                .is_none_or(|it| it.lattice_focus.search != lattice_focus.search);
            if let Some(best) = canvas
                .sorts
                .matches
                .first()
                .cloned()
                .filter(|_| !canvas.awaits_matches)
            {
                apply(state, Command::Reveal(best));
            }
        }
        Command::Search(query) => {
            canvas.awaits_matches = false;
            if std::mem::replace(&mut canvas.is_searching, query.is_some()) != query.is_some() {
                state.focus_target = Some(if query.is_some() {
                    FocusTarget::Search
                } else {
                    FocusTarget::Sort(None)
                });
            }
            lattice_focus.search = query.unwrap_or_default();
        }
        Command::Reveal(sort) => {
            (
                canvas.is_searching,
                lattice_focus.search,
                lattice_focus.matrix,
            ) = (false, String::new(), false);
            state.focus_target = Some(FocusTarget::Sort(Some(sort.clone())));
            state.set_camera(Picture::Sorts, Camera::Auto);
            state.select(vec![sort], None);
        }
    }
}
