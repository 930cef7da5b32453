//! The ship as a beam: the ship's own weight along its length, its sections, and its limits.

use super::Extent;
use crate::math::{between, between_or_nearest};

/// A weight spread over a length.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Block {
    pub extent: Extent,
    /// Tonnes.
    pub weight: f64,
    pub lcg: f64,
}

/// Sectional areas by station and draft.
#[derive(Debug, Clone, PartialEq)]
pub struct Bonjean {
    /// Metres, rising.
    pub drafts: Vec<f64>,
    /// Each station's x, rising, and its area at each draft in m².
    pub stations: Vec<(f64, Vec<f64>)>,
}

impl Bonjean {
    /// Of `areas` at `draft`. They fall to none at the keel; over the table there is no answer.
    pub fn area(&self, areas: &[f64], draft: f64) -> Option<f64> {
        let keel = (self.drafts[0] > 0.0).then_some((0.0, 0.0));
        let curve: Vec<(f64, f64)> = keel
            .into_iter()
            .chain(self.drafts.iter().copied().zip(areas.iter().copied()))
            .collect();
        Some(between(&curve, |point| point.0, draft.max(curve[0].0))?.value(|point| point.1))
    }
}

/// The greatest values allowed each way, both positive.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Allowed {
    /// Of sagging, or of negative shear.
    pub negative: f64,
    pub positive: f64,
}

impl Allowed {
    /// The one that holds for a force of this sign.
    pub fn against(self, force: f64) -> f64 {
        if force < 0.0 { self.negative } else { self.positive }
    }
}

/// Shear in kN and bending in kN·m.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Forces<T> {
    pub shear: T,
    pub bending: T,
}

/// The limits at one read-out point.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ReadOut {
    pub x: f64,
    pub sea: Forces<Allowed>,
    pub harbour: Forces<Allowed>,
    pub flooded: Option<Forces<Allowed>>,
}

/// Which limits of strength hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Situation {
    Seagoing,
    Harbour,
    Flooded,
}

impl Situation {
    pub fn name(self) -> &'static str {
        match self {
            Self::Seagoing => "seagoing",
            Self::Harbour => "harbour",
            Self::Flooded => "flooded",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Girder {
    /// Empty if it is not given.
    pub lightship: Vec<Block>,
    pub bonjean: Option<Bonjean>,
    /// In rising order of x.
    pub read_outs: Vec<ReadOut>,
    /// In rising order of x: the maximum torsional moment at sea and in harbour, kN·m.
    pub torsion: Vec<(f64, [f64; 2])>,
    /// The ship's booklet gives forces in tonnes, and so does the screen.
    pub in_tonnes: bool,
}

impl Girder {
    pub fn has_flooded_limits(&self) -> bool {
        self.read_outs.first().is_some_and(|row| row.flooded.is_some())
    }

    /// The limits at `x`, which hold from the first read-out point to the last. A single point's
    /// hold everywhere.
    pub fn allowed(&self, x: f64, situation: Situation) -> Option<Forces<Allowed>> {
        let find = if self.read_outs.len() == 1 { between_or_nearest } else { between };
        let at = find(&self.read_outs, (|row| row.x) as fn(&ReadOut) -> f64, x)?;
        let chosen = |row: &ReadOut| match situation {
            Situation::Seagoing => Some(row.sea),
            Situation::Harbour => Some(row.harbour),
            Situation::Flooded => row.flooded,
        };
        let pick = |of: fn(Forces<Allowed>) -> Allowed| {
            Some(Allowed {
                negative: at.optional(|row| Some(of(chosen(row)?).negative))?,
                positive: at.optional(|row| Some(of(chosen(row)?).positive))?,
            })
        };
        Some(Forces {
            shear: pick(|forces| forces.shear)?,
            bending: pick(|forces| forces.bending)?,
        })
    }
}

/// Frame numbers and their positions. The spacing is even between two, and goes on past the ends.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Frames(pub Vec<(f64, f64)>);

impl Frames {
    pub fn x(&self, frame: f64) -> Option<f64> {
        Self::along(self.0.clone(), frame)
    }

    pub fn number(&self, x: f64) -> Option<f64> {
        Self::along(self.0.iter().map(|&(frame, x)| (x, frame)).collect(), x)
    }

    fn along(mut points: Vec<(f64, f64)>, at: f64) -> Option<f64> {
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let pair =
            points.windows(2).find(|pair| at <= pair[1].0).or(points.windows(2).next_back())?;
        Some(crate::math::lerp(pair[0].1, pair[1].1, (at - pair[0].0) / (pair[1].0 - pair[0].0)))
    }
}

impl Girder {
    /// The maximum torsional moment at `x`, kN·m. Past the table, its end row holds.
    pub fn allowed_torsion(&self, x: f64, in_harbour: bool) -> Option<f64> {
        let rows = crate::math::between_or_nearest(&self.torsion, |row| row.0, x)?;
        Some(rows.value(|row| row.1[usize::from(in_harbour)]))
    }
}
