//! Finding a theme or a keymap: one that is built in, or a file.

use std::path::Path;

use crate::formats::{FileError, Text};

/// The text of the built-in `base`, and then that of the one called `name`, which changes it.
pub fn layers(built_in: &[(&str, &str)], base: &str, name: &str) -> Result<[Text; 2], FileError> {
    let text = |name: &str| match built_in.iter().find(|own| own.0 == name) {
        Some(own) => Ok(Text { name: name.to_owned(), body: own.1.to_owned() }),
        None if Path::new(name).exists() => Text::read(Path::new(name)),
        None => {
            Err(FileError::not_found(name, built_in.iter().map(|own| own.0.to_owned()).collect()))
        }
    };
    Ok([text(base)?, text(name)?])
}
