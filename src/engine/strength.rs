//! Still-water shear force and bending moment.
//!
//! Shear at x is the weight less the buoyancy aft of x, in kN. Bending is its integral in kN·m,
//! positive when the ship hogs.

use super::{Floating, buoyancy_of};
use crate::diagnostics::{Calculated, Reason};
use crate::geometry::{Slices, Void};
use crate::loading::{Loading, Mass, Nature, Origin};
use crate::math::{lerp, tidy};
use crate::ship::{Allowed, Block, Extent, Forces, Point, Ship};
use crate::units::GRAVITY;

/// The curves are looked at in this many steps, and at every change of loading.
const STEPS: u32 = 400;
/// A load shorter than this acts at a point, m.
const POINT: f64 = 1e-3;
/// How far a distribution may be from its known weight, as a share, and its centre from the known
/// one, as a share of the LBP, and still be brought to them.
const MOST_ADJUSTED: (f64, f64) = (0.03, 0.015);

/// The forces at one place.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Section {
    pub x: f64,
    pub forces: Forces<f64>,
    /// Where the ship has limits.
    pub allowed: Option<Forces<Allowed>>,
}

impl Section {
    /// Each force as a percentage of its limit that way.
    pub fn percent(&self) -> Option<Forces<f64>> {
        // A limit that tapers to nothing at the ship's end is not broken by the last digit there.
        let share =
            |force: f64, allowed: Allowed| 100.0 * force.abs() / allowed.against(force).max(1.0);
        let allowed = self.allowed?;
        Some(Forces {
            shear: share(self.forces.shear, allowed.shear),
            bending: share(self.forces.bending, allowed.bending),
        })
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Strength {
    /// From end to end. At a point load there are two.
    pub curve: Vec<Section>,
    /// At the ship's ends, every twentieth of its LBP, and its read-out points.
    pub stations: Vec<Section>,
    /// Where each is nearest its limit; without limits, where it is greatest.
    pub worst: Forces<Section>,
    /// Every weight aboard, as it was spread.
    blocks: Vec<Block>,
}

impl Block {
    /// The tonnes of it that lie aft of `x`, and their moment about `x` in t·m.
    pub fn aft_of(self, x: f64) -> Forces<f64> {
        let mut changes = Vec::new();
        spread(&mut changes, self);
        let part = |&(from, [point, load, slope]): &Change| {
            let run = (x - from).max(0.0);
            let weight = if from < x { point + run * (load + run * slope / 2.0) } else { 0.0 };
            (weight, run * (point + run * (load / 2.0 + run * slope / 6.0)))
        };
        changes.iter().map(part).fold(Forces::default(), |sum, part| Forces {
            shear: sum.shear + part.0,
            bending: sum.bending + part.1,
        })
    }
}

/// What changes at one x, going forward: a point load in t, the load in t/m, and its slope.
type Change = (f64, [f64; 3]);

/// A load that runs evenly from one intensity to another.
fn ramp(changes: &mut Vec<Change>, (aft, from): (f64, f64), (fwd, to): (f64, f64)) {
    let slope = (to - from) / (fwd - aft);
    changes.extend([(aft, [0.0, from, slope]), (fwd, [0.0, -to, -slope])]);
}

/// A trapezium with the block's weight and centre. With the centre outside the middle third, that
/// would go negative, so it is a triangle from the nearer end.
fn spread(changes: &mut Vec<Change>, Block { extent: Extent { aft, fwd }, weight, lcg }: Block) {
    let (aft, fwd) = (aft.max(fwd - 3.0 * (fwd - lcg)), fwd.min(aft + 3.0 * (lcg - aft)));
    if fwd - aft < POINT {
        return changes.push((lcg, [weight, 0.0, 0.0]));
    }
    let (mean, lean) = (weight / (fwd - aft), 6.0 * (lcg - (aft + fwd) / 2.0) / (fwd - aft));
    ramp(changes, (aft, mean * (1.0 - lean)), (fwd, mean * (1.0 + lean)));
}

/// The factor, linear in x, that brings a distribution to `target` weight and moment. `sums` gives
/// its weight and moment when multiplied by any function of x.
fn adjustment(
    sums: impl Fn(&dyn Fn(f64) -> f64) -> (f64, f64),
    target: (f64, f64),
    lbp: f64,
    what: &'static str,
) -> Calculated<impl Fn(f64) -> f64> {
    let (even, leaning) = (sums(&|_| 1.0), sums(&|x| x));
    let (weight, shift) = (even.0 / target.0 - 1.0, even.1 / even.0 - target.1 / target.0);
    if !(weight.abs() <= MOST_ADJUSTED.0 && shift.abs() <= MOST_ADJUSTED.1 * lbp) {
        return Err(Reason::DoesNotAddUp { what, percent: 100.0 * weight, shift });
    }
    let determinant = even.0 * leaning.1 - leaning.0 * even.1;
    let slope = if determinant.abs() > 1e-9 * (even.0 * lbp).powi(2) {
        (even.0 * target.1 - target.0 * even.1) / determinant
    } else {
        0.0
    };
    let constant = (target.0 - slope * leaning.0) / even.0;
    Ok(move |x: f64| constant + slope * x)
}

/// The lightship's distribution, brought to its weight and LCG.
fn lightship(ship: &Ship) -> Calculated<Vec<Block>> {
    let light = ship.lightship.ok_or(Reason::NoLightship)?;
    let given = &ship.girder.lightship;
    if given.is_empty() {
        return Err(Reason::Needs("`distribution` in [lightship]"));
    }
    let sums = |by: &dyn Fn(f64) -> f64| {
        given.iter().fold((0.0, 0.0), |sum, block| {
            (sum.0 + block.weight * by(block.lcg), sum.1 + block.weight * by(block.lcg) * block.lcg)
        })
    };
    let factor = adjustment(
        sums,
        (light.weight, light.weight * light.centre.x),
        ship.lbp,
        "lightship distribution",
    )?;
    let mut blocks: Vec<Block> = given
        .iter()
        .map(|block| Block { weight: block.weight * factor(block.lcg), ..*block })
        .collect();
    // One block alone cannot be leant by a factor, so what is left of the difference moves them all.
    let rest = light.centre.x
        - blocks.iter().map(|block| block.weight * block.lcg).sum::<f64>() / light.weight;
    blocks.iter_mut().for_each(|block| block.lcg += rest);

    Ok(blocks)
}

/// `whole` shared among `slices` by their volumes, and with the same centre. With none, it stays whole.
fn sliced(whole: Block, slices: impl Iterator<Item = ([f64; 2], f64)>) -> Vec<Block> {
    let slices: Vec<_> = slices.filter(|slice| slice.1 > 0.0).collect();
    let volume: f64 = slices.iter().map(|slice| slice.1).sum();
    let shift = whole.lcg
        - slices.iter().map(|&([aft, fwd], own)| own * (aft + fwd) / 2.0).sum::<f64>() / volume;
    let block = |([aft, fwd], own): ([f64; 2], f64)| Block {
        extent: Extent { aft, fwd },
        weight: whole.weight * own / volume,
        lcg: (aft + fwd) / 2.0 + shift,
    };
    if slices.is_empty() { vec![whole] } else { slices.into_iter().map(block).collect() }
}

/// Every weight aboard. One whose ends are not given is taken at a point.
fn weights(ship: &Ship, loading: &Loading) -> Calculated<Vec<Block>> {
    let mut blocks = lightship(ship)?;
    for item in &loading.items {
        match (item.nature, &item.mass) {
            (Nature::Start, _) => return Err(Reason::StartNotSpread),
            (_, Err(reason)) => return Err(reason.clone()),
            (_, Ok(mass))
                if mass.weight == 0.0
                    && mass.longitudinal.as_ref().is_ok_and(|&moment| moment != 0.0) =>
            {
                return Err(Reason::MovedFromWhere(item.name.clone()));
            }
            (nature, Ok(mass)) if nature == Nature::Lightship || mass.weight.abs() < 1e-9 => {}
            (_, Ok(mass)) => {
                let lcg = mass.lcg()?;
                let extent = item.extent.unwrap_or(Extent { aft: lcg, fwd: lcg });
                let shaped = || {
                    let Origin::Space(index) = item.origin else { return None };
                    ship.spaces[index]
                        .shape()?
                        .along(loading.now.get(index)?.as_ref().ok()?.volume?)
                };
                blocks.extend(sliced(
                    Block { extent, weight: mass.weight, lcg },
                    shaped().into_iter().flatten(),
                ));
            }
        }
    }
    Ok(blocks)
}

/// Buoyancy that is lost bears on the girder as the weight of the sea in its place.
fn sea_inside(ship: &Ship, loading: &Loading, floating: &Floating) -> Vec<Block> {
    let Some((sea, hull)) = floating.cut.zip(ship.hull.as_ref()) else { return Vec::new() };
    let block = |(solid, share): &Void| {
        let cut = solid.cut(sea.frame, sea.level());
        let weight = cut.volume * share * hull.factor * loading.density;
        let whole = Block { extent: Extent::of(solid), weight, lcg: cut.centre().x };
        sliced(whole, Slices::of(solid, std::iter::empty()).volumes(sea.frame, sea.level()))
    };
    loading.lost.iter().flat_map(block).collect()
}

impl Strength {
    /// `allowed` gives the limits at any x.
    pub fn of(
        ship: &Ship,
        loading: &Loading,
        floating: &Calculated<Floating>,
        allowed: impl Fn(f64) -> Option<Forces<Allowed>>,
    ) -> Calculated<Self> {
        let mut blocks = weights(ship, loading)?;
        let floating = floating.as_ref().map_err(Reason::clone)?;
        let sea = sea_inside(ship, loading, floating);
        let total = loading.total.clone()?
            + sea.iter().map(|block| Mass::at(block.weight, Point::new(block.lcg, 0.0, 0.0))).sum();
        blocks.extend(sea);
        let areas = buoyancy_of(ship).sections(floating.waterline)?;
        let lift =
            |&(x, area): &(f64, f64), by: &dyn Fn(f64) -> f64| area * loading.density * by(x);
        let sums = |by: &dyn Fn(f64) -> f64| {
            areas.windows(2).fold((0.0, 0.0), |sum, pair| {
                let ([a, b], [p, q]) =
                    ([pair[0].0, pair[1].0], [lift(&pair[0], by), lift(&pair[1], by)]);
                (
                    sum.0 + (b - a) * (p + q) / 2.0,
                    sum.1 + (b - a) * (p * (2.0 * a + b) + q * (a + 2.0 * b)) / 6.0,
                )
            })
        };
        let factor = adjustment(
            sums,
            (total.weight, total.longitudinal?),
            ship.lbp,
            "buoyancy by the sections",
        )?;

        let mut changes = Vec::new();
        blocks.iter().for_each(|&block| spread(&mut changes, block));
        for pair in areas.windows(2) {
            ramp(
                &mut changes,
                (pair[0].0, -lift(&pair[0], &factor)),
                (pair[1].0, -lift(&pair[1], &factor)),
            );
        }
        let ends = || changes.iter().map(|change| change.0);
        let (aft, fwd) = (ends().fold(0.0, f64::min), ends().fold(ship.lbp, f64::max));
        let twentieths = (0..=20).map(|i| tidy(ship.lbp * f64::from(i) / 20.0));
        let mut stations: Vec<f64> = ship
            .girder
            .read_outs
            .iter()
            .map(|row| row.x)
            .chain(twentieths)
            .chain([aft, fwd])
            .collect();
        stations.sort_by(f64::total_cmp);
        stations.dedup_by(|a, b| (*a - *b).abs() < 1e-6);
        let steps = (0..=STEPS).map(|i| lerp(aft, fwd, f64::from(i) / f64::from(STEPS)));
        changes.extend(steps.chain(stations.iter().copied()).map(|x| (x, [0.0; 3])));
        changes.sort_by(|a, b| a.0.total_cmp(&b.0));

        let curve = integrate(&changes, allowed);
        let at = |&x: &f64| {
            let here = curve[curve.partition_point(|section| section.x < x)..]
                .iter()
                .take_while(|section| section.x == x);
            here.copied().max_by(|a, b| a.forces.shear.abs().total_cmp(&b.forces.shear.abs()))
        };
        let worst = |of: fn(Forces<f64>) -> f64| {
            let rank = |section: &Section| (section.percent().map(of), of(section.forces).abs());
            curve
                .iter()
                .copied()
                .reduce(|a, b| if rank(&b) > rank(&a) { b } else { a })
                .ok_or(Reason::NotGiven)
        };
        let worst = Forces {
            shear: worst(|forces| forces.shear)?,
            bending: worst(|forces| forces.bending)?,
        };

        Ok(Self { stations: stations.iter().filter_map(at).collect(), worst, curve, blocks })
    }

    /// The ship in `count` equal lengths, each with the tonnes of weight and of buoyancy in it.
    pub fn by_lengths(&self, count: usize) -> Vec<(Extent, [f64; 2])> {
        let [first, .., last] = &self.curve[..] else { return Vec::new() };
        // Shear is the weight less the buoyancy aft of a section.
        let aft_of = |x: f64, section: &Section| {
            let weight = self.weight_aft_of(x).shear;
            (section.x, [weight, weight - section.forces.shear / GRAVITY])
        };
        let inner = (0..count).map(|step| {
            let x = lerp(first.x, last.x, step as f64 / count as f64);
            let section = &self.curve[self.curve.partition_point(|section| section.x < x - 1e-9)];
            aft_of(section.x, section)
        });
        let ends: Vec<_> = inner.chain([aft_of(last.x + POINT, last)]).collect();
        let length = |pair: &[(f64, [f64; 2])]| {
            (
                Extent { aft: pair[0].0, fwd: pair[1].0 },
                [0, 1].map(|part| pair[1].1[part] - pair[0].1[part]),
            )
        };
        ends.windows(2).map(length).collect()
    }

    /// The weight aft of `x` in tonnes, and its moment about `x`.
    pub fn weight_aft_of(&self, x: f64) -> Forces<f64> {
        let parts = self.blocks.iter().map(|block| block.aft_of(x));
        parts.fold(Forces::default(), |sum, part| Forces {
            shear: sum.shear + part.shear,
            bending: sum.bending + part.bending,
        })
    }
}

/// Integrates the loading exactly from aft, with a section at each x of `changes`.
fn integrate(changes: &[Change], allowed: impl Fn(f64) -> Option<Forces<Allowed>>) -> Vec<Section> {
    let (mut bending, mut shear, mut load, mut slope) = (0.0, 0.0, 0.0, 0.0);
    let mut curve: Vec<Section> = Vec::with_capacity(changes.len());
    for here in changes.chunk_by(|a, b| a.0 == b.0) {
        let x = here[0].0;
        let step = curve.last().map_or(0.0, |last| x - last.x);
        bending += step * (shear + step * (load / 2.0 + step * slope / 6.0));
        shear += step * (load + step * slope / 2.0);
        load += step * slope;
        let allowed = allowed(x);
        let section = |shear: f64| Section {
            x,
            forces: Forces { shear: shear * GRAVITY, bending: bending * GRAVITY },
            allowed,
        };
        curve.push(section(shear));
        let [point, more_load, more_slope] =
            [0, 1, 2].map(|part| here.iter().map(|change| change.1[part]).sum::<f64>());
        (shear, load, slope) = (shear + point, load + more_load, slope + more_slope);
        curve.extend((point != 0.0).then(|| section(shear)));
    }
    curve
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::test_shapes::close;

    #[test]
    fn a_spread_weight_keeps_its_weight_and_its_centre() {
        for lcg in [10.0, 11.0, 14.0, 15.0, 19.5] {
            let all =
                Block { extent: Extent { aft: 10.0, fwd: 20.0 }, weight: 80.0, lcg }.aft_of(30.0);
            close(all.shear, 80.0);
            close(all.bending, 80.0 * (30.0 - lcg));
        }
    }

    #[test]
    fn an_even_load_bends_as_half_the_square_of_its_run() {
        let part =
            Block { extent: Extent { aft: 10.0, fwd: 20.0 }, weight: 80.0, lcg: 15.0 }.aft_of(14.0);
        close(part.shear, 8.0 * 4.0);
        close(part.bending, 8.0 * 4.0 * 4.0 / 2.0);
    }
}
