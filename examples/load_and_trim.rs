//! Builds a condition, finds where a parcel must go for an even keel, and saves the result.
//!
//! `cargo run --example load_and_trim -- [FILE]`

use plimsoll::{Document, Figure, Filling, Measure, Weight};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut document = Document::new("box-barge")?;
    document.set_name("Transformer on deck");
    document.fill("FW", Filling::new(Measure::Percent, 100.0))?;
    document.add_weight(Weight::new("Transformer", 400.0, [30.0, 0.0, 6.0]))?;

    let solution = document.solve(&["Transformer.lcg"], &["even-keel"])?;
    for (name, value) in solution.values() {
        println!("{name} = {value:.2} m");
    }
    if let Some(gm) = solution.assessment().figure(Figure::Gm) {
        println!("GM {gm:.2} m; verdict: {:?}", solution.status());
    }
    if let Some(path) = std::env::args().nth(1) {
        solution.into_document().save(path)?;
    }
    Ok(())
}
