//! What containers add to an edit, and how an import grows with their number. Ratios in one run.

mod timing;

use std::fmt::Write as _;
use std::path::Path;

use anyhow::Result;
use plimsoll::{Document, assess};
use timing::time;

/// A 20 ft box in each of the first `count` slots of the built-in container ship, lowest tiers first.
/// Past its last slot they go round again, as faults.
fn cells(count: usize) -> Result<Vec<String>> {
    let table = std::fs::read_to_string("ships/container-ship/stacks.csv")?;
    let mut cells = Vec::new();
    for line in table.lines().skip(1) {
        let numbers: Vec<u32> =
            line.split(',').take(5).map(str::parse).collect::<Result<_, _>>()?;
        if let [bay, row, first, last, 20] = numbers[..] {
            cells.extend((first..=last).step_by(2).map(|tier| (tier, bay, row)));
        }
    }
    cells.sort_unstable();
    let named = cells.iter().map(|(tier, bay, row)| format!("{bay:03}{row:02}{tier:02}"));
    Ok(named.cycle().take(count).collect())
}

fn condition(folder: &Path, name: &str, body: &str) -> Result<Document> {
    let path = folder.join(name);
    std::fs::write(&path, format!("format = 1\nship = 'container-ship'\n{body}"))?;
    Ok(Document::open(path)?)
}

/// Seconds for the assessment that follows each edit.
fn edit(document: Document) -> f64 {
    time(101, || assess(document.ship(), document.condition()))
}

/// Seconds for the `import` command, with a BAPLIE of `count` boxes.
fn import(folder: &Path, count: usize) -> Result<f64> {
    let mut text = "UNH+1+BAPLIE:D:95B:UN:SMDG22'".to_owned();
    for cell in cells(count)? {
        write!(text, "LOC+147+{cell}::5'MEA+WT++KGM:2000'LOC+11+NLRTM'EQD+CN++22G1+++5'")?;
    }
    std::fs::write(folder.join("plan.edi"), format!("{text}UNT+{}+1'", 4 * count + 2))?;
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_plimsoll"));
    command.current_dir(folder).args(["import", "none.toml", "plan.edi"]);
    anyhow::ensure!(command.output()?.status.code() < Some(2), "the BAPLIE is refused");
    Ok(time(7, || command.output().is_ok()))
}

fn main() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let mut boxes = "[containers]\n".to_owned();
    for cell in cells(3900)? {
        writeln!(boxes, "{cell} = {{ type = '22G1', weight = 10 }}")?;
    }
    let cargo =
        "[[weight]]\nname = 'Cargo'\nweight = 39000\nlcg = 130\nvcg = 16\naft = 20\nfwd = 240";
    let none = edit(condition(folder.path(), "none.toml", cargo)?);
    let full = edit(condition(folder.path(), "full.toml", &boxes)?);
    println!("An edit with 3,900 boxes takes {:.2} times as long as with none", full / none);
    let ratio = import(folder.path(), 24_000)? / import(folder.path(), 2400)?;
    println!("An import of 24,000 TEU takes {ratio:.1} times as long as one of 2,400");
    Ok(())
}
