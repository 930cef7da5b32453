//! Commands on containers: going to them, and moving, changing and discharging them.

use std::sync::Arc;

use crate::condition::{Containers, Edit, Stowed};
use crate::files::baplie;
use crate::report::containers::Shown;
use crate::ship::CellNumber;
use crate::store::{now, store_report};
use crate::tui::action::{Action, Response};
use crate::tui::command::{Command, SheetId};
use crate::tui::completion;
use crate::tui::panes::Grid;
use crate::tui::sheets::cargo::{bay, words};
use crate::tui::table::Input;
use crate::tui::workbook::{CargoView, Place, Workbook};

const GO_TO_A_BOX: &str = "go to a box in a bay plan, under Cargo";

/// The boxes that a command is for.
#[derive(Clone, PartialEq)]
enum Scope {
    Box(CellNumber),
    /// With the boxes of the other length that stand in it.
    Stack(CellNumber),
    /// A long bay with its halves.
    Bay(u16),
    Port(String),
}

impl Scope {
    /// By the first word that is `typed`, or else the cursor's box. Also returns the rest of the words.
    fn of<'a>(
        workbook: &Workbook,
        grid: &Grid,
        typed: &'a str,
        takes_port: bool,
    ) -> Result<(Self, &'a str), &'static str> {
        if workbook.ship().bays.stacks().is_empty() {
            return Err("this is for containers, and the ship has no slots");
        }
        let ((first, rest), (cell, _)) =
            (typed.split_once(' ').unwrap_or((typed, "")), grid.cell(workbook));
        let is_port = workbook
            .condition()
            .containers
            .all()
            .iter()
            .any(|own| own.1.pod.eq_ignore_ascii_case(first));
        let bay = match cell.input {
            Some(Input::Button(Command::ShowBay(bay))) => Some(bay),
            _ => cell.slot.map(|slot| workbook.ship().bays.group_of(slot.bay)),
        };
        Ok(match first.to_lowercase().as_str() {
            "stack" => (Self::Stack(cell.slot.ok_or(GO_TO_A_BOX)?), rest),
            "bay" => (Self::Bay(bay.ok_or("go to a bay, under Cargo")?), rest),
            _ if is_port && takes_port && !first.is_empty() => {
                (Self::Port(first.to_uppercase()), rest)
            }
            _ => (Self::Box(cell.slot.ok_or(GO_TO_A_BOX)?), typed),
        })
    }

    fn has(&self, workbook: &Workbook, (cell, own): &Stowed) -> bool {
        match self {
            Self::Box(one) => cell == one,
            Self::Stack(one) => cell.stack().is_in_line_with(one.stack()),
            Self::Bay(bay) => {
                cell.bay.abs_diff(*bay) <= 1 && workbook.ship().bays.group_of(cell.bay) == *bay
            }
            Self::Port(port) => own.pod.eq_ignore_ascii_case(port),
        }
    }

    /// Its boxes in words, or a refusal if it has none.
    fn counted(&self, workbook: &Workbook) -> Result<String, &'static str> {
        match workbook
            .condition()
            .containers
            .all()
            .iter()
            .filter(|own| self.has(workbook, own))
            .count()
        {
            0 => Err("there is no box here"),
            1 => Ok("1 box".to_owned()),
            count => Ok(format!("{count} boxes")),
        }
    }
}

fn edit(containers: Containers, done: String) -> Action {
    let said = Action::say(format!("{done}. {{undo}} undoes it"));
    Action::edit(Edit::Containers(containers), done, [said])
}

pub fn discharge(workbook: &Workbook, grid: &Grid, typed: &str) -> Response {
    let (scope, rest) = Scope::of(workbook, grid, typed, true)?;
    if !rest.is_empty() {
        return Err(format!(
            "no box is for {rest}. Give a port, stack or bay; or nothing, for this box"
        )
        .into());
    }
    let left = workbook
        .condition()
        .containers
        .changed(|_, own| (!scope.has(workbook, own)).then(|| own.clone()));
    Ok(edit(left, format!("discharged {}", scope.counted(workbook)?)))
}

/// `typed` is a scope, and then what to change. A port alone is a new port for the cursor's box.
pub fn change(workbook: &Workbook, grid: &Grid, typed: &str) -> Response {
    let (scope, rest) = Scope::of(workbook, grid, typed, typed.contains(' '))?;
    let of = |stowed: &Stowed| match scope.has(workbook, stowed) {
        true => Ok((stowed.0, Arc::new(words::changed(workbook.ship(), &stowed.1, rest)?))),
        false => Ok(stowed.clone()),
    };
    let all: Result<Containers, crate::tui::entry::Refusal> =
        workbook.condition().containers.all().iter().map(of).collect();
    Ok(edit(
        all.map_err(|refusal| refusal.to_string())?,
        format!("changed {}", scope.counted(workbook)?),
    ))
}

/// To a cell; a stack to a bay and row; or a bay to another. What is there goes the other way.
pub fn move_to(workbook: &Workbook, grid: &Grid, typed: &str) -> Response {
    const HOW: &str =
        "give a cell, as :restow 0220684; a bay and row, as :restow stack 2206; or :restow bay 26";
    let (from, rest) = Scope::of(workbook, grid, typed, false)?;
    let (to, [here, there]) = match from {
        Scope::Box(cell) => CellNumber::parse(rest).map(|to| (Scope::Box(to), [cell, to])),
        Scope::Stack(cell) => CellNumber::parse(&format!("{rest}00"))
            .map(|to| CellNumber { tier: cell.tier, ..to })
            .map(|to| (Scope::Stack(to), [cell, to])),
        Scope::Bay(bay) => {
            rest.parse().ok().map(|to| workbook.ship().bays.group_of(to)).map(|to| {
                (Scope::Bay(to), [bay, to].map(|bay| CellNumber { bay, row: 0, tier: 0 }))
            })
        }
        Scope::Port(_) => None,
    }
    .ok_or(HOW)?;
    if !bay::all(workbook).contains(&there.bay) {
        return Err(format!("the ship has no bay {:02}", there.bay).into());
    }
    let is_whole_bay = matches!(from, Scope::Bay(_));
    let shifted = |cell: CellNumber, [a, b]: [CellNumber; 2]| CellNumber {
        bay: (cell.bay + b.bay).saturating_sub(a.bay).max(1),
        row: if is_whole_bay { cell.row } else { b.row },
        tier: if matches!(from, Scope::Box(_)) { b.tier } else { cell.tier },
    };
    let moved = workbook.condition().containers.changed(|_, own| {
        Some(match (from.has(workbook, own), to.has(workbook, own)) {
            (true, _) => (shifted(own.0, [here, there]), own.1.clone()),
            (_, true) => (shifted(own.0, [there, here]), own.1.clone()),
            _ => own.clone(),
        })
    });
    let swapped =
        to.counted(workbook).map_or(String::new(), |others| format!(", in exchange for {others}"));
    Ok(edit(moved, format!("moved {}{swapped}", from.counted(workbook)?)))
}

fn view(workbook: &Workbook, bay: u16) -> Action {
    Action::View(CargoView { bay: Some(bay), ..workbook.cargo.clone() })
}

/// With the cursor on its first box, or else as it was.
pub fn show_bay(workbook: &Workbook, bay: u16) -> Action {
    let boxes =
        workbook.condition().containers.all().iter().filter(|own| own.0.bay.abs_diff(bay) <= 1);
    let highest = boxes.max_by_key(|own| (own.0.bay == bay, own.0.tier));
    match highest {
        Some(own) if own.0.bay == bay || workbook.ship().bays.group_of(own.0.bay) == bay => {
            show_cell(workbook, own.0)
        }
        _ => view(workbook, bay).and(Action::run(Command::Show(SheetId::named("Bay")))),
    }
}

pub fn show_cell(workbook: &Workbook, cell: CellNumber) -> Action {
    let (row, column) = bay::place_of(workbook, cell).unwrap_or((0, 1));
    view(workbook, cell.bay).and(Action::GoTo(Place { sheet: SheetId::named("Bay"), row, column }))
}

pub fn go_to(workbook: &Workbook, typed: &str) -> Response {
    let cell = CellNumber::parse(typed);
    match cell
        .map(|cell| cell.bay)
        .or(typed.parse().ok())
        .filter(|bay| bay::all(workbook).contains(bay))
    {
        Some(bay) => {
            Ok(cell.map_or_else(|| show_bay(workbook, bay), |cell| show_cell(workbook, cell)))
        }
        None => Err("give one of the ship's bays, as 22, or a cell, as 0220684".into()),
    }
}

pub fn next_bay(workbook: &Workbook, grid: &Grid, aft: bool) -> Action {
    let (bays, here) = (bay::all(workbook), bay::current(workbook));
    let next = if aft {
        bays.iter().find(|&&bay| bay > here)
    } else {
        bays.iter().rfind(|&&bay| bay < here)
    };
    next.filter(|_| grid.sheet() == SheetId::named("Bay"))
        .map_or(Action::None, |&bay| view(workbook, bay))
}

/// What is `typed`, or else the next.
pub fn show(workbook: &Workbook, typed: &str) -> Response {
    let names = Shown::NAMES;
    let place = match typed {
        "" => names
            .iter()
            .position(|own| own.1 == workbook.cargo.shown)
            .map(|place| (place + 1) % names.len()),
        _ => names.iter().position(|own| own.0.starts_with(typed)),
    };
    let shown = names[place.ok_or("a box shows its port, weight, type or hazard")?].1;
    Ok(Action::View(CargoView { shown, ..workbook.cargo.clone() }))
}

pub fn filter(workbook: &Workbook, typed: &str) -> Action {
    let view = Action::View(CargoView { filter: typed.to_owned(), ..workbook.cargo.clone() });
    view.and(Action::run(Command::Show(SheetId::named("Boxes"))))
}

pub fn export(workbook: &Workbook, typed: &str) -> Response {
    let (path, text) =
        (completion::path(typed), baplie::write(workbook.ship(), workbook.condition(), &now()));
    store_report(&path, text.as_bytes())?;
    Ok(Action::say(format!(
        "wrote {} boxes to {}",
        workbook.condition().containers.all().len(),
        path.display()
    )))
}
