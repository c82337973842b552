//! What presses, drags and taps on the lattice mean, for mouse, pen and touch alike. Panning and
//! zooming are the figure's own.

use fuzzy_osf_document::view::Act;
use fuzzy_osf_figure::{Point, Rect};

use super::{Command, Edge, Loose, Way};
use crate::protocol::Picture;
use crate::state::{Camera, State, Viewport};

/// Two taps within so many milliseconds are a double tap.
const DOUBLE_TAP: f64 = 450.0;

/// A pointer event.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pointer {
    pub(crate) id: i32,
    /// Where it is in the viewport.
    pub(crate) pixel: Point,
    pub(crate) viewport: Viewport,
    /// The pixels that this kind of pointer may slip during a tap.
    pub(crate) slack: f32,
    pub(crate) time: f64,
    /// Shift, Control or Command is held.
    pub(crate) extends: bool,
}

impl Pointer {
    /// Where it is in the scene.
    fn at(self) -> Point {
        self.viewport.point_at(self.pixel)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Target {
    Nothing,
    Sort(String),
    Handle(Loose),
    Edge(Edge),
    Degree(Edge),
}

#[derive(Clone, Debug)]
pub(crate) struct Drag {
    pub(crate) target: Target,
    pub(crate) start: Pointer,
    /// None until the pointer has moved further than a tap does.
    pub(crate) now: Option<Point>,
    /// Where the sorts stood at the start.
    places: Vec<(String, (i32, i32))>,
}

impl Drag {
    /// The box that is being drawn around sorts.
    pub(crate) fn marquee(&self) -> Option<Rect> {
        self.now
            .filter(|_| self.target == Target::Nothing && self.start.extends)
            .map(|now| Rect::spanning(&[self.start.at(), now]))
    }
}

impl State {
    /// Whether a drag from a target edits or selects, and so does not pan.
    pub(crate) fn holds_drag(&self, target: &Target, extends: bool) -> bool {
        match target {
            Target::Sort(_) => !self.is_outline(),
            Target::Handle(_) => true,
            Target::Nothing => extends,
            Target::Edge(_) | Target::Degree(_) => false,
        }
    }

    fn sort_at(&self, pointer: Pointer) -> Option<String> {
        self.sort_marks()
            .find(|mark| mark.extent.grown(pointer.slack).contains(pointer.at()))
            .map(|mark| mark.nodes[0].clone())
    }

    pub(super) fn press(&mut self, pointer: Pointer, target: Target) {
        // A second finger turns the drag into a pinch.
        if self.canvas.drag.take().is_some_and(|drag| drag.start.id != pointer.id) {
            self.canvas.loose = None;
            return self.question.moved.clear();
        }
        self.steady(pointer.viewport);
        let places = self.places(Point::default());
        self.canvas.drag = Some(Drag { target, start: pointer, now: None, places });
    }

    pub(super) fn pull(&mut self, pointer: Pointer) {
        let Some(mut drag) = self.canvas.drag.clone() else { return };
        if drag.now.is_none() && (pointer.pixel - drag.start.pixel).length() < pointer.slack {
            return;
        }
        drag.now = Some(pointer.at());
        let shift = pointer.at() - drag.start.at();
        match &drag.target {
            target if !self.holds_drag(target, drag.start.extends) => {}
            Target::Sort(sort) => {
                if !self.selected().contains(sort) {
                    self.select(vec![sort.clone()], None);
                }
                self.question.layout.keeps_places = true;
                let (dx, dy) = super::whole(shift);
                let moved = |(sort, (x, y)): (String, (i32, i32))| {
                    if self.selected().contains(&sort) {
                        (sort, (x + dx, y + dy))
                    } else {
                        (sort, (x, y))
                    }
                };
                self.question.moved = drag.places.iter().cloned().map(moved).collect();
            }
            Target::Handle(loose) => {
                self.question.lens.probe =
                    self.sort_at(pointer).and_then(|sort| loose.probe(&sort));
                (self.canvas.loose, self.canvas.complaint) = (Some(loose.clone()), None);
            }
            _ => {}
        }
        self.canvas.drag = Some(drag);
    }

    pub(super) fn release(&mut self, pointer: Pointer) {
        let Some(drag) = self.canvas.drag.take() else { return };
        if drag.now.is_none() {
            return self.tap(pointer, drag.target);
        }
        match (drag.marquee(), drag.target, self.sort_at(pointer)) {
            (Some(area), ..) => {
                let inside = self.sort_marks().filter(|mark| area.overlaps(mark.extent));
                self.select(inside.map(|mark| mark.nodes[0].clone()).collect(), None);
            }
            (_, Target::Sort(_), _) if !self.is_outline() => {
                self.act(Act::Move, self.question.moved.clone())
            }
            (_, Target::Handle(_), Some(sort)) => self.attach(&sort),
            (_, Target::Handle(loose), None) => {
                let is_new = loose.instead_of.is_none()
                    && loose.way != Way::Aside
                    && pointer.viewport.area().contains(pointer.at());
                (self.canvas.loose, self.question.lens.probe) = (None, None);
                if is_new {
                    self.name_sort_at(pointer.at(), Some(loose));
                }
            }
            _ => {}
        }
    }

    fn tap(&mut self, pointer: Pointer, target: Target) {
        let is_near = |last: &Pointer| {
            pointer.time - last.time < DOUBLE_TAP
                && (pointer.pixel - last.pixel).length() < 3.0 * pointer.slack
        };
        let is_double = self.canvas.last_tap.replace(pointer).is_some_and(|last| is_near(&last))
            && !pointer.extends
            && !self.canvas.is_gathering;
        match target {
            Target::Nothing if is_double => self.name_sort_at(pointer.at(), None),
            Target::Sort(_) if is_double => self.command(Command::Rename),
            Target::Edge(edge) if is_double => self.choose(Target::Degree(edge), false),
            target => self.choose(target, pointer.extends),
        }
        self.canvas.last_tap.take_if(|_| is_double);
    }

    /// Keeps the picture from moving under the pointer.
    fn steady(&mut self, viewport: Viewport) {
        let is_chosen = matches!(self.cameras[Picture::Sorts as usize], Camera::Fixed(_));
        let is_whole = viewport.area().holds(self.lattice.bounds) && !is_chosen;
        self.look(
            Picture::Sorts,
            if is_whole { Camera::Steady(viewport) } else { Camera::Fixed(viewport) },
        );
    }
}
