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

#[test]
fn the_units_of_strength_limits_may_be_in_their_title() {
    let percent = |title: &str, [bending, shear]: [f64; 2]| {
        let rows =
            [20, 50, 80].map(|x| format!("{x},{bending},{bending},{shear},{shear}\n")).concat();
        let ship = "lbp = 100\nbreadth = 20\ndepth = 10\n[hull]\noffsets = 'h'\n[strength]\nlimits = 'l'\nforce_unit = 't'\n\
            [lightship]\nweight = 7000\nlcg = 50\nvcg = 6\ndistribution = 'd'";
        let yard = Yard::build(ship)
            .with("h", "x,0,10\n0,10,10\n100,10,10")
            .with("d", "aft,fwd,weight\n25,75,7000");
        let found = yard
            .with(
                "l",
                format!("{title}\nx (m),sea_sag,sea_hog,sea_shear_neg,sea_shear_pos\n{rows}"),
            )
            .assess("");
        ["bending", "shear"].map(|id| found.check(id).value().unwrap())
    };
    // The weight lies on the middle half: bending is W·L/16, and shear W/4.
    for (title, [moment, force]) in [
        ("", [1.0, 1.0]),
        ("Bending moments in kN-m and shear forces in kN", [9.81, 9.81]),
        ("All values in kN and kN.m", [9.81, 9.81]),
        ("All in feet and long tons", [1.0 / (0.3048 * 1.016_047), 1.0 / 1.016_047]),
    ] {
        percent(title, [87_500.0 * moment, 3500.0 * force])
            .into_iter()
            .for_each(|used| near(used, 50.0, 0.05));
    }
}

#[test]
fn a_multiplier_or_a_missing_unit_earns_no_pass() {
    let grain = |title: &str| {
        let hold = "[[hold]]\nid = 'H'\ncapacity = 900\nlcg = 50\nvcg = 5\ngrain_table = 'g'";
        booklet(hold).with("g", format!("{title}\nVolume,Heeling moment\n0,0\n900,2")).refusal("")
    };
    says(&grain("Moments in 1000 m4"), &["line 1", "not understood"]);
    says(&grain("Grain heeling moments in t-m"), &["`Heeling moment`", "no unit of that"]);
    let curve =
        |table: &str| booklet("max_kg = 'k'").with("k", table).assess("").check("max_kg").clone();
    assert_eq!(curve("Draft (ft),Allowable KG\n5,19\n25,19").status(), Status::NotAssessed);
    near(
        curve("MAXIMUM KG, FT. ABOVE BASELINE\nDraft,Max KG\n5,19\n25,19").limit().unwrap(),
        5.7912,
        1e-9,
    );
    says(&refusal("Tank,Sounding (ft.in)\nT,6.06"), &["decimal feet"]);
}

#[test]
fn a_density_is_read_in_any_usual_words() {
    let differs = |title: &str| {
        booklet("")
            .with("h", format!("{title}\n{}", hydrostatics()))
            .assess("")
            .warns("its title gives a density")
    };
    for fresh in [
        "Water at 62.4 lb/ft3",
        "36 cubic feet per long ton",
        "Sp. Gr. 1.00",
        "HYDROSTATICS (F.W.)",
    ] {
        assert!(differs(fresh), "{fresh}");
    }
    for salt in ["35 cu ft/ton", "1.025 t/m3", "For fresh water multiply displacement by 0.9756"] {
        assert!(!differs(salt), "{salt}");
    }
}
