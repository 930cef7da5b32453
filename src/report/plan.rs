//! Proposals, comparisons and the trim table, as pages and as JSON.

use serde_json::{Map, Value, json};

use super::display::{self, NONE, bare, sided};
use super::json::status;
use super::verdict::line as verdict;
use super::{Outcome, Page};
use crate::plan::{Answer, Proposal, Pumping, Trimming};
use crate::rules::{Assessment, Check, Status};
use crate::ship::{Figure, Ship, Unit};
use crate::units::Units;

/// Her list or loll in a few characters.
pub fn heel(assessment: &Assessment) -> String {
    let loll = assessment.figure(Figure::Loll).map(|angle| format!("loll {}", sided(angle, 1)));
    let lost = display::fate(assessment).map(str::to_uppercase);
    assessment
        .figure(Figure::List)
        .map(|list| sided(list, 1))
        .or(loll)
        .or(lost)
        .unwrap_or(NONE.to_owned())
}

/// Each of `figures`, without its unit.
pub fn cells<const N: usize>(assessment: &Assessment, figures: [Figure; N]) -> [String; N] {
    figures.map(
        |figure| {
            if figure == Figure::List { heel(assessment) } else { bare(assessment, figure) }
        },
    )
}

/// Two states side by side, with every limit of either.
pub fn comparison(units: Units, titles: [&str; 2], both: [&Assessment; 2]) -> Page {
    use Figure::*;
    let figure = |figure: Figure| {
        let unit = units.of(figure.unit());
        let [a, b] =
            both.map(|at| if figure == List { heel(at) } else { unit.bare(at.figure(figure)) });
        let change = both[1].figure(figure).zip(both[0].figure(figure)).map(|(b, a)| b - a);
        let change = if figure == List {
            change.map_or(NONE.to_owned(), |change| sided(change, 1))
        } else {
            unit.bare(change)
        };
        let name = if figure == Trim { "Trim by stern".to_owned() } else { figure.title() };
        vec![format!("{name} {}", unit.symbol), a, b, change]
    };
    let mut ids: Vec<&Check> = both[0].checks().iter().collect();
    ids.extend(
        both[1]
            .checks()
            .iter()
            .filter(|check| both[0].checks().iter().all(|other| other.id != check.id)),
    );
    let check = |named: &Check| {
        let side = |at: &Assessment| match at.checks().iter().find(|check| check.id == named.id) {
            Some(check) => [
                units.of(check.unit).bare(check.value()),
                units.of(check.unit).bare(check.limit()),
                display::short_status(check.status()).to_owned(),
            ],
            None => Default::default(),
        };
        [format!("{} {}", named.name, units.of(named.unit).symbol)]
            .into_iter()
            .chain(both.into_iter().flat_map(side))
            .collect()
    };
    let mut page = Page::new(units);
    page.table(
        &["", titles[0], titles[1], "Change"],
        [Displacement, DraftFwd, DraftMid, DraftAft, Trim, List, Kg, Fsc, Gm].map(figure),
    );
    page.blank().table(
        &["Limit", titles[0], "limit", "", titles[1], "limit", ""],
        ids.into_iter().map(check),
    );
    page.blank().pairs(titles.into_iter().zip(both.map(verdict)));
    page
}

/// In her own axes.
fn answer(ship: &Ship, answer: &Answer) -> String {
    let unit = match (answer.unit, answer.space) {
        ("m3", Some(space)) => ship.units.volume(ship.spaces[space].kind),
        (symbol, _) => ship.units.shown(symbol, if symbol == "m" { 3 } else { 1 }),
    };
    let value = match answer.quantity.is_sided() {
        true => unit.sided(answer.value),
        false => unit.fixed(answer.quantity.show(answer.value, ship.axes)),
    };
    format!("{} = {value} {}", answer.name, unit.symbol)
}

fn clock(hours: Option<f64>) -> String {
    hours.map_or(NONE.to_owned(), |hours| {
        let minutes = (60.0 * hours).ceil();
        format!("{}:{:02}", (minutes / 60.0).floor(), minutes % 60.0)
    })
}

fn pumping(ship: &Ship, steps: &[Pumping], page: &mut Page) {
    let mut rows = Vec::new();
    for (number, step) in (1..).zip(steps) {
        for (place, &(space, from, to)) in step.tanks.iter().enumerate() {
            let lead = if place == 0 { format!("{number}.") } else { "  +".to_owned() };
            let percent = step.after.loading.now[space].as_ref().ok().and_then(|now| now.percent);
            let mut row = vec![
                format!(
                    "{lead} {} {}",
                    if to > from { "Fill" } else { "Pump out" },
                    ship.spaces[space].name
                ),
                ship.units.weight(1).fixed((to - from).abs()),
                ship.units.of(Unit::Percent).bare(percent),
            ];
            if place + 1 == step.tanks.len() {
                row.push(clock(step.hours));
                row.extend(cells(&step.after, [Figure::Trim, Figure::List, Figure::Gm]));
                row.push(ship.units.length(3).bare(step.least_gm));
            }
            rows.push(row);
        }
    }
    page.blank().table(
        &[
            "Step; + goes with it",
            if ship.units == Units::Us { "LT" } else { "Tonnes" },
            "To %",
            "h:mm",
            "Trim",
            "List",
            "GM",
            "Least",
        ],
        rows,
    );
    let tonnes: f64 =
        steps.iter().flat_map(|step| &step.tanks).map(|(_, from, to)| (to - from).abs()).sum();
    let time = steps.iter().map(|step| step.hours).sum::<Option<f64>>();
    let time = time.map_or(". For times, give `pump_rate` in her [outfit]".to_owned(), |hours| {
        format!(", in {} h", clock(Some(hours)))
    });
    page.words(&format!(
        "{} is pumped{time}. Each step was checked part of the way through.",
        ship.units.weight(1).with_symbol(tonnes)
    ));
    page.warnings((1..).zip(steps).filter_map(|(number, step)| {
        Some(format!(
            "in step {number}, no order was found that avoids this: {}",
            step.breach.as_ref()?
        ))
    }));
}

pub fn proposal(ship: &Ship, proposal: &Proposal) -> Page {
    let mut page = Page::new(ship.units);
    if !proposal.shortfall.is_empty() {
        page.words(&format!(
            "IT CANNOT BE DONE. {}. This is the nearest.",
            proposal.shortfall.join("; ")
        ));
    }
    for found in &proposal.answers {
        page.table(&[], [vec![answer(ship, found)]]);
    }
    proposal.advice.iter().fold(&mut page, |page, advice| page.words(&format!("{advice}.")));
    if !proposal.steps.is_empty() {
        pumping(ship, &proposal.steps, &mut page);
    }
    page.words(&format!("then: {}", verdict(&proposal.after)))
        .warnings(&proposal.after.notes.warnings);
    page.append(comparison(ship.units, ["Before", "After"], [&proposal.before, &proposal.after]));
    page
}

pub fn proposal_json(ship: &Ship, proposal: &Proposal) -> Value {
    let step = |step: &Pumping| {
        let tanks = step.tanks.iter().map(
            |&(space, from, to)| json!({ "id": ship.spaces[space].id, "from": from, "to": to }),
        );
        json!({ "tanks": tanks.collect::<Value>(), "hours": step.hours, "least_gm": step.least_gm, "breach": step.breach, "after": super::json::brief(&step.after) })
    };
    let pumped = proposal
        .steps
        .iter()
        .flat_map(|step| &step.tanks)
        .map(|&(space, _, to)| (format!("{}.weight", ship.spaces[space].id), to));
    let solution =
        proposal.answers.iter().map(|answer| (answer.name.clone(), answer.value)).chain(pumped);
    json!({
        "solution": solution.map(|(name, value)| (name, value.into())).collect::<Map<_, _>>(),
        "solved": proposal.shortfall.is_empty(),
        "status": status(proposal.status()),
        "shortfall": proposal.shortfall,
        "advice": proposal.advice,
        "steps": proposal.steps.iter().map(step).collect::<Value>(),
        "before": super::json::brief(&proposal.before),
        "result": super::json(ship, &proposal.condition, &proposal.after),
    })
}

pub fn trim_table(ship: &Ship, rows: &[Trimming]) -> Outcome {
    let (weight, small) = (ship.units.weight(1), ship.units.shown("cm", 1));
    let sinkage = |changes: Option<[f64; 2]>, times: f64| {
        [0, 1].map(|end| small.bare(changes.map(|changes| 100.0 * times * changes[end])))
    };
    let row = |row: &Trimming| {
        let name = row.space.map_or(String::new(), |space| ship.spaces[space].name.clone());
        let filling = row.filling.iter().flat_map(|&(tonnes, changes)| {
            [weight.fixed(tonnes)].into_iter().chain(sinkage(Some(changes), 1.0))
        });
        [name, ship.units.length(1).fixed(ship.axes.show_x(row.x))]
            .into_iter()
            .chain(sinkage(row.per_hundred, weight.size))
            .chain(filling)
            .collect()
    };
    let (mut page, hundred) = (Page::new(ship.units), format!("100 {}", weight.symbol));
    let unit = if ship.units == Units::Us { "inches" } else { "cm" };
    page.words(&format!("the change of draft in {unit} at the perpendiculars, from how she floats now: for {hundred} loaded at each place, and for filling each tank."));
    page.table(
        &["Place", "x m", &format!("{hundred}: fwd"), "aft", "To fill t", "fwd", "aft"],
        rows.iter().map(row),
    );
    Outcome { status: Status::Pass, page, json: trim_table_json(ship, rows) }
}

fn trim_table_json(ship: &Ship, rows: &[Trimming]) -> Value {
    let ends = |[fwd, aft]: [f64; 2]| json!({ "fwd": fwd, "aft": aft });
    let row = |row: &Trimming| {
        json!({
            "id": row.space.map(|space| &ship.spaces[space].id),
            "x": row.x,
            "per_100_t": row.per_hundred.map(ends),
            "to_fill": row.filling.map(|filling| filling.0),
            "filled": row.filling.map(|filling| ends(filling.1)),
        })
    };
    json!({ "rows": rows.iter().map(row).collect::<Value>() })
}

/// What is done with each line of a spreadsheet, and her state before and after.
pub fn import(imported: &crate::files::Imported, both: [&Assessment; 2]) -> Page {
    let units = both[0].units;
    let mut page = Page::new(units);
    page.warnings(&imported.warnings).follow(super::account::columns(&imported.account)).blank();
    imported.lines.iter().fold(&mut page, |page, (line, name, done)| {
        page.quoted(&format!("Line {line}"), &format!("{name}: {}", units.message(done)))
    });
    page.blank().warnings(&both[1].notes.warnings).append(comparison(
        units,
        ["Before", "After"],
        both,
    ));
    page
}
