//! What a plan is to reach.

use super::JobError;
use crate::condition::{Condition, FormKey, form};
use crate::diagnostics::Calculated;
use crate::engine::Stability;
use crate::rules::Assessment;
use crate::ship::{Bound, Datum, Figure, Unit};
use crate::units::Side;

pub const TARGETS: FormKey<Targets> = FormKey::single("target");

form! {
    /// What a solution or a ballast plan is to reach. Each key is that of a figure.
    Targets {
        /// Positive by the stern; 0 is an even keel.
        trim: Position = "Trim m",
        /// At the forward perpendicular.
        draft_fwd: Depth = "Draft fwd m",
        /// At midship.
        draft_mid: Depth = "Draft mid m",
        /// At the after perpendicular.
        draft_aft: Depth = "Draft aft m",
        /// Type it as 1.5p or 1.5s; 0 is upright.
        list: Heel = "List deg",
        /// The angle that was seen. With the start's KG unknown, it gives that.
        loll: Angle = "Loll deg",
        /// Corrected for free surface.
        gm: Position = "GM m",
        /// The ship's total weight.
        displacement: Displacement = "Displacement t",
        /// 0 loads the ship to the load line.
        cargo_to_load: Weight = "Still to load t",
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Target {
    /// A figure at a value; with a bound, on that side of it. Signs are those of the JSON.
    Figure(Figure, f64, Option<Bound>),
    /// The after draft that the ship has without the weights being placed.
    HoldAft,
    /// As deep as the ship's load line, its port and its voyage allow.
    Most,
}

/// How near a figure must come to count as reached.
pub fn tolerance(unit: Unit) -> f64 {
    match unit {
        Unit::Metres | Unit::Ratio | Unit::Count => 0.001,
        Unit::MetreRadians => 0.0001,
        Unit::Degrees | Unit::Seconds => 0.02,
        Unit::Distance
        | Unit::Tonnes
        | Unit::TonneMetres
        | Unit::MetresToTheFourth
        | Unit::Percent => 0.1,
    }
}

impl Target {
    pub const EVEN_KEEL: Self = Self::Figure(Figure::Trim, 0.0, None);
    pub const UPRIGHT: Self = Self::Figure(Figure::List, 0.0, None);

    /// From `trim=1.0`, `list=2p`, `gm>=1.2` or a word such as `even-keel`.
    pub fn parse(text: &str) -> Result<Self, JobError> {
        let lower = text.trim().to_lowercase();
        let figure = || {
            let (name, value) = lower.split_once('=')?;
            let bound = [('>', Bound::AtLeast), ('<', Bound::AtMost)]
                .into_iter()
                .find(|bound| name.ends_with(bound.0));
            let figure = Figure::named(name.trim_end_matches(['>', '<']).trim())?;
            let sided = figure.datum() == Datum::Across && !value.contains('-');
            let digits = value.trim().trim_end_matches(|c| sided && "ps".contains(c));
            let number: f64 =
                digits.replace(',', ".").parse().ok().filter(|number: &f64| number.abs() < 1e9)?;
            let thousands =
                digits.contains(',') && matches!(figure.unit(), Unit::Tonnes | Unit::TonneMetres);
            (!thousands).then_some(Self::Figure(
                figure,
                if value.ends_with('p') { -number } else { number },
                bound.map(|bound| bound.1),
            ))
        };
        match lower.replace('_', "-").as_str() {
            "even-keel" => Ok(Self::EVEN_KEEL),
            "upright" => Ok(Self::UPRIGHT),
            "load-line" => Ok(Self::Figure(Figure::CargoToLoad, 0.0, None)),
            "hold-aft" => Ok(Self::HoldAft),
            "most" => Ok(Self::Most),
            _ => figure().ok_or_else(|| JobError::NoTarget(text.to_owned())),
        }
    }

    /// Those that `condition` has in its form.
    pub fn all_of(condition: &Condition) -> Vec<Self> {
        let record = condition.jobs.record(&TARGETS.table, 0);
        let given =
            |key| Some(Self::Figure(Figure::named(key)?, record.get::<Option<f64>>(key)?, None));
        TARGETS.table.entries.iter().filter_map(|entry| given(entry.key)).collect()
    }
}

/// How far `figure` is over `value`, in tolerances, in a form that is smooth. For a list or a loll that is
/// the lever left at that heel, which there is even while the ship lolls or capsizes.
pub fn excess(assessment: &Assessment, figure: Figure, value: f64) -> Calculated<f64> {
    let curve = assessment
        .stability
        .as_ref()
        .ok()
        .filter(|_| [Figure::List, Figure::Loll].contains(&figure));
    let lever = curve.and_then(|curve| curve.by_gm(value).as_ref().unwrap_or(curve).gz(value));
    let over = match lever {
        Some(lever) => {
            -Side::of(value).sign() * lever.to_degrees()
                / assessment.calculated(Figure::Gm)?.clamp(0.05, 1.0)
        }
        None => assessment.calculated(figure)? - value,
    };
    Ok(over / tolerance(figure.unit()))
}

/// Why a target on a figure is not met, if it is not. It may be missed by `latitude` tolerances.
pub fn unmet(assessment: &Assessment, target: Target, latitude: f64) -> Option<String> {
    let Target::Figure(figure, wanted, bound) = target else { return None };
    let (name, unit) = (figure.title(), figure.unit());
    let found = match assessment.calculated(figure) {
        Ok(found) if figure == Figure::List => {
            assessment.stability.iter().find_map(Stability::worse_heel).unwrap_or(found)
        }
        Ok(found) => found,
        Err(reason) => return Some(format!("{name} cannot be had: {reason}")),
    };
    let miss = match bound {
        Some(Bound::AtLeast) => wanted - found,
        Some(Bound::AtMost) => found - wanted,
        None if figure == Figure::Loll => (found.abs() - wanted.abs()).abs(),
        None => (found - wanted).abs(),
    };
    let decimals = unit.decimals() + usize::from(unit == Unit::Degrees);
    (miss > latitude * tolerance(unit)).then(|| {
        format!(
            "{name} comes to {found:.decimals$} {0}, not {wanted:.decimals$} {0}",
            unit.symbol()
        )
    })
}
