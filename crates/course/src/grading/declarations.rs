//! The declarations of a text, read without loading them.

use fuzzy_osf_syntax::ast::Body;
use fuzzy_osf_syntax::grammar::parse;

use super::entries::spelt;

pub(super) struct Declarations {
    /// A document of them alone.
    pub(super) source: String,
    /// Each in its one spelling, in sorted order.
    spellings: Vec<String>,
}

impl Declarations {
    pub(super) fn of(text: &str) -> Declarations {
        let (mut source, mut spellings) = (String::new(), Vec::new());
        parse(text, |statement| {
            if let Body::Declaration(_) = statement.body {
                let written = statement.span.of(text);
                source.extend([written, if written.ends_with('.') { "\n" } else { ".\n" }]);
                spellings.push(spelt(written));
            }
        });
        spellings.sort_unstable();
        Declarations { source, spellings }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.spellings.is_empty()
    }

    /// Their order, their spacing and the spelling of their signs do not count.
    pub(super) fn say_the_same(&self, other: &Declarations) -> bool {
        self.spellings == other.spellings
    }
}
