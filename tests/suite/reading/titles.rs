//! What a title or a group's heading says is applied, or stops the reading.

use plimsoll::Status;

use super::spreadsheets::{imported, refusal, tonnes};
use super::tanks::{sounded, table, tank};
use super::{booklet, hydrostatics, warnings};
use crate::bad_files::says;
use crate::support::{Reading, Yard, near, number};

/// With 1 m of trim by the stern the pipe reads 0.1 m too high, so 2 m is 304 m³.
#[test]
fn the_sign_and_unit_of_trim_and_what_is_corrected() {
    let volumes = |header| {
        table(header, |s| {
            let volume = |less: f64| (160.0 * (s - less)).max(0.0);
            format!("{s},{},{},{}", volume(0.0), volume(0.1), volume(0.2))
        })
    };
    let ullages = |header| table(header, |s| format!("{},{s},{},10,20", 4.0 - s, 160.0 * s));
    let forms = [
        volumes("Trim = Tf - Ta\nSounding,trim=0,trim=-1,trim=-2"),
        volumes("Trim +ve bow up\nSounding,trim=0,trim=1,trim=2"),
        volumes("Trim in feet\nSounding (m),trim=0,trim=3.28084,trim=6.56168"),
        volumes("Sounding,Even keel,1.0 m by stern,2.0 A"),
        volumes(",Trim (m) (-: by stern)\nSounding,0,-1.0,-2.0"),
        volumes(",Even keel,Trim by stern,\nSounding,0,1.0,2.0"),
        ullages("Corrections in cm are added to the ullage\nUllage,Sounding,Volume,trim=1,trim=2"),
        table(
            "Corrected sounding = sounding - correction\nSounding,Volume,trim=1 (cm),trim=2 (cm)",
            |s| format!("{s},{},10,20", 160.0 * s),
        ),
    ];
    for form in forms {
        println!("{form}");
        near(number(&sounded(&tank("", "", form), 1.0, 0.0)["volume"]), 304.0, 1e-4);
    }
}

#[test]
fn blocks_side_by_side_are_one_table() {
    let form = "Sounding,Volume,Sounding,Volume\n0,0,3,480\n1,160,4,640\n2,320";
    let yard = tank("", "lcg = 50\nvcg = 2\ninertia = 853", form);
    near(number(&yard.json("[tanks]\nT = { sounding = 3.5 }")["tanks"][0]["volume"]), 560.0, 1e-9);
}

#[test]
fn a_list_of_weights_is_read_by_its_title() {
    let list = |title: &str, row: &str| format!("{title}\nItem,Weight,LCG,VCG,TCG\nBox,{row}");
    // 1000 t at x 60 and 4 m to starboard, with 7000 t at midship.
    for list in [
        list("Reference point: FP", "1000,40,6,4"),
        list("Distances are measured forward from midships", "1000,10,6,4"),
        list("Port +  Starboard -", "1000,60,6,-4"),
        list("Deck cargo (kg)", "1000000,60,6,4"),
        list("Height of the centre of gravity (KG)", "1000,60,6,4"),
        list("", "1000000 kg,6000 cm,6 m,4"),
    ] {
        let found = &imported(&list, "")["result"];
        assert_eq!(
            ["deadweight", "lcg", "tcg"].map(|key| number(&found[key])),
            [1000.0, 51.25, 0.5],
            "{list}"
        );
    }
    for title in ["VCG measured from main deck", "LCG from frame 20", "Measured in mm"] {
        let list = list(title, "1000,60,6,4");
        says(&refusal(&list), &["line 1", "skip = [1]"]);
        assert_eq!(tonnes(list, "--skip 1"), 1000.0);
    }
    says(&refusal(list("Distances from amidships", "1000,10,6,4")), &["which way is positive"]);
    let far = format!("Weights in kg\n{}", list(&"A note\n".repeat(20), "1000,60,6,4"));
    says(&warnings(&imported(far, "")), &["line 1 gives a unit or a sign, and is not used"]);
}

#[test]
fn offsets_from_the_fp_are_not_back_to_front() {
    let wedge = "Stations measured aft from the FP\nx,0,10\n0,0,0\n100,10,10";
    let yard =
        Yard::build("lbp = 100\nbreadth = 20\ndepth = 10\n[hull]\noffsets = 'h'").with("h", wedge);
    near(number(&yard.tables("5")["hydrostatics"][0]["lcb"]), 100.0 / 3.0, 1e-6);
}

#[test]
fn a_table_for_other_water_or_another_kg_bars_a_pass() {
    let fresh = booklet("")
        .with("h", format!("Density of water 1000 kg/m3\n{}", hydrostatics()))
        .assess("");
    assert!(
        fresh.check("gm").status() == Status::NotAssessed
            && fresh.warns("its title gives a density of 1,")
    );
    let levers = |kg: f64| {
        let table =
            "GZ for an assumed KG = 3.0\ndisplacement,10,30\n6150,1.699,4.386\n8200,1.296,3.957";
        booklet(&format!("kn = 'k'\nkn_assumed_kg = {kg}")).with("k", table).assess("")
    };
    assert!(levers(2.5).warns("check `kn_assumed_kg`") && !levers(3.0).warns("kn_assumed_kg"));
}
