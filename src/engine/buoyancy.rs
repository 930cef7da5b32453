//! The one interface through which the engine asks how a ship floats.

use std::sync::Arc;

use super::{Curves, Notes, Sum};
use crate::diagnostics::{Calculated, Reason};
use crate::geometry::Cut;
use crate::loading::{Hydrostatics, Loading, Mass};
use crate::math::Spline;
use crate::ship::{Figure, Ship, Waterline};
use crate::units::Side;

/// A source of buoyancy. Densities are in t/m³.
pub trait Buoyancy: Hydrostatics {
    /// How the ship floats and heels with `loading` aboard.
    fn float(&self, loading: &Loading, notes: &mut Notes) -> Afloat;

    /// Notes what it takes to float `mass` upright, as at a known start.
    fn note_position(&self, mass: &Mass, density: f64, notes: &mut Notes);

    /// The ship's displacement and hydrostatics on an even keel at `draft`.
    fn level(&self, draft: f64, density: f64) -> Calculated<(f64, Floating)>;

    /// Stations from end to end, each with its x and its area under `waterline` in m².
    fn sections(&self, waterline: Waterline) -> Calculated<Vec<(f64, f64)>>;

    /// How the ship lies at `heel` degrees, having floated upright at `upright`.
    fn at_rest(&self, loading: &Loading, upright: Waterline, heel: f64) -> Calculated<AtRest>;

    fn coverage(&self) -> Coverage;

    /// The hydrostatic and cross curves on an even keel.
    fn curves(&self) -> Curves;

    /// GZ at just these `heels`, if that is quicker than a whole curve.
    fn levers_at(&self, loading: &Loading, heels: &[f64]) -> Option<Vec<Option<f64>>>;
}

/// What a source of buoyancy can answer. Other code asks this, and not which source it is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Coverage {
    /// The lowest and highest draft that it floats the ship at, m.
    pub drafts: Option<(f64, f64)>,
    /// It gives a true GZ curve.
    pub levers: bool,
    /// Its KM changes with trim.
    pub trimmed_km: bool,
    /// It gives the waterplane at any heel, and so the height of the deck edge and of each opening.
    pub heeled_waterplane: bool,
    /// If it can take a flooded space out of the buoyancy: the whole displacement over the moulded.
    pub shell_factor: Option<f64>,
    /// It is calculated from the hull, so an error there spoils it, and one in the Bonjean table does not.
    pub reads_hull: bool,
}

/// How the ship lies at rest, with its list or loll. Metres.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct AtRest {
    pub waterline: Waterline,
    /// Of the lowest point under the water, with the keel.
    pub deepest: f64,
    /// What that point is, if it is below the keel.
    pub appendage: Option<&'static str>,
    /// Of the lowest point of the ship's deck edge over the water.
    pub freeboard: f64,
    /// What is under water, where the ship's hull gives it.
    pub cut: Option<Cut>,
}

impl AtRest {
    /// A box of the ship's breadth and depth, which keeps its `upright` drafts at `heel` degrees.
    pub(super) fn of_a_box(ship: &Ship, upright: Waterline, heel: f64) -> Self {
        let (sin, cos) = heel.abs().to_radians().sin_cos();
        let side = if heel == 0.0 { 0.0 } else { ship.breadth / 2.0 * sin };
        let draft = upright.fwd.max(upright.aft);
        Self {
            waterline: upright,
            deepest: draft * cos + side + ship.keel(),
            appendage: None,
            freeboard: (ship.depth - draft) * cos - side,
            cut: None,
        }
    }
}

/// Where the first opening goes under.
#[derive(Debug, Clone, PartialEq)]
pub struct Flooding {
    /// Degrees.
    pub angle: f64,
    /// Its name, if the ship gives its openings.
    pub opening: Option<String>,
}

/// The ship's upright floating position, and the hydrostatics there in its own water.
#[derive(Debug, Clone, PartialEq)]
pub struct Floating {
    pub waterline: Waterline,
    /// The draft at the centre of flotation: the true mean draft, m.
    pub draft_lcf: f64,
    pub lcb: f64,
    pub lcf: f64,
    pub kb: Option<f64>,
    pub km: f64,
    pub mctc: f64,
    pub tpc: f64,

    /// The hull under water, if the ship is floated on that.
    pub cut: Option<Cut>,
}

/// What is known of a ship whose whole floating position is not.
#[derive(Debug, Clone, Default)]
pub struct Partial {
    /// Each figure's value, or what it lacks.
    pub figures: Vec<(Figure, Calculated<f64>)>,
    /// The working of the drafts and trim.
    pub of_drafts: Vec<Sum>,
    /// The working of G and GM.
    pub of_heights: Vec<Sum>,
}

impl Partial {
    pub fn get(&self, figure: Figure) -> Option<Calculated<f64>> {
        self.figures.iter().find(|own| own.0 == figure).map(|own| own.1.clone())
    }

    /// The same, where a figure that is not listed counts as not given.
    pub fn calculated(&self, figure: Figure) -> Calculated<f64> {
        self.get(figure).unwrap_or(Err(Reason::NotGiven))
    }

    pub fn waterline(&self) -> Option<Waterline> {
        Some(Waterline {
            fwd: self.calculated(Figure::DraftFwd).ok()?,
            aft: self.calculated(Figure::DraftAft).ok()?,
        })
    }
}

/// One value for each side.
#[derive(Debug, Clone, PartialEq)]
pub struct Sided<T> {
    pub port: T,
    pub starboard: T,
}

impl<T> Sided<T> {
    pub fn new(make: impl Fn(Side) -> T) -> Self {
        Self { port: make(Side::Port), starboard: make(Side::Starboard) }
    }

    pub fn try_new<E>(mut make: impl FnMut(Side) -> Result<T, E>) -> Result<Self, E> {
        Ok(Self { port: make(Side::Port)?, starboard: make(Side::Starboard)? })
    }

    pub fn on(&self, side: Side) -> &T {
        match side {
            Side::Port => &self.port,
            Side::Starboard => &self.starboard,
        }
    }
}

/// Where righting levers came from.
#[derive(Debug, Clone, PartialEq)]
pub enum LeverSource {
    CrossCurves,
    Hull,
    /// A GZ table among the ship's particulars.
    Given,
    /// An estimate, because of the gap given.
    WallSided(Reason),
}

/// Righting levers to both sides.
#[derive(Debug, Clone, PartialEq)]
pub struct Levers {
    /// GZ in metres by degrees of heel from 0 up, positive towards upright.
    pub curves: Sided<Spline>,
    pub source: LeverSource,
    /// The heels at which the source gives GZ outright, degrees.
    pub tabulated: Vec<f64>,
    pub small_angles: Option<Arc<SmallAngles>>,
}

/// Where a KN table disagrees with KM. Neither curve here depends on G.
#[derive(Debug, Clone, PartialEq)]
pub struct SmallAngles {
    /// GZ less that by the KN table alone, m by degrees.
    pub over_kn: Spline,
    /// GZ less that by GM and the wall-sided formula, as far as that is judged on.
    pub over_gm: Spline,
    /// The table's first heel in degrees, and its KN there less the formula's in metres.
    pub heel: f64,
    pub excess: f64,
}

/// All that a source of buoyancy says of one loading.
#[derive(Debug, Clone)]
pub struct Afloat {
    pub floating: Calculated<Floating>,
    pub partial: Partial,
    pub levers: Calculated<Levers>,
    /// `None` when the ship gives no openings. A side on which none goes under has none.
    pub flooding: Option<Calculated<Sided<Option<Flooding>>>>,
    /// Degrees.
    pub deck_angle: Calculated<f64>,
}
