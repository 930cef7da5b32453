//! A known table, written in a random layout, units, signs and encoding, gives its own figures or is
//! refused. It never gives others.

use plimsoll::{Document, Figure, assess};

use super::BOX;
use crate::support::{Dice, Yard, seeds, start};
use crate::table_forms::workbook;

/// Each spelling of a unit, and the project's own units in one.
type Units = &'static [(&'static str, f64)];

const LENGTH: Units = &[("m", 1.0), ("cm", 0.01), ("mm", 0.001), ("ft", 0.3048), ("in", 0.0254)];
const WEIGHT: Units = &[
    ("t", 1.0),
    ("tonnes", 1.0),
    ("LT", 1.016_046_908_8),
    ("short tons", 0.907_184_74),
    ("kips", 0.453_592_37),
];
const VOLUME: Units = &[
    ("m3", 1.0),
    ("m³", 1.0),
    ("litres", 0.001),
    ("US gal", 0.003_785_411_784),
    ("bbl", 0.158_987_294_928),
    ("ft3", 0.028_316_846_592),
];
const TO_TRIM: Units = &[("t.m/cm", 1.0), ("tm/m", 0.01), ("ft-LT/in", 0.121_925_629)];
const INERTIA: Units =
    &[("m4", 1.0), ("ft4", 0.008_630_974_841), ("t.m", 1.25), ("ft-LT", 0.309_691_098 * 1.25)];

struct Column {
    names: &'static [&'static str],
    units: Units,
    /// Ways to measure it: the words for its heading, its origin and its sign.
    datums: &'static [(&'static str, f64, f64)],
    values: Vec<f64>,
}

const PLAIN: &[(&str, f64, f64)] = &[("", 0.0, 1.0)];
const ALONG: &[(&str, f64, f64)] = &[
    ("", 0.0, 1.0),
    (" from AP", 0.0, 1.0),
    (" aft of FP", 100.0, -1.0),
    (" (midship + aft)", 50.0, -1.0),
    (" (midship -ve aft)", 50.0, 1.0),
];
const ACROSS: &[(&str, f64, f64)] =
    &[("", 0.0, 1.0), (" (+ port)", 0.0, -1.0), (" (stbd positive)", 0.0, 1.0)];

fn pick<T: Copy>(dice: &mut Dice, among: &[T]) -> T {
    among[dice.between(0.0, among.len() as f64) as usize]
}

fn shuffle<T>(dice: &mut Dice, all: &mut [T]) {
    (1..all.len()).for_each(|at| all.swap(at, dice.between(0.0, at as f64 + 1.0) as usize));
}

/// Rows of cells, with its header. Its numbers have a point.
fn laid_out(dice: &mut Dice, mut columns: Vec<Column>) -> Vec<Vec<String>> {
    let is_across = dice.between(0.0, 1.0) < 0.2;
    shuffle(dice, &mut columns[usize::from(is_across)..]);
    let (style, minus) =
        (pick(dice, &[0, 1, 2, 3]), pick(dice, &["-x", "-x", "(x)", "x-", "\u{2212}x"]));
    let written = |column: &Column, dice: &mut Dice| {
        let (name, (unit, factor), (datum, origin, sign)) =
            (pick(dice, column.names), pick(dice, column.units), pick(dice, column.datums));
        let heading = match style {
            0 => vec![format!("{name}{datum} ({unit})")],
            1 => vec![format!("{}{datum} [{unit}]", name.to_uppercase())],
            2 => vec![format!("{name}{datum} {unit}")],
            _ => vec![format!("{name}{datum}"), unit.to_owned()],
        };
        let figure = |value: &f64| match sign * (value - origin) / factor {
            size @ ..0.0 => minus.replace('x', &format!("{:.7}", -size)),
            size => format!("{:.7}", size.abs()),
        };
        heading.into_iter().chain(column.values.iter().map(figure)).collect::<Vec<String>>()
    };
    let down: Vec<Vec<String>> = columns.iter().map(|column| written(column, dice)).collect();
    if is_across {
        return down;
    }
    let mut rows: Vec<Vec<String>> = (0..down[0].len())
        .map(|at| down.iter().map(|column| column[at].clone()).collect())
        .collect();
    let depth = 1 + usize::from(style == 3);
    if dice.between(0.0, 1.0) < 0.3 {
        rows[depth..].reverse();
    }
    if dice.between(0.0, 1.0) < 0.3 {
        let page = [vec![vec!["Page 2".to_owned()]], rows[..depth].to_vec()].concat();
        rows.splice(depth + 2..depth + 2, page);
    }
    rows
}

fn saved(dice: &mut Dice, mut rows: Vec<Vec<String>>) -> Vec<u8> {
    if dice.between(0.0, 1.0) < 0.5 {
        rows.insert(
            0,
            vec![
                pick(dice, &["M.V. Test - table 4", "Таблица 4", "Revised 12.03.2020"]).to_owned(),
            ],
        );
    }
    let delimiter = pick(dice, &[",", ";", "\t", "   ", "xlsx"]);
    let has_commas = !["xlsx", ","].contains(&delimiter) && dice.between(0.0, 1.0) < 0.5;
    let cell = |cell: &String| {
        if has_commas && !cell.contains(char::is_alphabetic) {
            cell.replace('.', ",")
        } else {
            cell.clone()
        }
    };
    let line = |row: &Vec<String>| {
        row.iter().map(cell).collect::<Vec<_>>().join(&delimiter.replace("xlsx", ","))
    };
    let text = rows.iter().map(line).collect::<Vec<_>>().join(pick(dice, &["\n", "\r\n"]));
    let code_page =
        pick(dice, &[encoding_rs::WINDOWS_1251, encoding_rs::WINDOWS_1252, encoding_rs::GBK])
            .encode(&text);
    match pick(dice, &[0, 1, 2, 3]) {
        _ if delimiter == "xlsx" => workbook(&[("Sheet1", &text)]),
        0 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 if !code_page.2 => code_page.0.into_owned(),
        2 => format!("\u{feff}{text}").into(),
        _ => text.clone().into(),
    }
}

/// Tries so many forms of `columns` as the file `name`, and gives the percentage that were refused.
fn refused(
    count: u64,
    ship: &str,
    name: &str,
    columns: fn() -> Vec<Column>,
    body: &str,
    expected: &[(Figure, f64)],
) -> u64 {
    let count = seeds(count).end;
    let is_refused = |seed: &u64| {
        let dice = &mut Dice(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let rows = laid_out(dice, columns());
        let bytes = saved(dice, rows);
        let yard = Yard::build(ship).with("h", super::hydrostatics()).with(name, &bytes);
        let shown = String::from_utf8_lossy(&bytes).chars().take(600).collect::<String>();
        let Ok(document) = Document::open(yard.condition(body))
            .inspect_err(|error| println!("seed {seed}: {error}"))
        else {
            return true;
        };
        let found = assess(document.ship(), document.condition());
        for &(figure, value) in expected {
            assert!(
                found.figure(figure).is_some_and(|found| (found - value).abs() < 1e-3),
                "seed {seed}, {figure:?} {:?}:\n{shown}",
                found.figure(figure)
            );
        }
        false
    };
    100 * (0..count).filter(is_refused).count() as u64 / count
}

fn column(
    names: &'static [&'static str],
    units: Units,
    datums: &'static [(&'static str, f64, f64)],
    of: fn(f64) -> f64,
) -> Column {
    Column { names, units, datums, values: (3..=7).map(f64::from).map(of).collect() }
}

#[test]
fn hydrostatics() {
    let columns = || {
        vec![
            column(&["Draft", "Draught", "Mean draft", "T"], LENGTH, PLAIN, |d| d),
            column(&["Displacement", "Displ.", "DISPT"], WEIGHT, PLAIN, |d| 2050.0 * d),
            column(&["LCB", "L.C.B."], LENGTH, ALONG, |d| 52.0 - 0.2 * d),
            column(&["LCF", "LCA"], LENGTH, ALONG, |d| 52.0 - 0.6 * d),
            column(&["KM", "KMt", "TKM"], LENGTH, PLAIN, |d| 12.0 - 0.5 * d),
            column(&["MCTC", "MTC"], TO_TRIM, PLAIN, |d| 160.0 + 2.0 * d),
        ]
    };
    let expected = [
        (Figure::DraftMid, 5.0),
        (Figure::Lcb, 51.0),
        (Figure::Lcf, 49.0),
        (Figure::Km, 9.5),
        (Figure::Mctc, 170.0),
    ];
    let percent = refused(
        300,
        &format!("{BOX}[tables]\nhydrostatics = 'h'"),
        "h",
        columns,
        &start(10_250.0, 51.0, 6.0, ""),
        &expected,
    );
    assert!(percent < 5, "{percent} % are refused");
}

#[test]
fn soundings() {
    let columns = || {
        vec![
            column(&["Sounding", "Sndg", "Level"], LENGTH, PLAIN, |s| s - 3.0),
            column(&["Volume", "Vol.", "Capacity"], VOLUME, PLAIN, |s| 250.0 * (s - 3.0)),
            column(&["LCG", "L.C.G"], LENGTH, ALONG, |_| 42.0),
            column(&["TCG", "Trans. arm"], LENGTH, ACROSS, |_| -3.0),
            column(&["VCG", "KG"], LENGTH, PLAIN, |s| 1.0 + (s - 3.0) / 2.0),
            column(&["IMOM", "FSM", "Free surface"], INERTIA, PLAIN, |_| 900.0),
        ]
    };
    // 625 m3 at 0.8 t/m3 is 500 t, a fifteenth of the whole.
    let expected = [
        (Figure::Displacement, 7500.0),
        (Figure::Lcg, 50.0 - 8.0 / 15.0),
        (Figure::Tcg, -0.2),
        (Figure::Kg, 5.75),
        (Figure::Fsm, 720.0),
    ];
    let ship = format!(
        "{BOX}[tables]\nhydrostatics = 'h'\n[[tank]]\nid = 'T'\ndensity = 0.8\ntable = 't'"
    );
    let percent = refused(300, &ship, "t", columns, "[tanks]\nT = { sounding = 2.5 }", &expected);
    assert!(percent < 5, "{percent} % are refused");
}
