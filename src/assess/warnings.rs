//! Finding the warnings that a condition and its results call for.

use crate::condition::{Condition, Grain, IceOn, Load};
use crate::diagnostics::{Calculated, Reason, StandIn, Warning};
use crate::engine::Rest;
use crate::loading::{Contents, Item, Loading, Origin, Stow};
use crate::rules::{Assessment, Check, Observations, Status};
use crate::ship::{Figure, Ship, SpaceKind, USUAL_LIQUID, USUAL_WATER, Waterline};

/// Over this percentage of capacity a filling is more than the last digit's rounding.
const OVERFULL: f64 = 100.2;
/// Degrees of list that no one would sail with unawares.
const LARGE_LIST: f64 = 5.0;

/// A weight over this share of the displacement is warned of if its size is not given.
const LARGE_WEIGHT: f64 = 0.005;

/// Each once, the most serious first.
pub(super) fn all(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Vec<Warning> {
    let seal = ship.seal.is_broken().then(|| Warning::ShipData(ship.seal.to_string()));
    let found =
        (seal.into_iter().chain(of_missing_figures(assessment)).chain(of_harbour(assessment)))
            .chain(assessment.notes.warnings.iter().cloned())
            .chain(of_results(ship, condition, assessment))
            .chain(of_sizes(ship, assessment))
            .chain(of_inputs(ship, condition, &assessment.loading));
    let mut warnings = Vec::new();
    for warning in found {
        if !warnings.iter().any(|earlier| says_the_same(earlier, &warning)) {
            warnings.push(warning);
        }
    }
    warnings
}

/// A trim that is past one table is often past them all, and that is said once.
fn says_the_same(first: &Warning, second: &Warning) -> bool {
    use {Reason::*, Warning::Reason as Of};
    match (first, second) {
        (Of(PastTrims { nearest: a, .. }), Of(PastTrims { nearest: b, .. }))
        | (
            Of(FarPastTrims { nearest: a, .. }),
            Of(FarPastTrims { nearest: b, .. } | PastTrims { nearest: b, .. }),
        ) => a == b,
        _ => first == second,
    }
}

/// The reasons for a missing main figure, and the stand-ins that the officer can do something about.
fn of_missing_figures(assessment: &Assessment) -> impl Iterator<Item = Warning> {
    let stability = assessment.stability.as_ref();
    let missing = [
        assessment.floating.clone().err(),
        assessment.loading.base.start.draft_mid.and(assessment.calculated(Figure::DraftFwd).err()),
        stability
            .map_or_else(|reason| Some(reason.clone()), |stability| stability.rest.clone().err()),
    ];
    // An allowance that is made in most conditions is shown beside the checks that it bears on.
    let is_usual = |stand_in: &&StandIn| match stand_in.reason {
        Reason::PastTrims { nearest, .. } => nearest == 0.0,
        Reason::DeckOfABox
        | Reason::SidesOfABox
        | Reason::FwaByRule
        | Reason::NoLength(_)
        | Reason::NoOutline(_) => true,
        _ => false,
    };
    let stand_ins = assessment.notes.stand_ins.iter().filter(move |stand_in| !is_usual(stand_in));
    let of_checks = assessment.checks.iter().filter_map(|check| check.missing().cloned());
    (missing.into_iter().flatten().chain(stand_ins.map(|stand_in| stand_in.reason.clone())))
        .chain(of_checks)
        .map(Warning::Reason)
}

/// The limits that only the harbour excuses.
fn of_harbour(assessment: &Assessment) -> Option<Warning> {
    let fails = |check: &&Check| check.status() == Status::Fail;
    let is_new =
        |check: &&Check| !assessment.checks.iter().filter(fails).any(|here| here.id == check.id);
    let names: Vec<&str> = assessment
        .seagoing
        .iter()
        .flatten()
        .filter(fails)
        .filter(is_new)
        .map(|check| check.name.as_str())
        .collect();
    (!names.is_empty()).then(|| Warning::NotFitForSea(names.join(", ")))
}

/// Large weights with no ends, or on deck with no top.
fn of_sizes(ship: &Ship, assessment: &Assessment) -> Vec<Warning> {
    let large = assessment.figure(Figure::Displacement).map(|weight| LARGE_WEIGHT * weight);
    let is_large = |item: &&Item| item.weight().map(f64::abs) > large;
    let items = || assessment.loading.items.iter();
    let at_a_point: Vec<&str> = items()
        .filter(|item| assessment.strength.is_ok() && item.has_no_length())
        .filter(|item| is_large(item) || item.origin != Origin::Row || item.extent.is_some())
        .map(|item| item.name.as_str())
        .collect();
    let topless = assessment.loading.without_a_top(ship).filter(|item| item.top.is_none());
    let mut unseen: Vec<&Item> = topless.clone().filter(is_large).collect();
    // Many small rows are as bad as a large one, and the first stands for them.
    if unseen.is_empty() && Some(topless.clone().filter_map(Item::weight).sum()) > large {
        unseen.extend(topless.take(1));
    }
    let unseen = unseen
        .into_iter()
        .filter(|_| ship.outfit.windage.is_some() || ship.outfit.bridge.is_some());
    let at_a_point =
        (!at_a_point.is_empty()).then(|| Warning::TakenAtAPoint(at_a_point.join(", ")));
    at_a_point.into_iter().chain(unseen.map(|item| Warning::NoTop(item.name.clone()))).collect()
}

fn of_results(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Vec<Warning> {
    let mut warnings = Vec::new();
    match assessment
        .stability
        .as_ref()
        .map(|stability| (&stability.rest, stability.worse_heel().map(f64::abs)))
    {
        Ok((Ok(Rest::Loll { .. }), Some(angle))) => warnings.push(Warning::Loll(angle)),
        Ok((_, Some(angle))) if angle >= LARGE_LIST => warnings.push(Warning::LargeList(angle)),
        _ => {}
    }
    warnings.extend(
        (assessment.calculated(Figure::MomentHeel) == Err(Reason::Overwhelmed))
            .then_some(Warning::MomentCapsizes),
    );
    warnings.extend(of_small_angles(assessment));
    warnings.extend(of_observed(ship, assessment));
    warnings.extend(
        Some(condition.seen_in())
            .filter(|water| (water - condition.density).abs() > 0.001)
            .map(Warning::SeenInOtherWater),
    );
    if assessment.flooding.is_none() && assessment.calculated(Figure::Area0To30).is_ok() {
        warnings.push(Warning::NoFloodingAngle);
    }
    warnings.extend(ship.remarks.iter().cloned().map(Warning::ShipData));
    warnings
}

/// Where the KN table and KM disagree by enough to show in the heel.
fn of_small_angles(assessment: &Assessment) -> Option<Warning> {
    let at_odds = assessment.stability.as_ref().ok()?.small_angles()?;
    let (by_gm, by_kn) =
        (assessment.figure(Figure::HeelByGm)?.abs(), assessment.figure(Figure::HeelByKn)?.abs());
    ((by_gm - by_kn).abs() >= 0.1).then_some(Warning::HeelsDiffer {
        by_gm,
        by_kn,
        heel: at_odds.heel,
        excess: at_odds.excess,
    })
}

/// Where what was read on the ship is further from the calculation than reading can explain.
fn of_observed(ship: &Ship, assessment: &Assessment) -> Vec<Warning> {
    let observed = &assessment.observations;
    if *observed == Observations::default() {
        return Vec::new();
    }
    let present = assessment.as_seen(ship);
    let excess = |seen: Option<f64>, figure| Some(seen? - present.figure(figure)?);
    let weighed = observed.displacement.clone().and_then(Result::ok);
    let five_centimetres = assessment.figure(Figure::Tpc).map_or(0.0, |tpc| 5.0 * tpc);
    let trim =
        excess(Waterline::observed(ship, observed.drafts).map(Waterline::trim), Figure::Trim)
            .map(f64::abs);
    let list = excess(observed.list, Figure::List).map(f64::abs);
    // The roll formula is good to about a third of GM.
    let by_roll = assessment.figure(Figure::GmByRoll).zip(present.figure(Figure::Gm));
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

fn of_inputs(ship: &Ship, condition: &Condition, loading: &Loading) -> Vec<Warning> {
    let mut warnings = Vec::new();
    let start = condition.start.as_ref();
    let loads =
        [(Some(&condition.loads), &loading.now), (start.map(|s| &s.loads), &loading.base.contents)];
    for (loads, contents) in loads {
        for (&index, load) in loads.into_iter().flatten() {
            let warning = of_load(ship, index, load, contents);
            warnings.extend(warning.filter(|warning| !warnings.contains(warning)));
        }
    }
    let used = loading.base.item.mass.clone().and_then(|base| base.fsm);
    if let (Some(given), Ok(used)) = (loading.base.start.fsm, used)
        && used > given + 0.05
    {
        warnings.push(Warning::StartFsmRaised(used));
    }
    for row in condition.weights.iter().filter(|row| !row.off) {
        let is_outside = row.lcg.is_some_and(|x| (x / ship.lbp - 0.5).abs() > 0.65)
            || row.vcg.is_some_and(|z| z <= 0.0)
            || row.tcg.abs() > ship.breadth * 0.55;
        if row.top.zip(row.vcg).is_some_and(|(top, vcg)| top < vcg) {
            warnings.push(Warning::TopUnderCentre(row.name.clone()));
        }
        if is_outside && row.weight != 0.0 {
            warnings.push(Warning::OutsideShip(row.name.clone()));
        }
    }
    let off: f64 = condition.weights.iter().filter(|row| row.off).map(|row| row.weight.abs()).sum();
    warnings.extend((!loading.is_from_a_start() && off > 0.0).then_some(Warning::SwitchedOff(off)));
    let rows = loading.sum(|item| item.origin == Origin::Row);
    if !loading.is_from_a_start()
        && rows.is_ok_and(|rows| rows.weight < -1e-6 || rows.fsm.is_ok_and(|fsm| fsm < -1e-6))
    {
        let taking =
            condition.weights.iter().find(|row| !row.off && (row.weight < 0.0 || row.fsm < 0.0));
        warnings.extend(taking.map(|row| Warning::NegativeWithoutStart(row.name.clone())));
    }
    warnings.extend(
        (condition.service.icing == 0.0 && condition.service.ice_on != IceOn::All)
            .then_some(Warning::IceWithoutIcing),
    );
    let waters = [Some(condition.density), start.and_then(|start| start.density)];
    warnings.extend(
        waters.into_iter().flatten().find(|d| !USUAL_WATER.contains(d)).map(Warning::OddWater),
    );

    warnings
}

fn of_load(
    ship: &Ship,
    index: usize,
    load: &Load,
    contents: &[Calculated<Contents>],
) -> Option<Warning> {
    let (space, contents) = (ship.spaces.get(index)?, contents.get(index)?.as_ref().ok()?);
    let name = space.name.clone();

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
        Some(percent)
            if load.grain == Grain::Untrimmed && contents.grain == Some(Stow::PartlyFilled) =>
        {
            Some(Warning::NotFilled(name, percent))
        }
        Some(percent) if percent > OVERFULL + 1e-9 => Some(Warning::Overfull { name, percent }),
        None if space.gauge().is_some() => Some(Warning::NoStowageFactor(name)),

        _ => None,
    }
}
