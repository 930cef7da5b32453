//! The same state gets the same checks, however it is written down.

use plimsoll::{Assessment, Figure, Status};

use super::random::{Parcel, RandomLoad, RandomShip, View, ship_and_loads};
use crate::support::{Reading, Yard, seeds};

/// The ship floated each way.
const FLOATED: [fn(&RandomShip) -> Yard; 2] = [RandomShip::on_hull, RandomShip::on_whole_tables];

/// Every check but those `apart` has the same status, and the same margin to 0.1 % of its size.
#[track_caller]
fn assert_alike(first: &Assessment, second: &Assessment, apart: &[&str], case: &str) {
    assert_eq!(first.not_checked(), second.not_checked(), "{case}");
    assert_eq!(first.checks().len(), second.checks().len(), "{case}");
    for (a, b) in
        first.checks().iter().zip(second.checks()).filter(|(a, _)| !apart.contains(&a.id()))
    {
        let size = a.value().unwrap_or(0.0).abs().max(a.limit().unwrap_or(0.0).abs());
        let is_near = match (a.margin(), b.margin()) {
            (Some(a), Some(b)) => (a - b).abs() <= 1e-3 * size,
            (a, b) => a == b,
        };
        assert!(a.id() == b.id() && a.status() == b.status() && is_near, "{case}\n{a:?}\n{b:?}");
    }
}

/// Runs `test` on random loads of random ships, each floated both ways, with a name for the case.
fn for_all(test: impl Fn(&RandomShip, &Yard, &RandomLoad, &str)) {
    for seed in seeds(2) {
        let (ship, loads) = ship_and_loads(seed, 4);
        for (way, yard) in FLOATED.map(|float| float(&ship)).iter().enumerate() {
            for (index, load) in loads.iter().enumerate() {
                test(&ship, yard, load, &format!("seed {seed}, way {way}, load {index}"));
            }
        }
    }
}

#[test]
fn the_mirrored_ship_and_other_axes_get_the_same_checks() {
    for seed in seeds(2) {
        let (ship, loads) = ship_and_loads(seed, 4);
        for float in FLOATED {
            let yard = float(&ship);
            for (other_axes, mirrored) in [(true, false), (false, true)] {
                let other = RandomShip { view: View { other_axes, mirrored }, ..ship };
                let other_yard = float(&other);
                for load in &loads {
                    let (own, seen) = (
                        yard.assess(&load.written(&ship)),
                        other_yard.assess(&load.written(&other)),
                    );
                    assert_alike(&own, &seen, &[], &format!("seed {seed}, {:?}", other.view));
                }
            }
        }
    }
}

#[test]
fn a_filling_in_any_measure_gets_the_same_checks() {
    for_all(|ship, yard, load, case| {
        let (by_percent, listed) =
            (yard.assess(&load.written(ship)), yard.json(&load.written(ship)));
        for measure in ["weight", "volume", "sounding", "ullage"] {
            // A tape cannot tell how much is in a tank once the liquid has left it, or covers it.
            let filling = |tank: &serde_json::Value| {
                let is_read = [&tank["sounding"], &tank["ullage"]]
                    .iter()
                    .all(|tape| tape.as_f64() > Some(0.01));
                let measure = if is_read { measure } else { "volume" };
                format!("{} = {{ {measure} = {} }}\n", tank["id"], tank[measure])
            };
            let fillings: String =
                listed["tanks"].as_array().unwrap().iter().map(filling).collect();
            let found = yard.assess(&load.written(ship).replace(&load.fillings(ship), &fillings));
            // A sounding outside the trims and heels of its table takes an allowance, as it should.
            if found.is_within_data(Figure::Displacement) {
                assert_alike(&by_percent, &found, &[], &format!("{case}, {measure}"));
            }
        }
    });
}

#[test]
fn a_weight_cut_into_pieces_gets_the_same_checks() {
    let pieces = |whole: &Parcel| {
        let [aft, fwd] = whole.ends;
        let cut = aft + 0.3 * (fwd - aft);
        [
            Parcel { tonnes: 0.3 * whole.tonnes, ends: [aft, cut], ..*whole },
            Parcel {
                tonnes: 0.35 * whole.tonnes,
                ends: [cut, fwd],
                tcg: whole.tcg - 0.3,
                ..*whole
            },
            Parcel {
                tonnes: 0.35 * whole.tonnes,
                ends: [cut, fwd],
                tcg: whole.tcg + 0.3,
                ..*whole
            },
        ]
    };
    for_all(|ship, yard, load, case| {
        let cut =
            RandomLoad { parcels: load.parcels.iter().flat_map(pieces).collect(), ..load.clone() };
        assert_alike(
            &yard.assess(&load.written(ship)),
            &yard.assess(&cut.written(ship)),
            &[],
            case,
        );
    });
}

#[test]
fn a_state_reached_from_a_start_gets_the_same_checks() {
    for_all(|ship, yard, load, case| {
        // The start has the main cargo, in other water, and every tank a third full.
        let tanks = load.tanks.iter().map(|&(id, _)| (id, 33.0)).collect();
        let then = RandomLoad { density: 1.012, tanks, parcels: load.parcels[..1].to_vec() };
        let (was, rest) = (
            yard.assess(&then.written(ship)),
            RandomLoad { parcels: load.parcels[1..].to_vec(), ..load.clone() },
        );
        let [weight, lcg, tcg, kg] = [Figure::Displacement, Figure::Lcg, Figure::Tcg, Figure::Kg]
            .map(|figure| was.of(figure));
        let start = format!(
            "[start]\ndisplacement = {weight}\nlcg = {lcg}\ntcg = {tcg}\nkg = {kg}\ndensity = 1.012\n[start.tanks]\n{}",
            then.fillings(ship)
        );
        let found = yard.assess(&(rest.written(ship) + &start));
        // A start does not say where its weight lies.
        assert_eq!(found.check("bending").status(), Status::NotAssessed);
        assert_alike(&yard.assess(&load.written(ship)), &found, &["shear", "bending"], case);
    });
}
