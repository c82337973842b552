//! A student's answer, as a comment line `%: answer` below the query of an exercise.

use crate::lexer::{Kind, Token, Tokens};
use crate::{Edit, Span};

pub const EXERCISE_MARK: &str = "%?";
pub const ANSWER_MARK: &str = "%:";

pub struct Answer {
    /// From its first line to its last.
    pub span: Span,
    pub text: String,
}

/// What a comment answers. `%:-` is a directive that has been commented out.
pub fn written(comment: &str) -> Option<&str> {
    let rest = comment.strip_prefix(ANSWER_MARK)?;
    (!rest.starts_with('-')).then(|| rest.trim())
}

/// The comments between a query that ends at an offset and the next statement or exercise.
fn comments_below(text: &str, end: u32) -> impl Iterator<Item = Token> {
    Tokens::new(text, end).take_while(move |token| {
        token.kind == Kind::Comment && !token.span.of(text).starts_with(EXERCISE_MARK)
    })
}

/// The answer below a query that ends at an offset. A line goes on with an unfinished one above it,
/// and otherwise takes its place.
pub fn below(text: &str, end: u32) -> Option<Answer> {
    let mut found: Option<Answer> = None;
    let (mut depth, mut is_unfinished) = (0, false);
    for Token { span, .. } in comments_below(text, end) {
        let Some(line) = written(span.of(text)) else {
            continue;
        };
        match &mut found {
            Some(answer) if is_unfinished || line.is_empty() || line.starts_with('&') => {
                answer.span = answer.span.to(span);
                answer.text.extend([" ", line]);
            }
            _ => {
                let text = line.into();
                (found, depth) = (Some(Answer { span, text }), 0);
            }
        }
        for Token { kind, .. } in Tokens::new(line, 0) {
            depth += i32::from(kind.opens()) - i32::from(kind.closes());
            is_unfinished = depth > 0 || kind == Kind::And;
        }
    }
    found
}

/// Writes an answer below a query that ends at an offset, in the place of the one that counts.
pub fn edit(text: &str, end: u32, answer: &str) -> Edit {
    let line = format!(
        "{ANSWER_MARK} {}",
        answer.replace(char::is_control, " ").trim()
    );
    if let Some(earlier) = below(text, end) {
        return Edit::new(earlier.span, line);
    }
    let mut place = end as usize;
    for Token { span, .. } in comments_below(text, end) {
        if text[place..span.start as usize].contains('\n') {
            break;
        }
        place = span.end as usize;
    }
    let rest = text[place..].split('\n').next().unwrap_or_default();
    let ending = if rest.trim().is_empty() { "" } else { "\n" };
    Edit::new(Span::new(place, place), format!("\n{line}{ending}"))
}

/// Whether two texts differ in nothing but their answers.
pub fn differ_in_answers_alone(left: &str, right: &str) -> bool {
    let is_kept = |line: &&str| written(line).is_none();
    (left.lines().filter(is_kept)).eq(right.lines().filter(is_kept))
}
