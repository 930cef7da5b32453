//! Hydrostatics and cross curves in the forms that booklets give them.

use plimsoll::{Figure, Status};

use crate::support::{Reading, Yard, near, start};

const SIZE: &str = "lbp = 100\nbreadth = 20\ndepth = 10\n";

/// A 100 x 20 box, by trim: LCB lies L·t / 12d aft of midship.
fn trimmed_box(trim_sign: &str) -> Yard {
    let mut table = "trim,draft,displacement,lcb,lcf,km,mctc\n".to_owned();
    for trim in [-1.0, 0.0, 1.0, 2.0] {
        for draft in [4.0, 5.0, 6.0] {
            let (lcb, km) = (50.0 - 100.0 * trim / (12.0 * draft), 9.0 + trim / 10.0);
            let written = if trim_sign == "head" { -trim } else { trim };
            table += &format!("{written},{draft},{},{lcb},50,{km},170.8333333\n", 2050.0 * draft);
        }
    }
    Yard::build(&format!("{SIZE}[axes]\ntrim = '{trim_sign}'\n[tables]\nhydrostatics = 'h.csv'"))
        .with("h.csv", table)
}

#[test]
fn tables_by_trim_are_interpolated_whichever_sign_they_use() {
    for sign in ["stern", "head"] {
        let found = trimmed_box(sign).assess(&start(10_250.0, 47.5, 7.0, ""));
        near(found.of(Figure::Trim), 1.5, 1e-6);
        near(found.of(Figure::Km), 9.15, 1e-6);
        assert!(!found.warns("trim"));
    }
}

#[test]
fn past_the_tabulated_trims_the_nearest_table_and_mctc_are_used_with_a_warning() {
    let found = trimmed_box("stern").assess(&start(10_250.0, 45.0, 7.0, ""));
    near(found.of(Figure::Trim), 3.0, 1e-6);
    near(found.of(Figure::Km), 9.2, 1e-6);
    assert!(found.warns("past the hydrostatic table") && !found.is_within_data(Figure::Km));
}

#[test]
fn the_ship_floats_deeper_in_fresh_water() {
    let yard = Yard::table_box([100.0, 20.0, 10.0], "");
    let found = yard.assess(&format!("density = 1.0\n{}", start(10_250.0, 50.0, 7.0, "")));
    near(found.of(Figure::DraftMid), 5.125, 1e-9);
    near(found.of(Figure::Km), 5.125 / 2.0 + 400.0 / (12.0 * 5.125), 1e-4);
}

#[test]
fn a_displacement_outside_the_tables_gives_their_range_and_no_pass() {
    let found = trimmed_box("stern").assess(&start(13_000.0, 50.0, 7.0, ""));
    assert!(found.warns("13000.0 t is outside the hydrostatic table, which runs from 8200.0 to"));
    assert_eq!((found.figure(Figure::Gm), found.verdict()), (None, Status::NotAssessed));
    near(found.of(Figure::Kg), 7.0, 1e-9);
}

#[test]
fn cross_curves_for_an_assumed_kg_are_corrected_to_its_own() {
    let yard = Yard::table_box([100.0, 20.0, 10.0], "kn = 'gz.csv'\nkn_assumed_kg = 6")
        .with("gz.csv", "displacement,15,30,45\n10000,0.9,2.0,2.4\n11000,0.8,1.8,2.2\n");
    let found = yard.assess(&start(10_500.0, 50.0, 7.0, "fsm = 2100\ntcg = 0.1"));
    let (sin, cos) = 30_f64.to_radians().sin_cos();
    near(found.gz(30.0).unwrap(), 1.9 - 1.2 * sin - 0.1 * cos, 1e-9);
    near(found.gz(-30.0).unwrap(), 1.9 - 1.2 * sin + 0.1 * cos, 1e-9);
}

#[test]
fn a_ships_own_axes_change_its_files_and_not_its_results() {
    let axes = "[axes]\norigin = 'midship'\nx = 'aft'\ny = 'port'\n";
    let table = "draft,displacement,lcb,lcf,kb,km,mctc\n4,8200,2,0,2,9,170\n6,12300,2,0,3,9,170\n";
    let found = Yard::build(&format!("{SIZE}{axes}[tables]\nhydrostatics = 'h.csv'"))
        .with("h.csv", table)
        .assess(&start(10_250.0, 3.0, 7.0, "tcg = 0.05"));
    near(found.of(Figure::Lcg), 47.0, 1e-9);
    near(found.of(Figure::Trim), 10_250.0 / 17_000.0, 1e-9);
    assert!(found.of(Figure::List) < -1.0);
}

#[test]
fn the_deepest_draft_allows_for_list() {
    let found =
        Yard::table_box([100.0, 20.0, 10.0], "").assess(&start(10_250.0, 50.0, 7.0, "tcg = 0.2"));
    let (sin, cos) = found.of(Figure::List).to_radians().sin_cos();
    near(found.of(Figure::DraftDeepest), 5.0 * cos + 10.0 * sin, 1e-9);
}

#[test]
fn a_wrong_sign_of_trim_is_refused() {
    let yard = trimmed_box("stern");
    let ship = std::fs::read_to_string(yard.path("ship.toml")).unwrap().replace("stern", "head");
    assert!(yard.with("ship.toml", ship).refusal("").contains("`trim` or `x` in [axes]"));
}

#[test]
fn nothing_passes_on_cross_curves_that_contradict_km() {
    let found = Yard::table_box([100.0, 20.0, 10.0], "kn = 'kn.csv'\nkn_assumed_kg = 6")
        .with(
            "kn.csv",
            "displacement,10,20,30,40\n10000,1.61,3.29,5.03,5.93\n11000,1.61,3.29,5.03,5.93",
        )
        .assess(&start(10_250.0, 50.0, 7.0, ""));
    assert!(found.verdict() == Status::NotAssessed && found.warns("kn_assumed_kg"));
}
