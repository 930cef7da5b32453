//! What a stage of a voyage does to weights, tanks and holds.

use crate::units::Quantity;

/// What a stage does to a weight, tank or hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    /// Takes so many tonnes a day.
    Burn,
    /// Brings it to so many tonnes.
    Set,
    /// Brings it to so many percent.
    Fill,
    /// Empties it and fills it again.
    Exchange,
}

impl Operation {
    pub const NAMES: [(&str, Self); 4] = [
        ("burn", Self::Burn),
        ("set", Self::Set),
        ("fill", Self::Fill),
        ("exchange", Self::Exchange),
    ];

    pub fn quantity(self) -> Quantity {
        if self == Self::Set { Quantity::Weight } else { Quantity::Contents }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Change {
    pub operation: Operation,
    /// A weight's name, or a space's id.
    pub item: String,
    /// None is needed for an exchange.
    pub amount: f64,
}

#[derive(Debug, Clone, Default)]
pub struct Changes(pub Vec<Change>);

/// Their order means nothing, and a file does not keep it.
impl PartialEq for Changes {
    fn eq(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.0.iter().all(|change| other.0.contains(change))
    }
}
