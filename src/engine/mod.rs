//! From a loading to its floating position, GZ and strength. It knows no kind of cargo and no limit.

mod afloat;
mod booklet;
mod buoyancy;
mod curves;
mod drafts;
mod governing;
mod hull;
mod kn_curve;
mod lookup;
mod particulars;
mod reading;
mod stability;
mod strength;
mod torsion;
mod trim_range;
mod windage;
mod working;

pub use afloat::float;
pub use buoyancy::{Floating, Flooding, LeverSource, Partial, Sided};
pub use curves::Curves;
pub use drafts::Drafts;
pub use governing::{buoyancy_of, coverage_of};
pub use hull::{ByHull, CrossRow, HullTables, Particulars};
pub use lookup::Immersion;
pub use stability::{GzRow, ORDINATE_SPACING, Rest, Stability, area_under};
pub use strength::{Section, Strength};
pub use torsion::torsion;
pub use windage::SideArea;
pub use working::{DraftError, Lookup, Notes, Sum, result};
