//! The choice among the ways to draw one picture.

use crate::geometry::Point;
use crate::room::{Form, Room};
use crate::scene::{MARGIN, Scene};

/// What is left of a plan's score for each arc that crosses a node or a label, or meanders.
const FLAWED: f32 = 0.7;

/// A scene, and what is wrong with it.
pub(super) struct Drawn {
    pub(super) scene: Scene,
    /// How often an arc crosses a node or another arc's label.
    pub(super) flaws: usize,
    /// The features whose arcs go a long way round.
    pub(super) meanders: usize,
}

impl From<Scene> for Drawn {
    fn from(scene: Scene) -> Drawn {
        Drawn {
            scene,
            flaws: 0,
            meanders: 0,
        }
    }
}

/// One way to draw a picture. Its size is cheap to tell, and its drawing may be dear.
pub(super) struct Plan<'a> {
    pub(super) form: Option<Form>,
    /// How good it looks where room is no object, up to 1.
    pub(super) merit: f32,
    /// Without the margin. The scene may turn out a little larger.
    pub(super) size: Point,
    pub(super) draw: Box<dyn FnOnce() -> Drawn + 'a>,
}

/// Every picture that is seen whole scores above every one that is not.
pub(super) fn score(size: Point, merit: f32, room: Room) -> f32 {
    let fit = room.fit(size);
    if fit >= 1.0 {
        return 1.0 + merit * fit.min(room.zoom) / room.zoom;
    }
    let [across, down] = [room.size.x / size.x, room.size.y / size.y].map(|share| share.min(1.0));
    if across >= 1.0 && size.y <= room.size.y + room.spare_height {
        return 1.0 + merit * down.sqrt() / room.zoom;
    }
    // It is easier to pan down than both ways.
    merit * across * across * down.sqrt().sqrt()
}

impl Plan<'_> {
    /// Its score if its drawing has no flaws and is no larger than planned.
    fn estimate(&self, room: Room) -> f32 {
        score(
            self.size
                + Point {
                    x: 2.0 * MARGIN,
                    y: 2.0 * MARGIN,
                },
            self.merit,
            room,
        )
    }

    pub(super) fn fits(&self, room: Room) -> bool {
        self.estimate(room) >= 1.0
    }

    pub(super) fn fits_across(&self, room: Room) -> bool {
        self.size.x + 2.0 * MARGIN <= room.size.x
    }
}

/// The position and the scene of the best plan. Plans are drawn only while they could still win.
pub(super) fn choose(plans: Vec<Plan>, room: Room) -> (usize, Scene) {
    let mut plans: Vec<(usize, Plan)> = plans.into_iter().enumerate().collect();
    tiny_sort::stable::sort_by(&mut plans, |a, b| {
        b.1.estimate(room).total_cmp(&a.1.estimate(room))
    });
    let mut best = (f32::MIN, 0, Scene::default());
    for (position, plan) in plans {
        // Flaws do not decide among pictures that are too large anyway.
        if plan.estimate(room) <= best.0 || !plan.fits(room) && best.0 > f32::MIN {
            break;
        }
        let Drawn {
            scene,
            flaws,
            meanders,
        } = (plan.draw)();
        let merit = plan.merit * FLAWED.powi((flaws + meanders).min(8) as i32);
        let score = score(scene.bounds.size(), merit, room);
        if score > best.0 {
            best = (
                score,
                position,
                Scene {
                    form: plan.form,
                    ..scene
                },
            );
        }
    }
    (best.1, best.2)
}

pub(super) fn best(plans: Vec<Plan>, room: Room) -> Scene {
    choose(plans, room).1
}

/// The best of the plans that need no panning across, if there are any.
pub(super) fn best_across(mut plans: Vec<Plan>, room: Room) -> Scene {
    if plans.iter().any(|plan| plan.fits_across(room)) {
        plans.retain(|plan| plan.fits_across(room));
    }
    best(plans, room)
}
