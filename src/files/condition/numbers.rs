//! The keys of a struct of optional numbers.

use indexmap::IndexMap;

use crate::formats::FileError;
use crate::formats::toml::Field;
use crate::formats::toml::number::Any;
use crate::units::{Axes, Numbers};

/// The numbers in `table`, which may also have the keys in `others`.
pub fn read<T: Numbers + Default>(
    table: &Field,
    others: &[&str],
    axes: Axes,
) -> Result<T, FileError> {
    let keys: Vec<&str> =
        T::ALL.iter().map(|number| number.key).chain(others.iter().copied()).collect();
    table.check_keys(&keys)?;
    let mut read = T::default();
    for number in T::ALL {
        let given = table.get(number.key).map(|field| field.number(number.quantity)).transpose()?;
        (number.set)(&mut read, given.map(|value| number.quantity.read(value, axes)));
    }
    Ok(read)
}

pub fn write<T: Numbers>(all: &T, axes: Axes) -> IndexMap<&'static str, Any> {
    let given = T::ALL.iter().filter_map(|number| {
        Some((number.key, Any(number.quantity.show((number.get)(all)?, axes))))
    });
    given.collect()
}
