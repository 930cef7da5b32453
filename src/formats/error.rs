//! What can be wrong with a file, and where.

use std::fmt;

/// A file that cannot be used. Its message names the file, the line, the value
/// and the cure.
#[derive(Debug)]
pub struct FileError {
    file: String,
    line: Option<usize>,
    /// What the file is for, where its name does not say.
    owner: Option<String>,
    problem: Box<Problem>,
    /// The other faults that were found with it.
    more: Vec<FileError>,
}

/// No more than this many faults are kept from one table.
const MOST_FAULTS: usize = 25;

impl FileError {
    pub(crate) fn new(file: impl fmt::Display, line: Option<usize>, problem: Problem) -> Self {
        Self {
            file: file.to_string(),
            line,
            owner: None,
            problem: Box::new(problem),
            more: Vec::new(),
        }
    }

    /// With `others` that were found too. Each is kept once.
    pub(crate) fn and(mut self, others: impl IntoIterator<Item = Self>) -> Self {
        let mut seen: Vec<String> =
            [&self].into_iter().chain(&self.more).map(Self::own_words).collect();
        for other in others.into_iter().flat_map(Self::each) {
            if self.more.len() == MOST_FAULTS - 1 {
                self.more.push(Self::new(&other.file, other.line, Problem::More));
            }
            if self.more.len() >= MOST_FAULTS {
                break;
            } else if !seen.contains(&other.own_words()) {
                seen.push(other.own_words());
                self.more.push(other);
            }
        }
        self
    }

    /// All of `faults` as one, if there are any.
    pub(crate) fn all(faults: impl IntoIterator<Item = Self>) -> Result<(), Self> {
        let mut faults = faults.into_iter();
        faults.next().map_or(Ok(()), |first| Err(first.and(faults)))
    }

    /// Every one of `results`, or else every fault among them.
    pub(crate) fn gathered<T>(
        mut results: impl Iterator<Item = Result<T, Self>>,
    ) -> Result<Vec<T>, Self> {
        results
            .by_ref()
            .collect::<Result<Vec<T>, Self>>()
            .map_err(|first| first.and(results.filter_map(Result::err)))
    }

    /// Itself and each fault found with it, singly.
    pub(crate) fn each(mut self) -> impl Iterator<Item = Self> {
        let more = std::mem::take(&mut self.more);
        [self].into_iter().chain(more)
    }

    fn own_words(&self) -> String {
        let line = self.line.map_or(String::new(), |line| format!(", line {line}"));
        format!(
            "{}{line}{}: {}",
            self.file,
            self.owner.as_deref().unwrap_or_default(),
            self.problem
        )
    }

    /// Names the space that the file is for.
    pub(crate) fn about(self, kind: &str, id: &str) -> Self {
        let more = self.more.into_iter().map(|other| other.about(kind, id)).collect();
        Self { owner: Some(format!(" ({kind} {id})")), more, ..self }
    }

    /// There is no file called `name`, and it is none of those `built_in`.
    pub(crate) fn not_found(name: impl fmt::Display, built_in: Vec<String>) -> Self {
        Self::new(name, None, Problem::NotFound(built_in))
    }

    /// The file at fault.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.own_words())?;
        self.more.iter().try_for_each(|other| write!(f, "\n{other}"))
    }
}

impl std::error::Error for FileError {}

/// The fault itself. `entry` is the text at fault, such as `weight = "ten"`.
#[derive(Debug, thiserror::Error)]
pub enum Problem {
    #[error("cannot be read: {0}")]
    Read(std::io::Error),
    #[error("cannot be saved, and is left as it was: {0}")]
    Write(std::io::Error),
    #[error("is read-only: save under another name")]
    ReadOnly,
    #[error("exists already")]
    Exists,
    #[error("exists already, and is no earlier report: choose another name")]
    NoReport,
    #[error("has changed on disk since it was opened")]
    ChangedOnDisk,
    #[error(
        "has more than {0} {1}, which is over the limit: split it, or leave out what is not needed"
    )]
    TooLarge(usize, &'static str),
    #[error("cannot be read as a table ({0}): save it again as xlsx or CSV")]
    Workbook(String),
    #[error(
        "the header `{header}` has no `{name}`: add it, or name its heading in this table's `columns`"
    )]
    NoColumn { header: String, name: String },
    #[error("`{entry}` {why}")]
    Odd { entry: String, why: String },
    #[error("this is not UTF-8 text: save the file as UTF-8")]
    Encoding,
    #[error("`{entry}` is not valid TOML: {message}")]
    Syntax { entry: String, message: String },
    #[error("format {0} is from a newer Plimsoll, and this one reads format {known}: upgrade it", known = super::FORMAT)]
    NewerFormat(i64),
    #[error("`{name}` is not {kind}: {}", cure(.name, .known))]
    Unknown { kind: String, name: String, known: Vec<String> },
    #[error("{place} has no `{key}`: add it")]
    Missing { place: String, key: String },
    #[error("`{entry}`: give {wanted}")]
    Wrong { entry: String, wanted: String },
    #[error("`{entry}`: {reason}")]
    Invalid { entry: String, reason: String },
    #[error("`{entry}` cannot go in {space}: {error}")]
    Load { entry: String, space: String, error: Box<dyn std::error::Error + Send + Sync> },
    #[error("`{entry}` cannot be opened ({error}): correct the name, or put the file there")]
    Named { entry: String, error: std::io::Error },
    #[error("{0}")]
    Mesh(String),
    #[error("has no [hull], which tables are calculated from: give a mesh or offsets")]
    NoHull,
    #[error("is not empty: name a new folder")]
    NotEmpty,
    #[error(
        "has no header row that is understood: head its columns {0}, or name their headings in this table's `columns`"
    )]
    NoHeader(String),
    #[error("has no header row: add one, or name its columns by letter, as in columns = {{ {0} }}")]
    OnlyFigures(String),
    #[error("there are more faults from here on, which may have the same cause")]
    More,
    #[error("has too few rows: give at least {0}")]
    TooFewRows(usize),
    #[error("this row has {found} cells and the header has {wanted}: {cure}")]
    RowLength { found: usize, wanted: usize, cure: &'static str },
    #[error(
        "{column} {value} is out of order with {other} on line {other_line}: correct one of them"
    )]
    OutOfOrder { column: String, value: f64, other: f64, other_line: usize },
    #[error("is a ship, and a condition is needed{}", such_as(.0))]
    NotACondition(Vec<String>),
    #[error("not found: give a file, or one of those built in ({})", .0.join(", "))]
    NotFound(Vec<String>),
}

/// The known name that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let allowed = name.chars().count().div_ceil(4).min(3);
    let distances = known.into_iter().map(|k| (strsim::osa_distance(&name, &k.to_lowercase()), k));
    distances.filter(|&(distance, _)| distance <= allowed).min_by_key(|d| d.0).map(|d| d.1)
}

fn cure(name: &str, known: &[String]) -> String {
    const MOST_LISTED: usize = 20;
    match nearest(name, known.iter().map(String::as_str)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if known.is_empty() => "there are none".to_owned(),
        None if known.len() > MOST_LISTED => {
            format!("use one of {} ...", known[..MOST_LISTED].join(", "))
        }
        None => format!("use one of {}", known.join(", ")),
    }
}

fn such_as(conditions: &[String]) -> String {
    conditions.first().map(|first| format!(", such as {first}")).unwrap_or_default()
}
