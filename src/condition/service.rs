//! Where the ship is and what it is doing: what decides the limits that the ship is held to.

/// A seasonal load line.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Zone {
    #[default]
    Summer,
    Tropical,
    Winter,
    WinterNorthAtlantic,
}

impl Zone {
    pub const NAMES: [(&str, Self); 4] = [
        ("summer", Self::Summer),
        ("tropical", Self::Tropical),
        ("winter", Self::Winter),
        ("WNA", Self::WinterNorthAtlantic),
    ];
}

/// The part of the ship's deck that ice forms on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum IceOn {
    #[default]
    All,
    Port,
    Starboard,
    ForwardThird,
}

impl IceOn {
    pub const NAMES: [(&str, Self); 4] = [
        ("all", Self::All),
        ("port", Self::Port),
        ("starboard", Self::Starboard),
        ("forward", Self::ForwardThird),
    ];
}

/// How a heeling moment changes as the ship heels.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Falloff {
    #[default]
    Constant,
    /// As a shifted weight's does.
    Cosine,
}

impl Falloff {
    pub const NAMES: [(&str, Self); 2] = [("constant", Self::Constant), ("cosine", Self::Cosine)];
}

/// The name of `choice` among `names`.
pub fn name_of<T: PartialEq>(names: &[(&'static str, T)], choice: &T) -> &'static str {
    names.iter().find(|named| named.1 == *choice).map_or("", |named| named.0)
}

/// A port's limits, in metres.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Port {
    pub max_draft: Option<f64>,
    pub max_air_draft: Option<f64>,
    pub water_depth: Option<f64>,
    /// The least clearance allowed.
    pub under_keel: Option<f64>,
    /// Tonnes of fuel, water and stores that are used on a river before the sea.
    pub used_before_sea: Option<f64>,
}

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Service {
    /// The harbour limits of strength hold, and those that are only for sea do not.
    pub harbour: bool,
    pub zone: Zone,
    /// Rule sets for this voyage, beyond the ship's own.
    pub rules: Vec<String>,
    /// The ice to allow for, as a multiple of the standard allowance.
    pub icing: f64,
    pub ice_on: IceOn,
    pub port: Port,
    /// Degrees. It counts for the intact ship, where it is less than the ship's own.
    pub flooding_angle: Option<f64>,
    /// A heeling moment to lay on the curve, t·m, positive to starboard.
    pub heeling: Option<f64>,
    pub falloff: Falloff,
}
