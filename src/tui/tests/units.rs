//! A ship that is shown and typed in feet and long tons.

use super::TestScreen;
use crate::files::Document;
use crate::ship::Figure;
use crate::tui::command::SheetId;
use crate::units::Units;

/// The bulk carrier with grain, in a folder of its own.
fn in_us_units(folder: &std::path::Path) -> TestScreen {
    let own = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("ships/bulk-carrier");
    std::fs::create_dir(folder.join("grain")).unwrap();
    for part in ["", "grain"] {
        for file in std::fs::read_dir(own.join(part))
            .unwrap()
            .flatten()
            .filter(|file| file.path().is_file())
        {
            std::fs::copy(file.path(), folder.join(part).join(file.file_name())).unwrap();
        }
    }
    let edited = |from: &str, old: &str, new: &str, to: &str| {
        let text = std::fs::read_to_string(own.join(from)).unwrap();
        std::fs::write(folder.join(to), text.replacen(old, new, 1)).unwrap();
    };
    edited("ship.toml", "\nlbp", "\nunits = 'us'\nlbp", "ship.toml");
    edited("conditions/grain.toml", "\"..\"", "'.'", "grain.toml");
    TestScreen::open(folder.join("grain.toml"))
}

#[test]
fn feet_and_long_tons_are_typed_and_metres_and_tonnes_are_saved() {
    let folder = tempfile::tempdir().unwrap();
    let mut desk = in_us_units(folder.path());
    desk.shows("Weight LT").press("100<Tab>250'6\"<Tab>40\n").shows("100.0").shows("250.50");
    desk.press(":w\n");
    let saved = Document::open(folder.path().join("grain.toml")).unwrap();
    let row = &saved.condition().weights[0];
    assert_eq!((row.weight, row.lcg, row.vcg), (101.604_690_88, Some(76.3524), Some(12.192)));

    let printed =
        crate::report::assessment(saved.ship(), saved.condition(), &desk.app.workbook.assessment);
    let gm = format!("{:.2} ft", desk.figure(Figure::Gm) / 0.3048);
    assert!(printed.units == Units::Us && printed.text(None).contains(&gm));
}

/// The factors are those of NIST Special Publication 811.
#[test]
fn every_figure_on_every_sheet_is_converted() {
    let (foot, ton) = (0.3048, 1.016_047);
    let sizes = [
        0.3048_f64.powi(4),
        foot,
        ton,
        foot * ton,
        0.003_785_412,
        0.028_316_85,
        0.028_316_85 / ton,
        ton / 2.54,
        foot * ton / 2.54,
        foot / 57.295_78,
        9.81 * ton,
        9.81 * foot * ton,
    ];
    let unitless = [
        "%",
        "deg",
        "angle",
        "heel",
        "t/m3",
        " s",
        "Icing",
        "Shear Actual",
        "Shear Limit",
        "Shear Margin",
        "Bending",
        "Propeller",
    ];
    let folder = tempfile::tempdir().unwrap();
    let (us, metric) = (in_us_units(folder.path()), TestScreen::open("bulk-carrier/grain"));
    let mut count = 0;
    for id in SheetId::of(us.app.workbook.ship()) {
        let [us, metric] = [&us, &metric].map(|desk| id.build(&desk.app.workbook));
        for (row, column) in (0..us.rows.len())
            .flat_map(|row| (1..us.columns.len()).map(move |column| (row, column)))
        {
            // Each figure, and half of its last digit.
            let read = |text: &str| {
                let digits = text.trim_end_matches(['p', 's']);
                let decimals = digits.split_once('.').map_or(0, |parts| parts.1.len());
                Some((digits.parse::<f64>().ok()?, 0.5 / 10_f64.powi(decimals as i32)))
            };
            let [shown, own] = [&us, &metric].map(|sheet| read(&sheet.cell(row, column)?.text));
            let Some(((shown, slack), (own, own_slack))) = shown.zip(own) else { continue };
            let label = format!("{} {}", us.rows[row].name(), us.columns[column].title);
            let is_converted = sizes.iter().any(|size| {
                (shown * size - own).abs() <= slack * size + own_slack + 1e-3 * own.abs()
            });
            let is_same = shown == own && unitless.iter().any(|word| label.contains(word));
            assert!(is_converted || is_same, "{id:?}, {label}: {shown} for {own}");
            count += usize::from(is_converted);
        }
    }
    assert!(count > 400, "{count}");
}
