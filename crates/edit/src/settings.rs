//! Writes and removes `use` statements.

use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::ast::{Body, Declaration};
use fuzzy_osf_syntax::grammar::parse;
use fuzzy_osf_syntax::lexer::{Kind, Tokens};
use fuzzy_osf_syntax::settings::Setting;

use crate::splice::Splice;

/// Makes a setting hold, or else leaves what it sets to the default.
pub(crate) fn set(splice: &mut Splice, setting: Setting, is_on: bool) {
    let mut rivals = Vec::new();
    let mut last = None;
    let may_have_one = splice.text.contains("use");
    parse(if may_have_one { splice.text } else { "" }, |statement| {
        if let Body::Declaration(Declaration::Use(written)) = statement.body {
            rivals.extend(written.is_rival(setting).then_some(statement.span));
            last = Some(statement.span);
        }
    });
    let statement = [format!("{setting}.")];
    match (rivals.pop_if(|_| is_on), last) {
        _ if !is_on => {}
        (Some(rival), _) => splice.replace_statement(rival, &statement),
        (None, Some(other)) => splice.follow_statement(other, &statement),
        (None, None) => match heading(splice.text) {
            Some(comment) => splice.insert(comment.end as usize, &format!("\n{}", statement[0])),
            None => splice.insert(0, &format!("{}\n", statement[0])),
        },
    }
    for rival in rivals {
        splice.remove_statement(rival);
    }
}

/// The last of the comment lines with which a text starts. They stay first, since the first names
/// its lesson. The comment of an exercise belongs to the query below it.
fn heading(text: &str) -> Option<Span> {
    let mut last: Option<Span> = None;
    for token in Tokens::new(text, 0).take_while(|token| token.kind == Kind::Comment) {
        let gap = last.map_or("", |it| it.after().to(token.span.before()).of(text));
        let ends_line = text[token.span.end as usize..]
            .chars()
            .next()
            .is_none_or(|it| it == '\n' || it == '\r');
        if gap.matches('\n').count() > 1
            || !ends_line
            || ["%?", "%@"]
                .iter()
                .any(|it| token.span.of(text).starts_with(it))
        {
            break;
        }
        last = Some(token.span);
    }
    last
}
