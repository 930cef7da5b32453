//! An assessment as a page.

use super::display::{self, NONE, figure, fixed, sided};
use super::{Graph, Page, containers, flooding};
use crate::assess::KgLimits;
use crate::condition::{Condition, Observed, Zone, name_of};
use crate::engine::Section;
use crate::rules::{Assessment, Check};
use crate::ship::{Figure, Ship, Stations, Unit};

/// The warnings and the verdict come first.
pub fn assessment(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Page {
    let mut page = Page::new(ship.units);
    page.warnings(&assessment.notes.warnings).blank().verdict("", assessment).blank();
    condition.note.lines().fold(&mut page, |page, line| page.quoted("Note", line));
    let items = display::items(&assessment.loading);
    page.heading("Weights")
        .table(&WEIGHT_TITLES, items.iter().map(|item| weight_cells(ship, item)));
    page.heading("Drafts and GM").figures(position(ship, condition, assessment));
    page.figures(
        load_line(condition, assessment).iter().map(|(name, value)| (name.as_str(), value.clone())),
    );
    page.figures(maximum_kg(ship, condition, assessment).into_iter().flatten());
    page.heading(if condition.service.harbour { "Checks in harbour" } else { "Checks" })
        .checks(assessment.checks());
    super::verdict::unchecked(assessment, &mut page);
    at_sea_and_flooded(ship, condition, assessment, &mut page);
    containers::totals(ship, &assessment.loading.base.stowage, &mut page);
    levers(assessment, &mut page);
    strength(ship, condition, assessment, &mut page);
    page
}

/// The titles of a table of weights.
pub(super) const WEIGHT_TITLES: [&str; 7] =
    ["Item", "%", "Weight t", "LCG m", "TCG m", "VCG m", "FSM t.m"];

pub(super) fn weight_cells(ship: &Ship, item: &display::Item) -> Vec<String> {
    let (units, length) = (ship.units, ship.units.length(3));
    let [weight, lcg, tcg, vcg, fsm] = item.figures();
    vec![
        item.name.clone(),
        item.percent.map_or(String::new(), |percent| fixed(percent, 1)),
        units.weight(1).bare(weight),
        length.bare(lcg.map(|x| ship.axes.show_x(x))),
        tcg.map_or(NONE.to_owned(), |y| length.sided(y)),
        length.bare(vcg),
        units.moment(1).bare(fsm),
    ]
}

fn along(ship: &Ship, drafts: Stations<Option<f64>>) -> String {
    let length = ship.units.length(3);
    let Stations { fwd, mid, aft } = drafts.map(|draft| length.bare(draft));
    format!("F {fwd}   M {mid}   A {aft} {}", length.symbol)
}

/// The drafts and the list that were read, if anything was.
pub(super) fn observed(ship: &Ship, condition: &Condition) -> Option<(&'static str, String)> {
    let seen = Some(condition.seen(ship)).filter(|seen| *seen != Observed::default())?;
    let list = seen.list.map_or(String::new(), |list| format!("   list {} deg", sided(list, 1)));
    Some(("Observed", along(ship, seen.drafts) + &list))
}

pub(super) fn position(
    ship: &Ship,
    condition: &Condition,
    assessment: &Assessment,
) -> Vec<(&'static str, String)> {
    let mut pairs = Vec::new();
    let along = |at| along(ship, at);
    if let Ok(drafts) = &assessment.drafts {
        let sides = drafts
            .sides
            .iter()
            .filter(|sides| (sides.port.mid - sides.starboard.mid).abs() >= 0.001);
        let sides = sides
            .flat_map(|sides| [("  port side", sides.port), ("  starboard side", sides.starboard)]);
        let at_marks = ship.marks.as_ref().map(|_| ("Draft at marks", drafts.marks));
        let all = [("Draft at perpendiculars", drafts.perpendiculars)]
            .into_iter()
            .chain(sides)
            .chain(at_marks);
        pairs.extend(all.map(|(name, at)| (name, along(at.map(Some)))));
    }
    let [fwd, mid, aft] = [Figure::DraftFwd, Figure::DraftMid, Figure::DraftAft]
        .map(|which| assessment.figure(which));
    if assessment.drafts.is_err() && fwd.or(mid).or(aft).is_some() {
        pairs.push(("Draft at perpendiculars", along(Stations { fwd, mid, aft })));
    } else if assessment.drafts.is_err() && assessment.figure(Figure::DraftLcf).is_some() {
        pairs.push(("Draft at LCF", figure(assessment, Figure::DraftLcf)));
    }
    pairs.extend(observed(ship, condition));
    pairs.extend([("Trim", display::trim(assessment)), display::heel(assessment)]);
    let figures = [
        ("Deadweight", Figure::Deadweight),
        ("Deepest draft", Figure::DraftDeepest),
        ("Freeboard", Figure::Freeboard),
        ("KM", Figure::Km),
        ("KG solid", Figure::Kg),
        ("GM solid", Figure::GmSolid),
        ("Free surface correction", Figure::Fsc),
        ("GM (fluid)", Figure::Gm),
        ("KB", Figure::Kb),
        ("BM", Figure::Bm),
        ("GML", Figure::Gml),
        ("Waterplane inertia", Figure::WaterplaneInertia),
    ];
    let shown = figures
        .into_iter()
        .filter(|own| ship.particulars.is_none() || assessment.figure(own.1).is_some());
    pairs.extend(shown.map(|(name, which)| (name, figure(assessment, which))));
    pairs
}

pub(super) fn maximum_kg(
    ship: &Ship,
    condition: &Condition,
    assessment: &Assessment,
) -> Option<[(&'static str, String); 2]> {
    let limits = KgLimits::of(ship, condition, assessment);
    let ((governing, kg), now) = limits.governing().ok().zip(assessment.figure(Figure::KgFluid))?;
    Some([
        (
            "Maximum KG (fluid)",
            format!("{}, set by {}", ship.units.length(3).with_symbol(kg), governing.name),
        ),
        (
            if kg < now { "KG must fall" } else { "KG may rise" },
            ship.units.length(3).with_symbol((kg - now).abs()),
        ),
    ])
}

pub(super) fn levers(assessment: &Assessment, page: &mut Page) {
    let Ok(stability) = &assessment.stability else { return };
    let source = if stability.is_estimate() { ", a wall-sided estimate" } else { "" };
    let rows = stability.table(stability.side).into_iter().map(|row| {
        let units = assessment.units;
        vec![
            fixed(row.heel, 1),
            units.length(3).fixed(row.gz),
            units.moment(1).bare(row.moment),
            units.shown("m.rad", 4).fixed(row.area),
            units.moment(1).bare(row.dynamical),
        ]
    });
    page.heading(&format!("GZ to {}{source}", stability.side.name()));
    page.table(&["Heel deg", "GZ m", "Moment t.m", "Area m.rad", "Dynamical t.m"], rows);
    let figures = [display::curve_figures, display::further_figures, display::under_moment];
    page.blank().figures(
        figures.into_iter().flat_map(|of| of(assessment)).map(|(name, _, value)| (name, value)),
    );
    Graph::of_levers(assessment).into_iter().fold(page, Page::graph);
}

pub(super) fn strength(
    ship: &Ship,
    condition: &Condition,
    assessment: &Assessment,
    page: &mut Page,
) {
    let Ok(strength) = &assessment.strength else { return };
    let [force, moment] = display::force_units(ship, ship.units);
    let percent = ship.units.of(Unit::Percent);
    let row = |(lead, section): (&str, &Section)| {
        vec![
            format!("{lead}{}", display::place(ship, ship.units, section.x)),
            force.fixed(section.forces.shear),
            percent.bare(section.percent().map(|percent| percent.shear)),
            moment.fixed(section.forces.bending),
            percent.bare(section.percent().map(|percent| percent.bending)),
        ]
    };
    let worst =
        [("Worst shear ", &strength.worst.shear), ("Worst bending ", &strength.worst.bending)];
    let rows =
        display::read_outs(ship, strength).into_iter().map(|section| ("", section)).chain(worst);
    page.heading(match (assessment.loading.flooded, condition.service.harbour) {
        (true, _) if ship.girder.has_flooded_limits() => "Strength when flooded",
        (true, _) => "Strength when flooded: not checked, shown in % of the seagoing limits",
        (false, true) => "Strength in harbour",
        (false, false) => "Strength at sea",
    });
    page.table(
        &[
            "x m",
            &format!("Shear {}", force.symbol),
            "%",
            &format!("Hogging {}", moment.symbol),
            "%",
        ],
        rows.map(row),
    );
    let torsion = Graph::of_torsion(ship, assessment, condition.service.harbour);
    Graph::of_strength(ship, strength).into_iter().chain(torsion).fold(page, Page::graph);
}

/// The load line's figures and the air draft, as far as they are known.
pub(super) fn load_line(condition: &Condition, assessment: &Assessment) -> Vec<(String, String)> {
    let permitted = format!("Permitted, {}", name_of(&Zone::NAMES, &condition.service.zone));
    let allowed = [
        (permitted.as_str(), Figure::PermittedDraft),
        ("FWA", Figure::Fwa),
        ("DWA", Figure::Dwa),
        ("Still to load", Figure::CargoToLoad),
        ("Air draft", Figure::AirDraft),
    ];
    let known = allowed.into_iter().filter(|(_, which)| assessment.figure(*which).is_some());
    known.map(|(name, which)| (name.to_owned(), figure(assessment, which))).collect()
}

/// The checks that would differ at sea for a ship in harbour, and the flooding of one that is flooded.
pub(super) fn at_sea_and_flooded(
    ship: &Ship,
    condition: &Condition,
    assessment: &Assessment,
    page: &mut Page,
) {
    let in_harbour = |at_sea: &&Check| {
        assessment.checks().iter().any(|here| here.id == at_sea.id && here.value == at_sea.value)
    };
    let at_sea: Vec<Check> =
        assessment.seagoing.iter().flatten().filter(|check| !in_harbour(check)).cloned().collect();
    if !at_sea.is_empty() {
        page.heading("Checks that would differ at sea").checks(&at_sea);
    }
    if !condition.flooded.is_empty() {
        page.heading("Flooding").follow(flooding::page(ship, assessment));
    }
}
