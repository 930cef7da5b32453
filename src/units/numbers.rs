//! Structs of optional numbers, each declared once for its file, its sheet and the solver.

use super::Quantity;

/// One optional number of a `T`. It is metric, and in the program's axes.
pub struct Number<T> {
    /// In a file, and in an unknown.
    pub key: &'static str,
    /// On a sheet. It ends in the metric unit.
    pub label: &'static str,
    pub help: &'static str,
    pub quantity: Quantity,
    pub get: fn(&T) -> Option<f64>,
    pub set: fn(&mut T, Option<f64>),
}

/// A struct that [`numbers!`] declares.
pub trait Numbers: Sized + 'static {
    const ALL: &'static [Number<Self>];

    fn number(key: &str) -> Option<&'static Number<Self>> {
        Self::ALL.iter().find(|number| number.key.eq_ignore_ascii_case(key))
    }

    /// Those of `keys` that have a value.
    fn given(&self, keys: &[&str]) -> Vec<&'static str> {
        let is_given =
            |number: &&Number<Self>| keys.contains(&number.key) && (number.get)(self).is_some();
        Self::ALL.iter().filter(is_given).map(|number| number.key).collect()
    }
}

/// Declares the struct. A number is `key: Quantity = "Label unit"`, and its comment is its help. Other
/// fields follow a semicolon.
macro_rules! numbers {
    ($(#[$doc:meta])* $name:ident {
        $(#[doc = $help:literal] $key:ident: $quantity:ident = $label:literal,)*;
        $($(#[$other_doc:meta])* $other:ident: $type:ty,)*
    }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Default)]
        pub struct $name {
            $(#[doc = $help] pub $key: Option<f64>,)*
            $($(#[$other_doc])* pub $other: $type,)*
        }

        impl $crate::units::Numbers for $name {
            const ALL: &'static [$crate::units::Number<Self>] = &[$($crate::units::Number {
                key: stringify!($key),
                label: $label,
                help: $help.trim_ascii(),
                quantity: $crate::units::Quantity::$quantity,
                get: |own| own.$key,
                set: |own, value| own.$key = value,
            },)*];
        }
    };
}
pub(crate) use numbers;
