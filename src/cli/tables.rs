//! `plimsoll tables`.

use super::Exit;
use super::output::{complain, print, print_json};
use crate::engine::ByHull;
use crate::files::Document;
use crate::files::export::{self, CalculatedTable};
use crate::formats::{FileError, Problem};
use crate::math::{round_step, round_to, tidy};
use crate::report::booklet::{self, Listing};
use crate::ship::{Hull, Ship};
use crate::units::Units;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use clap::Args;

/// More values in one list than any booklet has.
const LONGEST_LIST: f64 = 2000.0;

#[derive(Args)]
pub struct Tables {
    /// A ship's folder, or a built-in name such as container-6300
    ship: PathBuf,
    /// Midship drafts in metres, as 4,7.5 or FROM:TO:STEP [default: keel to deck]
    #[arg(long, value_name = "LIST", value_parser = list, allow_hyphen_values = true)]
    drafts: Option<List>,
    /// Trims in metres, positive by the stern [default: 0; with --out, a range]
    #[arg(long, value_name = "LIST", value_parser = list, allow_hyphen_values = true)]
    trims: Option<List>,
    /// Heels of the cross curves in degrees
    #[arg(long, value_name = "LIST", value_parser = list, default_value = "5:90:5,12")]
    heels: List,
    /// Print one table: hydrostatics, kn, deck-angle, flooding-angle, bonjean, or a space's id
    #[arg(long, value_name = "NAME", conflicts_with_all = ["json", "out"])]
    table: Option<String>,
    /// Print every table as JSON
    #[arg(long, conflicts_with_all = ["csv", "out"])]
    json: bool,
    /// Print one table as CSV, by default the hydrostatics
    #[arg(long)]
    csv: bool,
    /// Write a new ship's folder that is floated by these tables
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
}

/// Numbers in rising order.
#[derive(Clone)]
struct List(Vec<f64>);

fn steps(from: f64, to: f64, step: f64) -> impl Iterator<Item = f64> {
    (0..).map(move |i| tidy(from + f64::from(i) * step)).take_while(move |&value| value <= tidy(to))
}

fn list(text: &str) -> anyhow::Result<List> {
    let mut values = Vec::new();
    for part in text.split(',') {
        let number =
            |word: &str| word.trim().parse().ok().filter(|value: &f64| value.abs() <= 2000.0);
        match part.split(':').map(number).collect::<Option<Vec<f64>>>().as_deref() {
            Some(&[one]) => values.push(one + 0.0),
            Some(&[from, to, step])
                if step > 0.0 && (0.0..LONGEST_LIST).contains(&((to - from) / step)) =>
            {
                values.extend(steps(from, to, step));
            }
            _ => {
                bail!("give numbers with commas between, as 4,7.5, or a rising range, as 4:12:0.5")
            }
        }
    }
    values.sort_by(f64::total_cmp);
    values.dedup();
    Ok(List(values))
}

/// From near the keel to near the deck, in at least `rows` rows.
fn usual_drafts(ship: &Ship, hull: &Hull, rows: f64) -> Vec<f64> {
    let bounds = hull.solid.bounds();
    let (keel, deck) = (
        if bounds.low.z > -0.35 * ship.depth { bounds.low.z.max(0.0) } else { bounds.low.z },
        bounds.high.z.min(ship.depth),
    );
    let step = round_step((deck - keel) / rows);
    steps(step * round_to((keel + 0.04 * (deck - keel)) / step + 0.5, 0), deck - step / 2.0, step)
        .collect()
}

pub fn run(arguments: Tables) -> anyhow::Result<Exit> {
    let document = Document::open_or_begin(&arguments.ship)?;
    let ship = document.ship();
    let hull = ship
        .hull
        .as_ref()
        .ok_or_else(|| FileError::new(arguments.ship.display(), None, Problem::NoHull))?;
    if arguments.heels.0.iter().any(|&heel| heel <= 0.0 || heel > 90.0) {
        bail!("--heels: give angles over 0 and up to 90");
    }
    // A ship that is to be floated by the tables needs them close and by trim.
    let whole = arguments.out.is_some();
    let drafts = arguments
        .drafts
        .map_or_else(|| usual_drafts(ship, hull, if whole { 150.0 } else { 20.0 }), |list| list.0);
    let step = round_step(ship.lbp / 250.0);
    let usual_trims =
        if whole { steps(-2.0 * step, 6.0 * step, step).collect() } else { vec![0.0] };
    let trims = arguments.trims.map_or(usual_trims, |list| list.0);
    let tables = ByHull { ship, hull }
        .tables(drafts, trims, arguments.heels.0, progress())
        .with_context(|| {
            let bounds = hull.solid.bounds();
            format!(
                "give drafts between {:.3} and {:.3} m, above the keel",
                bounds.low.z, bounds.high.z
            )
        })?;
    if arguments.json {
        print_json(booklet::json(ship, &tables))?;
        return Ok(Exit::Success);
    }

    ship.remarks.iter().for_each(|remark| complain(remark));
    for (row, reason) in tables.rows.iter().filter_map(|row| Some((row, row.cross.as_ref().err()?)))
    {
        let waterline = row.particulars.floating.waterline;
        complain(&format!(
            "no KN at draft {:.3} m, trim {:.2} m: {reason}",
            waterline.mid(),
            waterline.trim()
        ));
    }
    if tables.rows.iter().any(|row| row.cross.as_ref().is_ok_and(|cross| cross.asymmetry > 0.01)) {
        complain(
            "the hull is not symmetrical, which tables cannot show: KN is to the worse side, and the list will be wrong",
        );
    }
    let listings = booklet::listings(ship, &tables, ship.axes);
    let one = |name: &str| {
        listings.iter().find(|listing| listing.name == name).with_context(|| {
            let names: Vec<&str> = listings.iter().map(|listing| listing.name.as_str()).collect();
            format!("the ship has no table `{name}`: use one of {}", names.join(", "))
        })
    };
    print(match (&arguments.out, arguments.csv, arguments.table.as_deref()) {
        (Some(out), ..) => {
            let worked = listings.iter().map(|listing| CalculatedTable {
                name: &listing.name,
                space: listing.space,
                csv: listing.csv(),
            });
            export::as_table_ship(&document, worked.collect(), out)?;
            format!("Wrote {} tables and a ship's file to {}\n", listings.len(), out.display())
        }
        (None, true, name) => one(name.unwrap_or("hydrostatics"))?.csv(),
        (None, false, Some(name)) => format!("{}\n{}", heading(ship), one(name)?.text()),
        (None, false, None) => [heading(ship)]
            .into_iter()
            .chain(listings.iter().map(Listing::text))
            .collect::<Vec<_>>()
            .join("\n"),
    })?;
    Ok(Exit::Success)
}

fn heading(ship: &Ship) -> String {
    let end = if ship.axes.trim_positive_head { "head" } else { "stern" };
    let mut page =
        crate::report::heading("Tables from the hull", (ship, Units::Metric), None, None);
    page.paragraph(&format!(
        "water {:.3} t/m3. Trim is positive by the {end}.",
        ship.booklet.density
    ))
    .text(None)
}

/// Once a run has lasted half a second, says how far it is: on one line of a terminal, and
/// otherwise in a line now and then.
fn progress() -> impl FnMut(usize, usize) {
    let terminal = io::stderr().is_terminal();
    let mut due = Instant::now() + Duration::from_millis(500);
    let mut shown = false;
    move |done, all| {
        if Instant::now() >= due || (shown && done == all) {
            (shown, due) =
                (true, Instant::now() + Duration::from_millis(if terminal { 250 } else { 2000 }));
            let end = if terminal && done < all { '\r' } else { '\n' };
            // Progress that cannot be shown is no reason to stop.
            let _ = write!(io::stderr(), "Calculated {done} of {all} rows{end}");
        }
    }
}
