//! Errors and warnings, each with its place, a hint and perhaps a fix.

use serde::{Deserialize, Serialize};

use crate::source::{Locator, Shift};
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

impl Fix {
    #[doc(hidden)]
    pub fn new(title: impl Into<String>, edits: Vec<Edit>) -> Fix {
        let title = title.into();
        Fix { title, edits }
    }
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
    #[doc(hidden)]
    pub fn error(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Self {
        let message = message.into();
        let hint = hint.into();
        let fixes = Vec::new();
        Diagnostic {
            severity: Severity::Error,
            line: 1,
            column: 1,
            message,
            hint,
            span,
            fixes,
        }
    }

    #[doc(hidden)]
    pub fn warning(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Diagnostic {
            severity: Severity::Warning,
            ..Diagnostic::error(span, message, hint)
        }
    }

    #[doc(hidden)]
    pub fn fix(self, title: impl Into<String>, span: Span, text: &str) -> Self {
        self.fix_by(title, vec![Edit::new(span, text)])
    }

    #[doc(hidden)]
    pub fn fix_by(mut self, title: impl Into<String>, edits: Vec<Edit>) -> Self {
        self.fixes.push(Fix::new(title, edits));
        self
    }

    /// Where a name is probably misspelt, the one that was meant takes the place of the hint.
    #[doc(hidden)]
    pub fn or_meant(self, meant: Option<&str>) -> Self {
        match meant {
            Some(name) => Diagnostic {
                hint: format!("Did you mean `{name}`?"),
                ..self
            }
            .or_write(name),
            None => self,
        }
    }

    /// Whether a fix writes something else in the diagnostic's own place, as for a misspelling.
    #[doc(hidden)]
    pub fn has_replacement(&self) -> bool {
        let mut edits = self.fixes.iter().flat_map(|fix| &fix.edits);
        edits.any(|edit| edit.span == self.span)
    }

    /// Offers to write something else in the diagnostic's own place.
    #[doc(hidden)]
    pub fn or_write(self, text: &str) -> Self {
        let span = self.span;
        self.fix(format!("Write {text}"), span, text)
    }
}

/// Collects diagnostics up to the limit, and counts the rest.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    listed: Vec<Diagnostic>,
    counts: [usize; 2],
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let count = &mut self.counts[diagnostic.severity as usize];
        *count += 1;
        if *count <= limits::DIAGNOSTICS {
            self.listed.push(diagnostic);
        }
    }

    /// Adds those of another collection, the unlisted ones too.
    pub fn extend(&mut self, other: &Diagnostics) {
        for diagnostic in &other.listed {
            self.push(diagnostic.clone());
        }
        for (count, more) in self.counts.iter_mut().zip(other.counts) {
            *count += more.saturating_sub(limits::DIAGNOSTICS);
        }
    }

    /// Moves the diagnostics along with an edit. A fix is written to suit the line that it goes
    /// into, so where the edit is in or next to one, nothing moves and the result is false.
    pub fn follow(&mut self, shift: &Shift) -> bool {
        let touches =
            |span: Span| span.start <= shift.lines.end + 1 && shift.lines.start <= span.end + 1;
        let fixes = self.listed.iter().flat_map(|diagnostic| &diagnostic.fixes);
        if fixes
            .flat_map(|fix| &fix.edits)
            .any(|edit| touches(edit.span))
        {
            return false;
        }
        for Diagnostic { span, fixes, .. } in &mut self.listed {
            shift.apply(span);
            let edits = fixes.iter_mut().flat_map(|fix| &mut fix.edits);
            edits.for_each(|edit| shift.apply(&mut edit.span));
        }
        true
    }

    /// The diagnostics in the order of the text, with their lines and columns.
    pub fn finish(mut self, text: &str) -> Vec<Diagnostic> {
        tiny_sort::stable::sort_by_key(&mut self.listed, |diagnostic| diagnostic.span.start);
        let unlisted: usize = self
            .counts
            .iter()
            .map(|n| n.saturating_sub(limits::DIAGNOSTICS))
            .sum();
        if let Some(last) = self.listed.last().filter(|_| unlisted > 0) {
            let hint = format!(
                "At most {} errors and as many warnings are listed.",
                limits::DIAGNOSTICS
            );
            let message = format!("{unlisted} more problems are not listed");
            self.listed
                .push(Diagnostic::warning(last.span, message, hint));
        }
        let mut locator = Locator::new(text);
        for diagnostic in &mut self.listed {
            (diagnostic.line, diagnostic.column) = locator.locate(diagnostic.span.start);
        }
        self.listed
    }
}
