//! Prose, formulas, tables and figures, whatever they are about.

use std::rc::Rc;

use fuzzy_osf_document::view::{Block, Row, Table};
use fuzzy_osf_figure::Scene;
use yew::prelude::*;

use super::figure::Figure;
use super::text::rich;

/// `title` names the figures.
pub(super) fn blocks(blocks: &[Block<Rc<Scene>>], title: &'static str) -> Html {
    let block = |block: &Block<Rc<Scene>>| match block {
        Block::Prose(text) => html! { <p>{ rich(text) }</p> },
        Block::Formula { title, formula } => {
            html! { <div><h3>{ title }</h3><p class="formula">{ rich(formula) }</p></div> }
        }
        Block::Table(Table { head, rows }) => html! {
            <div class="table" tabindex="0">
                <table>
                    <thead><tr>{ for head.iter().map(|title| html! { <th scope="col">{ rich(title) }</th> }) }</tr></thead>
                    <tbody>{ for rows.iter().map(row) }</tbody>
                </table>
            </div>
        },
        Block::Threshold(_) | Block::Beside(_) => Html::default(),
        Block::Figure(scene) => html! { <Figure scene={scene.clone()} {title} /> },
    };
    blocks.iter().map(block).collect()
}

fn row(Row { cells, tone, bar }: &Row) -> Html {
    let cell = |(index, text)| {
        html! {
            <td>
                if let Some(degree) = bar.filter(|_| index + 1 == cells.len()) {
                    <span class="meter" style={format!("--share:{:.1}%", degree.value() * 100.0)} />
                }
                { rich(text) }
            </td>
        }
    };
    html! { <tr class={tone.name()}>{ for cells.iter().enumerate().map(cell) }</tr> }
}
