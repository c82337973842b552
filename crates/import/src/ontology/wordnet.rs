//! WordNet's data files, in which each line is a synset.

use fuzzy_osf_syntax::Span;

use crate::findings::Findings;
use crate::naming::local_id;
use crate::signs::is_synset;

pub(crate) fn read_wordnet(text: &str, findings: &mut Findings) {
    // The licence at the top is indented.
    for (line, place) in
        crate::lines::lines(text).filter(|(line, _)| !line.is_empty() && !line.starts_with(' '))
    {
        findings.progress.reach(place.end as usize, text.len());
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
    let _ = fields.next()?;
    // Nouns and verbs number their synsets apart.
    let kind = fields.next()?;
    let id = |offset| local_id(kind, offset);
    let words = usize::from(u8::from_str_radix(fields.next()?, 16).ok()?);
    let sort = findings.sort(&id(offset));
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
            findings.edge(&id(offset), &id(target), place);
        }
    }
    Some(())
}
