//! Draft surveys, and whether the condition is true.

use plimsoll::Figure;

use crate::bad_files::says;
use crate::support::{Reading, Yard, near, number, start, weight};

/// The published table, with rows half a metre off that give the published MCTCs.
fn surveyed_ship(quarter_mean: f64, [low, high]: [f64; 2], marks: &str) -> Yard {
    let rows = [
        (3.9, 16_000.0, 44.0, 99.2, low),
        (quarter_mean - 0.5, 17_000.0, 44.3, 99.0, low),
        (4.517, 18_731.0, 45.046, 98.561, 510.0),
        (4.567, 18_956.7, 45.2, 98.509, 511.0),
        (4.617, 19_182.7, 45.2, 98.457, 512.0),
        (4.667, 19_409.0, 45.3, 98.405, 513.0),
        (quarter_mean + 0.5, 21_600.0, 45.8, 98.0, high),
        (5.4, 22_700.0, 46.0, 97.8, high),
    ];
    let table: String = rows
        .map(|(draft, tonnes, tpc, lcf, mctc)| {
            format!("{draft},{tonnes},{tpc},{lcf},{mctc},99,20\n")
        })
        .concat();
    let body = format!(
        "lbp = 183\nbreadth = 30\ndepth = 17\n[lightship]\nweight = 8000\nlcg = 90\nvcg = 9\n[tables]\nhydrostatics = 'h.csv'\n[marks]\nmid = 91\naft = -1.2\n{marks}\n\
        [[tank]]\nid = 'B'\ncontents = 'ballast'\ndensity = 1.025\ncapacity = 12000\nlcg = 90\nvcg = 3\ninertia = 0"
    );
    Yard::build(&body).with("h.csv", format!("draft,displacement,tpc,lcf,mctc,lcb,km\n{table}"))
}

fn readings(table: &str, all: [f64; 6]) -> String {
    let keys = ["fwd_port", "fwd_stbd", "mid_port", "mid_stbd", "aft_port", "aft_stbd"];
    format!(
        "[{table}]\n{}",
        keys.iter().zip(all).map(|(key, draft)| format!("{key} = {draft}\n")).collect::<String>()
    )
}

const UPRIGHT: [f64; 6] = [3.33, 3.33, 4.64, 4.64, 6.12, 6.12];
const LISTED: [f64; 6] = [3.39, 3.36, 4.64, 4.54, 6.12, 6.12];

#[test]
fn the_published_surveys() {
    for (read, mean, mctc, corrected, displacement) in [
        (UPRIGHT, 4.644, [500.2, 526.9], [3.255, 4.632, 6.101], 18_729.01),
        (LISTED, 4.612, [498.8, 525.7], [3.302, 4.582, 6.102], 18_590.06),
    ] {
        let body = format!(
            "density = 1.017\n[tanks]\nB = {{ weight = 10500 }}\n{}",
            readings("survey", read)
        );
        let found = surveyed_ship(mean, mctc, "fwd = 178.2").job("survey", &body, "");
        ["fwd", "mid", "aft"]
            .into_iter()
            .zip(corrected)
            .for_each(|(place, draft)| near(number(&found["drafts"][place]), draft, 0.001));
        near(number(&found["quarter_mean"]), mean, 0.001);
        near(number(&found["displacement"]), displacement, 2.0);
        near(number(&found["constant"]), displacement - 18_500.0, 2.0);
        assert_eq!(found["warnings"], serde_json::json!([]));
    }
}

#[test]
fn a_mark_may_move_with_the_draft_and_the_keel_comes_off() {
    let yard =
        surveyed_ship(4.644, [500.2, 526.9], "fwd = [[1.33, 177.2], [5.33, 179.2]]\nkeel = 0.02");
    let found = yard.job("survey", &readings("survey", UPRIGHT), "");
    near(number(&found["drafts"]["fwd"]), 3.255, 0.001);
    near(number(&found["quarter_mean"]), 4.624, 0.001);
}

#[test]
fn cargo_is_the_difference_of_two_surveys() {
    let yard = Yard::hull_box([100.0, 20.0, 10.0], "");
    let body = readings("initial_survey", [2.0, 2.0, 2.5, 2.5, 3.0, 3.0])
        + "density = 1.0\ndeductibles = 900\n"
        + &readings("survey", [6.0, 6.0, 6.04, 6.04, 6.0, 6.0])
        + "deductibles = 100";
    near(
        number(&yard.job("survey", &body, "")["cargo"]),
        2050.0 * 6.03 - 100.0 - (5000.0 - 900.0),
        1e-6,
    );
}

#[test]
fn readings_that_cannot_be_right_are_warned_of() {
    let yard = Yard::hull_box([100.0, 20.0, 10.0], "");
    for (read, words) in [
        ([5.0, 5.0, 5.5, 5.5, 5.0, 5.0], "more than a hull bends"),
        ([5.0, 5.4, 5.2, 5.2, 5.2, 5.2], "forward readings differ"),
        ([6.0, 6.0, 5.0, 5.0, 4.0, 4.0], "changed over"),
    ] {
        let (status, text) = yard.printed("survey", &readings("survey", read), "");
        assert_eq!(status, 1);
        says(&text, &[words]);
    }
}

#[test]
fn a_weight_left_out_is_found_where_it_lies() {
    let (yard, known) = (Yard::hull_box([100.0, 20.0, 10.0], ""), start(10_000.0, 50.0, 7.0, ""));
    let truth = yard.assess(&(known.clone() + &weight(200.0, 75.0, 7.0, "tcg = -4")));
    let [fwd, aft, list] =
        [Figure::DraftFwd, Figure::DraftAft, Figure::List].map(|figure| truth.of(figure));
    let found = &yard
        .json(&format!("{known}[observed]\ndraft_fwd = {fwd}\ndraft_aft = {aft}\nlist = {list}"))["unexplained"];
    near(number(&found["weight"]), 200.0, 0.1);
    near(number(&found["lcg"]), 75.0, 0.1);
    near(number(&found["tcg"]), -4.0, 0.2);
}

#[test]
fn inputs_that_cannot_be_true_are_warned_of() {
    let (yard, loaded) = (Yard::of("hindship"), start(16_000.0, 72.0, 7.4, ""));
    for (more, words) in [
        ("[[weight]]\nweight = 5\nlcg = 70", "has no VCG"),
        ("[[weight]]\nweight = 5\nlcg = 270\nvcg = 3", "outside the ship"),
        ("[tanks]\nDB1 = { percent = 100, density = 0.85 }", "not that of ballast"),
        ("[observed]\nroll_period = 30", "the timed roll gives a GM"),
    ] {
        assert!(yard.assess(&(loaded.clone() + more)).warns(words), "{words}");
    }
}

#[test]
fn a_survey_is_weighed_in_its_own_water() {
    let body = start(10_000.0, 50.0, 7.0, "") + &readings("survey", [5.0; 6]) + "\ndensity = 1.0";
    let found = Yard::hull_box([100.0, 20.0, 10.0], "").json(&body);
    near(number(&found["unexplained"]["weight"]), 0.0, 0.01);
    // The ship's marks are at 8 m. Read deeper in fresh water, the ship is still 10,000 t.
    let loading = Yard::hull_box([100.0, 20.0, 10.0], "")
        .edited("ship.toml", "lbp =", "summer_draft = 8\nlbp =")
        .json(&body);
    near(number(&loading["cargo_to_load"]), 8.0 * 2050.0 - 10_000.0, 0.01);
    crate::bad_files::says(&found["warnings"].to_string(), &["read in water of 1.000"]);
}
