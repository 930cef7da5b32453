//! The cross curves of a box of the ship's size. They show what a table of KN is likely to miss.

use crate::ship::Ship;

/// KN of a rectangular section at `draft` upright, and `heel` degrees up to 90.
pub fn kn(ship: &Ship, draft: f64, heel: f64) -> f64 {
    let (y, z) = centre([ship.breadth, ship.depth], draft, heel.to_radians().tan());
    let (sin, cos) = heel.to_radians().sin_cos();
    y * cos + z * sin
}

/// The same for the whole box, which has this `trim` upright, and is free to trim as it heels.
pub fn kn_trimmed(ship: &Ship, draft: f64, trim: f64, heel: f64) -> f64 {
    const STATIONS: [f64; 9] = [-4.0, -3.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 4.0];
    let (sin, cos) = heel.clamp(0.1, 89.9).to_radians().sin_cos();
    let (across, up) = (ship.breadth * sin, ship.depth * cos);
    // A section's draft upright, and its rate of change, with the water `level` over its lowest corner.
    let immersed = |level: f64| {
        let corners = [(0.0, 1.0), (across, -1.0), (up, -1.0), (across + up, 1.0)];
        let wedges = corners
            .map(|(height, sign)| ((level - height).max(0.0), sign * ship.depth / (across * up)));
        wedges.iter().fold((0.0, 0.0), |sum, (deep, factor)| {
            (sum.0 + factor * deep * deep / 2.0, sum.1 + factor * deep)
        })
    };
    // Newton's method keeps the volume and its moment as they are upright.
    let (mut level, mut slope) = ((across + up) / 2.0, 0.0);
    for _ in 0..12 {
        let [mut volume, mut moment, mut area, mut first, mut second] = [0.0; 5];
        for x in STATIONS {
            let (own, rate) = immersed(level + slope * x);
            let short = draft + trim * x / 9.0 - own;
            (volume, moment) = (volume + short, moment + short * x);
            (area, first, second) = (area + rate, first + rate * x, second + rate * x * x);
        }
        let determinant = area * second - first * first;
        if determinant < 1e-12 || volume.abs() + moment.abs() < 1e-6 {
            break;
        }
        level += (volume * second - moment * first) / determinant;
        slope += (moment * area - volume * first) / determinant;
    }
    let drafts = STATIONS.map(|x| immersed(level + slope * x).0);
    drafts.iter().map(|&own| own * kn(ship, own, heel)).sum::<f64>() / drafts.iter().sum::<f64>()
}

/// The centre of the immersed area, under a waterline of this `slope`.
fn centre([breadth, depth]: [f64; 2], draft: f64, slope: f64) -> (f64, f64) {
    let draft = draft.clamp(0.001 * depth, 0.999 * depth);
    if draft > depth / 2.0 {
        // What is out of the water is a lighter section, turned half round.
        let (freeboard, (y, z)) = (depth - draft, centre([breadth, depth], depth - draft, slope));
        return (freeboard * y / draft, (depth * depth / 2.0 - freeboard * (depth - z)) / draft);
    }
    let base = (2.0 * breadth * draft / slope).sqrt();
    if base >= breadth {
        let shift = breadth * breadth * slope / (12.0 * draft);
        (shift, (draft + shift * slope) / 2.0)
    } else if base * slope <= depth {
        (breadth / 2.0 - base / 3.0, base * slope / 3.0)
    } else {
        let width = breadth * draft / depth;
        let drop = depth * depth / (12.0 * width * slope);
        ((breadth - width - drop / slope) / 2.0, depth / 2.0 - drop)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By strips, under the waterline that halving finds for the same area.
    #[test]
    fn the_centre_is_that_of_the_immersed_area() {
        for (draft, slope) in
            [(2.0, 0.1), (2.0, 0.4), (2.0, 3.0), (5.0, 0.05), (5.0, 0.3), (5.0, 2.0)]
        {
            let strips = |level: f64| {
                let across = (0..4000).map(|strip| (f64::from(strip) + 0.5) / 250.0 - 8.0);
                across.map(move |y| (y, (level + y * slope).clamp(0.0, 6.0)))
            };
            let mean = |level| strips(level).map(|strip| strip.1).sum::<f64>() / 4000.0;
            let level = crate::math::root(|level| mean(level) - draft, -99.0, 99.0, 1e-9).unwrap();
            let moment =
                |of: fn((f64, f64)) -> f64| strips(level).map(of).sum::<f64>() / (4000.0 * draft);
            let (y, z) = centre([16.0, 6.0], draft, slope);
            assert!((y - moment(|(y, height)| y * height)).abs() < 1e-4, "{draft} {slope}");
            assert!(
                (z - moment(|(_, height)| height * height / 2.0)).abs() < 1e-4,
                "{draft} {slope}"
            );
        }
    }
}
