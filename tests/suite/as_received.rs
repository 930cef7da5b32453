//! Real booklets' files, just as they reached us.

use plimsoll::Figure;

use crate::bad_files::says;
use crate::support::{Reading, Yard, assessed, json, near, number, shared};

const BOOK: &str = "file = 'sofia-hydrostatics-kn.xlsx'";

/// Sofia with the ship's tables taken from the two workbooks.
fn sofia() -> Yard {
    let columns = "draft = 'T, м', displacement = 'M, т', lcb = 'Xc', kb = 'Zc', lcf = 'Xf', km = 'Zmo', mctc = 'D * R /(L*100), тм/см'";
    let yard = Yard::of(".")
        .with_all(&shared("real/sofia"))
        .with_all(&shared("real/as-received"))
        .edited(
            "ship.toml",
            "\"hydrostatics.csv\"",
            &format!("{{ {BOOK}, sheet = 'HydrostaticCurves', columns = {{ {columns} }} }}"),
        )
        .edited("ship.toml", "\"kn.csv\"", &format!("{{ {BOOK}, sheet = 'Pantokarens' }}"))
        .edited("ship.toml", "\"flooding-angle.csv\"", &format!("{{ {BOOK}, sheet = 'Angle' }}"))
        .edited("ship.toml", "\"deck-angle.csv\"", &format!("{{ {BOOK}, sheet = 'DeckAngle' }}"));
    let tanks = "table = { file = 'sofia-tanks.xlsx', columns = { sounding = 'H', volume = 'V', lcg = 'X', tcg = 'Y', vcg = 'Z', inertia = 'Ix' } }";
    let text = std::fs::read_to_string(yard.path("ship.toml")).unwrap();
    let lines =
        text.lines().map(|line| if line.starts_with("table = \"tanks/") { tanks } else { line });
    yard.with("ship.toml", lines.collect::<Vec<_>>().join("\n"))
}

#[test]
#[ignore = "needs ../shared"]
fn verify_points_at_tank_305() {
    let (status, text) = sofia().verify(&[]);
    assert_eq!(status, 2);
    says(
        &text,
        &[
            "(305), line 6 (tank 305): volume 17 is out of order",
            "(229), line 10: `tcg = 2.341`",
            "(305), line 7 (tank 305): volume 31 is out of order",
            "`ширина по вл, м` is not used",
            "Errors in the data 3 Warnings 1",
        ],
    );
}

#[test]
#[ignore = "needs ../shared"]
fn sofias_workbooks_give_what_its_retyped_tables_give() {
    let yard = sofia();
    let text = std::fs::read_to_string(yard.path("ship.toml")).unwrap();
    let (before, after) = text.split_once("id = \"305\"").unwrap();
    let after = after.replacen("xlsx',", "xlsx', skip = [6, 7],", 1);
    let yard = yard.with("ship.toml", format!("{before}id = '305'{after}"));
    for name in ["grain-arrival", "heavy-cargo-arrival", "homogeneous-departure"] {
        let file = format!("conditions/{name}.toml");
        let (ours, theirs) =
            (assessed(yard.path(&file)), assessed(shared("real/sofia").join(&file)));
        use Figure::*;
        for figure in [
            Displacement,
            Kg,
            Lcg,
            Fsc,
            Gm,
            DraftFwd,
            DraftAft,
            GzMax,
            Area0To40,
            FloodingAngle,
            DeckAngle,
        ] {
            near(ours.of(figure), theirs.of(figure), 2e-4);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn sofias_test_conditions_pass_or_each_miss_is_named() {
    let found = json(&["verify", shared("real/sofia").to_str().unwrap(), "--json"]);
    let figures: Vec<_> = found["tests"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|test| test["figures"].as_array().unwrap())
        .collect();
    assert_eq!(figures.len(), 32 + 33 + 33);
    for miss in figures.iter().filter(|figure| figure["status"] != "pass") {
        assert_eq!((&miss["figure"], number(&miss["at"])), (&"bending".into(), 119.98), "{miss}");
    }
}

/// Every tank that the text's table of contents lists, and the hold.
fn bulker() -> (Yard, Vec<String>, String) {
    let bytes = std::fs::read(shared("real/as-received/bulker-soundings.txt")).unwrap();
    let text = encoding_rs::WINDOWS_1252.decode(&bytes).0.into_owned();
    let ids: Vec<String> = text
        .lines()
        .filter(|line| line.contains('…'))
        .filter_map(|line| line.split_whitespace().next())
        .map(String::from)
        .collect();
    let tanks: String = ids
        .iter()
        .map(|id| format!("[[tank]]\nid = '{id}'\ndensity = 1\ntable = 'bulker-soundings.txt'\n"))
        .collect();
    let ship = "lbp = 283\nbreadth = 45\ndepth = 24.2\n[axes]\ny = 'port'\ntrim = 'head'\n[[hold]]\nid = 'H1'\ndensity = 1\ntable = 'bulker-hold-1.txt'\n";
    (Yard::build(&format!("{ship}{tanks}")).with_all(&shared("real/as-received")), ids, text)
}

#[test]
#[ignore = "needs ../shared"]
fn every_tank_in_the_text_out_of_a_pdf_is_read() {
    let (yard, ids, text) = bulker();
    assert_eq!((ids.len(), yard.verify(&[]).0), (76, 0), "{}", yard.verify(&[]).1);
    // The oracle is the middle one of the unbroken lines under each tank's title.
    let row = |id: &String| -> Vec<f64> {
        let own = text
            .split("Compartment ident: ")
            .filter(|part| part.split_whitespace().next() == Some(id));
        let figures = |line: &str| {
            line.split_whitespace().map(|word| word.parse().ok()).collect::<Option<Vec<f64>>>()
        };
        let rows: Vec<Vec<f64>> =
            own.flat_map(str::lines).filter_map(figures).filter(|row| row.len() == 13).collect();
        rows[rows.len() / 2].clone()
    };
    let sounded: String = ids
        .iter()
        .map(|id| format!("'{id}' = {{ sounding = {} }}\n", row(id)[0] / 100.0))
        .collect();
    let found = yard.json(&format!("[tanks]\n{sounded}[holds]\nH1 = {{ sounding = 7.248 }}"));
    for (id, tank) in ids.iter().zip(found["tanks"].as_array().unwrap()) {
        let row = row(id);
        for (key, printed) in
            [("volume", row[1]), ("lcg", row[9]), ("tcg", -row[10]), ("vcg", row[11])]
        {
            assert!(
                (number(&tank[key]) - printed).abs() < 1e-6,
                "{id}: {key} is not {printed}: {tank}"
            );
        }
    }
    near(number(&found["holds"][0]["volume"]), 5061.1, 1e-6);
    near(number(&found["holds"][0]["vcg"]), 6.335, 1e-6);

    let trimmed = yard
        .json("[observed]\ndraft_fwd = 9\ndraft_aft = 10\n[tanks]\n'R2.01' = { sounding = 0.10 }");
    near(number(&trimmed["tanks"][0]["volume"]), 31.32, 1e-6);
}

#[test]
#[ignore = "needs ../shared"]
fn a_real_ghs_file_has_the_volume_of_its_sections() {
    let text = std::fs::read_to_string(shared("real/hulls/sections.gf")).unwrap();
    let mut pairs = text.lines().skip(6).map(|line| {
        let (first, second) = line.split_once(',').unwrap();
        (first.parse::<f64>().unwrap(), second.parse::<f64>().unwrap())
    });
    // Each section's area under 8 m, by integrating round its outline held under that height.
    let mut section = || {
        let (x, count) = pairs.next().unwrap();
        let points: Vec<(f64, f64)> = pairs.by_ref().take(count as usize).collect();
        let step = |((y0, z0), (y1, z1)): ((f64, f64), (f64, f64))| {
            let height =
                |part: u32| (z0 + (z1 - z0) * (f64::from(part) + 0.5) / 200.0).min(8.0 / 0.3048);
            (y0 - y1) * (0..200).map(height).sum::<f64>() / 200.0
        };
        (
            x,
            points
                .iter()
                .copied()
                .zip(points.iter().copied().cycle().skip(1))
                .map(step)
                .sum::<f64>(),
        )
    };
    let sections: Vec<(f64, f64)> = (0..30).map(|_| section()).collect();
    let cubic_feet: f64 = sections
        .windows(2)
        .map(|pair| (pair[1].0 - pair[0].0) * (pair[0].1 + pair[1].1) / 2.0)
        .sum();
    let yard = Yard::build("lbp = 100\nbreadth = 20\ndepth = 10\n[hull]\nmesh = 'hull.gf'")
        .with("hull.gf", &text);
    let volume = number(&yard.tables("8")["hydrostatics"][0]["volume"]);
    near(volume / (cubic_feet * 0.3048_f64.powi(3)), 1.0, 0.005);
    near(yard.assess(&crate::support::start(8000.0, 53.0, 6.0, "")).of(Figure::List), 0.0, 0.05);
}
