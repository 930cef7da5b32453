//! Shear and bending as shares of their limits.

use super::{Assessment, Detail, Findings, Rulebook};
use crate::diagnostics::{Reason, StandIn};
use crate::engine::{Section, Strength, torsion};
use crate::ship::{Figure, Ship, Situation, Source};

/// The read-out points must reach this near to each end, as a share of the LBP.
const UNCOVERED: f64 = 0.3;
/// A ship's only limits are for midship. They are taken to hold this near to each end, and then to fall.
const BENDING_TAPER: f64 = 0.4;
const SHEAR_TAPER: f64 = 0.2;
/// Past the last one, a force under this share of its limit is too small to matter.
const SLIGHT: f64 = 0.1;

impl Rulebook<'_> {
    /// Flooded with no limits for that, the forces are shown against the seagoing limits and not checked.
    pub(super) fn strength(&self, assessment: &Assessment) -> Findings {
        let mut found = Findings::new(&assessment.notes);
        let (ship, girder) = (self.ship, &self.ship.girder);
        let situation = match (assessment.loading.flooded, self.service.harbour) {
            (true, _) if girder.has_flooded_limits() => Situation::Flooded,
            (false, true) => Situation::Harbour,
            _ => Situation::Seagoing,
        };
        let allowed = |x| girder.allowed(x, situation);
        let strength = Strength::of(ship, &assessment.loading, &assessment.floating, allowed);
        for (figure, is_shear) in [(Figure::ShearPercent, true), (Figure::BendingPercent, false)] {
            let worst = (strength.as_ref().map_err(Reason::clone))
                .map(|all| if is_shear { all.worst.shear } else { all.worst.bending });
            let percent = worst
                .clone()
                .and_then(|worst| worst.percent().ok_or(Reason::Needs("`limits` in [strength]")));
            let note = worst.ok().map(|worst| {
                let way = match worst.forces.bending < 0.0 {
                    _ if is_shear => "",
                    true => ", sagging",
                    false => ", hogging",
                };
                format!(
                    "of the {} limit at {:.1} m{way}",
                    situation.name(),
                    ship.axes.show_x(worst.x)
                )
            });
            let percent =
                percent.map(|percent| if is_shear { percent.shear } else { percent.bending });
            found.figures.put_noted(figure, percent, note);
        }
        self.put_torsion(assessment, &mut found);
        let mut sections = strength.iter().flat_map(|strength| &strength.curve);
        if let Some(section) = sections.find(|section| is_unproven(ship, section, situation)) {
            let reason = Reason::BeyondReadOuts(ship.axes.show_x(section.x));
            found.notes.stand_in(StandIn::barring(Source::Girder, reason));
        }

        found.with(Detail::Strength(strength))
    }

    fn put_torsion(&self, assessment: &Assessment, found: &mut Findings) {
        let (ship, harbour) = (self.ship, self.service.harbour);
        let lacking = Reason::Needs("`torsion` in [strength]");
        let curve = if ship.girder.torsion.is_empty() {
            Err(lacking.clone())
        } else {
            torsion(ship, &assessment.loading)
        };
        let worst = curve.and_then(|curve| {
            let used = |(x, moment): (f64, f64)| {
                Some((x, 100.0 * moment.abs() / ship.girder.allowed_torsion(x, harbour)?))
            };
            curve.into_iter().filter_map(used).max_by(|a, b| a.1.total_cmp(&b.1)).ok_or(lacking)
        });
        let limits = if harbour { Situation::Harbour } else { Situation::Seagoing }.name();
        let note = worst
            .as_ref()
            .ok()
            .map(|worst| format!("of the {limits} limit at {:.1} m", ship.axes.show_x(worst.0)));
        found.figures.put_noted(Figure::TorsionPercent, worst.map(|worst| worst.1), note);
    }
}

/// Whether `section` has no limits and may need them. Limits fall towards the ends no faster than in
/// a straight line from the last read-out point to nothing, so a force under that line is safe.
fn is_unproven(ship: &Ship, section: &Section, situation: Situation) -> bool {
    if let ([_], Some(used)) = (&ship.girder.read_outs[..], section.percent()) {
        let (aft, fwd) = ship.ends();
        let share = |level: f64| {
            ((section.x - aft).min(fwd - section.x) / (level * (fwd - aft))).max(SLIGHT)
        };
        return used.shear > 100.0 * share(SHEAR_TAPER)
            || used.bending > 100.0 * share(BENDING_TAPER);
    }
    let ([first, .., last], None) = (&ship.girder.read_outs[..], section.allowed) else {
        return false;
    };
    let (aft, fwd) = ship.ends();
    let (nearest, end) = if section.x < first.x { (first.x, aft) } else { (last.x, fwd) };
    let share = ((section.x - end) / (nearest - end)).clamp(0.0, 1.0).max(SLIGHT);
    let used = Section { allowed: ship.girder.allowed(nearest, situation), ..*section }.percent();
    (UNCOVERED..1.0 - UNCOVERED).contains(&(section.x / ship.lbp))
        || used.is_some_and(|used| used.shear.max(used.bending) > 100.0 * share)
}
