//! Where results and complaints go.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::Exit;
use crate::report::display::printable;
use crate::report::{self, Format, Printout};
use crate::store::store_report;
use crate::tui::plotted;

#[derive(Args)]
pub struct Output {
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Also write it as a report to sign: FILE ends in .txt, .pdf, .csv or .json
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

impl Output {
    /// On the terminal, it has its lines for signatures only if it is `to_sign`.
    pub fn deliver(&self, printout: Printout, to_sign: bool) -> anyhow::Result<Exit> {
        if let Some(path) = &self.report {
            store_report(path, &printout.bytes(Format::of(path)?, plotted))?;
        }
        let Printout { title, ship, condition, outcome, .. } = &printout;
        match (self.json, to_sign) {
            (true, _) => print_json(&outcome.json)?,
            (_, true) => print(printout.bytes(Format::Text, plotted))?,
            _ => print(
                report::heading(title, (ship, outcome.page.units), *condition, None)
                    .append(outcome.page.clone())
                    .text(Some(plotted)),
            )?,
        }
        Ok(outcome.status.into())
    }
}

pub fn complain(message: &str) {
    // With standard error closed there is no one left to tell.
    let _ = message
        .lines()
        .try_for_each(|line| writeln!(io::stderr(), "plimsoll: {}", printable(line)));
}

/// Prints to standard output. A reader that has gone, such as `head`, is no error.
pub fn print(bytes: impl AsRef<[u8]>) -> io::Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

pub fn print_json(data: impl Serialize) -> io::Result<()> {
    print(report::printed_json(&report::json::to_value(data)))
}
