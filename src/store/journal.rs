//! The journal's format: one line for each thing done, with its own checksum.
//!
//! A change is kept as the lines that it alters in the condition's own text, so a journal needs no
//! second way to write a condition.

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use crate::formats::Problem;

/// The version of the journal's format.
pub const FORMAT: i64 = 1;

/// A cell in the workbook.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct CellAddress {
    pub sheet: String,
    pub row: usize,
    pub column: usize,
}

/// From line `at` of a text, `remove` lines go and `insert` comes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Splice {
    at: usize,
    remove: usize,
    insert: String,
    /// Later changes to the same text. Their lines are counted as before any change.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    more: Vec<Splice>,
}

/// Changes that are fewer lines apart than this are written as one.
const NEAR: usize = 4;

impl Splice {
    pub fn between(before: &str, after: &str) -> Self {
        let [before, after] =
            [before, after].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
        let at = before.iter().zip(&after).take_while(|(a, b)| a == b).count();
        let kept = before[at..]
            .iter()
            .rev()
            .zip(after[at..].iter().rev())
            .take_while(|(a, b)| a == b)
            .count();
        let mut all =
            Self::apart(&before[at..before.len() - kept], &after[at..after.len() - kept], at)
                .into_iter();
        let first =
            all.next().unwrap_or(Self { at, remove: 0, insert: String::new(), more: Vec::new() });
        Self { more: all.collect(), ..first }
    }

    /// The changes from `before` to `after`, which begin at line `first`. A box that is moved to a far bay
    /// changes two lines, and thousands between them stay.
    fn apart(before: &[&str], after: &[&str], first: usize) -> Vec<Self> {
        let (old, new): (HashSet<&str>, HashSet<&str>) =
            (before.iter().copied().collect(), after.iter().copied().collect());
        let (mut from, mut to, mut same, mut splices) = (0, 0, NEAR, Vec::<Self>::new());
        while from < before.len() || to < after.len() {
            if before.get(from) == after.get(to) {
                (from, to, same) = (from + 1, to + 1, same + 1);
                continue;
            }
            if same >= NEAR {
                splices.push(Self {
                    at: first + from,
                    remove: 0,
                    insert: String::new(),
                    more: Vec::new(),
                });
                same = 0;
            }
            let Some(last) = splices.last_mut() else { break };
            last.remove += same;
            last.insert += &after[to - std::mem::take(&mut same)..to].concat();
            let is_added = after.get(to).is_some_and(|line| !old.contains(line));
            match before.get(from) {
                Some(line) if !is_added || !new.contains(line) => {
                    (from, last.remove) = (from + 1, last.remove + 1)
                }
                _ => {
                    last.insert += after[to];
                    to += 1;
                }
            }
        }
        splices
    }

    fn apply(&self, text: &str) -> String {
        let (mut lines, mut done, mut place) = (text.split_inclusive('\n'), String::new(), 0);
        for splice in [self].into_iter().chain(&self.more) {
            done.extend(lines.by_ref().take(splice.at.saturating_sub(place)));
            done += &splice.insert;
            lines.by_ref().take(splice.remove).for_each(drop);
            place = splice.at.saturating_add(splice.remove);
        }
        done.extend(lines);
        done
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "did", rename_all = "lowercase")]
pub enum Action {
    /// Begins a period of editing. `target` opens the condition, and `disk` is its file's checksum.
    Open {
        format: i64,
        target: String,
        disk: Option<u32>,
        text: String,
    },
    Edit {
        what: String,
        spot: CellAddress,
        splice: Splice,
    },
    Undo {
        what: String,
    },
    Redo {
        what: String,
    },
    Save {
        target: String,
        disk: Option<u32>,
    },
    Move {
        spot: CellAddress,
    },
    /// Ends a period of editing, so that nothing of it is brought back.
    Close {
        unsaved: bool,
    },
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Record {
    /// UTC, as in RFC 3339.
    pub time: String,
    pub officer: String,
    #[serde(flatten)]
    pub action: Action,
}

impl Record {
    pub fn line(&self) -> String {
        // Nothing in a record can fail to be written as JSON.
        let json = serde_json::to_string(self).unwrap_or_default();
        format!("{:08x} {json}\n", crc32fast::hash(json.as_bytes()))
    }

    /// As a line of the history, unless it changed nothing.
    pub fn told(&self) -> Option<String> {
        let did = match &self.action {
            Action::Open { .. } => "began editing".to_owned(),
            Action::Edit { what, .. } => what.clone(),
            Action::Undo { what } => format!("undid: {what}"),
            Action::Redo { what } => format!("redid: {what}"),
            Action::Save { target, .. } => format!("saved {target}"),
            Action::Close { unsaved: true } => "left without saving".to_owned(),
            Action::Close { .. } | Action::Move { .. } => return None,
        };
        Some(format!("{}  {}  {did}", self.time.replace('T', " "), self.officer))
    }
}

/// A journal as it was read.
#[derive(Debug, Default)]
pub struct Journal {
    pub records: Vec<Record>,
    /// The line of the first record in its last period of editing that is damaged and is not the last.
    pub damaged: Option<usize>,
}

impl Journal {
    /// A torn last line is left out. Changes build on each other, so a damaged line in the middle
    /// takes the rest of its period of editing with it.
    pub fn parse(bytes: &[u8]) -> Result<Self, Problem> {
        let mut journal = Self::default();
        let mut broken = None;
        for (number, line) in (1..).zip(bytes.split(|&byte| byte == b'\n')) {
            let sound = line
                .split_at_checked(9)
                .filter(|(sum, json)| format!("{:08x} ", crc32fast::hash(json)).as_bytes() == *sum);
            let json: Option<serde_json::Value> =
                sound.and_then(|(_, json)| serde_json::from_slice(json).ok());
            if let Some(newer) = json
                .as_ref()
                .and_then(|json| json["format"].as_i64())
                .filter(|&format| format > FORMAT)
            {
                return Err(Problem::NewerFormat(newer));
            }
            match json.and_then(|json| serde_json::from_value::<Record>(json).ok()) {
                None => broken = broken.or(Some(number)),
                Some(record) if broken.is_none() => journal.records.push(record),
                Some(record) if matches!(record.action, Action::Open { .. }) => {
                    (broken, journal.damaged) = (None, None);
                    journal.records.push(record);
                }
                Some(_) => journal.damaged = broken,
            }
        }
        Ok(journal)
    }

    /// The records of its last period of editing, if that never ended.
    pub fn unfinished(&self) -> &[Record] {
        let bounds =
            |record: &Record| matches!(record.action, Action::Open { .. } | Action::Close { .. });
        match self.records.iter().rposition(bounds) {
            Some(first) if matches!(self.records[first].action, Action::Open { .. }) => {
                &self.records[first..]
            }
            _ => &[],
        }
    }
}

/// A step of the undo history: the text that it leads to, what it changed, and where.
pub type Step<T> = (T, String, CellAddress);

/// Where a period of editing had got to. `T` is a condition, or its text.
#[derive(Debug, Default)]
pub struct History<T> {
    pub target: String,
    pub present: T,
    pub undo: Vec<Step<T>>,
    pub redo: Vec<Step<T>>,
    pub cursor: CellAddress,
    /// Its file's checksum when last opened or saved.
    pub disk: Option<u32>,
    pub unsaved: bool,
}

impl History<String> {
    pub fn replay(records: &[Record]) -> Self {
        let (mut history, mut saved) = (Self::default(), String::new());
        for record in records {
            let Self { target, present, undo, redo, cursor, disk, .. } = &mut history;
            let (from, to) = match &record.action {
                Action::Undo { .. } => (undo, redo),
                Action::Redo { .. } => (redo, undo),
                Action::Edit { what, spot, splice } => {
                    let next = splice.apply(present);
                    undo.push((std::mem::replace(present, next), what.clone(), spot.clone()));
                    redo.clear();
                    cursor.clone_from(spot);
                    continue;
                }
                Action::Open { target: named, disk: sum, .. }
                | Action::Save { target: named, disk: sum } => {
                    if let Action::Open { text, .. } = &record.action {
                        present.clone_from(text);
                    }
                    (*target, *disk, saved) = (named.clone(), *sum, present.clone());
                    continue;
                }
                Action::Move { spot } => {
                    cursor.clone_from(spot);
                    continue;
                }
                Action::Close { .. } => continue,
            };
            if let Some((text, what, spot)) = from.pop() {
                to.push((std::mem::replace(present, text), what, spot));
            }
        }
        Self { unsaved: history.present != saved, ..history }
    }

    /// With each text read by `read`.
    pub fn read<T, E>(self, read: impl Fn(&str) -> Result<T, E>) -> Result<History<T>, E> {
        let steps = |steps: Vec<Step<String>>| {
            steps
                .into_iter()
                .map(|(text, what, spot)| Ok((read(&text)?, what, spot)))
                .collect::<Result<_, E>>()
        };
        let Self { target, present, undo, redo, cursor, disk, unsaved } = self;
        Ok(History {
            target,
            present: read(&present)?,
            undo: steps(undo)?,
            redo: steps(redo)?,
            cursor,
            disk,
            unsaved,
        })
    }
}
