//! How far a table holds past the trims that it is given for.

use crate::diagnostics::{Reason, StandIn};
use crate::ship::{Ship, Source, TableName};

/// A smaller excess is the last digit of a trim, m.
const NONE: f64 = 0.0005;
/// A table for one trim covers this much either way, as a share of the LBP (SOLAS II-1/5-1.4),
/// so long as the effect stays within half of the class tolerance.
const COVERED: f64 = 0.005;
/// Half of the class tolerance on KM, m.
pub const SMALL_HEIGHT: f64 = 0.025;
/// The same on a downflooding angle, degrees.
pub const SMALL_ANGLE: f64 = 1.0;
/// No trend is followed further than this past the last of several trims, as a share of the LBP.
const FAR_PAST: f64 = 0.01;
/// The same from a table's only trim.
const FAR_FROM_ONE: f64 = 0.015;
/// Drafts are still found from an only trim as far as this, as they are in a draft survey.
const FAR_FOR_DRAFTS: f64 = 0.03;

/// The ship's trim, against those of one table. Metres by the stern.
#[derive(Debug, Clone, Copy)]
pub struct Excess {
    pub table: TableName,
    pub trim: f64,
    /// The same, if the table reaches it.
    pub nearest: f64,
    /// The table has only one trim.
    pub single: bool,
}

impl Excess {
    pub fn metres(self) -> f64 {
        (self.trim - self.nearest).abs()
    }

    /// What it does to the checks, if anything. `small` is whether its effect on the table is.
    pub fn stand_in(self, ship: &Ship, small: bool) -> Option<StandIn> {
        let Self { table, trim, nearest, single } = self;
        let share = self.metres() / ship.lbp;
        if self.metres() < NONE || single && small && share <= COVERED {
            None
        } else if share > if single { FAR_FROM_ONE } else { FAR_PAST } {
            let drafts_hold = single && table == TableName::Hydrostatics && share <= FAR_FOR_DRAFTS;
            let source = if drafts_hold { Source::Metacentre } else { table.source() };
            Some(StandIn::barring(source, Reason::FarPastTrims { table, trim, nearest }))
        } else {
            Some(StandIn::allowed_for(table.source(), Reason::PastTrims { table, trim, nearest }))
        }
    }

    /// The same for a curve of limits or of windage that is given for all usual trims.
    pub fn stand_in_for_all_trims(self, ship: &Ship) -> Option<StandIn> {
        self.stand_in(ship, true).filter(|_| self.metres() > FAR_FOR_DRAFTS * ship.lbp)
    }
}
