//! Finding the warnings that a condition and its results call for.

use crate::condition::{Condition, Load, Observed, Weight};
use crate::doubt::{Gap, Known, Warning};
use crate::engine::{LeverSource, Rest};
use crate::loading::Loading;
use crate::rules::Assessment;
use crate::ship::{Figure, Gauge, Shape, Ship, SpaceKind, USUAL_LIQUID, USUAL_WATER, Waterline};

/// Over this percentage of capacity a filling is more than the last digit's rounding.
const OVERFULL: f64 = 100.2;
/// Degrees of list that no one would sail with unawares.
const LARGE_LIST: f64 = 5.0;

/// Each reason for a missing main figure, once.
pub(super) fn of_gaps(assessment: &Assessment) -> Vec<Warning> {
    let stability = assessment.stability.as_ref();
    let estimate = stability.ok().and_then(|stability| match stability.source() {
        LeverSource::WallSided(why) => Some(Gap::Estimated(Box::new(why.clone()))),
        LeverSource::CrossCurves | LeverSource::Hull => None,
    });
    let gaps = [
        assessment.floating.clone().map_or_else(Some, |floating| floating.doubt),
        stability.map_or_else(|gap| Some(gap.clone()), |stability| stability.rest.clone().err()),
        estimate,
    ];
    let of_checks = assessment.checks.iter().filter_map(|check| check.gap().cloned());
    let mut warnings = Vec::new();
    for gap in gaps.into_iter().flatten().chain(of_checks) {
        let warning = Warning::Gap(gap);
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }
    warnings
}

pub(super) fn of_results(
    ship: &Ship,
    condition: &Condition,
    assessment: &Assessment,
) -> Vec<Warning> {
    let mut warnings = Vec::new();
    match assessment.stability.as_ref().map(|stability| &stability.rest) {
        Ok(Ok(Rest::Loll { angle, .. })) => warnings.push(Warning::Loll(angle.abs())),
        Ok(Ok(Rest::List(angle))) if angle.abs() >= LARGE_LIST => {
            warnings.push(Warning::LargeList(angle.abs()));
        }
        _ => {}
    }
    warnings.extend(
        (assessment.known(Figure::MomentHeel) == Err(Gap::Overwhelmed))
            .then_some(Warning::MomentCapsizes),
    );
    warnings.extend(of_observed(ship, &condition.seen(ship), assessment));
    warnings.extend(
        Some(condition.seen_in())
            .filter(|water| (water - condition.density).abs() > 0.001)
            .map(Warning::SeenInOtherWater),
    );
    if assessment.flooding.is_none() && assessment.known(Figure::Area0To30).is_ok() {
        warnings.push(Warning::NoFloodingAngle);
    }
    warnings.extend(ship.remarks.iter().cloned().map(Warning::ShipData));
    warnings
}

/// Where what was read on the ship is further from the calculation than reading can explain.
fn of_observed(ship: &Ship, observed: &Observed, assessment: &Assessment) -> Vec<Warning> {
    let excess = |seen: Option<f64>, figure| Some(seen? - assessment.figure(figure)?);
    let weighed = assessment
        .drafts
        .as_ref()
        .ok()
        .and_then(|drafts| drafts.observed_displacement.clone()?.ok());
    let five_centimetres = assessment.figure(Figure::Tpc).map_or(0.0, |tpc| 5.0 * tpc);
    let trim =
        excess(Waterline::observed(ship, observed.drafts).map(Waterline::trim), Figure::Trim)
            .map(f64::abs);
    let list = excess(observed.list, Figure::List).map(f64::abs);
    // The roll formula is good to about a third of GM.
    let by_roll = assessment.figure(Figure::GmByRoll).zip(assessment.figure(Figure::Gm));
    let warnings = [
        by_roll
            .filter(|(timed, gm)| (timed - gm).abs() > (gm / 3.0).max(0.1))
            .map(|(timed, gm)| Warning::RollDisagrees(timed, gm)),
        excess(weighed, Figure::Displacement)
            .filter(|tonnes| tonnes.abs() > five_centimetres)
            .map(Warning::ObservedWeight),
        trim.filter(|&metres| metres > 0.002 * ship.lbp)
            .map(|metres| Warning::ObservedDiffers("trim", metres, "m")),
        list.filter(|&degrees| degrees > 1.0)
            .map(|degrees| Warning::ObservedDiffers("list", degrees, "deg")),
    ];
    warnings.into_iter().flatten().collect()
}

pub(super) fn of_inputs(ship: &Ship, condition: &Condition, loading: &Loading) -> Vec<Warning> {
    let mut warnings = Vec::new();
    let start = condition.start.as_ref();
    let loads = [(Some(&condition.loads), &loading.now), (start.map(|s| &s.loads), &loading.then)];
    for (loads, contents) in loads {
        for (&index, load) in loads.into_iter().flatten() {
            let warning = of_load(ship, index, load, contents, loading);
            warnings.extend(warning.filter(|warning| !warnings.contains(warning)));
        }
    }
    let used = loading.base.clone().and_then(|base| base.fsm);
    if let (Some(given), Ok(used)) = (start.and_then(|start| start.fsm), used)
        && used > given + 0.05
    {
        warnings.push(Warning::StartFsmRaised(used));
    }
    for row in condition.weights.iter().filter(|row| !row.off) {
        let inside = row.lcg.is_none_or(|x| (-0.15..=1.15).contains(&(x / ship.lbp)))
            && row.vcg.is_none_or(|z| z > 0.0)
            && row.tcg.abs() <= ship.breadth * 0.55;
        if row.top.zip(row.vcg).is_some_and(|(top, vcg)| top < vcg) {
            warnings.push(Warning::TopUnderCentre(row.name.clone()));
        }
        if !inside && row.weight != 0.0 {
            warnings.push(Warning::OutsideShip(row.name.clone()));
        }
    }
    let off: f64 = condition.weights.iter().filter(|row| row.off).map(|row| row.weight.abs()).sum();
    warnings.extend((start.is_none() && off > 0.0).then_some(Warning::SwitchedOff(off)));
    let loaded = &loading.weights;
    if start.is_none()
        && (loaded.weight < -1e-6 || loaded.fsm.as_ref().is_ok_and(|&fsm| fsm < -1e-6))
    {
        let taking =
            condition.weights.iter().find(|row| !row.off && (row.weight < 0.0 || row.fsm < 0.0));
        warnings.extend(taking.map(|row| Warning::NegativeWithoutStart(row.name.clone())));
    }
    let waters = [Some(condition.density), start.and_then(|start| start.density)];
    warnings.extend(
        waters.into_iter().flatten().find(|d| !USUAL_WATER.contains(d)).map(Warning::OddWater),
    );

    let tall = |row: &&Weight| !row.off && row.top.is_none() && row.vcg > Some(ship.depth);
    let large = loading.total.as_ref().map_or(0.0, |total| 0.005 * total.weight);
    let unseen = condition
        .weights
        .iter()
        .filter(tall)
        .filter(|row| row.weight > large && ship.outfit.windage.is_some());
    warnings.extend(unseen.map(|row| Warning::NoTop(row.name.clone())));

    warnings
}

fn of_load(
    ship: &Ship,
    index: usize,
    load: &Load,
    contents: &[Known<crate::condition::Contents>],
    loading: &Loading,
) -> Option<Warning> {
    let (space, contents) = (ship.spaces.get(index)?, contents.get(index)?.as_ref().ok()?);
    let name = space.name.clone();
    let off_table = space.table().is_some_and(|table| table.is_exceeded_by(loading.attitude));
    let dry_hold = space.kind == SpaceKind::Hold && space.greatest_inertia().is_none();
    let may_be_slack = |shape: &Shape| {
        let top = shape.sounding_range().1;
        load.depends_on_attitude(space)
            && contents.volume >= Some(shape.capacity())
            && shape.volume(top - 1e-6, loading.attitude) < 0.98 * shape.capacity()
    };
    let usual = [
        ("fresh", 0.99..=1.01),
        ("ballast", USUAL_WATER),
        ("fuel", 0.4..=1.02),
        ("diesel", 0.8..=0.92),
        ("oil", 0.7..=1.02),
    ];
    let odd = |density: &f64| {
        contents.weight > 0.0
            && match usual.iter().find(|usual| space.contents.contains(usual.0)) {
                Some(usual) => !usual.1.contains(density),
                None => space.kind == SpaceKind::Tank && !USUAL_LIQUID.contains(density),
            }
    };
    if let Some(density) = contents.density.filter(odd) {
        return Some(Warning::OddDensity { name, density, contents: space.contents.clone() });
    }
    match contents.percent {
        _ if space.kind == SpaceKind::Tank && space.shape().is_some_and(may_be_slack) => {
            Some(Warning::MayBeSlack(name))
        }
        Some(percent) if percent > OVERFULL + 1e-9 => Some(Warning::Overfull { name, percent }),
        None if space.gauge().is_some() => Some(Warning::NoStowageFactor(name)),
        Some(percent) if dry_hold && load.density.is_some() && percent > 0.0 => {
            Some(Warning::HoldTakenAsSolid(name))
        }
        _ if off_table && load.depends_on_attitude(space) => {
            Some(Warning::SoundedOutsideTable(name))
        }
        _ => None,
    }
}
