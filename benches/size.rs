//! Time and memory at ten times the usual size, as multiples of the usual, in one run.
//!
//! Each case is opened and assessed in a process of its own, so that its peak memory is its own.

#[path = "timing/memory.rs"]
mod memory;
mod timing;

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use memory::peak_memory;
use plimsoll::{Document, assess};
use timing::time;

/// How many of each thing a ship and its condition have.
#[derive(Clone, Copy)]
struct Size {
    rows: u32,
    tanks: u32,
    weights: u32,
    stations: u32,
}

/// A box of 100 x 20 x 10 m. Every tank's table is in one text, as out of a PDF.
fn write(folder: &Path, size: Size) -> Result<()> {
    let each = |count: u32, line: &dyn Fn(u32, f64) -> String| -> String {
        (1..=count).map(|number| line(number, f64::from(number) / f64::from(count))).collect()
    };
    let hydrostatics = each(size.rows, &|_, share| {
        format!(
            "{},{},50,50,{},170.8\n",
            10.0 * share,
            20_500.0 * share,
            5.0 * share + 3.33 / share
        )
    });
    let levels =
        each(200, &|_, share| format!("{share:.3}  {share:.3}  50.00  {:.4}  1.0\n", share / 2.0));
    let soundings = each(size.tanks, &|tank, _| {
        format!("Tank T{tank}\nsounding  volume  lcg  vcg  inertia\n{levels}")
    });
    let waterlines = each(40, &|_, share| format!(",{}", 10.0 * share));
    let offsets = each(size.stations, &|_, along| {
        format!(
            "{}{}\n",
            100.0 * along,
            each(40, &|_, up| format!(
                ",{}",
                10.0 * up.sqrt() * (1.1 - (2.0 * along - 1.0).powi(4)) / 1.1
            ))
        )
    });
    let buoyancy = if size.stations > 0 {
        "[hull]\noffsets = 'offsets.csv'"
    } else {
        "[tables]\nhydrostatics = 'h.csv'"
    };
    let tanks = each(size.tanks, &|tank, _| {
        format!("[[tank]]\nid = 'T{tank}'\ndensity = 1\ntable = 'tanks.txt'\n")
    });
    let fillings = each(size.tanks, &|tank, _| format!("T{tank} = {{ percent = 50 }}\n"));
    let weights = each(size.weights, &|row, share| {
        format!("[[weight]]\nname = 'W{row}'\nweight = 0.1\nlcg = {}\nvcg = 5\n", 100.0 * share)
    });
    let files = [
        ("h.csv", format!("draft,displacement,lcb,lcf,km,mctc\n{hydrostatics}")),
        ("tanks.txt", soundings),
        ("offsets.csv", format!("x{waterlines}\n{offsets}")),
        (
            "ship.toml",
            format!(
                "format = 1\nname = 'Box'\nlbp = 100\nbreadth = 20\ndepth = 10\n[lightship]\nweight = 6000\nlcg = 50\nvcg = 5\n{buoyancy}\n{tanks}"
            ),
        ),
        ("condition.toml", format!("format = 1\nship = '.'\n[tanks]\n{fillings}{weights}")),
    ];
    files.into_iter().try_for_each(|(name, text)| Ok(std::fs::write(folder.join(name), text)?))
}

/// Seconds, and kB at the peak.
fn measure(size: Size) -> Result<Vec<f64>> {
    let folder = tempfile::tempdir()?;
    write(folder.path(), size)?;
    let output = Command::new(std::env::current_exe()?)
        .env("CONDITION", folder.path().join("condition.toml"))
        .output()?;
    anyhow::ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?
        .split_whitespace()
        .filter_map(|word| word.parse().ok())
        .collect())
}

fn main() -> Result<()> {
    if let Some(path) = std::env::var_os("CONDITION") {
        let work =
            || Document::open(&path).map(|document| assess(document.ship(), document.condition()));
        work()?.figure(plimsoll::Figure::Gm).context("the ship has no GM")?;
        println!("{} {}", time(7, work), peak_memory());
        return Ok(());
    }
    let least = Size { rows: 20, tanks: 1, weights: 1, stations: 0 };
    let cases: [(&str, &dyn Fn(u32) -> Size); 4] = [
        ("2,000 rows of hydrostatics", &|times| Size { rows: 2000 * times, ..least }),
        ("50 tanks of 200 rows in one text", &|times| Size { tanks: 50 * times, ..least }),
        ("300 weights", &|times| Size { weights: 300 * times, ..least }),
        ("100 stations of 40 offsets", &|times| Size { stations: 100 * times, ..least }),
    ];
    for (name, size) in cases {
        let (usual, large) = (measure(size(1))?, measure(size(10))?);
        let ratio = |which: usize| {
            large.get(which).zip(usual.get(which)).map_or(f64::NAN, |(large, usual)| large / usual)
        };
        println!(
            "{name}: {:.1} ms. Ten times that takes {:.1} times as long, and {:.1} times the memory",
            1e3 * usual[0],
            ratio(0),
            ratio(1)
        );
    }
    Ok(())
}
