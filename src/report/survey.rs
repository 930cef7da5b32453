//! A draft survey and an inclining test.

use serde_json::{Value, json};

use super::display::{NONE, fixed, sided};
use super::json::along;
use super::{Graph, Outcome, Page};
use crate::condition::Condition;
use crate::plan::{self, Inclined, JobError, Surveyed, Unexplained};
use crate::rules::{Assessment, Status};
use crate::ship::Ship;
use crate::units::Units;

/// A job with doubts about its readings is not one to rely on.
fn unless_doubted(doubted: bool) -> Status {
    if doubted { Status::NotAssessed } else { Status::Pass }
}

pub fn hog_or_sag(units: Units, sag: f64) -> String {
    format!("{} {}", units.length(3).fixed(sag.abs()), if sag < 0.0 { "hog" } else { "sag" })
}

pub fn survey(
    ship: &Ship,
    condition: &Condition,
    assessment: &Assessment,
) -> Result<Outcome, JobError> {
    let found = plan::survey(ship, condition, assessment)?;
    let both: Vec<(&str, &Surveyed)> = found
        .initial
        .iter()
        .map(|initial| ("Initial", initial))
        .chain([(if found.initial.is_some() { "Final" } else { "Survey" }, &found.now)])
        .collect();
    let (length, weight) = (ship.units.length(3), ship.units.weight(1));
    let pair = |both: [f64; 2]| both.map(|draft| length.fixed(draft)).join(" / ");
    let row = |name: &str, cell: &dyn Fn(&Surveyed) -> String| {
        [name.to_owned()].into_iter().chain(both.iter().map(|survey| cell(survey.1))).collect()
    };
    let mut page = Page::new(ship.units);
    page.warnings(both.iter().flat_map(|(name, survey)| {
        survey.doubts.iter().map(move |doubt| format!("{name}: {doubt}"))
    }));
    page.table(
        &[""].into_iter().chain(both.iter().map(|survey| survey.0)).collect::<Vec<_>>(),
        [
            row("Forward, port / starboard", &|of| pair(of.readings.fwd)),
            row("Midship", &|of| pair(of.readings.mid)),
            row("Aft", &|of| pair(of.readings.aft)),
            row("At the FP", &|of| length.fixed(of.corrected.fwd)),
            row("At midship", &|of| length.fixed(of.corrected.mid)),
            row("At the AP", &|of| length.fixed(of.corrected.aft)),
            row("Deflection", &|of| hog_or_sag(ship.units, of.sag)),
            row("Quarter mean", &|of| length.fixed(of.quarter_mean)),
            row("Dock water", &|of| fixed(of.density, 4)),
            row("Displacement", &|of| weight.fixed(of.displacement)),
            row("Deductibles", &|of| weight.fixed(of.deductibles)),
            row("Net", &|of| weight.fixed(of.net)),
        ],
    );
    page.blank().sums(found.cargo.iter().chain(&found.constant));
    let unexplained = Unexplained::of(ship, condition, assessment).ok();
    if let Some(found) = unexplained {
        let place = found.place(ship).map_or("no one place inside her".to_owned(), |at| {
            format!(
                "x {}, y {}",
                ship.units.length(1).fixed(ship.axes.show_x(at.x)),
                ship.units.length(1).sided(at.y)
            )
        });
        page.words(&format!("against the condition, {:+.1} t is unexplained, at {place}, with a heeling moment of {} t.m.", found.weight, sided(found.heeling, 0)));
    }
    both.iter().fold(&mut page, |page, (name, survey)| {
        page.heading(&format!("{name}: the working")).working().sums(&survey.sums)
    });

    let one = |of: &Surveyed| {
        json!({
            "drafts": along(of.corrected), "sag": of.sag, "quarter_mean": of.quarter_mean, "density": of.density,
            "displacement": of.displacement, "deductibles": of.deductibles, "net": of.net, "warnings": of.doubts,
        })
    };
    let mut json = one(&found.now);
    json["initial"] = found.initial.as_ref().map(one).into();
    json["constant"] = found.constant.as_ref().map(|sum| sum.result).into();
    json["cargo"] = found.cargo.as_ref().map(|sum| sum.result).into();
    json["unexplained"] = unexplained.map(|found| super::json::unexplained(ship, found)).into();
    Ok(Outcome {
        status: unless_doubted(both.iter().any(|survey| !survey.1.doubts.is_empty())),
        page,
        json,
    })
}

pub fn inclining(ship: &Ship, found: &Inclined) -> Outcome {
    let (length, heeling) = (ship.units.length(3), ship.units.moment(1));
    let moments = || found.readings.iter().map(|reading| reading.moment);
    let ends = [moments().fold(0.0, f64::min), moments().fold(0.0, f64::max)];
    let line = ends
        .map(|moment| (heeling.show(moment), 1000.0 * (found.line.0 + found.line.1 * moment)))
        .to_vec();
    let points = found
        .readings
        .iter()
        .map(|reading| (heeling.show(reading.moment), 1000.0 * reading.tangent))
        .collect();
    let caption = format!("1000 tan, by {} to starboard", heeling.symbol);
    let (graph, mut page) =
        (Graph { caption, curves: vec![line], points, ..Graph::default() }, Page::new(ship.units));
    let worst = found.readings.iter().map(|reading| reading.residual.abs()).fold(0.0, f64::max);
    page.pairs([
        ("GM as inclined", length.with_symbol(found.gm)),
        ("KG as inclined", length.with_symbol(found.kg)),
        ("Lightship", ship.units.weight(1).with_symbol(found.lightship)),
        ("Its KG", length.with_symbol(found.lightship_kg)),
        (
            "Its LCG",
            found
                .lightship_lcg
                .map_or(NONE.to_owned(), |x| length.with_symbol(ship.axes.show_x(x))),
        ),
        ("Furthest off the line", format!("{worst:.1} mm")),
        ("Warnings", found.warnings.len().to_string()),
    ]);
    let row = |at: &plan::Reading| {
        vec![
            at.shift.to_string(),
            (at.pendulum + 1).to_string(),
            heeling.sided(at.moment),
            sided(at.tangent, 5),
            sided(at.residual, 1),
        ]
    };
    page.blank().warnings(&found.warnings).blank().table(
        &["Shift", "Pendulum", "Moment t.m", "Tangent", "Off the line mm"],
        found.readings.iter().map(row),
    );
    page.graph(graph).heading("The working").working().words("the line is fitted by least squares. What the condition lists is taken off her, and a negative weight is put on.").sums(&found.sums);
    let reading = |at: &plan::Reading| json!({ "shift": at.shift, "pendulum": at.pendulum + 1, "moment": at.moment, "tangent": at.tangent, "residual": at.residual });
    let json = json!({
        "displacement": found.displacement, "gm": found.gm, "kg": found.kg,
        "lightship": { "weight": found.lightship, "kg": found.lightship_kg, "lcg": found.lightship_lcg },
        "readings": found.readings.iter().map(reading).collect::<Value>(), "warnings": found.warnings,
    });
    Outcome { status: Status::Pass, page, json }
}
