//! The errors that were found in a ship's data, and where each lies.

use super::TableName;

/// One error, or one figure that is off the line of its neighbours.
#[derive(Debug, Clone, PartialEq)]
pub struct Defect {
    /// With its file and line.
    pub text: String,
    /// It cannot be right. Otherwise it is only odd.
    pub is_error: bool,
    pub part: Part,
    /// The entries of that part which it spoils; `None` for all of them.
    pub entries: Option<Vec<Entries>>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Part {
    Hull,
    Lightship,
    /// The lightship's distribution, or the limits of strength.
    Girder,
    /// The slots for containers.
    Bays,
    Table(TableName),
    /// By its id.
    Space(String),
}

/// What a table can be entered with so that one row is used: all between the rows on each side.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Entries {
    /// The table's trim, or the x of a Bonjean station; 0 for a sounding table.
    pub at: f64,
    /// Displacements, drafts or volumes. The ends themselves are not included.
    pub from: f64,
    pub to: f64,
}

impl Defect {
    /// Whether its part, entered `at` a trim or a station with `entry`, gives a spoilt figure.
    pub fn spoils(&self, at: f64, entry: f64) -> bool {
        let covers = |span: &Entries| span.at == at && span.from < entry && entry < span.to;
        self.entries.as_ref().is_none_or(|entries| entries.iter().any(covers))
    }
}
