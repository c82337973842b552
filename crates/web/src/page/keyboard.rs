//! Keys and buttons, whatever the system and the layout.

use web_sys::{KeyboardEvent, MouseEvent};

use crate::bridge;

/// The last letter of Unicode's Latin blocks.
const LAST_LATIN: char = '\u{2AF}';

/// On a layout in another script, the Latin letter that is printed on the same key.
pub(super) fn latin_letter(event: &KeyboardEvent) -> Option<String> {
    let is_foreign = event.key().starts_with(|letter| letter > LAST_LATIN);
    let letter = event.code().strip_prefix("Key")?.into();
    is_foreign.then_some(letter)
}

/// The name of a key in lower case, whatever the layout's script.
pub(super) fn name(event: &KeyboardEvent) -> String {
    let name = latin_letter(event).unwrap_or_else(|| event.key());
    name.to_ascii_lowercase()
}

/// With Ctrl or ⌘. Windows reports AltGr, which types letters, as Ctrl and Alt.
pub(super) fn is_command(event: &KeyboardEvent) -> bool {
    (event.ctrl_key() || event.meta_key()) && !event.alt_key()
}

/// Whether an arrow pans. A Mac keeps Ctrl with the arrows for itself, and elsewhere Alt with them
/// goes through the browser's history.
pub(super) fn pans(event: &KeyboardEvent) -> bool {
    is_command(event) || event.alt_key() && bridge::is_mac()
}

/// Whether a press is that of the main button. On a Mac, Ctrl turns it into one that opens a menu,
/// and whose release the page never hears of.
pub(super) fn is_main_press(event: &MouseEvent) -> bool {
    event.button() == 0 && !(event.ctrl_key() && bridge::is_mac())
}
