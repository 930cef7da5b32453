//! Figures in an officer's words: the same on screen and on paper.

use crate::diagnostics::{Calculated, Effect, Reason};
use crate::engine::{Rest, Section, Strength};
use crate::loading::{Contents, Loading, Mass, Nature, Origin};
use crate::math::{round_to, tidy};
use crate::rules::{Assessment, Check, Status};
use crate::ship::{Bound, Figure, Ship};
use crate::units::{GRAVITY, ShownUnit, Side, Units};

/// Stands where a figure cannot be had.
pub const NONE: &str = "--";

/// A number to `decimals` places, never "-0.0".
pub fn fixed(value: f64, decimals: usize) -> String {
    format!("{:.decimals$}", round_to(value, decimals as i32))
}

/// A value in a sum, to as many decimals as it takes to follow the sum by hand.
pub fn number(value: f64) -> String {
    let decimals = match value.abs() {
        1000.0.. => 1,
        0.1.. if tidy(value) == round_to(value, 4) => 4,
        0.1.. => 3,
        _ => 5,
    };
    fixed(value, decimals).trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// A figure with its unit, and a question mark if no pass may rest on it.
pub fn figure(assessment: &Assessment, figure: Figure) -> String {
    match assessment.figure(figure) {
        Some(value) => {
            let is_barred = assessment
                .stand_ins_under(figure)
                .any(|stand_in| stand_in.effect == Effect::BarsAPass);
            let mark = if is_barred { " ?" } else { "" };
            format!("{}{mark}", assessment.units.of_figure(figure).with_symbol(value))
        }
        None => NONE.to_owned(),
    }
}

/// A figure without its unit.
pub fn bare(assessment: &Assessment, figure: Figure) -> String {
    assessment.units.of_figure(figure).bare(assessment.figure(figure))
}

/// A distance or angle to one side, as `6.20p` or `6.20s`. Zero has no letter.
pub fn sided(value: f64, decimals: usize) -> String {
    let letter = match round_to(value, decimals as i32) {
        0.0 => "",
        rounded => &Side::of(rounded).name()[..1],
    };
    format!("{}{letter}", fixed(value.abs(), decimals))
}

pub fn trim(assessment: &Assessment) -> String {
    let length = assessment.units.length(3);
    match assessment.figure(Figure::Trim).map(|trim| round_to(trim, 3)) {
        None => NONE.to_owned(),
        Some(0.0) => format!("{}, even keel", length.with_symbol(0.0)),
        Some(trim) => {
            format!(
                "{} by {}",
                length.with_symbol(trim.abs()),
                if trim > 0.0 { "stern" } else { "head" }
            )
        }
    }
}

/// "sinks" or "capsizes", if the ship does.
pub fn fate(assessment: &Assessment) -> Option<&'static str> {
    assessment.fate().map(|reason| if *reason == Reason::Capsizes { "capsizes" } else { "sinks" })
}

/// "List" or "Loll", and the angle with its side.
pub fn heel(assessment: &Assessment) -> (&'static str, String) {
    if let Some(fate) = fate(assessment) {
        return ("Heel", format!("SHIP {}", fate.to_uppercase()));
    }
    let Ok(stability) = &assessment.stability else {
        return (
            "List",
            assessment
                .figure(Figure::List)
                .map_or(NONE.to_owned(), |list| format!("{} deg", sided(list, 1))),
        );
    };
    let estimate = if stability.is_estimate() { " (est.)" } else { "" };
    let to_side = |angle: f64| match round_to(angle, 1) {
        0.0 => format!("0.0 deg{estimate}"),
        angle => format!("{:.1} deg {}{estimate}", angle.abs(), Side::of(angle).name()),
    };
    // Where the KN table flatters, the heel is by GM, and the table's stands beside it.
    let by_kn = stability.by_kn().and_then(|curve| curve.heel()).map(f64::abs);
    let beside = |angle: f64| {
        let by_kn = by_kn.filter(|by_kn| angle.abs() - by_kn >= 0.1);
        by_kn.map_or(String::new(), |by_kn| format!(" (KN {by_kn:.1})"))
    };
    match stability.rest.clone().map(|rest| (rest, stability.worse_heel().unwrap_or(rest.angle())))
    {
        Ok((Rest::List(_), angle)) => ("List", to_side(angle) + &beside(angle)),
        Ok((Rest::Loll { either_side: true, .. }, angle)) => {
            ("Loll", format!("{angle:.1} deg either side{estimate}{}", beside(angle)))
        }
        Ok((Rest::Loll { .. }, angle)) => ("Loll", to_side(angle) + &beside(angle)),
        Err(_) => ("Heel", format!("over {:.0} deg: MAY CAPSIZE", stability.end().floor())),
    }
}

/// A figure with its unit, or why there is none.
pub fn figure_or_reason(assessment: &Assessment, which: Figure) -> String {
    let known: Calculated<f64> = assessment.calculated(which);
    match (known, which) {
        (Ok(_), _) => figure(assessment, which),
        (Err(Reason::StillPositive(end)), Figure::VanishingAngle) => {
            match assessment.figure(Figure::VanishingAngleEstimate) {
                Some(angle) => format!("over {end:.0}: estimate {angle:.0} deg"),
                None => format!("over {end:.1} deg"),
            }
        }
        (Err(Reason::StillPositive(end)), Figure::Range) => {
            let rest = assessment.stability.as_ref().ok().and_then(|s| s.heel()).unwrap_or(0.0);
            format!("over {:.1} deg", end - rest.abs())
        }
        (Err(Reason::StaysDry(end)), _) => format!("over {end:.1} deg"),
        (Err(Reason::NotGiven), _) => "not given".to_owned(),
        (Err(_), _) => NONE.to_owned(),
    }
}

/// A name, a figure, and its value in words.
pub type Worded = (&'static str, Figure, String);

/// The figures read from the GZ curve, with their names.
pub fn curve_figures(assessment: &Assessment) -> Vec<Worded> {
    let lolls = assessment.figure(Figure::Loll).is_some();
    [
        ("GM at the loll", Figure::GmAtLoll),
        ("Maximum GZ", Figure::GzMax),
        ("  at a heel of", Figure::GzMaxAngle),
        ("  righting moment", Figure::RightingMomentMax),
        ("Vanishing angle", Figure::VanishingAngle),
        ("Range", Figure::Range),
        (
            if assessment.figure(Figure::FloodingAngle).is_some_and(|angle| angle < 40.0) {
                "Dynam. to downflood"
            } else {
                "Dynamical to 40"
            },
            Figure::DynamicalStability,
        ),
        ("Deck edge angle", Figure::DeckAngle),
        ("Downflooding angle", Figure::FloodingAngle),
    ]
    .into_iter()
    .filter(|&(_, which)| lolls || which != Figure::GmAtLoll)
    .map(|(name, which)| (name, which, figure_or_reason(assessment, which)))
    .chain(assessment.first_flooding().ok().and_then(|first| {
        Some(("  at", Figure::FloodingAngle, printable(first.opening.as_ref()?)))
    }))
    .collect()
}

/// The figures that the rules add, with their names, as far as they can be had.
pub fn further_figures(assessment: &Assessment) -> Vec<Worded> {
    let is_at_odds = assessment.figure(Figure::HeelByKn).is_some();
    let all = [
        ("Heel by GM", Figure::HeelByGm),
        ("Heel by KN", Figure::HeelByKn),
        ("GM by slope", Figure::GmBySlope),
        ("Contraflexure", Figure::ContraflexureAngle),
        ("Roll period", Figure::RollPeriod),
        ("GM by timed roll", Figure::GmByRoll),
        ("Wind lever", Figure::WindLever),
        ("Gust lever", Figure::GustLever),
        ("Roll to windward", Figure::RollAngle),
        ("Grain arm", Figure::GrainLever),
        ("Form factor C", Figure::FormFactor),
    ];
    let known = all.into_iter().filter(|&(_, which)| {
        (is_at_odds || which != Figure::HeelByGm) && assessment.figure(which).is_some()
    });
    known.map(|(name, which)| (name, which, figure(assessment, which))).collect()
}

/// The ship's heel under the condition's heeling moment, and the range that is left.
pub fn under_moment(assessment: &Assessment) -> Vec<Worded> {
    let words = |which| match (assessment.calculated(which), assessment.figure(Figure::MomentHeel))
    {
        (Err(Reason::Overwhelmed), _) => "the ship capsizes".to_owned(),
        (Err(Reason::StillPositive(end)), Some(heel)) => format!("over {:.1} deg", end - heel),
        _ => figure(assessment, which),
    };
    let figures = [("Heel under it", Figure::MomentHeel), ("Range left", Figure::MomentRange)];
    figures
        .into_iter()
        .filter(|_| assessment.heeling_arm.is_some())
        .map(|(name, which)| (name, which, words(which)))
        .collect()
}

/// A whole percentage that never reads 100 when it is over.
pub fn percent(value: f64) -> f64 {
    if value > 100.0 { value.ceil() } else { value.round() }
}

/// For the ship's shear in kN, and its bending in kN·m.
pub fn force_units(ship: &Ship, units: Units) -> [ShownUnit; 2] {
    match ship.girder.in_tonnes || units == Units::Us {
        true => [units.weight(0), units.moment(0)]
            .map(|unit| ShownUnit { size: unit.size * GRAVITY, ..unit }),
        false => ["kN", "kN.m"].map(|symbol| units.shown(symbol, 0)),
    }
}

/// A position along the ship, with its frame if it has frames.
pub fn place(ship: &Ship, units: Units, x: f64) -> String {
    let frame =
        ship.frames.number(x).map_or(String::new(), |frame| format!(" #{}", round_to(frame, 1)));
    format!("{}{frame}", units.length(1).fixed(ship.axes.show_x(x)))
}

/// The sections to list: the ship's read-out points, or every station if it has none.
pub fn read_outs<'a>(ship: &Ship, strength: &'a Strength) -> Vec<&'a Section> {
    let rows = &ship.girder.read_outs;
    let listed = |section: &&Section| {
        rows.len() < 2 || rows.iter().any(|row| (row.x - section.x).abs() < 1e-6)
    };
    strength.stations.iter().filter(listed).collect()
}

pub fn status(status: Status) -> &'static str {
    match status {
        Status::Pass => "pass",
        Status::Fail => "FAIL",
        Status::NotAssessed => "not assessed",
    }
}

/// For a narrow column.
pub fn short_status(outcome: Status) -> &'static str {
    if outcome == Status::NotAssessed { "n/a" } else { status(outcome) }
}

/// A check's margin, signed even when it rounds to nothing.
pub fn margin(check: &Check, units: Units) -> String {
    check.margin().map_or(NONE.to_owned(), |margin| {
        let sign = if check.status() != Status::Pass { '-' } else { '+' };
        format!("{sign}{}", units.of(check.unit).fixed(margin.abs()))
    })
}

/// Why a check was not made, how it was taken, and what comes off its margin.
pub fn remarks(check: &Check) -> impl Iterator<Item = String> {
    let unmade = if check.status() == Status::NotAssessed { "not assessed, as " } else { "" };
    let reason = check.reason().map(|reason| format!("{unmade}{reason}"));
    let shows = |amount: f64| round_to(amount, check.unit.decimals() as i32) > 0.0;
    let allowance =
        check.allowance.as_ref().filter(|allowance| reason.is_none() && shows(allowance.0));
    let allowance =
        allowance.map(|(_, why)| format!("an allowance is taken off the margin, because {why}"));
    [reason, check.note.clone().filter(|_| check.missing().is_none()), allowance]
        .into_iter()
        .flatten()
}

/// A check's limit as "min 0.150 m".
pub fn limit(check: &Check, units: Units) -> String {
    let unit = units.of(check.unit);
    let bound = if check.bound == Bound::AtLeast { "min" } else { "max" };
    format!("{bound} {} {}", unit.bare(check.limit()), unit.symbol)
}

/// A row of the table of weights.
pub struct Item {
    pub name: String,
    /// None for a total.
    pub origin: Option<Origin>,
    pub percent: Option<f64>,
    pub mass: Calculated<Mass>,
}

impl Item {
    /// Its weight, LCG, TCG, VCG and free surface moment.
    pub fn figures(&self) -> [Option<f64>; 5] {
        let parts: [fn(&Mass) -> Calculated<f64>; 5] =
            [|mass| Ok(mass.weight), Mass::lcg, Mass::tcg, Mass::vcg, |mass| mass.fsm.clone()];
        parts.map(|part| part(self.mass.as_ref().ok()?).ok())
    }
}

/// The lightship or the start, all that is added to it, and last the displacement.
pub fn items(loading: &Loading) -> Vec<Item> {
    let (now, then) = (&loading.now, &loading.base.contents);
    let percent =
        |all: &[Calculated<Contents>], index: usize| all.get(index)?.as_ref().ok()?.percent;
    let state = |held: Option<&Calculated<Contents>>| {
        held?.as_ref().ok().map(|held| (held.percent, held.weight, held.centre, held.fsm))
    };
    let row = |item: &crate::loading::Item| {
        let (name, percent) = match item.origin {
            Origin::Space(at) | Origin::SpaceAtStart(at)
                if state(then.get(at)) == state(now.get(at)) =>
            {
                return None;
            }
            Origin::Space(at) => (item.name.clone(), percent(now, at)),
            Origin::SpaceAtStart(at) => (format!("{}, at the start", item.name), percent(then, at)),
            Origin::Containers if item.nature == Nature::Assumed => return None,
            Origin::Base | Origin::Row | Origin::Containers | Origin::Added => {
                (item.name.clone(), None)
            }
        };
        Some(Item { name, origin: Some(item.origin), percent, mass: item.mass.clone() })
    };
    let mut listed: Vec<_> = loading.items.iter().collect();
    listed.sort_by_key(|item| matches!(item.origin, Origin::Space(_) | Origin::SpaceAtStart(_)));
    let total = Item {
        name: "Displacement".to_owned(),
        origin: None,
        percent: None,
        mass: loading.total.clone(),
    };
    listed.into_iter().filter_map(row).chain([total]).collect()
}

/// Whether a terminal would obey it, or reorder the line for it.
pub fn is_obeyed(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with nothing in it that a terminal would obey.
pub fn printable(text: &str) -> String {
    let safe = |c: char| match c {
        '\t' | '\n' | '\r' => ' ',
        _ if is_obeyed(c) => '?',
        _ => c,
    };
    text.chars().map(safe).collect()
}

/// `text` with its first letter in capitals.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map_or(String::new(), |first| first.to_uppercase().chain(letters).collect())
}

/// The ship's list or loll in a few characters.
pub fn short_heel(assessment: &Assessment) -> String {
    let loll = assessment.figure(Figure::Loll).map(|angle| format!("loll {}", sided(angle, 1)));
    let lost = fate(assessment).map(str::to_uppercase);
    let worse = assessment.stability.iter().find_map(|curve| curve.worse_heel());
    assessment
        .figure(Figure::List)
        .map(|list| sided(worse.unwrap_or(list), 1))
        .or(loll)
        .or(lost)
        .unwrap_or(NONE.to_owned())
}

/// Each of `figures`, without its unit.
pub fn cells<const N: usize>(assessment: &Assessment, figures: [Figure; N]) -> [String; N] {
    figures.map(|figure| {
        if figure == Figure::List { short_heel(assessment) } else { bare(assessment, figure) }
    })
}

/// Each percentage of the ship's strength limits.
pub fn strength_cells(assessment: &Assessment) -> [String; 2] {
    [Figure::ShearPercent, Figure::BendingPercent].map(|figure| {
        assessment.figure(figure).map_or(NONE.to_owned(), |used| percent(used).to_string())
    })
}
