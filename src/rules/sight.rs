//! The view from the bridge over the bow and the deck cargo (SOLAS V/22.1).

use super::Assessment;
use crate::diagnostics::{Calculated, Reason};
use crate::engine::Sum;
use crate::loading::{Item, Origin};
use crate::ship::{BOX_WIDTH, Point, Ship};

/// The sea must be seen within this many degrees of the bow.
const AHEAD: f64 = 10.0;
/// Blind sectors with less than this between them are one, degrees.
const CLEAR: f64 = 5.0;

/// A stack of containers that stands forward of the eye.
struct Obstruction {
    /// The middle of its forward top edge.
    top: Point,
    /// Of its two sides from the eye, in degrees to starboard of the bow.
    bearings: (f64, f64),
}

fn obstructions(ship: &Ship, at: &Assessment, eye: Point) -> Vec<Obstruction> {
    let on_deck = at.loading.base.stowage.stacks.iter().filter(|load| load.id.is_on_deck);
    let of = on_deck.filter_map(|load| {
        let stack = ship.bays.stack(load.id)?;
        let (ends, sides) = (stack.extent(), [-0.5, 0.5].map(|side| stack.tcg + side * BOX_WIDTH));
        let corners =
            [ends.aft, ends.fwd].map(|x| sides.map(|y| y.atan2((x - eye.x).max(0.0)).to_degrees()));
        let all = || corners.into_iter().flatten();
        let bearings = (all().fold(90.0, f64::min), all().fold(-90.0, f64::max));
        // A 45 ft box stands out past the slot's end.
        let top = Point::new(load.fwd, stack.tcg, load.top);
        (load.fwd > eye.x).then_some(Obstruction { top, bearings })
    });
    of.collect()
}

/// The length of sea ahead of the bow that `top` hides.
fn hidden(
    ship: &Ship,
    at: &Assessment,
    (eye, bow): (Point, Point),
    top: Point,
) -> Calculated<[f64; 5]> {
    let waterline = at.drafts()?.waterline;
    let height = |point: Point| point.z - waterline.at(point.x, ship.lbp);
    let [to_top, he, ho, to_bow] = [top.x - eye.x, height(eye), height(top), bow.x - eye.x];
    let length = (to_top * he / (he - ho) - to_bow).max(0.0);
    if he > ho { Ok([to_top, he, ho, to_bow, length]) } else { Err(Reason::NoView) }
}

fn bridge(ship: &Ship) -> Calculated<(Point, Point)> {
    ship.outfit.bridge.ok_or(Reason::Needs("`eye` and `bow` in [outfit]"))
}

/// V/22.1.1: over the bow, over all other deck cargo, and over each stack of containers within 10° of the bow.
pub fn blind_length(ship: &Ship, at: &Assessment) -> Calculated<Vec<Sum>> {
    let (loading, (eye, bow)) = (&at.loading, bridge(ship)?);
    let stacks = loading.skyline_of(|item| item.origin != Origin::Containers)?;
    let ahead = stacks
        .iter()
        .filter(|stack| stack.extent.fwd > eye.x)
        .map(|stack| Point::new(stack.extent.fwd, 0.0, stack.top));
    // A weight with no top reaches at least its own centre. One with no ends may be a mast.
    let long = loading.without_a_top(ship).filter(|item| !item.has_no_length());
    let ahead = ahead.chain(long.filter_map(Item::centre).filter(|centre| centre.x > eye.x));
    let boxes = obstructions(ship, at, eye)
        .into_iter()
        .filter(|own| own.bearings.0 < AHEAD && own.bearings.1 > -AHEAD);
    let tops = ahead.chain(boxes.map(|own| own.top)).chain([bow]);
    let all = tops.map(|top| hidden(ship, at, (eye, bow), top)).collect::<Calculated<Vec<_>>>()?;
    let formula =
        "{eye to top} x {eye's height} / ({eye's height} - {top's height}) - {eye to bow}";
    let worst = all.into_iter().max_by(|a, b| a[4].total_cmp(&b[4]));
    Ok(worst
        .map(|worst| Sum::new("Blind length", formula, &worst[..4], worst[4], "m"))
        .into_iter()
        .collect())
}

/// V/22.1.2: the widths of the sectors in which containers hide more of the sea than 22.1.1 allows ahead, degrees.
fn blind_sectors(ship: &Ship, at: &Assessment) -> Calculated<Vec<f64>> {
    let (view, allowed) = (bridge(ship)?, ship.rules.blind_length());
    at.drafts()?;
    let is_blind =
        |own: &Obstruction| !hidden(ship, at, view, own.top).is_ok_and(|sum| sum[4] <= allowed);
    let mut arcs: Vec<(f64, f64)> = obstructions(ship, at, view.0)
        .into_iter()
        .filter(is_blind)
        .map(|own| own.bearings)
        .collect();
    arcs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut sectors: Vec<(f64, f64)> = Vec::new();
    for (from, to) in arcs {
        match sectors.last_mut().filter(|last| from < last.1 + CLEAR) {
            Some(last) => last.1 = last.1.max(to),
            None => sectors.push((from, to)),
        }
    }
    Ok(sectors.into_iter().map(|(from, to)| to - from).collect())
}

pub fn widest_sector(ship: &Ship, at: &Assessment) -> Calculated<Vec<Sum>> {
    let widest = blind_sectors(ship, at)?.into_iter().fold(0.0, f64::max);
    Ok(vec![Sum::read(
        "Blind sector",
        "the widest arc of stacks that hide too much of the sea",
        widest,
        "deg",
    )])
}

pub fn all_sectors(ship: &Ship, at: &Assessment) -> Calculated<Vec<Sum>> {
    let total = blind_sectors(ship, at)?.into_iter().fold(0.0, |sum, width| sum + width);
    Ok(vec![Sum::read(
        "Blind sectors",
        "all arcs of stacks that hide too much of the sea",
        total,
        "deg",
    )])
}
