//! Reading a real ship's tables and checking a condition, as a multiple of the program's bare start.

mod timing;

use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use timing::time;

const CONDITION: &str = "../shared/real/sofia/conditions/grain-arrival.toml";

fn main() -> Result<()> {
    ensure!(std::path::Path::new(CONDITION).exists(), "it needs {CONDITION}");
    let run = |arguments: &[&str]| {
        let mut process = Command::new(env!("CARGO_BIN_EXE_plimsoll"));
        process.args(arguments).stdout(Stdio::null());
        time(5, || process.status())
    };
    // In turns, so that a busy moment slows both alike.
    let mut pairs: Vec<[f64; 2]> =
        (0..41).map(|_| [run(&["check", CONDITION]), run(&["--version"])]).collect();
    pairs.sort_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1])));
    let [check, bare] = pairs[pairs.len() / 2];
    println!(
        "{:.1} ms, which is {:.1} times the bare start of {:.1} ms",
        1e3 * check,
        check / bare,
        1e3 * bare
    );
    Ok(())
}
