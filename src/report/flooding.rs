//! A flooded ship's stages, floodwater and openings.

use super::Page;
use super::display::{NONE, cells, fixed};
use crate::rules::Assessment;
use crate::ship::{Figure, Ship};

/// The columns that show how a flooded ship lies.
pub const STATE: [Figure; 4] = [Figure::DraftFwd, Figure::DraftAft, Figure::List, Figure::Gm];

pub fn page(ship: &Ship, assessment: &Assessment) -> Page {
    let (length, weight) = (ship.units.length(3), ship.units.weight(1));
    let row = |name: String, at: &Assessment| {
        let lowest = at.clearances(ship).ok().and_then(|all| Some(all.first()?.1));
        [name]
            .into_iter()
            .chain(cells(at, STATE))
            .chain([length.bare(at.residual_gz().ok()), length.bare(lowest)])
            .collect::<Vec<_>>()
    };
    let stages = assessment
        .damage
        .stages
        .iter()
        .map(|(share, at)| row(format!("{:.0} %, as a weight", 100.0 * share), at));
    let mut page = Page::new(ship.units);
    page.table(
        &["Flooded", "Fwd m", "Aft m", "Heel", "GM m", "GZ left", "Openings"],
        stages.chain([row("Final".to_owned(), assessment)]),
    );
    let afloat = assessment.floating.is_ok();
    let spaces = assessment.damage.spaces.iter().map(|space| {
        vec![
            space.name.clone(),
            fixed(space.permeability, 2),
            if afloat { weight.fixed(space.weight) } else { NONE.to_owned() },
            weight.fixed(space.outflow),
        ]
    });
    page.blank().table(&["Open to the sea", "Permeability", "Sea in t", "Lost t"], spaces);
    if let Some(all) = assessment.clearances(ship).ok().filter(|all| !all.is_empty()) {
        page.blank().table(
            &["Opening", "Over the water m"],
            all.into_iter().map(|(name, height)| vec![name.to_owned(), length.fixed(height)]),
        );
    }
    page
}
