//! `fuzzy-osf figure`: one view of a document, as SVG or TeX.

use std::io::Write;
use std::num::NonZero;

use clap::{Args, ValueEnum};
use fuzzy_osf_document::view::{Drawing, Explanation, Focus, LatticeFocus, Session, View, formula};
use fuzzy_osf_document::{Form, Options, Severity};
use fuzzy_osf_figure::{Layouts, latex};

use crate::failure::Failure;
use crate::{input, readable};

#[derive(Args)]
pub(crate) struct Arguments {
    /// A file, a permalink, or - for standard input
    file: String,
    /// sorts, graph, homomorphism, avm, trace, answer, or another of the page's views, such as term
    #[arg(long, value_parser = subject)]
    view: Subject,
    /// The query, counted from 1 [default: that of a permalink, or 1]
    #[arg(long, value_name = "N")]
    query: Option<NonZero<usize>>,
    /// Draw the trace's graph after N steps [default: those of a permalink, or 0]
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Svg)]
    format: Format,
    /// The form of the picture [default: that of a permalink, or what fits a laptop's window best]
    #[arg(long, value_parser = form, value_name = "graphs|rows")]
    form: Option<Form>,
}

fn form(name: &str) -> Result<Form, String> {
    Form::named(name).ok_or_else(|| "the forms are graphs and rows".into())
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// The picture
    Svg,
    /// LaTeX for a matrix, a trace or a view without a picture; otherwise TikZ
    Tex,
    /// The picture in TikZ, even of a matrix or a trace
    Tikz,
    /// The formulas and tables, even of a view with a picture
    Tables,
    /// Every row of a find, for the view table
    Csv,
}

#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Answer,
    View(View),
}

const SORTS: Subject = Subject::View(View::Sorts);
const TRACE: Subject = Subject::View(View::Trace);

impl Subject {
    fn name(self) -> &'static str {
        match self {
            Subject::Answer => "answer",
            Subject::View(View::Matrix) => "avm",
            Subject::View(view) => view.name(),
        }
    }
}

fn subject(name: &str) -> Result<Subject, String> {
    let own = [Subject::Answer, Subject::View(View::Matrix)]
        .into_iter()
        .find(|it| it.name() == name);
    own.or(View::named(name).map(Subject::View)).ok_or_else(|| {
        let views = View::ALL.iter().filter(|&&view| view != View::Sorts);
        format!("the views are sorts, {}", names(views))
    })
}

/// Some views, and the answer.
fn names<'a>(views: impl IntoIterator<Item = &'a View>) -> String {
    let subjects = views
        .into_iter()
        .map(|&view| Subject::View(view))
        .chain([Subject::Answer]);
    subjects.map(Subject::name).collect::<Vec<_>>().join(", ")
}

/// Tells whether the document has errors.
pub(crate) fn execute(arguments: &Arguments, out: &mut impl Write) -> Result<bool, Failure> {
    if arguments.step.is_some() && arguments.view != TRACE {
        return Err(Failure::Input("--step goes with --view trace".into()));
    }
    if arguments.format == Format::Tables && matches!(arguments.view, SORTS | TRACE) {
        return Err(Failure::Input(
            "the sorts and the trace take --format svg, tex or tikz".into(),
        ));
    }
    if arguments.format == Format::Csv && arguments.view != Subject::View(View::Table) {
        return Err(Failure::Input("--format csv goes with --view table".into()));
    }
    let link = input::read_link(&arguments.file)?;
    let mut options = Options::default();
    options.similarity = !link.without_similarity;
    let mut session = Session::new(link.text, options);
    let diagnostics = session.document().diagnostics();
    readable::diagnostics(
        input::name(&arguments.file),
        session.document().text(),
        &diagnostics,
    );
    let has_errors = diagnostics
        .iter()
        .any(|found| found.severity == Severity::Error);

    let number = arguments
        .query
        .map_or(link.query.saturating_add(1), NonZero::get);
    let focus = Focus {
        view: if let Subject::View(view) = arguments.view {
            Some(view)
        } else {
            None
        },
        step: arguments.step.unwrap_or(link.step),
        branch: link.branch,
        wants_transcript: arguments.view == TRACE
            && arguments.format == Format::Tex
            && arguments.step.is_none(),
        ..Focus::default()
    };
    let form = arguments.form.or(link.form.filter(|_| {
        link.view
            .is_none_or(|view| arguments.view == Subject::View(view))
    }));
    let picture = |drawing: &Drawing, title: &str| picture(drawing, title, arguments.format, form);
    let file = match session.explain(number - 1, &focus) {
        shown if arguments.view == SORTS && (shown.is_some() || arguments.query.is_none()) => {
            let queried = shown.map(|shown| shown.sorts).unwrap_or_default();
            picture(
                &session.lattice(&LatticeFocus::default(), &queried).drawing,
                "Sorts",
            )
        }
        _ if arguments.format == Format::Csv
            && let Some(csv) = session.csv(number - 1) =>
        {
            csv
        }
        Some(shown) => written(arguments, &shown, picture)
            .map_err(|why| Failure::Input(format!("query {number} {why}")))?,
        None => {
            let count = session.short_answers().len();
            let message = format!("there is no query {number}: the document has {count}");
            if !has_errors {
                return Err(Failure::Input(message));
            }
            readable::complain(&format!("error: {message} that can be read"));
            String::new()
        }
    };
    out.write_all(file.as_bytes())?;
    Ok(has_errors)
}

fn picture(drawing: &Drawing, title: &str, format: Format, form: Option<Form>) -> String {
    let scene = Layouts::default().scene(
        drawing,
        &fuzzy_osf_figure::Options {
            form,
            ..Default::default()
        },
    );
    match format {
        Format::Svg => scene.svg(title),
        Format::Tex | Format::Tables | Format::Csv => {
            latex::matrix(&scene).unwrap_or_else(|| scene.tikz())
        }
        Format::Tikz => scene.tikz(),
    }
}

/// The file, or the end of a sentence about the query that says why there is none.
fn written(
    arguments: &Arguments,
    shown: &Explanation,
    picture: impl Fn(&Drawing, &str) -> String,
) -> Result<String, String> {
    let name = arguments.view.name();
    let text = match (arguments.view, &shown.trace) {
        (Subject::Answer, _) => Some(formula::answer_latex(&shown.verdict)),
        (TRACE, Some(Err(why))) => return Err(format!("has no trace: {why}")),
        (TRACE, Some(Ok((snapshot, drawing)))) => {
            return match (&snapshot.transcript, arguments.step) {
                (Some(steps), _) => Ok(latex::trace(steps)),
                (_, Some(step)) if step > snapshot.last_step => Err(format!(
                    "has no step {step}: its last is {}",
                    snapshot.last_step
                )),
                _ => Ok(picture(drawing, &snapshot.title())),
            };
        }
        (Subject::View(view), _) if view == shown.view => {
            match shown
                .figure()
                .filter(|_| arguments.format != Format::Tables)
            {
                Some(drawing) => return Ok(picture(drawing, view.title())),
                None => formula::formulas_latex(&shown.blocks),
            }
        }
        _ => {
            let (outcome, all) = (&shown.verdict.outcome, names(&shown.views));
            return Err(format!("({outcome}) has no view {name}; it has {all}"));
        }
    };
    match text {
        Some(text) if matches!(arguments.format, Format::Tex | Format::Tables) => Ok(text),
        Some(_) => Err(format!(
            "has no picture in the view {name}; use --format tex"
        )),
        None => Err(format!("has no formula or table in the view {name}")),
    }
}
