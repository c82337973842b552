//! Documents, solved exercises and the settings in `localStorage`, one entry each.
//! `docs/sharing.md` gives the format.
//!
//! This does not use `gloo-storage`, which writes values as JSON and throws where storage is turned
//! off.

use std::rc::Rc;

use web_sys::Storage;

use crate::state::{Pane, Settings, Theme};

const PREFIX: &str = "fuzzy-osf.v1.";
const SETTINGS: &str = "fuzzy-osf.settings.v1";
const SITE: &str = "fuzzy-osf.site.v1";
const SOLVED: &str = "fuzzy-osf.solved.v1.";
/// Browsers keep about five million characters. Trying a text of more bytes would only hold the page up.
const MOST_BYTES: usize = 16 << 20;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Entry {
    pub(crate) id: String,
    /// When it was last edited, in milliseconds since 1970.
    pub(crate) time: u64,
    /// The name of the file that it came from, or empty.
    pub(crate) file: String,
    pub(crate) text: Rc<str>,
}

impl Entry {
    /// The file's name, or else the start of the first line that says something.
    pub(crate) fn title(&self) -> String {
        let lines = self
            .text
            .lines()
            .filter(|line| !line.trim_start().starts_with("%@"));
        let mut names = std::iter::once(&self.file[..]).chain(lines);
        let name = names
            .find(|name| name.contains(char::is_alphanumeric))
            .unwrap_or("Untitled");
        name.trim_start_matches(['%', '-', ' ', '\t'])
            .trim_end()
            .chars()
            .take(60)
            .collect()
    }

    fn parse(id: &str, value: &str) -> Option<Entry> {
        let (header, text) = value.split_once('\n')?;
        let field = |key| field(header, key);
        let time = field("time=")
            .and_then(|time| time.parse().ok())
            .unwrap_or_default();
        let file = field("file=").unwrap_or_default().into();
        Some(Entry {
            id: id.into(),
            time,
            file,
            text: text.into(),
        })
    }

    /// As it is stored.
    pub(crate) fn value(&self) -> String {
        format!("time={}\tfile={}\n{}", self.time, self.file, self.text)
    }

    /// Tells whether it was written. A failure leaves the earlier value as it was.
    pub(crate) fn write(&self) -> bool {
        self.text.len() <= MOST_BYTES && set(&key(&self.id), &self.value())
    }
}

/// The value after `key=` in a line of pairs that are joined by tabs.
fn field<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    line.split('\t').find_map(|pair| pair.strip_prefix(key))
}

/// None where the browser has it turned off.
fn storage() -> Option<Storage> {
    web_sys::window()?.local_storage().ok()?
}

fn get(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

/// Tells whether it was written.
fn set(key: &str, value: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(key, value).is_ok())
}

pub(crate) fn key(id: &str) -> String {
    format!("{PREFIX}{id}")
}

pub(crate) fn now() -> u64 {
    js_sys::Date::now() as u64
}

pub(crate) fn new_id() -> String {
    format!("{}-{}", now(), (js_sys::Math::random() * 1e9) as u64)
}

pub(crate) fn read(id: &str) -> Option<Entry> {
    Entry::parse(id, &get(&key(id))?)
}

pub(crate) fn remove(id: &str) {
    let _ = storage().map(|storage| storage.remove_item(&key(id)));
}

/// In no order. Reads every text, which the browser's quota keeps to a few megabytes.
pub(crate) fn all() -> Vec<Entry> {
    keys_after(PREFIX)
        .iter()
        .filter_map(|id| read(id))
        .collect()
}

fn keys_after(prefix: &str) -> Vec<String> {
    let Some(storage) = storage() else {
        return Vec::new();
    };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    keys.filter_map(|key| Some(key.strip_prefix(prefix)?.into()))
        .collect()
}

/// The sources of the exercises that were solved in this browser.
pub(crate) fn solved() -> Vec<String> {
    keys_after(SOLVED)
}

/// Where storage fails, the page has said so about the document already.
pub(crate) fn mark_solved(source: &str) {
    set(&solved_key(source), "");
}

pub(crate) fn solved_key(source: &str) -> String {
    format!("{SOLVED}{source}")
}

/// The documents and the solved exercises among keys and values that take turns.
pub(crate) fn sorted_out(parts: &[String]) -> (Vec<Entry>, Vec<String>) {
    let (mut entries, mut solved) = (Vec::new(), Vec::new());
    for [key, value] in parts.as_chunks().0 {
        entries.extend(
            key.strip_prefix(PREFIX)
                .and_then(|id| Entry::parse(id, value)),
        );
        solved.extend(key.strip_prefix(SOLVED).map(String::from));
    }
    (entries, solved)
}

/// The address of the public playground, as it was typed.
pub(crate) fn site() -> String {
    get(SITE).unwrap_or_default()
}

pub(crate) fn save_site(typed: &str) {
    set(SITE, typed);
}

const PANES: [(Pane, &str); 2] = [(Pane::Sorts, "sorts"), (Pane::Document, "document")];
pub(crate) const THEMES: [(Theme, &str); 2] = [(Theme::Light, "light"), (Theme::Dark, "dark")];

pub(crate) fn name_of<T: PartialEq>(
    names: [(T, &'static str); 2],
    value: Option<T>,
) -> &'static str {
    names
        .iter()
        .find(|named| Some(&named.0) == value.as_ref())
        .map_or("", |named| named.1)
}

/// What cannot be read is left at its default.
pub(crate) fn settings() -> Settings {
    let line = get(SETTINGS).unwrap_or_default();
    let share = |key| {
        let permille: u16 = field(&line, key)?.parse().ok()?;
        (150..=850)
            .contains(&permille)
            .then(|| f32::from(permille) / 1000.0)
    };
    Settings {
        source_share: share("source="),
        sorts_share: share("sorts="),
        folded: PANES
            .iter()
            .find(|it| Some(it.1) == field(&line, "folded="))
            .map(|it| it.0),
        is_source_folded: field(&line, "alone=") == Some("true"),
        theme: THEMES
            .iter()
            .find(|it| Some(it.1) == field(&line, "theme="))
            .map(|it| it.0),
        is_welcomed: field(&line, "welcomed=") == Some("true"),
        knows_expiry: field(&line, "warned=") == Some("true"),
    }
}

pub(crate) fn save_settings(settings: &Settings) {
    let share = |share: Option<f32>| {
        share.map_or(String::new(), |it| {
            ((it * 1000.0).round() as u16).to_string()
        })
    };
    let line = format!(
        "source={}\tsorts={}\tfolded={}\talone={}\ttheme={}\twelcomed={}\twarned={}",
        share(settings.source_share),
        share(settings.sorts_share),
        name_of(PANES, settings.folded),
        settings.is_source_folded,
        name_of(THEMES, settings.theme),
        settings.is_welcomed,
        settings.knows_expiry,
    );
    set(SETTINGS, &line);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_with_unknown_fields_is_read() {
        let entry = Entry::parse("1", "colour=red\ttime=12\tfile=a=b.osf\na.\nb.").unwrap();
        assert_eq!(
            (entry.time, &entry.file[..], &*entry.text),
            (12, "a=b.osf", "a.\nb.")
        );
    }

    #[test]
    fn a_title_skips_positions_and_rules() {
        let title = |text: &str| {
            Entry {
                text: text.into(),
                ..Entry::default()
            }
            .title()
        };
        assert_eq!(title("%@ a 1 2\n\n%-----\n% Pets \ncat."), "Pets");
        assert_eq!(title(" \n"), "Untitled");
    }
}
