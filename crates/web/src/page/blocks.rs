//! Prose, formulas and tables, whatever they are about.

use std::rc::Rc;

use fuzzy_osf_document::view::{Block, Pick, Row, Table, Text, formula};
use fuzzy_osf_figure::Scene;
use yew::prelude::*;

use super::member::MemberField;
use super::text::{prose, rich};
use super::{Store, logic, measure, picks};

/// All but the picture, which the stage places itself.
pub(super) fn blocks(store: &Store, all: &[Block<Rc<Scene>>]) -> Html {
    let block = |block: &Block<Rc<Scene>>| match block {
        Block::Prose(text) => html! { <p>{ prose(text) }</p> },
        Block::Formula { title, formula } => {
            html! {
                <div>
                    <h3>{ prose(&title.as_str().into()) }</h3>
                    <Formula formula={formula.clone()} />
                </div>
            }
        }
        Block::Table(Table { head, rows }) => html! {
            <div class="table" tabindex="0">
                <table>
                    <thead>
                        <tr>
                            { for head.iter().map(|title| html! {
                                <th scope="col">{ rich(title) }</th>
                            }) }
                        </tr>
                    </thead>
                    <tbody>{ for rows.iter().map(|each| row(store, each)) }</tbody>
                </table>
            </div>
        },
        Block::Figure(_) => Html::default(),
        Block::Threshold(least) => logic::threshold(store, *least),
    };
    // Keyed, so that a slider stays under the pointer when blocks come and go around it.
    all.iter()
        .enumerate()
        .map(|(index, each)| html! { <key={index}>{ block(each) }</> })
        .collect()
}

#[derive(PartialEq, Properties)]
struct FormulaProps {
    formula: Text,
}

/// A formula that is broken by its structure to the width that it has.
#[component]
fn Formula(props: &FormulaProps) -> Html {
    let line = use_node_ref();
    let columns = measure::use_columns(&line);
    html! {
        <p class="formula" ref={line}>{ rich(&formula::in_lines(&props.formula, columns)) }</p>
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
    // A click anywhere in a row of a `find` opens it.
    let first = cells
        .first()
        .and_then(|cell| Some(&cell.pieces.first()?.link));
    let opener = first.filter(|link| matches!(Pick::from_action(&link.action), Some(Pick::Row(_))));
    html! {
        <tr class={tone.name()} data-pick={opener.and_then(picks::attribute)}>
            { for cells.iter().enumerate().map(cell) }
        </tr>
    }
}

/// The input that takes the place of the chosen cell of the membership table.
fn field(store: &Store, cell: &Text) -> Option<Html> {
    let (piece, (object, sort)) = (cell.pieces.first()?, store.question.focus.member.clone()?);
    let is_chosen =
        Pick::from_action(&piece.link.action) == Some(Pick::Member(object.clone(), sort.clone()));
    is_chosen.then(|| {
        html! {
            <MemberField dispatch={store.dispatch.clone()} {object} {sort} piece={piece.clone()} />
        }
    })
}
