//! The rows of the Drafts sheet that set a known state to start from.

use crate::assess::assess;
use crate::condition::{Basis, Condition, Edit, Load, Loads, Measure, Start, Weight};
use crate::math::round_to;
use crate::ship::{Figure, Waterline};
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Row, plain};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;
use crate::units::Quantity;

const BEGUN: &str =
    "She now starts as she lies; the weights are part of that, so they are switched off.";
const DROPPED: &str = "She now starts as the lightship. Switch on any weights that are aboard.";

pub fn rows(workbook: &Workbook) -> Vec<Row<'_>> {
    let Some(start) = &workbook.condition().start else {
        let choice = Cell::choice("light", Some(BEGUN), || Ok(begin(workbook)));
        return vec![
            Row::new("Start from", [choice])
                .detailed("The lightship. Enter starts from known drafts or a displacement."),
        ];
    };
    let known =
        Row::new("Start from", [Cell::choice("known", Some(DROPPED), || Ok(Edit::Start(None)))])
            .detailed("A known state; the other sheets hold the changes since. Enter drops it.");
    [known]
        .into_iter()
        .chain(basis_rows(workbook, start))
        .chain(centre_rows(workbook, start))
        .collect()
}

fn changed(start: &Start, change: &dyn Fn(&mut Start)) -> Result<Edit, Refusal> {
    let mut start = start.clone();
    change(&mut start);
    Ok(Edit::Start(Some(start)))
}

/// The drafts, and the displacement with its LCG.
fn basis_rows<'a>(workbook: &'a Workbook, start: &'a Start) -> Vec<Row<'a>> {
    let (ship, loading) = (workbook.ship(), &workbook.assessment.loading);
    let set = move |change: &dyn Fn(&mut Start)| changed(start, change);
    // Either pair gives the state. Typing in one takes its partner as it stands.
    let base = loading.base.item.mass.as_ref().ok();
    let (displacement, lcg) = match start.basis {
        Basis::Displacement { displacement, lcg } => (Some(displacement), Some(lcg)),
        Basis::Drafts { .. } => (
            base.map(|mass| round_to(mass.weight, 1)),
            base.and_then(|mass| mass.lcg().ok())
                .map(|x| ship.axes.read_x(round_to(ship.axes.show_x(x), 3))),
        ),
    };
    let line = loading.base.waterline;
    let drafts = |given: fn(f64, f64) -> Basis, other: Option<f64>| {
        move |typed: Option<f64>| {
            let draft = typed.ok_or(Refusal::Blank)?;
            set(&|start| {
                start.basis = given(draft, other.map_or(draft, |other| round_to(other, 3).max(0.0)))
            })
        }
    };
    let set_fwd = drafts(|fwd, aft| Basis::Drafts { fwd, aft }, line.map(|line| line.aft));
    let set_aft = drafts(|aft, fwd| Basis::Drafts { fwd, aft }, line.map(|line| line.fwd));
    let weighed = move |displacement: Option<f64>, lcg: Option<f64>| {
        let (displacement, lcg) = displacement.zip(lcg).ok_or(Refusal::Blank)?;
        set(&|start| start.basis = Basis::Displacement { displacement, lcg })
    };
    let midship = ship.lbp / 2.0;
    let by_drafts = matches!(start.basis, Basis::Drafts { .. });
    let pair = |name: &str, cell, given: bool| Row {
        remark: (!given).then(|| ("(follows)".to_owned(), Tone::Faint)),
        ..Row::new(name, [cell])
    };
    let at_perpendicular = "At the perpendicular. Give both drafts, or a displacement and LCG.";
    vec![
        pair(
            " Draft fwd m",
            Cell::figure(line.map(|l| l.fwd), ship.units.length(3), Quantity::Depth, set_fwd),
            by_drafts,
        )
        .detailed(at_perpendicular),
        pair(
            " Draft aft m",
            Cell::figure(line.map(|l| l.aft), ship.units.length(3), Quantity::Depth, set_aft),
            by_drafts,
        )
        .detailed(at_perpendicular),
        pair(
            " Displacement t",
            Cell::figure(displacement, ship.units.weight(1), Quantity::Displacement, move |w| {
                weighed(w, lcg.or(Some(midship)))
            }),
            !by_drafts,
        ),
        pair(" LCG m", Cell::along(ship, lcg, move |x| weighed(displacement, x)), !by_drafts),
    ]
}

/// KG, TCG, free surface and the water.
fn centre_rows<'a>(workbook: &'a Workbook, start: &'a Start) -> Vec<Row<'a>> {
    let (ship, set) = (workbook.ship(), move |change: &dyn Fn(&mut Start)| changed(start, change));
    vec![
        Row::new(
            " KG solid m",
            [Cell::figure(start.kg, ship.units.length(3), Quantity::Depth, move |kg| {
                set(&|s| s.kg = kg)
            })
            .or("?", Tone::Warning)],
        ),
        Row::new(
            " TCG m",
            [Cell::across(
                ship.axes,
                Some(start.tcg),
                (ship.units.length(3), Quantity::Offset),
                move |y| set(&|s| s.tcg = y.unwrap_or(0.0)),
            )],
        ),
        Row::new(
            " FSM t.m",
            [Cell::figure(start.fsm, ship.units.moment(1), Quantity::Inertia, move |fsm| {
                set(&|s| s.fsm = fsm)
            })
            .or("tanks'", Tone::Faint)],
        )
        .detailed("The whole ship's then. It is never taken as less than that of her tanks."),
        Row::new(
            " Water t/m3",
            [Cell::figure(start.density, plain(3), Quantity::WaterDensity, move |d| {
                set(&|s| s.density = d)
            })
            .or("same", Tone::Faint)],
        )
        .detailed("The water she was in then. Blank is the same as now."),
    ]
}

/// Makes the present state the start. All that is aboard is part of it, so no row may count again:
/// tanks hold now what they held then, and weights go off. Deck cargo keeps its outline.
fn begin(workbook: &Workbook) -> Edit {
    let (ship, condition) = (workbook.ship(), workbook.condition());
    // Ice and floodwater are added to a start, so they are no part of it.
    let mut bare = Condition { flooded: Vec::new(), ..condition.clone() };
    bare.service.icing = 0.0;
    let assessment = &assess(ship, &bare);
    let figure = |figure| assessment.figure(figure).map(|value| round_to(value, 3));
    let level =
        Waterline::from_midship(round_to(ship.summer_draft.unwrap_or(ship.depth / 2.0), 3), 0.0);
    let draft = |which, usual: f64| figure(which).unwrap_or(usual).max(0.0);
    // A sounding would mean another volume at the start's trim, upright.
    let settled = |(&index, load): (&usize, &Load)| {
        let volume = assessment.loading.now.get(index).and_then(|now| now.as_ref().ok()?.volume);
        let volume = volume.filter(|_| load.depends_on_attitude(&ship.spaces[index]));
        (index, volume.map_or(*load, |volume| load.with(Measure::Volume, round_to(volume, 3))))
    };
    let loads: Loads = condition.loads.iter().map(settled).collect();
    let start = Start {
        basis: Basis::Drafts {
            fwd: draft(Figure::DraftFwd, level.fwd),
            aft: draft(Figure::DraftAft, level.aft),
        },
        kg: figure(Figure::Kg).map(|kg| kg.max(0.0)),
        tcg: figure(Figure::Tcg).unwrap_or(0.0),
        // Rounded up, so that it is not less than that of the tanks.
        fsm: assessment.figure(Figure::Fsm).map(|fsm| (fsm * 10.0).ceil() / 10.0),
        density: Some(condition.density),
        loads: loads.clone(),
    };
    let off = |(row, weight): (usize, &Weight)| Edit::SetWeight {
        row,
        weight: Weight { off: true, ..weight.clone() },
    };
    let now = loads.into_iter().map(|(space, load)| Edit::Load { space, load: Some(load) });
    let outline = |weight: &Weight| Weight {
        name: format!("{} outline", weight.name),
        weight: 0.0,
        fsm: 0.0,
        ..weight.clone()
    };
    let on_deck =
        condition.weights.iter().filter(|row| !row.off && row.weight >= 0.0 && row.top.is_some());
    let outlines = (condition.weights.len()..)
        .zip(on_deck.map(outline))
        .map(|(row, weight)| Edit::InsertWeight { row, weight });
    Edit::Batch(
        condition
            .weights
            .iter()
            .enumerate()
            .map(off)
            .chain(outlines)
            .chain(now)
            .chain([Edit::Start(Some(start))])
            .collect(),
    )
}
