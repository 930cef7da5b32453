//! The ship's side above the water, with its deck cargo.

use super::{Floating, Immersion, Notes};
use crate::diagnostics::{Calculated, Reason};
use crate::geometry::Point;
use crate::loading::{ICED_AREA, ICED_MOMENT, Loading, Nature, Stack};
use crate::ship::{Ship, TableName, Waterline, Windage};

/// Square metres, and heights above the baseline.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SideArea {
    pub area: f64,
    pub centre: f64,
    /// Of the side under water.
    pub underwater_centre: f64,
    /// Of the waterline: from the windage, or else the LBP.
    pub length: f64,
}

impl SideArea {
    pub fn of(
        ship: &Ship,
        loading: &Loading,
        floating: &Calculated<Floating>,
        notes: &mut Notes,
    ) -> Calculated<Self> {
        let windage = (ship.outfit.windage.as_ref())
            .ok_or(Reason::Needs("`windage` in [tables], or `profile` in [outfit]"))?;
        let waterline: Waterline = floating.clone()?.waterline;
        let (mut area, mut moment, under, length, profile) = match windage {
            Windage::Table(table) => {
                let row = Immersion::new(ship, loading, floating).at_midship().figures(
                    table,
                    TableName::Windage,
                    notes,
                )?;
                let [area, centre, under, length] = row[..] else {
                    return Err(Reason::NoTable(TableName::Windage));
                };
                (area, area * centre, under, length, &[][..])
            }
            &Windage::Fixed { area, lever } => {
                (area, area * (lever + waterline.mid() / 2.0), 0.0, 0.0, &[][..])
            }
            Windage::Profile(outline) => {
                let height = |point: Point| point.z - waterline.at(point.x, ship.lbp);
                let (area, moment) = sums(&clipped(outline, height));
                let wet = sums(&clipped(outline, |point| -height(point)));
                let under = if wet.0 > 0.0 { wet.1 / wet.0 } else { 0.0 };
                let meets = || crossings(outline, height).map(|point| point.x);
                let ends = meets().reduce(f64::min).zip(meets().reduce(f64::max));
                (area, moment, under, ends.map_or(0.0, |(aft, fwd)| fwd - aft), &outline[..])
            }
        };
        for stack in loading.skyline()? {
            let more = exposed(ship, profile, stack);
            (area, moment) = (area + more.0, moment + more.1);
        }
        if loading.has(|nature| nature == Nature::Ice) {
            (area, moment) = (ICED_AREA * area, ICED_MOMENT * moment);
        }
        Ok(Self {
            area,
            centre: if area > 0.0 { moment / area } else { waterline.mid() },
            underwater_centre: if under > 0.0 { under } else { waterline.mid() / 2.0 },
            length: if length > 0.0 { length } else { ship.lbp },
        })
    }
}

/// The area of `stack` that `profile` does not hide, and its moment about the baseline.
fn exposed(ship: &Ship, profile: &[Point], Stack { extent, top }: Stack) -> (f64, f64) {
    // A well in the profile may lie under the deck. Its floor is lowest beside a corner.
    let corners = profile.iter().map(|corner| corner.x).chain([extent.aft, extent.fwd]);
    let beside =
        corners.flat_map(|x| [x - 1e-6, x + 1e-6]).filter(|x| (extent.aft..extent.fwd).contains(x));
    let base = beside.map(|x| ship.top_at(x)).fold(ship.depth, f64::min);
    let area = (top - base).max(0.0) * (extent.fwd - extent.aft);
    let behind = clipped(&clipped(profile, |at| at.x - extent.aft), |at| extent.fwd - at.x);
    let hidden = sums(&clipped(&clipped(&behind, |at| at.z - base), |at| top - at.z));
    (area - hidden.0, area * (top + base) / 2.0 - hidden.1)
}

fn sides(outline: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    outline.iter().copied().zip(outline.iter().copied().cycle().skip(1))
}

/// Where `height` changes its sign between two points.
fn crossing(from: Point, to: Point, height: impl Fn(Point) -> f64) -> Option<Point> {
    let (a, b) = (height(from), height(to));
    ((a > 0.0) != (b > 0.0)).then(|| from + (to - from) * (a / (a - b)))
}

fn crossings(outline: &[Point], height: impl Fn(Point) -> f64) -> impl Iterator<Item = Point> {
    sides(outline).filter_map(move |(from, to)| crossing(from, to, &height))
}

/// The part of `outline` where `height` is positive.
fn clipped(outline: &[Point], height: impl Fn(Point) -> f64) -> Vec<Point> {
    let kept = |(from, to)| [(height(from) > 0.0).then_some(from), crossing(from, to, &height)];
    sides(outline).flat_map(kept).flatten().collect()
}

/// The area inside `outline`, and its moment about the baseline.
fn sums(outline: &[Point]) -> (f64, f64) {
    sides(outline).fold((0.0, 0.0), |(area, moment), (a, b)| {
        let twice = a.x * b.z - b.x * a.z;
        (area + twice / 2.0, moment + twice * (a.z + b.z) / 6.0)
    })
}
