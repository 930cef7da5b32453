//! Finding the plane that has a given volume under it.

use super::{Body, Cut, Frame, Solid};

/// The error, as a share of the volume, at which a level is as good as the arithmetic.
const EXACT: f64 = 1e-11;

/// A volume held in a solid, be it a tank's liquid or a hull's displacement, as the solid turns.
///
/// Errors are shares of that volume or of the room left, whichever is less. What remains is taken
/// up to first order, so a centre's error goes as the square of the share.
#[derive(Debug, Clone)]
pub struct Held<'a> {
    body: Body<'a>,
    scale: f64,
    /// The last cut made, brought to the volume held.
    cut: Cut,
    /// By how much that cut missed the volume.
    miss: f64,
}

impl Solid {
    /// The cut that holds `volume`, which must lie between none and all.
    pub fn holding(&self, volume: f64, frame: Frame) -> Option<Cut> {
        Some(Held::new(self.into(), volume, frame, EXACT)?.cut)
    }
}

impl<'a> Held<'a> {
    pub fn new(body: Body<'a>, volume: f64, frame: Frame, tolerance: f64) -> Option<Self> {
        let scale = volume.min(body.volume() - volume);
        if scale <= 0.0 {
            return None;
        }
        let (low, high) = span(body, frame);
        let guess = low + (high - low) * volume / body.volume();
        let (cut, miss) = find(body, volume, frame, guess, tolerance * scale)?;
        Some(Self { body, scale, cut, miss })
    }

    /// The volume under the plane of `frame`, from the last cut.
    pub fn at(&self, frame: Frame) -> Cut {
        self.cut.turned(frame)
    }

    /// Whether [`Self::at`] is within `tolerance` for `frame`.
    pub fn serves(&self, frame: Frame, tolerance: f64) -> bool {
        self.miss + self.cut.wedge(frame) <= tolerance * self.scale + noise(self.body)
    }

    /// Cuts afresh for `frame`, starting from the last centre of flotation.
    pub fn turn(&mut self, frame: Frame, tolerance: f64) -> Option<()> {
        let guess = frame.up.dot(self.cut.flotation);
        (self.cut, self.miss) =
            find(self.body, self.cut.volume, frame, guess, tolerance * self.scale)?;
        Some(())
    }
}

fn noise(body: Body) -> f64 {
    1e-12 * body.volume()
}

/// Levels between which the whole solid lies.
fn span(body: Body, frame: Frame) -> (f64, f64) {
    let middle = body.solid.bounds().centre().dot(frame.up);
    let radius = body.solid.bounds().size().dot(frame.up.abs()) / 2.0;
    (middle - radius, middle + radius)
}

/// Newton's method, the surface's area being the slope, inside a bracket that every cut narrows.
/// Gives the cut and its miss, or nothing if it did not converge.
fn find(body: Body, volume: f64, frame: Frame, guess: f64, allowed: f64) -> Option<(Cut, f64)> {
    let (mut low, mut high) = span(body, frame);
    let mut level = guess.max(low).min(high);
    for step in 0..200 {
        let cut = body.cut(frame, level);
        let short = volume - cut.volume;
        let rise = short / cut.area;
        if short.abs() <= allowed + noise(body) {
            let rise = frame.up * if (low..=high).contains(&(level + rise)) { rise } else { 0.0 };
            let moment = cut.moment + (cut.flotation + rise * 0.5) * short;
            return Some((
                Cut { volume, moment, flotation: cut.flotation + rise, ..cut },
                short.abs(),
            ));
        }
        *(if short > 0.0 { &mut low } else { &mut high }) = level;
        let newton = level + rise;
        // Should Newton dither, every other step halves the bracket.
        let sound = newton > low && newton < high && (step < 12 || step % 2 == 0);
        level = if sound { newton } else { (low + high) / 2.0 };
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::test_shapes::{barge, close};

    #[test]
    fn a_heeled_box_moves_its_centre_by_the_wall_sided_formulas() {
        let heel = 20.0_f64.to_radians();
        let centre = barge().holding(10_000.0, Frame::new(0.0, heel)).unwrap().centre();
        let bm = 20.0 * 20.0 / (12.0 * 5.0);
        close(centre.y, bm * heel.tan());
        close(centre.z, 2.5 + bm * heel.tan().powi(2) / 2.0);
    }

    #[test]
    fn no_plane_holds_nothing_or_more_than_all() {
        assert!(
            [0.0, 24_001.0].iter().all(|&volume| barge().holding(volume, Frame::LEVEL).is_none())
        );
    }
}
