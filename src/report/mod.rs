//! An assessment as text and as JSON, and the wording that the screen shares.

pub mod booklet;
mod json;
mod text;
pub mod words;

pub use json::{json, limit_curves as limit_curves_json};
pub use text::{limit_curves, text};
