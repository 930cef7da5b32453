//! Prints each limit of a condition, with its clause and the ship's value.
//!
//! `cargo run --example check -- [CONDITION]`

use plimsoll::{Document, FileError, assess};

fn main() -> Result<(), FileError> {
    let target = std::env::args().nth(1).unwrap_or("hindship/loaded".to_owned());
    let document = Document::open(target)?;
    let assessment = assess(document.ship(), document.condition());
    for check in assessment.checks() {
        let found = match check.value().zip(check.limit()) {
            Some((value, limit)) => format!("{value:.3} {}, limit {limit:.3}", check.unit()),
            None => check.reason().unwrap_or_default(),
        };
        println!("{:?}: {} ({}): {found}", check.status(), check.name(), check.clause());
    }
    for missing in assessment.not_checked() {
        println!("Not checked: {}, as {}", missing.name(), missing.reason());
    }
    Ok(())
}
