//! Sounding tables: a space's volume, centre and free surface by level.

use super::Point;
use crate::geometry::Frame;
use crate::math::{Between, between_or_nearest, root};

/// How the ship lies when a sounding is read.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Attitude {
    /// Metres over the LBP, positive by the stern.
    pub trim: f64,
    /// Degrees, positive to starboard.
    pub heel: f64,
}

impl Attitude {
    /// The level world that a ship `lbp` long lies in.
    pub fn frame(self, lbp: f64) -> Frame {
        let heel = self.heel.to_radians();
        Frame::new((self.trim * heel.cos() / lbp).atan(), heel)
    }
}

/// What turns a reading of the tape into a volume. Metres and cubic metres.
pub trait Gauge {
    /// The least and greatest sounding.
    fn sounding_range(&self) -> (f64, f64);

    /// Turns a sounding into an ullage, or an ullage into a sounding.
    fn complement(&self, reading: f64) -> f64;

    /// Whether the volume for a sounding changes with trim or heel.
    fn depends_on_attitude(&self) -> bool;

    /// The volume when the tape reads `sounding`.
    fn volume(&self, sounding: f64, attitude: Attitude) -> f64;

    /// What the tape reads when the space holds `volume`.
    fn sounding(&self, volume: f64, attitude: Attitude) -> f64;
}

/// One row of a sounding table, upright and on an even keel.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Level {
    /// Metres.
    pub sounding: f64,
    /// Cubic metres.
    pub volume: f64,
    pub centre: Point,
    /// Transverse inertia of the surface, m⁴.
    pub inertia: Option<f64>,
}

/// A column for one trim or one heel, with a value for each level.
#[derive(Debug, Clone, PartialEq)]
pub struct Column {
    pub at: f64,
    pub values: Vec<f64>,
}

/// What is added for trim, or for heel. Each list is in rising order with one for zero, or is empty.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Corrections {
    /// Metres, to the sounding.
    pub level: Vec<Column>,
    /// Cubic metres, to the volume at the corrected sounding.
    pub volume: Vec<Column>,
}

#[derive(Debug, Clone, PartialEq, Default)]
pub struct ByAttitude {
    pub trim: Corrections,
    pub heel: Corrections,
}

impl ByAttitude {
    /// Each list that is not empty, and whether it is for trim.
    fn lists(&self) -> impl Iterator<Item = (&[Column], bool)> {
        let all = [
            (&self.trim.level, true),
            (&self.trim.volume, true),
            (&self.heel.level, false),
            (&self.heel.volume, false),
        ];
        all.into_iter()
            .filter(|list| !list.0.is_empty())
            .map(|(columns, is_trim)| (&columns[..], is_trim))
    }
}

/// A space's calibration.
#[derive(Debug, Clone, PartialEq)]
pub struct SoundingTable {
    /// At least two, soundings rising and volumes never falling.
    levels: Vec<Level>,
    by_attitude: ByAttitude,
    /// Sounding plus ullage, m.
    height: f64,
}

impl SoundingTable {
    /// A table of two or more `levels` in rising order. `height` is that of
    /// the ullage point; without one, ullage is from the last level.
    ///
    /// Booklets print zeros for the centre and inertia of an empty space, and
    /// for the inertia of a full one. Interpolating towards those zeros would
    /// misplace the contents and understate their free surface, so the
    /// neighbouring row's figures replace them.
    pub fn new(
        mut levels: Vec<Level>,
        mut by_attitude: ByAttitude,
        height: Option<f64>,
    ) -> Option<Self> {
        if let [.., slack, full] = &mut levels[..]
            && full.inertia == Some(0.0)
        {
            full.inertia = slack.inertia;
        }
        let first_wet = levels.iter().position(|level| level.volume > 0.0)?;
        let wet = levels[first_wet];
        for dry in &mut levels[..first_wet] {
            if dry.centre == Point::default() {
                let z = wet.centre.z - (wet.sounding - dry.sounding) / 2.0;
                dry.centre = Point { z, ..wet.centre };
            }
            if dry.inertia == Some(0.0) {
                dry.inertia = wet.inertia;
            }
        }
        let ByAttitude { trim, heel } = &mut by_attitude;
        for columns in [&mut trim.level, &mut trim.volume, &mut heel.level, &mut heel.volume] {
            add_zero_column(columns, levels.len());
        }
        let height = height.unwrap_or(levels.last()?.sounding);
        (levels.len() >= 2).then_some(Self { levels, by_attitude, height })
    }

    fn full(&self) -> &Level {
        &self.levels[self.levels.len() - 1]
    }

    /// The height above the baseline that soundings are from, judged by the lowest contents.
    pub fn datum(&self) -> f64 {
        if !self.has_heights() {
            return self.full().centre.z - self.full().sounding / 2.0;
        }
        let wet = self.levels.iter().position(|level| level.volume > 0.0).unwrap_or(0);
        let (level, dry) =
            (self.levels[wet], wet.checked_sub(1).map_or(0.0, |dry| self.levels[dry].sounding));
        level.centre.z - (level.sounding + dry) / 2.0
    }

    /// Whether the centre rises with the level, and is not one that stands for all.
    pub fn has_heights(&self) -> bool {
        self.levels[0].centre.z != self.full().centre.z
    }

    /// Cubic metres when full.
    pub fn capacity(&self) -> f64 {
        self.full().volume
    }

    pub fn greatest_inertia(&self) -> Option<f64> {
        self.levels.iter().filter_map(|level| level.inertia).reduce(f64::max)
    }

    /// Whether `attitude` lies outside the trims or heels that the table gives.
    pub fn is_exceeded_by(&self, attitude: Attitude) -> bool {
        let outside = |columns: &[Column], at: f64| match columns {
            [first, .., last] => at < first.at - 1e-3 || at > last.at + 1e-3,
            _ => false,
        };
        self.by_attitude.lists().any(|(columns, is_trim)| {
            outside(columns, if is_trim { attitude.trim } else { attitude.heel })
        })
    }

    /// The volume for `sounding` at an `attitude` outside the columns, by the trend of the last two.
    /// No trend is followed for further than the columns themselves reach.
    pub fn volume_by_trend(&self, sounding: f64, attitude: Attitude) -> Option<f64> {
        let held = self.volume(sounding, attitude);
        let more = |columns: &[Column], at: f64, with: &dyn Fn(f64) -> Attitude| {
            let (last, before) = match columns {
                [first, second, ..] if at < first.at => (first.at, second.at),
                [.., before, last] if at > last.at => (last.at, before.at),
                _ => return Some(0.0),
            };
            let change =
                (held - self.volume(sounding, with(before))) * (at - last) / (last - before);
            ((at - last).abs() <= columns[columns.len() - 1].at - columns[0].at).then_some(change)
        };
        let of = |(columns, is_trim): (&[Column], bool)| match is_trim {
            true => more(columns, attitude.trim, &|trim| Attitude { trim, ..attitude }),
            false => more(columns, attitude.heel, &|heel| Attitude { heel, ..attitude }),
        };
        Some(held + self.by_attitude.lists().map(of).sum::<Option<f64>>()?)
    }

    /// The upright, even-keel level that holds `volume`.
    pub fn level(&self, volume: f64) -> Level {
        between_or_nearest(&self.levels, |level| level.volume, volume).map_or(*self.full(), |at| {
            Level {
                sounding: at.value(|level| level.sounding),
                volume,
                centre: Point {
                    x: at.value(|level| level.centre.x),
                    y: at.value(|level| level.centre.y),
                    z: at.value(|level| level.centre.z),
                },
                inertia: at.optional(|level| level.inertia),
            }
        })
    }

    /// The row below `volume`, its own level, and the row above.
    pub fn levels_around(&self, volume: f64) -> [Level; 3] {
        let around = between_or_nearest(&self.levels, |level| level.volume, volume);
        around.map_or([*self.full(); 3], |at| [*at.lower, self.level(volume), *at.upper])
    }

    fn at_sounding(&self, sounding: f64) -> Option<Between<'_, Level>> {
        between_or_nearest(&self.levels, |level| level.sounding, sounding)
    }

    /// Interpolates down `columns` to a sounding, and across them to `at`.
    fn across(&self, columns: &[Column], at: f64, sounding: f64) -> Option<f64> {
        let pair = between_or_nearest(columns, |column| column.at, at)?;
        let row = self.at_sounding(sounding)?;
        let index = |level: &Level| self.levels.partition_point(|l| l.sounding < level.sounding);
        pair.optional(|column| row.optional(|level| column.values.get(index(level)).copied()))
    }
}

impl Gauge for SoundingTable {
    fn sounding_range(&self) -> (f64, f64) {
        (self.levels[0].sounding, self.full().sounding)
    }

    fn complement(&self, reading: f64) -> f64 {
        self.height - reading
    }

    fn depends_on_attitude(&self) -> bool {
        self.by_attitude.lists().next().is_some()
    }

    /// The corrections to the level are added to the reading, and those to the volume are taken there.
    fn volume(&self, sounding: f64, attitude: Attitude) -> f64 {
        let ByAttitude { trim, heel } = &self.by_attitude;
        let both = |[by_trim, by_heel]: [&[Column]; 2], sounding| {
            self.across(by_trim, attitude.trim, sounding).unwrap_or(0.0)
                + self.across(by_heel, attitude.heel, sounding).unwrap_or(0.0)
        };
        let sounding = sounding + both([&trim.level, &heel.level], sounding);
        let upright = self.at_sounding(sounding).map_or(0.0, |at| at.value(|level| level.volume));
        (upright + both([&trim.volume, &heel.volume], sounding)).clamp(0.0, self.capacity())
    }

    fn sounding(&self, volume: f64, attitude: Attitude) -> f64 {
        let (bottom, top) = self.sounding_range();
        if volume <= 0.0 {
            0.0
        } else if !self.depends_on_attitude() {
            self.level(volume).sounding
        } else if volume <= self.volume(bottom, attitude) {
            bottom
        } else {
            root(|s| self.volume(s, attitude) - volume, bottom, top, 1e-9).unwrap_or(top)
        }
    }
}

/// Sorts `columns`, and gives them one for zero if they have others but not that.
fn add_zero_column(columns: &mut Vec<Column>, rows: usize) {
    if !columns.is_empty() && columns.iter().all(|column| column.at != 0.0) {
        columns.push(Column { at: 0.0, values: vec![0.0; rows] });
    }
    columns.sort_by(|a, b| a.at.total_cmp(&b.at));
}
