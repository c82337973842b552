//! A scene as SVG.

use std::rc::Rc;

use fuzzy_osf_document::view::Piece;
use fuzzy_osf_figure::{Mark, Paint, Point, Rect, Role, Scene, Shape};
use web_sys::Element;
use yew::prelude::*;
use yew::virtual_dom::VTag;

use super::dom;
use super::text::optional;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) scene: Rc<Scene>,
    pub(super) title: &'static str,
}

#[component]
pub(super) fn Figure(Props { scene, title }: &Props) -> Html {
    let size = scene.bounds.size();
    html! {
        <figure tabindex="0" aria-label={*title} onkeydown={wander}>
            <svg class="scene" viewBox={view_box(scene.bounds)} style={format!("--width:{:.0};--height:{:.0}", size.x, size.y)}>
                { for scene.marks.iter().map(|each| mark(each, None, each.words().filter(|_| matches!(each.role, Role::Node | Role::Label)))) }
            </svg>
            <figcaption class="unseen">{ &scene.description }</figcaption>
        </figure>
    }
}

pub(super) fn view_box(bounds: Rect) -> String {
    format!("{} {} {} {}", bounds.min.x, bounds.min.y, bounds.size().x, bounds.size().y)
}

/// The arrow keys take the focus to the nearest node or label in their direction.
pub(super) fn wander(event: KeyboardEvent) {
    let (Some(way), Some(figure)) = (direction(&event), dom::closest(&event, "figure")) else {
        return;
    };
    let centre = |element: &Element| {
        let rect = element.get_bounding_client_rect();
        Point {
            x: (rect.x() + rect.width() / 2.0) as f32,
            y: (rect.y() + rect.height() / 2.0) as f32,
        }
    };
    let (stops, here) = (dom::all(&figure, "g[tabindex]"), dom::closest(&event, "g[tabindex]"));
    let distance = |stop: &Element| {
        let Some(here) = &here else { return Some(u32::from(stop.matches(".node") != Ok(true))) };
        let offset = centre(stop) - centre(here);
        let (ahead, aside) =
            (offset.x * way.x + offset.y * way.y, (offset.x * way.y - offset.y * way.x).abs());
        (ahead > 1.0).then_some((ahead + 2.0 * aside) as u32)
    };
    event.prevent_default();
    stops
        .iter()
        .filter_map(|stop| Some((distance(stop)?, stop)))
        .min_by_key(|found| found.0)
        .inspect(|found| dom::focus(found.1));
}

pub(super) fn direction(event: &KeyboardEvent) -> Option<Point> {
    let (x, y) = match event.key().as_str() {
        "ArrowLeft" => (-1.0, 0.0),
        "ArrowRight" => (1.0, 0.0),
        "ArrowUp" => (0.0, -1.0),
        "ArrowDown" => (0.0, 1.0),
        _ => return None,
    };
    Some(Point { x, y })
}

/// `state` is a further class. A mark with a name can take the focus.
pub(super) fn mark(mark: &Mark, state: Option<&'static str>, name: Option<String>) -> Html {
    let role = match mark.role {
        Role::Frame => "frame",
        Role::Arc => "arc",
        Role::Ghost => "ghost",
        Role::Node => "node",
        Role::Label => "label",
        Role::Note => "note",
    };
    let is_stop = name.is_some();
    html! {
        <g key={mark.id.as_str()} class={classes!(role, mark.tone.name(), state)} data-mark={mark.id.clone()} data-pick={super::picks::attribute(&mark.link)}
            data-key={optional(&mark.link.key)} data-lights={optional(&mark.link.lights)}
            tabindex={is_stop.then_some("-1")} role={is_stop.then_some(if mark.link.pick.is_some() { "button" } else { "img" })} aria-label={name}
            aria-hidden={(!is_stop).then_some("true")} style={format!("transform:translate({}px,{}px)", mark.origin.x, mark.origin.y)}>
            if mark.role == Role::Arc {
                <path class="reach" d={mark.shapes[0].path()} />
            }
            { for mark.shapes.iter().map(shape) }
        </g>
    }
}

fn shape(shape: &Shape) -> Html {
    let (name, attributes) = shape.element();
    let mut element = VTag::new(name);
    attributes.into_iter().for_each(|(name, value)| element.add_attribute(name, value));
    match shape {
        Shape::Text(_, _, text) => element.add_children(text.pieces.iter().map(
            |piece: &Piece| html! { <tspan class={piece.style.name()}>{ &piece.text }</tspan> },
        )),
        Shape::Ellipse(_, paint)
        | Shape::Box(.., paint)
        | Shape::Curve(_, paint)
        | Shape::Lines(_, paint) => {
            element.add_attribute("class", "shape");
            element.add_attribute("style", style(paint));
        }
    }
    element.into()
}

fn style(Paint { stroke, fill, width, dashes: (dash, gap) }: &Paint) -> String {
    let fill =
        if fill.name() == "none" { "none".into() } else { format!("var(--{})", fill.name()) };
    format!("--s:var(--{});--f:{fill};--w:{width};stroke-dasharray:{dash} {gap}", stroke.name())
}
