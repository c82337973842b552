//! The lattice editor's state and its commands.

mod edges;
mod naming;
mod pointer;
mod queue;
mod selection;

use std::collections::VecDeque;
use std::rc::Rc;

use fuzzy_osf_document::Degree;
use fuzzy_osf_document::view::{Act, Gesture, Lattice};
use fuzzy_osf_figure::{Form, Mark, Point, Role};

pub(crate) use self::edges::{Edge, Loose, Way};
pub(crate) use self::pointer::{Drag, Pointer, Target};
use super::{Camera, State, Wanted};
use crate::protocol::{Change, Picture, Sorts};

/// A name that is being typed in place.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Naming {
    pub(crate) at: Point,
    /// The sort that is renamed; none for a new one.
    pub(crate) sort: Option<String>,
    pub(crate) edge: Option<Loose>,
    /// What the field starts with.
    pub(crate) text: String,
}

#[derive(Clone, Default)]
pub(crate) struct Canvas {
    pub(crate) sorts: Rc<Sorts>,
    pub(crate) check: Option<Lattice>,
    pub(crate) edge: Option<Edge>,
    /// The selected edge's degree as it is being typed or slid.
    pub(crate) draft: Option<String>,
    /// Each tap adds to the selection.
    pub(crate) is_gathering: bool,
    pub(crate) is_searching: bool,
    /// Whether the slider that hides weak degrees is on show.
    pub(crate) is_cutting: bool,
    pub(super) awaits_matches: bool,
    pub(crate) loose: Option<Loose>,
    pub(crate) naming: Option<Naming>,
    pub(crate) drag: Option<Drag>,
    /// The name that Enter has sent off, to be typed again if it is refused.
    sent: Option<Naming>,
    /// From a gesture until the picture shows it.
    pub(super) is_settling: bool,
    /// Why the last gesture did nothing.
    pub(crate) complaint: Option<String>,
    /// The changes that the editor is to make, and their step in its history.
    pub(crate) edit: Option<(Vec<Change>, u32)>,
    last_tap: Option<Pointer>,
    /// Each gesture with its step in the history.
    queue: VecDeque<(u32, Gesture)>,
    step: u32,
    is_sliding: bool,
}

#[derive(Clone)]
pub(crate) enum Command {
    Down(Pointer, Target),
    Move(Pointer),
    Up(Pointer),
    /// A click or its key. The flag extends the selection.
    Choose(Target, bool),
    SelectAll,
    ToggleGathering,
    /// The focus has reached a sort.
    Visit(String),
    Cancel,
    NewSort,
    /// A new sort above or below the selected one.
    NewNeighbour(Way),
    Rename,
    /// A name, and whether Enter has ended it.
    Name(String, bool),
    /// Something was typed into the name that was refused.
    Mending,
    Connect(Way),
    /// Loosens the upper or the lower end of the selected edge.
    Reconnect(Way),
    /// The first character of a degree, typed on an edge.
    StartDraft(String),
    Draft(String),
    Slide(String),
    Slid,
    Weigh,
    Nudge(Point),
    Delete,
    Tidy,
    Complete,
    ShowPair,
    NextNeighbours,
    ShowBounds(bool),
    ToggleCutting,
    Cut(Option<Degree>),
    ToggleMatrix,
    ToggleSimilarity,
    Search(Option<String>),
    Reveal(String),
    /// The first match of what has been typed, as soon as that is known.
    RevealBest,
}

/// From a sort to a new one above it.
const STOREY: f32 = 58.0;

impl State {
    pub(crate) fn selected(&self) -> &[String] {
        &self.question.lens.selected
    }

    pub(crate) fn place(&self, sort: &str) -> Option<Point> {
        Some(self.lattice.node(sort)?.origin)
    }

    /// In an outline, sorts have no places of their own.
    pub(crate) fn is_outline(&self) -> bool {
        self.lattice.form == Some(Form::Rows)
    }

    /// The drawn sorts without top and bottom, which are not the user's to change.
    pub(crate) fn sort_marks(&self) -> impl Iterator<Item = &Mark> {
        self.lattice.marks.iter().filter(|mark| {
            mark.role == Role::Node && !matches!(mark.nodes[0].as_str(), "top" | "bot")
        })
    }

    /// Where every drawn sort stands, with the selected ones shifted.
    fn places(&self, shift: Point) -> Vec<(String, (i32, i32))> {
        let place = |mark: &Mark| {
            (
                mark.nodes[0].clone(),
                whole(mark.origin + shift * f32::from(self.selected().contains(&mark.nodes[0]))),
            )
        };
        self.sort_marks().filter(|_| !self.is_outline()).map(place).collect()
    }

    pub(super) fn command(&mut self, command: Command) {
        let only = self.selected().first().filter(|_| self.selected().len() == 1).cloned();
        let is_added = self.is_edge_added();
        let (canvas, lens) = (&mut self.canvas, &mut self.question.lens);
        match command {
            Command::Down(pointer, target) => self.press(pointer, target),
            Command::Move(pointer) => self.pull(pointer),
            Command::Up(pointer) => self.release(pointer),
            Command::Choose(target, extends) => self.choose(target, extends),
            Command::SelectAll => {
                self.select(self.sort_marks().map(|mark| mark.nodes[0].clone()).collect(), None)
            }
            Command::ToggleGathering => canvas.is_gathering ^= true,
            Command::Visit(sort) => {
                lens.probe = canvas.loose.as_ref().and_then(|loose| loose.probe(&sort))
            }
            Command::Cancel => self.cancel(),
            Command::NewSort => self
                .name_new_sort(self.viewport(Picture::Sorts, &self.lattice).area().centre(), None),
            Command::NewNeighbour(way) => {
                if let Some((at, anchor)) = only.and_then(|sort| Some((self.place(&sort)?, sort))) {
                    let at =
                        at + Point { x: 0.0, y: if way == Way::Up { -STOREY } else { STOREY } };
                    self.name_new_sort(at, Some(Loose::new(anchor, way)));
                }
            }
            Command::Rename => {
                if let Some(mark) = only.as_ref().and_then(|sort| self.lattice.node(sort)) {
                    self.start_naming(Naming {
                        at: mark.origin,
                        text: mark.name.clone(),
                        sort: only,
                        edge: None,
                    });
                }
            }
            Command::Name(name, is_entered) => self.name(name, is_entered),
            Command::Mending => canvas.complaint = None,
            Command::Connect(way) => self.loosen(only.map(|anchor| Loose::new(anchor, way))),
            Command::Reconnect(way) => self.loosen(self.loose_end(way)),
            Command::StartDraft(_) | Command::Draft(_) if is_added => {}
            Command::StartDraft(degree) => {
                (canvas.draft, self.wanted) = (Some(degree), Some(Wanted::Degree))
            }
            Command::Draft(degree) => (canvas.draft, canvas.complaint) = (Some(degree), None),
            Command::Slide(degree) => self.weigh(degree, true),
            Command::Slid => {
                canvas.is_sliding = false;
                canvas.draft.take_if(|_| canvas.queue.is_empty());
            }
            Command::Weigh => {
                if let Some(degree) = canvas.draft.clone().filter(|_| !canvas.is_sliding) {
                    self.weigh(degree, false);
                }
            }
            Command::Nudge(shift) if !lens.selected.is_empty() => {
                let mut places =
                    canvas.queue.back().map(|last| last.1.places.clone()).unwrap_or_default();
                for (_, (x, y)) in
                    places.iter_mut().filter(|place| lens.selected.contains(&place.0))
                {
                    (*x, *y) = (*x + shift.x as i32, *y + shift.y as i32);
                }
                self.act(Act::Move, if places.is_empty() { self.places(shift) } else { places });
            }
            Command::Nudge(_) => {}
            Command::Delete => {
                let act = match canvas.edge.clone() {
                    Some(Edge { ends, is_similarity: true }) => {
                        Act::DeleteSimilarity { pair: ends }
                    }
                    edge => Act::Delete {
                        sorts: lens.selected.clone(),
                        edges: edge.map(|edge| edge.ends).into_iter().collect(),
                    },
                };
                self.select(Vec::new(), None);
                self.wanted = Some(Wanted::Sort(None));
                self.act(act, Vec::new());
            }
            Command::Tidy => {
                self.look(Picture::Sorts, Camera::Auto);
                self.act(Act::Tidy, Vec::new());
            }
            Command::Complete => self.act(Act::Complete, Vec::new()),
            Command::ShowPair => {
                if let Some(Lattice::No { pair: (left, right), .. }) = canvas.check.clone() {
                    self.select(vec![left, right], None);
                }
            }
            Command::NextNeighbours => {
                lens.turns += 1;
                self.look(Picture::Sorts, Camera::Auto);
            }
            Command::ShowBounds(are_shown) => {
                self.question.layout.shows_bounds = Some(are_shown);
                self.look(Picture::Sorts, Camera::Auto);
            }
            Command::ToggleCutting => (canvas.is_cutting, lens.cut) = (!canvas.is_cutting, None),
            Command::Cut(cut) => lens.cut = cut,
            Command::ToggleMatrix => lens.matrix ^= true,
            Command::ToggleSimilarity => {
                self.question.without_similarity ^= true;
                self.question.cursor = None;
            }
            Command::RevealBest => {
                canvas.awaits_matches =
                    self.answered.as_ref().is_none_or(|it| it.lens.search != lens.search);
                if let Some(best) =
                    canvas.sorts.matches.first().cloned().filter(|_| !canvas.awaits_matches)
                {
                    self.command(Command::Reveal(best));
                }
            }
            Command::Search(query) => {
                canvas.awaits_matches = false;
                if std::mem::replace(&mut canvas.is_searching, query.is_some()) != query.is_some() {
                    self.wanted =
                        Some(if query.is_some() { Wanted::Search } else { Wanted::Sort(None) });
                }
                lens.search = query.unwrap_or_default();
            }
            Command::Reveal(sort) => {
                (canvas.is_searching, lens.search, lens.matrix) = (false, String::new(), false);
                self.wanted = Some(Wanted::Sort(Some(sort.clone())));
                self.look(Picture::Sorts, Camera::Auto);
                self.select(vec![sort], None);
            }
        }
    }
}

fn whole(at: Point) -> (i32, i32) {
    (at.x.round() as i32, at.y.round() as i32)
}
