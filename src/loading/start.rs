//! What the load is added to: the lightship, or a known start.

use super::contents::contents_of;
use super::{Contents, Item, Mass, Nature, Origin};
use crate::condition::{Basis, Condition, Start};
use crate::diagnostics::{Calculated, Reason};
use crate::ship::{Attitude, Point, Ship, Waterline};

/// What turns drafts into a weight, and a weight into drafts. Densities are in t/m³.
pub trait Hydrostatics {
    /// Whether a slack liquid finds its level as the ship lies. Tables take each centre on an even keel.
    fn levels_liquids(&self) -> bool;

    /// The displacement and LCG that float the ship upright at `waterline`.
    fn weigh(&self, waterline: Waterline, kg: Option<f64>, density: f64) -> Calculated<(f64, f64)>;

    /// Where `mass` floats the ship, upright.
    fn waterline(&self, mass: &Mass, density: f64) -> Calculated<Waterline>;
}

/// The ship before any change is made to the load.
#[derive(Debug, Clone)]
pub struct Base {
    pub item: Item,
    /// What each space held at the start; empty when there is no start.
    pub contents: Vec<Calculated<Contents>>,
    /// Where the ship floated at the start.
    pub waterline: Option<Waterline>,
    /// Of the water that it floated in, t/m³.
    pub density: f64,
    /// Its weight was found from drafts.
    pub is_by_drafts: bool,
    /// See [`Hydrostatics::levels_liquids`].
    pub levels_liquids: bool,
}

impl Base {
    pub fn of(ship: &Ship, condition: &Condition, hydrostatics: &dyn Hydrostatics) -> Self {
        let levels_liquids = hydrostatics.levels_liquids();
        let Some(start) = &condition.start else {
            let mass = ship.lightship.map(|light| Mass::at(light.weight, light.centre));
            let item = Item::new(
                "Lightship",
                Origin::Base,
                Nature::Lightship,
                mass.ok_or(Reason::NoLightship),
            );
            return Self {
                item,
                contents: Vec::new(),
                waterline: None,
                density: condition.density,
                is_by_drafts: false,
                levels_liquids,
            };
        };
        let density = start.density.unwrap_or(condition.density);
        let solid = solid_mass(start, hydrostatics, density);
        let waterline = match start.basis {
            Basis::Drafts { fwd, aft } => Some(Waterline { fwd, aft }),
            Basis::Displacement { .. } => {
                solid.as_ref().ok().and_then(|mass| hydrostatics.waterline(mass, density).ok())
            }
        };
        // Soundings at the start are read at the trim then, upright.
        let then = Attitude { trim: waterline.map_or(0.0, Waterline::trim), heel: 0.0 };
        let contents = contents_of(ship, &start.loads, then, levels_liquids.then_some(then));
        let listed = (ship.spaces.iter().zip(&contents).enumerate())
            .filter_map(|(index, (space, held))| Item::of_space(space, Origin::Space(index), held));
        let mass = listed.map(|item| item.mass).sum::<Calculated<Mass>>().and_then(|tanks| {
            // The free surface is never less than that of the tanks listed, or pressing one of
            // them up would take off what was not there.
            let fsm = tanks.fsm.map(|listed| listed.max(start.fsm.unwrap_or(0.0)));
            Ok(Mass { fsm, ..solid? })
        });
        let mass = mass.map_err(|reason| Reason::AtStart(Box::new(reason)));
        Self {
            item: Item::new("Start", Origin::Base, Nature::Start, mass),
            contents,
            waterline,
            density,
            is_by_drafts: matches!(start.basis, Basis::Drafts { .. }),
            levels_liquids,
        }
    }
}

/// The start's weight and centre, with no free surface.
fn solid_mass(start: &Start, hydrostatics: &dyn Hydrostatics, density: f64) -> Calculated<Mass> {
    let (displacement, x) = match start.basis {
        Basis::Displacement { displacement, lcg } => (displacement, lcg),
        Basis::Drafts { fwd, aft } => {
            hydrostatics.weigh(Waterline { fwd, aft }, start.kg, density)?
        }
    };
    Ok(Mass {
        vertical: start.kg.map(|kg| kg * displacement).ok_or(Reason::NoStartKg),
        ..Mass::at(displacement, Point { x, y: start.tcg, z: 0.0 })
    })
}
