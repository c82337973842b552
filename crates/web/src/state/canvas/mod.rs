//! The lattice editor's state and its commands.

mod camera;
mod edges;
mod naming;
mod pointer;
mod queue;
mod selection;

use std::collections::VecDeque;
use std::rc::Rc;

use fuzzy_osf_document::Degree;
use fuzzy_osf_document::view::{Act, Gesture, Lattice};
use fuzzy_osf_figure::{Mark, Point, Role};

pub(crate) use self::camera::Camera;
pub(crate) use self::edges::{Edge, Loose, Way};
pub(crate) use self::pointer::{Drag, Pointer, Target};
use super::State;
use crate::protocol::{Change, Sorts};

/// A name that is being typed in place.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Naming {
    pub(crate) at: Point,
    /// The sort that is renamed; none for a new one.
    pub(crate) sort: Option<String>,
    pub(crate) edge: Option<Loose>,
}

/// What is to get the keyboard's focus next.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Wanted {
    Mark(Vec<String>),
    Edge(Edge),
    Degree,
    Search,
}

#[derive(Clone, Default)]
pub(crate) struct Canvas {
    pub(crate) sorts: Rc<Sorts>,
    pub(crate) check: Option<Lattice>,
    pub(crate) camera: Camera,
    pub(crate) edge: Option<Edge>,
    /// The selected edge's degree as it is being typed or slid.
    pub(crate) draft: Option<String>,
    /// Each tap adds to the selection.
    pub(crate) is_gathering: bool,
    pub(crate) is_searching: bool,
    pub(super) awaits_matches: bool,
    pub(crate) loose: Option<Loose>,
    pub(crate) naming: Option<Naming>,
    pub(crate) drag: Option<Drag>,
    pub(crate) wanted: Option<Wanted>,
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
    Focused,
    Cancel,
    NewSort,
    /// A new sort above or below the selected one.
    NewNeighbour(Way),
    Rename,
    Name(String),
    Connect(Way),
    /// Loosens the upper or the lower end of the selected edge.
    Reconnect(Way),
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
    Look(Camera),
    Cut(Option<Degree>),
    ToggleMatrix,
    ToggleSimilarity,
    Search(Option<String>),
    Reveal(String),
    /// The first match of what has been typed, as soon as that is known.
    RevealBest,
}

/// From a sort to a new one above it.
const STOREY: f32 = 92.0;

impl State {
    pub(crate) fn selected(&self) -> &[String] {
        &self.question.lens.selected
    }

    /// The node of a sort.
    pub(crate) fn lattice_mark(&self, nodes: &[String]) -> Option<&Mark> {
        self.lattice.marks.iter().find(|mark| mark.role == Role::Node && mark.nodes == nodes)
    }

    pub(crate) fn place(&self, sort: &str) -> Option<Point> {
        Some(self.lattice_mark(&[sort.into()])?.origin)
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
        self.sort_marks().map(place).collect()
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
            Command::Focused => canvas.wanted = None,
            Command::Cancel => self.cancel(),
            Command::NewSort => self.name_new_sort(self.lattice.bounds.centre(), None),
            Command::NewNeighbour(way) => {
                if let Some((at, anchor)) = only.and_then(|sort| Some((self.place(&sort)?, sort))) {
                    let at =
                        at + Point { x: 0.0, y: if way == Way::Up { -STOREY } else { STOREY } };
                    self.name_new_sort(at, Some(Loose::new(anchor, way)));
                }
            }
            Command::Rename => {
                self.canvas.naming = only.and_then(|sort| {
                    Some(Naming { at: self.place(&sort)?, sort: Some(sort), edge: None })
                })
            }
            Command::Name(name) => self.name(name),
            Command::Connect(way) => self.loosen(only.map(|anchor| Loose::new(anchor, way))),
            Command::Reconnect(way) => self.loosen(self.loose_end(way)),
            Command::Draft(_) if is_added => {}
            Command::Draft(degree) => {
                (canvas.draft, canvas.wanted) = (Some(degree), Some(Wanted::Degree))
            }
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
                self.canvas.wanted = Some(Wanted::Mark(Vec::new()));
                self.act(act, Vec::new());
            }
            Command::Tidy => {
                canvas.camera = Camera::Fit;
                self.act(Act::Tidy, Vec::new());
            }
            Command::Complete => self.act(Act::Complete, Vec::new()),
            Command::ShowPair => {
                if let Some(Lattice::No { pair: (left, right), .. }) = canvas.check.clone() {
                    self.select(vec![left, right], None);
                }
            }
            Command::NextNeighbours => (lens.turns, canvas.camera) = (lens.turns + 1, Camera::Fit),
            Command::Look(camera) => canvas.camera = camera,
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
                canvas.wanted =
                    Some(if query.is_some() { Wanted::Search } else { Wanted::Mark(Vec::new()) });
                (canvas.is_searching, lens.search) = (query.is_some(), query.unwrap_or_default());
            }
            Command::Reveal(sort) => {
                (canvas.is_searching, lens.search, lens.matrix) = (false, String::new(), false);
                (canvas.camera, canvas.wanted) =
                    (Camera::On(sort.clone()), Some(Wanted::Mark(vec![sort.clone()])));
                self.select(vec![sort], None);
            }
        }
    }
}

fn whole(at: Point) -> (i32, i32) {
    (at.x.round() as i32, at.y.round() as i32)
}
