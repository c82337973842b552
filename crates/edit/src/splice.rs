//! Edits that leave comments and spacing as they are.

use fuzzy_osf_syntax::lexer::{Kind, Tokens};
use fuzzy_osf_syntax::source::{BLANKS, starts_line};
use fuzzy_osf_syntax::{Edit, Span};

/// Edits to one text. Insertions at one offset keep their order, and removals may overlap.
pub(crate) struct Splice<'a> {
    pub(crate) text: &'a str,
    edits: Vec<Edit>,
}

impl<'a> Splice<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Splice {
            text,
            edits: Vec::new(),
        }
    }

    pub(crate) fn replace(&mut self, span: Span, new: &str) {
        if span.of(self.text) != new {
            self.edits.push(Edit::new(span, new));
        }
    }

    pub(crate) fn insert(&mut self, at: usize, new: &str) {
        self.replace(Span::new(at, at), new);
    }

    /// Removes the tokens of a span, and tells whether comments stay behind.
    pub(crate) fn erase(&mut self, span: Span) -> bool {
        let text = self.text;
        let mut from = span.start as usize;
        let tokens = Tokens::new(text, span.start).take_while(|token| token.span.end <= span.end);
        for comment in tokens.filter(|token| token.kind == Kind::Comment) {
            let before = text[from..comment.span.start as usize].trim_end();
            self.replace(Span::new(from, from + before.len()), "");
            from = span.end as usize - comment.span.after().to(span).of(text).trim_start().len();
        }
        self.replace(Span::new(from, span.end as usize), "");
        from != span.start as usize
    }

    /// Removes the items of a list that are not kept, with their commas. One must be kept.
    pub(crate) fn thin(&mut self, items: &[Span], is_kept: impl Fn(usize) -> bool) {
        let first = (0..items.len()).position(&is_kept).unwrap_or(0);
        self.erase(items[0].to(items[first].before()));
        for index in (first + 1..items.len()).filter(|&index| !is_kept(index)) {
            self.erase(items[index - 1].after().to(items[index]));
        }
    }

    /// Removes a statement, and its line if nothing else is on it.
    pub(crate) fn remove_statement(&mut self, span: Span) {
        if self.erase(span) {
            return;
        }
        let before = self.text[..span.start as usize].trim_end_matches(BLANKS);
        let after = self.text[span.end as usize..].trim_start_matches(BLANKS);
        let (start, end) = (before.len(), self.text.len() - after.len());
        let around = match (starts_line(before), after.chars().next()) {
            (true, Some('\n')) => Span::new(start, end + 1),
            (_, Some('\n') | None) => Span::new(start, end),
            _ => Span::new(span.start as usize, end),
        };
        self.replace(around, "");
    }

    /// Puts statements in the place of one. With none, it is removed.
    pub(crate) fn replace_statement(&mut self, span: Span, statements: &[String]) {
        if statements.is_empty() {
            return self.remove_statement(span);
        }
        let has_comments = self.erase(span);
        let end = if has_comments { " " } else { "" };
        self.insert(span.start as usize, &(statements.join("\n") + end));
    }

    /// Puts statements after one: on lines of their own, unless another shares its line.
    pub(crate) fn follow_statement(&mut self, span: Span, statements: &[String]) {
        if statements.is_empty() {
            return;
        }
        let (end, rest) = (span.end as usize, &self.text[span.end as usize..]);
        if !span.of(self.text).ends_with('.') {
            self.insert(end, ".");
        }
        if let None | Some('\n' | '%' | '#') = rest.trim_start_matches(BLANKS).chars().next() {
            let line_end = end + rest.find('\n').unwrap_or(rest.len());
            self.insert(line_end, &format!("\n{}", statements.join("\n")));
        } else {
            let gap = if rest.starts_with(BLANKS) { "" } else { " " };
            self.insert(end, &format!(" {}{gap}", statements.join(" ")));
        }
    }

    /// The edits in the order of the text, with those that touch made one.
    pub(crate) fn edits(&self) -> Vec<Edit> {
        let mut ordered: Vec<&Edit> = self.edits.iter().collect();
        tiny_sort::stable::sort_by_key(&mut ordered, |edit| (edit.span.start, edit.span.end));
        let mut merged: Vec<Edit> = Vec::new();
        for edit in ordered {
            match merged
                .last_mut()
                .filter(|last| edit.span.start <= last.span.end)
            {
                Some(last) => {
                    last.span.end = last.span.end.max(edit.span.end);
                    last.text.push_str(&edit.text);
                }
                None => merged.push(edit.clone()),
            }
        }
        merged
    }
}
