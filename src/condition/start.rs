//! A known state of the whole ship, from which the rows are changes.

use super::Loads;
use crate::ship::{Ship, Waterline};
use crate::units::{Numbers, numbers};

numbers! {
    /// Any set of these that fixes the state. [`Start::fault`] says whether a set does.
    Start {
        /// At the forward perpendicular.
        draft_fwd: Depth = "Draft fwd m",
        /// At the after perpendicular.
        draft_aft: Depth = "Draft aft m",
        /// The mean draft. With no trim, it is taken on an even keel.
        draft_mid: Depth = "Draft mid m",
        /// Positive by the stern.
        trim: Position = "Trim m",
        /// With no LCG or trim, it gives GM and GZ but not the drafts.
        displacement: Displacement = "Displacement t",
        /// It goes with a displacement, or with the mean draft.
        lcg: Along = "LCG m",
        /// Of a solid that fills the hull, such as a log. It gives the weight and G.
        relative_density: Density = "Rel. density",
        /// Give KG or GM. Without one, only drafts and trim can be calculated.
        kg: Depth = "KG solid m",
        /// Corrected for free surface. Give this or KG.
        gm: Position = "GM fluid m",
        /// Give this or the list.
        tcg: Offset = "TCG m",
        /// Type it as 1.5p or 1.5s. It needs KG or GM.
        list: Heel = "List deg",
        /// The whole ship's. It is never taken as less than that of the tanks listed.
        fsm: Inertia = "FSM t.m",
        /// The free surface correction. Give this or the moment.
        fsc: Depth = "FSC m",
        /// The water that the ship was in then. Blank is the same as now.
        density: WaterDensity = "Water t/m3",
        ;
        /// What tanks and holds contained then. It is part of the known state.
        loads: Loads,
    }
}

/// Why a start does not fix one state.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum StartFault {
    /// The key that is one too many, and what to give.
    #[error("the start has too much: give {1}")]
    TooMuch(&'static str, String),
    /// The keys of which one is missing, without the first and last backtick.
    #[error("the start has too little: add `{0}`")]
    TooLittle(&'static str),
}

impl Start {
    /// Any two of these give the waterline.
    const OF_WATERLINE: &[&str] = &["draft_fwd", "draft_aft", "draft_mid", "trim"];
    /// Two of these give the weight and its LCG.
    pub const OF_POSITION: &[&str] =
        &["draft_fwd", "draft_aft", "draft_mid", "trim", "displacement", "lcg", "relative_density"];
    /// Each pair says one thing in two ways.
    pub const ALIKE: [[&str; 2]; 3] = [["kg", "gm"], ["tcg", "list"], ["fsm", "fsc"]];

    /// On an even keel at `draft`.
    pub fn level(draft: f64) -> Self {
        Self { draft_fwd: Some(draft), draft_aft: Some(draft), ..Self::default() }
    }

    /// From any two of the drafts and the trim.
    pub fn waterline(&self) -> Option<Waterline> {
        let (fwd, aft) = match (self.draft_fwd, self.draft_mid, self.draft_aft, self.trim) {
            (Some(fwd), _, Some(aft), _) => (fwd, aft),
            (_, Some(mid), _, Some(trim)) => return Some(Waterline::from_midship(mid, trim)),
            (Some(fwd), Some(mid), ..) => (fwd, 2.0 * mid - fwd),
            (_, Some(mid), Some(aft), _) => (2.0 * mid - aft, aft),
            (Some(fwd), .., Some(trim)) => (fwd, fwd + trim),
            (.., Some(aft), Some(trim)) => (aft - trim, aft),
            _ => return None,
        };
        Some(Waterline { fwd, aft })
    }

    pub fn fault(&self, ship: &Ship) -> Option<StartFault> {
        self.too_much(ship).or_else(|| self.too_little(ship).map(StartFault::TooLittle))
    }

    fn too_much(&self, ship: &Ship) -> Option<StartFault> {
        let bare = ship.bare_particulars();
        let over = |keys: &[&str], most: usize| {
            let given = self.given(keys);
            let (last, others) = given.split_last().filter(|_| given.len() > most)?;
            let others = others.join("`, `");
            let wanted = match most {
                1 => format!("`{others}` or `{last}`, not both"),
                _ => format!("only two of `{others}` and `{last}`: any two fix the others"),
            };
            Some(StartFault::TooMuch(last, wanted))
        };
        // Where the ship has no KM, KG and GM together give it.
        let gives_km = bare.is_some_and(|given| given.metacentre().is_none());
        let alike = Self::ALIKE
            .iter()
            .filter(|pair| !(gives_km && pair[0] == "kg"))
            .find_map(|pair| over(pair, 1));
        let position = match bare {
            Some(given) => over(Self::OF_WATERLINE, 2).or_else(|| {
                let by_lcg = given
                    .lcb
                    .and(self.lcg)
                    .and(self.trim.or(self.waterline().map(Waterline::trim)));
                by_lcg.map(|_| StartFault::TooMuch("lcg", "`lcg` or the trim, not both".to_owned()))
            }),
            None => over(Self::OF_POSITION, 2).or_else(|| over(&["draft_mid", "displacement"], 1)),
        };
        let of_a_solid = self.relative_density.and_then(|_| match ship.hull {
            Some(_) => over(Self::OF_POSITION, 1),
            None => Some(StartFault::TooMuch(
                "relative_density",
                "a ship with a hull, such as a `box`".to_owned(),
            )),
        });
        of_a_solid.or(position).or(alike)
    }

    fn too_little(&self, ship: &Ship) -> Option<&'static str> {
        match self.given(Self::OF_POSITION)[..] {
            _ if ship.bare_particulars().is_some() => None,
            [] | ["trim"] | ["trim", "lcg"] => Some("draft_fwd`, `draft_mid` or `displacement"),
            ["lcg"] => Some("displacement"),
            ["draft_fwd"] | ["draft_fwd", "lcg"] => Some("draft_aft"),
            ["draft_aft"] | ["draft_aft", "lcg"] => Some("draft_fwd"),
            _ => None,
        }
    }
}
