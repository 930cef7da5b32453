//! The tables of a stability booklet.

use super::{SALT_WATER, Source};

/// A booklet's tables. Any may be missing.
#[derive(Debug, Clone, PartialEq)]
pub struct Booklet {
    /// The water that the tables were worked for, t/m³.
    pub density: f64,
    /// In rising order of trim; empty when the ship has none.
    pub hydrostatics: Vec<AtTrim<HydroRow>>,
    pub cross_curves: Option<CrossCurves>,
    /// Degrees of heel at which the first opening goes under.
    pub flooding_angle: Option<DraftTable>,
    /// Degrees of heel at which the deck edge goes under.
    pub deck_angle: Option<DraftTable>,
    /// The least fluid GM allowed, m.
    pub min_gm: Option<DraftTable>,
    /// The greatest fluid KG allowed, m.
    pub max_kg: Option<DraftTable>,
    /// The greatest deadweight moment allowed, t·m.
    pub max_moment: Option<DraftTable>,
}

impl Default for Booklet {
    fn default() -> Self {
        Self {
            density: SALT_WATER,
            hydrostatics: Vec::new(),
            cross_curves: None,
            flooding_angle: None,
            deck_angle: None,
            min_gm: None,
            max_kg: None,
            max_moment: None,
        }
    }
}

/// The rows of a table for one trim, in rising order of draft. Never empty.
#[derive(Debug, Clone, PartialEq)]
pub struct AtTrim<Row> {
    /// Metres over the LBP, positive by the stern.
    pub trim: f64,
    pub rows: Vec<Row>,
}

/// One row of hydrostatics, in the booklet's water. Metres and tonnes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct HydroRow {
    /// At midship.
    pub draft: f64,
    pub displacement: f64,
    pub lcb: f64,
    pub lcf: f64,
    pub km: f64,
    /// Moment to change trim one centimetre, t·m.
    pub mctc: f64,
    pub kb: Option<f64>,
    /// Tonnes per centimetre of immersion.
    pub tpc: Option<f64>,
}

/// What a table is entered with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Key {
    /// Midship draft, m.
    Draft,
    /// Tonnes in the booklet's water.
    Displacement,
}

/// A row of a [`DraftTable`].
#[derive(Debug, Clone, PartialEq)]
pub struct KeyedRow {
    pub key: f64,
    pub values: Vec<f64>,
}

/// Figures that depend on how deep the ship floats.
#[derive(Debug, Clone, PartialEq)]
pub enum DraftTable {
    /// One figure for every draft.
    Constant(f64),
    /// Rows for each trim, in rising order of trim.
    Rows { key: Key, trims: Vec<AtTrim<KeyedRow>> },
}

/// KN for a pole at the baseline.
#[derive(Debug, Clone, PartialEq)]
pub struct CrossCurves {
    /// Degrees, rising, all above zero.
    pub heels: Vec<f64>,
    /// A KN in metres for each heel.
    pub table: DraftTable,
}

/// The KM that `kn` at `heel` degrees implies, to set against the ship's own `km` at `draft`. There is
/// one if the ship's sides are still upright at that heel, or it is too large for that to matter.
pub fn km_by_kn(
    heel: f64,
    kn: f64,
    km: f64,
    draft: f64,
    [breadth, depth]: [f64; 2],
) -> Option<f64> {
    let heel = Some(heel).filter(|&heel| heel <= 15.0)?.to_radians();
    let implied = kn / heel.sin() - (km - draft / 2.0) * heel.tan().powi(2) / 2.0;
    (implied > km || 1.5 * heel.tan() * breadth / 2.0 < draft.min(depth - draft)).then_some(implied)
}

/// A KM from the cross curves this far from the hydrostatics', as a share, means that one table is wrong.
pub const KN_IMPOSSIBLE: f64 = 0.12;

/// Which table a figure was sought in, for messages.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TableName {
    Hydrostatics,
    CrossCurves,
    FloodingAngle,
    DeckAngle,
    MinGm,
    MaxKg,
    MaxMoment,
    Windage,
    Bonjean,
}

impl TableName {
    pub fn source(self) -> Source {
        match self {
            Self::Hydrostatics => Source::Hydrostatics,
            Self::CrossCurves => Source::CrossCurves,
            Self::FloodingAngle => Source::FloodingAngle,
            Self::DeckAngle => Source::DeckAngle,
            Self::MinGm => Source::MinGm,
            Self::MaxKg => Source::MaxKg,
            Self::MaxMoment => Source::MaxMoment,
            Self::Windage => Source::Windage,
            Self::Bonjean => Source::Girder,
        }
    }
}

impl std::fmt::Display for TableName {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Hydrostatics => "hydrostatic table",
            Self::CrossCurves => "KN table",
            Self::FloodingAngle => "flooding angle table",
            Self::DeckAngle => "deck edge table",
            Self::MinGm => "minimum GM table",
            Self::MaxKg => "maximum KG table",
            Self::MaxMoment => "deadweight moment table",
            Self::Windage => "windage table",
            Self::Bonjean => "Bonjean table",
        })
    }
}
