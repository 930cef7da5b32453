//! A higher G, or less data, never earns a pass.

use plimsoll::{Assessment, Check, Figure, Status};

use super::random::{WHOLE_DRAFTS, WHOLE_TRIMS, ship_and_loads};
use crate::support::{Dice, Reading, Yard, number, seeds};

const GENERAL: [&str; 6] = ["area_0_30", "area_0_40", "area_30_40", "gz_30", "gz_max_angle", "gm"];

fn passes(found: &Assessment, id: &str) -> bool {
    found.checks().iter().any(|check| check.id() == id && check.status() == Status::Pass)
}

#[test]
fn raising_a_weight_never_helps_a_general_criterion() {
    let mut turned = 0;
    for seed in seeds(3) {
        let (ship, loads) = ship_and_loads(seed, 4);
        for (yard, load) in [ship.on_hull(), ship.on_whole_tables()]
            .iter()
            .flat_map(|yard| loads.iter().map(move |load| (yard, load)))
        {
            let mut load = load.clone();
            let mut lower = yard.assess(&load.written(&ship));
            for _ in 0..5 {
                load.parcels[0].vcg += 0.06;
                let higher = yard.assess(&load.written(&ship));
                for id in GENERAL {
                    let (before, after) = (lower.check(id), higher.check(id));
                    // The trim changes a little with KG, and so does the flooding angle, which may end the curve.
                    let slack = if id == "gz_max_angle" { 0.05 } else { 1e-6 };
                    let gains = before
                        .value()
                        .zip(after.value())
                        .is_some_and(|(before, after)| after > before + slack);
                    let is_better = passes(&higher, id) && (gains || !passes(&lower, id));
                    assert!(!is_better, "seed {seed}\n{before:?}\n{after:?}");
                    turned += usize::from(passes(&lower, id) && !passes(&higher, id));
                }
                lower = higher;
            }
        }
    }
    assert!(turned > 20, "the loads should cross the limits: {turned}");
}

/// By how much a program may differ from the booklet: IACS UR L5 section 5, and Rec. 48 for strength.
fn class_tolerance(check: &Check, depth: f64) -> f64 {
    let value = check.value().unwrap_or(0.0).abs();
    match check.id() {
        "area_0_30" | "area_0_40" | "area_30_40" => (0.05 * value).max(0.0012),
        "weather" => (0.05 * value.max(check.limit().unwrap_or(0.0))).max(0.0012),
        "gz_30" | "freeboard" => (0.05 * value).max(0.05),
        "gz_max_angle" => 2.0,
        "wind_heel" => 1.0,
        "shear" | "bending" => 5.0,
        "gm" | "load_line" | "draft_fwd" => (0.01 * value).max(0.05),
        // These follow from the drafts: 5 cm at each end, and 5 cm of the propeller's diameter.
        "trim_by_stern" => 0.1,
        "propeller" => 100.0 * 0.05 / (0.4 * depth),
        _ => 0.01 * value,
    }
}

#[test]
fn tables_cut_short_pass_nothing_that_the_whole_tables_or_the_hull_fail() {
    let (mut failed, mut withheld) = (0, 0);
    for seed in seeds(3) {
        let ((ship, loads), dice) = (ship_and_loads(seed, 10), &mut Dice(seed));
        let all = |yard: Yard| {
            loads.iter().map(|load| yard.assess(&load.written(&ship))).collect::<Vec<_>>()
        };
        let (on_hull, on_whole) = (all(ship.on_hull()), all(ship.on_whole_tables()));
        let drafts = [dice.between(0.4, 0.5), dice.between(0.55, 0.7)];
        let cuts: [(_, &[f64], _); 6] = [
            (drafts, &WHOLE_TRIMS, 70),
            (WHOLE_DRAFTS, &WHOLE_TRIMS, 35),
            (WHOLE_DRAFTS, &[0.0], 70),
            (WHOLE_DRAFTS, &[-0.01, 0.0], 70),
            (WHOLE_DRAFTS, &[0.01, 0.02], 70),
            (drafts, &[0.0, 0.01], 45),
        ];
        for (cut, (drafts, trims, heel)) in cuts.into_iter().enumerate() {
            for (index, short) in all(ship.on_tables(drafts, trims, heel)).iter().enumerate() {
                let case = format!(
                    "seed {seed}, cut {cut}, load {index}, trim {:?}",
                    short.figure(Figure::Trim)
                );
                for check in
                    on_whole[index].checks().iter().filter(|check| check.status() == Status::Fail)
                {
                    assert!(
                        !passes(short, check.id()),
                        "{case}\n{check:?}\n{:?}",
                        short.check(check.id())
                    );
                }
                for check in
                    on_hull[index].checks().iter().filter(|check| check.status() == Status::Fail)
                {
                    let is_close = check
                        .margin()
                        .is_some_and(|margin| -margin <= class_tolerance(check, ship.depth));
                    assert!(
                        is_close || !passes(short, check.id()),
                        "{case}\n{check:?}\n{:?}",
                        short.check(check.id())
                    );
                    failed += 1;
                }
                withheld += usize::from(short.verdict() == Status::NotAssessed);
            }
        }
    }
    assert!(failed > 50 && withheld > 10, "the loads should try the cuts: {failed}, {withheld}");
}

#[test]
fn data_that_is_taken_away_shows_as_not_checked() {
    // The lines that begin so are taken out of the ship's file.
    let on_either: [(&str, &[&str]); 7] = [
        ("strength", &["limits ="]),
        ("strength", &["distribution ="]),
        ("weather", &["profile ="]),
        ("load_line", &["summer_draft ="]),
        ("visibility", &["eye =", "bow ="]),
        ("propeller", &["propeller ="]),
        ("draft_limits", &["trim_by_stern =", "draft_fwd ="]),
    ];
    let openings =
        ["[[opening]]", "name = 'Vent'", "name = 'Door'", "x =", "y =", "z =", "flooding_angle ="];
    let on_tables: [(&str, &[&str]); 2] = [("gz_curve", &["kn ="]), ("strength", &["bonjean ="])];
    for seed in seeds(2) {
        let (ship, loads) = ship_and_loads(seed, 1);
        for (yard, more) in [(ship.on_hull(), &[][..]), (ship.on_whole_tables(), &on_tables[..])] {
            let (whole, body) =
                (std::fs::read_to_string(yard.path("ship.toml")).unwrap(), loads[0].written(&ship));
            let unchecked = |text: &str| {
                std::fs::write(yard.path("ship.toml"), text).unwrap();
                yard.assess(&body)
                    .not_checked()
                    .iter()
                    .map(|missing| missing.id().to_owned())
                    .collect::<Vec<_>>()
            };
            let before = unchecked(&whole);
            for &(id, starts) in on_either.iter().chain(more).chain([&("openings", &openings[..])])
            {
                let kept = whole
                    .lines()
                    .filter(|line| !starts.iter().any(|start| line.starts_with(start)));
                let mut after = unchecked(
                    &kept
                        .filter(|&line| !starts.contains(&"limits =") || line != "[strength]")
                        .collect::<Vec<_>>()
                        .join("\n"),
                );
                after.retain(|missing| !before.contains(missing));
                assert_eq!(after, [id], "seed {seed}, without {starts:?}");
            }
        }
    }
}

#[test]
fn the_kg_margin_is_true_to_a_millimetre() {
    let mut tried = 0;
    for seed in seeds(3) {
        let (ship, loads) = ship_and_loads(seed, 8);
        for (yard, load) in [ship.on_hull(), ship.on_whole_tables()]
            .iter()
            .flat_map(|yard| loads.iter().map(move |load| (yard, load)))
        {
            let now = yard.assess(&load.written(&ship));
            if now.verdict() != Status::Pass {
                continue;
            }
            let margin = number(&yard.json(&load.written(&ship))["kg_margin"]);
            // A weight moved up inside the ship changes nothing but KG.
            let raised = |rise: f64| {
                let tonnes = rise * now.of(Figure::Displacement);
                let row = |tonnes: f64, vcg: f64| {
                    format!(
                        "[[weight]]\nweight = {tonnes}\nlcg = {x}\nvcg = {vcg}\naft = {}\nfwd = {}\n",
                        ship.x(0.4),
                        ship.x(0.6),
                        x = ship.x(0.5)
                    )
                };
                yard.assess(&(load.written(&ship) + &row(-tonnes, 1.0) + &row(tonnes, 2.0)))
                    .verdict()
            };
            assert_eq!(raised(margin - 0.001), Status::Pass, "seed {seed}, margin {margin}");
            assert_ne!(raised(margin + 0.001), Status::Pass, "seed {seed}, margin {margin}");
            tried += 1;
        }
    }
    assert!(tried > 8, "some loads should pass: {tried}");
}
