//! JSON as a table: a row for each object, a column for each key, and for each row the cell that
//! holds it. So keys get roles as columns do.

use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::source::Locator;
use fuzzy_osf_syntax::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use crate::findings::{Findings, tidy};
use crate::json::{Json, Value};
use crate::table::{self, Facet, Grid, Holder, KEY, Kin, Meaning};
use crate::{FileOptions, TableStart, limits};

/// The headings for what stands under a `KEY`.
const INSIDE: &str = "(inside)";
const SCALAR: &str = "(scalar)";

/// Keys that wrap the whole.
const WRAPPERS: [&str; 10] = [
    "response", "payload", "data", "results", "result", "records", "rows", "tree", "taxonomy",
    "root",
];

/// The columns for keys that mean nothing known. The others are kept for those that do.
const UNKNOWN_COLUMNS: usize = 64;

/// The cells of all rows, empty ones too.
const MOST_CELLS: usize = 10 * limits::PARTS;

pub(crate) fn read_json(
    text: &str,
    options: &FileOptions,
    start: &mut Option<TableStart>,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    findings.progress.step(0.3);
    let json = Json::parse(text, &mut findings.progress)?;
    if json
        .member("graphs")
        .and_then(|it| it.parts().first()?.member("edges"))
        .is_some()
    {
        let hint = "Import the ontology's .obo or .owl file instead.";
        return Err(Diagnostic::error(
            Span::default(),
            "OBO Graphs cannot be imported",
            hint,
        ));
    }
    findings.progress.step(0.3);
    let mut records = Records::new(text);
    let is_flat_list = |it: &Json| matches!(&it.value, Value::Array(parts) if !parts.iter().any(Json::is_container));
    if matches!(&json.value, Value::Array(parts) if parts.iter().all(|it| it.text().is_some() || is_flat_list(it)))
    {
        for row in json.parts() {
            let cells = row.parts().iter().chain(row.text().map(|_| row));
            let (line, _) = records.locator.locate(row.place().start);
            records.grid.push(
                cells.map(|it| it.text().unwrap_or_default()),
                line,
                row.place(),
            );
        }
    } else {
        records.count_keys(&json);
        records.add_rows(&json, None)?;
    }
    let Records { grid, keys, .. } = records;
    drop(json);
    table::read_records(&grid, keys, options, start, findings)
}

fn is_list_of_objects(json: &Json) -> bool {
    let is_object = |it: &Json| matches!(it.value, Value::Object(_));
    matches!(&json.value, Value::Array(parts) if parts.first().is_some_and(is_object))
}

/// The cells of a row in the making, and the values in it that have rows of their own.
#[derive(Default)]
struct Record<'a> {
    cells: Vec<String>,
    nested: Vec<(usize, &'a Json<'a>)>,
}

struct Records<'a> {
    grid: Grid,
    keys: Vec<String>,
    /// None for a key that has no column.
    columns: FxHashMap<String, Option<usize>>,
    /// For each key, the objects in which it has a text or a number.
    uses: FxHashMap<&'a str, usize>,
    objects: usize,
    meanings: FxHashMap<&'a str, Meaning>,
    locator: Locator<'a>,
}

impl<'a> Records<'a> {
    fn new(text: &'a str) -> Self {
        Records {
            grid: Grid::default(),
            keys: Vec::new(),
            columns: FxHashMap::default(),
            uses: FxHashMap::default(),
            objects: 0,
            meanings: FxHashMap::default(),
            locator: Locator::new(text),
        }
    }

    fn count_keys(&mut self, json: &'a Json) {
        let is_object = matches!(json.value, Value::Object(_));
        self.objects += usize::from(is_object && !json.parts().is_empty());
        for part in json.parts() {
            if is_object && part.text().is_some() {
                *self.uses.entry(&part.key).or_default() += 1;
            }
            self.count_keys(part);
        }
    }

    fn meaning(&mut self, key: &'a str) -> &Meaning {
        self.meanings.entry(key).or_insert_with(|| Meaning::of(key))
    }

    /// Whether an object's keys name its fields, and not sorts. `Children` may be a sort.
    fn is_record(&mut self, json: &'a Json, is_outermost: bool) -> bool {
        let Value::Object(members) = &json.value else {
            return false;
        };
        let is_mixed = members.iter().any(Json::is_container)
            && members
                .iter()
                .any(|it| !it.is_container() && !matches!(it.value, Value::Null));
        is_outermost && (is_mixed || self.wraps_records(members))
            || members.iter().take(UNKNOWN_COLUMNS).any(|member| {
                let (key, is_scalar) = (&*member.key, member.text().is_some());
                let uses = self.uses.get(key).copied().unwrap_or(0);
                let is_frequent = uses > 1 && 3 * uses >= self.objects;
                let is_lower_case = key.starts_with(|c: char| !c.is_uppercase());
                if !is_scalar && !is_lower_case {
                    return false;
                }
                let meaning = self.meaning(key);
                let is_field = match meaning.kin {
                    Kin::Own if is_scalar => {
                        !meaning.is_vague && (meaning.facet != Facet::Plain || is_lower_case)
                    }
                    Kin::Own => {
                        !meaning.is_vague
                            && (meaning.is_plural && (is_outermost || is_list_of_objects(member))
                                || meaning.facet == Facet::Name && !meaning.is_plural)
                    }
                    Kin::Parent | Kin::Child => !meaning.is_vague,
                    _ => false,
                };
                is_field || is_scalar && is_frequent || is_outermost && WRAPPERS.contains(&key)
            })
    }

    /// Whether a list in an object has records with edges of their own, so that its key gives none.
    fn wraps_records(&mut self, members: &'a [Json]) -> bool {
        let lists = members
            .iter()
            .filter(|it| matches!(it.value, Value::Array(_)));
        let mut fields = lists.flat_map(Json::parts).flat_map(Json::parts);
        fields.any(|field| match self.meaning(&field.key).kin {
            Kin::Parent | Kin::Path => true,
            Kin::Child => members.len() == 1,
            _ => false,
        })
    }

    fn add_rows(&mut self, json: &'a Json, holder: Option<Holder>) -> Result<(), Diagnostic> {
        match &json.value {
            Value::Array(parts) => {
                for part in parts {
                    if matches!(part.value, Value::Array(_)) && !part.parts().is_empty() {
                        let hint = "Give each sort an object with a `name`, and its subsorts as `children`.";
                        return Err(Diagnostic::error(
                            part.place(),
                            "it is not clear what a list in a list means",
                            hint,
                        ));
                    }
                    self.add_rows(part, holder)?;
                }
                Ok(())
            }
            _ if self.is_record(json, holder.is_none()) => self.add_row(None, json, holder),
            _ => (json.parts().iter()).try_for_each(|it| self.add_row(Some(&it.key), it, holder)),
        }
    }

    fn add_row(
        &mut self,
        key: Option<&str>,
        json: &'a Json,
        holder: Option<Holder>,
    ) -> Result<(), Diagnostic> {
        let mut record = Record::default();
        let is_record = key.is_none() || self.is_record(json, false);
        if let Some(key) = key {
            self.put(KEY, tidy(key), &mut record);
        }
        if is_record {
            for member in json.parts() {
                self.add_field(&member.key, member, &mut record);
            }
        } else {
            self.add_field(
                if json.is_container() { INSIDE } else { SCALAR },
                json,
                &mut record,
            );
        }
        let (row, at) = (self.grid.len() as u32, json.place().start);
        let (line, _) = self.locator.locate(at);
        self.grid
            .push(record.cells.iter().map(String::as_str), line, json.place());
        self.grid.holders.push(holder);
        if self.grid.cell_count() > MOST_CELLS {
            return Err(limits::too_many(at as usize, "the file", "value"));
        }
        for (column, part) in record.nested {
            self.add_rows(
                part,
                Some(Holder {
                    row,
                    column: column as u32,
                }),
            )?;
        }
        Ok(())
    }

    fn add_field(&mut self, key: &'a str, json: &'a Json, record: &mut Record<'a>) {
        let is_flat = !json.parts().iter().any(Json::is_container);
        let Meaning { kin, facet, .. } = *self.meaning(key);
        match &json.value {
            Value::Null | Value::Truth => {}
            Value::Text(text) | Value::Number(text) => self.put(key, tidy(text), record),
            Value::Array(parts) => {
                let texts: Vec<String> = parts.iter().filter_map(Json::text).map(tidy).collect();
                self.put(key, texts.join("\n"), record);
                record
                    .nested
                    .extend(self.column(key).filter(|_| !is_flat).map(|it| (it, json)));
            }
            // `"name": {"en": "Tea"}`, and `"parent": {"id": 1}`.
            Value::Object(members)
                if is_flat
                    && kin != Kin::Child
                    && (facet == Facet::Name || self.is_record(json, false)) =>
            {
                for member in members {
                    let mark = if facet == Facet::Name { '@' } else { '.' };
                    let text = tidy(member.text().unwrap_or_default());
                    self.put(
                        &format!("{}{mark}{}", shortened(key), member.key),
                        text,
                        record,
                    );
                }
            }
            // A few facts, such as `"colour": {"red": 1}`.
            Value::Object(_) if is_flat && kin == Kin::Unknown && !WRAPPERS.contains(&key) => {}
            Value::Object(_) => record.nested.extend(self.column(key).map(|it| (it, json))),
        }
    }

    fn put(&mut self, key: &str, text: String, record: &mut Record) {
        if let Some(column) = (!text.is_empty()).then(|| self.column(key)).flatten() {
            record
                .cells
                .resize(record.cells.len().max(column + 1), String::new());
            record.cells[column] = text;
        }
    }

    fn column(&mut self, key: &str) -> Option<usize> {
        if let Some(&known) = self.columns.get(key) {
            return known;
        }
        let count = self.keys.len();
        let fits =
            count < UNKNOWN_COLUMNS || count < limits::COLUMNS && Meaning::of(key).is_known();
        if fits {
            self.keys.push(tidy(key));
        }
        *self
            .columns
            .entry(key.into())
            .or_insert(fits.then_some(count))
    }
}
