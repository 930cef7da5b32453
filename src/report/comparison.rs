//! Two states of a ship side by side.

use super::Page;
use super::display::{self, NONE, short_heel, sided};
use super::verdict;
use crate::rules::{Assessment, Check, Status};
use crate::ship::Figure;
use crate::units::Units;

/// Two states side by side, with every limit of either.
pub fn comparison(units: Units, titles: [&str; 2], both: [&Assessment; 2]) -> Page {
    use Figure::*;
    let figure = |figure: Figure| {
        let unit = units.of(figure.unit());
        let [a, b] = both
            .map(|at| if figure == List { short_heel(at) } else { unit.bare(at.figure(figure)) });
        let change = both[1].figure(figure).zip(both[0].figure(figure)).map(|(b, a)| b - a);
        let change = if figure == List {
            change.map_or(NONE.to_owned(), |change| sided(change, 1))
        } else {
            unit.bare(change)
        };
        let name = if figure == Trim { "Trim by stern".to_owned() } else { figure.title() };
        vec![format!("{name} {}", unit.symbol), a, b, change]
    };
    let mut ids: Vec<&Check> = both[0].checks().iter().collect();
    ids.extend(
        both[1]
            .checks()
            .iter()
            .filter(|check| both[0].checks().iter().all(|other| other.id != check.id)),
    );
    let check = |named: &Check| {
        let side = |at: &Assessment| match at.checks().iter().find(|check| check.id == named.id) {
            Some(check) => [
                units.of(check.unit).bare(check.value()),
                units.of(check.unit).bare(check.limit()),
                display::short_status(check.status()).to_owned(),
            ],
            None => Default::default(),
        };
        let name = format!("{} {}", named.name, units.of(named.unit).symbol);
        let own = both.iter().flat_map(|at| at.checks()).filter(|check| check.id == named.id);
        let cells = [name].into_iter().chain(both.into_iter().flat_map(side)).collect();
        (cells, Some(Status::of_all(own.map(Check::status))))
    };
    let mut page = Page::new(units);
    page.table(
        &["", titles[0], titles[1], "Change"],
        [Displacement, DraftFwd, DraftMid, DraftAft, Trim, List, Kg, Fsc, Gm].map(figure),
    );
    page.blank().judged_table(
        &["Limit", titles[0], "limit", "", titles[1], "limit", ""],
        ids.into_iter().map(check),
    );
    page.blank();
    for (title, at) in titles.into_iter().zip(both) {
        page.judged_figure(at.verdict(), title, verdict::line(at));
    }
    page
}
