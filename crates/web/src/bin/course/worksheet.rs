//! A worksheet as HTML, for the screen and the printer.

use fuzzy_osf_figure::Scene;
use fuzzy_osf_figure::worksheet::{Problem, Worksheet};
use fuzzy_osf_web::requests::Reply;
use maud::{Markup, PreEscaped, html};

use crate::markup::coloured;

pub(crate) fn reply(sheet: &Worksheet) -> Reply {
    let has_key = sheet.problems.iter().any(|it| it.key.is_some());
    let markup = html! {
        article.worksheet {
            h3 { (sheet.title) }
            @if !has_key { p.blank { "Name:" } }
            @for (title, scene) in &sheet.pictures {
                section { h4 { (title) } (picture(scene, title)) }
            }
            @if !sheet.declarations.is_empty() {
                h4 { "Declarations" }
                p.formula { (coloured(&sheet.declarations)) }
            }
            ol { @for each in &sheet.problems { li { (problem(each)) } } }
        }
    };
    Reply {
        html: markup.into_string(),
        file: sheet.latex(),
    }
}

fn problem(problem: &Problem) -> Markup {
    html! {
        div.problem {
            div {
                p { (coloured(&problem.prompt)) }
                p.formula { (coloured(&problem.query)) }
                @if let Some([answer, reason]) = &problem.key {
                    p.key { b { "Answer: " } span.formula { (coloured(answer)) } }
                    p.muted { (coloured(reason)) }
                } @else {
                    p.blank { "Answer (" (problem.form) "):" }
                }
            }
            @if let Some(scene) = &problem.picture { (picture(scene, "The query")) }
        }
    }
}

/// The SVG writer escapes the names, and its own size is one for slides.
fn picture(scene: &Scene, title: &str) -> Markup {
    let svg = scene.svg(title);
    let element = &svg[svg.find("<svg").unwrap_or(0)..];
    let width = format!("width:{:.0}px", scene.bounds.size().x * 1.12);
    html! { figure aria-label=(title) style=(width) { (PreEscaped(element)) } }
}
