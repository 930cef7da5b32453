//! Files stored by a release open in every later one.

use plimsoll::Figure;

use crate::bad_files::says;
use crate::support::{Reading, Yard, assessed, in_project, near, run};

#[test]
fn a_format_1_ship_and_condition_open_whole() {
    let found = assessed(in_project("tests/formats/1/ship/conditions/sample.toml"));
    let total = 10_250.0 + 100.0 + 45.0 + 400.0 - 45.0;
    near(found.of(Figure::Displacement), total, 1e-6);
    near(found.of(Figure::Kg), (71_750.0 + 50.0 + 45.0 + 1200.0 - 495.0) / total, 1e-9);
    near(found.of(Figure::Lcg), 50.0 + (-900.0 + 8000.0 + 450.0) / total, 1e-6);
    near(found.of(Figure::Tcg), -180.0 / total, 1e-9);
    near(found.of(Figure::Fsm), 1000.0 - 180.0 + 833.3, 1e-6);
}

#[test]
fn a_file_from_a_newer_version_is_refused_as_such() {
    let newer = "format = 99\nsomething_new = true";
    let yard = Yard::of(".").with("ship.toml", newer).with("newer.toml", newer);
    says(&yard.refusal(""), &["ship.toml, line 1", "newer Plimsoll"]);
    let path = yard.path("newer.toml");
    for arguments in [["check", path.to_str().unwrap()], ["--theme", path.to_str().unwrap()]] {
        says(&String::from_utf8_lossy(&run(&arguments).stderr), &["newer Plimsoll"]);
    }
}
