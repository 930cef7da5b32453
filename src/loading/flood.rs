//! The spaces that are open to the sea.

use std::sync::Arc;

use super::{Flow, Item, Loading, Mass, Nature, Origin, Surface};
use crate::condition::Load;
use crate::diagnostics::{Calculated, Reason};
use crate::geometry::{Bounds, Frame, Point, Solid};
use crate::ship::{Attitude, Calibration, Extent, Gauge, Ship, Space, SpaceKind, Waterline};

/// Unless the ship's file gives another (MARPOL I/28.4.2).
const PERMEABILITY: f64 = 0.95;

/// A space that is open to the sea.
#[derive(Debug, Clone)]
pub struct DamagedSpace<'a> {
    pub name: &'a str,
    /// The tank or hold, and its place in the ship's list.
    space: Option<(usize, &'a Space)>,
    /// Its shape, less any part that is counted with another flooded space.
    pub solid: Option<Arc<Solid>>,
    /// Those that its shape is made of; none for a mesh.
    boxes: &'a [Bounds],
    pub permeability: f64,
    /// The tonnes and the cubic metres of liquid that run out of it.
    pub outflow: (f64, f64),
}

impl Loading {
    /// The spaces with these `ids`. A place that is in two of them floods once, with the greater
    /// permeability.
    pub fn holed<'a>(&self, ship: &'a Ship, ids: &[String]) -> Calculated<Vec<DamagedSpace<'a>>> {
        let dry =
            ship.compartments.iter().filter(|dry| ids.contains(&dry.id)).map(|dry| DamagedSpace {
                name: &dry.name,
                space: None,
                solid: Some(dry.solid.clone()),
                boxes: &dry.boxes,
                permeability: dry.permeability.unwrap_or(PERMEABILITY),
                outflow: (0.0, 0.0),
            });
        let spaces = ship.spaces.iter().enumerate().filter(|(_, space)| ids.contains(&space.id));
        let mut holed: Vec<DamagedSpace> = dry.collect();
        for (index, space) in spaces {
            let held = self.now[index].clone()?;
            // A tank's table, or its `net`, has allowed for its structure already.
            let usual = match (space.kind, space.shape()) {
                (SpaceKind::Tank, None) => 1.0,
                (SpaceKind::Tank, Some(shape)) if shape.net < 1.0 => shape.net,
                _ => PERMEABILITY,
            };
            let volume = held.volume.filter(|_| held.surface != Surface::None);
            holed.push(DamagedSpace {
                name: &space.name,
                space: Some((index, space)),
                solid: space.shape().map(|shape| shape.solid.clone()),
                boxes: space.shape().map_or(&[], |shape| &shape.boxes),
                permeability: space.permeability.unwrap_or(usual),
                outflow: volume.map_or((0.0, 0.0), |volume| (held.weight, volume)),
            });
        }
        count_once(&mut holed)?;
        Ok(holed)
    }

    /// Once the liquids have run out of `holed`. Cargo stays.
    pub fn opened(&self, ship: &Ship, holed: &[DamagedSpace]) -> Self {
        let mut open = Self { flooded: true, ..self.clone() };
        for (index, space) in holed.iter().filter_map(|holed| holed.space) {
            if self.now[index].as_ref().is_ok_and(|held| held.surface != Surface::None) {
                let empty = Load::default().contents(space, self.attitude);
                open.now[index] = empty.map_err(|error| Reason::Load(space.name.clone(), error));
            }
        }
        open.relisted(ship)
    }
}

fn count_once(holed: &mut [DamagedSpace]) -> Calculated<()> {
    // Only boxes can be taken out of another shape, so meshes come last.
    let mut order: Vec<usize> = (0..holed.len()).filter(|&at| holed[at].solid.is_some()).collect();
    let rank = |&at: &usize| if holed[at].boxes.is_empty() { 1.0 } else { -holed[at].permeability };
    order.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    for (place, &at) in order.iter().enumerate() {
        let Some(solid) = holed[at].solid.clone() else { continue };
        let earlier = || order[..place].iter().map(|&other| &holed[other]);
        let mut meshes = earlier().filter(|other| other.boxes.is_empty());
        if let Some(other) =
            meshes.find(|other| other.solid.as_ref().is_some_and(|mesh| mesh.overlaps(&solid)))
        {
            return Err(Reason::MeshesOverlap(other.name.to_owned(), holed[at].name.to_owned()));
        }
        let whole = [solid.bounds()];
        let own = if holed[at].boxes.is_empty() { &whole[..] } else { holed[at].boxes };
        let taken: Vec<Bounds> = (earlier().flat_map(|other| other.boxes.iter().copied()))
            .filter(|other| own.iter().any(|own| own.overlaps(*other)))
            .collect();
        if !taken.is_empty() {
            match solid.outside(&taken) {
                Some(rest) => holed[at].solid = Some(rest.into()),
                None => holed[at].permeability = 0.0,
            }
        }
    }
    Ok(())
}

impl DamagedSpace<'_> {
    /// What is in it once `share` of a `final_volume` of sea has come in, and as much of its own
    /// liquid has gone.
    pub fn part_flooded(&self, final_volume: f64, share: f64, density: f64) -> Option<Item> {
        let solid = self.solid.clone()?;
        let net = self.space.and_then(|space| space.1.shape()).map_or(1.0, |shape| shape.net);
        let volume = share * final_volume + (1.0 - share) * self.outflow.1 / net;
        let weight =
            share * final_volume * self.permeability * density + (1.0 - share) * self.outflow.0;
        let surface =
            solid.holding(volume, Frame::LEVEL).filter(|_| volume < (1.0 - 1e-6) * solid.volume());
        let (centre, inertia) =
            surface.map_or((solid.centre(), 0.0), |cut| (cut.centre(), cut.transverse));
        let mass = Mass { fsm: Ok(inertia * weight / volume), ..Mass::at(weight, centre) };
        let flow = (inertia > 0.0).then_some(Flow { solid, volume, weight, centre });
        (weight > 1e-6).then(|| Item { flow, ..self.sea(mass) })
    }

    /// The sea in it up to `waterline`. Off the centre line it also runs in as the ship heels, which
    /// counts with its free surface.
    pub fn sea_to(&self, ship: &Ship, waterline: Waterline, density: f64) -> Calculated<Item> {
        let (volume, centre, inertia) = match (&self.solid, self.space) {
            (Some(solid), _) => {
                let frame = Attitude { trim: waterline.trim(), heel: 0.0 }.frame(ship.lbp);
                let cut = solid.cut(frame, frame.up.z * waterline.aft);
                (cut.volume, cut.centre(), cut.transverse + cut.area * cut.flotation.y.powi(2))
            }
            (None, Some((_, space))) => by_its_table(ship, space, waterline)?,
            (None, None) => return Err(Reason::NoLevels(self.name.to_owned())),
        };
        let sea = density * self.permeability;
        Ok(self.sea(Mass { fsm: Ok(inertia * sea), ..Mass::at(volume * sea, centre) }))
    }

    fn sea(&self, mass: Mass) -> Item {
        let of_solid = self.solid.as_ref().map(|solid| Extent::of(solid));
        Item {
            extent: of_solid.or(self.space.and_then(|space| space.1.extent)),
            ..Item::new(&format!("Sea in {}", self.name), Origin::Added, Nature::Sea, Ok(mass))
        }
    }
}

/// The volume of `space` under `waterline`, its centre, and its surface's inertia about the centre line.
fn by_its_table(ship: &Ship, space: &Space, waterline: Waterline) -> Calculated<(f64, Point, f64)> {
    let full = space.centre_and_inertia(space.capacity()).0;
    let draft = waterline.at(full.x, ship.lbp);
    let (volume, area) = match &space.calibration {
        Calibration::Table(table) => {
            let up_to = |z: f64| table.volume(z - table.datum(), Attitude::default());
            (up_to(draft), (up_to(draft + 0.01) - up_to(draft - 0.01)) / 0.02)
        }
        // Its top is no higher than this, unless it narrows sharply upwards.
        _ if 2.0 * full.z <= draft => (space.capacity(), 0.0),
        _ => return Err(Reason::NoLevels(space.name.clone())),
    };
    let (centre, inertia) = space.centre_and_inertia(volume);
    let inertia = if area > 0.0 {
        inertia.ok_or_else(|| Reason::NoInertia(space.name.clone()))?
    } else {
        0.0
    };
    Ok((volume, centre, inertia + area * centre.y.powi(2)))
}
