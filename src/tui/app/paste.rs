//! Pasting a block of cells from a spreadsheet.

use super::{App, Cursor};
use crate::condition::Edit;
use crate::tui::sheets::Subject;

/// More cells than any sheet has room for.
const MOST_CELLS: usize = 20_000;

impl App {
    /// Fills the cells from the cursor on, as one step. If one cannot be taken, none is.
    pub(super) fn paste_block(&mut self, text: &str) {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let row = |line: &str| {
            let mut reader = csv::ReaderBuilder::new()
                .has_headers(false)
                .delimiter(b'\t')
                .from_reader(line.as_bytes());
            reader
                .records()
                .flatten()
                .next()
                .iter()
                .flatten()
                .map(|cell| cell.trim().to_owned())
                .collect()
        };
        let block: Vec<Vec<String>> =
            text.trim_end_matches('\n').split('\n').take(MOST_CELLS).map(row).collect();
        let count = block.iter().flatten().filter(|cell| !cell.is_empty()).count();
        if count >= MOST_CELLS {
            return self.refuse("nothing was pasted: that is too many cells");
        }
        // Each cell's meaning depends on those before it, so they are tried on the condition itself.
        let before = self.workbook.condition().clone();
        let filled = self.fill_from(&block);
        let after = std::mem::replace(&mut self.workbook.document.condition, before);
        match filled {
            Ok(())
                if self.change(Edit::Whole(Box::new(after)), format!("pasting {count} cells")) =>
            {
                self.say(format!("pasted {count} cells; u takes them back"))
            }
            Ok(()) => {}
            Err(why) => self.refuse(format!("Nothing was pasted. {why}.")),
        }
    }

    /// A blank leaves its cell as it is, and so does text that is already there. The heading of a
    /// group of tanks is stepped over, unless the block has it too.
    fn fill_from(&mut self, block: &[Vec<String>]) -> Result<(), String> {
        let Cursor { mut row, column: first, .. } = self.cursor();
        for (number, cells) in (1..).zip(block) {
            let sheet = self.build();
            let heading = sheet.rows.get(row).filter(|row| {
                matches!(row.subject, Subject::Spaces(_))
                    && row.cells.iter().all(|cell| cell.input.is_none())
            });
            let (stepped_over, in_block) = heading.map_or((false, false), |heading| {
                (true, cells.first().is_some_and(|cell| cell == heading.name()))
            });
            drop(sheet);
            row += usize::from(stepped_over);
            if in_block {
                continue;
            }
            for (column, text) in (first..).zip(cells).filter(|(_, text)| !text.is_empty()) {
                let sheet = self.build();
                let fault = |why: String| {
                    format!("Row {number}, cell {} of the block: {why}", column - first + 1)
                };
                let cell = sheet
                    .cell(row, column)
                    .ok_or_else(|| fault("it falls outside the sheet".to_owned()))?;
                // In a spreadsheet a plus is only a sign.
                let edit = match self.edit_for(cell, text.strip_prefix('+').unwrap_or(text)) {
                    Some(edit) => edit.map_err(|refusal| fault(refusal.to_string()))?,
                    None if cell.text.trim() == text => continue,
                    None => {
                        return Err(fault(format!(
                            "it falls on {}, which cannot be typed in",
                            sheet.rows[row].name()
                        )));
                    }
                };
                drop(sheet);
                edit.apply(&mut self.workbook.document.condition);
            }
            row += 1;
        }
        Ok(())
    }
}
