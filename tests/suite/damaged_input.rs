//! Damaged files are read or refused, and never cause a panic. The seeds are fixed, so a failure repeats.

use plimsoll::{Document, assess};

use crate::support::{Dice, Yard, in_project, said};
use crate::table_forms::workbook;

const JUNK: [&str; 24] = [
    "",
    "-",
    "0",
    "1e308",
    "-1e308",
    "1e-320",
    "nan",
    "inf",
    "\"",
    "\n",
    "\r",
    ",",
    ";",
    "\t",
    "  ",
    "(",
    ")",
    "[",
    "\0",
    "\u{feff}",
    "Δ",
    "é F",
    "trim=",
    "9999999999999999999999",
];

/// With a few bytes, numbers or lines lost, doubled or replaced.
fn damaged(sound: &[u8], dice: &mut Dice) -> Vec<u8> {
    let (mut bytes, mut pick) =
        (sound.to_vec(), |count: usize| dice.between(0.0, count as f64) as usize);
    for _ in 0..=pick(3) {
        let at = pick(bytes.len());
        let run = |within: fn(&u8) -> bool| {
            at - bytes[..at].iter().rev().take_while(|byte| within(byte)).count()
                ..at + bytes[at..].iter().take_while(|byte| within(byte)).count()
        };
        let (word, line) =
            (run(|byte| byte.is_ascii_alphanumeric() || *byte == b'.'), run(|byte| *byte != b'\n'));
        let (range, with) = match pick(8) {
            0 => (at..bytes.len(), Vec::new()),
            1 => (at..(at + 1).min(bytes.len()), vec![pick(256) as u8]),
            2 => (line, Vec::new()),
            3 => (line.start..line.start, [&bytes[line], b"\n"].concat()),
            4 => (at..at, JUNK[pick(JUNK.len())].into()),
            _ => (word, JUNK[pick(JUNK.len())].into()),
        };
        bytes.splice(range, with);
    }
    bytes
}

/// Does `work` with each of `files` damaged in turn, `rounds` times.
fn throw(yard: &Yard, files: &[&str], rounds: u64, work: impl Fn() -> bool) {
    assert!(work(), "the sound files must be read");
    for file in files {
        let sound = std::fs::read(yard.path(file)).unwrap();
        let refused = (0..rounds).filter(|&seed| {
            println!("{file}, seed {seed}");
            std::fs::write(
                yard.path(file),
                damaged(&sound, &mut Dice(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15))),
            )
            .unwrap();
            !work()
        });
        assert!(refused.count() > 0, "no damage to {file} was noticed");
        std::fs::write(yard.path(file), sound).unwrap();
    }
}

fn opens(yard: &Yard, condition: &str) -> bool {
    Document::open(yard.path(condition))
        .map(|document| assess(document.ship(), document.condition()))
        .is_ok()
}

fn sample() -> Yard {
    Yard::of(".").with_all(&in_project("tests/formats/1/ship"))
}

const FILES: [&str; 5] =
    ["ship.toml", "conditions/sample.toml", "hydrostatics.csv", "kn.csv", "tanks/t1.csv"];

#[test]
fn a_ship_its_tables_and_a_condition() {
    let yard = sample();
    throw(&yard, &FILES, 400, || opens(&yard, FILES[1]));
}

#[test]
fn text_out_of_a_pdf_and_a_workbook() {
    let text = "Tank A\n---sounding\nTr=0 Tr=-1 FILL L.C.G T.C.G V.C.G IMOM\nCM m3 m3 m m m m4\n0.00 0.10 0.0 5.00 1.00 P 0.00 3.0\n20 2.00 2.10 20.0 5.00 1.00 P 0.10 3.0\n50\n5.00 5.10 50.0 5.00 1.00 P 0.25 3.0\n 7\n100 10.00 10.00 99.0 5.00 1.00 P 0.50 3.0\n";
    let tanks = "[[tank]]\nid = 'A'\ndensity = 1\ntable = 'a'\n[[tank]]\nid = 'B'\ndensity = 1\ntable = 'b'";
    let yard = Yard::table_box([10.0, 4.0, 0.05], tanks)
        .with("a", text)
        .with("b", workbook(&[("B", "sounding,volume,lcg,vcg\n0,0,5,0\n1,9,5,0.5")]));
    yard.condition("[tanks]\nA = { sounding = 0.7 }");
    throw(&yard, &["a", "b"], 800, || opens(&yard, "condition.toml"));
}

#[test]
fn offsets_and_meshes() {
    let corners = ["0 -2 0", "10 0 0", "0 2 0", "0 0 3"];
    let facet = |face: [usize; 3]| {
        format!(
            "facet normal 0 0 0\nouter loop\n{}endloop\nendfacet\n",
            face.map(|corner| format!("vertex {}\n", corners[corner])).concat()
        )
    };
    let faces = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]];
    let figures = |face: [usize; 3]| {
        ["0 0 0"]
            .into_iter()
            .chain(face.map(|corner| corners[corner]))
            .flat_map(|words| words.split(' '))
            .flat_map(|word| word.parse::<f32>().unwrap().to_le_bytes())
            .chain([0; 2])
    };
    let hulls: [(&str, Vec<u8>); 3] = [
        ("offsets", "x,0,1,3\n0,1,2,2\n5,1.5,2,2\n10,,0.5,1".into()),
        ("mesh", format!("solid\n{}endsolid", faces.map(facet).concat()).into()),
        (
            "mesh",
            [0; 80]
                .into_iter()
                .chain(4_u32.to_le_bytes())
                .chain(faces.into_iter().flat_map(figures))
                .collect(),
        ),
    ];
    for (key, bytes) in hulls {
        let yard = Yard::build(&format!("lbp = 10\nbreadth = 4\ndepth = 3\n[lightship]\nweight = 9\nlcg = 3\nvcg = 0.5\n[hull]\n{key} = 'h'")).with("h", bytes);
        yard.condition("");
        throw(&yard, &["h"], 300, || opens(&yard, "condition.toml"));
    }
}

#[test]
fn verify_import_and_the_seal() {
    let yard =
        sample().with("load.csv", "name,weight,lcg,vcg,sounding\nCrane,80,14,7.5,\nT1,,,,0.5");
    let (ship, condition, sheet) = (yard.path(""), yard.path(FILES[1]), yard.path("load.csv"));
    let says = |arguments: &[&str], words: &str| {
        let (status, text) = said(arguments);
        assert!(status <= 2, "{text}");
        text.contains(words)
    };
    throw(&yard, &FILES, 30, || says(&["verify", ship.to_str().unwrap()], "PASSED"));
    throw(&yard, &["ship.seal"], 40, || {
        says(&["check", condition.to_str().unwrap()], "the ship's data was sealed")
    });
    throw(&yard, &["load.csv"], 80, || {
        says(
            &["import", condition.to_str().unwrap(), sheet.to_str().unwrap()],
            "Nothing is changed",
        )
    });
}
