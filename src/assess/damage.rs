//! Flooding: by lost buoyancy where her hull and the space's shape are known, and otherwise by added weight.

use std::sync::Arc;

use super::{float, settle};
use crate::condition::{Condition, Load, Weight};
use crate::doubt::{Gap, Known, Warning};
use crate::geometry::{Cut, Frame, Solid};
use crate::loading::{Flood, Loose};
use crate::rules::{Assessment, Damage, Floodwater};
use crate::ship::{
    Attitude, Calibration, Extent, Figure, Gauge, Ship, Space, SpaceKind, Waterline,
};

/// Unless the ship's file gives another (MARPOL I/28.4.2).
const PERMEABILITY: f64 = 0.95;
/// The shares of the final floodwater at which she is worked on the way. The last is a check on the
/// final state by the other method.
const STAGES: [f64; 4] = [0.25, 0.5, 0.75, 1.0];

/// A space that is open to the sea.
struct Holed<'a> {
    name: &'a str,
    space: Option<&'a Space>,
    solid: Option<&'a Arc<Solid>>,
    permeability: f64,
    /// The tonnes and the cubic metres of liquid that it held.
    held: (f64, f64),
}

/// Floods her from her `intact` state. Returns the condition that she is then in, and how it floats her.
pub fn flood(ship: &Ship, condition: &Condition, intact: &Assessment) -> (Condition, Assessment) {
    let mut open = intact.pinned(ship, condition);
    let dry = ship.compartments.iter().filter(|dry| condition.flooded.contains(&dry.id));
    let mut holed: Vec<Holed> = dry
        .map(|dry| Holed {
            name: &dry.name,
            space: None,
            solid: Some(&dry.solid),
            permeability: dry.permeability.unwrap_or(PERMEABILITY),
            held: (0.0, 0.0),
        })
        .collect();
    for (index, space) in
        ship.spaces.iter().enumerate().filter(|(_, space)| condition.flooded.contains(&space.id))
    {
        let runs_out = open.loads.get(&index).is_some_and(|load| load.is_liquid(space));
        let held = intact.loading.now[index]
            .as_ref()
            .ok()
            .filter(|_| runs_out)
            .map(|held| (held.weight, held.volume.unwrap_or(0.0)));
        open.loads.extend(runs_out.then(|| (index, Load::default())));
        // A tank's table, or its `net`, has allowed for its structure already.
        let usual = if space.kind == SpaceKind::Tank {
            space
                .shape()
                .map(|shape| shape.net)
                .map_or(1.0, |net| if net < 1.0 { net } else { PERMEABILITY })
        } else {
            PERMEABILITY
        };
        holed.push(Holed {
            name: &space.name,
            space: Some(space),
            solid: space.shape().map(|shape| &shape.solid),
            permeability: space.permeability.unwrap_or(usual),
            held: held.unwrap_or_default(),
        });
    }
    let factor = ship.governing_hull().map(|hull| hull.factor);
    let (shaped, added): (Vec<Holed>, Vec<Holed>) =
        holed.into_iter().partition(|space| factor.is_some() && space.solid.is_some());
    let lost = shaped
        .iter()
        .filter_map(|space| Some((space.solid?.clone(), space.permeability / factor?)))
        .collect();
    let (whole, mut assessment, rows) =
        add_weights(ship, &open, &added, &Flood { lost, loose: Vec::new() });

    let water = |space: &Holed, weight, upright| Floodwater {
        name: space.name.to_owned(),
        permeability: space.permeability,
        weight,
        outflow: space.held.0,
        upright,
    };
    let mut damage = Damage {
        spaces: added
            .iter()
            .zip(&rows)
            .map(|(space, row)| water(space, row.weight, None))
            .collect(),
        stages: Vec::new(),
    };
    let upright = assessment.floating.as_ref().ok().and_then(|floating| floating.cut);
    let lying = assessment.drafts.as_ref().ok().and_then(|drafts| drafts.lie.as_ref().ok()?.cut);
    let mut final_volumes = Vec::new();
    for (space, solid) in shaped.iter().filter_map(|space| Some((space, space.solid?))) {
        let under = |sea: Option<Cut>| sea.map(|sea| solid.cut(sea.frame, sea.level()));
        let (tonnes, bounds) =
            (|cut: Cut| cut.volume * space.permeability * condition.density, solid.bounds());
        let block = |cut: Cut| crate::ship::Block {
            extent: Extent { aft: bounds.low.x, fwd: bounds.high.x },
            weight: tonnes(cut),
            lcg: cut.centre().x,
        };
        damage.spaces.push(water(
            space,
            under(lying.or(upright)).map_or(0.0, tonnes),
            under(upright).map(block),
        ));
        final_volumes.extend(under(lying).map(|cut| (space, solid, cut.volume)));
    }
    if let (true, Ok(weight)) = (added.is_empty(), intact.known(Figure::Displacement)) {
        assessment.restate(weight);
        let stage = |share: f64| {
            let loose = final_volumes.iter().filter_map(|&(space, solid, volume)| {
                part_flooded(space, solid, volume, share, condition.density)
            });
            let mut stage =
                settle(ship, &open, &Flood { lost: Vec::new(), loose: loose.collect() });
            stage.restate(weight);
            (share, stage)
        };
        damage.stages =
            STAGES.into_iter().filter(|_| !final_volumes.is_empty()).map(stage).collect();
    }
    let names: Vec<&str> = added.iter().map(|space| space.name).collect();
    assessment
        .warnings
        .extend((!names.is_empty()).then(|| Warning::AddedWeight(names.join(" and "))));
    assessment.loading.allowances = intact.loading.allowances.iter().cloned().chain(rows).collect();
    assessment.damage = damage;
    (whole, assessment)
}

/// What is in a space once `share` of the sea has come in, and as much of its own liquid has gone.
fn part_flooded(
    space: &Holed,
    solid: &Arc<Solid>,
    final_volume: f64,
    share: f64,
    density: f64,
) -> Option<Loose> {
    let net = space.space.and_then(Space::shape).map_or(1.0, |shape| shape.net);
    let volume = share * final_volume + (1.0 - share) * space.held.1 / net;
    let weight = share * final_volume * space.permeability * density + (1.0 - share) * space.held.0;
    let surface =
        solid.holding(volume, Frame::LEVEL).filter(|_| volume < (1.0 - 1e-6) * solid.volume());
    let (centre, inertia) =
        surface.map_or((solid.centre(), 0.0), |cut| (cut.centre(), cut.transverse));
    (weight > 1e-6).then(|| Loose {
        solid: solid.clone(),
        volume,
        weight,
        centre,
        fsm: inertia * weight / volume,
    })
}

/// Lets the sea into each of `spaces` until it stands level with the water outside.
fn add_weights(
    ship: &Ship,
    open: &Condition,
    spaces: &[Holed],
    flood: &Flood,
) -> (Condition, Assessment, Vec<Weight>) {
    const MOST_ROUNDS: usize = 400;
    let (mut rows, mut gap): (Vec<Weight>, _) = (Vec::new(), Gap::NotConverged);
    for _ in 0..MOST_ROUNDS {
        let mut whole = open.clone();
        whole.weights.extend(rows.iter().cloned());
        let mut assessment = settle(ship, &whole, flood);
        let Ok(floating) = &mut assessment.floating else { return (whole, assessment, rows) };
        let next = match spaces
            .iter()
            .map(|space| sea_in(ship, space, floating.waterline, open.density))
            .collect::<Known<Vec<_>>>()
        {
            Ok(next) => next,
            Err(why) => {
                gap = why;
                break;
            }
        };
        if next.len() == rows.len()
            && next.iter().zip(&rows).all(|(a, b)| (a.weight - b.weight).abs() < 1e-4)
        {
            floating.doubt =
                floating.doubt.take().or((!rows.is_empty()).then_some(Gap::AddedWeight));
            return (whole, assessment, rows);
        }
        rows = next;
    }
    let mut loading = settle(ship, open, flood).loading;
    loading.total = Err(gap);
    (open.clone(), float(ship, open, loading), Vec::new())
}

/// The sea in `space` up to `waterline`. Off the centre line it also runs in as she heels, which
/// counts with its free surface.
fn sea_in(ship: &Ship, holed: &Holed, waterline: Waterline, density: f64) -> Known<Weight> {
    let (volume, centre, inertia, area, across, extent) = match (holed.solid, holed.space) {
        (Some(solid), _) => {
            let (frame, bounds) =
                (Attitude { trim: waterline.trim(), heel: 0.0 }.frame(ship.lbp), solid.bounds());
            let cut = solid.cut(frame, frame.up.z * waterline.aft);
            (
                cut.volume,
                cut.centre(),
                cut.transverse,
                cut.area,
                cut.flotation.y,
                Some(Extent { aft: bounds.low.x, fwd: bounds.high.x }),
            )
        }
        (None, Some(space)) => {
            let full = space.centre_and_inertia(space.capacity()).0;
            let draft = waterline.at(full.x, ship.lbp);
            let (volume, area) = match &space.calibration {
                Calibration::Table(table) => {
                    let up_to = |z: f64| table.volume(z - table.datum(), Attitude::default());
                    (up_to(draft), (up_to(draft + 0.01) - up_to(draft - 0.01)) / 0.02)
                }
                // Its top is no higher than this, unless it narrows sharply upwards.
                _ if 2.0 * full.z <= draft => (space.capacity(), 0.0),
                _ => return Err(Gap::NoLevels(space.name.clone())),
            };
            let (centre, inertia) = space.centre_and_inertia(volume);
            let inertia = if area > 0.0 {
                inertia.ok_or_else(|| Gap::NoInertia(space.name.clone()))?
            } else {
                0.0
            };
            (volume, centre, inertia, area, centre.y, space.extent)
        }
        (None, None) => return Err(Gap::NoLevels(holed.name.to_owned())),
    };
    let sea = density * holed.permeability;
    let row = Weight::at(&format!("Sea in {}", holed.name), volume * sea, centre);
    Ok(Weight {
        fsm: (inertia + area * across * across) * sea,
        aft: extent.map(|at| at.aft),
        fwd: extent.map(|at| at.fwd),
        ..row
    })
}

impl Assessment {
    /// States her GM and GZ for a displacement of `weight`. Her righting moments stay as they are.
    fn restate(&mut self, weight: f64) {
        self.restated = self.figure(Figure::Displacement).map_or(1.0, |now| now / weight);
        self.stability =
            self.stability.as_ref().map(|stability| stability.restated(weight)).map_err(Gap::clone);
    }
}
