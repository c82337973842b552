//! The signs by which a text shows its format.

/// The lines that are looked at.
const SAMPLED_LINES: usize = 200;

/// What may part the cells of a table.
pub(crate) const SEPARATORS: [char; 4] = [',', '|', ';', '\t'];

/// The branches that `tree` and its like draw.
pub(crate) const BRANCHES: [char; 10] = ['│', '├', '└', '─', '┃', '┣', '┗', '━', '╰', '┬'];

pub(crate) fn is_xml(text: &str) -> bool {
    let Some(rest) = text.trim_start().strip_prefix('<') else {
        return false;
    };
    let tag = rest.split('>').next().unwrap_or_default();
    let is_known = |name: &str| tag.split_whitespace().next() == Some(name);
    rest.starts_with(['?', '!'])
        || tag.contains("xmlns")
        || ["rdf:RDF", "Ontology", "html"].into_iter().any(is_known)
        || text.trim_end().ends_with(&format!("</{tag}>"))
}

/// The offset after the comment lines that some put before JSON.
pub(crate) fn json_start(text: &str) -> usize {
    let mut rest = text.trim_start();
    while rest.starts_with("//") || rest.starts_with('#') {
        rest = rest
            .split_once('\n')
            .map_or("", |(_, rest)| rest.trim_start());
    }
    text.len() - rest.len()
}

pub(crate) fn is_json(text: &str) -> bool {
    let start = &text[json_start(text)..];
    let inside = start.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let opens = match inside.strip_prefix('{') {
        Some(members) => {
            members.trim_start().starts_with(['"', '}', '/']) || members.starts_with('\n')
        }
        None => start.starts_with('[') && inside.starts_with(['"', ']']),
    };
    opens && !start.trim_end().ends_with('.')
}

/// Whether JSON has one of JSON-LD's keywords as a key.
pub(crate) fn is_linked_data(text: &str) -> bool {
    let is_key = |word: &str| {
        let mut rests = text.split(word).skip(1);
        rests.any(|rest| rest.trim_start().starts_with(':'))
    };
    is_key("\"@context\"") || is_key("\"@graph\"") || is_key("\"@id\"") && text.contains("\"http")
}

/// Whether a line starts with an offset, a file number and a part of speech, as in WordNet.
pub(crate) fn is_synset(line: &str) -> bool {
    let mut fields = line.split(' ');
    let mut digits = |count| {
        fields
            .next()
            .is_some_and(|it| it.len() == count && it.bytes().all(|b| b.is_ascii_digit()))
    };
    digits(8) && digits(2) && matches!(fields.next(), Some("n" | "v"))
}

/// The marker of a list's item, such as `-`, `**`, `2.` or `1.2`, and what follows it.
pub(crate) fn split_marker(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_start();
    let name = line.trim_start_matches('-');
    if name.len() < line.len() && name.starts_with(char::is_alphabetic) {
        return Some(line.split_at(line.len() - name.len()));
    }
    let (marker, rest) = line.split_once(char::is_whitespace)?;
    let is_bullet = marker.chars().all(|c| "-*+•◦▪▸►‣·–—".contains(c));
    let number = marker.trim_end_matches(['.', ')']);
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let is_number = marker.contains(['.', ')']) && number.split('.').all(is_digits);
    (is_bullet || is_number).then_some((marker, rest.trim()))
}

/// `1` for `1.0` or `1.0.0`, as some outlines number the item above `1.1`.
pub(crate) fn unpadded(number: &str) -> &str {
    number.trim_end_matches('.').trim_end_matches(".0")
}

/// What follows a branch that is drawn as `|--`.
pub(crate) fn after_ascii_branch(line: &str) -> Option<&str> {
    let rest = line.trim_start_matches([' ', '|']);
    let (branch, rest) = rest
        .strip_prefix(['`', '+', '\\'])
        .unwrap_or(rest)
        .split_at_checked(2)?;
    let name = rest.trim_start_matches('-');
    let is_drawn = branch == "--" && !line.trim_start().starts_with('-');
    (is_drawn && name.contains(char::is_alphanumeric)).then_some(name)
}

/// The level of a Markdown heading, and its text.
pub(crate) fn split_heading(line: &str) -> Option<(usize, &str)> {
    let rest = line.trim_start_matches('#');
    let level = line.len() - rest.len();
    (level > 0 && rest.starts_with(' ')).then_some((level, rest.trim()))
}

/// The first lines of a text that have something in them.
pub(crate) struct Sample<'a> {
    /// Without comments.
    lines: Vec<&'a str>,
    /// The levels of the lines that could be Markdown's headings.
    headings: Vec<usize>,
}

impl<'a> Sample<'a> {
    pub(crate) fn of(text: &'a str) -> Self {
        let filled = text.lines().filter(|line| !line.trim().is_empty());
        let is_comment = |line: &&str| line.trim_start().starts_with(['#', '!', '%']);
        let headings = filled.clone().take(SAMPLED_LINES).filter_map(split_heading);
        Sample {
            lines: (filled.filter(|line| !is_comment(line)))
                .take(SAMPLED_LINES)
                .collect(),
            headings: headings.map(|(level, _)| level).collect(),
        }
    }

    fn first(&self) -> &str {
        self.lines.first().map_or("", |line| line.trim())
    }

    fn count(&self, test: impl Fn(&str) -> bool) -> usize {
        self.lines.iter().filter(|line| test(line)).count()
    }

    /// What follows a word with which the first line starts, in any case.
    fn after(&self, word: &str) -> Option<&str> {
        let (start, rest) = self.first().split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word).then(|| rest.trim_start())
    }

    pub(crate) fn is_turtle(&self) -> bool {
        let declares = |rest: &str| {
            let parts = rest.split_once(':');
            parts.is_some_and(|(name, iri)| !name.contains('(') && iri.trim().starts_with('<'))
        };
        let is_iri =
            |word: &str| word.starts_with('<') && word.ends_with('>') && word.contains(':');
        let words = self.lines.iter().flat_map(|line| line.split_whitespace());
        let words: Vec<&str> = words.filter(|&word| word != "{").take(3).collect();
        let is_triple = matches!(words[..], [subject, predicate, _]
            if (subject.starts_with('<') && subject.ends_with('>') || subject.starts_with("_:"))
                && (is_iri(predicate) || predicate == "a"))
            && self.count(|line| line.trim_end().ends_with(['.', '}'])) > 0;
        let names_iri = |word| self.after(word).and_then(|rest| rest.split(' ').next());
        is_triple
            || self.after("@prefix").or(self.after("@base")).is_some()
            || self.after("prefix").is_some_and(declares)
            || ["base", "graph"]
                .into_iter()
                .filter_map(names_iri)
                .any(is_iri)
    }

    pub(crate) fn is_functional(&self) -> bool {
        let rest = self.after("Prefix").or(self.after("Ontology"));
        let inside = rest.and_then(|rest| rest.strip_prefix('('));
        inside.is_some_and(|inside| inside.is_empty() || inside.contains(['<', '(']))
    }

    pub(crate) fn is_manchester(&self) -> bool {
        self.after("Prefix:").or(self.after("Ontology:")).is_some()
            && self.count(|line| line.contains("<http")) > 0
    }

    pub(crate) fn is_obo(&self) -> bool {
        self.after("format-version:").is_some() || self.count(|line| line.trim() == "[Term]") > 0
    }

    pub(crate) fn is_wordnet(&self) -> bool {
        self.count(is_synset) > 0
    }

    fn has_markers(&self) -> bool {
        let is_item = |line: &str| {
            split_marker(line).is_some() && !line.trim().contains('\t')
                || line.contains(BRANCHES)
                || after_ascii_branch(line).is_some()
        };
        let has_headings = !self.headings.is_empty();
        let items = self.count(is_item);
        2 * items > self.lines.len() || has_headings && 5 * items > self.lines.len()
    }

    /// Whether the lines are sentences of our own language. Those of a table may end in full stops
    /// too, but not its header.
    pub(crate) fn is_document(&self) -> bool {
        let has_operator = |line: &str| line.contains(['<', '=']) || line.contains("->");
        let is_statement = |line: &str| has_operator(line) || line.trim_end().ends_with('.');
        let first = self.first();
        let has_header = first.contains(SEPARATORS) && !is_statement(first) && !first.contains('(');
        let has_tabs = 2 * self.count(|line| line.trim().contains('\t')) > self.lines.len();
        let is_prose = self.count(|line| has_operator(line) || line.contains(['(', '&'])) == 0;
        4 * self.count(is_statement) >= self.lines.len().max(1)
            && !(self.has_markers()
                || has_header
                || has_tabs && is_prose
                || is_prose && self.is_outline())
    }

    /// Whether half of the lines have a separator that prose would not have.
    pub(crate) fn has_cells(&self) -> bool {
        let is_row = |line: &str| {
            let line = after_ascii_branch(line).unwrap_or(line).trim();
            let mut rests = line.split([',', ';', '|']).skip(1);
            line.contains('\t') || rests.any(|rest| !rest.starts_with(' '))
        };
        2 * self.count(is_row) >= self.lines.len().max(1)
    }

    pub(crate) fn is_outline(&self) -> bool {
        let indent = |line: &str| line.len() - line.trim_start().len();
        let least = self.lines.iter().map(|line| indent(line)).min();
        let is_indented = self.count(|line| Some(indent(line)) > least) > 0;
        let has_inner_tabs = self.count(|line| line.trim().contains('\t')) > 0;
        let has_subheadings = self.headings.iter().any(|&level| level != self.headings[0]);
        let is_all_rows = self.count(|line| line.contains([',', ';', '|'])) == self.lines.len();
        !self.has_paths()
            && (self.has_markers() && !self.has_cells()
                || is_indented && !has_inner_tabs && !self.has_cells() && !is_all_rows
                || has_subheadings
                    && !self.has_cells()
                    && (!is_all_rows || self.headings.len() > self.lines.len()))
    }

    fn has_paths(&self) -> bool {
        let is_path = |line: &str| line.contains(['>', '»', '›']) || line.contains("::");
        3 * self.count(is_path) >= self.lines.len().max(1)
    }

    pub(crate) fn is_table(&self) -> bool {
        let slashes = self.count(|line| line.contains(['/', '\\']) && !line.contains("://"));
        let rows = self.count(|line| line.contains(SEPARATORS));
        self.has_paths() || 5 * rows >= self.lines.len().max(1) || slashes > 1
    }
}
