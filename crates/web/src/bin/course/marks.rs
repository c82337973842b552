//! The marks of hand-ins, as a table with the faults under each row.

use fuzzy_osf_document::view::grading::{Mark, Marks, Sheet, csv};
use fuzzy_osf_document::{Permalink, decode};
use fuzzy_osf_web::program::File;
use fuzzy_osf_web::requests::Reply;
use maud::{Markup, html};

use crate::markup::with_code;

/// `links` has a link on each line, perhaps after a name.
pub(crate) fn reply(sheet: &Sheet, files: Vec<File>, links: &str) -> Reply {
    let lines = links.lines().map(str::trim).filter(|it| !it.is_empty());
    let hand_ins = files
        .into_iter()
        .map(read)
        .chain((1..).zip(lines).map(linked));
    let mark = |(name, text): HandIn| sheet.mark(&name, text.as_deref().map_err(String::as_str));
    let rows: Vec<Marks> = hand_ins.map(mark).collect();
    if rows.is_empty() {
        return Reply::of_markup(html! {
            p.empty { "Drop the students’ files here, or paste their links. \
                       They are marked against the open document, and stay on this computer." }
        });
    }
    Reply {
        html: table(&rows).into_string(),
        file: csv(&rows),
    }
}

/// A name, and a document or the reason why there is none.
type HandIn = (String, Result<String, String>);

fn text_of_link(link: &str) -> Result<String, String> {
    Permalink::decode(link)
        .map(|it| it.text)
        .map_err(|it| it.to_string())
}

fn read(File { name, bytes }: File) -> HandIn {
    let bytes = bytes.ok_or("the browser could not read it, or it is far too large".into());
    let text = bytes.and_then(|bytes| decode(bytes).map_err(|error| error.to_string()));
    let text = text.and_then(|text| match Permalink::is_link(&text) {
        true => text_of_link(&text),
        false => Ok(text),
    });
    (name, text)
}

fn linked((number, line): (usize, &str)) -> HandIn {
    match line.rsplit_once(char::is_whitespace) {
        Some((name, link)) => (
            name.trim().trim_end_matches([':', ',']).into(),
            text_of_link(link),
        ),
        None => (format!("link {number}"), text_of_link(line)),
    }
}

fn table(rows: &[Marks]) -> Markup {
    let columns = Marks::columns(rows);
    let right = |at: usize| {
        rows.iter()
            .filter(move |it| it.marks.get(at) == Some(&Mark::Right))
    };
    html! {
        table.marks {
            thead { tr {
                th scope="col" { "Hand-in" } th scope="col" { "Score" }
                @for number in 1..=columns { th scope="col" { (number) } }
                th scope="col" { "Note" }
            } }
            @for row in rows { tbody { (hand_in(row, columns)) } }
            tfoot { tr {
                th scope="row" colspan="2" { "Right, of " (rows.len()) }
                @for at in 0..columns { td { (right(at).count()) } }
                td {}
            } }
        }
    }
}

fn hand_in(row: &Marks, columns: usize) -> Markup {
    let sign = |at: usize| match row.marks.get(at) {
        Some(Mark::Right) => html! { td.right title="right" { "✓" } },
        Some(Mark::Wrong { .. }) => html! { td.wrong title="wrong" { "✕" } },
        Some(Mark::Unanswered) => html! { td title="no answer" { "–" } },
        Some(Mark::Unread) | None => html! { td {} },
    };
    let faults = (1..)
        .zip(&row.marks)
        .filter_map(|(number, mark): (usize, _)| match mark {
            Mark::Wrong { answer, fault } => Some((number, answer, fault)),
            _ => None,
        });
    html! {
        tr {
            th scope="row" { (row.file) } td.score { (row.score()) " of " (row.marks.len()) }
            @for at in 0..columns { (sign(at)) }
            td.note { (row.note()) }
        }
        @for (number, answer, fault) in faults {
            tr.fault { td colspan=(columns + 3) {
                b { (number) ". " }
                @if !answer.is_empty() { code { (answer) } " " }
                (with_code(fault))
            } }
        }
    }
}
