//! Prose, formulas, tables and figures, whatever they are about.

use std::rc::Rc;

use fuzzy_osf_document::Degree;
use fuzzy_osf_document::view::{Block, Pick, Row, Table, Text};
use fuzzy_osf_figure::Scene;
use yew::prelude::*;

use super::figure::Figure;
use super::member::MemberField;
use super::text::rich;
use super::{Store, dom};
use crate::state::Action;

/// `title` names the figures.
pub(super) fn blocks(store: &Store, all: &[Block<Rc<Scene>>], title: &'static str) -> Html {
    let block = |block: &Block<Rc<Scene>>| match block {
        Block::Prose(text) => html! { <p>{ rich(text) }</p> },
        Block::Formula { title, formula } => {
            html! { <div><h3>{ title }</h3><p class="formula">{ rich(formula) }</p></div> }
        }
        Block::Table(Table { head, rows }) => html! {
            <div class="table" tabindex="0">
                <table>
                    <thead><tr>{ for head.iter().map(|title| html! { <th scope="col">{ rich(title) }</th> }) }</tr></thead>
                    <tbody>{ for rows.iter().map(|each| row(store, each)) }</tbody>
                </table>
            </div>
        },
        Block::Figure(scene) => html! { <Figure scene={scene.clone()} {title} /> },
        Block::Threshold(least) => {
            threshold(store, store.question.focus.threshold.unwrap_or(*least))
        }
        Block::Beside(columns) => html! {
            <div class="beside">{ for columns.iter().map(|column| html! { <div>{ blocks(store, column, title) }</div> }) }</div>
        },
    };
    // Keyed, so that a slider stays under the pointer when blocks come and go around it.
    all.iter().enumerate().map(|(index, each)| html! { <key={index}>{ block(each) }</> }).collect()
}

fn threshold(store: &Store, least: Degree) -> Html {
    let degree = |event: InputEvent| {
        fuzzy_osf_document::view::degree(&dom::value(&event)).unwrap_or(Degree::ZERO)
    };
    let oninput = store.tell.reform(move |event| Action::Pick(Pick::Threshold(degree(event))));
    html! {
        <label class="row muted">
            { "Threshold" }
            <input type="range" min="0" max="1" step="0.05" value={least.to_string()} {oninput} />
            <span class="cut" aria-hidden="true">{ least.to_string() }</span>
        </label>
    }
}

fn row(store: &Store, Row { cells, tone, bar }: &Row) -> Html {
    let cell = |(index, text)| {
        html! {
            <td tabindex="-1">
                if let Some(degree) = bar.filter(|_| index + 1 == cells.len()) {
                    <span class="meter" style={format!("--share:{:.1}%", degree.value() * 100.0)} />
                }
                { field(store, text).unwrap_or_else(|| rich(text)) }
            </td>
        }
    };
    html! { <tr class={tone.name()}>{ for cells.iter().enumerate().map(cell) }</tr> }
}

/// The input that takes the place of the chosen cell of the membership table.
fn field(store: &Store, cell: &Text) -> Option<Html> {
    let (piece, (object, sort)) = (cell.pieces.first()?, store.question.focus.member.clone()?);
    let is_chosen = matches!(&piece.link.pick, Some(Pick::Member(row, column)) if *row == object && *column == sort);
    is_chosen.then(|| html! { <MemberField tell={store.tell.clone()} {object} {sort} piece={piece.clone()} /> })
}
