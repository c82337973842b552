//! A worker for the rarer work on a whole document: it makes practice sheets and worksheets, marks
//! hand-ins, and compiles SPARQL. It is a program of its own, so that most visits do not load it.

mod marks;
mod markup;
mod worksheet;

use fuzzy_osf_document::Options;
use fuzzy_osf_document::view::lesson::Lesson;
use fuzzy_osf_document::view::{Session, practice};
use fuzzy_osf_web::program::{self, File};
use fuzzy_osf_web::requests::{CourseRequest, Reply};
use maud::html;

use self::markup::with_code;

fn answer(request: CourseRequest, files: Vec<File>) -> Result<Reply, String> {
    let session = |text: &str| Session::new(text.into(), Options::default());
    Ok(match request {
        CourseRequest::Practice(sheet) => Reply::of_file(practice::sheet(sheet)),
        CourseRequest::Worksheet(text, has_key) => match session(&text) {
            sheet if sheet.exercises().is_empty() => without_exercises(),
            sheet => worksheet::reply(&sheet.worksheet(has_key)),
        },
        CourseRequest::Grade(text, links) => match session(&text) {
            open if open.exercises().is_empty() => without_exercises(),
            open => marks::reply(&open.sheet(), files, &links),
        },
        CourseRequest::Proofread(text) => {
            let prose = Lesson::of(&text).unwrap_or_default().prose;
            let faults = session(&text).faulty_links(&prose);
            Reply::of_markup(
                html! { @for fault in faults { p.advice.bad { (with_code(&fault)) } } },
            )
        }
        CourseRequest::Sparql(text, query, without_similarity) => {
            Reply::of_file(sparql(&text, query, without_similarity)?)
        }
    })
}

fn without_exercises() -> Reply {
    Reply::of_markup(html! {
        p.empty { (with_code(
            "The open document has no exercise. Open your sheet first, make one under Practice, or \
             put a line such as `%? degree: How far?` above a query."
        )) }
    })
}

fn sparql(text: &str, query: usize, without_similarity: bool) -> Result<String, String> {
    let mut options = Options::default();
    options.similarity = !without_similarity;
    let compiled = Session::new(text.into(), options).sparql(query);
    let compiled = compiled.ok_or("Nothing was saved: the query is gone.")?;
    compiled.map_err(|it| format!("No SPARQL was saved: {}. {}", it.message, it.hint))
}

fn main() {
    program::serve(answer);
}
