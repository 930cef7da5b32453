//! What stands in for missing data, or rests on an error, feeds no pass.

use plimsoll::{Figure, Status};

use super::{BOX, booklet, decides, hull, unproven};
use crate::bad_files::says;
use crate::shapes::{ascii_stl, prism, rectangle};
use crate::support::{Reading, Yard, check_in, near, number, run, start, weight};

#[test]
fn a_deck_angle_past_its_table_is_not_that_of_a_box() {
    let more = "flooding_angle = 50\ndeck_angle = 'deck.csv'\n\
        [[hold]]\nid = 'H1'\nbox = [10, 90, -8, 8, 1.5, 10]\ngrain_table = 'grain.csv'";
    let yard = booklet(3000.0, 6.0, more)
        .with("deck.csv", "draft,angle\n4,14\n4.5,11.5\n5,9\n")
        .with("grain.csv", "volume,grain_moment\n0,0\n5440,3900\n10880,1000\n");
    let grain = |tonnes| {
        yard.assess(&format!(
            "[holds]\nH1 = {{ weight = {tonnes}, stowage_factor = 1.3, grain = true }}"
        ))
    };
    decides(&grain(5190), "grain_heel", Status::Fail);
    unproven(&grain(5210), "grain_heel", "runs from 4.000 to 5.000 m");
}

#[test]
fn an_intact_flooding_angle_does_not_hold_for_a_flooded_ship() {
    let more = "[tables]\nflooding_angle = 'flood.csv'\n\
        [[opening]]\nname = 'Air pipe'\nx = 50\ny = 6\nz = 10.8\nboth_sides = true\nweathertight = true\n\
        [[compartment]]\nid = 'M'\nbox = [35, 65, -8, 8, 0, 10]\npermeability = 1";
    let yard = hull(BOX, 8200.0, 5.6, more).with(
        "flood.csv",
        "displacement,angle\n6560,38\n8200,32\n9840,26.6\n11480,20.6\n13120,14\n",
    );
    let found = yard.assess("[damage]\nflooded = ['M']");
    near(found.of(Figure::DraftMid), 5.0 / 0.7, 1e-6);
    unproven(&found, "damage_range", "for the intact ship");
    assert_eq!(found.verdict(), Status::NotAssessed);
}

#[test]
fn a_deadweight_moment_curve_allows_the_same_kg_in_any_water() {
    let yard = booklet(3000.0, 6.2, "flooding_angle = 50\nmax_deadweight_moment = 'moment.csv'")
        .with("moment.csv", "displacement,moment\n6560,22072\n8200,32240\n9840,42408\n");
    for density in [1.025, 1.0] {
        let found = yard.assess(&format!("density = {density}\n{}", weight(5200.0, 50.0, 6.4, "")));
        near(found.check("max_deadweight_moment").limit().unwrap(), 5200.0 * 6.2, 0.01);
        decides(&found, "max_deadweight_moment", Status::Fail);
    }
}

#[test]
fn a_weight_with_no_ends_cannot_hide_a_hog() {
    let yard = hull(BOX, 2000.0, 5.0, "distribution = 'light.csv'\n[strength]\nlimits = 'limits.csv'")
        .with("light.csv", "aft,fwd,weight\n0,100,2000\n")
        .with("limits.csv", "x,sea_sag,sea_hog,sea_shear_neg,sea_shear_pos\n0,260000,260000,25000,25000\n100,260000,260000,25000,25000\n");
    let with = |ends: &str| {
        yard.assess(
            &(weight(2500.0, 10.0, 4.0, "aft = 0\nfwd = 20")
                + &weight(2500.0, 90.0, 4.0, "aft = 80\nfwd = 100")
                + &weight(1500.0, 50.0, 4.0, &format!("name = 'Middle'\n{ends}"))),
        )
    };
    let spread = with("aft = 20\nfwd = 80");
    near(spread.of(Figure::BendingPercent), 100.0 * 30_000.0 * 9.81 / 260_000.0, 0.01);
    decides(&spread, "bending", Status::Fail);
    unproven(&with(""), "bending", "\"Middle\" may be spread over any length");
    assert!(with("").warns("taken at a point"));
}

#[test]
fn the_deck_is_clear_in_a_lift_only_if_its_lowest_corner_is() {
    let body = weight(2000.0, 25.0, 2.6, "")
        + "[lift]\nweight = 80\nhead = 20\nfrom_x = 5\nfrom_y = 14\nto_x = 5\nto_y = 0\nto_z = 6";
    let yard = Yard::of("built-in:box-barge");
    let found = yard.job("lift", &body, "");
    let clear = check_in(&found, "lift_freeboard");
    near(number(&clear["value"]), 4.5 - 2.529 - 1.084 - 9.0 * 2.6_f64.to_radians().tan(), 0.01);
    assert_eq!(clear["status"], "fail");
    says(&yard.printed("lift", &body, "").1, &["817"]);
}

/// A box 100 by 20 m with tables by trim, in which the rows for `copied` are those of even keel.
fn with_a_copied_trim(copied: f64) -> Yard {
    let mut table = "trim,draft,displacement,lcb,lcf,km,mctc,tpc\n".to_owned();
    for trim in [-1.0, -0.5, 0.0, 0.5, 1.0, 1.5, 2.0] {
        let real = if trim == copied { 0.0 } else { trim };
        for draft in (2..=7).map(f64::from) {
            let lcb = 50.0 - real * 100.0 / (12.0 * draft);
            let km = draft / 2.0 + (400.0 + real * real / 2.0) / (12.0 * draft);
            table += &format!("{trim},{draft},{},{lcb},50,{km},170.8,20.5\n", 2050.0 * draft);
        }
    }
    Yard::table_box([100.0, 20.0, 10.0], "").with("h.csv", table)
}

#[test]
fn an_error_in_the_rows_used_bars_a_pass_and_one_elsewhere_is_a_warning() {
    let body = start(10_250.0, 49.683, 6.0, "");
    unproven(&with_a_copied_trim(0.5).assess(&body), "gm", "an error in the ship's data");
    let elsewhere = with_a_copied_trim(1.5).assess(&body);
    near(elsewhere.of(Figure::Trim), 0.19, 0.005);
    assert_eq!(elsewhere.check("gm").status(), Status::Pass);
    assert!(elsewhere.warns("in rows that this result does not use"));
}

#[test]
fn a_little_trim_past_the_tables_is_allowed_for_and_much_is_not_assessed() {
    let table = |name| {
        let line =
            format!("tables container-6300 --csv --drafts 10:13:0.5 --trims=-1,0,1 --table {name}");
        run(&line.split(' ').collect::<Vec<_>>()).stdout
    };
    let tables = Yard::build(
        "lbp = 264\nbreadth = 40\ndepth = 24.2\n[tables]\nhydrostatics = 'h.csv'\nkn = 'kn.csv'",
    )
    .with("h.csv", table("hydrostatics"))
    .with("kn.csv", table("kn"));
    let on_hull = Yard::of("built-in:container-6300");

    let far = start(85_000.0, 134.0, 18.6, "");
    assert_eq!(on_hull.assess(&far).check("gm").status(), Status::Fail);
    unproven(&tables.assess(&far), "gm", "past the hydrostatic table");

    let near_by = start(85_000.0, 131.4, 17.0, "");
    let (found, truth) = (tables.assess(&near_by), on_hull.assess(&near_by));
    assert!(found.of(Figure::Trim) < -1.2 && !found.is_within_data(Figure::Gm));
    assert!(found.check("gm").allowance() > 0.0);
    assert!(found.check("gm").margin() <= truth.check("gm").margin());
    decides(&found, "gm", Status::Pass);
}

#[test]
fn a_hull_that_does_not_fit_the_main_dimensions_bars_a_pass() {
    let stl = ascii_stl(&prism(&rectangle(-5.0, 5.0, 1.0, 7.0), 0.0, 40.0));
    let light = "[lightship]\nweight = 1230\nlcg = 20\nvcg = 4.4";
    unproven(&Yard::meshed([40.0, 10.0, 6.0], &stl, light).assess(""), "gm", "hull");
    let placed =
        Yard::meshed([40.0, 10.0, 6.0], &stl, &format!("shift = [0, 0, -1]\n{light}")).assess("");
    near(placed.of(Figure::Gm), 1.5 + 100.0 / 36.0 - 4.4, 1e-6);
    decides(&placed, "gm", Status::Fail);
}

#[test]
fn a_timed_roll_that_gives_too_little_gm_bars_a_pass() {
    let yard = hull(BOX, 8000.0, 5.0, "");
    let slow = yard.assess("[observed]\nroll_period = 45");
    near(slow.of(Figure::GmByRoll), 0.083, 0.001);
    unproven(&slow, "gm", "timed roll");
    decides(&yard.assess("[observed]\nroll_period = 10"), "gm", Status::Pass);
}

#[test]
fn the_kg_margin_counts_every_limit_that_kg_bears_on() {
    let yard = hull(BOX, 3000.0, 5.0, "[[limit]]\nid = 'list'\nmeasure = 'list'\nmax = 2");
    let found = yard.json("[start]\ndraft_fwd = 5\ndraft_aft = 5\nkg = 5\ntcg = 0.055");
    let (bm, tan) = (256.0 / 60.0, 2f64.to_radians().tan());
    near(number(&found["kg_max"]), 2.5 + bm - 0.055 / tan + bm / 2.0 * tan * tan, 0.0005);
    assert_eq!(found["kg_governed_by"], "list");
}
