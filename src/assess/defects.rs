//! Whether a result rests on an error in the ship's data.

use crate::diagnostics::{Calculated, Reason, StandIn, Warning};
use crate::engine::{Lookup, Notes, buoyancy_of, coverage_of};
use crate::loading::{Contents, Loading, Mass, Origin};
use crate::rules::Assessment;
use crate::ship::{Defect, Part, Point, SALT_WATER, Ship, Source, TableName};

/// Bars a pass on whatever rests on an error. Other errors are warned of.
pub fn notes(ship: &Ship, assessment: &Assessment) -> Notes {
    let mut notes = Notes::default();
    if ship.defects.is_empty() {
        return notes;
    }
    let mut read = at_the_start(ship, assessment);
    at_the_load_line(ship, assessment, &mut read);
    read.lookups.extend(assessment.notes.lookups.iter().cloned());
    let mut elsewhere = Vec::new();
    for defect in &ship.defects {
        let text = defect.text.clone();
        match (spoilt(ship, assessment, &read.lookups, defect), defect.is_error) {
            (Some(source), true) => notes.stand_in(StandIn::barring(source, Reason::Defect(text))),
            (Some(_), false) => notes.warnings.push(Warning::OddData(text)),
            (None, true) => elsewhere.push(text),
            (None, false) => {}
        }
    }
    let count = elsewhere.len();
    let first = elsewhere.into_iter().next();
    notes.warnings.extend(first.map(|first| Warning::DefectElsewhere { count, first }));
    notes
}

/// The rows that gave the start its weight, its LCG, its KG or its TCG.
fn at_the_start(ship: &Ship, assessment: &Assessment) -> Notes {
    let base = &assessment.loading.base;
    let afloat = || Assessment::afloat(ship, Loading::of_base(base), false).notes;
    let mut notes = if base.is_read_on_tables { afloat() } else { Notes::default() };
    let is_listed = base.attitude.heel != 0.0;
    notes.lookups.retain(|lookup| match lookup.table {
        TableName::CrossCurves => is_listed,
        table => table == TableName::Hydrostatics,
    });
    notes
}

/// The allowance for dock water comes from the rows at the summer draft.
fn at_the_load_line(ship: &Ship, assessment: &Assessment, notes: &mut Notes) {
    let summer = ship.summer_draft.filter(|_| assessment.loading.density != SALT_WATER);
    summer.into_iter().for_each(|draft| on_an_even_keel(ship, draft, notes));
}

/// Notes the rows that are read at `draft`.
fn on_an_even_keel(ship: &Ship, draft: f64, notes: &mut Notes) {
    let buoyancy = buoyancy_of(ship);
    if let Ok((weight, at)) = buoyancy.level(draft, SALT_WATER) {
        buoyancy.note_position(&Mass::at(weight, Point::new(at.lcb, 0.0, 0.0)), SALT_WATER, notes);
    }
}

/// The errors and the odd figures that a displacement read at `draft` rests on.
pub fn errors_at_draft(ship: &Ship, draft: f64) -> impl Iterator<Item = Warning> {
    let mut read = Notes::default();
    on_an_even_keel(ship, draft, &mut read);
    let is_used = move |defect: &&Defect| match defect.part {
        Part::Hull => coverage_of(ship).reads_hull,
        Part::Table(TableName::Hydrostatics) => {
            read.lookups.iter().any(|lookup| defect.spoils(lookup.trim, lookup.rows[1][0]))
        }
        _ => false,
    };
    ship.defects.iter().filter(is_used).map(|defect| match defect.is_error {
        true => Warning::Reason(Reason::Defect(defect.text.clone())),
        false => Warning::OddData(defect.text.clone()),
    })
}

/// What `defect` spoils in this result, if anything.
fn spoilt(
    ship: &Ship,
    assessment: &Assessment,
    read: &[Lookup],
    defect: &Defect,
) -> Option<Source> {
    let loading = &assessment.loading;
    let (is_used, source) = match &defect.part {
        Part::Hull => {
            let is_cut_to_it =
                |origin| matches!(origin, Origin::Space(at) if ship.spaces[at].shape().is_some());
            match coverage_of(ship).reads_hull
                || loading.items.iter().any(|item| is_cut_to_it(item.origin))
            {
                true => (true, Source::Weights),
                false => {
                    (ship.girder.bonjean.is_none() && assessment.strength.is_ok(), Source::Girder)
                }
            }
        }
        Part::Lightship => (!loading.is_from_a_start(), Source::Weights),
        Part::Bays => (!loading.base.stowage.boxes.is_empty(), Source::Weights),
        Part::Girder => (assessment.strength.is_ok(), Source::Girder),
        Part::Table(TableName::Bonjean) => {
            let line = assessment.floating.as_ref().ok()?.waterline;
            let mut stations = ship.girder.bonjean.iter().flat_map(|bonjean| &bonjean.stations);
            let is_read = stations.any(|&(x, _)| defect.spoils(x, line.at(x, ship.lbp)));
            (is_read && !coverage_of(ship).reads_hull, Source::Girder)
        }
        Part::Table(table) => {
            let mut own = read.iter().filter(|lookup| lookup.table == *table);
            (own.any(|lookup| defect.spoils(lookup.trim, lookup.rows[1][0])), table.source())
        }
        Part::Space(id) => {
            let index = ship.spaces.iter().position(|space| space.id == *id)?;
            let is_read = |held: &Calculated<Contents>| {
                let level = |held: &Contents| held.volume.unwrap_or(ship.spaces[index].capacity());
                held.as_ref().is_ok_and(|held| held.weight > 0.0 && defect.spoils(0.0, level(held)))
            };
            (
                loading
                    .now
                    .get(index)
                    .into_iter()
                    .chain(loading.base.contents.get(index))
                    .any(is_read),
                Source::Weights,
            )
        }
    };
    is_used.then_some(source)
}
