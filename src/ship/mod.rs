//! What the yard fixed: dimensions, booklet tables, spaces and limits.
//!
//! Everything here is in the program's own axes, whatever the ship's files
//! use: see [`Point`].

mod bays;
mod booklet;
mod defect;
mod density;
mod figure;
mod girder;
mod hull;
mod outfit;
mod pairs;
mod particulars;
mod purpose;
mod requirement;
mod rules;
mod seal;
mod shape;
mod shown;
mod sounding;
mod space;
mod waterline;

use crate::math::held;
use crate::units::{Axes, Units};

pub use crate::geometry::Point;
pub use bays::{BOX_WIDTH, Bays, CellNumber, Slot, SlotStack, StackId, TIER_HEIGHT, TierWeight};
pub use booklet::{
    AtTrim, Booklet, CrossCurves, DraftTable, HydroRow, KN_IMPOSSIBLE, Key, KeyedRow, TableName,
    km_by_kn,
};
pub use defect::{Defect, Entries, Part};
pub use density::{SALT_WATER, USUAL_LIQUID, USUAL_WATER};
pub use figure::{Basis as FigureBasis, Datum, Figure, Source, Tolerance, Unit};
pub use girder::{Allowed, Block, Bonjean, Forces, Frames, Girder, ReadOut, Situation};
pub use hull::{Hull, Opening};
pub use outfit::{Deck, Outfit, Windage};
pub use particulars::{Conflict, Particulars, PrismShape};
pub use purpose::{Consumable, Purpose};
pub use requirement::Requirement;
pub use rules::{Bound, Criterion, Limit, RuleSet, Rules, Term};
pub use seal::{Digests, Seal};
pub use shape::Shape;
pub use sounding::{Attitude, ByAttitude, Column, Gauge, Level, SoundingTable};
pub use space::{
    Calibration, Compartment, DamageCase, Extent, Space, SpaceKind, permeability_of_stow,
};
pub use waterline::Waterline;

/// A ship: its dimensions, tables, tanks and holds.
#[derive(Debug, Clone)]
pub struct Ship {
    pub(crate) name: String,
    /// Length between perpendiculars, m. This and the next two are NaN where a ship in a few
    /// particulars does not give them, so that no figure can come from them.
    pub(crate) lbp: f64,
    /// Moulded breadth, m.
    pub(crate) breadth: f64,
    /// Moulded depth to the freeboard deck, m.
    pub(crate) depth: f64,
    /// What it was made from, if it has no folder.
    pub(crate) particulars: Option<Particulars>,
    /// Midship draft at the summer load line in salt water, m.
    pub(crate) summer_draft: Option<f64>,
    /// The same for the ship's timber load line, m.
    pub(crate) timber_draft: Option<f64>,
    pub(crate) axes: Axes,
    /// Those of the screen and of reports.
    pub(crate) units: Units,
    pub(crate) lightship: Option<Lightship>,
    pub(crate) marks: Option<Marks>,
    pub(crate) booklet: Booklet,
    pub(crate) hull: Option<Hull>,
    /// Where water comes in, in the order of the ship's file.
    pub(crate) openings: Vec<Opening>,
    /// Tanks, then holds, each in the order of the ship's file.
    pub(crate) spaces: Vec<Space>,
    pub(crate) compartments: Vec<Compartment>,
    pub(crate) damage_cases: Vec<DamageCase>,
    pub(crate) bays: Bays,
    pub(crate) girder: Girder,
    pub(crate) frames: Frames,
    pub(crate) outfit: Outfit,
    pub(crate) rules: Rules,
    /// Doubts about the ship's data, to be shown with every result.
    pub(crate) remarks: Vec<String>,
    pub(crate) defects: Vec<Defect>,
    pub(crate) seal: Seal,
}

impl Ship {
    /// The ship's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The ship's hull, if it is floated on that and not by its tables.
    pub(crate) fn governing_hull(&self) -> Option<&Hull> {
        self.hull.as_ref().filter(|hull| hull.governs)
    }

    /// The x of the forward perpendicular, midship and the after perpendicular.
    pub(crate) fn perpendiculars(&self) -> Stations<f64> {
        Stations { fwd: self.lbp, mid: self.lbp / 2.0, aft: 0.0 }
    }

    /// The x of the stern and the bow, as far as the data shows them.
    pub(crate) fn ends(&self) -> (f64, f64) {
        let of_hull = self.hull.iter().map(|hull| Extent::of(&hull.solid));
        let all = of_hull.chain(self.spaces.iter().filter_map(|space| space.extent));
        all.fold((0.0, self.lbp), |(aft, fwd), next| (aft.min(next.aft), fwd.max(next.fwd)))
    }

    /// The height of what stands at `x`: the top of the profile, or else the deck.
    pub(crate) fn top_at(&self, x: f64) -> f64 {
        let Some(Windage::Profile(outline)) = &self.outfit.windage else { return self.depth };
        let sides = outline.iter().zip(outline.iter().cycle().skip(1));
        let over = sides.filter(|(a, b)| (a.x < x) != (b.x < x));
        over.map(|(a, b)| a.meet(*b, 0, x).z).reduce(f64::max).unwrap_or(self.depth)
    }

    /// Where `drafts` are read: at the ship's marks, or the perpendiculars if it gives none.
    pub(crate) fn reading_places(&self, drafts: Stations<f64>) -> Stations<f64> {
        self.marks.as_ref().map_or(self.perpendiculars(), |Marks { places, .. }| Stations {
            fwd: held(&places.fwd, drafts.fwd),
            mid: held(&places.mid, drafts.mid),
            aft: held(&places.aft, drafts.aft),
        })
    }

    /// How much more the ship's marks read than its tables, m.
    pub(crate) fn keel(&self) -> f64 {
        self.marks.as_ref().map_or(0.0, |marks| marks.keel)
    }

    /// The id and name of all that can flood: compartments, then tanks and holds.
    pub(crate) fn floodable(&self) -> impl Iterator<Item = (&str, &str)> {
        let dry = self.compartments.iter().map(|dry| (dry.id.as_str(), dry.name.as_str()));
        dry.chain(self.spaces.iter().map(|space| (space.id.as_str(), space.name.as_str())))
    }
}

/// The ship's draft marks.
#[derive(Debug, Clone, PartialEq)]
pub struct Marks {
    /// For each, drafts in rising order with the mark's x there, since it may follow the ship's stem or
    /// stern.
    pub places: Stations<Vec<(f64, f64)>>,
    /// The keel's thickness, if the ship's marks count it and its tables do not, m.
    pub keel: f64,
}

/// The empty ship.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Lightship {
    /// Tonnes.
    pub weight: f64,
    pub centre: Point,
}

/// One value each for forward, midship and aft.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Stations<T> {
    pub fwd: T,
    pub mid: T,
    pub aft: T,
}

impl<T> Stations<T> {
    pub fn map<U>(self, f: impl Fn(T) -> U) -> Stations<U> {
        Stations { fwd: f(self.fwd), mid: f(self.mid), aft: f(self.aft) }
    }
}
