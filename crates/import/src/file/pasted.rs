//! What a text picks up on its way through a chat or a terminal.

/// Without a code fence around the whole, and without colour codes. The lines keep their numbers.
pub(super) fn cleaned(mut text: String) -> String {
    if text.contains("\x1B[") {
        let mut pieces = text.split("\x1B[");
        let first = pieces.next().unwrap_or_default().to_owned();
        text = pieces.fold(first, |plain, piece| {
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
            plain + rest.strip_prefix('m').unwrap_or(piece)
        });
    }
    let inside = text
        .trim()
        .strip_prefix("```")
        .and_then(|rest| rest.strip_suffix("\n```"));
    if let Some((language, _)) = inside
        .filter(|it| !it.contains("\n```"))
        .and_then(|it| it.split_once('\n'))
    {
        let start = text.len() - text.trim_start().len();
        let opening = start..start + "```".len() + language.len();
        text.truncate(text.trim_end().len() - "```".len());
        text.drain(opening);
    }
    text
}
