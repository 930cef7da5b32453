//! Findings that the officer has checked against the booklet, and accepted in the ship's file.

use super::{Audit, Finding, Severity};
use crate::formats::{FileError, Problem, Section};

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
    pub(super) fn read(section: &Section) -> Result<Self, FileError> {
        let text = |key| {
            let field = section.required(key)?;
            Some(field.text()?.trim().replace('\\', "/"))
                .filter(|text| !text.is_empty())
                .ok_or_else(|| field.wrong("some words here"))
        };
        let field = section.required("entry")?;
        let stale = field.error(Problem::Odd {
            entry: field.entry(),
            why: "accepts a finding that is no longer made: remove this [[accept]]".to_owned(),
        });
        Ok(Self {
            file: text("file")?,
            entry: text("entry")?,
            reason: text("reason")?,
            stale: Some(stale),
        })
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

    /// Warns of each acceptance that has had no use.
    pub(super) fn find_stale_acceptances(&mut self) {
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
