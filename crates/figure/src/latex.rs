//! Answers, formulas, tables, matrices and traces as LaTeX. Each function gives a whole file.

use crate::tex::{Paper, Tex};
use crate::{Block, Change, Scene, StepLine, Table, Text, TranscriptEntry, Value};

/// The rows of a table that fit a page.
const ROWS: usize = 36;
/// TeX nests 255 groups, and each level of a matrix takes several.
const DEEPEST_MATRIX: usize = 20;
/// In pixels. With code points for its names, a wider matrix could pass TeX's largest length.
const WIDEST_MATRIX: f32 = 3_000.0;

fn paragraphs(content: &Tex) -> String {
    let mut tex = Tex::default();
    tex.raw("{\\sffamily\\raggedright\n")
        .raw(content.source())
        .raw("\\par}")
        .file(Paper::Pages)
}

/// The resulting term or clause, with its degree and the reason for it.
pub fn answer(caption: &str, headline: &Text, outcome: &str, reason: &Text) -> String {
    let mut tex = Tex::default();
    tex.plain(caption)
        .raw(":\\par\\smallskip\n")
        .text(headline)
        .raw("\n\\par\\smallskip\n");
    paragraphs(tex.raw(r"\textbf{").plain(outcome).raw("}: ").text(reason))
}

/// The formulas and tables of a view, if it has any.
pub fn formulas<D>(blocks: &[Block<D>]) -> Option<String> {
    let mut tex = Tex::default();
    for block in blocks {
        match block {
            Block::Formula { title, formula } => {
                tex.plain(title)
                    .raw(":\\par\\smallskip\n")
                    .text(formula)
                    .raw("\n\\par\\bigskip\n");
            }
            Block::Table(rows) => table(&mut tex, rows),
            _ => {}
        }
    }
    (!tex.source().is_empty()).then(|| paragraphs(&tex))
}

fn table(tex: &mut Tex, Table { head, rows }: &Table) {
    let row = |tabular: &mut Tex, cells: &[Text]| {
        for (index, cell) in cells.iter().enumerate() {
            tabular.raw(if index > 0 { " & " } else { "" }).text(cell);
        }
        tabular.raw("\\\\\n");
    };
    for page in rows.chunks(ROWS) {
        let mut tabular = Tex::default();
        tabular
            .raw("\\begin{tabular}{")
            .raw(&"l".repeat(head.len()))
            .raw("}\n");
        row(&mut tabular, head);
        tabular.raw("\\hline\n");
        page.iter().for_each(|each| row(&mut tabular, &each.cells));
        tex.shrunk(r"\linewidth", tabular.raw(r"\end{tabular}").source())
            .raw("\\par\\bigskip\n");
    }
}

/// The constraints that a step leaves. With `underlines`, those that it made are underlined.
fn conjunction(tex: &mut Tex, constraints: &[(Text, Change)], underlines: bool) {
    let present = constraints
        .iter()
        .filter(|(_, change)| *change != Change::Went);
    let mut separator = "";
    for (text, change) in present {
        tex.raw(std::mem::replace(&mut separator, "~\\&\n"));
        match underlines && *change == Change::Came {
            true => tex.raw(r"\underline{").text(text).raw("}"),
            false => tex.text(text),
        };
    }
    tex.raw(if separator.is_empty() { "true\n" } else { "\n" });
}

/// The clause at one step of a trace.
pub fn clause(constraints: &[(Text, Change)]) -> String {
    let mut tex = Tex::default();
    conjunction(&mut tex, constraints, false);
    paragraphs(&tex)
}

/// A list with each step's rule and the clause after it.
pub fn trace(steps: &[TranscriptEntry]) -> String {
    let mut tex = Tex::default();
    tex.raw("\\begin{itemize}\n");
    for (StepLine { number, name, gist }, constraints) in steps {
        tex.raw(&format!("\\item[{number}.] \\textbf{{"))
            .plain(name)
            .raw(r"}\quad ");
        conjunction(tex.text(gist).raw("\\\\*\n"), constraints, true);
    }
    paragraphs(tex.raw("\\end{itemize}\n"))
}

/// An attribute-value matrix as nested tables, or in TikZ where TeX could not nest them.
/// None for any other scene.
pub fn matrix(scene: &Scene) -> Option<String> {
    let values = Some(&scene.matrix).filter(|values| !values.is_empty())?;
    // The values whose brackets are open.
    let mut tex = Tex::default();
    let mut open = Vec::new();
    let close = "\n\\end{tabular}\\right]$";
    tex.raw("\\sffamily\\renewcommand\\arraystretch{1.2}%\n");
    for (
        index,
        Value {
            parent,
            feature,
            tag,
            sort,
        },
    ) in values.iter().enumerate()
    {
        let mut gap = "";
        while open.pop_if(|last| Some(*last) != *parent).is_some() {
            tex.raw(close);
            gap = r"\noalign{\smallskip}";
        }
        let has_rows = values
            .get(index + 1)
            .is_some_and(|next| next.parent == Some(index));
        if parent.is_some() {
            gap = if has_rows {
                r"\noalign{\smallskip}"
            } else {
                gap
            };
            tex.raw(r"\\")
                .raw(gap)
                .raw("\n")
                .raw(&"  ".repeat(open.len()))
                .text(feature)
                .raw(" & ");
        }
        if !tag.is_empty() {
            tex.raw(r"{\fboxsep=1.5pt\fbox{\footnotesize")
                .text(tag)
                .raw(r"}}\,");
        }
        if has_rows {
            open.push(index);
            tex.raw(r"$\left[\begin{tabular}{@{}l@{\quad}l@{}}\multicolumn{2}{@{}l@{}}{");
        }
        tex.text(sort).raw(if has_rows { "}" } else { "" });
        if open.len() > DEEPEST_MATRIX || scene.bounds.size().x > WIDEST_MATRIX {
            return Some(scene.tikz());
        }
    }
    tex.raw(&close.repeat(open.len()));
    Some(
        Tex::default()
            .raw(r"\noindent")
            .shrunk(r"\linewidth", tex.source())
            .file(Paper::Cropped),
    )
}
