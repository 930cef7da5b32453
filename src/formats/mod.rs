//! From bytes to plain values: text, TOML, tables and meshes. Nothing here knows a ship.

pub mod edifact;
mod error;
pub mod limits;
pub mod mesh;
pub mod staf;
pub mod table;
mod text;
pub mod toml;

pub use error::{FileError, Problem, nearest};
pub use table::{Account, ColumnAccount};
pub use text::{Text, excerpt, read_bytes};

/// The version of the ship, condition, seal and theme formats that this program writes.
pub const FORMAT: i64 = 1;
