//! A figure of the start, or one of the ship's particulars, as an unknown.

use crate::ship::Ship;

/// The length, breadth and depth that bound a search, m. Where the ship does not give one, it is
/// more than any ship has.
pub fn size(ship: &Ship) -> [f64; 3] {
    [(ship.lbp, 500.0), (ship.breadth, 80.0), (ship.depth, 40.0)]
        .map(|(own, largest)| if own.is_nan() { largest } else { own })
}

/// The lowest and highest value to try for `key`, and one to begin from where none is given.
pub fn range(ship: &Ship, key: &str) -> [f64; 3] {
    let [length, breadth, depth] = size(ship);
    match key {
        "kg" | "assumed_kg" => [0.0, depth + breadth, 0.5 * depth.min(12.0)],
        "gm" => [-depth, breadth, 0.5],
        "km" => [0.01, depth + 3.0 * breadth, 0.7 * depth.min(12.0)],
        "kb" | "bm" => [0.01, depth + breadth, 0.3 * depth.min(12.0)],
        "kml" => [depth, 20.0 * length, length],
        "tcg" => [-breadth / 2.0, breadth / 2.0, 0.0],
        "list" => [-45.0, 45.0, 0.0],
        "trim" => [-0.1 * length, 0.1 * length, 0.0],
        "lcg" | "lcb" | "lcf" | "bilged_aft" | "bilged_fwd" => [0.01, length, length / 2.0],
        "draft_fwd" | "draft_mid" | "draft_aft" | "summer_draft" => {
            [0.01, depth, 0.5 * depth.min(12.0)]
        }
        "displacement" => {
            [0.01, length * breadth * depth, (0.4 * length * breadth * depth).min(1e4)]
        }
        "fsm" => [0.0, length * breadth.powi(3) / 12.0, 0.0],
        "tpc" => [0.01, 400.0, 15.0],
        "mctc" => [0.1, 5000.0, 100.0],
        "lbp" => [1.0, 500.0, 100.0],
        "breadth" | "depth" => [0.1, 80.0, 10.0],
        "density" => [0.9, 1.3, 1.025],
        "fwa" | "permeability" => [0.0, 1.0, 0.5],
        "relative_density" => [0.05, 1.0, 0.5],
        "fsc" => [0.0, 5.0, 0.0],
        // A stowage factor, or a density of cargo.
        _ => [0.05, 20.0, 1.5],
    }
}
