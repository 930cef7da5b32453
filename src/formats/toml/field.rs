//! A value in a TOML file, with its place there.

use std::ops::Range;
use std::rc::Rc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::formats::{FileError, Problem, Text, excerpt, limits};

/// One key and its value, not yet read into a type. It is cheap to clone.
#[derive(Debug, Clone, Default)]
pub struct Field {
    text: Rc<Text>,
    key: Rc<str>,
    /// What messages call it as a table, if not `[key]`.
    name: Option<Rc<str>>,
    /// The byte of the text at which its errors point.
    offset: usize,
    /// The bytes of its value. None for a table under a header.
    written: Option<Range<usize>>,
    pub(super) value: Value,
}

#[derive(Debug, Clone, Default)]
pub(super) enum Value {
    Text(Rc<str>),
    Integer(i64),
    Float(f64),
    Bool(bool),
    List(Rc<[Field]>),
    Table(Rc<[Field]>),
    /// A date, `inf` or `nan`. No key takes these.
    #[default]
    Other,
}

/// A byte of the text, and what is wrong there.
type SyntaxFault = (usize, String);

impl Field {
    /// Fails on a number that overflows, which the parser lets through.
    pub(super) fn root(text: &Text, table: &DeTable) -> Result<Self, SyntaxFault> {
        let root = Self { text: text.clone().into(), ..Self::default() };
        Ok(Self { value: root.table_from(table)?, ..root })
    }

    fn table_from(&self, table: &DeTable) -> Result<Value, SyntaxFault> {
        let fields = table.iter().map(|(key, value)| {
            let written = Some(value.span()).filter(|span| span.start >= key.span().end);
            let (text, offset) = (self.text.clone(), key.span().start);
            let key = key.get_ref().as_ref().into();
            Self { text, key, name: None, offset, written, value: Value::Other }.with_value(value)
        });
        fields.collect::<Result<_, _>>().map(Value::Table)
    }

    fn with_value(self, value: &Spanned<DeValue>) -> Result<Self, SyntaxFault> {
        let overflow = |kind| (value.span().start, format!("{kind} number overflowed"));
        let value = match value.get_ref() {
            DeValue::String(text) => Value::Text(text.as_ref().into()),
            DeValue::Integer(digits) => i64::from_str_radix(digits.as_str(), digits.radix())
                .map(Value::Integer)
                .map_err(|_| overflow("integer"))?,
            DeValue::Float(digits) => match digits.as_str().parse::<f64>() {
                Ok(number) if number.is_finite() => Value::Float(number),
                _ if digits.as_str().ends_with(char::is_alphabetic) => Value::Other,
                _ => return Err(overflow("floating-point")),
            },
            DeValue::Boolean(flag) => Value::Bool(*flag),
            DeValue::Datetime(_) => Value::Other,
            DeValue::Table(table) => self.table_from(table)?,
            DeValue::Array(items) => {
                let list = self.named(&format!("[[{}]]", self.key));
                let items = items.iter().map(|item| {
                    let written = self.written.as_ref().map(|_| item.span());
                    Self { offset: item.span().start, written, ..list.clone() }.with_value(item)
                });
                Value::List(items.collect::<Result<_, _>>()?)
            }
        };
        Ok(Self { value, ..self })
    }

    pub fn key(&self) -> &str {
        &self.key
    }

    /// The same field, which messages call `name` when it is read as a table.
    pub fn named(&self, name: &str) -> Self {
        Self { name: Some(name.into()), ..self.clone() }
    }

    fn name(&self) -> String {
        self.name.as_deref().map_or_else(|| format!("[{}]", self.key), str::to_owned)
    }

    pub fn is_text(&self) -> bool {
        matches!(self.value, Value::Text(_))
    }

    pub fn is_table(&self) -> bool {
        matches!(self.value, Value::Table(_))
    }

    /// Its items, if it is a list.
    pub fn items(&self) -> Option<&[Self]> {
        if let Value::List(items) = &self.value { Some(items) } else { None }
    }

    /// Its items, or else the field itself, for a key that takes one value or a list.
    pub fn one_or_more(&self) -> impl Iterator<Item = Self> {
        let items = self.items().filter(|items| !items.is_empty());
        let items = items.unwrap_or(std::slice::from_ref(self));
        items.iter().map(|item| Self { offset: self.offset, ..item.clone() })
    }

    /// The entries of a table, in the file's order.
    pub fn fields(&self) -> Result<&[Self], FileError> {
        let Value::Table(fields) = &self.value else {
            return Err(self.wrong(format!("a table, {}", self.name())));
        };
        Ok(fields)
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        self.fields().ok()?.iter().find(|field| field.key() == key)
    }

    pub fn required(&self, key: &str) -> Result<&Self, FileError> {
        self.get(key).ok_or_else(|| self.missing(key))
    }

    /// Checks that it is a table, and has no key other than `keys`.
    pub fn check_keys(&self, keys: &[&str]) -> Result<(), FileError> {
        let stray = self.fields()?.iter().find(|field| !keys.contains(&field.key()));
        stray.map_or(Ok(()), |field| Err(self.unknown_key(field, keys)))
    }

    /// The tables of a `[[list]]`, none of which has a key other than `keys`.
    pub fn tables(&self, keys: &[&str]) -> Result<&[Self], FileError> {
        let items = self.items().ok_or_else(|| self.not_tables())?;
        self.check_length()?;
        for item in items {
            if !item.is_table() {
                return Err(self.not_tables());
            }
            item.check_keys(keys)?;
        }
        Ok(items)
    }

    /// Holds a list of tables to the size limit.
    pub(super) fn check_length(&self) -> Result<(), FileError> {
        let tables = self.items().unwrap_or_default().iter().filter(|item| item.is_table());
        limits::LIST.admit(tables.count()).map_err(|problem| self.error(problem))
    }

    /// The key and its value, as written.
    pub fn entry(&self) -> String {
        match self.written.clone().and_then(|span| self.text.body.get(span)) {
            Some(value) => excerpt(&format!("{} = {value}", self.key)),
            None => excerpt(&self.key),
        }
    }

    pub fn error(&self, problem: Problem) -> FileError {
        self.text.error_at(self.offset, problem)
    }

    /// The message is "`entry`: give `wanted`".
    pub fn wrong(&self, wanted: impl Into<String>) -> FileError {
        self.error(Problem::Wrong { entry: self.entry(), wanted: wanted.into() })
    }

    /// The message is "`name` is not `kind`", with the nearest of the `known` names.
    pub fn unknown(&self, name: &str, kind: &str, known: &[&str]) -> FileError {
        let known = known.iter().map(|&name| name.to_owned()).collect();
        self.error(Problem::Unknown { kind: kind.to_owned(), name: excerpt(name), known })
    }

    /// This table's `field` has none of its `keys`.
    pub fn unknown_key(&self, field: &Self, keys: &[&str]) -> FileError {
        field.unknown(field.key(), &format!("a key of {}", self.name()), keys)
    }

    /// This table has no `key`.
    pub fn missing(&self, key: &str) -> FileError {
        self.error(Problem::Missing { place: self.name(), key: key.to_owned() })
    }

    /// The message is "`entry`: `reason`".
    pub(super) fn invalid(&self, reason: impl ToString) -> FileError {
        self.error(Problem::Invalid { entry: self.entry(), reason: reason.to_string() })
    }

    pub(super) fn not_tables(&self) -> FileError {
        self.wrong(format!("each as a table under [[{}]], with double brackets", self.key))
    }
}
