//! What presses, drags and taps on the lattice mean, for mouse, pen and touch alike.

use fuzzy_osf_document::view::Act;
use fuzzy_osf_figure::{Point, Rect};

use super::{Camera, Command, Edge, Loose, Naming, Way};
use crate::state::State;

/// Two taps within so many milliseconds are a double tap.
const DOUBLE_TAP: f64 = 450.0;

/// A pointer event, in the scene's coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pointer {
    pub(crate) id: i32,
    pub(crate) at: Point,
    /// All that is visible.
    pub(crate) view: Rect,
    /// How far this kind of pointer may slip during a tap.
    pub(crate) slack: f32,
    pub(crate) time: f64,
    /// Shift, Control or Command is held.
    pub(crate) extends: bool,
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
    /// The other finger of a pinch.
    second: Option<Pointer>,
    /// Where the sorts stood at the start.
    places: Vec<(String, (i32, i32))>,
}

impl Drag {
    /// The box that is being drawn around sorts.
    pub(crate) fn marquee(&self) -> Option<Rect> {
        self.now
            .filter(|_| self.target == Target::Nothing && self.start.extends)
            .map(|now| Rect::spanning(&[self.start.at, now]))
    }
}

impl State {
    fn sort_at(&self, pointer: Pointer) -> Option<String> {
        self.sort_marks()
            .find(|mark| mark.extent.grown(pointer.slack).contains(pointer.at))
            .map(|mark| mark.nodes[0].clone())
    }

    pub(super) fn press(&mut self, pointer: Pointer, target: Target) {
        let places = self.places(Point::default());
        let canvas = &mut self.canvas;
        if let Some(drag) = canvas.drag.as_mut().filter(|drag| drag.start.id != pointer.id) {
            (drag.target, drag.second, drag.now, canvas.loose) =
                (Target::Nothing, Some(pointer), Some(pointer.at), None);
            return self.question.moved.clear();
        }
        canvas.drag = Some(Drag { target, start: pointer, now: None, second: None, places });
    }

    pub(super) fn pull(&mut self, pointer: Pointer) {
        let Some(mut drag) = self.canvas.drag.clone() else { return };
        if let Some(second) = drag.second {
            let (moving, resting) = if pointer.id == second.id {
                (second.at, drag.start.at)
            } else {
                (drag.start.at, second.at)
            };
            let factor =
                (pointer.at - resting).length().max(1.0) / (moving - resting).length().max(1.0);
            self.canvas.camera = Camera::zoomed(pointer.view, resting, factor);
            return;
        }
        let shift = pointer.at - drag.start.at;
        if drag.now.is_none() && shift.length() < pointer.slack {
            return;
        }
        if drag.now.replace(pointer.at).is_none() {
            self.steady(pointer);
        }
        match &drag.target {
            Target::Sort(sort) => {
                if !self.selected().contains(sort) {
                    self.select(vec![sort.clone()], None);
                }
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
            _ if drag.marquee().is_some() => {}
            _ => self.canvas.camera = Camera::shifted(pointer.view, shift * -1.0),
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
            (_, Target::Sort(_), _) => self.act(Act::Move, self.question.moved.clone()),
            (_, Target::Handle(_), Some(sort)) => self.attach(&sort),
            (_, Target::Handle(loose), None) => {
                let is_new = loose.instead_of.is_none()
                    && loose.way != Way::Aside
                    && pointer.view.contains(pointer.at);
                (self.canvas.loose, self.question.lens.probe) = (None, None);
                self.canvas.naming =
                    is_new.then_some(Naming { at: pointer.at, sort: None, edge: Some(loose) });
            }
            _ => {}
        }
    }

    fn tap(&mut self, pointer: Pointer, target: Target) {
        let is_near = |last: &Pointer| {
            pointer.time - last.time < DOUBLE_TAP
                && (pointer.at - last.at).length() < 3.0 * pointer.slack
        };
        let is_double = self.canvas.last_tap.replace(pointer).is_some_and(|last| is_near(&last))
            && !pointer.extends
            && !self.canvas.is_gathering;
        match target {
            Target::Nothing if is_double => {
                self.steady(pointer);
                self.canvas.naming = Some(Naming { at: pointer.at, sort: None, edge: None });
            }
            Target::Sort(_) if is_double => self.command(Command::Rename),
            Target::Edge(edge) if is_double => self.choose(Target::Degree(edge), false),
            target => self.choose(target, pointer.extends),
        }
        self.canvas.last_tap.take_if(|_| is_double);
    }

    fn steady(&mut self, pointer: Pointer) {
        self.canvas.camera = match self.canvas.camera {
            Camera::Fit | Camera::Steady(_) => Camera::Steady(pointer.view),
            Camera::Fixed(_) | Camera::On(_) => Camera::Fixed(pointer.view),
        };
    }
}
