//! What stands above and below the hull: her side to the wind, her bridge, mast and propeller.

use super::{DraftTable, Point};

/// Her side, as the wind meets it.
#[derive(Debug, Clone, PartialEq)]
pub enum Windage {
    /// Each row has the area above water in m², the heights of its centre and of the centre under
    /// water, and the waterline's length; the last two are zero where not given.
    Table(DraftTable),
    /// The corners of her whole outline from the keel up, anticlockwise with the bow to the right.
    Profile(Vec<Point>),
}

/// The points are on her centre line. Any may be missing.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Outfit {
    pub windage: Option<Windage>,
    /// The shaft's centre, and the diameter in metres.
    pub propeller: Option<(Point, f64)>,
    /// Her highest point.
    pub mast: Option<Point>,
    /// The eye at the conning position, and the top of the bow.
    pub bridge: Option<(Point, Point)>,
    /// What her ballast pumps move together, m³/h.
    pub pump_rate: Option<f64>,
}
