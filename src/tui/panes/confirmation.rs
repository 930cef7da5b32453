//! A question about saving, to be answered with y or n.

use std::path::PathBuf;

use crate::formats::FileError;
use crate::tui::action::{Action, AfterSave};
use crate::tui::keys::Key;

pub struct Confirmation {
    pub text: String,
    /// The file that is in the way, if the question is whether to replace it.
    existing: Option<PathBuf>,
    next: AfterSave,
}

impl Confirmation {
    pub fn unsaved(next: AfterSave) -> Self {
        let text = "Save the changes?   y Save   n Do not save   Esc Cancel".to_owned();
        Self { text, existing: None, next }
    }

    pub fn replace(path: PathBuf, why: &FileError, next: AfterSave) -> Self {
        let text = format!("{why}. Replace it?   y Replace   n Another name   Esc Cancel");
        Self { text, existing: Some(path), next }
    }

    pub fn key(&mut self, key: Key) -> Action {
        let Key::Char(answer @ ('y' | 'Y' | 'n' | 'N')) = key else { return Action::None };
        let next = std::mem::take(&mut self.next);
        Action::Close.and(match (answer.eq_ignore_ascii_case(&'y'), self.existing.take()) {
            (true, None) => Action::Save(next),
            (false, None) => Action::Discard(next),
            (true, Some(path)) => Action::Replace(path, next),
            (false, Some(_)) => Action::SaveAs(String::new(), next),
        })
    }
}
