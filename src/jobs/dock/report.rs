//! A docking as a page and as JSON.

use schemars::JsonSchema;
use serde::Serialize;

use super::calculation::{DockState, Docking};
use crate::report::json::StatusJson;
use crate::report::{Graph, Outcome, Page, display};
use crate::ship::Ship;

/// Metres and tonnes. Each pair is by the rise of G, then by the fall of M.
#[derive(Serialize, JsonSchema)]
pub struct DockJson<'a> {
    status: StatusJson,
    upthrust: f64,
    /// The lower of the two methods.
    gm_on_blocks: f64,
    gm_afloat: f64,
    gm_by_method: [f64; 2],
    draft_gm_gone: [Option<f64>; 2],
    greatest_trim: Option<[f64; 2]>,
    falling: &'a [DockState],
    warnings: &'a [String],
}

pub fn outcome(ship: &Ship, found: &Docking) -> Outcome {
    let units = ship.units;
    let (length, weight) = (units.length(3), units.weight(1));
    let either =
        |pair: [Option<f64>; 2]| format!("{} {}", length.bare(pair[0]), length.bare(pair[1]));
    let curve = |method: usize| {
        found
            .falling
            .iter()
            .filter_map(|at| Some((length.show(at.fall?), length.show(at.gm[method]))))
            .collect()
    };
    let (blocks, gone) = (found.on_blocks, found.gone.clone().map(Result::ok));
    let graph = Graph {
        caption: "GM, by fall of water; x on blocks".to_owned(),
        curves: vec![curve(0), curve(1)],
        points: blocks
            .fall
            .iter()
            .map(|&fall| (length.show(fall), length.show(blocks.lower_gm())))
            .collect(),
        ..Graph::default()
    };
    let mut page = Page::new(units);
    page.figures([
        ("GM afloat", length.with_symbol(found.afloat)),
        ("Upthrust on the blocks", weight.with_symbol(blocks.upthrust)),
        (
            "After a fall of",
            blocks.fall.map_or(display::NONE.to_owned(), |fall| length.with_symbol(fall)),
        ),
        ("By G rising, M falling:", String::new()),
        ("GM on the blocks", either(blocks.gm.map(Some))),
        ("GM is gone at draft", either(gone)),
        (
            "Maximum trim by stern",
            either(found.greatest_trim.map_or([None; 2], |trims| trims.map(Some))),
        ),
    ]);
    let (keeping, status) =
        (format!("Keeping GM {}", length.bare(found.check.limit())), found.check.status());
    page.judged_figure(status, &keeping, display::status(status).to_owned());
    let row = |at: &DockState| {
        vec![
            length.bare(at.fall),
            length.bare(at.draft),
            length.fixed(at.trim),
            weight.fixed(at.upthrust),
            length.fixed(at.gm[0]),
            length.fixed(at.gm[1]),
            length.bare(at.gm_at_draft),
        ]
    };
    page.blank().warnings(found.warnings.iter().cloned().chain(found.check.reason())).blank();
    page.table(
        &["Fall", "Draft", "Trim", "Upthrust", "GM, G rising", "M falling", "By KM there"],
        found.falling.iter().map(row),
    );
    page.graph(graph).heading("The working").working().paragraph("KM, MCTC, LCF and the free surface correction are held as afloat. Drafts are at the LCF.").sums(&found.sums);
    let json = DockJson {
        status: found.check.status().into(),
        upthrust: blocks.upthrust,
        gm_on_blocks: blocks.lower_gm(),
        gm_afloat: found.afloat,
        gm_by_method: blocks.gm,
        draft_gm_gone: gone,
        greatest_trim: found.greatest_trim,
        falling: &found.falling,
        warnings: &found.warnings,
    };
    Outcome::new(found.check.status(), page, json)
}
