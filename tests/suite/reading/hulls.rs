//! Hulls and tanks in other programs' files. Each hull is a box 120 ft by 30 ft and 20 ft deep.

use std::io::Write;

use plimsoll::Figure;

use crate::bad_files::says;
use crate::shapes::{ascii_stl, prism, rectangle};
use crate::support::{Reading, Yard, near, number};

const SHIP: &str = "lbp = 36.576\nbreadth = 9.144\ndepth = 6.096\n[lightship]\nweight = 1028.44\nlcg = 18.288\nvcg = 3\n[hull]\n";

/// A box as an OBJ object, whose faces count back from its last vertex. `vertex` writes x, y and z.
fn obj(name: &str, [x, y, z]: [[f64; 2]; 3], vertex: fn([f64; 3]) -> String) -> String {
    let corners: String = (0..8)
        .map(|at| format!("v {}\n", vertex([x[at & 1], y[at >> 1 & 1], z[at >> 2]])))
        .collect();
    let faces =
        [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    let faces = faces
        .map(|face| format!("f {}\n", face.map(|at: i32| format!("{}/1/1", at - 8)).join(" ")));
    format!("# a box\no {name}\n{corners}vn 0 0 1\n{}", faces.concat())
}

/// A part of one component, on both sides, whose shape is half a box.
fn ghs_part(name: &str, kind: u32, factor: f64, [fwd, aft, half, top]: [f64; 4]) -> String {
    let section = |x| format!("{x},4\n0,0\n{half},0\n{half},{top},DK\n0,{top}\n");
    format!(
        "*\n{name}.S\n2\n{}{}0,0,0\n**\n{name}.C\n0\n{factor}\n0,0,0\n{name}.S\n***\n{name}\nSEA WATER\n{kind}\n1.025\n0,0,0\n1\n{name}.C\n",
        section(fwd),
        section(aft)
    )
}

fn ghs() -> String {
    let parts = ghs_part("HULL", 1, 1.0, [-120.0, 0.0, 15.0, 20.0])
        + &ghs_part("FW", 4, 0.98, [-30.0, -10.0, 5.0, 10.0]);
    format!("Box\nP:M\n\\ a comment\n{parts}*CRT\n1, Vent\n-60,10,25\n****\n")
}

#[test]
fn a_hull_in_every_format() {
    let size = [[0.0, 36.576], [-4.572, 4.572], [0.0, 6.096]];
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packed
        .write_all(ascii_stl(&prism(&rectangle(-4.572, 4.572, 0.0, 6.096), 0.0, 36.576)).as_bytes())
        .unwrap();
    let forms: [(&str, Vec<u8>); 7] = [
        ("mesh = 'h'", obj("Hull", size, |[x, y, z]| format!("{x} {y} {z}")).into()),
        ("mesh = 'h'\nup = 'y'", obj("Hull", size, |[x, y, z]| format!("{x} {z} {}", -y)).into()),
        ("mesh = 'h'", ghs().into()),
        ("mesh = 'h'", packed.finish().unwrap()),
        ("offsets = 'h'\nscale = 0.3048", "x,0,20\n0,15-0-0,15-0-0\n120,15-0-0,15-0-0".into()),
        ("offsets = 'h'", "x (ft),0,20\n0,15,15\n120,15,15".into()),
        (
            "offsets = 'h'",
            "x (mm),z (mm),half-breadth (mm)\n0,0,4572\n,6096,4572\n36576,0,4572\n,6096,4572"
                .into(),
        ),
    ];
    for (keys, bytes) in forms {
        let found = Yard::build(&format!("{SHIP}{keys}")).with("h", bytes).assess("");
        near(found.of(Figure::DraftMid), 3.0, 2e-4);
        near(found.of(Figure::Km), 1.5 + 9.144_f64.powi(2) / 36.0, 5e-4);
    }
}

#[test]
fn a_tank_is_its_own_part_of_a_file() {
    let tank =
        |mesh: &str| format!("{SHIP}mesh = 'h'\n[[tank]]\nid = 'FW'\ndensity = 1\nmesh = {mesh}");
    let full = |yard: Yard| yard.json("[tanks]\nFW = { percent = 100 }");
    let found = full(Yard::build(&tank("'h'")).with("h", ghs()));
    near(number(&found["tanks"][0]["volume"]), 0.98 * 2000.0 * 0.3048_f64.powi(3), 1e-6);
    near(number(&found["tanks"][0]["lcg"]), 20.0 * 0.3048, 1e-6);
    // Sounded 9 ft aft of its centre, at a trim of 1 in 100, it reads 0.09 ft too high.
    let piped = Yard::build(&tank("'h'"))
        .with("h", ghs().replace("FW.C\n*CRT", "FW.C\n2\n-11,0,0\n-11,0,20\n*CRT"));
    let sounded = piped
        .json("[observed]\ndraft_fwd = 3\ndraft_aft = 3.36576\n[tanks]\nFW = { sounding = 1.524 }");
    near(number(&sounded["tanks"][0]["volume"]), 0.98 * 200.0 * 4.91 * 0.3048_f64.powi(3), 1e-3);
    says(&super::warnings(&found), &["1 critical points are not used"]);

    let plain: fn([f64; 3]) -> String = |[x, y, z]| format!("{x} {y} {z}");
    let tanks = obj("A", [[1.0, 3.0], [0.0, 2.0], [0.0, 2.0]], plain)
        + &obj("B", [[5.0, 8.0], [0.0, 2.0], [0.0, 2.0]], plain);
    let yard = |part: &str| {
        Yard::build(&tank(&format!("{{ file = 't', part = '{part}' }}")))
            .with("h", ghs())
            .with("t", &tanks)
    };
    near(number(&full(yard("B"))["tanks"][0]["volume"]), 12.0, 1e-9);
    says(&yard("C").refusal(""), &["no part called `C`", "A, B"]);
}

#[test]
fn a_damaged_file_is_refused_at_its_line() {
    let refusal =
        |text: String| Yard::build(&format!("{SHIP}mesh = 'h'")).with("h", text).refusal("");
    says(
        &refusal("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4".to_owned()),
        &["line 4", "three or more of the vertices"],
    );
    says(&refusal(ghs().replace("15,0\n", "15\n")), &["line 9", "a point's y and z"]);
    says(&refusal(ghs().replace("****\n", "")), &["stops before `****`"]);
}
