//! Voyages and heavy lifts.

use crate::bad_files::says;
use crate::support::{Yard, bisect, check_in, near, number, start, weight};

const TANKS: &str = "[lightship]\nweight = 10000\nlcg = 50\nvcg = 8.85\n\
    [[tank]]\nid = 'F'\ncontents = 'fuel'\ndensity = 1\ncapacity = 200\nlcg = 50\nvcg = 2\ninertia = 900\n\
    [[tank]]\nid = 'B'\ncontents = 'ballast'\ndensity = 1\ncapacity = 300\nlcg = 50\nvcg = 1\ninertia = 2000\n";
const FULL: &str = "[tanks]\nF = { percent = 100 }\nB = { percent = 100 }\n";

/// Of the box, with these tonnes of fuel and ballast and this free surface moment.
fn gm(fuel: f64, ballast: f64, fsm: f64) -> f64 {
    let weight = 10_000.0 + fuel + ballast;
    let draft = weight / 2050.0;
    draft / 2.0 + 400.0 / (12.0 * draft) - (88_500.0 + 2.0 * fuel + ballast + fsm) / weight
}

#[test]
fn stages_flow_on_and_the_worst_moment_lies_between_them() {
    let yard = Yard::hull_box([100.0, 20.0, 12.0], TANKS);
    let body = format!(
        "{FULL}[[stage]]\ndays = 10\nburn = {{ F = 20 }}\n[[stage]]\nname = 'Exchange'\ndays = 1\nexchange = ['B']\n[[stage]]\ndensity = 1\nset = {{ B = 100 }}"
    );
    let found = yard.job("voyage", &body, "");
    let figure =
        |stage: usize, when: &str, key: &str| number(&found["stages"][stage][when]["result"][key]);
    near(figure(1, "end", "gm"), gm(0.0, 300.0, 0.0), 1e-6);
    near(figure(1, "worst", "gm"), gm(0.2, 300.0, 900.0), 1e-4);
    near(figure(2, "end", "gm"), gm(0.0, 300.0, 0.0), 1e-6);
    near(figure(2, "worst", "gm"), gm(0.0, 6.0, 2000.0), 1e-6);
    near(figure(3, "end", "draft_mid"), 10_100.0 / 2000.0, 1e-6);
    assert_eq!(number(&found["stages"][3]["end"]["day"]), 11.0);
}

#[test]
fn a_limit_broken_only_on_the_way_fails_the_voyage() {
    let yard = Yard::hull_box(
        [100.0, 20.0, 12.0],
        &format!("{TANKS}[[limit]]\nid = 'gm'\nmin = {}", gm(200.0, 300.0, 1000.0)),
    );
    let (status, text) = yard.printed("voyage", &format!("{FULL}[[stage]]\nexchange = ['B']"), "");
    assert_eq!(status, 1);
    says(&text, &["pass FAIL", "B down to 2 %"]);
    let (status, text) =
        yard.printed("voyage", &format!("{FULL}[[stage]]\ndays = 12\nburn = {{ F = 25 }}"), "");
    assert_eq!(status, 1);
    says(&text, &["F runs dry after 8.0 days"]);
}

#[test]
fn a_lift_acts_at_the_head_from_the_moment_that_it_lifts() {
    let wings = "[[tank]]\nid = 'P'\ncontents = 'ballast'\ndensity = 1\ncapacity = 400\nlcg = 50\ntcg = -8\nvcg = 3\ninertia = 0";
    let yard = Yard::hull_box([100.0, 20.0, 14.0], wings);
    let body = start(10_150.0, 50.0, 7.0, "")
        + &weight(100.0, 50.0, 3.0, "")
        + "[lift]\nweight = 100\nhead = 30\nfrom_x = 50\nfrom_y = 0\nfrom_z = 3\nto_x = 50\nto_y = 18";
    let found = yard.job("lift", &body, "");
    let (bm, step) =
        (400.0 / 60.0, |index: usize, key: &str| number(&found["steps"][index]["result"][key]));
    let gm = 2.5 + bm - (10_150.0 * 7.0 + 3000.0) / 10_250.0;
    near(step(0, "gm") - step(1, "gm"), 100.0 * 27.0 / 10_250.0, 1e-6);
    let heel = bisect(
        |angle| angle.tan() * (gm + bm / 2.0 * angle.tan().powi(2)) - 1800.0 / 10_250.0,
        0.0,
        0.4,
    );
    near(number(&found["greatest_heel"]), heel.to_degrees(), 0.01);
    near(step(3, "displacement"), 10_150.0, 1e-6);
    near(number(&found["counter_ballast"][0]["change"]), 1800.0 / 8.0, 0.5);
    assert_eq!(found["status"], "pass");

    let limited = yard.job("lift", &body, "--with max_heel=3");
    assert_eq!(check_in(&limited, "lift_heel")["status"], "fail");
    // Held upright, the ship swings the other way if the load is dropped.
    let countered = yard.job("lift", &body, "--with max_heel=3,counter_ballast");
    near(number(&check_in(&countered, "lift_heel")["value"]), 0.0, 0.05);
    let (draft, tcg) = (10_375.0 / 2050.0, 1800.0 / 10_375.0);
    let (bm, kg) = (400.0 / (12.0 * draft), (10_150.0 * 7.0 + 675.0) / 10_375.0);
    let gm: f64 = draft / 2.0 + bm - kg;
    let rest = bisect(|angle| angle.tan() * (gm + bm / 2.0 * angle.tan().powi(2)) - tcg, 0.0, 0.4);
    let released = tcg * rest.sin()
        - gm * (1.0 - rest.cos())
        - bm / 2.0 * (rest.cos().recip() + rest.cos() - 2.0);
    near(number(&check_in(&countered, "lift_dropped")["limit"]), released + 0.037, 0.0001);
}
