//! The ship's targets and limits as straight lines.
//!
//! Apart from what a weight bears on the girder where it lies, the ship knows it only by its tonnes and
//! its three moments. So four runs of the engine give the slopes for any number of tanks.

use super::tanks::{Candidate, Tank};
use crate::condition::Weight;
use crate::jobs::target::{excess, tolerance};
use crate::jobs::{Engine, JobError, Target};
use crate::math::between;
use crate::rules::Assessment;
use crate::ship::{Block, Bound, Criterion, Extent, Figure, Forces, Point};
use crate::units::GRAVITY;

/// The weight that tries the ship, as a share of its displacement.
const PROBE: f64 = 0.001;
/// A limit is kept clear by this many of its tolerances.
const CLEAR: f64 = 2.0;

/// Something that is to be zero, or at least zero, in tolerances.
#[derive(Debug, Clone)]
pub struct Row {
    /// Its value when the tanks hold `levels`.
    pub value: f64,
    pub levels: Vec<f64>,
    /// Its change for each tonne, and each tonne-metre along, across and up.
    pub slopes: [f64; 4],
    /// A section's x, and the change for each tonne aft of it and each tonne-metre about it.
    pub girder: Option<(f64, Forces<f64>)>,
    pub exact: bool,
    pub is_limit: bool,
}

impl Row {
    pub fn is_broken(&self) -> bool {
        self.is_limit && self.value < -CLEAR
    }

    /// What `block` changes it by through bearing on the girder.
    pub fn bearing(&self, block: Block) -> f64 {
        self.girder.map_or(0.0, |(x, by)| {
            let aft = block.aft_of(x);
            by.shear * aft.shear + by.bending * aft.bending
        })
    }
}

/// A candidate, and the same with a small weight added at G, and along, across and below it.
struct Probes<'a> {
    candidate: &'a Candidate,
    /// Tonnes; negative if it is taken off.
    weight: f64,
    centre: Point,
    /// From G to each place.
    arms: [Point; 4],
    states: Vec<(Assessment, Block)>,
}

impl<'a> Probes<'a> {
    fn new(engine: Engine, candidate: &'a Candidate, tanks: &[Tank]) -> Result<Self, JobError> {
        let (ship, now) = (engine.ship, &candidate.assessment);
        let weight = PROBE * now.calculated(Figure::Displacement)?;
        let centre = now.centre()?;
        let arms = [
            Point::default(),
            Point::new(0.2 * ship.lbp, 0.0, 0.0),
            Point::new(0.0, 0.05 * ship.breadth, 0.0),
            Point::new(0.0, 0.0, -0.5 * ship.depth),
        ];
        let mut states = Vec::new();
        // Which way the weight goes: a ship at the end of its tables can be tried only one way.
        let weight = if candidate.levels.iter().sum::<f64>()
            > tanks.iter().map(|tank| tank.full).sum::<f64>() / 2.0
        {
            -weight
        } else {
            weight
        };
        for arm in arms {
            let mut condition = candidate.condition.clone();
            condition.weights.push(Weight::at_a_point("", weight, centre + arm));
            let x = (centre + arm).x;
            states.push((
                engine.assess(&condition)?,
                Block { extent: Extent { aft: x, fwd: x }, weight, lcg: x },
            ));
        }
        Ok(Self { candidate, weight, centre, arms, states })
    }

    /// The tangent to the figure that `read` gives.
    fn row(
        &self,
        read: &dyn Fn(&Assessment) -> Option<f64>,
        girder: Option<(f64, Forces<f64>)>,
        exact: bool,
        is_limit: bool,
    ) -> Option<Row> {
        let Self { candidate, weight, centre, arms, ref states } = *self;
        let mut row = Row {
            value: read(&candidate.assessment)?,
            levels: candidate.levels.clone(),
            slopes: [0.0; 4],
            girder,
            exact,
            is_limit,
        };
        let change = |index: usize| {
            Some((read(&states[index].0)? - row.value - row.bearing(states[index].1)) / weight)
        };
        let plain = change(0)?;
        let by = |axis: usize| {
            change(axis + 1).map_or(0.0, |change| (change - plain) / arms[axis + 1][axis])
        };
        // A limit suffers from a list to either side, which no tangent can show. The list is held by its own target.
        let moments = Point::new(by(0), if is_limit { 0.0 } else { by(1) }, by(2));
        row.slopes = [plain - moments.dot(centre), moments.x, moments.y, moments.z];
        Some(row)
    }
}

/// The tangents to `targets` at `candidate`, and to the limits if those are to be `kept`.
pub fn at(
    engine: Engine,
    candidate: &Candidate,
    tanks: &[Tank],
    targets: &[Target],
    kept: bool,
) -> Result<Vec<Row>, JobError> {
    let (now, probes) = (&candidate.assessment, Probes::new(engine, candidate, tanks)?);
    let mut rows = Vec::new();
    for &target in targets {
        let Target::Figure(figure, value, bound) = target else { continue };
        let sign = if bound == Some(Bound::AtMost) { -1.0 } else { 1.0 };
        rows.extend(probes.row(
            &|at| Some(sign * excess(at, figure, value).ok()?),
            None,
            bound.is_none(),
            false,
        ));
    }
    for check in now.checks().iter().filter(|_| kept) {
        match (check.criterion, check.limit()) {
            (
                Criterion::Figure(figure @ (Figure::ShearPercent | Figure::BendingPercent)),
                Some(percent),
            ) => {
                for (x, by, limit) in
                    girder_limits(now, figure == Figure::ShearPercent, percent - check.allowance())
                {
                    let read = |at: &Assessment| {
                        let there =
                            between(&at.strength.as_ref().ok()?.curve, |section| section.x, x)?;
                        Some(
                            limit
                                + there.value(|at| {
                                    by.shear * at.forces.shear + by.bending * at.forces.bending
                                }) / GRAVITY
                                - CLEAR,
                        )
                    };
                    rows.extend(probes.row(&read, Some((x, by)), false, true));
                }
            }
            // The ship's draft is checked to the millimetre, which has no slope. The tonnes that the
            // ship has to spare do.
            (Criterion::Figure(Figure::LoadLineDraft), _)
                if check.id() == "load_line" && now.figure(Figure::CargoToLoad).is_some() =>
            {
                let read = |at: &Assessment| {
                    Some(10.0 * at.figure(Figure::CargoToLoad)? / now.figure(Figure::Tpc)? - 0.1)
                };
                rows.extend(probes.row(&read, None, false, true));
            }
            _ => rows.extend(probes.row(
                &|at| {
                    Some(
                        at.checks().iter().find(|there| there.id == check.id)?.margin()?
                            / tolerance(check.unit)
                            - CLEAR,
                    )
                },
                None,
                false,
                true,
            )),
        }
    }
    Ok(rows)
}

/// Each place and way that a force is limited to `percent` of what is allowed: at the ship's stations, and
/// on both sides of each peak. With each come the tolerances that a tonne adds, and the limit in them.
fn girder_limits(now: &Assessment, shear: bool, percent: f64) -> Vec<(f64, Forces<f64>, f64)> {
    let Ok(strength) = &now.strength else { return Vec::new() };
    let used = |section: &crate::engine::Section| {
        section.percent().map_or(0.0, |used| if shear { used.shear } else { used.bending })
    };
    let peaks = strength.curve.windows(3).filter(|three| {
        used(&three[1]) > 0.6 * percent
            && used(&three[1]) > used(&three[0])
            && used(&three[1]) >= used(&three[2])
    });
    let places = strength
        .stations
        .iter()
        .map(|section| (section, 0.0))
        .chain(peaks.flat_map(|three| [(&three[1], -1e-4), (&three[1], 1e-4)]));
    let grain = tolerance(Figure::ShearPercent.unit());
    let both_ways = |(section, aside): (&crate::engine::Section, f64)| {
        let allowed =
            section.allowed.map(|allowed| if shear { allowed.shear } else { allowed.bending })?;
        Some([-allowed.positive.max(1.0), allowed.negative.max(1.0)].map(|most| {
            let by = 100.0 * GRAVITY / most / grain;
            (
                section.x + aside,
                if shear {
                    Forces { shear: by, bending: 0.0 }
                } else {
                    Forces { shear: 0.0, bending: by }
                },
                percent / grain,
            )
        }))
    };
    places.filter_map(both_ways).flatten().collect()
}
