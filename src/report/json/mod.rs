//! The types that JSON is made from. The axes are the program's own for every ship.

mod assessment;
mod containers;
mod state;

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::Serialize;
use serde_json::Value;

pub use assessment::{
    AssessmentJson, KgByCriterion, LeverJson, SealJson, UnexplainedJson, by_criterion,
};
pub use containers::ContainersJson;
pub use state::{CheckJson, DraftsJson, StateJson, StatusJson};

/// Adds a type to a schema, and refers to it.
pub type SchemaOf = fn(&mut SchemaGenerator) -> Schema;

pub fn schema_of<T: JsonSchema>(generator: &mut SchemaGenerator) -> Schema {
    generator.subschema_for::<T>()
}

/// Only a map whose keys are not text could fail here, and none of these types has one.
pub fn to_value(data: impl Serialize) -> Value {
    serde_json::to_value(data).unwrap_or_default()
}
