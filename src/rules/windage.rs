//! Her side above the water, with her deck cargo.

use super::Rulebook;
use crate::condition::{Condition, Weight};
use crate::doubt::{Gap, Known};
use crate::engine::{Draught, Floating};
use crate::geometry::Point;
use crate::loading::Loading;
use crate::math::lerp;
use crate::ship::{Extent, Ship, TableName, Waterline, Windage};

/// Square metres, and heights above the baseline.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SideArea {
    pub area: f64,
    pub centre: f64,
    /// Of the side under water.
    pub underwater_centre: f64,
    /// The waterline's, where her table gives it.
    pub length: Option<f64>,
}

/// The top of the deck cargo along her length, wherever there is some. Stacks abreast count once.
pub fn skyline(condition: &Condition) -> Known<Vec<(Extent, f64)>> {
    let stack = |row: &Weight| {
        let ends = row.aft.zip(row.fwd).ok_or_else(|| Gap::NoEnds(row.name.clone()));
        row.top.map(|top| ends.map(|(aft, fwd)| (Extent { aft, fwd }, top)))
    };
    let rows = condition.weights.iter().filter(|row| !row.off && row.weight >= 0.0);
    let stacks = rows.filter_map(stack).collect::<Known<Vec<_>>>()?;
    let mut ends: Vec<f64> =
        stacks.iter().flat_map(|(extent, _)| [extent.aft, extent.fwd]).collect();
    ends.sort_by(f64::total_cmp);
    ends.dedup();
    let highest = |pair: &[f64]| {
        let over =
            stacks.iter().filter(|(extent, _)| extent.aft <= pair[0] && extent.fwd >= pair[1]);
        Some((Extent { aft: pair[0], fwd: pair[1] }, over.map(|stack| stack.1).reduce(f64::max)?))
    };
    Ok(ends.windows(2).filter_map(highest).collect())
}

fn sides(outline: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    outline.iter().copied().zip(outline.iter().copied().cycle().skip(1))
}

/// The area of the part of `outline` where `height` is positive, and its moment about the baseline.
fn part(outline: &[Point], height: impl Fn(Point) -> f64) -> (f64, f64) {
    let mut kept = Vec::new();
    for (from, to) in sides(outline) {
        let (a, b) = (height(from), height(to));
        kept.extend((a > 0.0).then_some(from));
        kept.extend(((a > 0.0) != (b > 0.0)).then(|| from + (to - from) * (a / (a - b))));
    }
    sides(&kept).fold((0.0, 0.0), |(area, moment), (a, b)| {
        let twice = a.x * b.z - b.x * a.z;
        (area + twice / 2.0, moment + twice * (a.z + b.z) / 6.0)
    })
}

/// What deck cargo at `x` stands on or behind: the top of her profile, or else her deck.
fn sheltered_to(ship: &Ship, x: f64) -> f64 {
    let Some(Windage::Profile(outline)) = &ship.outfit.windage else { return ship.depth };
    let over = sides(outline).filter(|(a, b)| (a.x < x) != (b.x < x));
    over.map(|(a, b)| a.meet(b, 0, x).z).reduce(f64::max).unwrap_or(ship.depth)
}

impl Rulebook<'_> {
    pub(super) fn side_area(
        &self,
        floating: Known<Floating>,
        loading: &Loading,
    ) -> Known<SideArea> {
        const STRIPS: u32 = 8;
        let ship = self.ship;
        let windage = ship
            .outfit
            .windage
            .as_ref()
            .ok_or(Gap::Needs("`windage` in [tables], or `profile` in [outfit]"))?;
        let waterline: Waterline = floating.clone()?.waterline;
        let (mut area, mut moment, under, length) = match windage {
            Windage::Table(table) => {
                let at =
                    Draught::new(ship, loading, &floating, self.condition.density).at_midship();
                let [area, centre, under, length] = at.figures(table, TableName::Windage)?[..]
                else {
                    return Err(Gap::NoTable(TableName::Windage));
                };
                (area, area * centre, under, length)
            }
            Windage::Profile(outline) => {
                let height = |point: Point| point.z - waterline.at(point.x, ship.lbp);
                let ((area, moment), wet) =
                    (part(outline, height), part(outline, |point| -height(point)));
                (area, moment, if wet.0 > 0.0 { wet.1 / wet.0 } else { 0.0 }, 0.0)
            }
        };
        for (extent, top) in skyline(self.condition)? {
            for strip in 0..STRIPS {
                let base = sheltered_to(
                    ship,
                    lerp(extent.aft, extent.fwd, (f64::from(strip) + 0.5) / f64::from(STRIPS)),
                );
                let exposed = (top - base).max(0.0) * (extent.fwd - extent.aft) / f64::from(STRIPS);
                (area, moment) = (area + exposed, moment + exposed * (top + base) / 2.0);
            }
        }
        Ok(SideArea {
            area,
            centre: if area > 0.0 { moment / area } else { waterline.mid() },
            underwater_centre: if under > 0.0 { under } else { waterline.mid() / 2.0 },
            length: (length > 0.0).then_some(length),
        })
    }
}
