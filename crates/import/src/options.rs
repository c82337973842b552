//! What is imported, and what the user has said about it. What is left unsaid is worked out.

use crate::Format;

/// The separator of a table that has one cell to a line.
pub const NO_SEPARATOR: u8 = 0;

/// A file to import.
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
    pub options: FileOptions,
}

#[derive(Clone, Debug, Default)]
pub struct FileOptions {
    pub format: Option<Format>,
    /// A label of the Encoding Standard, such as `windows-1251`.
    pub encoding: Option<String>,
    /// A workbook's sheet or an archive's file, by its name or its number from 1.
    pub sheet: Option<String>,
    pub separator: Option<u8>,
    /// The line of the headings, or 0 if there is none.
    pub header: Option<usize>,
    /// Columns, each by its heading or its number from 1.
    pub roles: Vec<(String, Role)>,
}

/// What holds for all the files.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The language of the labels, as a tag.
    pub language: Option<String>,
    pub naming: Naming,
    /// Whether instances, their values, domains, ranges and IRIs are imported too.
    pub has_data: bool,
    pub caller: Caller,
}

/// Whose flags, controls or arguments the hints speak of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Caller {
    #[default]
    Command,
    Page,
    Python,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Naming {
    #[default]
    Label,
    /// By the end of the IRI, or by the identifier.
    Iri,
}

/// What a column says about the sort of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The sort itself: its identifier, or else its name.
    Sort,
    /// The name of a sort that has an identifier.
    Name,
    Parent,
    /// A list of supersorts.
    Parents,
    /// The name of a supersort that is given by its identifier.
    ParentName,
    /// A list of subsorts.
    Children,
    Degree,
    /// One step on the way down from a root.
    Level,
    /// The whole way, such as `A > B > C`.
    Path,
    /// An identifier that continues that of an earlier row, which is its supersort.
    Code,
    /// A number. The supersort is the last row with a smaller one.
    Depth,
    Ignored,
}

impl Role {
    pub const ALL: [Role; 12] = [
        Role::Sort,
        Role::Name,
        Role::Parent,
        Role::Parents,
        Role::ParentName,
        Role::Children,
        Role::Degree,
        Role::Level,
        Role::Path,
        Role::Code,
        Role::Depth,
        Role::Ignored,
    ];

    /// What the command and the page call it.
    pub fn word(self) -> &'static str {
        match self {
            Role::Sort => "sort",
            Role::Name => "name",
            Role::Parent => "parent",
            Role::Parents => "parents",
            Role::ParentName => "parent-name",
            Role::Children => "children",
            Role::Degree => "degree",
            Role::Level => "level",
            Role::Path => "path",
            Role::Code => "code",
            Role::Depth => "depth",
            Role::Ignored => "ignored",
        }
    }

    pub fn of(word: &str) -> Option<Role> {
        Role::ALL.into_iter().find(|role| role.word() == word)
    }

    pub(crate) fn is_parent(self) -> bool {
        matches!(self, Role::Parent | Role::Parents)
    }

    /// Whether it relates the row's sort to others that have rows like it.
    pub(crate) fn is_link(self) -> bool {
        self.is_parent() || self == Role::Children
    }

    /// Whether it ties the row's own sort to others: by a link, or by the order of the rows.
    pub(crate) fn relates_sort(self) -> bool {
        self.is_link() || matches!(self, Role::Code | Role::Depth)
    }

    pub(crate) fn gives_sort(self) -> bool {
        matches!(self, Role::Sort | Role::Code | Role::Name)
    }

    pub(crate) fn gives_edges(self) -> bool {
        self.relates_sort() || matches!(self, Role::Level | Role::Path)
    }
}

/// A choice that a hint may ask for.
#[derive(Clone, Copy)]
pub(crate) enum Setting {
    Format,
    Encoding,
    Sheet,
    Separator,
    Header,
    Roles,
    Language,
    Naming,
    Data,
}

impl Options {
    /// Where a choice is made, in words that follow a verb such as "choose it".
    pub(crate) fn control(&self, setting: Setting) -> &'static str {
        let (flag, control, argument) = match setting {
            Setting::Format => ("with `--from`", "under Format", "with `format=`"),
            Setting::Encoding => ("with `--encoding`", "under Encoding", "with `encoding=`"),
            Setting::Sheet => ("with `--sheet`", "under Sheet", "with `sheet=`"),
            Setting::Separator => ("with `--separator`", "under Separator", "with `separator=`"),
            Setting::Header => ("with `--header LINE`", "under Header", "with `header=`"),
            Setting::Roles => (
                "with `--role COLUMN=ROLE`",
                "above the columns",
                "with `roles={COLUMN: ROLE}`",
            ),
            Setting::Language => ("with `--language`", "under Language", "with `language=`"),
            Setting::Naming => ("with `--names`", "under Names", "with `names=`"),
            Setting::Data => ("with `--data`", "with the switch Data", "with `data=True`"),
        };
        match self.caller {
            Caller::Command => flag,
            Caller::Page => control,
            Caller::Python => argument,
        }
    }
}

/// The position of a name among others, or of a number from 1, which may follow a `#`. Case counts only where it must.
pub(crate) fn position_of(wanted: &str, names: &[String]) -> Option<usize> {
    let folded = wanted.to_lowercase();
    let numbered = || {
        wanted
            .trim_start_matches('#')
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
    };
    (names.iter().position(|name| name == wanted))
        .or_else(|| names.iter().position(|name| name.to_lowercase() == folded))
        .or_else(|| numbered().filter(|&index| index < names.len()))
}
