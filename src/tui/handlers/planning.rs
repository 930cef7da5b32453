//! Commands that plan a loading: unknowns, the solver, ballast, and the unexplained weight.

use crate::condition::Edit;
use crate::files::amend;
use crate::jobs::solve::{self, BAR, Part, Unknown};
use crate::jobs::{self, Engine, Item, JobError, Progress, Proposal, Target, ballast};
use crate::ship::Figure;
use crate::tui::action::{Action, Answer, Response};
use crate::tui::panes::Grid;
use crate::tui::sheets::form::{self, jobs_with};
use crate::tui::table::Subject;
use crate::tui::workbook::Workbook;

fn answer(engine: Engine, proposal: Proposal) -> Answer {
    let page = proposal.page(engine.ship);
    Answer { title: proposal.title, page, proposal: Some(proposal.condition) }
}

/// Between the selected tanks, if there are two.
fn transfer(grid: &Grid) -> Option<Unknown> {
    match grid.selected.iter().copied().map(Item::Space).collect::<Vec<_>>()[..] {
        [from, to] => Some(Unknown::Transfer(from, to)),
        _ => None,
    }
}

/// Marks or unmarks what is `typed`, or else a transfer, or else the cursor's cell.
pub fn toggle_unknown(workbook: &Workbook, grid: &Grid, typed: &str) -> Response {
    const NONE_HERE: &str = "a weight, its LCG, VCG or TCG, or a filling can be unknown; select two tanks for a transfer";
    let (ship, condition) = (workbook.ship(), workbook.condition());
    let here = || transfer(grid).or_else(|| grid.cell(workbook).0.unknown).ok_or(NONE_HERE);
    let typed = if typed.is_empty() { &here()?.text(ship, condition) } else { typed };
    let text = workbook.typed_unknown(typed)?.text(ship, condition);
    let was_marked = condition.jobs.unknowns.contains(&text);
    let no_longer = if was_marked { "no longer " } else { "" };
    let label = format!("{} is {no_longer}unknown", workbook.shown_unknown(&text));
    let jobs = jobs_with(workbook, |jobs| match was_marked {
        true => jobs.unknowns.retain(|other| *other != text),
        false => jobs.unknowns.push(text),
    });
    Ok(Action::edit(Edit::Jobs(jobs), &label, [Action::unselect(), Action::say(&label)]))
}

/// Those that are marked. With none marked and one target, it is a transfer or the cursor's row.
fn unknowns(
    workbook: &Workbook,
    grid: &Grid,
    targets: &[Target],
) -> Result<Vec<Unknown>, JobError> {
    let (ship, condition) = (workbook.ship(), workbook.condition());
    let marked = &condition.jobs.unknowns;
    let ([target], []) = (targets, &marked[..]) else {
        return Unknown::parse_all(ship, condition, marked);
    };
    let part = match target {
        Target::Most
        | Target::Figure(
            Figure::Displacement | Figure::Deadweight | Figure::CargoToLoad | Figure::DraftMid,
            ..,
        ) => Part::WEIGHT,
        Target::Figure(Figure::List | Figure::Tcg, ..) => Part::Tcg,
        Target::Figure(figure, ..) if figure.basis().depends_on_kg() => Part::Vcg,
        _ => Part::Lcg,
    };
    let here = match grid.row(workbook).subject {
        Subject::Weight(row) => Some(Unknown::Cell(Item::Row(row), part)),
        Subject::Spaces(spaces) if spaces.len() == 1 => {
            Some(Unknown::Cell(Item::Space(spaces[0]), Part::WEIGHT))
        }
        _ => None,
    };
    let unknown = transfer(grid).or(here).ok_or(JobError::Needs(
        "this".to_owned(),
        "an unknown: go to a weight or a tank, or mark a cell with {vary}",
    ))?;
    Ok(vec![unknown])
}

/// Those in `words`, or else those on the Plan sheet.
fn targets<'a>(
    workbook: &Workbook,
    words: impl Iterator<Item = &'a str>,
) -> Result<Vec<Target>, JobError> {
    let in_metric = |target| match target {
        Target::Figure(figure, value, bound) => {
            Target::Figure(figure, workbook.ship().units.of_figure(figure).read(value), bound)
        }
        other => other,
    };
    let typed =
        words.map(|word| Target::parse(word).map(in_metric)).collect::<Result<Vec<_>, _>>()?;
    Ok(if typed.is_empty() { Target::all_of(workbook.condition()) } else { typed })
}

/// `settings` override the Plan sheet's "On the way" entries, for this calculation only.
pub fn solve(workbook: &Workbook, grid: &Grid, typed: &str, settings: &str) -> Response {
    let in_metric = |setting: &str| {
        let (key, value) = setting.split_once('=')?;
        let entry = BAR.table.entries.iter().find(|entry| entry.key == key)?;
        let unit = form::unit_of(workbook.ship().units, entry);
        Some(format!("{key}={}", unit.read(value.parse().ok()?)))
    };
    let settings: Vec<String> =
        settings.split_whitespace().map(|word| in_metric(word).unwrap_or(word.into())).collect();
    let mut amended = workbook.condition().jobs.clone();
    amend(&mut amended, &BAR.table, &settings, workbook.ship().axes)
        .map_err(|error| error.problem().to_string())?;
    let targets = targets(workbook, typed.split_whitespace())?;
    let unknowns = unknowns(workbook, grid, &targets)?;
    Ok(Action::calculate("Solving", move |engine, condition| {
        let mut asked = condition.clone();
        asked.jobs = amended;
        let mut proposal = solve::solve(engine, &asked, &unknowns, &targets)?;
        proposal.condition.jobs = condition.jobs.clone();
        proposal.condition.jobs.unknowns.clear();
        Ok(answer(engine, proposal))
    }))
}

/// The pumping rate may be among the targets, as `rate=500`.
pub fn ballast(workbook: &Workbook, grid: &Grid, typed: &str) -> Response {
    let (ship, words) = (workbook.ship(), typed.split_whitespace());
    let rate_in = |word: &str| {
        word.strip_prefix("rate=")?.parse().ok().filter(|rate: &f64| (1e-3..1e9).contains(rate))
    };
    let rate = words.clone().find_map(rate_in).map(|rate| ship.units.weight(0).read(rate));
    let tanks = match grid.selected.is_empty() {
        true => ballast::ballast_tanks(ship),
        false => grid.selected.iter().copied().collect(),
    };
    let targets = targets(workbook, words.filter(|word| rate_in(word).is_none()))?;
    Ok(Action::calculate("Planning ballast", move |engine, condition| {
        Ok(answer(engine, ballast::ballast(engine, condition, &tanks, &targets, rate)?))
    }))
}

/// Adds to Weights what the observed drafts and list leave unexplained.
pub fn add_unexplained(workbook: &Workbook) -> Response {
    let (ship, condition) = (workbook.ship(), workbook.condition());
    let weights = jobs::unexplained_rows(Engine::new(ship, &Progress::default()), condition)?;
    if weights.is_empty() {
        return Ok(Action::say("nothing is unexplained"));
    }
    let rows = (condition.weights.len()..).zip(weights);
    let edits = rows.map(|(row, weight)| Edit::InsertWeight { row, weight }).collect();
    let done =
        "added to Weights, at the height of the ship's G: correct its VCG if you know better";
    Ok(Action::edit(Edit::Batch(edits), "adding the unexplained weight", [Action::say(done)]))
}
