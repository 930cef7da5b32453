//! What the load is added to: the lightship, or a known start.

use std::sync::Arc;

use super::contents::contents_of;
use super::{Contents, Item, Mass, Nature, Origin, Stowage};
use crate::condition::Start;
use crate::diagnostics::{Calculated, Reason};
use crate::math::root_near;
use crate::ship::{Attitude, Particulars, Point, Ship, Waterline};

/// What turns drafts into a weight, and a weight into drafts. Densities are in t/m³.
pub trait Hydrostatics {
    /// Whether a slack liquid finds its level as the ship lies. Tables take each centre on an even keel.
    fn levels_liquids(&self) -> bool;

    /// The displacement and LCG that float the ship upright at `waterline`.
    fn weigh(&self, waterline: Waterline, kg: Option<f64>, density: f64) -> Calculated<(f64, f64)>;

    /// Where `mass` floats the ship, upright.
    fn waterline(&self, mass: &Mass, density: f64) -> Calculated<Waterline>;

    /// The LCG at which `mass` floats with no `miss`, which is in metres. `lbp` is the ship's.
    fn lcg_where(
        &self,
        mass: &Mass,
        density: f64,
        lbp: f64,
        miss: &dyn Fn(Waterline) -> f64,
    ) -> Calculated<f64> {
        let at = |x: f64| {
            self.waterline(&Mass { longitudinal: Ok(x * mass.weight), ..mass.clone() }, density)
                .map(miss)
        };
        root_near(at, lbp / 2.0, -0.002 * lbp, CLOSE)?.ok_or(Reason::NotConverged)
    }
}

/// Metres to which a start's drafts and LCG are found.
const CLOSE: f64 = 1e-7;

/// The ship before any change is made to the load.
#[derive(Debug, Clone)]
pub struct Base {
    pub item: Item,
    /// What each space held at the start; empty when there is no start.
    pub contents: Vec<Calculated<Contents>>,
    /// The start, with each figure that follows from those given. It is blank for the lightship.
    pub start: Arc<Start>,
    /// The trim and heel at which its soundings were read.
    pub attitude: Attitude,
    /// Of the water that it floated in, t/m³.
    pub density: f64,
    /// Its weight was found from drafts.
    pub is_by_drafts: bool,
    /// Its weight, its LCG, its KG or its TCG was found by floating it.
    pub is_read_on_tables: bool,
    /// The start gives no trim, and is taken on an even keel.
    pub is_taken_level: bool,
    /// See [`Hydrostatics::levels_liquids`].
    pub levels_liquids: bool,
    /// The containers. They do not depend on how the ship floats, so they are placed once, with the base.
    pub stowage: Arc<Stowage>,
}

impl Base {
    /// `density` is that of the water now. A start's GM and list are not read here, as they need the
    /// ship afloat: `assess` first turns them into KG and TCG. Its soundings were read at `heel` degrees.
    pub fn of(
        ship: &Ship,
        start: Option<&Start>,
        heel: f64,
        density: f64,
        hydrostatics: &dyn Hydrostatics,
    ) -> Self {
        let levels_liquids = hydrostatics.levels_liquids();
        let light = ship.lightship.map(|light| Mass::at(light.weight, light.centre));
        let lightship = Self {
            item: Item::new(
                "Lightship",
                Origin::Base,
                Nature::Lightship,
                light.ok_or(Reason::NoLightship),
            ),
            contents: Vec::new(),
            start: Arc::default(),
            attitude: Attitude::default(),
            density,
            is_by_drafts: false,
            is_read_on_tables: false,
            is_taken_level: false,
            levels_liquids,
            stowage: Arc::default(),
        };
        // A ship in a few particulars has no lightship.
        let Some(given) = start.cloned().or(ship.particulars.as_ref().map(|_| Start::default()))
        else {
            return lightship;
        };
        let (density, is_taken_level) =
            (given.density.unwrap_or(density), is_taken_level(ship, &given));
        let is_by_drafts = given.displacement.or(given.relative_density).is_none();
        let is_read_on_tables = is_by_drafts || given.lcg.is_none();
        let mut start = Start { trim: given.trim.or(is_taken_level.then_some(0.0)), ..given };
        let solid = solid_mass(ship, &mut start, hydrostatics, density);
        let waterline = start
            .waterline()
            .or_else(|| hydrostatics.waterline(solid.as_ref().ok()?, density).ok());
        if let Some(line) = waterline {
            (start.draft_fwd, start.draft_aft) = (Some(line.fwd), Some(line.aft));
            (start.draft_mid, start.trim) = (Some(line.mid()), Some(line.trim()));
        }
        let then = Attitude { trim: waterline.map_or(0.0, Waterline::trim), heel };
        let contents = contents_of(ship, &start.loads, then, levels_liquids.then_some(then));
        let listed = (ship.spaces.iter().zip(&contents).enumerate())
            .filter_map(|(index, (space, held))| Item::of_space(space, Origin::Space(index), held));
        let mass = listed.map(|item| item.mass).sum::<Calculated<Mass>>().and_then(|tanks| {
            let solid = solid?;
            start.fsm = start.fsm.or(start.fsc.map(|fsc| fsc * solid.weight));
            // The free surface is never less than that of the tanks listed, or pressing one of
            // them up would take off what was not there.
            Ok(Mass { fsm: tanks.fsm.map(|listed| listed.max(start.fsm.unwrap_or(0.0))), ..solid })
        });
        let mass = mass.map_err(|reason| match reason {
            Reason::Start(_) => reason,
            _ => Reason::AtStart(Box::new(reason)),
        });
        let item = Item::new("Start", Origin::Base, Nature::Start, mass);
        Self {
            item,
            contents,
            start: start.into(),
            attitude: then,
            density,
            is_by_drafts,
            is_read_on_tables,
            is_taken_level,
            levels_liquids,
            stowage: Arc::default(),
        }
    }

    /// With no mass, for the reason given.
    pub fn unknown(self, reason: Reason) -> Self {
        Self { item: Item { mass: Err(reason), ..self.item }, ..self }
    }
}

/// A mean draft alone is on an even keel. So is a problem's ship that can trim and is given no trim.
fn is_taken_level(ship: &Ship, start: &Start) -> bool {
    let can_trim =
        |given: &Particulars| given.shape.is_some() || given.mctc.or(given.kml).is_some();
    let fixes_trim =
        start.lcg.filter(|_| ship.bare_particulars().is_none_or(|given| given.lcb.is_some()));
    [start.draft_fwd, start.draft_aft, start.trim, fixes_trim, start.relative_density]
        .iter()
        .all(Option::is_none)
        && (start.draft_mid.is_some() || ship.particulars.as_ref().is_some_and(can_trim))
}

/// The start's weight and centre, with no free surface. `start` takes in what is found.
fn solid_mass(
    ship: &Ship,
    start: &mut Start,
    hydrostatics: &dyn Hydrostatics,
    density: f64,
) -> Calculated<Mass> {
    if let Some(fault) = start.fault(ship) {
        return Err(Reason::Start(fault));
    }
    if let Some((relative, hull)) = start.relative_density.zip(ship.hull.as_ref()) {
        let centre = hull.solid.centre();
        (start.displacement, start.lcg) = (Some(relative * hull.solid.volume()), Some(centre.x));
        start.kg = start.kg.or(Some(centre.z).filter(|_| start.gm.is_none()));
    }
    let mass = |weight: f64, lcg: Option<f64>| Mass {
        longitudinal: lcg.map(|x| x * weight).ok_or(Reason::NoStartLcg),
        vertical: start.kg.map(|kg| kg * weight).ok_or(Reason::NoStartKg),
        ..Mass::at(weight, Point { y: start.tcg.unwrap_or(0.0), ..Point::default() })
    };
    let weigh = |waterline| hydrostatics.weigh(waterline, start.kg, density);
    let (weight, lcg) =
        match (start.displacement, start.waterline(), start.draft_mid.zip(start.lcg)) {
            (weight, ..) if ship.bare_particulars().is_some() => {
                (weight.ok_or(Reason::start_lacks("displacement"))?, start.lcg)
            }
            (Some(weight), ..) if start.trim.or(start.draft_fwd).or(start.draft_aft).is_none() => {
                (weight, start.lcg)
            }
            (Some(weight), ..) => {
                let miss = |at: Waterline| {
                    let pairs = [
                        (start.trim, at.trim()),
                        (start.draft_fwd, at.fwd),
                        (start.draft_aft, at.aft),
                    ];
                    pairs.into_iter().filter_map(|(given, found)| Some(found - given?)).sum()
                };
                (
                    weight,
                    Some(hydrostatics.lcg_where(&mass(weight, None), density, ship.lbp, &miss)?),
                )
            }
            (None, Some(waterline), _) => {
                weigh(waterline).map(|(weight, lcg)| (weight, Some(lcg)))?
            }
            (None, None, at) => {
                let (draft, lcg) = at.ok_or(Reason::NotGiven)?;
                let weigh = |trim| weigh(Waterline::from_midship(draft, trim));
                let trim = root_near(
                    |trim| weigh(trim).map(|found| found.1 - lcg),
                    0.0,
                    0.001 * ship.lbp,
                    CLOSE,
                )?;
                (weigh(trim.ok_or(Reason::NotConverged)?)?.0, Some(lcg))
            }
        };
    let mass = mass(weight, lcg);
    (start.displacement, start.lcg) = (Some(weight), lcg);
    Ok(mass)
}
