//! WordNet's data files, in which each line is a synset.

use fuzzy_osf_syntax::Degree;

use crate::findings::Findings;
use fuzzy_osf_syntax::Span;

/// Whether a line starts with an offset, a file number and a part of speech.
pub(crate) fn is_synset(line: &str) -> bool {
    let mut fields = line.split(' ');
    let mut digits = |count| {
        fields
            .next()
            .is_some_and(|it| it.len() == count && it.bytes().all(|b| b.is_ascii_digit()))
    };
    digits(8) && digits(2) && matches!(fields.next(), Some("n" | "v"))
}

pub(crate) fn read(text: &str, findings: &mut Findings) {
    // The licence at the top is indented.
    for (line, place) in
        crate::lines::lines(text).filter(|(line, _)| !line.is_empty() && !line.starts_with(' '))
    {
        if !is_synset(line) || synset(line, place, findings).is_none() {
            findings.reject(
                place,
                "this line is not a synset",
                "Use data.noun or data.verb as WordNet ships it.",
            );
        }
    }
}

/// A synset is named by its first word. `@` points to a hypernym, and `@i` to an instance's class.
fn synset(line: &str, place: Span, findings: &mut Findings) -> Option<()> {
    let mut fields = line.split(' ').filter(|field| !field.is_empty());
    let offset = fields.next()?;
    let words = usize::from(u8::from_str_radix(fields.nth(2)?, 16).ok()?);
    let sort = findings.sort(offset);
    findings.label(sort, 0, fields.next()?);
    for _ in 0..fields
        .nth((2 * words).checked_sub(1)?)?
        .parse::<u16>()
        .ok()?
    {
        let symbol = fields.next()?;
        let target = fields.next()?;
        let _ = fields.nth(1)?;
        if symbol.starts_with('@') {
            findings.edge(offset, target, Degree::ONE, place);
        }
    }
    Some(())
}
