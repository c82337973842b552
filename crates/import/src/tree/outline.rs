//! Indented lines, Markdown's lists and headings, and the drawings of `tree`. A name is a sort, so
//! one that stands under two others has two supersorts.

use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Degree, Span};

use super::markers::Markers;
use crate::FileOptions;
use crate::findings::{Findings, tidy};
use crate::lines::lines;
use crate::options::Setting;
use crate::signs::{BRANCHES, after_ascii_branch, split_heading};

/// The columns between two tab stops.
const TAB: usize = 4;

/// How deep a line stands: the level of a heading or else the most, the indentation, and the level
/// that a marker such as `**` or `1.2` gives.
type Depth = (usize, usize, usize);

enum Line<'a> {
    Heading(usize, &'a str),
    Item(Depth, &'a str),
    /// Without a marker.
    Plain(Depth, &'a str),
}

/// A line without its indentation and the branches that lead to it.
fn unindented(line: &str) -> &str {
    let is_drawing = |c: char| c.is_whitespace() || BRANCHES.contains(&c);
    after_ascii_branch(line)
        .unwrap_or(line)
        .trim_start_matches(is_drawing)
}

fn parse(line: &str, markers: Markers) -> Line<'_> {
    if let Some((level, text)) = split_heading(line) {
        return Line::Heading(level, text.trim_end_matches([' ', '#']));
    }
    let text = unindented(line);
    let advance = |column: usize, c| {
        if c == '\t' {
            (column / TAB + 1) * TAB
        } else {
            column + 1
        }
    };
    let indent = line[..line.len() - text.len()].chars().fold(0, advance);
    match markers.split(text) {
        Some((level, rest)) => Line::Item((usize::MAX, indent, level), rest),
        None => Line::Plain((usize::MAX, indent, 0), text.trim_end()),
    }
}

/// An item's text without Markdown's link, emphasis or check box around it.
fn unmarked(mut text: &str) -> &str {
    for check_box in ["[ ] ", "[x] ", "[X] "] {
        text = text.strip_prefix(check_box).unwrap_or(text);
    }
    for _ in 0..3 {
        let link = text
            .strip_prefix('[')
            .filter(|_| text.ends_with(')'))
            .and_then(|it| it.split_once("]("));
        let wrapped = ["**", "__", "*", "_", "`"].iter().find_map(|mark| {
            let inside = text.strip_prefix(mark)?.strip_suffix(mark)?;
            (!inside.is_empty() && !inside.contains(mark)).then_some(inside)
        });
        text = link.map(|it| it.0).or(wrapped).unwrap_or(text);
    }
    text
}

/// An item without what follows a link or bold words and a colon or a dash: `**Tea**: hot`.
fn before_remark(text: &str) -> Option<&str> {
    let length = if text.starts_with('[') {
        let address = text.find("](")?;
        let mut ends = text[address..]
            .match_indices(')')
            .map(|(at, _)| address + at + 1);
        ends.find(|&end| starts_remark(&text[end..]))?
    } else {
        let mark = ["**", "__", "`"]
            .into_iter()
            .find(|it| text.starts_with(it))?;
        text[mark.len()..].find(mark)? + 2 * mark.len()
    };
    starts_remark(&text[length..]).then_some(&text[..length])
}

fn starts_remark(rest: &str) -> bool {
    [": ", " - ", " – ", " — "]
        .iter()
        .any(|mark| rest.starts_with(mark))
}

/// What kinds of line a text has.
#[derive(Default)]
struct Census {
    /// The levels of the headings.
    headings: Vec<usize>,
    items: usize,
    plain: usize,
    /// The places of lines such as `name: Tea`.
    fields: Vec<Span>,
}

fn is_field(text: &str) -> bool {
    text.split_once(": ").is_some_and(|(key, _)| {
        key.starts_with(|c: char| c.is_ascii_lowercase()) && !key.contains(' ')
    })
}

/// The lines with something to say: not rules, fences or Markdown's front matter.
fn content(text: &str, header: usize) -> impl Iterator<Item = (&str, Span)> {
    let matter = text
        .strip_prefix("---\n")
        .and_then(|rest| rest.find("\n---\n"))
        .map_or(0, |end| end + 4);
    let is_content = move |(line, place): &(&str, Span)| {
        let line = line.trim();
        let is_rule = line
            .chars()
            .all(|c| "-=*_ .".contains(c) || BRANCHES.contains(&c));
        !is_rule
            && !line.starts_with("```")
            && !line.starts_with("<!--")
            && place.start as usize >= matter
    };
    lines(text).skip(header).filter(is_content)
}

pub(crate) fn read_outline(text: &str, options: &FileOptions, findings: &mut Findings) {
    let header = options.header.unwrap_or(0);
    let markers = Markers::of(content(text, header).map(|(line, _)| unindented(line)));
    let bare = content(text, header).map(|(line, place)| (unindented(line), place));
    for (number, place) in markers.missing(bare) {
        let message = format!("no item above this has the number {}", shortened(number));
        let hint = "It is put below the last item that is less deep. Add the one that is missing.";
        findings.warn(place, message, hint);
    }
    let parsed = || content(text, header).map(|(line, place)| (parse(line, markers), place));
    let mut census = Census::default();
    for (line, place) in parsed() {
        if matches!(line, Line::Item(_, text) | Line::Plain(_, text) if is_field(text)) {
            census.fields.push(place);
        }
        match line {
            Line::Heading(level, _) => census.headings.push(level),
            Line::Item(..) => census.items += 1,
            Line::Plain(..) => census.plain += 1,
        }
    }
    if census.fields.len() > 1 && 5 * census.fields.len() > census.items + census.plain {
        let message = "this looks like YAML, but each line is taken for a sort, with its key";
        findings.warn(census.fields[0], message, "Convert YAML to JSON first.");
    }
    let has_subheadings = census
        .headings
        .iter()
        .any(|&level| level != census.headings[0]);
    let is_markdown = has_subheadings || census.items > 0 && 5 * census.items > census.plain;
    // A heading that stands alone above all others names the file, and no sort.
    let mut has_title = options.header.is_none()
        && census.headings.first() == Some(&1)
        && !census.headings[1..].contains(&1);
    let mut open: Vec<(Depth, usize)> = Vec::new();
    let mut lines = parsed().peekable();
    while let Some((line, place)) = lines.next() {
        findings.progress.reach(place.end as usize, text.len());
        let (depth, name) = match line {
            Line::Heading(..) if !is_markdown => continue,
            Line::Heading(_, title) if std::mem::take(&mut has_title) => {
                let control = findings.options.control(Setting::Header);
                let hint = format!("If it is a sort, say {control} that there is none: 0.");
                findings.warn(
                    place,
                    format!("`{}` is taken for a title", shortened(title)),
                    hint,
                );
                continue;
            }
            Line::Heading(level, name) => ((level, 0, 0), unmarked(name)),
            Line::Item(depth, text) => {
                let name = before_remark(text);
                if name.is_some() {
                    findings.pass_over("remark", " after a link or emphasis");
                }
                (depth, unmarked(name.unwrap_or(text)))
            }
            Line::Plain(_, comment) if comment.starts_with("# ") || comment.starts_with("//") => {
                continue;
            }
            // In a list, a line without a marker is a sort only if it leads into deeper ones.
            Line::Plain(depth, name)
                if is_markdown && !is_name(depth, name, place, lines.peek()) =>
            {
                findings.pass_over("line", " of prose");
                continue;
            }
            Line::Plain(depth, name) => (depth, name.trim_end_matches(':')),
        };
        let name = tidy(name);
        if !name.is_empty() {
            add(depth, &name, place, &mut open, findings);
        }
    }
}

fn is_name(depth: Depth, text: &str, place: Span, next: Option<&(Line, Span)>) -> bool {
    let is_sentence = text.ends_with(['.', '!', '?']) || text.split(' ').count() > 6;
    let leads = match next {
        Some((Line::Item(deeper, _) | Line::Plain(deeper, _), next)) if *deeper > depth => {
            next.start == place.end + 1 || depth.1 == 0 && !text.ends_with(':')
        }
        _ => false,
    };
    !is_sentence && (leads || depth.1 > 0 && text.ends_with(':'))
}

fn add(
    depth: Depth,
    name: &str,
    place: Span,
    open: &mut Vec<(Depth, usize)>,
    findings: &mut Findings,
) {
    let kept = open.partition_point(|&(above, _)| above < depth);
    let closed = open.get(kept).map(|&(closed, _)| closed);
    if closed.is_some_and(|closed| closed.0 == depth.0 && closed.1 != depth.1) {
        let message = format!(
            "`{}` is indented like none of the lines above it",
            shortened(name)
        );
        findings.warn(
            place,
            message,
            "It is put below the last line that is indented less.",
        );
    }
    open.truncate(kept);
    let sort = findings.sort(name);
    if let Some(&(_, parent)) = open.last() {
        findings.link(sort, parent, Degree::ONE, findings.place(place));
    }
    open.push((depth, sort));
}
