//! The preview of an import.

use super::Imported;
use crate::report::{Page, account, comparison};
use crate::rules::Assessment;

impl Imported {
    /// What is done with each line of a spreadsheet, and the ship's state before and after.
    pub fn page(&self, both: [&Assessment; 2]) -> Page {
        let units = both[0].units;
        let mut page = Page::new(units);
        page.warnings(&self.warnings);
        self.account.iter().fold(&mut page, |page, own| page.follow(account::columns(own))).blank();
        self.summary.iter().fold(&mut page, |page, line| page.paragraph(&format!("{line}.")));
        page.verdict("then: ", both[1]).blank();
        self.lines.iter().fold(&mut page, |page, (line, name, done)| {
            page.quoted(&format!("Line {line}"), &format!("{name}: {}", units.message(done)))
        });
        page.blank().warnings(&both[1].notes.warnings).append(comparison(
            units,
            ["Before", "After"],
            both,
        ));
        page
    }
}
