//! A lift is checked between its steps too.

use super::{BOX, hull};
use crate::support::{check_in, near, number};

/// The fluid GM of the box with a lift of 150 t at 32 m and both tanks all but empty, from the closed
/// forms. `surfaces` tanks are slack.
fn gm_with_slack_tanks(surfaces: f64) -> f64 {
    let weight = 2500.0 + 6000.0 + 150.0;
    let draft = weight / (1.025 * 100.0 * 16.0);
    let kg = (2500.0 * 6.0 + 6000.0 * 6.17 + 150.0 * 32.0) / weight;
    let correction = surfaces * 1.025 * 50.0 * 8.0_f64.powi(3) / 12.0 / weight;
    draft / 2.0 + 16.0 * 16.0 / (12.0 * draft) - kg - correction
}

#[test]
fn counter_ballast_is_checked_while_it_is_pumped() {
    let tank = |id: &str, y: &str| {
        format!(
            "[[tank]]\nid = '{id}'\ncontents = 'ballast'\ndensity = 1.025\nbox = [25, 75, {y}, 0, 1.2]\n"
        )
    };
    let vent = "[[opening]]\nname = 'vent'\nx = 50\ny = 4\nz = 12\nboth_sides = true\n";
    let yard = hull(BOX, 2500.0, 6.0, &(tank("P", "-8, 0") + &tank("S", "0, 8") + vent));
    assert!(gm_with_slack_tanks(0.0) > 0.1 && gm_with_slack_tanks(1.0) < -0.1);
    // From each side to the centreline, and from side to side. GM is positive at each step.
    for route in [
        "from_y = 12\nto_y = 0\nto_z = 3",
        "from_y = 12\nto_y = -12",
        "from_y = -12\nto_y = 0\nto_z = 3",
    ] {
        let condition = format!(
            "[[weight]]\nname = 'Cargo'\nweight = 6000\nlcg = 50\nvcg = 6.17\n[lift]\nweight = 150\n\
             head = 32\nfrom_x = 50\nto_x = 50\ncounter_ballast = true\n{route}\n"
        );
        let lift = yard.job("lift", &condition, "");
        let mut steps = lift["steps"].as_array().unwrap().iter();
        assert!(steps.all(|step| step["result"]["gm"].as_f64().unwrap() > 0.0), "{route}");
        near(number(&check_in(&lift, "lift_gm")["value"]), gm_with_slack_tanks(1.0), 0.005);
        assert_eq!(lift["status"], "fail");
    }
}
