//! `[expected]`: a test condition's documented results, in the ship's own axes and unit of force.

use serde::Deserialize;

use crate::condition::Expected;
use crate::formats::FileError;
use crate::formats::table::parse_number;
use crate::formats::toml::number::{Any, Position};
use crate::formats::toml::{Field, keys_of};
use crate::ship::{Datum, Figure, Forces, Ship};
use crate::units::GRAVITY;

pub const KEY: &str = "expected";

/// It may also have the key of any [`Figure`].
#[derive(Deserialize)]
struct ExpectedSection {
    gz: Option<Field>,
    #[serde(default)]
    strength: Vec<StationSection>,
}

#[derive(Deserialize)]
struct StationSection {
    x: Position,
    shear: Option<Any>,
    bending: Option<Any>,
}

pub fn expected(root: &Field, ship: &Ship) -> Result<Expected, FileError> {
    let (mut expected, axes) = (Expected::default(), ship.axes);
    let Some(table) = root.get(KEY) else { return Ok(expected) };
    table.check_keys(&[&Figure::keys(), keys_of::<ExpectedSection>()].concat())?;
    for field in table.fields()? {
        let Some(figure) = Figure::named(field.key()) else { continue };
        let Any(given) = field.read()?;
        let value = match figure.datum() {
            Datum::Along => axes.read_x(given),
            Datum::Across => axes.read_y(given),
            Datum::EvenKeel => axes.read_trim(given),
            Datum::Zero | Datum::Level => given,
        };
        expected.figures.push((figure, value));
    }
    let ExpectedSection { gz, strength } = table.read_part()?;
    if let Some(gz) = gz {
        for field in gz.named("gz = { 10 = 0.1, 20 = 0.3 }").fields()? {
            let heel = parse_number(field.key()).filter(|heel| (0.0..=180.0).contains(heel));
            let heel = heel.ok_or_else(|| field.wrong("a heel in degrees"))?;
            expected.gz.push((heel, field.read::<Any>()?.0));
        }
    }
    let to_kn = |force: Any| force.0 * if ship.girder.in_tonnes { GRAVITY } else { 1.0 };
    for StationSection { x, shear, bending } in strength {
        let forces = Forces { shear: shear.map(to_kn), bending: bending.map(to_kn) };
        expected.strength.push((axes.read_x(x.0), forces));
    }
    Ok(expected)
}
