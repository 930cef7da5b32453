//! What a question costs, as a multiple of one recalculation timed in the same run.
//!
//! Each command is timed as a process, less one that opens the same condition and works it once.

mod timing;

use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use plimsoll::{Document, assess};
use timing::time;

const QUESTIONS: [(&str, &str, &[&str], u32); 5] = [
    ("solve", "loaded-departure", &["--vary=Deck bay 26.lcg", "--target=trim=1"], 30),
    (
        "solve",
        "loaded-departure",
        &[
            "--vary=Deck bay 26.lcg",
            "--vary=Deck bay 26.tcg",
            "--vary=FP.percent",
            "--target=trim=0.3",
            "--target=list=1",
            "--target=draft_mid=13.27",
        ],
        30,
    ),
    ("ballast", "loaded-departure", &["--target=trim=0", "--target=list=1"], 200),
    ("ballast", "ballast-arrival", &["--target=draft_fwd=5.5", "--target=draft_aft=8.6"], 200),
    ("ballast", "lightship", &["--target=draft_fwd=5.4", "--target=draft_aft=8.4"], 200),
];

fn main() -> Result<()> {
    for (command, condition, arguments, most) in QUESTIONS {
        let condition = format!("container-6300/{condition}");
        let document = Document::open(&condition)?;
        let once = time(101, || assess(document.ship(), document.condition()));
        let process = |command: &str, arguments: &[&str]| {
            let mut process = Command::new(env!("CARGO_BIN_EXE_plimsoll"));
            process.args([command, &condition]).args(arguments).stdout(Stdio::null());
            ensure!(process.status()?.success(), "{command} {condition} did not succeed");
            Ok(time(15, || process.status()))
        };
        let cost = (process(command, arguments)? - process("voyage", &[])?) / once + 1.0;
        println!(
            "{cost:>5.0} recalculations of {:.1} ms (at most {most}): {command} {condition} {}",
            1e3 * once,
            arguments.join(" ")
        );
    }
    Ok(())
}
