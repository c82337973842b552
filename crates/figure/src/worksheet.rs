//! Exercises with their pictures, for paper.

use crate::tex::{Paper, Tex};
use crate::{Scene, Text};

/// Up to this width in pixels and these columns, a picture stands beside its query.
const NARROW_PICTURE: f32 = 370.0;
const NARROW_QUERY: usize = 50;

/// A sheet of exercises.
pub struct Worksheet {
    /// What stands at its top.
    pub title: String,
    /// What all exercises are about, each picture with its title.
    pub pictures: Vec<(&'static str, Scene)>,
    /// The declarations that no picture shows, in lines.
    pub declarations: Text,
    /// The exercises.
    pub problems: Vec<Problem>,
}

/// One exercise of a worksheet.
pub struct Problem {
    /// What to do.
    pub prompt: Text,
    /// The query, in lines.
    pub query: Text,
    /// The graphs of its terms.
    pub picture: Option<Scene>,
    /// What an answer looks like.
    pub form: &'static str,
    /// The right answer and its reason, on a sheet with the key.
    pub key: Option<[Text; 2]>,
}

impl Worksheet {
    /// A whole LaTeX file.
    pub fn latex(&self) -> String {
        let mut tex = Tex::default();
        tex.raw("{\\sffamily\\raggedright\n{\\Large\\bfseries ")
            .plain(&self.title)
            .raw("}\\par\\medskip\n");
        if self.problems.iter().all(|it| it.key.is_none()) {
            tex.raw("Name: \\hrulefill\\par\\bigskip\n");
        }
        for (title, scene) in &self.pictures {
            tex.raw(r"\textbf{")
                .plain(title)
                .raw("}\\par\\nopagebreak\\smallskip\n");
            picture(&mut tex, scene);
        }
        if !self.declarations.is_empty() {
            tex.raw("\\textbf{Declarations}\\par\\nopagebreak\\smallskip\n");
            code(&mut tex, &self.declarations);
        }
        for (index, problem) in self.problems.iter().enumerate() {
            problem.write(&mut tex, index + 1);
        }
        tex.raw("}").file(Paper::Handout)
    }
}

impl Problem {
    /// Boxes keep it on one page.
    fn write(&self, tex: &mut Tex, number: usize) {
        let is_short = |line: &str| line.chars().count() <= NARROW_QUERY;
        let has_room = self.query.to_string().lines().all(is_short);
        let is_narrow = |scene: &&Scene| has_room && scene.bounds.size().x <= NARROW_PICTURE;
        let beside = self.picture.as_ref().filter(is_narrow);
        let start = |share: &str| {
            format!("\\begin{{minipage}}[t]{{{share}\\linewidth}}\\vspace{{0pt}}\\raggedright\n")
        };
        tex.raw(r"\bigskip")
            .raw(&start(if beside.is_some() { "0.55" } else { "" }))
            .raw(&format!("\\textbf{{{number}.}} "))
            .text(&self.prompt)
            .raw("\\par\\smallskip\n");
        code(tex, &self.query);
        if let (Some(scene), None) = (&self.picture, beside) {
            picture(tex, scene);
        }
        match &self.key {
            Some([answer, reason]) => {
                code(tex.raw(r"\textbf{Answer:} "), answer);
                tex.raw(r"{\small ").text(reason).raw(r"\par}")
            }
            None => {
                (tex.raw(r"\smallskip Answer (").plain(self.form)).raw(r"):\par\bigskip\hrulefill")
            }
        };
        if let Some(scene) = beside {
            tex.raw("\n\\end{minipage}\\hfill").raw(&start("0.43"));
            picture(tex, scene);
        }
        tex.raw("\n\\end{minipage}\\par\n");
    }
}

fn code(tex: &mut Tex, source: &Text) {
    tex.raw("{\\ttfamily ")
        .text(source)
        .raw("}\\par\\medskip\n");
}

fn picture(tex: &mut Tex, scene: &Scene) {
    tex.raw(scene.tikz_body().source()).raw("\\par\\medskip\n");
}
