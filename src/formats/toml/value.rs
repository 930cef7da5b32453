//! Types for a struct's fields that keep their place in the file.

use std::ops::Deref;

use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::de::{keys_of, with_field};
use super::field::Field;
use crate::formats::FileError;

impl<'de> Deserialize<'de> for Field {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        with_field(deserializer).map(|(IgnoredAny, field)| field)
    }
}

/// A value, and the field that it was read from.
#[derive(Debug, Default, Serialize)]
#[serde(transparent)]
pub struct Located<T> {
    pub value: T,
    #[serde(skip)]
    pub field: Field,
}

/// The field of an optional key, if the key is given.
pub fn field_of<T>(given: &Option<Located<T>>) -> Option<&Field> {
    given.as_ref().map(|given| &given.field)
}

impl<T> Deref for Located<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

/// A value to write, which has no place yet.
impl<T> From<T> for Located<T> {
    fn from(value: T) -> Self {
        Self { value, field: Field::default() }
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Located<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        with_field(deserializer).map(|(value, field)| Self { value, field })
    }
}

impl Located<Vec<String>> {
    /// Checks that each name is one of those `known`, which messages call `kind`.
    pub fn check_among(&self, kind: &str, known: &[&str]) -> Result<(), FileError> {
        let stray = self.iter().find(|name| !known.contains(&name.as_str()));
        stray.map_or(Ok(()), |name| Err(self.field.unknown(name, kind, known)))
    }
}

/// An optional key whose value is checked only when it is asked for.
#[derive(Deserialize)]
#[serde(transparent, bound = "")]
pub struct Deferred<T> {
    pub field: Option<Field>,
    #[serde(skip)]
    to_write: Option<T>,
}

impl<T> From<Option<T>> for Deferred<T> {
    fn from(to_write: Option<T>) -> Self {
        Self { field: None, to_write }
    }
}

impl<T: Serialize> Serialize for Deferred<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_write.serialize(serializer)
    }
}

impl<T: DeserializeOwned + Default> Deferred<T> {
    /// The default, if the key is not given.
    pub fn read(&self) -> Result<T, FileError> {
        self.field.as_ref().map_or_else(|| Ok(T::default()), Field::read)
    }
}

impl<T: DeserializeOwned> Deferred<Vec<T>> {
    /// Each table of the list with only its keys checked, to be read one at a time.
    pub fn tables(&self) -> Result<&[Field], FileError> {
        self.field.as_ref().map_or(Ok(&[]), |list| list.tables(keys_of::<T>()))
    }
}

/// An optional key that takes one word from a list, in any case.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Choice(Option<Located<String>>);

impl Choice {
    /// The word to write for `value`. The first of `choices` is the default, and is not written.
    pub fn new<T: PartialEq>(value: T, choices: &[(&str, T)]) -> Self {
        Self::word(choices.iter().skip(1).find(|choice| choice.1 == value).map(|choice| choice.0))
    }

    pub fn word(word: Option<&str>) -> Self {
        Self(word.map(|word| word.to_owned().into()))
    }

    pub fn given<T: Copy>(&self, choices: &[(&str, T)]) -> Result<Option<T>, FileError> {
        self.0.as_ref().map(|word| word.field.choice(choices)).transpose()
    }

    /// The first of `choices`, if the key is not given.
    pub fn among<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, FileError> {
        Ok(self.given(choices)?.unwrap_or(choices[0].1))
    }
}

impl Field {
    /// The one of `choices` that it names.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, FileError> {
        let word: String = self.read()?;
        let found = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(&word));
        found.map(|choice| choice.1).ok_or_else(|| {
            let words: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
            self.unknown(&word, &format!("a choice for `{}`", self.key()), &words)
        })
    }
}
