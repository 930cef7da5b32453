//! Numbers that are checked against the range of their [`Quantity`] as they are read.

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::field::Field;
use super::value::Located;
use crate::formats::FileError;
use crate::units::Quantity;

/// Declares a newtype over `f64` for each quantity, with the same name.
macro_rules! quantities {
    ($($name:ident)*) => {$(
        #[derive(Debug, Clone, Copy, Default)]
        pub struct $name(pub f64);

        impl From<$name> for f64 {
            fn from(number: $name) -> f64 {
                number.0
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Quantity::$name.admit(f64::deserialize(deserializer)?).map(Self).map_err(Error::custom)
            }
        }

        /// A whole number is written without a decimal point.
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match self.0.fract() == 0.0 {
                    true => serializer.serialize_i64(self.0 as i64),
                    false => serializer.serialize_f64(self.0),
                }
            }
        }
    )*};
}

quantities! {
    Angle Any Density Depth Dimension Displacement Fraction Heel HeelingMoment Icing Inertia Moment
    Offset Period Position Scale ShellFactor Size StowageFactor WaterDensity Weight
}

/// The number of an optional key, if the key is given.
pub fn number_of<N: Into<f64> + Copy>(given: &Option<Located<N>>) -> Option<f64> {
    given.as_ref().map(|given| given.value.into())
}

impl<N: Into<f64> + Copy> Located<Vec<N>> {
    /// Exactly `COUNT` numbers, in the form that `wanted` shows.
    pub fn exactly<const COUNT: usize>(&self, wanted: &str) -> Result<[f64; COUNT], FileError> {
        let numbers = <[N; COUNT]>::try_from(&self[..]).map_err(|_| self.field.wrong(wanted))?;
        Ok(numbers.map(N::into))
    }
}

impl Field {
    /// A number whose quantity is known only at run time.
    pub fn number(&self, quantity: Quantity) -> Result<f64, FileError> {
        quantity.admit(self.read()?).map_err(|error| self.invalid(error))
    }

    /// A list of lists of numbers. A plain list is one row.
    pub fn rows<N: DeserializeOwned + Into<f64>>(&self) -> Result<Vec<Vec<f64>>, FileError> {
        let is_nested = self
            .items()
            .is_some_and(|rows| !rows.is_empty() && rows.iter().all(|row| row.items().is_some()));
        let rows: Vec<Vec<N>> = if is_nested { self.read()? } else { vec![self.read()?] };
        Ok(rows.into_iter().map(|row| row.into_iter().map(N::into).collect()).collect())
    }

    /// Pairs of numbers, in rising order of the first.
    pub fn rising_pairs<N: DeserializeOwned + Into<f64>>(
        &self,
    ) -> Result<Vec<(f64, f64)>, FileError> {
        let pair = |row: Vec<f64>| if let [a, b] = row[..] { Some((a, b)) } else { None };
        let pairs: Option<Vec<_>> = self.rows::<N>()?.into_iter().map(pair).collect();
        pairs
            .filter(|pairs| pairs.is_sorted_by(|a, b| a.0 < b.0))
            .ok_or_else(|| self.wrong("pairs of numbers in rising order, as [[0, 1], [5, 2]]"))
    }
}
