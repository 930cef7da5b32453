//! Meshes and offsets as they come.

use plimsoll::Figure;

use crate::bad_files::says;
use crate::shapes::{Triangle, ascii_stl, binary_stl, prism, rectangle};
use crate::support::{Reading, Yard, assessed, near, number, shared, start};

const BOX: [f64; 3] = [100.0, 20.0, 10.0];

fn cuboid() -> Vec<Triangle> {
    prism(&rectangle(-10.0, 10.0, 0.0, 10.0), 0.0, 100.0)
}

fn inside_out(triangles: Vec<Triangle>) -> Vec<Triangle> {
    triangles.into_iter().map(|[a, b, c]| [a, c, b]).collect()
}

fn without(mut triangles: Vec<Triangle>, axis: usize, value: f64) -> Vec<Triangle> {
    triangles.retain(|triangle| triangle.iter().any(|corner| corner[axis] != value));
    triangles
}

/// The ship must float as the box does, with a warning that has `remark`, or with none about its mesh.
#[track_caller]
fn is_the_box(yard: Yard, remark: Option<&str>) {
    let found = yard.assess(&start(10_250.0, 50.0, 7.0, ""));
    near(found.of(Figure::DraftFwd), 5.0, 1e-4);
    near(found.gz(90.0).unwrap(), -2.0, 1e-4);
    assert_eq!(found.warns(remark.unwrap_or("hull")), remark.is_some(), "{:?}", found.warnings());
}

#[test]
fn any_form_of_stl_gives_the_same_ship() {
    is_the_box(Yard::meshed(BOX, binary_stl(&cuboid()), ""), None);
    is_the_box(
        Yard::meshed(BOX, ascii_stl(&cuboid()).to_uppercase().replace('\n', "\r\n"), ""),
        None,
    );
    let drawn = cuboid()
        .into_iter()
        .map(|triangle| triangle.map(|[x, y, z]| [1e3 * (x - 50.0), 1e3 * y, -1e3 * z]));
    let placed = "scale = 0.001\nz = 'down'\nshift = [50, 0, 0]";
    is_the_box(Yard::meshed(BOX, ascii_stl(&inside_out(drawn.collect())), placed), None);
    let half = prism(&rectangle(-10.0, 0.0, 0.0, 10.0), 0.0, 100.0);
    is_the_box(Yard::meshed(BOX, ascii_stl(&half), "half = true"), None);
    is_the_box(Yard::meshed(BOX, ascii_stl(&without(half, 1, 0.0)), "half = true"), None);
}

#[test]
fn what_is_mended_is_said() {
    let mended = |triangles: Vec<Triangle>, remark| {
        is_the_box(Yard::meshed(BOX, ascii_stl(&triangles), ""), Some(remark))
    };
    mended(inside_out(cuboid()), "12 triangles faced inward");
    mended(
        [inside_out(cuboid()[..2].to_vec()), cuboid()[2..].to_vec()].concat(),
        "2 triangles faced inward",
    );
    mended(without(cuboid(), 2, 10.0), "the deck was open");
    mended(cuboid()[1..].to_vec(), "3 open edges were mended");
    mended([cuboid(), cuboid()].concat(), "12 repeated triangles");
    mended(
        [cuboid(), inside_out(prism(&rectangle(-9.0, 9.0, 1.0, 9.0), 1.0, 99.0))].concat(),
        "inside another",
    );
}

#[test]
fn corners_that_differ_by_rounding_are_joined() {
    let mut triangles = cuboid();
    triangles.iter_mut().zip(0..).for_each(|(triangle, i)| triangle[0][0] += 1e-6 * f64::from(i));
    is_the_box(Yard::meshed(BOX, ascii_stl(&triangles), ""), None);
}

#[test]
fn a_mesh_that_cannot_be_used_is_refused_with_the_place() {
    let refusal = |stl: Vec<u8>, more| Yard::meshed(BOX, stl, more).refusal("");
    let of = |triangles: Vec<Triangle>| refusal(binary_stl(&triangles), "");
    says(
        &of(without(cuboid(), 2, 0.0)),
        &["hull.stl", "4 open edges", "y -10.00 to 10.00, z 0.00 to 0.00"],
    );
    says(
        &of(without(prism(&rectangle(0.0, 10.0, 0.0, 10.0), 0.0, 100.0), 1, 0.0)),
        &["half = true"],
    );
    says(
        &of([cuboid(), prism(&rectangle(-1.0, 1.0, -2.0, 2.0), 40.0, 60.0)].concat()),
        &["overlap"],
    );
    says(&refusal(binary_stl(&cuboid()), "half = true"), &["no half hull"]);
    says(&refusal(binary_stl(&cuboid()), "scale = 1000"), &["`scale`", "100000.000 m long"]);
    says(&refusal(binary_stl(&cuboid())[..400].to_vec(), ""), &["promises 12 triangles"]);
    says(
        &refusal(ascii_stl(&cuboid()).replacen("-10", "nan", 1).into(), ""),
        &["line 4", "three numbers"],
    );
    says(&refusal(Vec::new(), ""), &["no triangles"]);
}

fn lofted(offsets: &str) -> Yard {
    Yard::build("lbp = 100\nbreadth = 20\ndepth = 10\n[hull]\noffsets = 'o.csv'")
        .with("o.csv", offsets)
}

#[test]
fn offsets_may_be_uneven_and_in_any_order() {
    is_the_box(lofted("x,10,0,0.5\n100,10,10,10\n0,10,10,10\n7,10,10,10"), None);
    says(&lofted("x,0,10\n0,10,10\n100,10,-1").refusal(""), &["o.csv, line 3", "half-breadth"]);
}

#[test]
fn blank_offsets_make_a_rake_and_a_sheer() {
    let yard = lofted("x,0,4,9,10\n0,,10,10,\n10,10,10,10,\n100,10,10,10,10");
    let volume = |row: usize| number(&yard.tables("4,9.5")["hydrostatics"][row]["volume"]);
    near(volume(0), 8000.0 - 400.0, 1e-6);
    near(volume(1), 18_000.0 - 400.0 + 20.0 * 0.5 * 67.5, 1e-6);
}

fn real(file: &str, size: [f64; 3], more: &str) -> Yard {
    Yard::meshed(size, std::fs::read(shared(&format!("real/hulls/{file}"))).unwrap(), more)
}

#[test]
#[ignore = "needs the hulls in ../shared"]
fn dtmb_5415_matches_exact_clipping() {
    let yard = real("dtmb5415.stl", [142.0, 19.06, 12.47], "");
    let found = assessed(yard.condition(&start(8635.0, 71.67, 7.555, "")));
    for line in
        std::fs::read_to_string(shared("real/hulls/dtmb5415-gz.csv")).unwrap().lines().skip(1)
    {
        let (heel, gz) = line.split_once(',').unwrap();
        near(found.gz(heel.parse().unwrap()).unwrap(), gz.trim().parse().unwrap(), 0.003);
    }
    let row = &yard.tables("6.15")["hydrostatics"][0];
    for (key, published, tolerance) in
        [("volume", 8386.5, 0.1), ("lcb", 70.282, 0.001), ("km", 9.485, 0.001)]
    {
        near(number(&row[key]), published, tolerance);
    }
}

#[test]
#[ignore = "needs the hulls in ../shared"]
fn kcs_is_mended_and_has_its_published_volume() {
    let found = real("kcs.stl", [230.0, 32.2, 19.0], "z = 'down'").tables("10.8");
    near(number(&found["hydrostatics"][0]["volume"]), 52_030.0, 0.002 * 52_030.0);
    near(number(&found["hydrostatics"][0]["km"]), 14.945, 0.002);
    assert!(found["warnings"].to_string().contains("open edges were mended"));
}

#[test]
#[ignore = "needs the hulls in ../shared"]
fn the_wigley_hull_is_turned_and_decked() {
    let found = real("wigley.stl", [100.0, 10.0, 10.25], "scale = 100\nshift = [50, 0, 6.25]")
        .tables("6.25");
    near(number(&found["hydrostatics"][0]["cb"]), 4.0 / 9.0, 0.002);
    says(&found["warnings"].to_string(), &["faced inward", "deck was open"]);
}

#[test]
#[ignore = "needs the hulls in ../shared"]
fn the_broken_tanker_is_refused() {
    for half in ["", "half = true"] {
        says(
            &real("kvlcc2-broken.stl", [320.0, 58.0, 28.0], half).refusal(""),
            &["cannot be closed", "leaks at x"],
        );
    }
}
