//! How much more cargo the load line, the port, a bar and the voyage allow.

use super::BAR;
use crate::condition::{Condition, Form, Port, Weight};
use crate::diagnostics::Reason;
use crate::jobs::{Engine, Item, JobError, voyage};
use crate::rules::Assessment;
use crate::ship::{Consumable, Figure, Purpose};

/// A place on the way that has only denser water and fuel burnt is the sea at the end of a river.
/// `condition` then gets the river allowance for that fuel, unless it has its own.
pub fn allow_for_a_river(condition: &mut Condition) {
    let bar = condition.jobs.get(&BAR);
    if bar.zone.is_none()
        && bar.bar.is_none()
        && bar.density.is_some_and(|there| there > condition.density)
    {
        let used = &mut condition.service.port.used_before_sea;
        *used = used.or(bar.burnt);
    }
}

/// The tonnes that the ship may still take, and what sets that: here, at the bar, or on the ship's voyage.
pub fn room(
    engine: Engine,
    trial: &Condition,
    here: &Assessment,
) -> Result<(f64, String), JobError> {
    let bar = trial.jobs.get(&BAR);
    let mut places = voyage::ends_of_stages(engine, trial)?;
    if !bar.is_blank() {
        places.push(("on the way".to_owned(), engine.assess(&at_the_bar(engine, trial, here)?)?));
    }
    // With nothing burnt first, the zone that is asked for stands in for the ship's own.
    let own_zone = bar.zone.is_none() || bar.burnt.is_some_and(|burnt| burnt > 0.0);
    let mut rooms = Vec::new();
    for (place, assessment) in
        places.iter().map(|place| (place.0.as_str(), &place.1)).chain([("here", here)])
    {
        for check in assessment.checks() {
            let margin =
                || check.margin().ok_or(check.missing().cloned().unwrap_or(Reason::NotGiven));
            let (tonnes, what) = match check.id() {
                "load_line" if own_zone || place != "here" => {
                    (assessment.calculated(Figure::CargoToLoad)?, "the load line")
                }
                "port_draft" | "under_keel" => {
                    (margin()? * 100.0 * assessment.calculated(Figure::Tpc)?, "the depth of water")
                }
                _ => continue,
            };
            rooms.push((tonnes, format!("{what} {place}")));
        }
    }
    let least = rooms.into_iter().min_by(|a, b| a.0.total_cmp(&b.0));
    least.ok_or(JobError::needs("the maximum cargo", "the `summer_draft`, or a bar's draft"))
}

/// What is burnt comes evenly from the ship's fuel and fresh water. A known start may have more than
/// its tanks show, and that is taken from the ship's centre of gravity.
fn at_the_bar(engine: Engine, trial: &Condition, here: &Assessment) -> Result<Condition, JobError> {
    let (ship, bar, mut there) = (engine.ship, trial.jobs.get(&BAR), trial.clone());
    there.move_to_water(bar.density.unwrap_or(trial.density));
    there.service.zone = bar.zone.unwrap_or(trial.service.zone);
    there.service.port = Port { max_draft: bar.bar, ..Port::default() };
    let is_fuel = |space: &crate::ship::Space| matches!(space.purpose, Purpose::Consumable(kind) if kind != Consumable::LubeOil);
    let (burnt, aboard) = (bar.burnt.unwrap_or(0.0), here.loading.held(ship, is_fuel)?.weight);
    for tank in (0..ship.spaces.len())
        .filter(|&space| burnt > 0.0 && aboard > 0.0 && is_fuel(&ship.spaces[space]))
        .map(Item::Space)
    {
        tank.set(ship, &mut there, tank.tonnes(ship, trial)? * (1.0 - burnt / aboard).max(0.0));
    }
    if burnt > aboard + 0.05 && trial.start.is_none() {
        return Err(JobError::NotAboard(burnt, aboard));
    } else if burnt > aboard {
        let row = Weight::at("Burnt", aboard - burnt, here.centre().unwrap_or_default());
        there.weights.push(Weight {
            lcg: here.figure(Figure::Lcg),
            vcg: here.figure(Figure::Kg),
            ..row
        });
    }
    Ok(there)
}
