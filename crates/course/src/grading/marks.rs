//! The marks of a class, and their table as CSV.

use std::fmt;

use fuzzy_osf_figure::csv::push_text;
use fuzzy_osf_syntax::prose::shortened;

/// What one exercise of one hand-in comes to. It displays as its cell of the table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    Right,
    /// The answer is empty where declarations were asked for.
    Wrong {
        answer: String,
        fault: String,
    },
    Unanswered,
    /// The hand-in could not be read.
    Unread,
}

impl Mark {
    pub(super) fn wrong(answer: &str, fault: &str) -> Mark {
        Mark::Wrong {
            answer: shortened(answer.trim()).into(),
            fault: fault.into(),
        }
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Mark::Right => out.write_str("right"),
            Mark::Wrong { answer, fault } if answer.is_empty() => write!(out, "wrong: {fault}"),
            Mark::Wrong { answer, fault } => write!(out, "wrong ({answer}): {fault}"),
            Mark::Unanswered => out.write_str("no answer"),
            Mark::Unread => Ok(()),
        }
    }
}

/// The row of one hand-in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marks {
    pub file: String,
    pub notes: Vec<String>,
    /// One for each exercise of the sheet that it was judged against.
    pub marks: Vec<Mark>,
}

impl Marks {
    pub fn score(&self) -> usize {
        self.marks.iter().filter(|&it| *it == Mark::Right).count()
    }

    pub fn note(&self) -> String {
        self.notes.join("; ")
    }

    /// The exercises of the longest sheet among some.
    pub fn columns(rows: &[Marks]) -> usize {
        rows.iter().map(|row| row.marks.len()).max().unwrap_or(0)
    }
}

/// A header, and a row for each hand-in. A spreadsheet takes no cell for a formula.
pub fn csv(rows: &[Marks]) -> String {
    let columns = Marks::columns(rows);
    let mut csv = String::from("file,score,of,note");
    csv.extend((1..=columns).map(|number| format!(",{number}")));
    for row in rows {
        csv.push_str("\r\n");
        push_text(&mut csv, &row.file);
        csv += &format!(",{},{},", row.score(), row.marks.len());
        push_text(&mut csv, &row.note());
        for column in 0..columns {
            csv.push(',');
            let mark = row.marks.get(column).unwrap_or(&Mark::Unread);
            push_text(&mut csv, &mark.to_string());
        }
    }
    csv + "\r\n"
}
