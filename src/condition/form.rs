//! Forms: a job's entries, declared once for its file, its sheet and the command line.

use std::collections::BTreeMap;

use super::{Changes, Zone};
use crate::units::Quantity;

/// What an entry holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Number(Quantity),
    Flag,
    Zone,
    Name,
    /// One of these words. Blank is the first.
    Word(&'static [&'static str]),
    /// What a stage of a voyage does to weights and spaces.
    Changes,
}

#[derive(Debug, PartialEq)]
pub struct Entry {
    /// In a file, and after `--with`.
    pub key: &'static str,
    /// On a sheet. It ends in the metric unit.
    pub label: &'static str,
    /// What a sheet shows while it is blank: its default, `?` if it is required, or nothing.
    pub blank: &'static str,
    pub help: &'static str,
    pub kind: Kind,
}

/// An entry that is not blank. A number is metric, in the program's axes.
#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    Number(f64),
    /// A flag that is set.
    Yes,
    Zone(Zone),
    Name(String),
    Changes(Changes),
}

/// The entries of one form that are not blank, by key.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Record(BTreeMap<&'static str, Value>);

impl Record {
    pub fn get<T: Field>(&self, key: &str) -> T {
        self.0.get(key).and_then(T::from_value).unwrap_or_default()
    }

    pub fn set(&mut self, key: &'static str, field: impl Field) {
        match field.into_value() {
            Some(value) => self.0.insert(key, value),
            None => self.0.remove(key),
        };
    }

    pub fn is_blank(&self) -> bool {
        self.0.is_empty()
    }
}

/// The type in which a form holds one kind of entry. Its default is blank.
pub trait Field: Default {
    fn from_value(value: &Value) -> Option<Self>;
    /// None if it is blank.
    fn into_value(self) -> Option<Value>;
}

macro_rules! field {
    ($type:ty, $pattern:pat => $read:expr, |$own:ident| $write:expr) => {
        impl Field for $type {
            fn from_value(value: &Value) -> Option<Self> {
                if let $pattern = value { Some($read) } else { None }
            }

            fn into_value(self) -> Option<Value> {
                let $own = self;
                $write
            }
        }
    };
}

field!(Option<f64>, Value::Number(number) => Some(*number), |own| own.map(Value::Number));
field!(bool, Value::Yes => true, |own| own.then_some(Value::Yes));
field!(Option<Zone>, Value::Zone(zone) => Some(*zone), |own| own.map(Value::Zone));
field!(String, Value::Name(name) => name.clone(), |own| (!own.is_empty()).then_some(Value::Name(own)));
field!(Changes, Value::Changes(all) => all.clone(), |own| (!own.0.is_empty()).then_some(Value::Changes(own)));

/// A struct with a field for each entry. [`form!`] declares one.
pub trait Form: Default + PartialEq {
    const ENTRIES: &'static [Entry];

    fn from_record(record: &Record) -> Self;
    fn into_record(self) -> Record;

    fn is_blank(&self) -> bool {
        *self == Self::default()
    }
}

/// Declares a form. An entry's kind is a [`Kind`] or a [`Quantity`], and its comment is its help.
macro_rules! form {
    ($(#[$doc:meta])* $name:ident { $(#[doc = $help:literal] $field:ident: $kind:ident $(($words:expr))? = $label:literal $(or $blank:literal)?,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Default)]
        pub struct $name {
            $(#[doc = $help] pub $field: $crate::condition::form!(@type $kind),)*
        }

        impl $crate::condition::Form for $name {
            const ENTRIES: &'static [$crate::condition::Entry] = &[$($crate::condition::Entry {
                key: stringify!($field),
                label: $label,
                blank: concat!($($blank)?),
                help: $help.trim_ascii(),
                kind: $crate::condition::form!(@kind $kind $($words)?),
            },)*];

            fn from_record(record: &$crate::condition::Record) -> Self {
                Self { $($field: record.get(stringify!($field)),)* }
            }

            fn into_record(self) -> $crate::condition::Record {
                let mut record = $crate::condition::Record::default();
                $(record.set(stringify!($field), self.$field);)*
                record
            }
        }
    };
    (@type Flag) => { bool };
    (@type Zone) => { Option<$crate::condition::Zone> };
    (@type Name) => { String };
    (@type Word) => { String };
    (@type Changes) => { $crate::condition::Changes };
    (@type $quantity:ident) => { Option<f64> };
    (@kind Flag) => { $crate::condition::Kind::Flag };
    (@kind Zone) => { $crate::condition::Kind::Zone };
    (@kind Name) => { $crate::condition::Kind::Name };
    (@kind Word $words:expr) => { $crate::condition::Kind::Word($words) };
    (@kind Changes) => { $crate::condition::Kind::Changes };
    (@kind $quantity:ident) => { $crate::condition::Kind::Number($crate::units::Quantity::$quantity) };
}
pub(crate) use form;
