//! Commands on whole rows: weights in and out, tanks selected and filled.

use super::{App, Mode};
use crate::condition::{Edit, Measure, Weight};
use crate::tui::entry::{self, Refusal};
use crate::tui::field::Field;
use crate::tui::sheets::{SheetId, Subject, blank_weight, set_load, weight_row};
use crate::units::{Quantity, ShownUnit};

impl App {
    pub fn subject(&self) -> Subject {
        self.build().rows.get(self.cursor().row).map(|row| row.subject.clone()).unwrap_or_default()
    }

    /// The weight under the cursor; or says that `verb` needs one.
    fn weight_here(&mut self, verb: &str) -> Option<(usize, Weight)> {
        let Subject::Weight(row) = self.subject() else {
            self.refuse(format!("only a row of your own on Weights can be {verb}"));
            return None;
        };
        Some((row, self.workbook.condition().weights.get(row)?.clone()))
    }

    pub(super) fn insert_row(&mut self) {
        let condition = self.workbook.condition();
        let row = match self.subject() {
            Subject::Weight(row) => row + 1,
            Subject::Listed { with_new: Some(jobs), .. } => {
                self.change(Edit::Jobs(jobs), "a new row");
                return;
            }
            _ if self.sheet != SheetId::Weights => {
                return self.refuse("rows are inserted on Weights");
            }
            _ if self.cursor().row < weight_row(0) => 0,
            _ => condition.weights.len(),
        };
        let weight = blank_weight(condition);
        let (mut field, amending) = (Field::line(&weight.name), Some(weight.name.clone()));
        field.select_all();
        if !self.change(Edit::InsertWeight { row, weight }, "a new row") {
            return;
        }
        self.go(SheetId::Weights, weight_row(row), 0);
        self.mode = Mode::Cell { field, amending };
    }

    pub(super) fn delete_row(&mut self) {
        if let Subject::Listed { without, .. } = self.subject() {
            let name = self.build().rows[self.cursor().row].name().to_owned();
            self.change(Edit::Jobs(without), format!("deleting {name}"));
        } else if let Some((row, weight)) = self.weight_here("deleted")
            && self.change(Edit::RemoveWeight { row }, format!("deleting {}", weight.name))
        {
            self.say(format!("deleted {}; u brings it back", weight.name));
        }
    }

    pub(super) fn copy_weight(&mut self) {
        if let Some((row, weight)) = self.weight_here("copied") {
            let label = format!("copying {}", weight.name);
            let weight = Weight { name: format!("{} copy", weight.name), ..weight };
            self.change(Edit::InsertWeight { row: row + 1, weight }, label);
            self.go(SheetId::Weights, weight_row(row + 1), self.cursor().column);
        }
    }

    pub(super) fn toggle(&mut self) {
        if let Subject::Spaces(spaces) = self.subject() {
            if spaces.iter().all(|space| self.selected.contains(space)) {
                self.selected.retain(|space| !spaces.contains(space));
            } else {
                self.selected.extend(spaces);
            }
        } else if let Some((row, weight)) = self.weight_here("switched off") {
            let label =
                format!("switching {} {}", weight.name, if weight.off { "on" } else { "off" });
            self.change(
                Edit::SetWeight { row, weight: Weight { off: !weight.off, ..weight } },
                label,
            );
        }
    }

    /// Fills the spaces selected on this sheet, or else those of the cursor's
    /// row, as one step. If one cannot take it, none is changed.
    pub(super) fn fill(&mut self, percent: &str) {
        let (ship, condition) = (self.workbook.ship(), self.workbook.condition());
        let listed =
            |subject| if let Subject::Spaces(spaces) = subject { spaces } else { Vec::new() };
        let on_sheet: Vec<usize> =
            self.build().rows.into_iter().flat_map(|row| listed(row.subject)).collect();
        let mut spaces: Vec<usize> =
            self.selected.iter().copied().filter(|s| on_sheet.contains(s)).collect();
        if spaces.is_empty() {
            spaces = listed(self.subject());
        }
        let what = match spaces[..] {
            [] => return self.refuse("go to a tank or a hold, or select some with Space"),
            [one] => ship.spaces[one].name.clone(),
            [first, ..] => format!("{} {}s", spaces.len(), ship.spaces[first].kind.name()),
        };
        let percent = entry::figure(
            percent.trim_end_matches('%'),
            None,
            (Quantity::Percent, ShownUnit::plain(1)),
            ship.axes,
            &ship.frames,
        );
        let percent = match percent.and_then(|percent| percent.ok_or(Refusal::Blank)) {
            Ok(percent) => percent,
            Err(refusal) => return self.refuse(format!("Refused: {refusal}.")),
        };
        let edit = |&space: &usize| {
            let load = condition
                .loads
                .get(&space)
                .copied()
                .unwrap_or_default()
                .with(Measure::Percent, percent);
            set_load(&self.workbook, space, load)
                .map_err(|why| format!("Refused for {}: {why}.", ship.spaces[space].name))
        };
        match spaces.iter().map(edit).collect() {
            Ok(edits) => {
                let done = format!("{what} to {percent} %");
                if !self.change(Edit::Batch(edits), &done) {
                    return;
                }
                self.selected.retain(|space| !spaces.contains(space));
                self.say(format!("set {done}"));
            }
            Err(message) => self.refuse(message),
        }
    }
}
