//! A degree after a comma, which is read as a sort or an object: `a < b, 0.5` and `{0.7, x} < s`.

use std::borrow::Cow;

use fuzzy_osf_core::SortId;
use fuzzy_osf_syntax::ast::Weighted;
use fuzzy_osf_syntax::lexer::{Kind, Token};
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Edit, Span, decimal};
use rustc_hash::FxHashSet;

use crate::knowledge::Knowledge;

/// The most sorts of one membership that are looked at, or get a statement each.
const MOST_SPLIT: usize = 10;

/// One of the things between the commas of a list.
enum Item<'a> {
    /// A number that could be a degree, or two that could be one with a decimal comma.
    Degree(Stray<'a>),
    Number(Weighted),
    Name(Weighted),
}

struct Stray<'a> {
    span: Span,
    /// The degree with a decimal point.
    meant: Cow<'a, str>,
}

impl Item<'_> {
    fn span(&self) -> Span {
        match self {
            Item::Degree(stray) => stray.span,
            Item::Number(word) | Item::Name(word) => word.span(),
        }
    }

    fn unweighted_name(&self) -> Option<Token> {
        match self {
            Item::Name(name) if name.weight.is_none() => Some(name.word),
            _ => None,
        }
    }
}

/// The text if it is a degree.
pub(super) fn as_degree(written: Cow<'_, str>) -> Option<Cow<'_, str>> {
    decimal::degree(&written).filter(|degree| degree.is_positive())?;
    Some(written)
}

/// The degree that two numbers with a comma between them would be.
pub(super) fn with_decimal_comma(whole: &str, fraction: &str) -> Option<Cow<'static, str>> {
    as_degree(format!("{whole}.{fraction}").into())
}

fn items<'a>(text: &'a str, mut list: &[Weighted]) -> Vec<Item<'a>> {
    let number = |it: &Weighted| {
        (it.word.kind == Kind::Number && it.weight.is_none()).then(|| it.word.spelling(text))
    };
    let mut items = Vec::new();
    while let Some(first) = list.first() {
        let joined = || with_decimal_comma(&number(first)?, &number(list.get(1)?)?);
        let (meant, length) = match joined() {
            Some(meant) => (Some(meant), 2),
            None => (number(first).and_then(as_degree), 1),
        };
        let span = first.span().to(list[length - 1].span());
        items.push(match meant {
            Some(meant) => Item::Degree(Stray { span, meant }),
            None if first.word.kind == Kind::Number => Item::Number(*first),
            None => Item::Name(*first),
        });
        list = &list[length..];
    }
    items
}

fn is_number(written: &Weighted) -> bool {
    written.word.kind == Kind::Number
}

/// A warning that stands unless the document uses its number as what it is read as.
struct Suspect<'a> {
    number: Cow<'a, str>,
    /// The sorts that the number is put in as an object.
    sorts: Option<Vec<Token>>,
    /// The numbers that the statement reads as sorts.
    numbers: Vec<Token>,
    warning: Diagnostic,
}

pub(super) struct StrayDegrees<'a> {
    text: &'a str,
    suspects: Vec<Suspect<'a>>,
    /// The degrees that stand on the left of an edge.
    subsorts: FxHashSet<Cow<'a, str>>,
    /// The degrees that have a feature or are the value of one.
    values: FxHashSet<Cow<'a, str>>,
}

impl<'a> StrayDegrees<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        StrayDegrees {
            text,
            suspects: Vec::new(),
            subsorts: FxHashSet::default(),
            values: FxHashSet::default(),
        }
    }

    fn degrees(text: &'a str, words: &[Token]) -> impl Iterator<Item = Cow<'a, str>> {
        let numbers = words.iter().filter(|word| word.kind == Kind::Number);
        numbers.filter_map(move |word| as_degree(word.spelling(text)))
    }

    pub(super) fn note_value(&mut self, ends: &[Token]) {
        self.values.extend(Self::degrees(self.text, ends));
    }

    pub(super) fn note_edges(&mut self, subs: &[Token], sups: &[Weighted]) {
        self.subsorts.extend(Self::degrees(self.text, subs));
        if !sups[1..].iter().any(is_number) {
            return;
        }
        for pair in items(self.text, sups).windows(2) {
            let [Item::Name(sort), Item::Degree(stray)] = pair else {
                continue;
            };
            let hint = "A degree goes in brackets after its supersort: `a < b (0.5).`";
            let warning = self.misread(stray, "a supersort", hint);
            let place = sort.span().after().to(stray.span);
            let bracketed = format!("({})", stray.meant);
            let warning = match sort.weight.is_some() || sort.word.kind == Kind::Top {
                true => warning.fix("Remove it", place, ""),
                false => warning.fix(
                    format!("Write {bracketed}"),
                    place,
                    &format!(" {bracketed}"),
                ),
            };
            self.suspect(stray, None, warning);
        }
    }

    pub(super) fn note_members(&mut self, statement: Span, objects: &[Weighted], sorts: &[Token]) {
        if objects.iter().any(is_number) {
            self.note_split_weights(objects, sorts);
            self.note_objects(objects, sorts);
        }
        if sorts[1..].iter().any(|word| word.kind == Kind::Number) {
            self.note_sorts(statement, objects, sorts);
        }
    }

    /// `{0,1/x}`, which is read because 1 is a degree.
    fn note_split_weights(&mut self, objects: &[Weighted], sorts: &[Token]) {
        for pair in objects.windows(2) {
            if pair[0].span().of(self.text) == "0"
                && let Some(weight) = pair[1].weight
                && let Some(meant) = with_decimal_comma("0", weight.number.of(self.text))
            {
                let span = pair[0].span().to(weight.number);
                let hint =
                    "Between braces a comma parts two objects. A degree has a decimal point.";
                let warning = Diagnostic::warning(
                    span,
                    "this is read as the object `0` and a degree of 1",
                    hint,
                );
                self.suspect(
                    &Stray {
                        span,
                        meant: meant.clone(),
                    },
                    Some(sorts),
                    warning.or_write(&meant),
                );
            }
        }
    }

    /// Every fraction of the set must have a name of its own to belong to, all on one side.
    fn note_objects(&mut self, objects: &[Weighted], sorts: &[Token]) {
        let text = self.text;
        let items = items(text, objects);
        let is_decimal =
            |item: &Item| matches!(item, Item::Number(it) if it.word.span.of(text).contains('.'));
        let strays = items
            .iter()
            .enumerate()
            .filter_map(|(at, item)| match item {
                Item::Degree(stray) => Some((at, stray)),
                _ => None,
            });
        let strays: Vec<(usize, &Stray)> = strays.collect();
        let is_fraction =
            |stray: &Stray| stray.span.of(text).contains('.') || stray.meant.starts_with('0');
        let first = strays.iter().find(|it| is_fraction(it.1));
        let Some(&(_, first)) = first.filter(|_| !items.iter().any(is_decimal)) else {
            return;
        };
        let joined = |side: isize| {
            let edit = |&(at, stray): &(usize, &Stray)| {
                let name = items
                    .get(at.checked_add_signed(side)?)?
                    .unweighted_name()?
                    .span;
                let both = if side > 0 {
                    stray.span.to(name)
                } else {
                    name.to(stray.span)
                };
                Some(Edit::new(
                    both,
                    format!("{}/{}", stray.meant, name.of(text)),
                ))
            };
            strays.iter().map(edit).collect::<Option<Vec<Edit>>>()
        };
        let hint = "An object’s degree stands before it, with a slash: `{0.7/psycho} < slasher.`";
        let mut warning = self.misread(first, "an object", hint);
        for edits in [joined(1), joined(-1)].into_iter().flatten() {
            let more = if edits.len() > 1 { ", …" } else { "" };
            warning = warning.fix_by(format!("Write {}{more}", shortened(&edits[0].text)), edits);
        }
        if !warning.fixes.is_empty() {
            self.suspect(first, Some(sorts), warning);
        }
    }

    /// `{x} < s, 0.7`. The fix gives each sort a statement of its own.
    fn note_sorts(&mut self, statement: Span, objects: &[Weighted], sorts: &[Token]) {
        let text = self.text;
        let unweighted = sorts.iter().map(|&word| Weighted { word, weight: None });
        let items = items(text, &Vec::from_iter(unweighted));
        let mut groups = Vec::<(Span, Option<&Stray>)>::new();
        for (at, item) in items.iter().enumerate() {
            match (item, groups.last_mut()) {
                (Item::Degree(stray), Some(group)) if items[at - 1].unweighted_name().is_some() => {
                    group.1 = Some(stray);
                }
                _ => groups.push((item.span(), None)),
            }
        }
        let Some(first) = groups.iter().find_map(|group| group.1) else {
            return;
        };
        let declaration = |&(sort, degree): &(Span, Option<&Stray>)| {
            let member = |object: &Weighted| match degree.filter(|_| object.weight.is_none()) {
                Some(degree) => format!("{}/{}", degree.meant, object.span().of(text)),
                None => object.span().of(text).into(),
            };
            let members: Vec<String> = objects.iter().map(member).collect();
            format!("{{{}}} < {}.", members.join(", "), sort.of(text))
        };
        let hint = "An object’s degree stands before it, with a slash: `{0.7/psycho} < slasher.`";
        let mut warning = self.misread(first, "a sort", hint);
        if groups.len() <= MOST_SPLIT {
            let mended = Vec::from_iter(groups.iter().map(declaration)).join(" ");
            warning = warning.fix(format!("Write {}", shortened(&mended)), statement, &mended);
        }
        let numbers = sorts.iter().filter(|word| word.kind == Kind::Number);
        self.suspects.push(Suspect {
            number: first.meant.clone(),
            sorts: None,
            numbers: numbers.copied().collect(),
            warning,
        });
    }

    fn misread(&self, stray: &Stray, what: &str, hint: &str) -> Diagnostic {
        let written = shortened(stray.span.of(self.text));
        let message = format!("`{written}` is read as {what}, not as a degree");
        Diagnostic::warning(stray.span, message, hint)
    }

    fn suspect(&mut self, stray: &Stray<'a>, sorts: Option<&[Token]>, warning: Diagnostic) {
        self.suspects.push(Suspect {
            number: stray.meant.clone(),
            sorts: sorts.map(|sorts| sorts.iter().take(MOST_SPLIT).copied().collect()),
            numbers: Vec::new(),
            warning,
        });
    }

    /// Warns, and returns the numbers that are sorts only by a slip.
    pub(super) fn finish(self, knowledge: &Knowledge, out: &mut Diagnostics) -> FxHashSet<SortId> {
        let mut strays = FxHashSet::default();
        let holds_numbers = |word: &Token| {
            let [sort, number] =
                [&*word.spelling(self.text), "number"].map(|it| knowledge.declared(it));
            (sort.zip(number)).is_some_and(|(sort, number)| {
                knowledge.signature.is_below(sort.into(), number.into())
            })
        };
        for suspect in self.suspects {
            let is_meant = self.subsorts.contains(&suspect.number)
                || suspect.sorts.is_some_and(|sorts| {
                    self.values.contains(&suspect.number) || sorts.iter().any(holds_numbers)
                });
            if !is_meant {
                let numbers = suspect.numbers.iter().map(|it| it.spelling(self.text));
                strays.extend(numbers.filter_map(|number| knowledge.declared(&number)));
                out.push(suspect.warning);
            }
        }
        strays
    }
}
