//! Dry docking, by the two customary methods. As is the custom, KM, MCTC, LCF and the free surface
//! correction are held at their values afloat.

use super::{Engine, JobError};
use crate::condition::Condition;
use crate::diagnostics::Calculated;
use crate::engine::{Sum, buoyancy_of};
use crate::rules::Check;
use crate::ship::{Bound, Figure};

/// Metres, unless another is chosen.
const LEAST_GM: f64 = 0.30;

/// One moment as the water falls. Metres and tonnes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settling {
    /// Since she first touched.
    pub fall: f64,
    /// At the centre of flotation.
    pub draft: f64,
    pub trim: f64,
    pub upthrust: f64,
    /// By the rise of G, and by the fall of M.
    pub gm: [f64; 2],
    /// With the KM of that draft.
    pub gm_at_draft: Option<f64>,
}

/// Each pair is by the rise of G, then by the fall of M.
#[derive(Debug, Clone)]
pub struct Docking {
    pub afloat: f64,
    /// As she takes the blocks all along.
    pub on_blocks: Settling,
    /// The mean draft at which GM is gone.
    pub gone: [Calculated<f64>; 2],
    /// By the stern, keeping the least GM; none if she has not that afloat.
    pub greatest_trim: Option<[f64; 2]>,
    pub falling: Vec<Settling>,
    pub check: Check,
    pub sums: Vec<Sum>,
    pub warnings: Vec<String>,
}

pub fn dock(engine: Engine, condition: &Condition) -> Result<Docking, JobError> {
    let (ship, form, now) = (engine.ship, &condition.jobs.dock, engine.assess(condition)?);
    if !condition.flooded.is_empty() {
        return Err(JobError::needs(
            "docking",
            "the intact ship: enter any sea in her as the contents of her spaces",
        ));
    }
    let at = now.floating.clone()?;
    let [weight, kg, gm, fsm] = [
        now.calculated(Figure::Displacement)?,
        now.calculated(Figure::Kg)?,
        now.calculated(Figure::Gm)?,
        now.calculated(Figure::Fsm)?,
    ];
    let (slope, least, trim) =
        (form.slope.unwrap_or(0.0), form.least_gm.unwrap_or(LEAST_GM), at.waterline.trim());
    let touch = form.touch.unwrap_or(if trim >= slope - 1e-9 { 0.0 } else { ship.lbp });
    let (aft, fwd) = ship.ends();
    if !(aft..=fwd).contains(&touch) {
        return Err(JobError::needs("docking", "a `touch` that is under her"));
    }
    let arm = at.lcf - touch;
    let upthrust = 100.0 * at.mctc * (trim - slope) / arm;
    if !(-1e-6..0.9 * weight).contains(&upthrust) {
        return Err(JobError::needs(
            "docking",
            "her to touch well towards the end that is nearer the blocks",
        ));
    }
    let buoyancy = buoyancy_of(ship);
    let level = |draft: f64| buoyancy.level(draft, condition.density);
    let draft_for = |upthrust: f64| {
        (0..12).try_fold(at.draft_lcf, |draft, _| {
            level(draft).map(|(displaced, there)| {
                draft - (displaced - weight + upthrust) / (100.0 * there.tpc)
            })
        })
    };
    let state = |fall, draft, trim, upthrust: f64| Settling {
        fall,
        draft,
        trim,
        upthrust,
        gm: [gm - upthrust * kg / (weight - upthrust), gm - upthrust * at.km / weight],
        gm_at_draft: level(draft)
            .ok()
            .map(|(_, there)| (there.km * (weight - upthrust) - fsm) / weight - kg),
    };
    let settling = |share: f64| {
        let (force, turned) = (share * upthrust, share * (trim - slope));
        let draft = draft_for(force).unwrap_or(at.draft_lcf - force / (100.0 * at.tpc));
        state(at.draft_lcf - draft + turned * arm / ship.lbp, draft, trim - turned, force)
    };
    let on_blocks = settling(1.0);
    // The upthrust that costs so much GM, by each method.
    let costing = |loss: f64| [loss * weight / (kg + loss), loss * weight / at.km];
    let gone = costing(gm.max(0.0));
    let step = [0.05, 0.1, 0.2, 0.5]
        .into_iter()
        .find(|step| (gone[0] - upthrust) / (100.0 * at.tpc) <= 8.0 * step)
        .unwrap_or(1.0);
    let further = (1..=12).map_while(|steps| {
        let (fall, draft) = (step * f64::from(steps), on_blocks.draft - step * f64::from(steps));
        Some(state(on_blocks.fall + fall, draft, slope, weight - level(draft).ok()?.0))
    });
    let mut falling: Vec<Settling> = [0.0, 0.25, 0.5, 0.75, 1.0]
        .into_iter()
        .take(if upthrust > 0.05 { 5 } else { 1 })
        .map(settling)
        .chain(further)
        .collect();
    falling.truncate(
        falling
            .iter()
            .position(|row| row.gm[0].max(row.gm[1]) < 0.0)
            .map_or(usize::MAX, |last| last.max(4) + 1),
    );

    let spare = costing(gm - least);
    let greatest = spare.map(|force| slope + force * arm / (100.0 * at.mctc));
    let mut sums = vec![
        Sum::new(
            "Upthrust P",
            "100 x {MCTC} x ({trim} - {blocks' slope}) / {touch to LCF}",
            &[at.mctc, trim, slope, arm],
            upthrust,
            "t",
        ),
        Sum::new(
            "GM, G rising",
            "{GM} - {P} x {KG} / ({W} - {P})",
            &[gm, upthrust, kg, weight],
            on_blocks.gm[0],
            "m",
        ),
        Sum::new(
            "GM, M falling",
            "{GM} - {P} x {KM} / {W}",
            &[gm, upthrust, at.km, weight],
            on_blocks.gm[1],
            "m",
        ),
    ];
    if gm >= least {
        let trim_for = |name, method: usize| {
            Sum::new(
                name,
                "{blocks' slope} + {P} x {touch to LCF} / (100 x {MCTC})",
                &[slope, spare[method], arm, at.mctc],
                greatest[method],
                "m",
            )
        };
        sums.extend([
            Sum::new(
                "P that takes all GM, G rising",
                "{GM} x {W} / ({KG} + {GM})",
                &[gm, weight, kg],
                gone[0],
                "t",
            ),
            Sum::new(
                "P that takes all GM, M falling",
                "{GM} x {W} / {KM}",
                &[gm, weight, at.km],
                gone[1],
                "t",
            ),
            Sum::new(
                "P allowed, G rising",
                "{GM - least} x {W} / ({KG} + {GM - least})",
                &[gm - least, weight, kg],
                spare[0],
                "t",
            ),
            trim_for("Greatest trim, G rising", 0),
            Sum::new(
                "P allowed, M falling",
                "{GM - least} x {W} / {KM}",
                &[gm - least, weight, at.km],
                spare[1],
                "t",
            ),
            trim_for("Greatest trim, M falling", 1),
        ]);
    }
    let lower = on_blocks.gm[0].min(on_blocks.gm[1]);
    let truer = on_blocks.gm_at_draft.filter(|&by_draft| by_draft < lower - 0.02);
    let doubts = [
        (now.attitude().heel.abs() >= 0.3, "she is not upright, as she must be to dock"),
        (lower <= 0.0, "GM is gone before she takes the blocks all along"),
        (
            truer.is_some(),
            "her KM falls with the water, so the customary figures are too high: the last column is checked",
        ),
    ];
    let check = |less: f64| {
        let (names, gm) =
            (["dock_gm", "GM on the blocks", "as chosen"], truer.unwrap_or(lower) - less);
        Check::apart(names, Figure::Gm, Ok(gm), Bound::AtLeast, Ok(least))
    };
    Ok(Docking {
        afloat: gm,
        on_blocks,
        falling,
        sums,
        gone: gone.map(draft_for),
        greatest_trim: (gm >= least).then_some(greatest),
        check: check(0.0).earned(&now.notes.stand_ins, || {
            Some(check(gm - now.alternatives.cautious.as_ref()?.figure(Figure::Gm)?))
        }),
        warnings: doubts
            .into_iter()
            .filter(|doubt| doubt.0)
            .map(|doubt| doubt.1.to_owned())
            .collect(),
    })
}
