//! Tanks known by their shape, and the real shift of their liquid.

use plimsoll::Figure;

use crate::shapes::{ascii_stl, immerse, prism, rectangle};
use crate::support::{Reading, Yard, near, number, weight};

const LIGHT: &str =
    "[lightship]\nweight = 9000\nlcg = 50\nvcg = 6\n[[tank]]\nid = 'T'\ndensity = 1\n";

fn with_tank(shape: &str) -> Yard {
    Yard::hull_box([100.0, 20.0, 10.0], &format!("{LIGHT}{shape}"))
}

#[test]
fn gz_has_the_liquids_real_shift() {
    let yard = with_tank("box = [30, 70, -10, 6, 0, 4]");
    for percent in [2.0, 30.0, 90.0] {
        let found = yard.assess(&format!("density = 1\n[tanks]\nT = {{ percent = {percent} }}"));
        let (area, tonnes) = (0.64 * percent, 25.6 * percent);
        near(found.of(Figure::Fsm), 40.0 * 16_f64.powi(3) / 12.0, 1e-6);
        for heel in (-90..=90).map(f64::from).filter(|&heel| heel != 0.0) {
            let liquid = immerse(&rectangle(-10.0, 6.0, 0.0, 4.0), area, heel).lever * tonnes;
            let g = (9000.0 * 6.0 * heel.to_radians().sin() + liquid) / (9000.0 + tonnes);
            let b =
                immerse(&rectangle(-10.0, 10.0, 0.0, 10.0), (9000.0 + tonnes) / 100.0, heel).lever;
            near(found.gz(heel).unwrap(), (b - g) * heel.signum(), 0.001);
        }
    }
}

#[test]
fn a_pressed_tank_does_not_shift_and_the_greatest_surface_is_a_virtual_rise() {
    let gz = |load| {
        with_tank("box = [30, 70, -8, 8, 0, 4]")
            .assess(&format!("[tanks]\nT = {{ {load} }}"))
            .gz(30.0)
            .unwrap()
    };
    let rise = 40.0 * 16_f64.powi(3) / 12.0 / (9000.0 + 0.98 * 2560.0);
    near(gz("percent = 98") - gz("percent = 98, free_surface = 'max'"), rise / 2.0, 1e-4);
}

#[test]
fn liquid_runs_to_the_low_end_and_is_sounded_at_its_pipe() {
    let yard = with_tank("box = [30, 70, -8, 8, 0, 4]\npipe = [31, 5]");
    let found = yard
        .json(&format!("[tanks]\nT = {{ sounding = 2 }}\n{}", weight(500.0, 10.0, 6.0, "tcg = 3")));
    let (slope, heel) = (number(&found["trim"]) / 100.0, number(&found["list"]).to_radians().tan());
    assert!(slope > 0.01 && heel > 0.03);
    let mean = 2.0 - 19.0 * slope - 5.0 * heel;
    let tank = &found["tanks"][0];
    near(number(&tank["volume"]), 640.0 * mean, 0.001);
    near(number(&tank["lcg"]), 50.0 - 1600.0 * slope / (12.0 * mean), 1e-5);
    near(number(&tank["heeled"]["tcg"]), 256.0 * heel / (12.0 * mean), 1e-5);
}

#[test]
fn boxes_are_cut_to_the_hull() {
    let wedge = prism(&vec![(0.0, 0.0), (10.0, 10.0), (-10.0, 10.0)], 0.0, 100.0);
    let yard = Yard::meshed(
        [100.0, 20.0, 10.0],
        ascii_stl(&wedge),
        &format!("{LIGHT}box = [-5, 10, 2, 30, -1, 8]"),
    );
    // What is left of the box is a triangle 6 m each way, 10 m long.
    let tank = yard.json("[tanks]\nT = { percent = 100 }")["tanks"][0].clone();
    for (key, exact) in
        [("volume", 180.0), ("lcg", 5.0), ("tcg", 4.0), ("vcg", 6.0), ("sounding", 6.0)]
    {
        near(number(&tank[key]), exact, 1e-9);
    }
}

#[test]
fn several_boxes_or_a_mesh_make_one_space() {
    let halves = with_tank("box = [[40, 60, -8, 0, 0, 4], [40, 60, 0, 8, 0, 4]]");
    let meshed = with_tank("mesh = 't.stl'")
        .with("t.stl", ascii_stl(&prism(&rectangle(-8.0, 8.0, 0.0, 4.0), 40.0, 60.0)));
    for yard in [halves, meshed] {
        let found = yard.assess("[tanks]\nT = { sounding = 1 }");
        near(found.of(Figure::Displacement), 9320.0, 1e-6);
        near(found.of(Figure::Fsm), 20.0 * 16_f64.powi(3) / 12.0, 1e-6);
    }
    assert!(
        with_tank("box = [[40, 60, -8, 1, 0, 4], [40, 60, 0, 8, 0, 4]]")
            .refusal("")
            .contains("overlap")
    );
    assert!(with_tank("box = [40, 60, 10, 12, 0, 4]").refusal("").contains("inside the hull"));
}
