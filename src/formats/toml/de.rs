//! A serde deserializer over [`Field`]. That of the `toml` crate gives an error only as a finished
//! sentence, with no entry, cure or list of keys to build our messages from.

use std::cell::Cell;
use std::fmt::{self, Display};
use std::marker::PhantomData;

use serde::de::value::StrDeserializer;
use serde::de::{self, Deserialize, DeserializeOwned, DeserializeSeed, Visitor};
use serde::forward_to_deserialize_any;

use super::field::{Field, Value};
use crate::formats::FileError;

impl Field {
    pub fn read<T: DeserializeOwned>(&self) -> Result<T, FileError> {
        Deserializer::new(self).run(PhantomData)
    }

    /// Reads the keys of the struct `T` from a table. The caller checks and reads any others.
    pub fn read_part<T: DeserializeOwned>(&self) -> Result<T, FileError> {
        Deserializer { checks_keys: false, ..Deserializer::new(self) }.run(PhantomData)
    }
}

/// The keys of the struct `T`, in the order of its fields.
pub fn keys_of<T: DeserializeOwned>() -> &'static [&'static str] {
    struct Probe;
    impl<'de> de::Deserializer<'de> for Probe {
        type Error = Error;

        fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
            Err(Error::UnknownKey(&[]))
        }

        fn deserialize_struct<V: Visitor<'de>>(
            self,
            _: &str,
            keys: &'static [&'static str],
            _: V,
        ) -> Result<V::Value, Error> {
            Err(Error::UnknownKey(keys))
        }

        forward_to_deserialize_any! {
            bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
            unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
        }
    }
    if let Err(Error::UnknownKey(keys)) = T::deserialize(Probe) { keys } else { &[] }
}

/// Serde reports a fault with no place. [`Deserializer::run`] adds that.
#[derive(Debug, thiserror::Error)]
enum Error {
    #[error(transparent)]
    Located(#[from] FileError),
    #[error("no `{0}`")]
    Missing(&'static str),
    #[error("none of {0:?}")]
    UnknownKey(&'static [&'static str]),
    #[error("{0}")]
    Invalid(String),
}

impl de::Error for Error {
    fn custom<T: Display>(reason: T) -> Self {
        Self::Invalid(reason.to_string())
    }

    fn missing_field(key: &'static str) -> Self {
        Self::Missing(key)
    }

    /// For a map whose keys are an enum.
    fn unknown_variant(_: &str, keys: &'static [&'static str]) -> Self {
        Self::UnknownKey(keys)
    }
}

#[derive(Clone, Copy)]
struct Deserializer<'a> {
    field: &'a Field,
    value: &'a Value,
    /// The list that the value is in. An error in an item quotes the whole list.
    list: Option<&'a Field>,
    checks_keys: bool,
}

impl<'a> Deserializer<'a> {
    fn new(field: &'a Field) -> Self {
        Self { field, value: &field.value, list: None, checks_keys: true }
    }

    fn quoted(self) -> &'a Field {
        self.list.unwrap_or(self.field)
    }

    fn run<'de, S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, FileError> {
        seed.deserialize(self).map_err(|error| match error {
            Error::Located(error) => error,
            Error::Missing(key) => self.field.missing(key),
            other => self.quoted().invalid(other),
        })
    }

    fn wrong<T>(self, wanted: &str) -> Result<T, Error> {
        Err(self.quoted().wrong(wanted).into())
    }
}

impl<'de> de::Deserializer<'de> for Deserializer<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.value {
            Value::Text(text) => visitor.visit_str(text),
            Value::Integer(number) => visitor.visit_i64(*number),
            Value::Float(number) => visitor.visit_f64(*number),
            Value::Bool(flag) => visitor.visit_bool(*flag),
            Value::List(_) => self.deserialize_seq(visitor),
            Value::Table(_) => self.deserialize_map(visitor),
            Value::Other => visitor.visit_unit(),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.value {
            Value::Bool(flag) => visitor.visit_bool(*flag),
            _ => self.wrong("true or false, without quotes"),
        }
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match (self.value, self.list) {
            (Value::Integer(_) | Value::Float(_), _) => self.deserialize_any(visitor),
            (_, Some(list)) if list.items().is_none() => self.wrong("numbers in square brackets"),
            _ => self.wrong("a number, without quotes or units"),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match (self.value, self.list) {
            (Value::Text(text), _) => visitor.visit_str(text),
            (_, Some(_)) => self.wrong("names in quotes, in square brackets"),
            (_, None) => self.wrong("text in double quotes"),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_some(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let list = Some(self.quoted());
        let Value::List(items) = self.value else {
            // An item that fits no type fails with the message for a list of the type wanted.
            let misfit = Self { value: &Value::Other, list, ..self };
            visitor.visit_seq(Items(std::iter::once(misfit)))?;
            return self.wrong("a list in square brackets");
        };
        self.field.check_length()?;
        visitor.visit_seq(Items(items.iter().map(|item| Self { list, ..Self::new(item) })))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_map(Entries { table: self.field, rest: self.field.fields()? })
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match (self.value, self.list) {
            (Value::Table(_), _) | (_, None) if self.checks_keys => self.field.check_keys(keys)?,
            (Value::Table(_), _) | (_, None) => {}
            (_, Some(list)) => return Err(list.not_tables().into()),
        }
        self.deserialize_map(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if name == WITH_FIELD {
            HANDED_FIELD.set(Some(self.field.clone()));
        }
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u32 u64 f32 char str bytes byte_buf unit unit_struct tuple
        tuple_struct enum identifier
    }
}

struct Items<I>(I);

impl<'a, 'de, I: Iterator<Item = Deserializer<'a>>> de::SeqAccess<'de> for Items<I> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        Ok(self.0.next().map(|item| item.run(seed)).transpose()?)
    }
}

struct Entries<'a> {
    table: &'a Field,
    rest: &'a [Field],
}

impl<'de> de::MapAccess<'de> for Entries<'_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some(field) = self.rest.first() else { return Ok(None) };
        match seed.deserialize(StrDeserializer::new(field.key())) {
            Err(Error::UnknownKey(keys)) => Err(self.table.unknown_key(field, keys).into()),
            key => key.map(Some),
        }
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let field = self.rest.split_off_first().ok_or(Error::Missing("value"))?;
        Ok(Deserializer::new(field).run(seed)?)
    }
}

/// The name of the newtype by which [`with_field`] asks the deserializer for its field.
const WITH_FIELD: &str = "$field";

thread_local! {
    /// Serde passes only plain data to a visitor, so a [`Field`] goes through this slot. It is
    /// set just before the visitor is called, and the visitor takes it at once.
    static HANDED_FIELD: Cell<Option<Field>> = const { Cell::new(None) };
}

/// Deserializes a `T`, with the field that holds it.
pub(super) fn with_field<'de, T: Deserialize<'de>, D: de::Deserializer<'de>>(
    deserializer: D,
) -> Result<(T, Field), D::Error> {
    struct WithField<T>(PhantomData<T>);
    impl<'de, T: Deserialize<'de>> Visitor<'de> for WithField<T> {
        type Value = (T, Field);

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("a value in a TOML file")
        }

        fn visit_newtype_struct<D: de::Deserializer<'de>>(
            self,
            deserializer: D,
        ) -> Result<Self::Value, D::Error> {
            let field = HANDED_FIELD.take().unwrap_or_default();
            Ok((T::deserialize(deserializer)?, field))
        }
    }
    deserializer.deserialize_newtype_struct(WITH_FIELD, WithField(PhantomData))
}
