//! What stands above and below the hull: the ship's side to the wind, its bridge, mast and propeller.

use super::{DraftTable, Extent, Point};

/// The ship's side, as the wind meets it.
#[derive(Debug, Clone, PartialEq)]
pub enum Windage {
    /// Each row has the area above water in m², the heights of its centre and of the centre under
    /// water, and the waterline's length; the last two are zero where not given.
    Table(DraftTable),
    /// The corners of the ship's whole outline from the keel up, anticlockwise with the bow to the right.
    Profile(Vec<Point>),
    /// One area in m² for every draft, and the height of its centre over the centre under water, m.
    Fixed { area: f64, lever: f64 },
}

/// An open deck, hatch cover or house top on which ice forms.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Deck {
    /// Square metres.
    pub area: f64,
    pub centre: Point,
    pub extent: Option<Extent>,
}

/// The points are on the centre line. Any may be missing.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Outfit {
    pub windage: Option<Windage>,
    /// Empty if they are not given.
    pub decks: Vec<Deck>,
    /// The shaft's centre, and the diameter in metres.
    pub propeller: Option<(Point, f64)>,
    /// The ship's highest point.
    pub mast: Option<Point>,
    /// The eye at the conning position, and the top of the bow.
    pub bridge: Option<(Point, Point)>,
    /// What the ship's ballast pumps move together, m³/h.
    pub pump_rate: Option<f64>,
}
