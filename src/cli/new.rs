//! `plimsoll new`.

use std::path::PathBuf;

use anyhow::Context;
use clap::Args;

use super::{Exit, number};

use super::output::print;
use super::verify::{allowed, findings};
use crate::files::AuditedShip;
use crate::files::new_ship::{NewShip, begin};
use crate::report::Page;
use crate::units::Quantity;
use crate::verify::Severity;

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct New {
    /// The folder to make, or one that has the tables in it already
    folder: PathBuf,
    /// The tables, or the hull, to copy into it
    files: Vec<PathBuf>,
    /// The ship's name [default: the folder's]
    #[arg(long)]
    name: Option<String>,
    /// Length between perpendiculars, m
    #[arg(long, value_name = "M", value_parser = number(Quantity::Dimension), required_unless_present = "box")]
    lbp: Option<f64>,
    /// Moulded breadth, m
    #[arg(long, value_name = "M", value_parser = number(Quantity::Dimension), required_unless_present = "box")]
    breadth: Option<f64>,
    /// Moulded depth, m
    #[arg(long, value_name = "M", value_parser = number(Quantity::Dimension), required_unless_present = "box")]
    depth: Option<f64>,
    /// Make a box hull of this length, breadth and depth, such as 100,20,10
    #[arg(long = "box", id = "box", value_name = "L,B,D", value_parser = size, conflicts_with_all = ["lbp", "breadth", "depth", "origin", "x"])]
    box_size: Option<[f64; 3]>,
    /// At the summer load line, m
    #[arg(long, value_name = "M", value_parser = number(Quantity::Dimension))]
    summer_draft: Option<f64>,
    /// The lightship's weight, LCG and VCG, such as 3230.5,59.84,7.81
    #[arg(long, value_name = "T,LCG,VCG", value_parser = three_numbers)]
    lightship: Option<[f64; 3]>,
    /// What the booklet measures lengths from
    #[arg(long, value_parser = ["ap", "midship", "fp"], default_value = "ap")]
    origin: String,
    /// The way that they are positive [default: forward; from the FP, aft]
    #[arg(long, value_parser = ["forward", "aft"], default_value = "forward", default_value_if("origin", "fp", "aft"), hide_default_value = true)]
    x: String,
    /// The trim that is positive in the tables
    #[arg(long, value_parser = ["stern", "head"], default_value = "stern")]
    trim: String,
}

fn size(text: &str) -> anyhow::Result<[f64; 3]> {
    let size = three_numbers(text)?;
    size.iter().try_for_each(|&own| Quantity::Dimension.admit(own).map(drop))?;
    Ok(size)
}

fn three_numbers(text: &str) -> anyhow::Result<[f64; 3]> {
    let numbers: Option<Vec<f64>> = text
        .split(',')
        .map(|word| word.trim().parse().ok().filter(|number: &f64| number.is_finite()))
        .collect();
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or_else(|| anyhow::anyhow!("give three numbers with commas between"))
}

pub fn run(arguments: New) -> anyhow::Result<Exit> {
    let New {
        folder,
        files,
        name,
        lbp,
        breadth,
        depth,
        box_size,
        summer_draft,
        lightship,
        origin,
        x,
        trim,
    } = arguments;
    let own_name =
        || Some(std::path::absolute(&folder).ok()?.file_name()?.to_string_lossy().into_owned());
    let name = name.or_else(own_name).unwrap_or_default();
    let given = || Some([lbp?, breadth?, depth?]);
    let particulars = NewShip {
        name,
        size: box_size.or(given()).context("give --lbp, --breadth and --depth, or --box")?,
        is_a_box: box_size.is_some(),
        summer_draft,
        lightship,
        axes: [origin, x, trim],
    };
    let found = begin(&folder, &particulars, &files)?;
    let (examined, mut page) = (AuditedShip::open(&folder)?, Page::default());
    page.heading(&format!("Wrote {}", folder.join("ship.toml").display()));
    for (file, key) in found {
        let done = match key {
            Err(why) => format!("NOT USED, as {why}"),
            Ok("distribution") if lightship.is_none() => {
                "named as `distribution`, but not used until [lightship] is filled in".to_owned()
            }
            Ok(key) => format!("taken as `{key}`"),
        };
        page.labelled(&file, &done);
    }
    page.append(findings(&examined.findings));
    examined.ship.iter().fold(&mut page, |page, ship| {
        page.warnings(&ship.remarks).append(allowed(&examined, ship))
    });
    page.blank().paragraph(&format!(
        "next, go through ship.toml, and run: plimsoll verify {}",
        folder.display()
    ));
    print(page.text(None))?;
    Ok(if examined.worst() > Some(Severity::Warning) { Exit::LimitNotMet } else { Exit::Success })
}
