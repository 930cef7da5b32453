//! Building, solving and saving a condition from a program.

use plimsoll::{Document, EditError, Figure, Filling, Measure, Status, Weight, assess};

use crate::support::{Reading, Yard, near};

/// A box of 100 x 20 x 10 m, with a lightship of 4000 t at midship and one tank aft.
fn barge() -> (Yard, Document) {
    let tank = "[[tank]]\nid = 'T'\ndensity = 1.0\nbox = [10, 30, -5, 5, 0, 2]\n";
    let light = "[lightship]\nweight = 4000\nlcg = 50\nvcg = 5\n";
    let yard = Yard::hull_box([100.0, 20.0, 10.0], &format!("{light}{tank}"));
    let document = Document::new(yard.path("")).unwrap();
    (yard, document)
}

#[test]
fn a_condition_is_built_solved_saved_and_opened_again() {
    let (yard, mut document) = barge();
    document.fill("T", Filling::new(Measure::Percent, 100.0)).unwrap();
    document.add_weight(Weight::new("Parcel", 600.0, [50.0, 0.0, 8.0])).unwrap();
    let solution = document.solve(&["Parcel.lcg"], &["even-keel"]).unwrap();
    // 400 t at 30 m aft of midship is balanced by 600 t at 20 m forward.
    near(solution.values().next().unwrap().1, 70.0, 0.01);
    assert!(solution.shortfall().is_empty());
    assert_eq!(document.condition().weights()[0].lcg, Some(50.0));

    solution.into_document().save(yard.path("saved.toml")).unwrap();
    let saved = Document::open(yard.path("saved.toml")).unwrap();
    let found = assess(saved.ship(), saved.condition());
    near(found.of(Figure::DraftAft), 5000.0 / 1.025 / 2000.0, 0.001);
    let gm = found.check("gm");
    assert_eq!((gm.unit(), gm.status()), ("m", Status::Pass));
    assert!(gm.name().contains("GM") && gm.clause().contains("2.2.4"), "{gm:?}");
}

#[test]
fn a_refused_edit_changes_nothing() {
    let (_yard, mut document) = barge();
    let before = document.condition().clone();
    let half = Filling::new(Measure::Percent, 50.0);
    assert!(matches!(document.fill("X", half), Err(EditError::NoSuchSpace { .. })));
    assert!(document.fill("T", Filling::new(Measure::Volume, 500.0)).is_err());
    assert!(document.fill("T", half.of_grain(1.3)).is_err());
    assert!(document.add_weight(Weight::new("Parcel", f64::NAN, [0.0; 3])).is_err());
    assert!(document.set_water_density(1025.0).is_err());
    assert!(document.remove_weight("Parcel").is_err());
    assert!(document.solve(&["Parcel.lcg"], &["even-keel"]).is_err());
    assert_eq!(document.condition(), &before);
    assert!(Document::new("hindship/loaded").is_err());
}

#[test]
fn saving_does_not_replace_another_file() {
    let (yard, mut document) = barge();
    assert!(document.save(yard.path("ship.toml")).is_err());
    assert!(Document::new(yard.path("")).is_ok());
}
