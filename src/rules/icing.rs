//! Weights that the rules add to what was loaded: ice, and water taken up by deck timber.

use super::windage::skyline;
use super::{Assessment, Rulebook};
use crate::condition::{Condition, IceOn, Weight};
use crate::doubt::Known;
use crate::ship::{Figure, Ship};

/// Tonnes on each square metre of open deck (IS Code B 6.3.1).
const ON_DECK: f64 = 0.030;
/// The same on her profile, both sides together.
const ON_SIDES: f64 = 2.0 * 0.0075;
/// Of the timber's own weight (B 3.4).
const SOAKING: f64 = 0.10;

/// The rows to add to `condition`. `bare` floats her without them.
pub fn allowances(
    ship: &Ship,
    condition: &Condition,
    bare: impl FnOnce() -> Assessment,
) -> Known<Vec<Weight>> {
    let timber = condition.weights.iter().filter(|row| row.soaked && !row.off);
    let water = |row: &Weight| Weight {
        name: format!("Water in {}", row.name),
        weight: SOAKING * row.weight,
        fsm: 0.0,
        top: None,
        soaked: false,
        ..row.clone()
    };
    let mut rows: Vec<Weight> = timber.map(water).collect();
    if condition.service.icing > 0.0 {
        rows.extend(Rulebook::new(ship, condition).ice(&bare())?);
    }
    Ok(rows)
}

impl Rulebook<'_> {
    /// Without a deck area of her own she is taken as a full rectangle, which errs on the safe side.
    fn ice(&self, bare: &Assessment) -> Known<[Weight; 2]> {
        let (ship, service) = (self.ship, &self.condition.service);
        let side = self.side_area(bare.floating.clone(), &bare.loading)?;
        let raised: f64 = skyline(self.condition)?
            .iter()
            .map(|(at, top)| (at.fwd - at.aft) * (top - ship.depth).max(0.0))
            .sum();
        let on_timber = match ship.rules.bow_length.filter(|_| self.applies("timber")) {
            // B 6.2.3, with the freeboard in millimetres.
            Some(bow) => {
                let freeboard = 1000.0 * (ship.depth - bare.known(Figure::DraftMid)?).max(0.1);
                ON_DECK * 2.3 * (15.2 * ship.lbp - 351.8) / freeboard * 1.2 * bow
                    / (0.16 * ship.lbp)
            }
            None => 0.0,
        };
        let (share, aft, tcg) = match service.ice_on {
            IceOn::All => (1.0, 0.0, 0.0),
            IceOn::Port => (0.5, 0.0, -ship.breadth / 4.0),
            IceOn::Starboard => (0.5, 0.0, ship.breadth / 4.0),
            IceOn::ForwardThird => (1.0 / 3.0, ship.lbp * 2.0 / 3.0, 0.0),
        };
        let row = |name: &str, weight: f64, vcg, aft: f64, tcg| Weight {
            name: name.to_owned(),
            weight: weight * service.icing,
            lcg: Some((aft + ship.lbp) / 2.0),
            tcg,
            vcg: Some(vcg),
            aft: Some(aft),
            fwd: Some(ship.lbp),
            ..Weight::default()
        };
        let deck = ON_DECK.max(on_timber)
            * share
            * ship.rules.deck_area.unwrap_or(ship.lbp * ship.breadth);
        // Rails and rigging add 5 % to the side's area, and 10 % to its moment.
        Ok([
            row("Ice on deck", deck, ship.depth + raised / ship.lbp, aft, tcg),
            row(
                "Ice on her sides",
                ON_SIDES * 1.05 * side.area,
                side.centre * 1.10 / 1.05,
                0.0,
                0.0,
            ),
        ])
    }
}
