//! An assessment as plain text, 80 columns wide.

use unicode_width::UnicodeWidthStr;

use super::words::{self, NONE, bare, capitalised, figure, fixed, printable, sided};
use crate::condition::{Condition, Observed, Zone, name_of};
use crate::engine::{
    Assessment, Figure, KgLimits, Known, LimitCurves, Mass, Section, Status, Unit,
};
use crate::ship::Ship;

const WIDTH: usize = 79;

/// Warnings come first, and the verdict last.
pub fn text(ship: &Ship, condition: &Condition, assessment: &Assessment) -> String {
    let mut heading = vec![
        printable(&format!("{} / {}", ship.name(), condition.name())),
        format!("Water {:.3} t/m3. LCG is {}.", condition.density, ship.axes.describe_x()),
    ];
    heading.extend(condition.note.lines().flat_map(|line| wrapped("Note: ", line)));
    let warnings =
        assessment.warnings().into_iter().flat_map(|w| wrapped("Warning: ", &w)).collect();
    let (verdict, because) = words::verdict(assessment);
    let parts: [Vec<String>; 11] = [
        heading,
        warnings,
        weights(ship, condition, assessment),
        position(ship, condition, assessment),
        if condition.flooded.is_empty() {
            Vec::new()
        } else {
            super::casualty::damage(ship, assessment).lines
        },
        levers(assessment),
        strength(ship, condition, assessment),
        load_line(condition, assessment),
        greatest_kg(ship, condition, assessment),
        checks(assessment),
        wrapped(&format!("{verdict}   "), &because),
    ];
    let parts = parts.iter().filter(|lines| !lines.is_empty());
    let parts =
        parts.map(|lines| lines.iter().map(|line| format!("{}\n", line.trim_end())).collect());
    parts.collect::<Vec<String>>().join("\n")
}

fn wrapped(lead: &str, text: &str) -> Vec<String> {
    let options = textwrap::Options::new(WIDTH).initial_indent(lead).subsequent_indent("    ");
    textwrap::wrap(&printable(text), options.break_words(false))
        .into_iter()
        .map(String::from)
        .collect()
}

fn weights(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Vec<String> {
    let row = |name: &str, percent: Option<f64>, cells: [String; 5]| {
        let name = printable(name);
        let gap = " ".repeat(28usize.saturating_sub(name.width()));
        let percent = percent.map_or(String::new(), |percent| fixed(percent, 1));
        let [weight, lcg, tcg, vcg, fsm] = cells;
        format!("{name}{gap}{percent:>6}{weight:>10}{lcg:>9}{tcg:>8}{vcg:>8}{fsm:>10}")
    };
    let of_mass = |name: &str, percent, mass: &Known<Mass>| {
        let mass = mass.as_ref().ok();
        let part = |part: fn(&Mass) -> Known<f64>| mass.and_then(|mass| part(mass).ok());
        let cells = [
            bare(mass.map(|mass| mass.weight), Unit::Tonnes),
            bare(part(Mass::lcg).map(|x| ship.axes.show_x(x)), Unit::Metres),
            part(Mass::tcg).map_or(NONE.to_owned(), |y| sided(y, 3)),
            bare(part(Mass::vcg), Unit::Metres),
            bare(part(|mass| mass.fsm.clone()), Unit::TonneMetres),
        ];
        row(name, percent, cells)
    };
    let titles = format!(
        "{:<28}{:>6}{:>10}{:>9}{:>8}{:>8}{:>10}",
        "Item", "%", "Weight t", "LCG m", "TCG m", "VCG m", "FSM t.m"
    );
    let items = words::items(ship, condition, assessment);
    [titles]
        .into_iter()
        .chain(items.iter().map(|item| of_mass(&item.name, item.percent, &item.mass)))
        .collect()
}

fn labelled(name: &str, value: &str) -> String {
    format!("{name:<20}{value}")
}

fn position(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Vec<String> {
    let mut lines = Vec::new();
    if let Ok(drafts) = &assessment.drafts {
        let sides = drafts
            .sides
            .iter()
            .filter(|sides| (sides.port.mid - sides.starboard.mid).abs() >= 0.001);
        let sides = sides
            .flat_map(|sides| [("  port side", sides.port), ("  starboard side", sides.starboard)]);
        let at_marks = ship.marks.as_ref().map(|_| ("Draft at marks", drafts.marks));
        for (name, at) in
            [("Draft at perps", drafts.perpendiculars)].into_iter().chain(sides).chain(at_marks)
        {
            lines.push(labelled(
                name,
                &format!("F {:.3}   M {:.3}   A {:.3} m", at.fwd, at.mid, at.aft),
            ));
        }
    }
    let observed = condition.seen(ship);
    if observed != Observed::default() {
        let seen = observed.drafts.map(|draft| bare(draft, Unit::Metres));
        let list =
            observed.list.map_or(String::new(), |list| format!("   list {} deg", sided(list, 1)));
        lines.push(labelled(
            "Observed",
            &format!("F {}   M {}   A {} m{list}", seen.fwd, seen.mid, seen.aft),
        ));
    }
    let (heel_name, heel) = words::heel(assessment);
    lines.push(labelled("Trim", &words::trim(assessment)));
    lines.push(labelled(heel_name, &heel));
    let figures = [
        ("Deepest draft", Figure::DraftDeepest),
        ("Freeboard", Figure::Freeboard),
        ("KM", Figure::Km),
        ("KG solid", Figure::Kg),
        ("GM solid", Figure::GmSolid),
        ("Free surface", Figure::Fsc),
        ("GM fluid", Figure::Gm),
    ];
    lines.extend(figures.map(|(name, which)| labelled(name, &figure(assessment, which))));
    lines
}

fn levers(assessment: &Assessment) -> Vec<String> {
    let Ok(stability) = &assessment.stability else { return Vec::new() };
    let source = if stability.is_estimate() { ", a wall-sided estimate" } else { "" };
    let mut lines = vec![
        format!("GZ to {}{source}", stability.side.name()),
        format!(
            "{:>8}{:>9}{:>13}{:>13}{:>15}",
            "Heel deg", "GZ m", "Moment t.m", "Area m.rad", "Dynamical t.m"
        ),
    ];
    lines.extend(stability.table(stability.side).iter().map(|row| {
        let [heel, moment, dynamical] = [row.heel, row.moment, row.dynamical].map(|x| fixed(x, 1));
        format!(
            "{heel:>8}{:>9}{moment:>13}{:>13}{dynamical:>15}",
            fixed(row.gz, 3),
            fixed(row.area, 4)
        )
    }));
    lines.push(String::new());
    let figures = [words::curve_figures, words::further_figures, words::under_moment]
        .into_iter()
        .flat_map(|of| of(assessment));
    lines.extend(figures.collect::<Vec<_>>().iter().map(|(name, _, value)| labelled(name, value)));
    lines
}

fn strength(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Vec<String> {
    let Ok(strength) = &assessment.strength else { return Vec::new() };
    let (force, moment, scale) = words::force_units(ship);
    let row = |[place, shear, of_shear, bending, of_bending]: [String; 5]| {
        format!("{place:<26}{shear:>11}{of_shear:>7}{bending:>15}{of_bending:>7}")
    };
    let line = |lead: &str, section: &Section| {
        let percent = section.percent();
        row([
            format!("{lead}{}", words::place(ship, section.x)),
            fixed(section.forces.shear * scale, 0),
            bare(percent.map(|percent| percent.shear), Unit::Percent),
            fixed(section.forces.bending * scale, 0),
            bare(percent.map(|percent| percent.bending), Unit::Percent),
        ])
    };
    let place = if condition.service.harbour { "in harbour" } else { "at sea" };
    let mut lines = vec![row([
        format!("Strength {place}, x m"),
        format!("Shear {force}"),
        "%".into(),
        format!("Hogging {moment}"),
        "%".into(),
    ])];
    lines.extend(words::read_outs(ship, strength).into_iter().map(|section| line("", section)));
    lines.extend([
        line("Worst shear ", &strength.worst.shear),
        line("Worst bending ", &strength.worst.bending),
    ]);
    lines
}

fn load_line(condition: &Condition, assessment: &Assessment) -> Vec<String> {
    let permitted = format!("Permitted, {}", name_of(&Zone::NAMES, &condition.service.zone));
    let figures = [
        (permitted.as_str(), Figure::PermittedDraft),
        ("FWA", Figure::Fwa),
        ("DWA", Figure::Dwa),
        ("Still to load", Figure::CargoToLoad),
        ("Air draft", Figure::AirDraft),
    ];
    let known = figures.into_iter().filter(|(_, which)| assessment.figure(*which).is_some());
    known.map(|(name, which)| labelled(name, &figure(assessment, which))).collect()
}

fn greatest_kg(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Vec<String> {
    let limits = KgLimits::of(ship, condition, assessment);
    let Some(((governing, kg), now)) =
        limits.governing().ok().zip(assessment.figure(Figure::KgFluid))
    else {
        return Vec::new();
    };
    vec![
        labelled("Greatest KG fluid", &format!("{kg:.3} m, set by {}", printable(&governing.name))),
        labelled(
            if kg < now { "KG must fall" } else { "KG may rise" },
            &format!("{:.3} m", (kg - now).abs()),
        ),
    ]
}

/// The greatest fluid KG by draft: the envelope, then each criterion's.
pub fn limit_curves(ship: &Ship, curves: &LimitCurves) -> String {
    let mut text = format!(
        "{}: greatest fluid KG in metres, upright on an even keel\n",
        printable(ship.name())
    );
    let Some((_, _, first)) = curves.rows.first() else { return text };
    let numbered = (1..)
        .zip(&first.0)
        .map(|(number, limit)| format!("{number}={}", limit.name.replace(' ', "\u{a0}")));
    text +=
        &(wrapped("", &numbered.collect::<Vec<_>>().join(", ")).join("\n").replace('\u{a0}', " ")
            + "\n\n");
    text += &format!("{:>7}{:>8}{:>9}", "Draft", "KG", "Least GM");
    text.extend((1..=first.0.len()).map(|number| format!("{number:>7}")));
    for (draft, km, limits) in &curves.rows {
        let kg = limits.governing().ok().map(|governing| governing.1);
        text += &format!(
            "\n{draft:>7.3}{:>8}{:>9}",
            bare(kg, Unit::Metres),
            bare(kg.map(|kg| km - kg), Unit::Metres)
        );
        text.extend(
            limits
                .0
                .iter()
                .map(|limit| format!("{:>7}", bare(limit.kg.clone().ok(), Unit::Metres))),
        );
    }
    text + "\n"
}

fn checks(assessment: &Assessment) -> Vec<String> {
    let row = |[name, value, limit, margin, status, clause]: [&str; 6]| {
        format!("{name:<16}{value:>8}  {limit:<21}{margin:>7}  {status:<5} {clause}")
    };
    let mut lines = vec![row(["Check", "Value", "Limit", "Margin", "", "Clause"])];
    for check in assessment.checks() {
        let (value, limit) = (bare(check.value(), check.unit), words::limit(check));
        let status = words::status(check.status());
        let clause = if check.status() == Status::NotAssessed { "" } else { &check.clause };
        lines.push(row([
            &printable(&check.name),
            &value,
            &limit,
            &words::margin(check),
            status,
            clause,
        ]));
        lines.extend(
            check
                .reason()
                .or(check.note.clone())
                .iter()
                .flat_map(|why| wrapped("    ", &capitalised(why))),
        );
    }
    lines
}
