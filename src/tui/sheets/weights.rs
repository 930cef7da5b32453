//! The Weights sheet: the table of weights and moments.

use crate::condition::{Condition, Edit, Weight};
use crate::diagnostics::Calculated;
use crate::jobs::Item;
use crate::jobs::solve::{Part, Unknown};
use crate::loading::{Mass, Origin};
use crate::math::round_to;
use crate::report::Topic;
use crate::ship::{Figure, Point, Ship, SpaceKind};
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Input, Row, Sheet, Subject, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;
use crate::units::Quantity;

const MOVED: &str = "It is moved, not loaded: type how far forward, up and across.";

/// The sheet's row for the weight at `index` in the condition's list.
pub fn weight_row(index: usize) -> usize {
    index + 1
}

/// A new weight, with a name that no other has.
pub fn blank_weight(condition: &Condition) -> Weight {
    let taken = |name: &String| condition.weights.iter().any(|weight| weight.name == *name);
    let mut names = (condition.weights.len() + 1..).map(|number| format!("Weight {number}"));
    Weight { name: names.find(|name| !taken(name)).unwrap_or_default(), ..Weight::default() }
}

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let (ship, condition, loading) =
        (workbook.ship(), workbook.condition(), &workbook.assessment.loading);
    let started = loading.is_from_a_start();
    let mut rows = vec![match started {
        true => summary("Start (Drafts)", &loading.base.item.mass, ship),
        false => summary("Lightship", &loading.base.item.mass, ship),
    }];
    for (row, weight) in condition.weights.iter().enumerate() {
        let mut shown = entry(weight.clone(), ship, move |weight| Edit::SetWeight { row, weight });
        for (cell, part) in
            shown.cells[1..].iter_mut().zip([Part::WEIGHT, Part::Lcg, Part::Vcg, Part::Tcg])
        {
            *cell = std::mem::take(cell).solvable(workbook, Unknown::Cell(Item::Row(row), part));
        }
        let detail = weight
            .off
            .then_some("Switched off: it is not counted.")
            .or(weight.moved.map(|_| MOVED))
            .map(str::to_owned);
        rows.push(Row { subject: Subject::Weight(row), detail, ..shown });
    }
    let row = condition.weights.len();
    let mut spare =
        entry(blank_weight(condition), ship, move |weight| Edit::InsertWeight { row, weight });
    spare.cells.iter_mut().for_each(|cell| cell.text.clear());
    spare.cells[0].text = "(new weight)".to_owned();
    rows.push(
        spare
            .toned(Tone::Faint)
            .detailed("Type a name, then Tab. A discharge is a negative weight."),
    );
    rows.extend(
        loading
            .items
            .iter()
            .filter(|item| item.origin == Origin::Added)
            .map(|item| summary(&item.name, &item.mass, ship)),
    );
    rows.extend(
        (!condition.containers.all().is_empty())
            .then(|| summary("Containers", &Ok(loading.base.stowage.mass()), ship)),
    );
    for (kind, name) in [(SpaceKind::Hold, "Holds"), (SpaceKind::Tank, "Tanks")] {
        if ship.spaces.iter().any(|space| space.kind == kind) {
            let name = if started { format!("{name}, change") } else { name.to_owned() };
            rows.push(summary(&name, &loading.change(ship, |space| space.kind == kind), ship));
        }
    }
    Sheet {
        columns: columns(&[
            ("Item", 13),
            ("Weight t", 8),
            ("LCG", 6),
            ("VCG", 5),
            ("TCG", 5),
            ("FSM t.m", 7),
            ("Aft end", 7),
            ("Fwd end", 7),
            ("Top", 5),
            ("Soaked", 6),
            ("Moved", 5),
        ]),
        rows,
        total: Some(summary("Displacement", &loading.total, ship).toned(Tone::Heading)),
    }
}

fn summary(name: &str, mass: &Calculated<Mass>, ship: &Ship) -> Row<'static> {
    let mass = mass.as_ref().ok();
    let part = |part: fn(&Mass) -> Calculated<f64>| mass.and_then(|mass| part(mass).ok());
    let cells = [
        Cell::result(mass.map(|mass| mass.weight), ship.units.weight(1)),
        Cell::result(part(Mass::lcg).map(|x| ship.axes.show_x(x)), ship.units.length(2)),
        Cell::result(part(Mass::vcg), ship.units.length(2)),
        Cell::sided_result(part(Mass::tcg), ship.units.length(2)),
        Cell::result(part(|mass| mass.fsm.clone()), ship.units.moment(1)),
    ];
    Row::new(name, cells).toned(Tone::Derived).explaining(Topic::Figure(Figure::Displacement))
}

/// A row that can be changed. `store` makes the edit that puts it in the condition.
fn entry(
    weight: Weight,
    ship: &Ship,
    store: impl Fn(Weight) -> Edit + Copy + 'static,
) -> Row<'static> {
    let setter = |change: fn(&mut Weight, Option<f64>)| {
        let weight = weight.clone();
        move |value| {
            let mut weight = weight.clone();
            change(&mut weight, value);
            if weight.ends_are_crossed() { Err(Refusal::EndsCrossed) } else { Ok(store(weight)) }
        }
    };
    // A minus that was meant to subtract would make the ship look safer than it is.
    let (is_aboard, unit, set) =
        (weight.weight > 0.0, ship.units.weight(1), setter(|w, v| w.weight = v.unwrap_or(0.0)));
    let set_weight = move |tonnes: Option<f64>| match tonnes {
        Some(tonnes) if is_aboard && tonnes < 0.0 => {
            Err(Refusal::TurnsNegative(round_to(unit.show(-tonnes), 3)))
        }
        _ => set(tonnes),
    };
    let soak = setter(|w, _| w.soaked = !w.soaked);
    let toggle_moved = setter(|w, _| *w = w.as_moved(w.moved.xor(Some(Point::default()))));
    let unnamed = weight.clone();
    let rename = Box::new(move |name| Ok(store(Weight { name, ..unnamed.clone() })));
    let mut cells = vec![
        Cell {
            text: weight.name.clone(),
            tone: Tone::Text,
            input: Some(Input::Text { current: weight.name.clone(), set: rename }),
            ..Cell::default()
        },
        Cell::figure(Some(weight.weight), ship.units.weight(1), Quantity::Weight, set_weight),
        Cell::along(ship, weight.lcg, setter(|w, v| w.lcg = v)).or("?", Tone::Warning),
        Cell::figure(
            weight.vcg,
            ship.units.length(2),
            Quantity::Position,
            setter(|w, v| w.vcg = v),
        )
        .or("?", Tone::Warning),
        Cell::across(
            ship.axes,
            Some(weight.tcg),
            (ship.units.length(2), Quantity::Offset),
            setter(|w, v| w.tcg = v.unwrap_or(0.0)),
        ),
        Cell::figure(
            Some(weight.fsm),
            ship.units.moment(1),
            Quantity::Moment,
            setter(|w, v| w.fsm = v.unwrap_or(0.0)),
        ),
        Cell::along(ship, weight.aft, setter(|w, v| w.aft = v)),
        Cell::along(ship, weight.fwd, setter(|w, v| w.fwd = v)),
        Cell::figure(
            weight.top,
            ship.units.length(2),
            Quantity::Position,
            setter(|w, v| w.top = v),
        ),
        Cell::choice(if weight.soaked { "yes" } else { "no" }, None, move || soak(None)),
        Cell::choice(
            if weight.moved.is_some() { "yes" } else { "no" },
            weight.moved.is_none().then_some(MOVED),
            move || toggle_moved(None),
        ),
    ];
    if let Some(moved) = weight.moved {
        let length = ship.units.length(2);
        let distances = [
            Cell::figure(
                Some(moved.x),
                length,
                Quantity::Position,
                setter(|w, v| w.moved.get_or_insert_default().x = v.unwrap_or(0.0)),
            ),
            Cell::figure(
                Some(moved.z),
                length,
                Quantity::Position,
                setter(|w, v| w.moved.get_or_insert_default().z = v.unwrap_or(0.0)),
            ),
            Cell::across(
                ship.axes,
                Some(moved.y),
                (length, Quantity::Offset),
                setter(|w, v| w.moved.get_or_insert_default().y = v.unwrap_or(0.0)),
            ),
        ];
        cells.splice(
            2..10,
            distances.into_iter().chain(std::iter::repeat_with(Cell::default).take(5)),
        );
        cells[0].text = format!("> {}", weight.name);
    }
    if weight.off {
        cells[1].text = format!("({})", cells[1].text);
        return Row { cells, off: true, ..Row::default() }.toned(Tone::Faint);
    }
    Row { cells, ..Row::default() }
}
