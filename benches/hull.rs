//! The speed of hull calculations, as ratios to NavalToolbox timed in the same run.
//!
//! It needs `../shared/real/hulls/dtmb5415.stl`, and a Python that has `navaltoolbox`, named by
//! `YARDSTICK_PYTHON`. `docs/hull.md` has the method.

#[path = "timing/memory.rs"]
mod memory;
mod timing;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use memory::peak_memory;
use plimsoll::{Document, assess, righting_levers};
use timing::time;

type Triangle = [[f64; 3]; 3];

const YARDSTICK: &str = "
import statistics, sys, time
from navaltoolbox import Hull, StabilityCalculator, Vessel
calculator = StabilityCalculator(Vessel(Hull(sys.argv[1])), 1025.0)
def once():
    began = time.perf_counter()
    calculator.gz_curve(8635e3, (71.67, 0, 7.555), [5.0 * i for i in range(19)])
    return time.perf_counter() - began
print(statistics.median(once() for _ in range(7)))
";

fn yardstick(mesh: &Path) -> Result<f64> {
    let python = std::env::var("YARDSTICK_PYTHON").unwrap_or("python3".to_owned());
    let output = Command::new(python).args(["-c", YARDSTICK]).arg(mesh).output()?;
    ensure!(output.status.success(), "set YARDSTICK_PYTHON to a Python that has navaltoolbox");
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

/// Writes a ship on `stl` and its condition in `folder`.
fn frigate(folder: &Path, stl: &[u8]) -> Result<PathBuf> {
    std::fs::create_dir(folder)?;
    std::fs::write(folder.join("hull.stl"), stl)?;
    let ship =
        "name = 'DTMB 5415'\nlbp = 142\nbreadth = 19.06\ndepth = 12.47\n[hull]\nmesh = 'hull.stl'";
    std::fs::write(folder.join("ship.toml"), format!("format = 1\n{ship}"))?;
    let start = "[start]\ndisplacement = 8635\nlcg = 71.67\nkg = 7.555";
    std::fs::write(folder.join("c.toml"), format!("format = 1\nship = '.'\n{start}"))?;
    Ok(folder.join("c.toml"))
}

/// The default ship, loaded, with every tank slack.
fn all_slack(folder: &Path) -> Result<Document> {
    let ship = include_str!("../ships/container-6300/ship.toml");
    let ids = ship.split("[[tank]]").skip(1).filter_map(|tank| tank.split('"').nth(1));
    let tanks: String = ids
        .zip((25..60).step_by(7).cycle())
        .map(|(id, percent)| format!("{id} = {{ percent = {percent} }}\n"))
        .collect();
    let loaded = include_str!("../ships/container-6300/conditions/loaded-departure.toml")
        .replace("\"..\"", "\"container-6300\"");
    let (head, cargo) = loaded
        .split_once("[tanks]")
        .zip(loaded.split_once("[holds]"))
        .map(|(a, b)| (a.0, b.1))
        .context("no cargo")?;
    std::fs::write(folder.join("slack.toml"), format!("{head}[tanks]\n{tanks}[holds]{cargo}"))?;
    Ok(Document::open(folder.join("slack.toml"))?)
}

/// An ASCII mesh with each triangle quartered three times over.
fn finer(stl: &str) -> Result<Vec<u8>> {
    let corners = stl.lines().filter_map(|line| line.trim().strip_prefix("vertex"));
    let numbers: Vec<f64> =
        corners.flat_map(str::split_whitespace).map(str::parse).collect::<Result<_, _>>()?;
    let mut triangles: Vec<Triangle> = numbers.as_chunks::<3>().0.as_chunks().0.to_vec();
    let middle = |a: [f64; 3], b: [f64; 3]| [0, 1, 2].map(|axis| (a[axis] + b[axis]) / 2.0);
    for _ in 0..3 {
        let quarters = |[a, b, c]: Triangle| {
            let (ab, bc, ca) = (middle(a, b), middle(b, c), middle(c, a));
            [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]
        };
        triangles = triangles.into_iter().flat_map(quarters).collect();
    }
    let corners = triangles
        .iter()
        .flatten()
        .map(|[x, y, z]| format!("vertex {x} {y} {z}\n"))
        .collect::<Vec<_>>();
    Ok(corners.chunks(3).map(|facet| facet.concat() + "endloop\n").collect::<String>().into_bytes())
}

fn main() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let slack = all_slack(scratch.path())?;
    let recalculation = time(101, || assess(slack.ship(), slack.condition()));
    println!("Peak memory with the default ship: {}", peak_memory());

    let mesh = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/real/hulls/dtmb5415.stl");
    let stl = std::fs::read_to_string(&mesh).with_context(|| mesh.display().to_string())?;
    let condition = frigate(&scratch.path().join("plain"), stl.as_bytes())?;
    let plain = Document::open(&condition)?;
    let fine = Document::open(frigate(&scratch.path().join("fine"), &finer(&stl)?)?)?;
    let heels: Vec<f64> = (0..19).map(|step| f64::from(step) * 5.0).collect();
    let curve = |of: &Document| time(301, || righting_levers(of.ship(), of.condition(), &heels));
    let mut check = Command::new(env!("CARGO_BIN_EXE_plimsoll"));
    check.arg("check").arg(&condition).stdout(Stdio::null());
    ensure!(check.status()?.success(), "the check failed");
    let timings = [
        ("The same 19 angles", curve(&plain), 300),
        (
            "A whole assessment on that mesh",
            time(101, || assess(plain.ship(), plain.condition())),
            0,
        ),
        ("The `check` process on that mesh", time(31, || check.status()), 25),
        ("The default ship, every tank slack", recalculation, 50),
    ];
    println!(
        "64 times the triangles cost {:.1} times as much (at most 20)",
        curve(&fine) / timings[0].1
    );

    let theirs = yardstick(&mesh)?;
    println!("{:<36}{:>9.3} ms", "NavalToolbox, 19 angles", 1e3 * theirs);
    for (name, ours, target) in timings {
        let target = if target > 0 { format!(" (at least {target})") } else { String::new() };
        println!("{name:<36}{:>9.3} ms {:>6.0} times faster{target}", 1e3 * ours, theirs / ours);
    }
    Ok(())
}
