//! On the blocks, aground and flooded.

use serde_json::{Value, json};

use super::display::{self, NONE, fixed};
use super::json::{brief, check, status};
use super::plan::cells;
use super::verdict::line as verdict;
use super::voyage::strength;
use super::{Graph, Outcome, Page};
use crate::condition::Condition;
use crate::plan::{Docking, Grounding, Settling};
use crate::rules::{Assessment, Status};
use crate::ship::{Figure, Ship};
use crate::units::Units;

pub fn dock(units: Units, found: &Docking) -> Outcome {
    let (length, weight) = (units.length(3), units.weight(1));
    let either =
        |pair: [Option<f64>; 2]| format!("{} {}", length.bare(pair[0]), length.bare(pair[1]));
    let curve = |method: usize| {
        found.falling.iter().map(|at| (length.show(at.fall), length.show(at.gm[method]))).collect()
    };
    let (blocks, gone) = (found.on_blocks, found.gone.clone().map(Result::ok));
    let graph = Graph {
        caption: "GM, by fall of water; x on blocks".to_owned(),
        curves: vec![curve(0), curve(1)],
        points: vec![(length.show(blocks.fall), length.show(blocks.gm[0].min(blocks.gm[1])))],
        ..Graph::default()
    };
    let mut page = Page::new(units);
    page.pairs([
        ("GM afloat", length.with_symbol(found.afloat)),
        ("Upthrust on the blocks", weight.with_symbol(blocks.upthrust)),
        ("After a fall of", length.with_symbol(blocks.fall)),
        ("By G rising, M falling:", String::new()),
        ("GM on the blocks", either(blocks.gm.map(Some))),
        ("GM is gone at draft", either(gone)),
        (
            "Greatest trim by stern",
            either(found.greatest_trim.map_or([None; 2], |trims| trims.map(Some))),
        ),
        (
            &format!("Keeping GM {}", length.bare(found.check.limit())),
            display::status(found.check.status()).to_owned(),
        ),
    ]);
    let row = |at: &Settling| {
        vec![
            length.fixed(at.fall),
            length.fixed(at.draft),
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
    page.graph(graph).heading("The working").working().words("KM, MCTC, LCF and the free surface correction are held as afloat. Drafts are at the LCF.").sums(&found.sums);
    let moment = |at: &Settling| json!({ "fall": at.fall, "draft": at.draft, "trim": at.trim, "upthrust": at.upthrust, "gm": at.gm, "gm_at_draft": at.gm_at_draft });
    let json = json!({
        "status": status(found.check.status()), "upthrust": blocks.upthrust, "gm_on_blocks": blocks.gm[0].min(blocks.gm[1]),
        "gm_afloat": found.afloat, "gm_by_method": blocks.gm, "draft_gm_gone": gone, "greatest_trim": found.greatest_trim,
        "falling": found.falling.iter().map(moment).collect::<Value>(), "warnings": found.warnings,
    });
    Outcome { status: found.check.status(), page, json }
}

pub fn aground(ship: &Ship, found: &Grounding) -> Outcome {
    let (length, weight) = (ship.units.length(2), ship.units.weight(1));
    let row = |(fall, state): &(f64, Option<(f64, Assessment)>)| {
        let figures = |(reaction, at): &(f64, Assessment)| {
            [weight.fixed(*reaction)]
                .into_iter()
                .chain(cells(at, [Figure::DraftFwd, Figure::DraftAft, Figure::List, Figure::Gm]))
                .chain(strength(at))
                .collect()
        };
        [vec![length.fixed(*fall)], state.as_ref().map_or(vec!["no balance".to_owned()], figures)]
            .concat()
    };
    let [from, to] =
        [found.from, found.to].map(|x| ship.units.length(1).fixed(ship.axes.show_x(x)));
    let ways = [
        found.take_off.map(|tonnes| format!("take off {} at x {from}", weight.with_symbol(tonnes))),
        found
            .to_move
            .map(|tonnes| format!("move {} from x {from} to x {to}", weight.with_symbol(tonnes))),
    ];
    let ways = match ways.into_iter().flatten().collect::<Vec<_>>().join(", or ") {
        none if none.is_empty() => {
            format!("No weight taken from x {from} floats her at low water.")
        }
        ways => format!("To float at low water, {ways}."),
    };
    let mut page = Page::new(ship.units);
    page.table(
        &["Fall m", "Reaction t", "Fwd m", "Aft m", "Heel", "GM m", "SF %", "BM %"],
        found.tide.iter().map(row),
    );
    let unsafe_lead = if found.status() == Status::Pass { "" } else { "NOT EVERY LIMIT IS MET. " };
    page.words(&format!("{unsafe_lead}{ways}"));
    page.blank().checks(&found.checks);
    if found.checks.iter().all(|check| check.id() != "bending") {
        page.words("strength is not checked: the ship gives no limits for this state.");
    }
    page.heading("The working").working();
    page.words("the reaction is a weight taken off at the ground, and is changed until her draft there is the depth of water. GM is for the weight that the water still bears. Friction is not allowed for.").sums(&found.sums);
    let moment = |(fall, state): &(f64, Option<(f64, Assessment)>)| json!({ "fall": fall, "reaction": state.as_ref().map(|state| state.0), "result": state.as_ref().map(|state| brief(&state.1)) });
    let json = json!({
        "status": status(found.status()), "reaction": found.tide.last().and_then(|low| Some(low.1.as_ref()?.0)),
        "tide": found.tide.iter().map(moment).collect::<Value>(), "checks": found.checks.iter().map(check).collect::<Value>(),
        "take_off": found.take_off, "to_move": found.to_move,
    });
    Outcome { status: found.status(), page, json }
}

const STATE: [Figure; 4] = [Figure::DraftFwd, Figure::DraftAft, Figure::List, Figure::Gm];

/// Her stages, the sea in each space, and her openings.
pub fn damage(ship: &Ship, assessment: &Assessment) -> Page {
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

pub fn flooding(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Outcome {
    let mut page = damage(ship, assessment);
    super::verdict::unchecked(assessment, page.blank().checks(assessment.checks()));
    page.blank().warnings(&assessment.notes.warnings).words(&verdict(assessment));
    page.append(super::working(
        ship,
        condition,
        assessment,
        super::Topic::Figure(Figure::ResidualArea),
    ));
    Outcome { status: assessment.verdict(), page, json: super::json(ship, condition, assessment) }
}

pub fn damage_cases(ship: &Ship, cases: &[(String, Assessment)]) -> Outcome {
    let row = |(name, at): &(String, Assessment)| {
        let figures = cells(at, STATE)
            .into_iter()
            .chain(cells(at, [Figure::ResidualRange, Figure::OpeningClearance]));
        [name.clone()]
            .into_iter()
            .chain(figures)
            .chain([display::short_status(at.verdict()).to_owned()])
            .collect()
    };
    let (unmet, mut page) =
        (|| cases.iter().filter(|case| case.1.verdict() != Status::Pass), Page::new(ship.units));
    page.words(&format!(
        "she meets every limit in {} of her {} cases. The worst comes first.",
        cases.len() - unmet().count(),
        cases.len()
    ));
    page.table(
        &["Case", "Fwd m", "Aft m", "Heel", "GM m", "Range", "Openings", ""],
        cases.iter().map(row),
    )
    .blank();
    unmet().fold(&mut page, |page, (name, at)| page.words(&format!("{name}: {}", verdict(at))));
    cases.iter().take(1).for_each(|case| super::verdict::unchecked(&case.1, &mut page));
    let worst = Status::of_all(cases.iter().map(|case| case.1.verdict()));
    let json = json!({ "status": status(worst), "cases": cases.iter().map(|(name, at)| json!({ "name": name, "result": brief(at) })).collect::<Value>() });
    Outcome { status: worst, page, json }
}
