//! The rows of the Drafts sheet that set a known state to start from.

use std::sync::LazyLock;

use super::numbers;
use crate::assess::assess;
use crate::condition::{Condition, Edit, Load, Loads, Measure, Start, StartFault, Weight};
use crate::jobs::solve::Unknown;
use crate::math::round_to;
use crate::ship::{Figure, Waterline};
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Row};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;
use crate::units::{Number, Numbers};

const BEGUN: &str =
    "The start is now the present condition. It includes the weights, so they are switched off.";
const DROPPED: &str = "The start is now the lightship. Switch on any weights that are aboard.";

/// The start of a ship in a few particulars, before anything is typed.
static BLANK: LazyLock<Start> = LazyLock::new(Start::default);

pub fn rows(workbook: &Workbook) -> Vec<Row<'_>> {
    let (ship, given) = (workbook.ship(), workbook.condition().start.as_ref());
    let (heading, start) = match given {
        _ if ship.particulars.is_some() => {
            (Row::titles("At the start", &[]), given.unwrap_or(&BLANK))
        }
        Some(start) => {
            let choice = Cell::choice("known", Some(DROPPED), || Ok(Edit::Start(None)));
            (
                Row::new("Start from", [choice]).detailed(
                    "A known state; the other sheets hold the changes since. Enter cancels it.",
                ),
                start,
            )
        }
        None => {
            let choice = Cell::choice("light", Some(BEGUN), || {
                match workbook.condition().containers.all() {
                [] => Ok(begin(workbook)),
                _ => Err(Refusal::Containers("the containers would count twice. Enter the drafts as observed, in place of a start".to_owned())),
            }
            });
            return vec![
                Row::new("Start from", [choice])
                    .detailed("The lightship. Enter starts from known drafts or a displacement."),
            ];
        }
    };
    let is_shaped = ship.particulars.is_some() && ship.hull.is_some();
    let shown = Start::ALL.iter().filter(|number| {
        number.key != "relative_density" || is_shaped || start.relative_density.is_some()
    });
    [heading].into_iter().chain(shown.map(|number| row(workbook, start, number))).collect()
}

/// A figure that was not given shows what follows from the others.
fn row<'a>(workbook: &'a Workbook, start: &'a Start, number: &'static Number<Start>) -> Row<'a> {
    let (given, found) =
        ((number.get)(start), (number.get)(&workbook.assessment.loading.base.start));
    let mut row = numbers::row(workbook, number, given.or(found), move |value| {
        typed(workbook, start, number, value)
    });
    row.remark =
        (given.is_none() && found.is_some()).then(|| ("(follows)".to_owned(), Tone::Faint));
    row.cells[1] = std::mem::take(&mut row.cells[1])
        .or(".", Tone::Faint)
        .solvable(workbook, Unknown::Start(number.key));
    row
}

/// `start` with one figure typed. It takes the place of whatever would then be too much.
fn typed(
    workbook: &Workbook,
    start: &Start,
    number: &Number<Start>,
    value: Option<f64>,
) -> Result<Edit, Refusal> {
    const PARTNERS: [[&str; 2]; 3] =
        [["draft_fwd", "draft_aft"], ["draft_mid", "trim"], ["displacement", "lcg"]];
    let (ship, mut start) = (workbook.ship(), start.clone());
    let other_in = |pairs: &[[&str; 2]]| {
        let pair = pairs.iter().find(|pair| pair.contains(&number.key))?;
        Start::number(pair[usize::from(pair[0] == number.key)])
    };
    (number.set)(&mut start, value);
    let is_too_much = |start: &Start| matches!(start.fault(ship), Some(StartFault::TooMuch(..)));
    if let Some(other) = other_in(&Start::ALIKE).filter(|_| is_too_much(&start)) {
        (other.set)(&mut start, None);
    } else if is_too_much(&start) && ship.bare_particulars().is_none() {
        let position = Start::ALL
            .iter()
            .filter(|other| Start::OF_POSITION.contains(&other.key) && other.key != number.key);
        position.for_each(|other| (other.set)(&mut start, None));
        // Its partner stays as it stands.
        if let Some(partner) = other_in(&PARTNERS) {
            let now =
                (partner.get)(&workbook.assessment.loading.base.start).map(|now| round_to(now, 3));
            (partner.set)(&mut start, now.and_then(|now| partner.quantity.admit(now).ok()));
        }
    }
    match start.fault(ship) {
        Some(fault) if is_too_much(&start) || ship.particulars.is_none() => Err(fault.into()),
        _ => Ok(Edit::Start((start != *BLANK).then(|| start.into()))),
    }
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
        draft_fwd: Some(draft(Figure::DraftFwd, level.fwd)),
        draft_aft: Some(draft(Figure::DraftAft, level.aft)),
        kg: figure(Figure::Kg).map(|kg| kg.max(0.0)),
        tcg: figure(Figure::Tcg).filter(|&tcg| tcg != 0.0),
        // Rounded up, so that it is not less than that of the tanks.
        fsm: assessment.figure(Figure::Fsm).map(|fsm| (fsm * 10.0).ceil() / 10.0),
        density: Some(condition.density),
        loads: loads.clone(),
        ..Start::default()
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
        soaked: false,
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
            .chain([Edit::Start(Some(start.into()))])
            .collect(),
    )
}
