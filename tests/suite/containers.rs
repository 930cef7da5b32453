//! Containers: where they stand, what is wrong with a stow, and the files that bring them.

use serde_json::Value;

use crate::support::{Yard, check_in, in_project, json, near, number, said, shared};
use crate::terminal::Session;

const DEPARTURE: &str = "container-ship/singapore-departure";
const HEADINGS: &str = "bay,row,first_tier,last_tier,length_ft,lcg,tcg,base,top_limit,weight_limit,plug_tiers,gap_under_first,gap_between";

/// A box of 100 x 20 x 10 m with one row of slots on deck, 5 m to starboard.
fn small_ship(more: &str) -> Yard {
    let stacks = format!(
        "{HEADINGS}\n1,1,82,88,20,53,5,10,18.5,50,1,0.02,0.03\n2,1,82,88,40,50,5,10,18.5,70,1,0.02,0.03\n\
        3,1,82,88,20,47,5,10,18.5,50,1,0.02,0.03\n2,1,82,88,30,48.5,4,10,18.5,70,1,0.02,0.03\n\
        2,3,82,88,30,48.5,7,10,18.5,70,1,0.02,0.03\n"
    );
    let ship = format!(
        "[lightship]\nweight = 8000\nlcg = 50\nvcg = 5\n[bays]\nprofile = 'stacks.csv'\n{more}"
    );
    Yard::table_box([100.0, 20.0, 10.0], &ship).with("stacks.csv", stacks)
}

/// Each box is its cell, its type, its weight and any more keys, with spaces between.
fn stow(boxes: &[&str]) -> String {
    let line = |own: &&str| {
        let words: Vec<&str> = own.splitn(4, ' ').collect();
        let more = words.get(3).map_or(String::new(), |more| format!(", {more}"));
        format!("{} = {{ type = '{}', weight = {}{more} }}\n", words[0], words[1], words[2])
    };
    format!("[containers]\n{}", boxes.iter().map(line).collect::<String>())
}

fn faults(found: &Value) -> Vec<&str> {
    let faults = found["containers"]["faults"].as_array().unwrap();
    faults.iter().map(|fault| fault["kind"].as_str().unwrap()).collect()
}

/// The JSON of the condition that holds `body`, after `file` is imported into it.
#[track_caller]
fn imported(yard: &Yard, body: &str, file: &std::path::Path) -> Value {
    let (condition, out) = (yard.condition(body), yard.path("imported.toml"));
    _ = std::fs::remove_file(&out);
    let [condition, file, out] = [&condition, file, &out].map(|path| path.to_str().unwrap());
    let (status, text) = said(&["import", condition, file, "--out", out]);
    assert!(status < 2, "{text}");
    json(&["check", "--json", out])
}

#[track_caller]
fn assert_totals(found: &Value, count: u32, totals: [f64; 4]) {
    assert_eq!(found["containers"]["count"], count);
    for (key, expected) in ["weight", "lcg", "tcg", "vcg"].into_iter().zip(totals) {
        near(number(&found["containers"][key]), expected, 1e-4);
    }
}

#[test]
fn a_box_stands_on_the_real_heights_of_those_under_it() {
    let yard = small_ship("");
    let found = yard.json(&stow(&["0010182 22G1 20", "0030182 22G1 10", "0020184 45G1 10"]));
    let (low, high) = (10.02 + 0.45 * 2.591, 10.02 + 2.591 + 0.03 + 0.45 * 2.896);
    let lcg = (20.0 * 53.0 + 10.0 * 47.0 + 10.0 * 50.0) / 40.0;
    assert_totals(&found, 3, [40.0, lcg, 5.0, (30.0 * low + 10.0 * high) / 40.0]);
    assert_eq!((faults(&found), number(&found["displacement"])), (vec![], 8040.0));
    assert_totals(&yard.json(&stow(&["0020182 32G1 10"])), 1, [10.0, 48.5, 4.0, low]);
}

#[test]
fn each_fault_is_found_bars_a_pass_and_keeps_its_weight() {
    let yard = small_ship("tier_weights = 'tiers.csv'").with("tiers.csv", "tier,weight\n86,15\n");
    let cases: [(&str, &[&str]); 12] = [
        ("hanging", &["0020182 32G1 20", "0020184 42G1 20"]),
        // There are 0.562 m between these two boxes.
        ("overlap", &["0020182 32P1 20 over_right = 0.6", "0020382 32G1 20"]),
        ("no_slot", &["0020982 42G1 20"]),
        ("no_slot", &["0010182 42G1 20"]),
        ("no_slot", &["0020382 42G1 20"]),
        ("overlap", &["0010182 22G1 20", "0020182 42G1 20"]),
        ("hanging", &["0010182 22G1 20", "0020184 42G1 20"]),
        ("20_on_40", &["0020182 42G1 20", "0010184 22G1 10"]),
        // Half of the long box rests on the 20 ft stack: 38 + 13 t, against 50.
        ("stack_weight", &["0010182 22G1 38", "0030182 22G1 30", "0020184 42G1 26"]),
        // Three high cubes reach 18.768 m, and three standard boxes 17.853 m.
        ("stack_height", &["0020182 45G1 20", "0020184 45G1 15", "0020186 45G1 10"]),
        ("tier_weight", &["0020182 42G1 20", "0020184 42G1 20", "0020186 42G1 16"]),
        ("no_plug", &["0020182 42G1 20", "0020184 42R1 20 temperature = -18"]),
    ];
    for (kind, boxes) in cases {
        let found = yard.json(&stow(boxes));
        assert!(faults(&found).contains(&kind), "{kind}: {:?}", faults(&found));
        assert_ne!(check_in(&found, kind)["status"], "pass", "{kind}");
        let weights =
            boxes.iter().map(|own| own.split(' ').nth(2).unwrap().parse::<f64>().unwrap());
        near(number(&found["displacement"]), 8000.0 + weights.sum::<f64>(), 1e-9);
    }
    let sound = ["0020182 42R1 30 temperature = -18", "0020184 42G1 25", "0020186 42G1 15"];
    assert_eq!(faults(&yard.json(&stow(&sound))), [""; 0]);
    let clear = ["0020182 32P1 20 over_right = 0.5, over_left = 2", "0020382 32G1 20"];
    assert_eq!(faults(&yard.json(&stow(&clear))), [""; 0]);
    let unweighed = yard.json("[containers]\n0020182 = { type = '42G1' }");
    assert_ne!(check_in(&unweighed, "no_weight")["status"], "pass");
}

#[test]
fn overstows_and_segregation_are_advice() {
    let boxes = [
        "0020182 42G1 20 pod = 'LKCMB', dangerous = [{ class = '3' }]",
        "0020184 42G1 15 pod = 'NLRTM', dangerous = [{ class = '5.1' }]",
    ];
    let found = small_ship("").json(&format!("rotation = ['LKCMB', 'NLRTM']\n{}", stow(&boxes)));
    assert_eq!(faults(&found), ["segregation", "overstow"]);
    assert!(found["checks"].as_array().unwrap().iter().all(|check| check["status"] != "fail"));
}

#[test]
fn torsion_is_the_moment_of_the_boxes_less_its_even_balance() {
    let yard = small_ship("[strength]\ntorsion = 'torsion.csv'")
        .with("torsion.csv", "x,sea_torsion,harbour_torsion\n0,1000,2000\n100,1000,2000\n");
    // 20 t at 5 m is 981 kN.m. Aft of the box, which ends at 43.904 m, there is only the balance.
    let found = yard.json(&stow(&["0020182 42G1 20"]));
    near(number(&found["torsion_percent"]), 98.1 * 0.43904, 0.02);
}

#[test]
fn a_list_of_boxes_from_a_spreadsheet_is_stowed() {
    let list = "Cell,Type,Weight kg,POD\n0020182,42G1,20500,NLRTM\n";
    let yard = small_ship("").with("boxes.csv", list);
    let found = imported(&yard, "", &yard.path("boxes.csv"));
    assert_totals(&found, 1, [20.5, 50.0, 5.0, 10.02 + 0.45 * 2.591]);
}

/// The default ship, with a BAPLIE that has `groups`.
fn with_baplie(groups: &str) -> Yard {
    let text = format!("UNH+1+BAPLIE:D:95B:UN:SMDG22'{groups}UNT+1+1'");
    Yard::of("container-ship").with("plan.edi", text)
}

#[test]
fn break_bulk_rests_on_all_of_its_cells() {
    let yard = with_baplie(
        "LOC+147+0220182'MEA+WT++KGM:80000'DIM+1+CMT:1100:480:400'RFF+ET:0220182'EQD+BB+SGSIN00001'\
        LOC+147+0220382'MEA+WT++KGM:0'RFF+ET:0220182'EQD+BB+SGSIN00001'",
    );
    let found = imported(&yard, "", &yard.path("plan.edi"));
    // It is not counted as a container.
    assert_totals(&found, 0, [80.0, 164.0, (2.52 + 5.04) / 2.0, 26.03 + 0.45 * 4.0]);
}

#[test]
fn a_box_of_no_iso_size_has_its_own_height_and_two_weights_that_disagree_are_said() {
    let yard = with_baplie(
        "LOC+147+0020082'MEA+WT++KGM:30500'MEA+VGM++KGM:3050'DIM+10+CMT:1219:244:900'EQD+CN++4999'",
    );
    let plan = yard.path("plan.edi");
    assert!(faults(&imported(&yard, "", &plan)).contains(&"stack_height"));
    assert!(yard.printed("import", "", plan.to_str().unwrap()).1.contains("differ by over 2 t: 1"));
}

#[test]
fn a_trade_name_is_not_taken_for_an_iso_type() {
    let yard = small_ship("").with("boxes.csv", "cell,type,weight\n0020182,45HC,20\n");
    let (status, text) = yard.printed("import", "", yard.path("boxes.csv").to_str().unwrap());
    assert!(status == 2 && text.contains("ISO size and type"), "{text}");
}

#[test]
fn a_stack_that_is_higher_than_the_eye_is_a_blind_sector() {
    let yard = small_ship("[outfit]\neye = [40, 12]\nbow = [100, 10]");
    let found = yard.json(&stow(&["0020182 42G1 20"]));
    // Its corners are 3.904 m and 16.096 m forward of the eye, and 5 m less or more half its width to the side.
    let sector = (6.219_f64.atan2(3.904) - 3.781_f64.atan2(16.096)).to_degrees();
    near(number(&found["blind_sector"]), sector, 1e-6);
    assert_eq!(check_in(&found, "blind_sector")["status"], "fail");
}

#[test]
fn the_report_lists_dangerous_goods_and_reefers_and_draws_the_bays() {
    let boxes = [
        "0020182 42R1 20 temperature = -18, pod = 'NLRTM'",
        "0020184 42G1 15 dangerous = [{ class = '3', un = '1263' }]",
    ];
    let text = small_ship("").printed("containers", &stow(&boxes), "--with bay_plans=weight").1;
    for part in ["Total 2 4 0 1 1 35.0", "15.0 3 1263", "NLRTM 20.0 -18.0", "Bay 02, from aft"] {
        assert!(text.contains(part), "{part}: {text}");
    }
}

#[test]
fn a_format_1_stow_opens_whole() {
    let sample = in_project("tests/formats/1/containers.toml");
    let found = json(&["check", "--json", sample.to_str().unwrap()]);
    let (lower, upper) = (26.03 + 0.45 * 2.896, 26.06 + 2.896 + 0.45 * 2.591);
    assert_totals(&found, 2, [30.0, 164.0, 0.0, (2.0 * lower + upper) / 3.0]);
    for key in ["live_reefers", "dangerous", "oversize"] {
        assert_eq!(found["containers"][key], 1, "{key}");
    }
}

#[test]
fn the_default_ship_passes_hogs_and_comes_back_the_same_from_its_baplie() {
    let (yard, found) = (Yard::of("container-ship"), json(&["check", "--json", DEPARTURE]));
    assert_eq!((found["status"].as_str(), faults(&found)), (Some("pass"), vec![]));
    assert!(said(&["check", DEPARTURE]).1.contains("hogging"));
    let file = yard.path("out.edi");
    assert_eq!(said(&["export", DEPARTURE, "-o", file.to_str().unwrap()]).0, 0);
    assert_eq!(imported(&yard, "", &file)["containers"], found["containers"]);
    let preview = said(&["import", DEPARTURE, file.to_str().unwrap()]).1;
    assert_eq!(preview.matches("no change").count(), 4, "{preview}");
}

#[test]
fn a_baplie_that_is_cut_short_is_refused() {
    let whole = std::fs::read(in_project("ships/container-ship/colombo.edi")).unwrap();
    let yard = Yard::of("container-ship").with("cut.edi", &whole[..whole.len() / 2]);
    assert_eq!(said(&["import", DEPARTURE, yard.path("cut.edi").to_str().unwrap()]).0, 2);
}

#[test]
fn a_stage_discharges_the_boxes_of_its_port() {
    let boxes = stow(&["0020182 42G1 20 pod = 'NLRTM'", "0020184 42G1 15 pod = 'LKCMB'"]);
    let body = format!("[[stage]]\nname = 'Colombo'\ndischarge = 'LKCMB'\n{boxes}");
    let found = small_ship("").job("voyage", &body, "");
    near(number(&found["stages"][1]["end"]["result"]["displacement"]), 8020.0, 1e-9);
}

/// The bytes of every file under `folder` whose name has `part`.
fn bytes_in(folder: &std::path::Path, part: &str) -> u64 {
    let size = |entry: std::fs::DirEntry| match entry.path() {
        path if path.is_dir() => bytes_in(&path, part),
        path if path.to_string_lossy().contains(part) => entry.metadata().unwrap().len(),
        _ => 0,
    };
    std::fs::read_dir(folder).unwrap().flatten().map(size).sum()
}

#[test]
fn a_port_call_is_worked_by_keyboard_and_comes_back_after_a_dropped_link() {
    let yard = Yard::of("container-ship");
    let plan = in_project("ships/container-ship/colombo.edi");
    let mut session = Session::open(&yard.path(""), &[]);
    session.wait_for("LIMITS MET").send(":discharge LKCMB\r").wait_for("438 boxes");
    session.send(&format!(":import {}\r", plan.display())).wait_for("438 loaded").send("\r");
    session.wait_for("2 LIMITS NOT MET").send(":faults\r").wait_for("121.6 t").send("\r");
    session.wait_for("0340488 PLMU");
    let before = bytes_in(&yard.path(""), "journal");
    session.send("12\r").wait_for("1 LIMIT NOT MET");
    let added = bytes_in(&yard.path(""), "journal") - before;
    assert!((1..1000).contains(&added), "{added} bytes");
    session.send(":go-to 0500382\r").wait_for("0500382 PLMU");
    session.send(":restow 0260082\r").wait_for("in exchange").wait_for("LIMITS MET");
    session.signal("KILL");
    session.finish();
    let mut session = Session::open(&yard.path(""), &[]);
    session.wait_for("Recovered 4 edits").wait_for("LIMITS MET");
    session.send(":go-to 0340488\r").wait_for("45G1 12.0 t LKCMB>ESALG");
}

/// A ship of that size with a real profile, and the real BAPLIE files.
fn real_slots(breadth: f64, profile: &str, more: &str) -> Yard {
    let ship = format!(
        "[lightship]\nweight = 35000\nlcg = 160\nvcg = 12\n[bays]\nprofile = '{profile}'\n{more}"
    );
    Yard::table_box([400.0, breadth, 25.0], &ship).with_all(&shared("real/containers"))
}

#[test]
#[ignore = "needs the container files in ../shared"]
fn three_versions_of_one_baplie_give_the_known_totals_and_centres() {
    for (more, vcg) in [("", 19.6566), ("box_vcg = 0.5", 19.7891)] {
        let yard = real_slots(43.0, "beijing.staf", more);
        for version in ["1.5", "2.2", "3.1"] {
            let found = imported(&yard, "", &yard.path(&format!("beijing-{version}.edi")));
            assert_totals(&found, 3897, [57_780.45, 156.5428, 0.0402, vcg]);
            assert!(
                !faults(&found).iter().any(|&kind| kind == "no_slot" || kind == "stack_weight")
            );
        }
    }
}

#[test]
#[ignore = "needs the container files in ../shared"]
fn a_real_baplie_gives_its_counts_and_a_malformed_one_is_refused() {
    let yard = real_slots(43.0, "beijing.staf", "");
    let found = imported(&yard, "", &yard.path("real-2.2.edi"));
    let counts = ["count", "teu", "empty", "live_reefers", "dangerous", "oversize"];
    let expected = [609.0, 314.0 + 2.0 * 295.0, 11.0, 57.0, 16.0, 6.0];
    assert_eq!(counts.map(|key| number(&found["containers"][key])), expected);
    near(number(&found["containers"]["weight"]), 12_438.34, 1e-6);
    assert_eq!(faults(&found).iter().filter(|&&kind| kind == "no_slot").count(), 60);
    let (status, text) = yard.printed("import", "", yard.path("malformed.edi").to_str().unwrap());
    assert!(status == 2 && text.contains("segment 8"), "{text}");
}

#[test]
#[ignore = "needs the container files in ../shared"]
fn both_forms_of_one_profile_put_the_boxes_in_the_same_places() {
    let [staf, ovd] = ["hope.staf", "hope.ovd.json"].map(|profile| {
        let yard = real_slots(52.0, profile, "");
        imported(&yard, "", &yard.path("beijing-2.2.edi"))["containers"].clone()
    });
    for key in ["lcg", "tcg", "vcg"] {
        near(number(&staf[key]), number(&ovd[key]), 0.001);
    }
}

#[test]
#[ignore = "needs Sofia's files in ../shared"]
fn sofia_with_containers_matches_its_documented_results() {
    let read = |name: &str| std::fs::read_to_string(shared(name)).unwrap();
    let yard = Yard::of(".")
        .with_all(&shared("real/sofia"))
        .with("stacks.csv", read("real/sofia-more/stacks.csv"))
        .with("ship.toml", read("real/sofia/ship.toml") + "\n[bays]\nprofile = 'stacks.csv'\n");
    let text = read("real/sofia-more/containers.toml");
    let body = text.split_once("\"../sofia\"").unwrap().1;
    let found = imported(&yard, body, &shared("real/sofia-more/containers.edi"));
    assert_totals(&found, 295, [3540.0, 66.2207, 0.1912, 6.5697]);
    // The source's list of weights is 10.4 t over its own total.
    let documented = text.parse::<toml_edit::DocumentMut>().unwrap()["expected"].clone();
    let tolerances = [
        ("displacement", 15.0),
        ("lcg", 0.05),
        ("kg", 0.01),
        ("gm", 0.01),
        ("draft_fwd", 0.02),
        ("draft_aft", 0.02),
        ("wind_heel", 1.0),
    ];
    for (key, tolerance) in tolerances {
        near(number(&found[key]), crate::sofia::written(&documented[key]), tolerance);
    }
}
