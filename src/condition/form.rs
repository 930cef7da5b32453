//! Forms: a job's entries, declared once for its file, its sheet and the command line.

use super::Zone;
use crate::units::Quantity;

/// Where a form keeps one entry, and what kind it is. Positions are in the program's axes.
pub enum Slot<T> {
    Number(Quantity, fn(&mut T) -> &mut Option<f64>),
    Flag(fn(&mut T) -> &mut bool),
    Zone(fn(&mut T) -> &mut Option<Zone>),
    Name(fn(&mut T) -> &mut String),
}

pub struct Entry<T> {
    /// In a file.
    pub key: &'static str,
    /// On a sheet.
    pub label: &'static str,
    pub help: &'static str,
    pub slot: Slot<T>,
}

/// The default is blank.
pub trait Form: Default + Clone + PartialEq + 'static {
    const ENTRIES: &'static [Entry<Self>];

    fn keys() -> Vec<&'static str> {
        Self::ENTRIES.iter().map(|entry| entry.key).collect()
    }

    fn is_blank(&self) -> bool {
        *self == Self::default()
    }
}

/// Declares a form. Each entry's kind is `Flag`, `Zone`, `Name` or a [`Quantity`], and its comment is its help.
macro_rules! form {
    ($(#[$doc:meta])* $name:ident { $(#[doc = $help:literal] $field:ident: $kind:ident = $label:literal,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Default)]
        pub struct $name {
            $(#[doc = $help] pub $field: form!(@type $kind),)*
        }

        impl $crate::condition::Form for $name {
            const ENTRIES: &'static [$crate::condition::Entry<Self>] = &[$($crate::condition::Entry {
                key: stringify!($field),
                label: $label,
                help: $help.trim_ascii(),
                slot: form!(@slot $kind, |form| &mut form.$field),
            },)*];
        }
    };
    (@type Flag) => { bool };
    (@type Zone) => { Option<$crate::condition::Zone> };
    (@type Name) => { String };
    (@type $quantity:ident) => { Option<f64> };
    (@slot Flag, $place:expr) => { $crate::condition::Slot::Flag($place) };
    (@slot Zone, $place:expr) => { $crate::condition::Slot::Zone($place) };
    (@slot Name, $place:expr) => { $crate::condition::Slot::Name($place) };
    (@slot $quantity:ident, $place:expr) => { $crate::condition::Slot::Number($crate::units::Quantity::$quantity, $place) };
}
pub(super) use form;
