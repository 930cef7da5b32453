//! `plimsoll simpson`.

use clap::Args;

use super::output::{print, print_json};
use super::{Exit, number};
use crate::jobs::simpson::{self, Appendage, KINDS, Ordinate, Settings};
use crate::units::Quantity;

#[derive(Args)]
pub struct Simpson {
    /// The ordinates, with commas between: 0.1,4.6,7.5
    #[arg(required = true, value_delimiter = ',', value_parser = number(Quantity::Any), allow_negative_numbers = true)]
    ordinates: Vec<f64>,
    /// Metres between the ordinates
    #[arg(long, value_name = "M", value_parser = number(Quantity::Dimension), required_unless_present = "at")]
    spacing: Option<f64>,
    /// The position of each ordinate, as for half stations; or of the first alone, with --spacing
    #[arg(long, value_name = "M", value_delimiter = ',', value_parser = number(Quantity::Position), allow_hyphen_values = true)]
    at: Vec<f64>,
    /// The ordinates are for one side, and count twice
    #[arg(long)]
    both_sides: bool,
    /// Simpson's first or second rule. The other takes any intervals that are left over
    #[arg(long, value_parser = ["1", "2"], default_value = "1")]
    rule: String,
    /// Only this strip, counted from 1, by the 5-8-1 and 3-10-1 rules
    #[arg(long, value_name = "NUMBER")]
    strip: Option<u16>,
    /// What the ordinates are. A bulkhead is given by its `depths`, or by its breadths from the top down
    #[arg(long, value_parser = KINDS, default_value = KINDS[0])]
    of: String,
    /// A part beyond the ordinates: its area, volume or tonnes, and its centre, as 800@0.7
    #[arg(long, value_name = "SIZE@M", value_parser = appendage, allow_hyphen_values = true)]
    appendage: Vec<Appendage>,
    /// Of the liquid, t/m3 [default: 1.025]
    #[arg(long, value_parser = number(Quantity::Density))]
    density: Option<f64>,
    /// Metres of liquid over the top of a bulkhead
    #[arg(long, value_name = "M", value_parser = number(Quantity::Depth))]
    head: Option<f64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn appendage(text: &str) -> anyhow::Result<Appendage> {
    let (size, at) = text.split_once('@').map_or((text, None), |(size, at)| (size, Some(at)));
    Ok(Appendage {
        size: Some(number(Quantity::Any)(size)?),
        at: at.map(number(Quantity::Position)).transpose()?,
    })
}

pub fn run(arguments: Simpson) -> anyhow::Result<Exit> {
    let Simpson {
        ordinates,
        spacing,
        at,
        both_sides,
        rule,
        strip,
        of,
        appendage,
        density,
        head,
        json,
    } = arguments;
    match (spacing, at.len()) {
        (Some(_), 2..) => {
            anyhow::bail!("give --spacing, or a position for each ordinate in --at, not both")
        }
        (None, count) if count != ordinates.len() => {
            anyhow::bail!(
                "there are {} ordinates and {count} positions: give as many of each",
                ordinates.len()
            )
        }
        _ => {}
    }
    let rule = if rule == "2" { "second" } else { "first" }.to_owned();
    let settings =
        Settings { of, spacing, both_sides, rule, strip: strip.map(f64::from), density, head };
    let ordinate = |(place, &value): (usize, &f64)| Ordinate {
        value: Some(value),
        at: at.get(place).copied(),
    };
    let ordinates: Vec<Ordinate> = ordinates.iter().enumerate().map(ordinate).collect();
    let outcome = simpson::calculate(&settings, &ordinates, &appendage)?;
    if json {
        print_json(&outcome.json)?
    } else {
        print(outcome.page.text(None))?
    }
    Ok(Exit::Success)
}
