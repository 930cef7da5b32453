//! The rows that say where the ship is and what it is doing. They stand on the sheets that they bear on.

use crate::condition::{Edit, Falloff, IceOn, Observed, Port, Service, Zone, name_of};
use crate::report::{Topic, display};
use crate::ship::Figure;
use crate::tui::chart::Overlay;
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Row, Subject, plain};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;
use crate::units::Quantity;

fn changed(workbook: &Workbook, change: impl FnOnce(&mut Service)) -> Result<Edit, Refusal> {
    let mut service = workbook.condition().service.clone();
    change(&mut service);
    Ok(Edit::Service(service))
}

/// A cell in which Enter goes to the next of `names`.
fn cycle<'a, T: Copy + PartialEq + 'a>(
    workbook: &'a Workbook,
    names: &[(&'static str, T)],
    field: fn(&mut Service) -> &mut T,
) -> Cell<'a> {
    let now = *field(&mut workbook.condition().service.clone());
    let next = names[names
        .iter()
        .position(|named| named.1 == now)
        .map_or(0, |place| (place + 1) % names.len())]
    .1;
    // A long word would push a column out of view.
    let short = name_of(names, &now)
        .replace("starboard", "stbd")
        .replace("constant", "const.")
        .replace("forward", "fwd");
    Cell::choice(&short, None, move || changed(workbook, |service| *field(service) = next))
}

pub fn harbour(workbook: &Workbook) -> Row<'_> {
    let cell =
        cycle(workbook, &[("sea", false), ("harbour", true)], |service| &mut service.harbour);
    Row::new("Limits for", [cell])
        .detailed("Enter changes it. In harbour, trim, propeller and visibility are not checked.")
}

/// The ship's load line, its port, and a timed roll.
pub fn on_drafts(workbook: &Workbook) -> Vec<Row<'_>> {
    let (assessment, observed) = (&workbook.assessment, workbook.condition().observed);
    let result = |figure: Figure| {
        Cell::result(assessment.figure(figure), assessment.units.of_figure(figure))
    };
    let port = |field: fn(&mut Port) -> &mut Option<f64>| {
        let set = move |value| changed(workbook, |service| *field(&mut service.port) = value);
        Cell::figure(
            *field(&mut workbook.condition().service.port.clone()),
            assessment.units.length(2),
            Quantity::Depth,
            set,
        )
    };
    let used = move |tonnes| changed(workbook, |service| service.port.used_before_sea = tonnes);
    let timed = move |roll_period| Ok(Edit::Observed(Observed { roll_period, ..observed }));
    vec![
        Row::titles("Load line", &[]),
        Row::new(" Zone", [cycle(workbook, &Zone::NAMES, |service| &mut service.zone)])
            .detailed("Enter changes it."),
        Row::new(
            " Used to sea t",
            [Cell::figure(
                workbook.condition().service.port.used_before_sea,
                assessment.units.weight(1),
                Quantity::Contents,
                used,
            )],
        )
        .detailed("From a river port: the fuel, water and stores that are used before the sea."),
        Row::new(" Permitted m", [result(Figure::PermittedDraft)])
            .explaining(Topic::Figure(Figure::PermittedDraft))
            .detailed("At midship, in the water that the ship is in."),
        Row::new(" FWA, DWA m", [result(Figure::Fwa), result(Figure::Dwa)])
            .explaining(Topic::Figure(Figure::Dwa)),
        Row::new(" Still to load t", [result(Figure::CargoToLoad)])
            .explaining(Topic::Figure(Figure::CargoToLoad))
            .detailed("To the load line. Other limits may allow less."),
        Row::titles("Port", &["Limit", "Actual"]),
        Row::new(" Draft m", [port(|port| &mut port.max_draft), result(Figure::PortDraft)])
            .explaining(Topic::Figure(Figure::PortDraft)),
        Row::new(" Air draft m", [port(|port| &mut port.max_air_draft), result(Figure::AirDraft)])
            .explaining(Topic::Figure(Figure::AirDraft)),
        Row::new(" Water depth m", [port(|port| &mut port.water_depth)]),
        Row::new(" Under keel m", [port(|port| &mut port.under_keel), result(Figure::UnderKeel)])
            .explaining(Topic::Figure(Figure::UnderKeel))
            .detailed("At rest: add squat and swell to the limit."),
        Row::titles("Roll", &["Timed", "Calc."]),
        Row::new(
            " Period s",
            [
                Cell::figure(observed.roll_period, plain(1), Quantity::Period, timed),
                result(Figure::RollPeriod),
            ],
        )
        .explaining(Topic::Figure(Figure::RollPeriod))
        .detailed("From one side and back. It is a rough guide, and poor when GM is small."),
        Row::new(" GM m", [result(Figure::GmByRoll), result(Figure::Gm)])
            .explaining(Topic::Figure(Figure::GmByRoll)),
    ]
}

/// This voyage's rules, ice, and a heeling moment.
pub fn on_stability(workbook: &Workbook) -> Vec<Row<'_>> {
    let (ship, service) = (workbook.ship(), &workbook.condition().service);
    let next_set = move || {
        let others = ship
            .rules
            .book
            .iter()
            .filter(|set| !set.flooded)
            .map(|set| &set.name)
            .filter(|name| !ship.rules.sets.contains(name));
        let mut others = others.filter(|name| !["grain", "strength"].contains(&name.as_str()));
        service.rules.last().map(|last| others.find(|name| *name == last));
        changed(workbook, |service| service.rules = others.next().into_iter().cloned().collect())
    };
    let added = if service.rules.is_empty() { "none".to_owned() } else { service.rules.join("+") };
    let icing =
        move |times: Option<f64>| changed(workbook, |service| service.icing = times.unwrap_or(0.0));
    let flooding = move |angle| changed(workbook, |service| service.flooding_angle = angle);
    let moment = move |moment| changed(workbook, |service| service.heeling = moment);
    let mut rows = vec![
        Row::titles("This voyage", &[]),
        Row::new(" More rules", [Cell::choice(&added.replace("load-line-", "LL"), None, next_set)])
            .detailed(format!(
                "Checked as well as the ship's own ({}). Enter tries the next set.",
                ship.rules.sets.join(", ")
            )),
        Row::new(
            " Icing",
            [
                Cell::figure(Some(service.icing), plain(1), Quantity::Icing, icing),
                cycle(workbook, &IceOn::NAMES, |service| &mut service.ice_on),
            ],
        )
        .detailed(
            "1 is the standard allowance, 0.5 to 2 by sea area; then where on deck it forms.",
        ),
        Row::new(
            " Downflood deg",
            [Cell::figure(service.flooding_angle, plain(1), Quantity::Angle, flooding)
                .or(".", Tone::Faint)],
        )
        .detailed("A downflooding angle. It counts where it is less than the ship's own."),
    ];
    let moment = Cell::across(
        ship.axes,
        service.heeling,
        (ship.units.moment(0), Quantity::HeelingMoment),
        moment,
    )
    .or("none", Tone::Faint);
    let heeling = Row::new(
        ship.units.label(" Heeling t.m"),
        [moment, cycle(workbook, &Falloff::NAMES, |service| &mut service.falloff)],
    );
    let heeling = heeling.detailed(
        "Any moment, as 4500s: a tow is constant, and a shifted weight goes as the cosine.",
    );
    let results = display::under_moment(&workbook.assessment).into_iter().map(Row::worded);
    rows.extend(
        [heeling]
            .into_iter()
            .chain(results)
            .map(|row| row.about(Subject::Heeling(Overlay::Moment))),
    );
    rows
}
