//! Opening a ship to verify it: every fault in the ship's files, and its test conditions.

use std::path::{Path, PathBuf};

use super::document::ship_at;
use super::folder::{self, CONDITIONS, Folder};
use super::ship::{self, seal};
use super::{Document, EntryKind, entries_in};
use crate::condition::Expected;
use crate::formats::{Account, FileError, Problem};
use crate::ship::Ship;
use crate::verify::{Audit, Finding, Severity};

pub struct AuditedShip {
    /// Without any part that could not be read; none if the ship's own file could not be.
    pub ship: Option<Ship>,
    /// The worst first.
    pub findings: Vec<Finding>,
    /// Those of the ship's conditions that have documented results.
    pub tests: Vec<Document>,
    /// How each of its tables was understood.
    pub accounts: Vec<Account>,
    folder: Folder,
}

impl AuditedShip {
    /// `target` is a ship's folder, or a built-in ship.
    pub fn open(target: &Path) -> Result<Self, FileError> {
        let folder = ship_at(target).ok_or_else(|| {
            FileError::not_found(target.join(folder::SHIP_FILE).display(), folder::built_in_ships())
        })?;
        let mut audit = Audit::going_on();
        let ship = ship::read(&folder, &mut audit).map_err(|error| audit.unreadable(error)).ok();
        let conditions: Vec<PathBuf> = match &folder {
            _ if audit.findings.iter().any(|finding| finding.severity == Severity::Unreadable) => {
                Vec::new()
            }
            Folder::BuiltIn(name) => folder::built_in_conditions(name)
                .iter()
                .map(|name| super::built_in_path(name))
                .collect(),
            Folder::Disk(path) => {
                let entries = [path.join(CONDITIONS), path.clone()]
                    .into_iter()
                    .flat_map(|place| entries_in(&place));
                entries
                    .filter(|entry| entry.kind == EntryKind::Condition)
                    .map(|entry| entry.target)
                    .collect()
            }
        };
        let (mut findings, mut tests) = (audit.findings, Vec::new());
        for path in conditions {
            let mut note =
                |fault| findings.push(Finding { severity: Severity::Error, fault, accepted: None });
            match Document::open(&path) {
                Ok(test) if test.expected == Expected::default() => {}
                Ok(test)
                    if ship
                        .as_ref()
                        .is_some_and(|ship| ship.seal.identity == test.ship.seal.identity) =>
                {
                    tests.push(test)
                }
                Ok(_) => note(FileError::new(
                    path.display(),
                    None,
                    Problem::Wrong {
                        entry: "ship".to_owned(),
                        wanted: "this ship's own folder, for a test condition of this ship"
                            .to_owned(),
                    },
                )),
                Err(error) => note(error),
            }
        }
        findings.sort_by_key(|finding| std::cmp::Reverse(finding.severity));
        Ok(Self { ship, findings, tests, accounts: audit.accounts, folder })
    }

    /// What the names of its files begin with.
    pub fn folder(&self) -> String {
        self.folder.name_of("")
    }

    pub fn worst(&self) -> Option<Severity> {
        self.findings.first().map(|finding| finding.severity)
    }

    /// Seals the ship as it was read.
    pub fn seal(&mut self, date: &str) -> Result<(), FileError> {
        let (Folder::Disk(path), Some(ship)) = (&self.folder, &mut self.ship) else {
            return Err(FileError::new(self.folder.name_of(""), None, Problem::ReadOnly));
        };
        let digests = ship.seal.next.clone().unwrap_or_default();
        seal::write(path, &digests, date)?;
        ship.seal.checksum = digests.whole;
        (ship.seal.date, ship.seal.changed) = (Some(date.to_owned()), Vec::new());
        Ok(())
    }
}
