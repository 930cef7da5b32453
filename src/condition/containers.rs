//! The containers that are aboard, each in its cell.

use std::sync::{Arc, OnceLock};

use crate::ship::{CellNumber, TIER_HEIGHT};

/// The type of cargo that lies across cells in no container.
pub const BREAK_BULK: &str = "BB";
/// Of a box that is 9 ft 6 in high, m. A box of unknown height is taken as this, which is the safe side.
const HIGH_CUBE: f64 = 2.896;

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Container {
    pub id: String,
    /// Its ISO 6346 size and type code, new or old, such as 45G1 or 4500. It may be empty.
    pub code: String,
    /// Gross, t.
    pub weight: Option<f64>,
    /// That weight is a verified gross mass.
    pub is_verified: bool,
    pub is_empty: bool,
    /// The ports of loading and discharge.
    pub pol: String,
    pub pod: String,
    pub operator: String,
    /// Set for a reefer that is running, °C.
    pub temperature: Option<f64>,
    pub dangerous: Vec<Dangerous>,
    /// How far the load stands out at the front, the back, the right, the left and the top, m. For
    /// break bulk, the last is its whole height.
    pub oversize: [f64; 5],
}

/// One substance under the IMDG Code.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Dangerous {
    pub class: String,
    pub un: String,
    /// The classes of its subsidiary hazards.
    pub subsidiary: Vec<String>,
}

impl Container {
    pub fn is_break_bulk(&self) -> bool {
        self.code == BREAK_BULK
    }

    /// Whether its code is blank, break bulk, or has the form of an ISO code. A trade name such as 40HC has
    /// not, and would be read as a lower box than it is.
    pub fn is_iso_code(&self) -> bool {
        match self.code.as_bytes() {
            [_, second, third, fourth] => {
                self.code.chars().all(|c| c.is_ascii_alphanumeric())
                    && (self.length().is_some() || self.code.starts_with("99"))
                    && !matches!([third, fourth], [b'H', b'C' | b'Q'])
                    && !(*second == b'0'
                        && third.is_ascii_alphabetic()
                        && fourth.is_ascii_alphabetic())
            }
            _ => self.code.is_empty() || self.is_break_bulk(),
        }
    }

    /// In feet, if its code shows it.
    pub fn length(&self) -> Option<u8> {
        Some(match self.code.as_bytes() {
            [b'1', _, ..] => 10,
            [b'2', _, ..] => 20,
            [b'3', _, ..] => 30,
            [b'4', _, ..] => 40,
            // An old code that is all nines means that the size is not known.
            [b'9', b'9', ..] => return None,
            [b'L' | b'9', _, ..] => 45,
            [b'M', _, ..] => 48,
            [b'N', _, ..] => 49,
            [b'P', _, ..] => 53,
            _ => return None,
        })
    }

    /// Between its corner castings, m.
    pub fn height(&self) -> f64 {
        match self.code.as_bytes() {
            _ if self.is_break_bulk() => {
                if self.oversize[4] > 0.0 {
                    self.oversize[4]
                } else {
                    HIGH_CUBE
                }
            }
            _ if !self.is_iso_code() => HIGH_CUBE,
            [_, b'9', b'9', ..] => HIGH_CUBE,
            [_, b'0' | b'1', ..] => 2.438,
            [_, b'2' | b'3' | b'C' | b'L', ..] => TIER_HEIGHT,
            [_, b'4' | b'D' | b'M', ..] => 2.743,
            [_, b'8', ..] => 1.295,
            [_, b'9', ..] => 1.219,
            _ => HIGH_CUBE,
        }
    }

    /// How far its load stands over that, m.
    pub fn over_height(&self) -> f64 {
        if self.is_break_bulk() { 0.0 } else { self.oversize[4] }
    }

    pub fn is_oversize(&self) -> bool {
        self.oversize.iter().any(|&metres| metres > 0.0)
    }

    /// A flat or a platform, of which several may share a cell.
    pub fn is_flat(&self) -> bool {
        matches!(self.code.as_bytes().get(2), Some(b'P' | b'6'))
    }

    /// Twenty-foot equivalent units, in a cell of this `bay`.
    pub fn teu(&self, bay: u16) -> u32 {
        match self.length() {
            _ if self.is_break_bulk() => 0,
            Some(feet) => {
                if feet > 20 {
                    2
                } else {
                    1
                }
            }
            None => {
                if bay.is_multiple_of(2) {
                    2
                } else {
                    1
                }
            }
        }
    }
}

pub type Stowed = (CellNumber, Arc<Container>);

/// In the order of their cells. Copies share the list, so a condition is cheap to copy and compare.
#[derive(Debug, Clone, Default)]
pub struct Containers(Arc<(Vec<Stowed>, OnceLock<String>)>);

impl PartialEq for Containers {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.all() == other.all()
    }
}

impl FromIterator<Stowed> for Containers {
    fn from_iter<I: IntoIterator<Item = Stowed>>(boxes: I) -> Self {
        let mut boxes: Vec<Stowed> = boxes.into_iter().collect();
        boxes.sort_by_key(|stowed| stowed.0);
        Self(Arc::new((boxes, OnceLock::new())))
    }
}

impl Containers {
    pub fn all(&self) -> &[Stowed] {
        &self.0.0
    }

    /// The place in the list of the first box in `cell`.
    pub fn find(&self, cell: CellNumber) -> Option<usize> {
        let place = self.all().partition_point(|stowed| stowed.0 < cell);
        self.all().get(place).filter(|stowed| stowed.0 == cell).map(|_| place)
    }

    /// With each box as `change` gives it back, from its place in the list. None discharges it.
    pub fn changed(&self, mut change: impl FnMut(usize, &Stowed) -> Option<Stowed>) -> Self {
        self.all().iter().enumerate().filter_map(|(place, stowed)| change(place, stowed)).collect()
    }

    /// Without the boxes that are for `port`.
    pub fn discharged_at(&self, port: &str) -> Self {
        self.changed(|_, stowed| (!stowed.1.pod.eq_ignore_ascii_case(port)).then(|| stowed.clone()))
    }

    /// Its text in a file, which `write` makes only once: the journal needs it on every edit.
    pub fn text(&self, write: impl FnOnce(&Self) -> String) -> &str {
        self.0.1.get_or_init(|| write(self))
    }
}
