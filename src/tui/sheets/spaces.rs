//! The Tanks and Holds sheets.

use crate::condition::{Edit, FreeSurface, Grain, Load, LoadError, Measure};
use crate::diagnostics::Calculated;
use crate::jobs::Item;
use crate::jobs::solve::{Part, Unknown};
use crate::loading::{Contents, Mass};
use crate::report::Topic;
use crate::report::display::{NONE, capitalised};
use crate::ship::{Space, SpaceKind};
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Row, Sheet, Subject, columns, plain};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;
use crate::units::{Quantity, Units};

/// What a column shows.
#[derive(Clone, Copy, PartialEq)]
enum Shows {
    Now(Measure),
    /// At the start.
    Then(Measure),
    Density,
    StowageFactor,
    Grain,
    Surface,
    Fsm,
    Lcg,
    Vcg,
    Tcg,
}

use Measure::{Percent, Sounding, Ullage, Volume, Weight};
use Shows::{Now, Then};

fn layout(
    kind: SpaceKind,
    units: Units,
    started: bool,
    gauged: bool,
) -> Vec<(Shows, &'static str, usize)> {
    let (percent, sounding) = ((Now(Percent), "%", 5), (Now(Sounding), "Sounding", 7));
    let (weight, volume) = (
        (Now(Weight), "Weight t", 7),
        (Now(Volume), if units.volume(kind).symbol == "gal" { "Vol gal" } else { "Vol m3" }, 7),
    );
    let (then, factor) = ((Then(Weight), "Start t", 7), (Shows::StowageFactor, "Stow m3/t", 7));
    let (ullage, grain) = ((Now(Ullage), "Ullage", 6), (Shows::Grain, "Grain", 5));
    let mut shown = match (kind, started) {
        (SpaceKind::Tank, false) => vec![percent, sounding, weight, volume, ullage],
        (SpaceKind::Tank, true) => vec![then, weight, percent, sounding, volume, ullage],
        (SpaceKind::Hold, false) => vec![weight, factor, grain, percent, volume, sounding, ullage],
        (SpaceKind::Hold, true) => {
            vec![then, weight, factor, grain, percent, volume, sounding, ullage]
        }
    };
    if started {
        shown.extend([(Then(Percent), "Start %", 7), (Then(Sounding), "Start sounding", 8)]);
    }
    shown.extend(match kind {
        SpaceKind::Tank => vec![
            (Shows::Density, "Density t/m3", 7),
            (Shows::Surface, "Free surface", 7),
            (Shows::Fsm, "FSM t.m", 7),
        ],
        SpaceKind::Hold => Vec::new(),
    });
    shown.extend([(Shows::Lcg, "LCG", 6), (Shows::Vcg, "VCG", 5), (Shows::Tcg, "TCG", 5)]);
    shown.retain(|column| gauged || !matches!(column.0, Now(Sounding | Ullage) | Then(Sounding)));
    shown
}

pub fn sheet(workbook: &Workbook, kind: SpaceKind) -> Sheet<'_> {
    let all = workbook.ship().spaces.iter().enumerate();
    let spaces: Vec<(usize, &Space)> = all.filter(|(_, space)| space.kind == kind).collect();
    let gauged = spaces.iter().any(|(_, space)| space.gauge().is_some());
    let layout = layout(kind, workbook.ship().units, workbook.condition().start.is_some(), gauged);
    let shows: Vec<Shows> = layout.iter().map(|column| column.0).collect();

    let mut groups: Vec<&str> = Vec::new();
    for (_, space) in &spaces {
        if !groups.contains(&space.contents.as_str()) {
            groups.push(&space.contents);
        }
    }
    let mut rows = Vec::new();
    for group in &groups {
        let members: Vec<_> = spaces.iter().filter(|(_, space)| space.contents == *group).collect();
        let headed = kind == SpaceKind::Tank || groups.len() > 1;
        if headed {
            let subject = Subject::Spaces(members.iter().map(|member| member.0).collect());
            let chosen = |space: &Space| space.kind == kind && space.contents == *group;
            rows.push(Row {
                subject,
                ..subtotal(workbook, (capitalised(group), kind), &shows, chosen).toned(Tone::Group)
            });
        }
        rows.extend(members.iter().map(|&&(index, space)| {
            let name = format!("{}{}", if headed { " " } else { "" }, space.name);
            let cells = shows.iter().map(|&shows| cell(workbook, index, shows));
            Row {
                subject: Subject::Spaces(vec![index]),
                detail: heeled(workbook, index),
                topic: Some(Topic::Space(index)),
                filling: filling(workbook, index),
                ..Row::new(name, cells)
            }
        }));
    }
    if rows.is_empty() {
        rows.push(Row::new("(none)", []).toned(Tone::Faint));
    }
    let title = if kind == SpaceKind::Tank { "Tank" } else { "Hold" };
    let others = layout.iter().map(|&(_, title, width)| (title, width));
    let titles: Vec<_> = [(title, 19)].into_iter().chain(others).collect();
    let name = format!(
        "Total, {} {}{}",
        spaces.len(),
        kind.name(),
        if spaces.len() == 1 { "" } else { "s" }
    );
    Sheet {
        columns: columns(&titles),
        rows,
        total: Some(subtotal(workbook, (name, kind), &shows, |space| space.kind == kind)),
    }
}

/// The Layout sheet: every hold and tank, with the pictures that mark the cursor's.
pub fn layout_sheet(workbook: &Workbook) -> Sheet<'_> {
    let spaces = &workbook.ship().spaces;
    let mut order: Vec<usize> = (0..spaces.len()).collect();
    order.sort_by_key(|&index| spaces[index].kind == SpaceKind::Tank);
    let row = |index: usize| Row {
        subject: Subject::Spaces(vec![index]),
        topic: Some(Topic::Space(index)),
        filling: filling(workbook, index),
        ..Row::new(
            &spaces[index].name,
            [Now(Percent), Now(Weight)].map(|shows| cell(workbook, index, shows)),
        )
    };
    let mut rows: Vec<Row> = order.into_iter().map(row).collect();
    rows.extend(rows.is_empty().then(|| Row::new("(no tanks or holds)", []).toned(Tone::Faint)));
    Sheet {
        columns: columns(&[("Hold or tank", 19), ("%", 5), ("Weight t", 8)]),
        rows,
        total: None,
    }
}

fn filling(workbook: &Workbook, index: usize) -> Option<f64> {
    workbook.assessment.loading.now.get(index)?.as_ref().ok()?.percent
}

/// Where a slack liquid lies while the ship is heeled.
fn heeled(workbook: &Workbook, index: usize) -> Option<String> {
    let (centre, fsm) = workbook.assessment.loading.now.get(index)?.as_ref().ok()?.heeled?;
    let (ship, length) = (workbook.ship(), workbook.ship().units.length(2));
    let (x, y, z) =
        (length.fixed(ship.axes.show_x(centre.x)), length.sided(centre.y), length.fixed(centre.z));
    let listed = workbook.assessment.attitude().heel.abs() >= 0.05;
    listed.then(|| {
        format!(
            "At this heel: LCG {x}, VCG {z}, TCG {y}, FSM {}",
            ship.units.moment(1).with_symbol(fsm)
        )
    })
}

fn subtotal(
    workbook: &Workbook,
    (name, kind): (String, SpaceKind),
    shows: &[Shows],
    chosen: impl Fn(&Space) -> bool,
) -> Row<'static> {
    let (ship, loading) = (workbook.ship(), &workbook.assessment.loading);
    let (now, then) = (loading.held(ship, &chosen).ok(), loading.held_then(ship, &chosen).ok());
    let part = |part: fn(&Mass) -> Calculated<f64>| now.as_ref().and_then(|mass| part(mass).ok());
    let members = || ship.spaces.iter().zip(&loading.now).filter(|(space, _)| chosen(space));
    let volume: Option<f64> = members().map(|(_, contents)| contents.as_ref().ok()?.volume).sum();
    let capacity: f64 = members().map(|(space, _)| space.capacity()).sum();
    let units = ship.units;
    let cell = |shows: &Shows| match shows {
        Now(Weight) => Cell::result(now.as_ref().map(|mass| mass.weight), units.weight(1)),
        Then(Weight) => Cell::result(then.as_ref().map(|mass| mass.weight), units.weight(1)),
        Now(Volume) => Cell::result(volume, units.volume(kind)),
        Now(Percent) => {
            Cell::result(volume.filter(|_| capacity > 0.0).map(|v| 100.0 * v / capacity), plain(1))
        }
        Shows::Fsm => Cell::result(part(|mass| mass.fsm.clone()), units.moment(1)),
        Shows::Lcg => Cell::result(part(Mass::lcg).map(|x| ship.axes.show_x(x)), units.length(2)),
        Shows::Vcg => Cell::result(part(Mass::vcg), units.length(2)),
        Shows::Tcg => Cell::sided_result(part(Mass::tcg), units.length(2)),
        _ => Cell::default(),
    };
    Row::new(name, shows.iter().map(cell)).toned(Tone::Heading)
}

/// The edit that puts `load` in a space, if the space can take it.
pub fn set_load(workbook: &Workbook, index: usize, load: Load) -> Result<Edit, Refusal> {
    if let Some(space) = workbook.ship().spaces.get(index) {
        load.contents(space, workbook.assessment.loading.attitude)?;
    }
    let unlisted = load == Load::default() && !workbook.condition().loads.contains_key(&index);
    Ok(Edit::Load { space: index, load: (!unlisted).then_some(load) })
}

/// The edit that says what a space held at the start. While it has not been
/// changed since, what it holds now follows.
fn set_load_then(
    workbook: &Workbook,
    index: usize,
    measure: Measure,
    value: f64,
) -> Result<Edit, Refusal> {
    let mut start = workbook.condition().start.clone().ok_or(Refusal::Blank)?;
    let now = workbook.condition().load(index);
    let then =
        start.loads.get(&index).copied().unwrap_or(Load { amount: Default::default(), ..now });
    let load = then.with(measure, value);
    set_load(workbook, index, load)?;
    start.loads.insert(index, load);
    let now = if then.amount == now.amount { now.with(measure, value) } else { now };
    Ok(Edit::Batch(vec![
        Edit::Start(Some(start.into())),
        Edit::Load { space: index, load: Some(now) },
    ]))
}

/// The edit that changes what a space's contents are. If they are unchanged
/// since the start, it corrects the start too, so that no change appears.
fn set_nature(workbook: &Workbook, index: usize, was: Load, load: Load) -> Result<Edit, Refusal> {
    let mut edits = vec![set_load(workbook, index, load)?];
    if let Some(mut start) = workbook.condition().start.clone()
        && start.loads.get(&index) == Some(&was)
    {
        start.loads.insert(index, load);
        edits.push(Edit::Start(Some(start.into())));
    }
    Ok(Edit::Batch(edits))
}

fn cell<'a>(workbook: &'a Workbook, index: usize, shows: Shows) -> Cell<'a> {
    let loading = &workbook.assessment.loading;
    let (load, units) = (workbook.condition().load(index), workbook.ship().units);
    let of = |all: &[Calculated<Contents>]| all.get(index).cloned().and_then(Result::ok);
    let now = of(&loading.now);
    let amount = |contents: Option<Contents>,
                  measure,
                  set: Box<dyn Fn(Measure, f64) -> Result<Edit, Refusal> + 'a>| {
        let unit = match measure {
            Sounding | Ullage => units.length(2),
            Weight => units.weight(1),
            Volume => units.volume(workbook.ship().spaces[index].kind),
            Percent => plain(1),
        };
        let set = move |typed: Option<f64>| {
            let edit = typed.map_or_else(|| set(Percent, 0.0), |value| set(measure, value));
            edit.map_err(|refusal| match refusal {
                Refusal::Load(LoadError::OverCapacity { percent, most, .. })
                    if measure == Volume =>
                {
                    LoadError::OverCapacity { percent, most: unit.show(most), unit: unit.symbol }
                        .into()
                }
                other => other,
            })
        };
        Cell::figure(contents.and_then(|c| c.measure(measure)), unit, measure.quantity(), set)
            .or(NONE, Tone::Faint)
    };
    let nature = move |changed: Load| set_nature(workbook, index, load, changed);
    match shows {
        Now(measure) => {
            amount(now, measure, Box::new(move |m, v| set_load(workbook, index, load.with(m, v))))
                .solvable(workbook, Unknown::Cell(Item::Space(index), Part::Amount(measure)))
        }
        Then(measure) => amount(
            of(&loading.base.contents),
            measure,
            Box::new(move |m, v| set_load_then(workbook, index, m, v)),
        ),
        Shows::Density => {
            let set = move |density| nature(Load { density, ..load });
            Cell::figure(now.and_then(|now| now.density), plain(3), Quantity::Density, set)
                .or("?", Tone::Warning)
        }
        Shows::StowageFactor => {
            let set = move |stowage_factor| nature(Load { stowage_factor, density: None, ..load });
            let factor = load.stowage_factor.or(now.and_then(|now| now.density).map(f64::recip));
            Cell::figure(factor, units.shown("m3/t", 3), Quantity::StowageFactor, set)
                .or(NONE, Tone::Faint)
        }
        Shows::Grain => {
            let (text, grain) = match load.grain {
                Grain::No => ("no", Grain::Yes),
                Grain::Yes if workbook.ship().spaces[index].untrimmed_moment.is_some() => {
                    ("yes", Grain::Untrimmed)
                }
                Grain::Yes => ("yes", Grain::No),
                Grain::Untrimmed => ("untr.", Grain::No),
            };
            Cell::choice(text, None, move || nature(Load { grain, ..load }))
        }
        Shows::Surface => {
            let (text, free_surface) = match load.free_surface {
                FreeSurface::Actual => ("actual", FreeSurface::Greatest),
                FreeSurface::Greatest => ("max", FreeSurface::Actual),
            };
            Cell::choice(text, None, move || {
                set_load(workbook, index, Load { free_surface, ..load })
            })
        }
        Shows::Fsm => Cell::result(now.and_then(|now| now.fsm), units.moment(1)),
        Shows::Lcg => {
            Cell::result(now.map(|now| workbook.ship().axes.show_x(now.centre.x)), units.length(2))
        }
        Shows::Vcg => Cell::result(now.map(|now| now.centre.z), units.length(2)),
        Shows::Tcg => Cell::sided_result(now.map(|now| now.centre.y), units.length(2)),
    }
}
