//! Dry docking, by the two customary methods. As is the custom, KM, MCTC, LCF and the free surface
//! correction are held at their values afloat.

use schemars::JsonSchema;
use serde::Serialize;

use super::DOCK;
use crate::condition::Condition;
use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Floating, Sum, buoyancy_of};
use crate::jobs::{Engine, JobError, warnings_that_apply};
use crate::rules::{Assessment, Check};
use crate::ship::{Bound, Figure, Ship};

/// Metres, unless another is chosen.
const MINIMUM_GM: f64 = 0.30;

/// The ship as the water falls. Metres and tonnes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
pub struct DockState {
    /// Since the ship first touched.
    pub fall: Option<f64>,
    /// At the centre of flotation.
    pub draft: Option<f64>,
    pub trim: f64,
    pub upthrust: f64,
    /// By the rise of G, and by the fall of M.
    pub gm: [f64; 2],
    /// With the KM of that draft.
    pub gm_at_draft: Option<f64>,
}

impl DockState {
    pub fn lower_gm(&self) -> f64 {
        self.gm[0].min(self.gm[1])
    }
}

/// Each pair is by the rise of G, then by the fall of M.
#[derive(Debug, Clone)]
pub struct Docking {
    pub afloat: f64,
    /// As the ship takes the blocks all along.
    pub on_blocks: DockState,
    /// The mean draft at which GM is gone.
    pub gone: [Calculated<f64>; 2],
    /// By the stern, keeping the least GM; none if the ship has not that afloat.
    pub greatest_trim: Option<[f64; 2]>,
    pub falling: Vec<DockState>,
    pub check: Check,
    pub sums: Vec<Sum>,
    pub warnings: Vec<String>,
}

/// The hydrostatics afloat and upright. Docking needs no draft or TPC but to say where the water stands.
struct Afloat {
    trim: f64,
    lcf: f64,
    mctc: f64,
    km: f64,
    /// At the centre of flotation, with the TPC there.
    draft: Calculated<(f64, f64)>,
}

impl Afloat {
    fn of(now: &Assessment, is_level: bool) -> Calculated<Self> {
        let known = |figure| now.calculated(figure);
        Ok(Self {
            trim: now.floating.as_ref().map_or_else(
                |_| if is_level { Ok(0.0) } else { known(Figure::Trim) },
                |at| Ok(at.waterline.trim()),
            )?,
            lcf: known(Figure::Lcf)?,
            mctc: known(Figure::Mctc)?,
            km: known(Figure::Km)?,
            draft: known(Figure::DraftLcf).and_then(|draft| Ok((draft, known(Figure::Tpc)?))),
        })
    }
}

/// The ship as it first touches the blocks. Metres and tonnes.
struct FirstTouch<'a> {
    ship: &'a Ship,
    density: f64,
    at: Afloat,
    weight: f64,
    kg: f64,
    gm: f64,
    fsm: f64,
    /// Of the blocks, by the stern over the LBP.
    slope: f64,
    /// From the point of touch forward to the LCF.
    arm: f64,
    /// When the keel lies on the blocks all along.
    upthrust: f64,
}

pub fn dock(engine: Engine, condition: &Condition) -> Result<Docking, JobError> {
    let (ship, form, now) = (engine.ship, condition.jobs.get(&DOCK), engine.assess(condition)?);
    if !condition.flooded.is_empty() {
        return Err(JobError::needs(
            "docking",
            "the intact ship: enter any sea water as the contents of its spaces",
        ));
    }
    // With no trim there is no upthrust to find, but the maximum trim can still be found.
    let lacks_trim = now.calculated(Figure::Trim) == Err(Reason::NoStartLcg);
    let at = Afloat::of(&now, lacks_trim)?;
    let lacks_trim = lacks_trim || now.loading.base.is_taken_level && at.trim.abs() < 1e-6;
    let [weight, kg, gm, fsm] = [
        now.calculated(Figure::Displacement)?,
        now.calculated(Figure::Kg)?,
        now.calculated(Figure::Gm)?,
        now.calculated(Figure::Fsm)?,
    ];
    let (slope, minimum, trim) =
        (form.slope.unwrap_or(0.0), form.least_gm.unwrap_or(MINIMUM_GM), at.trim);
    let touch = form.touch.unwrap_or(if trim >= slope - 1e-9 { 0.0 } else { ship.lbp });
    let (aft, fwd) = ship.ends();
    if touch.is_nan() {
        return Err(Reason::NoParticular("`lbp`").into());
    } else if touch < aft || touch > fwd {
        return Err(JobError::Enter("a point of contact that is under the ship", "touch"));
    }
    let arm = at.lcf - touch;
    let upthrust = 100.0 * at.mctc * (trim - slope) / arm;
    if !(-1e-6..0.9 * weight).contains(&upthrust) {
        return Err(JobError::needs(
            "docking",
            "a point of contact well towards the end that is nearer the blocks",
        ));
    }
    let density = condition.density;
    let first = FirstTouch { ship, density, at, weight, kg, gm, fsm, slope, arm, upthrust };
    let on_blocks = first.settled(1.0);
    let lower = on_blocks.lower_gm();
    let truer = on_blocks.gm_at_draft.filter(|&by_draft| by_draft < lower - 0.02);
    let warnings = warnings_that_apply([
        (now.attitude().heel.abs() >= 0.3, "the ship is not upright, as it must be to dock"),
        (
            lacks_trim,
            "the start has no trim: the upthrust is that on an even keel, and only the maximum trim is of use",
        ),
        (lower <= 0.0, "GM is gone before the ship takes the blocks all along"),
        (
            truer.is_some(),
            "the KM falls with the water, so the customary figures are too high: the last column is checked",
        ),
    ]);
    let check = |less: f64| {
        let (names, gm) =
            (["dock_gm", "GM on the blocks", "as chosen"], truer.unwrap_or(lower) - less);
        Check::apart(
            names,
            Figure::Gm,
            if lacks_trim && gm >= minimum { Err(Reason::NoStartLcg) } else { Ok(gm) },
            Bound::AtLeast,
            Ok(minimum),
        )
    };
    Ok(Docking {
        afloat: gm,
        on_blocks,
        falling: first.falling(),
        sums: first.sums(minimum),
        gone: first.upthrust_costing(gm.max(0.0)).map(|upthrust| first.draft_for(upthrust)),
        greatest_trim: (gm >= minimum).then(|| first.maximum_trims(minimum)),
        check: check(0.0).earned(&now.notes.stand_ins, || {
            Some(check(gm - now.alternatives.cautious.as_ref()?.figure(Figure::Gm)?))
        }),
        warnings,
    })
}

impl FirstTouch<'_> {
    /// The displacement and the hydrostatics on an even keel at `draft`.
    fn level(&self, draft: f64) -> Calculated<(f64, Floating)> {
        buoyancy_of(self.ship).level(draft, self.density)
    }

    /// The draft at which the water bears all but `upthrust`, by Newton's method on TPC.
    fn draft_for(&self, upthrust: f64) -> Calculated<f64> {
        let (afloat, tpc) = self.at.draft.clone()?;
        if self.ship.bare_particulars().is_some() {
            return Ok(afloat - upthrust / (100.0 * tpc));
        }
        (0..12).try_fold(afloat, |draft, _| {
            let (displaced, there) = self.level(draft)?;
            Ok(draft - (displaced - self.weight + upthrust) / (100.0 * there.tpc))
        })
    }

    fn state(&self, fall: Option<f64>, draft: Option<f64>, trim: f64, upthrust: f64) -> DockState {
        let Self { weight, kg, gm, fsm, .. } = *self;
        let with_km = |km: f64| (km * (weight - upthrust) - fsm) / weight - kg;
        DockState {
            fall,
            draft,
            trim,
            upthrust,
            gm: [gm - upthrust * kg / (weight - upthrust), gm - upthrust * self.at.km / weight],
            gm_at_draft: draft
                .and_then(|draft| self.level(draft).ok())
                .map(|(_, there)| with_km(there.km)),
        }
    }

    /// When the trim has gone this `share` of the way to the slope of the blocks.
    fn settled(&self, share: f64) -> DockState {
        let (at, trim) = (&self.at, self.at.trim);
        let (force, turned) = (share * self.upthrust, share * (trim - self.slope));
        let afloat = at.draft.clone().ok();
        let draft = afloat
            .map(|(draft, tpc)| self.draft_for(force).unwrap_or(draft - force / (100.0 * tpc)));
        let fall = afloat
            .zip(draft)
            .map(|(afloat, draft)| afloat.0 - draft + turned * self.arm / self.ship.lbp)
            .filter(|fall| fall.is_finite());
        self.state(fall, draft, trim - turned, force)
    }

    /// The upthrust that takes a `loss` of GM, by each method.
    fn upthrust_costing(&self, loss: f64) -> [f64; 2] {
        [loss * self.weight / (self.kg + loss), loss * self.weight / self.at.km]
    }

    /// The trims by the stern from which a `minimum` GM is just kept, by each method.
    fn maximum_trims(&self, minimum: f64) -> [f64; 2] {
        let allowed = self.upthrust_costing(self.gm - minimum);
        allowed.map(|force| self.slope + force * self.arm / (100.0 * self.at.mctc))
    }

    /// From the first touch until GM is gone.
    fn falling(&self) -> Vec<DockState> {
        let (on_blocks, gone) = (self.settled(1.0), self.upthrust_costing(self.gm.max(0.0))[0]);
        let step = [0.05, 0.1, 0.2, 0.5]
            .into_iter()
            .find(|step| {
                self.at
                    .draft
                    .as_ref()
                    .is_ok_and(|(_, tpc)| (gone - self.upthrust) / (100.0 * tpc) <= 8.0 * step)
            })
            .unwrap_or(1.0);
        let further = (1..=12).map(|steps| step * f64::from(steps)).map_while(|fall| {
            let draft = on_blocks.draft? - fall;
            let upthrust = self.weight - self.level(draft).ok()?.0;
            Some(self.state(Some(on_blocks.fall? + fall), Some(draft), self.slope, upthrust))
        });
        let shares =
            [0.0, 0.25, 0.5, 0.75, 1.0].into_iter().take(if self.upthrust > 0.05 { 5 } else { 1 });
        let mut rows: Vec<DockState> =
            shares.map(|share| self.settled(share)).chain(further).collect();
        let last = rows.iter().position(|row| row.gm[0].max(row.gm[1]) < 0.0);
        rows.truncate(last.map_or(usize::MAX, |last| last.max(4) + 1));
        rows
    }

    fn sums(&self, minimum: f64) -> Vec<Sum> {
        let Self { weight, kg, gm, slope, arm, upthrust, ref at, .. } = *self;
        let (trim, on_blocks) = (at.trim, self.settled(1.0));
        let [gone, spare] = [gm.max(0.0), gm - minimum].map(|loss| self.upthrust_costing(loss));
        let greatest = self.maximum_trims(minimum);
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
        if gm >= minimum {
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
                    "P at which GM is zero, G rising",
                    "{GM} x {W} / ({KG} + {GM})",
                    &[gm, weight, kg],
                    gone[0],
                    "t",
                ),
                Sum::new(
                    "P at which GM is zero, M falling",
                    "{GM} x {W} / {KM}",
                    &[gm, weight, at.km],
                    gone[1],
                    "t",
                ),
                Sum::new(
                    "P allowed, G rising",
                    "{GM - minimum} x {W} / ({KG} + {GM - minimum})",
                    &[gm - minimum, weight, kg],
                    spare[0],
                    "t",
                ),
                trim_for("Maximum trim, G rising", 0),
                Sum::new(
                    "P allowed, M falling",
                    "{GM - minimum} x {W} / {KM}",
                    &[gm - minimum, weight, at.km],
                    spare[1],
                    "t",
                ),
                trim_for("Maximum trim, M falling", 1),
            ]);
        }
        sums
    }
}
