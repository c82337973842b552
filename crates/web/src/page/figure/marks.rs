//! The marks of a scene as SVG elements.

use fuzzy_osf_figure::{Ink, Mark, Paint, Piece, Role, Shape};
use yew::prelude::*;
use yew::virtual_dom::VTag;

use crate::page::picks;
use crate::page::text::optional;

/// `state` is a further class. A mark with a name can take the focus.
pub(in crate::page) fn mark(
    mark: &Mark,
    state: Option<&'static str>,
    name: Option<String>,
) -> Html {
    let role = match mark.role {
        Role::Frame => "frame",
        Role::Arc => "arc",
        Role::Ghost => "ghost",
        Role::Node => "node",
        Role::Reference => "reference",
        Role::Label => "label",
        Role::Note => "note",
    };
    let (is_stop, pick) = (name.is_some(), picks::attribute(&mark.link));
    let aria_role = is_stop.then_some(if pick.is_some() { "button" } else { "img" });
    html! {
        <g key={mark.id.as_str()} class={classes!(role, mark.tone.name(), state)}
            data-mark={mark.id.clone()} data-pick={pick}
            data-key={optional(&mark.link.key)} data-lights={optional(&mark.link.lights)}
            tabindex={is_stop.then_some("-1")} role={aria_role} aria-label={name}
            aria-hidden={(!is_stop).then_some("true")}
            style={format!("transform:translate({}px,{}px)", mark.origin.x, mark.origin.y)}>
            if matches!(mark.role, Role::Arc | Role::Node | Role::Ghost | Role::Label) {
                { reach(&mark.shapes[0]) }
            }
            { for mark.shapes.iter().map(shape) }
        </g>
    }
}

fn element(shape: &Shape, class: &'static str) -> VTag {
    let (name, attributes) = shape.element();
    let mut element = VTag::new(name);
    attributes
        .into_iter()
        .for_each(|(name, value)| element.add_attribute(name, value));
    element.add_attribute("class", class);
    element
}

/// An invisible copy of a shape, whose wide stroke a pointer can hit.
fn reach(shape: &Shape) -> Html {
    element(shape, "reach").into()
}

fn shape(shape: &Shape) -> Html {
    match shape {
        Shape::Text(_, text) => {
            let span =
                |piece: &Piece| html! { <tspan class={piece.style.name()}>{ &piece.text }</tspan> };
            let mut line = element(shape, "words");
            line.add_children(text.pieces.iter().map(span));
            line.into()
        }
        Shape::Box(.., paint) | Shape::Curves(_, paint) | Shape::Lines(_, paint) => {
            let mut figure = element(shape, "shape");
            figure.add_attribute("style", style(paint));
            figure.into()
        }
    }
}

fn style(
    &Paint {
        stroke,
        fill,
        width,
        dashes: (dash, gap),
    }: &Paint,
) -> String {
    let colour = |ink: Ink| {
        if ink == Ink::None {
            "none".into()
        } else {
            format!("var(--{})", ink.name())
        }
    };
    format!(
        "--s:{};--f:{};--w:{width};stroke-dasharray:{dash} {gap}",
        colour(stroke),
        colour(fill)
    )
}
