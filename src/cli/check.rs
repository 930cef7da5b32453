//! `plimsoll check`.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::{Exit, complain, print};
use crate::engine::{Status, assess};
use crate::files::Document;
use crate::report;

/// Assesses each condition. One that cannot be read does not stop the others.
pub fn run(conditions: &[PathBuf], as_json: bool, explain: bool) -> anyhow::Result<Exit> {
    let mut worst = Exit::Success;
    let mut results: Vec<Value> = Vec::new();
    let mut separator = "";
    for path in conditions {
        let document = match Document::open(path) {
            Ok(document) => document,
            Err(error) => {
                complain(&error.to_string());
                results.push(json!({ "error": error.to_string(), "file": error.file(), "line": error.line() }));
                worst = Exit::BadInput;
                continue;
            }
        };
        let (ship, condition) = (document.ship(), document.condition());
        let assessment = assess(ship, condition);
        if assessment.verdict() != Status::Pass {
            worst = worst.max(Exit::LimitNotMet);
        }
        if as_json {
            results.push(report::json(ship, condition, &assessment));
        } else {
            print(&format!("{separator}{}", report::text(ship, condition, &assessment)))?;
            if explain {
                print(&format!(
                    "\n{}",
                    report::working(ship, condition, &assessment, report::Topic::Everything).text()
                ))?;
            }
            separator = "\n\n";
        }
    }
    match &results[..] {
        _ if !as_json => {}
        [_] if worst == Exit::BadInput => {}
        [only] => print(&format!("{only:#}\n"))?,
        _ => print(&format!("{:#}\n", Value::Array(results)))?,
    }
    Ok(worst)
}
