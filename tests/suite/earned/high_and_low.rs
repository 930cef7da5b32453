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
