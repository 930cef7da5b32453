//! A proposal as a page and as JSON.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::{Answer, Proposal, Pumping};
use crate::report::display::{NONE, cells};
use crate::report::json::{AssessmentJson, StateJson, StatusJson};
use crate::report::{Outcome, Page, comparison};
use crate::ship::{Figure, Ship, Unit};
use crate::units::Units;

/// In the ship's own axes.
fn answer(ship: &Ship, answer: &Answer) -> String {
    let unit = match (answer.unit, answer.space) {
        ("m3", Some(space)) => ship.units.volume(ship.spaces[space].kind),
        (symbol, _) => {
            ship.units.shown(symbol, if ["t", "%", "m3", "t.m"].contains(&symbol) { 1 } else { 3 })
        }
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
            "Min GM",
        ],
        rows,
    );
    let tonnes: f64 =
        steps.iter().flat_map(|step| &step.tanks).map(|(_, from, to)| (to - from).abs()).sum();
    let time = steps.iter().map(|step| step.hours).sum::<Option<f64>>();
    let time = time.map_or(". For times, give `pump_rate` in the [outfit]".to_owned(), |hours| {
        format!(", in {} h", clock(Some(hours)))
    });
    page.paragraph(&format!(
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

fn page(ship: &Ship, proposal: &Proposal) -> Page {
    let mut page = Page::new(ship.units);
    if !proposal.shortfall.is_empty() {
        page.paragraph(&format!(
            "IT CANNOT BE DONE. {}. This is the nearest.",
            proposal.shortfall.join("; ")
        ));
    }
    for found in &proposal.answers {
        page.table(&[], [vec![answer(ship, found)]]);
    }
    proposal.advice.iter().fold(&mut page, |page, advice| page.paragraph(&format!("{advice}.")));
    if !proposal.steps.is_empty() {
        pumping(ship, &proposal.steps, &mut page);
    }
    page.verdict("then: ", &proposal.after);
    proposal
        .as_observed
        .iter()
        .fold(&mut page, |page, seen| page.verdict("with what was observed: ", seen));
    page.warnings(&proposal.after.notes.warnings);
    page.append(comparison(ship.units, ["Before", "After"], [&proposal.before, &proposal.after]));
    page
}

impl Proposal {
    pub fn page(&self, ship: &Ship) -> Page {
        page(ship, self)
    }

    pub fn outcome(&self, ship: &Ship) -> Outcome {
        self.outcome_with_aliases(ship, &[])
    }

    /// Each of `aliases` is an unknown as it was asked for, and as the answers name it. The JSON has both.
    pub fn outcome_with_aliases(&self, ship: &Ship, aliases: &[(String, String)]) -> Outcome {
        let pumped = self.steps.iter().flat_map(|step| &step.tanks);
        let pumped =
            pumped.map(|&(space, _, to)| (format!("{}.weight", ship.spaces[space].id), to));
        let answers = self.answers.iter().map(|answer| (answer.name.clone(), answer.value));
        let mut solution: IndexMap<String, f64> = answers.chain(pumped).collect();
        for (asked, name) in aliases {
            solution.extend(solution.get(name).map(|&value| (asked.clone(), value)));
        }
        let json = ProposalJson {
            solution,
            solved: self.shortfall.is_empty(),
            status: self.status().into(),
            shortfall: &self.shortfall,
            advice: &self.advice,
            steps: self.steps.iter().map(|step| PumpingJson::new(ship, step)).collect(),
            before: (&self.before).into(),
            as_observed: self.as_observed.as_ref().map(StateJson::from),
            result: AssessmentJson::new(ship, &self.condition, &self.after),
        };
        Outcome::new(self.status(), self.page(ship), json)
    }
}

/// A solution or a ballast plan.
#[derive(Serialize, JsonSchema)]
pub struct ProposalJson<'a> {
    /// Each unknown's value, or each pumped tank's weight.
    solution: IndexMap<String, f64>,
    /// False if it is only the nearest that can be done.
    solved: bool,
    status: StatusJson,
    shortfall: &'a [String],
    advice: &'a [String],
    steps: Vec<PumpingJson<'a>>,
    before: StateJson<'a>,
    /// The result, with what was observed before carried forward.
    as_observed: Option<StateJson<'a>>,
    result: AssessmentJson<'a>,
}

/// Tanks that are pumped together.
#[derive(Serialize, JsonSchema)]
struct PumpingJson<'a> {
    tanks: Vec<PumpedTankJson<'a>>,
    hours: Option<f64>,
    least_gm: Option<f64>,
    /// The limit that is broken during it, if no better order was found.
    breach: Option<&'a str>,
    after: StateJson<'a>,
}

/// A tank's tonnes before and after.
#[derive(Serialize, JsonSchema)]
struct PumpedTankJson<'a> {
    id: &'a str,
    from: f64,
    to: f64,
}

impl<'a> PumpingJson<'a> {
    fn new(ship: &'a Ship, step: &'a Pumping) -> Self {
        let tank = |&(space, from, to): &(usize, f64, f64)| PumpedTankJson {
            id: &ship.spaces[space].id,
            from,
            to,
        };
        Self {
            tanks: step.tanks.iter().map(tank).collect(),
            hours: step.hours,
            least_gm: step.least_gm,
            breach: step.breach.as_deref(),
            after: (&step.after).into(),
        }
    }
}
