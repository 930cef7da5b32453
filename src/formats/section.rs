//! Strict reading of TOML: every key is known, and every fault has its line.

use toml_edit::{Document, Item, TableLike, Value};

use super::{FORMAT, FileError, Problem, Text, excerpt};
use crate::units::Quantity;

/// A parsed TOML file.
pub struct Toml<'a> {
    text: &'a Text,
    document: Document<&'a str>,
}

impl<'a> Toml<'a> {
    pub fn parse(text: &'a Text) -> Result<Self, FileError> {
        let document = Document::parse(text.body.as_str()).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            let entry =
                excerpt(text.body.lines().nth(text.line_at(offset) - 1).unwrap_or_default());
            let decimal_comma = entry.as_bytes().windows(3).any(|around| {
                around[0].is_ascii_digit() && around[1] == b',' && around[2].is_ascii_digit()
            });
            let hint =
                if decimal_comma { "; write numbers with a point and no commas" } else { "" };
            let message = format!("{}{hint}", error.message().replace('\n', "; "));
            text.error_at(offset, Problem::Syntax { entry, message })
        })?;
        Ok(Self { text, document })
    }

    /// The top level, which holds `format` and any of `keys`. The version is
    /// checked first, since a newer file's keys would only look misspelt.
    pub fn root(&self, place: &str, keys: &[&str]) -> Result<Section<'_>, FileError> {
        let root = self.unchecked(place);
        if let Some(field) = root.get("format") {
            match field.value().and_then(Value::as_integer) {
                Some(newer) if newer > FORMAT => {
                    return Err(field.error(Problem::NewerFormat(newer)));
                }
                Some(1..=FORMAT) => {}
                _ => return Err(field.wrong(format!("format = {FORMAT}"))),
            }
        }
        let root = root.allowing(&[&["format"], keys].concat())?;
        root.get("format").ok_or_else(|| root.missing(&format!("format = {FORMAT}")))?;
        Ok(root)
    }

    /// The top level, with nothing checked.
    pub fn unchecked(&self, place: &str) -> Section<'_> {
        let table = self.document.as_table();
        Section { text: self.text, table, place: place.to_owned(), offset: 0 }
    }
}

/// A table of keys.
pub struct Section<'a> {
    text: &'a Text,
    table: &'a dyn TableLike,
    /// What messages call it, such as `[lightship]`.
    place: String,
    offset: usize,
}

impl<'a> Section<'a> {
    pub fn allowing(self, keys: &[&str]) -> Result<Self, FileError> {
        let stray = self.fields().find(|field| !keys.contains(&field.key));
        match stray {
            Some(field) => Err(field.unknown(field.key, &format!("a key of {}", self.place), keys)),
            None => Ok(self),
        }
    }

    pub fn get(&self, key: &str) -> Option<Field<'a>> {
        let (key, item) = self.table.get_key_value(key)?;
        let offset = key.span().or(item.span()).map_or(self.offset, |span| span.start);
        Some(Field { text: self.text, key: key.get(), item, offset })
    }

    pub fn fields(&self) -> impl Iterator<Item = Field<'a>> {
        self.table.iter().filter_map(|(key, _)| self.get(key))
    }

    pub fn required(&self, key: &str) -> Result<Field<'a>, FileError> {
        self.get(key).ok_or_else(|| self.missing(key))
    }

    pub fn number(&self, key: &str, quantity: Quantity) -> Result<Option<f64>, FileError> {
        self.get(key).map(|field| field.number(quantity)).transpose()
    }

    pub fn text(&self, key: &str) -> Result<Option<&'a str>, FileError> {
        self.get(key).map(|field| field.text()).transpose()
    }

    /// False unless given.
    pub fn flag(&self, key: &str) -> Result<bool, FileError> {
        self.get(key).map_or(Ok(false), |field| {
            field
                .value()
                .and_then(Value::as_bool)
                .ok_or_else(|| field.wrong("true or false, without quotes"))
        })
    }

    /// One of `choices`, by its name; the first, unless given.
    pub fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<T, FileError> {
        let Some(field) = self.get(key) else { return Ok(choices[0].1) };
        let name = field.text()?;
        let found = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(name));
        found.map(|choice| choice.1).ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
            field.unknown(name, &format!("a choice for `{key}`"), &names)
        })
    }

    pub fn section(&self, key: &str, keys: &[&str]) -> Result<Option<Section<'a>>, FileError> {
        self.get(key).map(|field| field.section(&format!("[{key}]"), keys)).transpose()
    }

    /// The tables of `[[key]]`; none if there is no such key.
    pub fn list(&self, key: &str, keys: &[&str]) -> Result<Vec<Section<'a>>, FileError> {
        let Some(field) = self.get(key) else { return Ok(Vec::new()) };
        let section = |table: &'a dyn TableLike, span: Option<std::ops::Range<usize>>| {
            let offset = span.map_or(field.offset, |span| span.start);
            Section { text: self.text, table, place: format!("[[{key}]]"), offset }.allowing(keys)
        };
        let count = field
            .item
            .as_array_of_tables()
            .map(|all| all.len())
            .or(field.item.as_array().map(|all| all.len()));
        super::limits::LIST.admit(count.unwrap_or(0)).map_err(|problem| field.error(problem))?;
        let wrong =
            || field.wrong(format!("each as a table under [[{key}]], with double brackets"));
        match field.item {
            Item::ArrayOfTables(tables) => tables.iter().map(|t| section(t, t.span())).collect(),
            Item::Value(Value::Array(values)) => values
                .iter()
                .map(|value| section(value.as_inline_table().ok_or_else(wrong)?, value.span()))
                .collect(),
            _ => Err(wrong()),
        }
    }

    pub fn missing(&self, key: &str) -> FileError {
        let problem = Problem::Missing { place: self.place.clone(), key: key.to_owned() };
        self.text.error_at(self.offset, problem)
    }
}

/// One key and its value.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    text: &'a Text,
    pub key: &'a str,
    item: &'a Item,
    offset: usize,
}

impl<'a> Field<'a> {
    fn value(&self) -> Option<&'a Value> {
        self.item.as_value()
    }

    /// The key and its value, as written.
    pub fn entry(&self) -> String {
        match self.value().and_then(Value::span).and_then(|span| self.text.body.get(span)) {
            Some(value) => excerpt(&format!("{} = {value}", self.key)),
            None => excerpt(self.key),
        }
    }

    pub fn error(&self, problem: Problem) -> FileError {
        self.text.error_at(self.offset, problem)
    }

    pub fn wrong(&self, wanted: impl Into<String>) -> FileError {
        self.error(Problem::Wrong { entry: self.entry(), wanted: wanted.into() })
    }

    /// `name` is not `kind`, as those `known` are.
    pub fn unknown(&self, name: &str, kind: &str, known: &[&str]) -> FileError {
        let known = known.iter().map(|&name| name.to_owned()).collect();
        self.error(Problem::Unknown { kind: kind.to_owned(), name: excerpt(name), known })
    }

    pub fn is_list(&self) -> bool {
        self.item.is_array()
    }

    pub fn is_text(&self) -> bool {
        self.item.is_str()
    }

    pub fn text(&self) -> Result<&'a str, FileError> {
        self.item.as_str().ok_or_else(|| self.wrong("text in double quotes"))
    }

    pub fn number(&self, quantity: Quantity) -> Result<f64, FileError> {
        self.admit(self.value(), quantity)
    }

    fn admit(&self, value: Option<&Value>, quantity: Quantity) -> Result<f64, FileError> {
        let number = value.and_then(|v| v.as_float().or(v.as_integer().map(|whole| whole as f64)));
        let number = number.filter(|number| number.is_finite());
        let number = number.ok_or_else(|| self.wrong("a number, without quotes or units"))?;
        quantity
            .admit(number)
            .map_err(|error| self.error(Problem::Range { entry: self.entry(), error }))
    }

    pub fn numbers(&self, quantity: Quantity) -> Result<Vec<f64>, FileError> {
        let values =
            self.item.as_array().ok_or_else(|| self.wrong("numbers in square brackets"))?;
        values.iter().map(|value| self.admit(Some(value), quantity)).collect()
    }

    /// Just so many numbers, in the form that `wanted` shows.
    pub fn list_of<const N: usize>(
        &self,
        quantity: Quantity,
        wanted: &str,
    ) -> Result<[f64; N], FileError> {
        self.numbers(quantity)?.try_into().map_err(|_| self.wrong(wanted))
    }

    /// Pairs of numbers, the first of each rising.
    pub fn rising_pairs(&self, quantity: Quantity) -> Result<Vec<(f64, f64)>, FileError> {
        let pair = |row: Vec<f64>| if let [a, b] = row[..] { Some((a, b)) } else { None };
        let pairs: Option<Vec<_>> = self.rows_of_numbers(quantity)?.into_iter().map(pair).collect();
        pairs
            .filter(|pairs| pairs.is_sorted_by(|a, b| a.0 < b.0))
            .ok_or_else(|| self.wrong("pairs of numbers in rising order, as [[0, 1], [5, 2]]"))
    }

    /// Reads its one value, or each of its list of values.
    pub fn each<T>(
        &self,
        mut read: impl FnMut(&Field) -> Result<T, FileError>,
    ) -> Result<Vec<T>, FileError> {
        match self.item.as_array().filter(|values| !values.is_empty()) {
            Some(values) => values
                .iter()
                .map(|value| read(&Field { item: &Item::Value(value.clone()), ..*self }))
                .collect(),
            None => Ok(vec![read(self)?]),
        }
    }

    /// Lists of numbers; a plain list is the only one.
    pub fn rows_of_numbers(&self, quantity: Quantity) -> Result<Vec<Vec<f64>>, FileError> {
        let rows = self
            .item
            .as_array()
            .and_then(|rows| rows.iter().map(Value::as_array).collect::<Option<Vec<_>>>());
        match rows.filter(|rows| !rows.is_empty()) {
            Some(rows) => rows
                .iter()
                .map(|row| row.iter().map(|value| self.admit(Some(value), quantity)).collect())
                .collect(),
            None => Ok(vec![self.numbers(quantity)?]),
        }
    }

    pub fn texts(&self) -> Result<Vec<&'a str>, FileError> {
        let texts =
            self.item.as_array().and_then(|values| values.iter().map(Value::as_str).collect());
        texts.ok_or_else(|| self.wrong("names in quotes, in square brackets"))
    }

    /// A table whose keys are the user's own, such as tank ids.
    pub fn open_section(&self, place: &str) -> Result<Section<'a>, FileError> {
        let table =
            self.item.as_table_like().ok_or_else(|| self.wrong(format!("a table, {place}")))?;
        Ok(Section { text: self.text, table, place: place.to_owned(), offset: self.offset })
    }

    pub fn section(&self, place: &str, keys: &[&str]) -> Result<Section<'a>, FileError> {
        self.open_section(place)?.allowing(keys)
    }

    pub fn is_table(&self) -> bool {
        self.item.is_table_like()
    }
}
