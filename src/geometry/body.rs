//! A solid with parts of it taken away, as a hull is by flooding.

use std::sync::Arc;

use super::{Cut, Frame, Solid};

/// A solid inside another, and the share of it that is taken away.
pub type Void = (Arc<Solid>, f64);

#[derive(Debug, Clone, Copy)]
pub struct Body<'a> {
    pub solid: &'a Solid,
    /// They must not overlap.
    pub voids: &'a [Void],
}

impl<'a> From<&'a Solid> for Body<'a> {
    fn from(solid: &'a Solid) -> Self {
        Self { solid, voids: &[] }
    }
}

impl Body<'_> {
    pub fn volume(self) -> f64 {
        self.voids
            .iter()
            .fold(self.solid.volume(), |left, (void, share)| left - share * void.volume())
    }

    /// As [`Solid::cut`].
    pub fn cut(self, frame: Frame, level: f64) -> Cut {
        self.voids.iter().fold(self.solid.cut(frame, level), |left, (void, share)| {
            less(left, void.cut(frame, level), *share)
        })
    }
}

/// The surface's inertias are brought to its new centre by the parallel axis theorem.
fn less(whole: Cut, part: Cut, share: f64) -> Cut {
    let (lost, apart) = (share * part.area, part.flotation - whole.flotation);
    let area = (whole.area - lost).max(0.0);
    let drift = if area > 1e-9 * whole.area { lost / area } else { 0.0 };
    let (along, across, weight) =
        (apart.dot(whole.frame.along), apart.dot(whole.frame.across), drift * whole.area);
    Cut {
        frame: whole.frame,
        volume: whole.volume - share * part.volume,
        moment: whole.moment - part.moment * share,
        area,
        flotation: whole.flotation - apart * drift,
        longitudinal: whole.longitudinal - share * part.longitudinal - weight * along * along,
        transverse: whole.transverse - share * part.transverse - weight * across * across,
        product: whole.product - share * part.product - weight * along * across,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::test_shapes::{barge, close, cuboid};

    #[test]
    fn a_void_at_one_end_leaves_a_shorter_box() {
        let (solid, end) = (barge(), cuboid([[80.0, 100.0], [-10.0, 10.0], [0.0, 12.0]]));
        let cut = Body { solid: &solid, voids: &[(Arc::new(end), 1.0)] }.cut(Frame::LEVEL, 5.0);
        close(cut.volume, 8000.0);
        close(cut.flotation.x, 40.0);
        close(cut.longitudinal, 20.0 * 80.0_f64.powi(3) / 12.0);
    }
}
