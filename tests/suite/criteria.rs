//! The general criteria and the load line, on each side of their limits.

use plimsoll::{Assessment, Figure, Status};

use crate::support::{Reading, Yard, near, start};

/// A ship whose GZ is `height`·sin(90°·φ/`peak`) with G 7 m up, and whose GM matches.
pub fn sine_ship(height: f64, peak: f64, more: &str) -> Yard {
    let heels: Vec<f64> = (1..=45).map(|step| f64::from(step) * 2.0).collect();
    let line = |of: &dyn Fn(f64) -> f64| heels.iter().map(|&h| format!(",{}", of(h))).collect();
    let gz: String = line(&|heel| height * (90.0 * heel / peak).to_radians().sin());
    let header: String = line(&|heel| heel);
    let km = 7.0 + height * 90.0 / peak;
    let tables = "[tables]\nhydrostatics = 'h.csv'\nkn = 'gz.csv'\nkn_assumed_kg = 7";
    Yard::build(&format!("lbp = 100\nbreadth = 20\ndepth = 10\n{tables}\n{more}"))
        .with("gz.csv", format!("displacement{header}\n8200{gz}\n12300{gz}\n"))
        .with(
            "h.csv",
            format!(
                "draft,displacement,lcb,lcf,km,mctc\n4,8200,50,50,{km},170\n6,12300,50,50,{km},170"
            ),
        )
}

fn sine(height: f64, peak: f64, more: &str) -> Assessment {
    sine_ship(height, peak, more).assess(&start(10_250.0, 50.0, 7.0, ""))
}

/// The area under a unit sine curve between two heels, m·rad.
pub fn sine_area(peak: f64, from: f64, to: f64) -> f64 {
    let cos = |heel: f64| (90.0 * heel / peak).to_radians().cos();
    (cos(from) - cos(to)) * peak / 90.0
}

#[test]
fn each_criterion_turns_at_its_limit() {
    let for_unit_height = [
        ("area_0_30", 0.055, sine_area(45.0, 0.0, 30.0)),
        ("area_0_40", 0.090, sine_area(45.0, 0.0, 40.0)),
        ("area_30_40", 0.030, sine_area(45.0, 30.0, 40.0)),
        ("gz_30", 0.20, 1.0),
        ("gm", 0.15, 2.0),
    ];
    for (id, limit, unit) in for_unit_height {
        for (share, status) in [(1.002, Status::Pass), (0.998, Status::Fail)] {
            let found = sine(share * limit / unit, 45.0, "");
            assert_eq!(found.check(id).status(), status, "{id}");
            near(found.check(id).margin().unwrap(), (share - 1.0) * limit, 1e-5);
        }
    }
    assert_eq!(sine(0.5, 25.1, "").check("gz_max_angle").status(), Status::Pass);
    assert_eq!(sine(0.5, 24.9, "").check("gz_max_angle").status(), Status::Fail);
}

#[test]
fn the_curves_figures_match_a_sine() {
    let found = sine(0.5, 35.0, "");
    near(found.of(Figure::GzMax), 0.5, 1e-4);
    near(found.of(Figure::GzMaxAngle), 35.0, 0.05);
    near(found.of(Figure::VanishingAngle), 70.0, 0.01);
    near(found.of(Figure::Range), 70.0, 0.01);
    near(found.of(Figure::RightingMomentMax), 5125.0, 1.0);
    near(found.of(Figure::DynamicalStability), 5125.0 * sine_area(35.0, 0.0, 40.0), 0.1);
}

#[test]
fn the_flooding_angle_ends_the_curve() {
    let found = sine(1.0, 45.0, "flooding_angle = 33");
    near(found.check("area_0_40").value().unwrap(), sine_area(45.0, 0.0, 33.0), 1e-5);
    near(found.check("area_30_40").value().unwrap(), sine_area(45.0, 30.0, 33.0), 1e-5);
    assert_eq!(found.verdict(), Status::Pass);
    let early = sine(1.0, 45.0, "flooding_angle = 28");
    assert_eq!(early.check("area_30_40").status(), Status::Fail);
    assert_eq!(early.check("gz_30").status(), Status::Fail);
}

#[test]
fn a_curve_that_ends_too_soon_is_not_assessed() {
    let found = Yard::table_box([100.0, 20.0, 10.0], "kn = 'kn.csv'")
        .with("kn.csv", "displacement,10,20,30\n10000,1.6,3.3,4.9\n11000,1.6,3.3,4.9\n")
        .assess(&start(10_250.0, 50.0, 7.0, ""));
    assert_eq!(found.check("area_0_30").status(), Status::Pass);
    assert!(found.check("area_0_40").reason().unwrap().contains("ends at 30"));
    assert_eq!(found.verdict(), Status::NotAssessed);
}

#[test]
fn the_load_line_allows_for_fresh_water() {
    let yard = Yard::table_box([100.0, 20.0, 10.0], "");
    let ship = std::fs::read_to_string(yard.path("ship.toml")).unwrap();
    let yard = yard.with("ship.toml", format!("summer_draft = 6\n{ship}"));
    for density in [1.025, 1.0] {
        let status = |tonnes| {
            let body = format!("density = {density}\n{}", start(tonnes, 50.0, 7.0, ""));
            yard.assess(&body).check("load_line").status()
        };
        assert_eq!(status(12_300.0), Status::Pass, "{density}");
        assert_eq!(status(12_303.0), Status::Fail, "{density}");
    }
}

#[test]
fn a_weight_with_no_vcg_leaves_the_drafts_and_withholds_the_verdict() {
    let row = "[[weight]]\nname = 'Logs'\nweight = 100\nlcg = 50";
    let found = sine_ship(1.0, 45.0, "").assess(&(start(10_150.0, 50.0, 7.0, "") + row));
    near(found.of(Figure::DraftMid), 5.0, 1e-9);
    assert_eq!(found.verdict(), Status::NotAssessed);
    assert!(found.warns("\"Logs\" has no VCG"));
}

#[test]
fn observed_drafts_over_the_load_line_fail_it() {
    let found = Yard::of("hindship")
        .assess(&(start(18_000.0, 72.0, 7.4, "") + "[observed]\ndraft_fwd = 9.2\ndraft_aft = 9.3"));
    assert!(found.check("load_line").status() == Status::Fail && found.warns("heavier"));
}
