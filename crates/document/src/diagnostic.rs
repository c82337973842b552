//! Errors and warnings, each with its place, a hint and perhaps a fix.

use serde::{Deserialize, Serialize};

use crate::source::Locator;
use crate::{Edit, Span, limits};

/// Whether a document still means what its author wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Something is malformed or was left out.
    Error,
    /// Legal, but probably not what was meant.
    Warning,
}

/// A change to the text that resolves a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fix {
    /// What a button for it says.
    pub title: String,
    /// The change.
    pub edits: Vec<Edit>,
}

/// A message about a place in a document.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hint: String,
    /// The bytes concerned.
    pub span: Span,
    /// Changes that would resolve it.
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    pub(crate) fn error(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Self {
        let (message, hint, fixes) = (message.into(), hint.into(), Vec::new());
        Diagnostic { severity: Severity::Error, line: 1, column: 1, message, hint, span, fixes }
    }

    pub(crate) fn warning(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(span, message, hint) }
    }

    pub(crate) fn fix(mut self, title: impl Into<String>, span: Span, text: &str) -> Self {
        self.fixes.push(Fix { title: title.into(), edits: vec![Edit::new(span, text)] });
        self
    }

    /// Offers to write something else in the diagnostic's own place.
    pub(crate) fn or_write(self, text: &str) -> Self {
        let span = self.span;
        self.fix(format!("Write {text}"), span, text)
    }
}

/// Collects diagnostics up to the limit, and counts the rest.
#[derive(Clone, Debug, Default)]
pub(crate) struct Diagnostics {
    listed: Vec<Diagnostic>,
    counts: [usize; 2],
}

impl Diagnostics {
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        let count = &mut self.counts[diagnostic.severity as usize];
        *count += 1;
        if *count <= limits::DIAGNOSTICS {
            self.listed.push(diagnostic);
        }
    }

    /// Whether a fix would write within a span or next to it.
    pub(crate) fn has_fix_within(&self, span: Span) -> bool {
        let mut edits = self.listed.iter().flat_map(|it| &it.fixes).flat_map(|fix| &fix.edits);
        edits.any(|edit| edit.span.start <= span.end + 1 && span.start <= edit.span.end + 1)
    }

    /// Moves all that lies at or after an offset.
    pub(crate) fn shift(&mut self, from: u32, by: i32) {
        for Diagnostic { span, fixes, .. } in &mut self.listed {
            let edits = fixes.iter_mut().flat_map(|fix| &mut fix.edits).map(|edit| &mut edit.span);
            edits.chain([span]).filter(|s| s.start >= from).for_each(|s| *s = s.shifted(by));
        }
    }

    /// The diagnostics in the order of the text, with their lines and columns.
    pub(crate) fn finish(mut self, text: &str) -> Vec<Diagnostic> {
        tiny_sort::stable::sort_by_key(&mut self.listed, |diagnostic| diagnostic.span.start);
        let unlisted: usize =
            self.counts.iter().map(|n| n.saturating_sub(limits::DIAGNOSTICS)).sum();
        if let Some(last) = self.listed.last().filter(|_| unlisted > 0) {
            let hint =
                format!("At most {} errors and as many warnings are listed.", limits::DIAGNOSTICS);
            let message = format!("{unlisted} more problems are not listed");
            self.listed.push(Diagnostic::warning(last.span, message, hint));
        }
        let mut locator = Locator::new(text);
        for diagnostic in &mut self.listed {
            (diagnostic.line, diagnostic.column) = locator.locate(diagnostic.span.start);
        }
        self.listed
    }
}
