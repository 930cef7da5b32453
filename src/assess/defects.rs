//! Whether a result rests on an error in the ship's data.

use crate::doubt::{Effect, Gap, StandIn};
use crate::engine::{Notes, buoyancy_of};
use crate::rules::Assessment;
use crate::ship::Ship;

/// Bars a pass on whatever rests on an error, or on a start that is outside the tables.
pub fn note(ship: &Ship, assessment: &mut Assessment) {
    let base = &assessment.loading.base;
    let mut at_start = Notes::default();
    if let (true, Ok(mass)) =
        (assessment.loading.is_from_a_start() && base.is_by_drafts, &base.item.mass)
    {
        buoyancy_of(ship).note_position(mass, base.density, &mut at_start);
    }
    for stand_in in
        at_start.stand_ins.into_iter().filter(|stand_in| stand_in.effect == Effect::BarsAPass)
    {
        if !assessment.notes.stand_ins.contains(&stand_in) {
            assessment
                .notes
                .stand_in(StandIn { reason: Gap::AtStart(Box::new(stand_in.reason)), ..stand_in });
        }
    }
}
