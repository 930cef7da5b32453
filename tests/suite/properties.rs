//! What must hold for any loading.

use plimsoll::{Assessment, Figure};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{Reading, Yard, near, start, weight};

/// Tonnes, LCG, VCG and TCG.
type Row = (f64, f64, f64, f64);

fn row() -> impl Strategy<Value = Row> {
    (-150.0..150.0, 10.0..130.0, 1.0..12.0, -8.0..8.0)
}

fn loaded(rows: &[Row]) -> Assessment {
    let rows = rows.iter().map(|&(w, x, z, y)| weight(w, x, z, &format!("tcg = {y}")));
    Yard::of("hindship").assess(&(start(16_000.0, 72.0, 7.4, "") + &rows.collect::<String>()))
}

fn assert_alike(a: &Assessment, b: &Assessment, side: f64) {
    use Figure::*;
    for figure in [Displacement, DraftFwd, DraftAft, Gm, Area0To30, GzMax] {
        near(a.of(figure), b.of(figure), 1e-7);
    }
    near(a.of(List), side * b.of(List), 1e-6);
    near(a.gz(33.0).unwrap(), b.gz(side * 33.0).unwrap(), 1e-7);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(48) })]

    #[test]
    fn row_order_does_not_matter(
        (rows, shuffled) in prop::collection::vec(row(), 1..7)
            .prop_flat_map(|rows| (Just(rows.clone()), Just(rows).prop_shuffle()))
    ) {
        assert_alike(&loaded(&rows), &loaded(&shuffled), 1.0);
    }

    #[test]
    fn loading_then_discharging_changes_nothing(kept in row(), (w, x, z, y) in row()) {
        assert_alike(&loaded(&[kept]), &loaded(&[(w, x, z, y), kept, (-w, x, z, y)]), 1.0);
    }

    #[test]
    fn mirrored_loading_mirrors_the_list(rows in prop::collection::vec(row(), 1..5)) {
        let mirrored: Vec<Row> = rows.iter().map(|&(w, x, z, y)| (w, x, z, -y)).collect();
        assert_alike(&loaded(&rows), &loaded(&mirrored), -1.0);
    }

    #[test]
    fn the_ship_floats_at_the_drafts_it_started_from(
        fwd in 4.0..9.0, aft in 4.0..9.0, density in 1.0..1.03
    ) {
        let body = format!("density = {density}\n[start]\ndraft_fwd = {fwd}\ndraft_aft = {aft}");
        let found = Yard::of("hindship").assess(&body);
        near(found.of(Figure::DraftFwd), fwd, 1e-6);
        near(found.of(Figure::DraftAft), aft, 1e-6);
    }
}
