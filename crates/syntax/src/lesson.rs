//! A lesson that a document carries at its start: a line with its title, and its prose in comment
//! lines that start with `%|`.

use crate::Span;

const TITLE_MARK: &str = "% Lesson:";
const PROSE_MARK: &str = "%|";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lesson {
    pub title: String,
    /// In Markdown.
    pub prose: String,
}

/// The lines of prose, without the last line break. None unless the text carries a lesson.
pub fn prose_span(text: &str) -> Option<Span> {
    let (_, rest) = text.strip_prefix(TITLE_MARK)?.split_once('\n')?;
    let lines = rest.split('\n').take_while(|it| it.starts_with(PROSE_MARK));
    let length: usize = lines.map(|line| line.len() + 1).sum();
    let start = text.len() - rest.len();
    Some(Span::new(start, start + length.checked_sub(1)?))
}

impl Lesson {
    pub fn of(text: &str) -> Option<Lesson> {
        let span = prose_span(text)?;
        let mut prose = String::new();
        for (index, line) in span.of(text).split('\n').enumerate() {
            let line = &line[PROSE_MARK.len()..];
            let gap = if index == 0 { "" } else { "\n" };
            prose.extend([gap, line.strip_prefix(' ').unwrap_or(line)]);
        }
        let title = text[TITLE_MARK.len()..span.start as usize].trim().into();
        Some(Lesson { title, prose })
    }

    /// Its lines, without the last line break. Whatever it says stays within comments.
    pub fn lines(&self) -> String {
        let title = self.title.replace(char::is_control, " ");
        let mut lines = format!("{TITLE_MARK} {title}");
        for line in self.prose.split(['\n', '\r']) {
            let gap = if line.is_empty() { "" } else { " " };
            lines.extend(["\n", PROSE_MARK, gap, line]);
        }
        lines
    }
}
