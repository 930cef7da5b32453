//! The units that booklets use.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::kind::Kind::{self, *};
use super::spelling::is_plain;
use super::spelling::squeeze;
use crate::units::{FOOT, LONG_TON, US_GALLON};

pub const SHORT_TON: f64 = 0.907_184_74;
const POUND: f64 = SHORT_TON / 2000.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Unit {
    pub kind: Kind,
    /// The project's own units in one.
    pub factor: f64,
    /// It is not metric.
    pub is_us: bool,
    /// It has plain "tons" in it, which `factor` takes as tonnes.
    pub has_tons: bool,
}

/// Spellings as [`squeeze`] leaves them, what they measure, and the project's own units in one.
const METRIC: &[(&str, Kind, f64)] = &[
    ("m metre metres meter meters mtr mtrs м 米", Length, 1.0),
    ("cm cms centimetres centimeters см", Length, 0.01),
    ("mm millimetres millimeters мм", Length, 0.001),
    ("m2 sqm м2", Area, 1.0),
    ("m3 cbm cum cubm cubicmetres cubicmeters kl м3", Volume, 1.0),
    ("l litre litres liter liters ltr ltrs dm3 л", Volume, 0.001),
    ("m4 м4", Inertia, 1.0),
    ("t mt tonne tonnes metrictons metricton tf т 吨", Weight, 1.0),
    ("kg kgs kilo kilos kilograms kilogrammes кг", Weight, 0.001),
    ("kn", Force, 1.0),
    ("knm", ForceMoment, 1.0),
    ("mn", Force, 1000.0),
    ("mnm", ForceMoment, 1000.0),
    ("deg degs degree degrees ° град", Angle, 1.0),
    ("rad", Angle, 180.0 / std::f64::consts::PI),
    ("% percent", Percent, 1.0),
    ("g/cm3 g/ml", Density, 1.0),
];

const US: &[(&str, Kind, f64)] = &[
    ("ft feet foot ftin ftins feetinches feetandinches ft/in", Length, FOOT),
    ("inch inches ins", Length, FOOT / 12.0),
    ("ft2 sqft", Area, FOOT * FOOT),
    ("ft3 cuft cbft cubicfeet", Volume, FOOT * FOOT * FOOT),
    ("gal gals gallon gallons usgal usgals usgallons usg", Volume, US_GALLON),
    ("impgal impgals imperialgallons ukgal", Volume, 0.004_546_09),
    ("bbl bbls barrel barrels usbbl usbbls", Volume, 42.0 * US_GALLON),
    ("ft4", Inertia, FOOT * FOOT * FOOT * FOOT),
    ("lt longton longtons lton ltons ltsw", Weight, LONG_TON),
    ("st nettons shortton shorttons ston stons", Weight, SHORT_TON),
    ("lb lbs pound pounds", Weight, POUND),
    ("kip kips", Weight, 1000.0 * POUND),
];

impl Unit {
    const fn metric(kind: Kind, factor: f64) -> Self {
        Self { kind, factor, is_us: false, has_tons: false }
    }

    /// This and `other` make a unit of another `kind`. Tons that go with feet or inches are long.
    fn with(self, other: Self, kind: Kind, factor: f64) -> Self {
        let (is_us, has_tons) = (self.is_us || other.is_us, self.has_tons || other.has_tons);
        let factor = if is_us && has_tons { factor * LONG_TON } else { factor };
        Self { kind, factor, is_us, has_tons: has_tons && !is_us }
    }
}

/// The unit that `text` spells, if any.
pub fn unit(text: &str) -> Option<Unit> {
    let mut text = Some(text).filter(|text| text.len() < 40 && !is_plain(text)).map(squeeze)?;
    if text.contains("per") {
        text = text.replace("per", "/").replace("/cent", "percent");
    }
    simple(&text).or_else(|| moment(&text)).or_else(|| {
        let (over, under) = text.split_once('/')?;
        let (over, under) = (
            simple(over).or_else(|| moment(over))?,
            simple(if under == "in" { "inch" } else { under })?,
        );
        let (kind, each) = match (over.kind, under.kind) {
            (Weight, Length) => (PerCentimetre, 0.01),
            (Moment, Length) => (MomentPerCentimetre, 0.01),
            (Weight, Volume) => (Density, 1.0),
            _ => return None,
        };
        Some(over.with(under, kind, over.factor * (each / under.factor)))
    })
}

fn simple(text: &str) -> Option<Unit> {
    static SPELLINGS: LazyLock<HashMap<&str, Unit>> = LazyLock::new(|| {
        let spelt = |all: &'static [(&str, Kind, f64)], is_us| {
            all.iter().flat_map(move |&(spellings, kind, factor)| {
                spellings
                    .split(' ')
                    .map(move |text| (text, Unit { is_us, ..Unit::metric(kind, factor) }))
            })
        };
        let tons = ["ton", "tons"]
            .map(|text| (text, Unit { has_tons: true, ..Unit::metric(Weight, 1.0) }));
        spelt(METRIC, false).chain(spelt(US, true)).chain(tons).collect()
    });
    SPELLINGS.get(text).copied()
}

/// A weight times metres or feet, either way round.
fn moment(text: &str) -> Option<Unit> {
    ["m", "м", "metre", "metres", "meter", "meters", "ft", "foot", "feet"].into_iter().find_map(
        |arm| {
            let rest = text.strip_suffix(arm).or(text.strip_prefix(arm))?.trim_matches('x');
            let (weight, arm) = (simple(rest).filter(|unit| unit.kind == Weight)?, simple(arm)?);
            Some(weight.with(arm, Moment, weight.factor * arm.factor))
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The factors are those of NIST Special Publication 811, appendix B.
    #[test]
    fn us_units_have_their_published_factors() {
        for (text, kind, factor) in [
            ("US gal", Volume, 3.785_412e-3),
            ("bbl", Volume, 0.158_987_3),
            ("lbs", Weight, 0.453_592_4e-3),
            ("short tons", Weight, 0.907_184_7),
            ("ft-LT", Moment, 1.016_047 * 0.3048),
            ("foot-tons per inch", MomentPerCentimetre, 1.016_047 * 0.3048 / 2.54),
            ("tons/in", PerCentimetre, 1.016_047 / 2.54),
            ("lb/ft³", Density, 16.018_46e-3),
            ("t·m/cm", MomentPerCentimetre, 1.0),
            ("kg/m3", Density, 0.001),
        ] {
            let found = unit(text).unwrap();
            assert!(
                found.kind == kind && (found.factor / factor - 1.0).abs() < 1e-6,
                "{text}: {found:?}"
            );
        }
    }
}
