//! The highest and the lowest point of the ship with its load.

use plimsoll::{Figure, Status};

use super::{BOX, booklet, decides, hull, unproven};
use crate::support::{Reading, near, weight};

const OUTFIT: &str = "[outfit]\nmast = [10, 20]\neye = [10, 18]\nbow = [100, 11]";

#[test]
fn a_light_weight_with_no_top_reaches_its_own_centre() {
    // With 5 t more the ship floats at 5 m.
    let yard = hull(BOX, 8195.0, 5.0, OUTFIT);
    let boom = |vcg| {
        let row = weight(5.0, 50.0, vcg, "name = 'Boom'\naft = 45\nfwd = 55");
        yard.assess(&format!("harbour = true\n[port]\nmax_air_draft = 18\n{row}"))
    };
    near(boom(24.0).of(Figure::AirDraft), 19.0, 1e-6);
    decides(&boom(24.0), "air_draft", Status::Fail);
    unproven(&boom(22.8), "air_draft", "with no top");
    decides(&boom(15.0), "air_draft", Status::Pass);

    let blade = |vcg, ends| yard.assess(&weight(5.0, 50.0, vcg, ends));
    let high = blade(17.0, "aft = 30\nfwd = 70");
    near(high.of(Figure::BlindLength), 40.0 * 13.0 / 1.0 - 90.0, 1e-4);
    decides(&high, "visibility", Status::Fail);
    // Its centre hides 118 m, and its forward end 222 m, where 200 m are allowed.
    unproven(&blade(15.5, "aft = 30\nfwd = 70"), "visibility", "with no top");
    unproven(&blade(17.0, ""), "visibility", "with no top");
    decides(&blade(11.0, "aft = 30\nfwd = 70"), "visibility", Status::Pass);
}

#[test]
fn a_list_raises_the_cargo_on_the_high_side() {
    let yard = hull(BOX, 8000.0, 5.0, OUTFIT);
    let listed = |tcg: f64, maximum: f64, more: &str| {
        let column = format!("name = 'Column'\ntcg = {tcg}\naft = 49\nfwd = 51\ntop = 25");
        let rows = weight(20.0, 50.0, 17.0, &column) + &weight(180.0, 50.0, 5.0, "tcg = 7");
        yard.assess(&format!("harbour = true\n[port]\nmax_air_draft = {maximum}\n{rows}{more}"))
    };
    let height =
        |out: f64, heel: f64| 20.0 * heel.to_radians().cos() + out * heel.to_radians().sin();
    let found = listed(-8.0, 20.2, "");
    near(found.of(Figure::AirDraft), height(8.0, found.of(Figure::List)), 1e-6);
    decides(&found, "air_draft", Status::Fail);
    near(listed(-8.0, 21.0, "[observed]\nlist = 6").of(Figure::AirDraft), height(8.0, 6.0), 1e-6);
    // On the low side it is no lower than upright, since the list may come off.
    near(listed(8.0, 21.0, "").of(Figure::AirDraft), 20.0, 1e-6);
    // On the centre line it may be as wide as the ship.
    unproven(&listed(0.0, 20.2, ""), "air_draft", "breadth is not known");
    decides(&listed(0.0, 21.0, ""), "air_draft", Status::Pass);
}

#[test]
fn what_reaches_below_the_keel_sets_the_deepest_draft() {
    let propeller = "[outfit]\npropeller = [2, -0.3, 1.4]";
    let skeg = "[outfit]\nprofile = [[0, -1], [10, 0], [100, 0], [100, 10], [0, 10]]";
    for outfit in [propeller, skeg] {
        for yard in [hull(BOX, 8200.0, 5.0, outfit), booklet(8200.0, 5.0, outfit)] {
            let found = yard.assess("[port]\nwater_depth = 5.8\nunder_keel = 0.3");
            near(found.of(Figure::DraftDeepest), 5.0 + 1.0, 1e-6);
            near(found.of(Figure::UnderKeel), -0.2, 1e-6);
            decides(&found, "under_keel", Status::Fail);
        }
    }
}
