//! From the choices in the preview to the importer's options.

use fuzzy_osf_document::Format;
use fuzzy_osf_document::importer::{Caller, FileOptions, Naming, Options, Role, Source};

/// A key is `names`, `language`, `data`, or the number of a file and one of its settings or columns:
/// `0 sheet`, `0 #2`.
pub(crate) fn apply(chosen: &[[String; 2]], sources: &mut [Source]) -> Options {
    let mut options = Options {
        caller: Caller::Page,
        ..Options::default()
    };
    for [key, value] in chosen {
        let file = key.split_once(' ');
        match file.and_then(|(file, setting)| {
            Some((sources.get_mut(file.parse::<usize>().ok()?)?, setting))
        }) {
            Some((source, setting)) => set(&mut source.options, setting, value),
            None if key == "language" => {
                options.language = Some(value.clone()).filter(|it| !it.is_empty())
            }
            None if key == "data" => options.has_data = value == "on",
            None if value == "iri" => options.naming = Naming::Iri,
            None => options.naming = Naming::Label,
        }
    }
    options
}

/// A choice undoes those that were made about what it replaces.
fn set(options: &mut FileOptions, setting: &str, value: &str) {
    match setting {
        "encoding" => options.encoding = Some(value.into()),
        "sheet" => {
            *options = FileOptions {
                sheet: Some(value.into()),
                ..FileOptions::default()
            };
        }
        "format" => {
            options.format = Format::ALL.into_iter().find(|it| it.word() == value);
            (options.separator, options.header, options.roles) = (None, None, Vec::new());
        }
        "separator" => {
            (options.separator, options.header, options.roles) =
                (value.parse().ok(), None, Vec::new())
        }
        "header" => (options.header, options.roles) = (value.parse().ok(), Vec::new()),
        column => options
            .roles
            .extend(Role::of(value).map(|role| (column.into(), role))),
    }
}
