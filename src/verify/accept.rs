//! Findings that the officer has checked against the booklet, and accepted in the ship's file.

use serde::Deserialize;

use super::{Audit, Finding, Severity};
use crate::formats::toml::{Field, Located};
use crate::formats::{FileError, Problem};

/// `[[accept]]`.
#[derive(Deserialize)]
pub struct AcceptSection {
    file: Located<String>,
    entry: Located<String>,
    reason: Located<String>,
}

/// One `[[accept]]`. It names the figure as the finding quotes it, so it lapses if that figure changes.
#[derive(Debug)]
pub struct Acceptance {
    /// The end of the name of the file, or of its sheet.
    file: String,
    entry: String,
    reason: String,
    /// To be reported if no finding is accepted by it.
    stale: Option<FileError>,
}

impl Acceptance {
    pub(super) fn read(table: &Field) -> Result<Self, FileError> {
        let AcceptSection { file, entry, reason } = table.read()?;
        let text = |given: &Located<String>| match given.trim() {
            "" => Err(given.field.wrong("some words here")),
            text => Ok(text.replace('\\', "/")),
        };
        let stale = Some(entry.field.error(Problem::Odd {
            entry: entry.field.entry(),
            why: "accepts a finding that is no longer made: remove this [[accept]]".to_owned(),
        }));
        Ok(Self { file: text(&file)?, entry: text(&entry)?, reason: text(&reason)?, stale })
    }

    fn covers(&self, fault: &FileError) -> bool {
        let file = fault.file().replace('\\', "/");
        let is_in = file
            .strip_suffix(&self.file)
            .is_some_and(|folder| folder.is_empty() || folder.ends_with('/'));
        is_in && matches!(fault.problem(), Problem::Odd { entry, .. } if *entry == self.entry)
    }
}

impl Audit {
    /// Notes a finding, and gives its words unless it is accepted.
    pub(super) fn find(&mut self, severity: Severity, fault: FileError) -> Option<String> {
        let acceptance = self.acceptances.iter_mut().find(|acceptance| acceptance.covers(&fault));
        let accepted = acceptance.map(|acceptance| {
            acceptance.stale = None;
            acceptance.reason.clone()
        });
        let words = accepted.is_none().then(|| fault.to_string());
        self.findings.push(Finding {
            severity: if accepted.is_some() { Severity::Accepted } else { severity },
            fault,
            accepted,
        });
        words
    }

    /// The last step of the audit: if every part was read, warns of each acceptance that had no use.
    pub fn finish(&mut self) {
        if self.findings.iter().any(|finding| finding.severity == Severity::Unreadable) {
            return;
        }
        for fault in std::mem::take(&mut self.acceptances)
            .into_iter()
            .filter_map(|acceptance| acceptance.stale)
        {
            self.find(Severity::Warning, fault);
        }
    }
}

impl Finding {
    /// The lines for the ship's file that would accept it, if any can. `folder` begins its file's name.
    pub fn acceptance(&self, folder: &str) -> Option<String> {
        let Problem::Odd { entry, .. } = self.fault.problem() else { return None };
        let quoted = |text: &str| toml_edit::Value::from(text).to_string();
        let file = self
            .fault
            .file()
            .strip_prefix(folder)
            .unwrap_or(self.fault.file())
            .trim_start_matches('/');
        (self.severity == Severity::Error).then(|| {
            format!("[[accept]]\nfile = {}\nentry = {}\nreason = \"\"", quoted(file), quoted(entry))
        })
    }
}
