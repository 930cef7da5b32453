//! The schema of all the JSON that the commands print.

use schemars::generate::SchemaSettings;

use super::check::ErrorJson;
use super::compare::{ComparisonJson, ImportJson};
use super::verify::{UnreadableJson, VerifyJson};
use crate::jobs::{self, JobCommand};
use crate::report::booklet::TablesJson;
use crate::report::json::{AssessmentJson, SchemaOf, schema_of};
use crate::report::{LimitCurvesJson, printed_json};

const DESCRIPTION: &str = "What each command prints with --json; the title names the command. \
    Metres, tonnes and degrees, with x forward of the AP, and starboard and trim by the stern positive. \
    A job that was also done on the ship as observed has `warnings`. Later versions may add keys.";

/// The JSON Schema of what each command prints with `--json`.
pub fn json_schema() -> String {
    let commands: [(&str, SchemaOf); 8] = [
        ("check", schema_of::<AssessmentJson>),
        ("check, in an array, for a file that cannot be read", schema_of::<ErrorJson>),
        ("verify", schema_of::<VerifyJson>),
        ("verify, for a ship that cannot be read", schema_of::<UnreadableJson>),
        ("import", schema_of::<ImportJson>),
        ("compare", schema_of::<ComparisonJson>),
        ("limits", schema_of::<LimitCurvesJson>),
        ("tables", schema_of::<TablesJson>),
    ];
    let of_jobs = jobs::ALL.iter().map(|job| {
        let (JobCommand::Standard { name, .. }
        | JobCommand::OfShip { name, .. }
        | JobCommand::Custom(name)) = job.command;
        (name, job.schema)
    });
    let mut generator = SchemaSettings::draft2020_12().for_serialize().into_generator();
    let titled = |(title, schema): (&str, SchemaOf)| {
        let mut schema = schema(&mut generator);
        schema.insert("title".to_owned(), title.into());
        schema
    };
    let all: Vec<_> = commands.into_iter().chain(of_jobs).map(titled).collect();
    let schema = schemars::json_schema!({
        "$schema": generator.settings().meta_schema,
        "title": "Plimsoll",
        "description": DESCRIPTION,
        "anyOf": all,
        "$defs": generator.definitions(),
    });
    printed_json(schema.as_value())
}
