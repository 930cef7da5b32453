//! Simpson's rules: published answers to their last figure, and closed forms.

use super::{Answer, answers_are};
use crate::support::{Reading, Yard, json, near, said};

#[track_caller]
fn gives(arguments: &str, answers: &[Answer]) {
    let words: Vec<&str> = ["simpson"].into_iter().chain(arguments.split(' ')).collect();
    answers_are(&json(&[&words[..], &["--json"]].concat()), &said(&words).1, answers);
}

#[test]
fn the_published_answers() {
    let waterplane = "0.1,4.6,7.5,7.6,7.6,3.7,0 --spacing 20 --both-sides";
    gives(waterplane, &[("integral", 1252.0, 0.05), ("centre", 58.445, 0.0005)]);
    gives(&format!("{waterplane} --rule 2"), &[("integral", 1282.5, 0.05)]);
    gives("13,14,14.5 --spacing 5 --strip 1", &[("integral", 67.708, 0.0005)]);
    gives(
        "3.31,2,0 --spacing 2 --strip 1",
        &[("integral", 5.425, 0.0005), ("centre", 0.919, 0.001)],
    );
    let areas = "1730,1925,2030,2100,2150 --spacing 1 --of areas";
    gives(areas, &[("displacement", 8213.7, 0.05)]);
    gives(
        &format!("{areas} --at 1 --appendage 800@0.7"),
        &[("displacement", 9033.7, 0.05), ("centre", 2.849, 0.0005)],
    );
    gives(
        "51.3,57.4,61.7,61.8,61.8,61.7,61.5 --spacing 1 --of tpc",
        &[("displacement", 36_113.3, 0.05)],
    );
    gives(
        "5,5.88,6.75,6.63,4,2.38,0 --at 0,20,40,60,80,90,100 --both-sides",
        &[("integral", 1057.3, 0.05), ("centre", 44.262, 0.0005)],
    );
    gives(
        "0,3.25,4.4,5.15,5.65,5.9,6 --spacing 1 --of depths --rule 2",
        &[
            ("integral", 27.713, 0.001),
            ("centre", 6.0 - 2.491, 0.0005),
            ("centre_across", 2.564, 0.0005),
            // The published 72.83 t is the product of the rounded area and centre.
            ("thrust", 72.83, 0.0005 * 1.025 * 27.713),
        ],
    );
}

#[test]
fn a_rectangle_has_its_second_moments_and_its_centre_of_pressure() {
    let exact = |key, value| (key, value, 1e-9);
    let plane = [
        exact("second_moment", 8.0 * 50.0_f64.powi(3) / 12.0),
        exact("second_moment_across", 50.0 * 512.0 / 12.0),
        exact("tpc", 4.1),
    ];
    gives("4,4,4,4,4,4 --spacing 10 --both-sides", &plane);
    // 10 m broad and 6 m deep, with its top 2 m under fresh water.
    let pressure = [exact("thrust", 60.0 * 5.0), exact("centre_of_pressure", 5.0 + 3.0 / 5.0)];
    gives("10,10,10 --spacing 3 --of bulkhead --head 2 --density 1", &pressure);
    gives("6,6,6 --spacing 5 --of depths --head 2 --density 1", &pressure);
}

#[test]
fn the_last_strip_is_the_first_of_the_ordinates_turned_round() {
    gives(
        "0,2,3.31 --spacing 2 --strip 2",
        &[("integral", 5.425, 0.0005), ("centre", 4.0 - 0.919, 0.001)],
    );
}

#[test]
fn what_cannot_be_integrated_is_named() {
    for (arguments, words) in [
        ("1 --spacing 2", "at least two ordinates"),
        ("1,2,3 --at 0,1", "3 ordinates and 2 positions"),
        ("1,2,3 --at 0,2,1", "rising order"),
        ("1,2,3 --spacing 1 --strip 3", "between two ordinates"),
        ("1,2,3 --spacing 0", "out of range"),
        ("1,nan,3 --spacing 1", "out of range"),
    ] {
        let (status, text) =
            said(&["simpson"].into_iter().chain(arguments.split(' ')).collect::<Vec<_>>());
        assert!(status == 2 && text.contains(words), "{text}");
    }
}

#[test]
fn coarse_offsets_taken_as_fair_curves_give_the_volume_of_a_wigley_hull() {
    // y = B/2 x (1 - (2x/L - 1)^2) x (1 - (1 - z/T)^2), whose volume is 4/9 x L x B x T.
    let half =
        |x: f64, z: f64| 5.0 * (1.0 - (x / 50.0 - 1.0).powi(2)) * (1.0 - (1.0 - z / 6.0).powi(2));
    let station = |x: f64| {
        format!("{x},0,{},{},{},{}\n", half(x, 2.0), half(x, 4.0), half(x, 6.0), half(x, 6.0))
    };
    let offsets = "x,0,2,4,6,8\n".to_owned()
        + &(0..=6).map(|place| station(f64::from(place) * 100.0 / 6.0)).collect::<String>();
    let weighed = |fair: bool| {
        let yard = Yard::build(&format!(
            "lbp = 100\nbreadth = 10\ndepth = 8\n[hull]\noffsets = 'o.csv'\nfair = {fair}"
        ));
        yard.with("o.csv", &offsets)
            .assess("density = 1\n[start]\ndraft_mid = 6")
            .of(plimsoll::Figure::Displacement)
    };
    let exact = 4.0 / 9.0 * 6000.0;
    near(weighed(true) / exact, 1.0, 0.001);
    near(weighed(false) / exact, (1.0 - 1.0 / 36.0_f64).powi(2), 1e-9);
}
