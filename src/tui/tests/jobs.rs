//! Questions: solving, ballast, the voyage and the working.

use super::*;
use crate::tui::action::Action;

#[test]
fn a_proposal_is_dropped_or_taken_as_one_step() {
    let mut desk = TestScreen::hindship();
    let before = desk.condition();
    assert_eq!(
        desk.press(":trim 1\n").shows("Before").shows("Enter Apply").press("<Esc>").condition(),
        before
    );
    assert!((desk.press("A\n").figure(Figure::Trim) - 1.0).abs() < 0.001);
    assert_eq!(desk.press("u").condition(), before);
    desk.press("A").shows("no result");
}

#[test]
fn marked_cells_are_solved_for_the_targets_on_plan() {
    let mut desk = TestScreen::hindship();
    desk.press("l*").shows("*103.50").press("ll*P1.1<Down>jjj0.5s\nS\n");
    assert!(
        (desk.figure(Figure::Trim) - 1.1).abs() < 0.001
            && (desk.figure(Figure::List) - 0.5).abs() < 0.02
    );
    assert!(desk.condition().jobs.unknowns.is_empty());
}

#[test]
fn two_selected_tanks_are_a_transfer() {
    let mut desk = TestScreen::hindship();
    let weight = desk.press("lll1p\n").figure(Figure::Displacement);
    desk.press("/DB3P\n /DB3S\n 50\nk50\n");
    let slack = desk.figure(Figure::Displacement);
    desk.press(":upright\n").shows("DB3P:DB3S").press("\n");
    assert!(
        slack < weight
            && (desk.figure(Figure::Displacement) - slack).abs() < 0.01
            && desk.figure(Figure::List).abs() < 0.02
    );
}

#[test]
fn keys_stay_live_during_a_job_and_esc_stops_it() {
    let mut desk = TestScreen::hindship();
    let (release, held) = std::sync::mpsc::channel::<()>();
    desk.app.respond(Ok(Action::calculate("Waiting", move |_, _| {
        held.recv().map_or(Err(crate::jobs::JobError::Cancelled), |()| unreachable!())
    })));
    for (key, words) in
        [(Key::Char('t'), "[Tanks]"), (Key::Down, "Esc stops it"), (Key::Esc, "Cancelled")]
    {
        desk.app.input(Input::Key(key));
        desk.draw();
        desk.shows(words);
    }
    assert!(desk.app.worker.progress().is_none());
    drop(release);
}

#[test]
fn every_row_of_every_sheet_has_a_working() {
    let mut desk = TestScreen::open("bulk-carrier/grain");
    for sheet in "wtcdsbaP".chars() {
        desk.press(&format!("{sheet}<Home>"));
        let rows = desk.app.grid.sheet().build(&desk.app.workbook).rows.len();
        for _ in 0..rows {
            let job = desk.app.grid.row(&desk.app.workbook).job;
            let screen = desk.press("e").shows(job.map_or("Calculation", |job| job.title)).screen();
            assert!(!screen.contains("NaN") && !screen.contains("lines 1 to 0"), "{screen}");
            desk.press("<Esc>j");
        }
    }
}

#[test]
fn jobs_are_saved_with_the_condition() {
    let folder = tempfile::TempDir::new().unwrap();
    let (mut desk, path) = (TestScreen::hindship(), folder.path().join("jobs.toml"));
    desk.press("*P1.5\nVSea<Tab>3<Tab><Tab>\nj<Home>jhhhhDB7\nll2\njhhAP\nl\n\n\nL70<Down>25<Down>82<Down>3p\n");
    desk.press(&format!(":save-as {}\n", path.display())).shows("Saved");
    assert_eq!(desk.condition().jobs.list(&crate::condition::STAGES)[0].changes.0.len(), 2);
    assert_eq!(TestScreen::open(&path).condition(), desk.condition());
}

#[test]
fn one_key_books_what_the_observed_drafts_and_list_leave_unexplained() {
    for (fwd, aft, rows) in [("7.62", "8.36", 1), ("7.7", "8.11", 3)] {
        let mut desk = TestScreen::hindship();
        let before = desk.condition().weights.len();
        desk.press(&format!("d/observed\n{fwd}<Tab><Tab>{aft}<Tab>1.5p\nU"));
        let marks = desk.app.workbook.assessment.drafts.as_ref().unwrap().marks;
        assert!(
            (marks.fwd - fwd.parse::<f64>().unwrap()).abs() < 0.001
                && (marks.aft - aft.parse::<f64>().unwrap()).abs() < 0.001
        );
        assert!(
            (desk.figure(Figure::List) + 1.5).abs() < 0.02
                && desk.condition().weights.len() == before + rows
        );
    }
}

#[test]
fn the_special_jobs_are_worked_on_their_sheets_and_saved() {
    let folder = tempfile::TempDir::new().unwrap();
    let (mut desk, path) =
        (TestScreen::open("bulk-carrier/ballast"), folder.path().join("jobs.toml"));
    desk.press("d/forward\n5<Tab>5<Tab>6<Tab>6<Tab>7<Tab>7\n/use as\n\n")
        .shows("now the initial survey");
    let screens = [
        "D0.5\n",
        "R150<Down>jj0.5\n",
        "I8<Tab><Tab><Tab>20000<Tab><Tab><Tab>40<Tab>20s<Tab>60s\n",
        "Fjjjj\n",
    ]
    .map(|keys| desk.press(keys).screen());
    insta::assert_snapshot!(screens.join("\n\n"));
    desk.press(":cases\n")
        .shows("The worst comes first")
        .press(&format!("<Esc>:save-as {}\n", path.display()))
        .shows("Saved");
    assert_eq!(TestScreen::open(&path).condition(), desk.condition());
}
