//! Shear and bending as shares of their limits.

use super::Assessment;
use crate::condition::Condition;
use crate::doubt::Gap;
use crate::engine::Strength;
use crate::ship::{Figure, Ship};

/// Works out her strength, and the figures that its limits are checked on.
pub fn strength(ship: &Ship, condition: &Condition, assessment: &mut Assessment) {
    let strength = Strength::of(ship, condition, assessment);
    let place = if condition.service.harbour { "harbour" } else { "sea" };
    for (figure, is_shear) in [(Figure::ShearPercent, true), (Figure::BendingPercent, false)] {
        let worst = strength
            .as_ref()
            .map(|all| if is_shear { all.worst.shear } else { all.worst.bending })
            .map_err(Gap::clone);
        let percent = worst
            .clone()
            .and_then(|worst| worst.percent().ok_or(Gap::Needs("`limits` in [strength]")));
        let note = worst.ok().map(|worst| {
            let way = if is_shear {
                ""
            } else if worst.forces.bending < 0.0 {
                ", sagging"
            } else {
                ", hogging"
            };
            format!("of the {place} limit at {:.1} m{way}", ship.axes.show_x(worst.x))
        });
        assessment.worked.put_noted(
            figure,
            percent.map(|percent| if is_shear { percent.shear } else { percent.bending }),
            note,
        );
    }
    assessment.strength = strength;
}
