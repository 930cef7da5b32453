//! A pass is earned: inputs that break a limit, or do not show that it is met, get no pass.

mod aboard;
mod alike;
mod allowances;
mod answers;
mod clauses;
mod high_and_low;
mod left_unsaid;
mod lifting;
mod never_helps;
mod observed;
mod plans;
mod random;
mod siblings;
mod stand_ins;
mod starts;
mod verdict;

use plimsoll::{Assessment, Status};

use crate::shapes::{immerse, rectangle};
use crate::support::{Reading, Yard};

/// Length, breadth and depth.
const BOX: [f64; 3] = [100.0, 16.0, 10.0];

/// A box floated on its hull, with its lightship's weight and VCG at midship. `more` goes on in
/// `[lightship]`.
pub fn hull([length, breadth, depth]: [f64; 3], weight: f64, vcg: f64, more: &str) -> Yard {
    let (half, lcg) = (breadth / 2.0, length / 2.0);
    Yard::build(&format!(
        "lbp = {length}\nbreadth = {breadth}\ndepth = {depth}\n[hull]\noffsets = 'offsets.csv'\n\
         [lightship]\nweight = {weight}\nlcg = {lcg}\nvcg = {vcg}\n{more}\n"
    ))
    .with("offsets.csv", format!("x,0,{depth}\n0,{half},{half}\n{length},{half},{half}\n"))
}

/// [`BOX`] by its closed-form hydrostatics and exact cross curves. `more` goes on in `[tables]`.
fn booklet(weight: f64, vcg: f64, more: &str) -> Yard {
    let heels = [5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 50.0, 60.0];
    let line = |first: String, rest: [f64; 10]| {
        format!("{first},{}\n", rest.map(|x| x.to_string()).join(","))
    };
    let mut kn = line("displacement".to_owned(), heels);
    for area in (6..=14).map(|halves| 8.0 * f64::from(halves)) {
        let lever = |heel| immerse(&rectangle(-8.0, 8.0, 0.0, 10.0), area, heel).lever;
        kn += &line((area * 102.5).to_string(), heels.map(lever));
    }
    let light = format!("[lightship]\nweight = {weight}\nlcg = 50\nvcg = {vcg}\n[tables]");
    Yard::table_box(BOX, &format!("kn = 'kn.csv'\n{more}\n"))
        .edited("ship.toml", "[tables]", &light)
        .with("kn.csv", kn)
}

/// With `keys` among the ship's main particulars.
fn given(yard: Yard, keys: &str) -> Yard {
    yard.edited("ship.toml", "lbp =", &format!("{keys}\nlbp ="))
}

/// The check called `id` has this `status`, and so has the verdict.
#[track_caller]
fn decides(found: &Assessment, id: &str, status: Status) {
    assert_eq!(found.check(id).status(), status, "{:?}", found.check(id));
    assert_eq!(found.verdict(), status, "{:#?}", found.checks());
}

/// The check called `id` is not assessed, for a reason with these `words`.
#[track_caller]
fn unproven(found: &Assessment, id: &str, words: &str) {
    let check = found.check(id);
    assert_eq!(check.status(), Status::NotAssessed, "{check:?}");
    assert!(check.reason().unwrap().contains(words), "{check:?}");
}

/// A `[survey]` on an even keel, with the starboard side deeper at midship by `lean` and port less.
fn survey(draft: f64, lean: f64) -> String {
    let ends =
        ["fwd_port", "fwd_stbd", "aft_port", "aft_stbd"].map(|key| format!("{key} = {draft}\n"));
    format!("[survey]\n{}mid_port = {}\nmid_stbd = {}\n", ends.concat(), draft - lean, draft + lean)
}
