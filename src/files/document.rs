//! A condition with its ship, and the file that it came from.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml_edit::DocumentMut;

use super::catalog::{EntryKind, entries_in};
use super::condition;
use super::folder::{self, BUILT_IN, CONDITIONS, FEW_PARTICULARS, Folder, SHIP_FILE};
use super::ship;
use crate::condition::{Condition, Expected};
use crate::formats::toml::{Field, merge};
use crate::formats::{FileError, Problem, Text};
use crate::ship::{Particulars, Ship};
use crate::store::Journaled;
use crate::store::atomic::{self, folder_of};
use crate::verify::Audit;

/// Whether a save may replace a file that is not the one opened, as it was opened.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Overwrite {
    No,
    Yes,
}

/// A condition, with its ship.
#[derive(Debug, Clone)]
pub struct Document {
    pub(crate) ship: Arc<Ship>,
    pub(crate) condition: Condition,
    pub(crate) expected: Expected,
    /// None for a ship in a few particulars.
    pub(super) folder: Option<Folder>,
    /// The condition as it was last opened or saved.
    stored: Condition,
    /// Its text then, if it has had any.
    text: Option<String>,
    /// What that text calls the ship.
    reference: String,
    /// The text that it was opened from, and what the program would have written in its place.
    /// Every save builds on this, so a row that is deleted and brought back keeps its comments.
    original: Option<(String, DocumentMut)>,
    path: Option<PathBuf>,
    built_in_name: Option<String>,
}

impl Document {
    /// Opens a condition's file, or a built-in condition such as `hindship/loaded`.
    pub fn open(condition: impl AsRef<Path>) -> Result<Self, FileError> {
        let path = condition.as_ref();
        if let Some(folder) = ship_at(path) {
            let conditions = match folder {
                Folder::BuiltIn(ship) => folder::built_in_conditions(&ship),
                Folder::Disk(folder) => entries_in(&folder.join(CONDITIONS))
                    .into_iter()
                    .filter(|entry| entry.kind == EntryKind::Condition)
                    .map(|entry| entry.target.display().to_string())
                    .collect(),
            };
            return Err(FileError::new(path.display(), None, Problem::NotACondition(conditions)));
        }
        if path.exists() {
            return Self::from_text(Text::read(path)?, Some(path.to_owned()));
        }
        let name = path.to_string_lossy();
        match folder::built_in_condition(name.strip_prefix(BUILT_IN).unwrap_or(&name)) {
            Some(text) => Self::from_text(text, None),
            None => {
                let ships = folder::built_in_ships();
                let all = ships.iter().flat_map(|ship| folder::built_in_conditions(ship)).collect();
                Err(FileError::not_found(name, all))
            }
        }
    }

    /// An empty condition of `ship`, which is a ship's folder or the name of a built-in ship.
    pub fn new(ship: impl AsRef<Path>) -> Result<Self, FileError> {
        let ship = ship.as_ref();
        let unknown = || FileError::not_found(ship.to_string_lossy(), folder::built_in_ships());
        Self::begin(Some(ship_at(ship).ok_or_else(unknown)?))
    }

    /// Opens a condition, or begins an empty one if `target` is a ship.
    pub(crate) fn open_or_begin(target: &Path) -> Result<Self, FileError> {
        let is_few = *target == folder::built_in_path(FEW_PARTICULARS)
            || target == Path::new(FEW_PARTICULARS) && !target.exists();
        match ship_at(target) {
            None if !is_few => Self::open(target),
            folder => Self::begin(folder),
        }
    }

    fn begin(folder: Option<Folder>) -> Result<Self, FileError> {
        let particulars = folder.is_none().then(Particulars::default);
        let condition = Condition { particulars, ..Condition::empty("New condition") };
        Ok(Self {
            ship: read_ship(folder.as_ref())?.into(),
            stored: condition.clone(),
            condition,
            expected: Expected::default(),
            folder,
            text: None,
            original: None,
            reference: String::new(),
            path: None,
            built_in_name: None,
        })
    }

    pub(super) fn from_text(text: Text, path: Option<PathBuf>) -> Result<Self, FileError> {
        let root = condition::parse(&text)?;
        let field = root.required("ship")?;
        let reference: String = if field.is_table() { String::new() } else { field.read()? };
        let folder = (!field.is_table())
            .then(|| find_ship(field, path.as_deref(), &text.name))
            .transpose()?;
        let mut ship = read_ship(folder.as_ref())?;
        let is_unclear =
            matches!(folder, Some(Folder::BuiltIn(_))) && !reference.starts_with(BUILT_IN);
        if let Some(own) =
            path.as_deref().filter(|_| is_unclear).and_then(|path| ship_around(folder_of(path)))
        {
            ship.remarks.push(format!(
                "this condition lies in a ship's folder, but it is calculated for the built-in ship {reference}: \
                 write ship = \"{own}\" for the ship in the folder, or ship = \"{BUILT_IN}{reference}\""
            ));
        }
        let condition = condition::read(&root, &ship)?;
        if let Cow::Owned(own) = condition.ship(&ship) {
            ship = own;
        }
        Ok(Self {
            expected: condition::expected(&root, &ship)?,
            original: Some((text.body.clone(), condition::write(&ship, &condition, &reference))),
            ship: ship.into(),
            stored: condition.clone(),
            condition,
            folder,
            reference,
            built_in_name: path.is_none().then(|| text.name.clone()),
            text: Some(text.body.clone()),
            path,
        })
    }

    /// The ship.
    pub fn ship(&self) -> &Ship {
        &self.ship
    }

    /// The condition.
    pub fn condition(&self) -> &Condition {
        &self.condition
    }

    /// Makes the next save ask first, as the work was begun on an earlier state of the file.
    pub(crate) fn distrust_disk(&mut self) {
        self.text = None;
    }

    /// What opens the ship alone.
    pub(crate) fn ship_target(&self) -> PathBuf {
        match &self.folder {
            Some(Folder::Disk(folder)) => folder.clone(),
            Some(Folder::BuiltIn(name)) => folder::built_in_path(name),
            None => folder::built_in_path(FEW_PARTICULARS),
        }
    }

    /// The folder in which this ship's conditions are most likely kept.
    pub(crate) fn home(&self) -> PathBuf {
        match (&self.path, &self.folder) {
            (Some(path), _) => folder_of(path).to_owned(),
            (None, Some(Folder::Disk(ship))) if ship.join(CONDITIONS).is_dir() => {
                ship.join(CONDITIONS)
            }
            (None, _) => PathBuf::from("."),
        }
    }

    /// Without its unsaved changes.
    pub(crate) fn as_stored(&self) -> Self {
        self.clone().with(self.stored.clone())
    }

    /// With another `condition` for the same ship.
    pub(crate) fn with(mut self, condition: Condition) -> Self {
        self.condition = condition;
        self.renew_ship();
        self
    }

    /// Makes the ship again if the condition's particulars have changed, and says whether they had.
    pub(crate) fn renew_ship(&mut self) -> bool {
        let Cow::Owned(ship) = self.condition.ship(&self.ship) else { return false };
        self.ship = ship.into();
        true
    }

    pub(crate) fn is_modified(&self) -> bool {
        self.condition != self.stored
    }

    /// Saves to `path`, which becomes the condition's file. The comments and
    /// layout of the text that it came from are kept.
    pub(crate) fn save_as(&mut self, path: &Path, overwrite: Overwrite) -> Result<(), FileError> {
        let error = |problem| FileError::new(path.display(), None, problem);
        let real = |path: &Path| path.canonicalize().ok();
        let own_file =
            self.path.as_deref().and_then(real).is_some_and(|own| Some(own) == real(path));
        if overwrite == Overwrite::No && path.exists() {
            let unchanged = || Text::read(path).ok().map(|t| t.body) == self.text;
            match own_file {
                false => return Err(error(Problem::Exists)),
                true if !unchanged() => return Err(error(Problem::ChangedOnDisk)),
                true => {}
            }
        }
        let reference = match self.path.as_deref() == Some(path) {
            true => self.reference.clone(),
            false => self.reference_from(folder_of(path)).map_err(|e| error(Problem::Write(e)))?,
        };
        let text = self.render(&reference);
        atomic::replace(path, text.as_bytes()).map_err(error)?;
        self.stored = self.condition.clone();
        (self.text, self.reference, self.path) = (Some(text), reference, Some(path.to_owned()));
        Ok(())
    }

    /// Saves to `path`, where there must be no file yet.
    pub(crate) fn save_copy(mut self, path: &Path) -> Result<(), FileError> {
        self.path = None;
        self.save_as(path, Overwrite::No)
    }

    /// What a condition kept in `folder` must call the ship.
    fn reference_from(&self, folder: &Path) -> std::io::Result<String> {
        let Some(own) = &self.folder else { return Ok(String::new()) };
        Ok(match own {
            Folder::BuiltIn(name)
                if Folder::on_disk(&folder.join(name)).is_some()
                    || ship_around(folder).is_some() =>
            {
                format!("{BUILT_IN}{name}")
            }
            Folder::BuiltIn(name) => name.clone(),
            Folder::Disk(ship) => {
                let ship = ship.join(".").canonicalize()?;
                let relative = pathdiff::diff_paths(&ship, folder.canonicalize()?).unwrap_or(ship);
                if relative.as_os_str().is_empty() {
                    ".".to_owned()
                } else {
                    relative.display().to_string()
                }
            }
        })
    }

    fn render(&self, reference: &str) -> String {
        let mut after = condition::write(&self.ship, &self.condition, reference);
        let Some(((text, before), mut file)) = self
            .original
            .as_ref()
            .and_then(|original| Some((original, original.0.parse::<DocumentMut>().ok()?)))
        else {
            return after.to_string();
        };
        let plain = after.to_string();
        merge(&mut file, before, &after);
        let mut body = file.to_string();
        if !self.reads_back(&body, reference).is_ok_and(|again| again == plain) {
            // The figures matter more than the layout.
            if let Some(expected) = file.remove("expected") {
                after.insert("expected", expected);
            }
            body = after.to_string();
        }
        if text.contains("\r\n") && !self.condition.note.contains('\n') {
            body = body.replace("\r\n", "\n").replace('\n', "\r\n");
        }
        body
    }

    /// What the program would write after reading `body`.
    fn reads_back(&self, body: &str, reference: &str) -> Result<String, FileError> {
        Ok(condition::write(&self.ship, &self.read_text(body)?, reference).to_string())
    }
}

impl Journaled for Document {
    type Content = Condition;

    /// The condition's file, if it has one.
    fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// What opens it again from anywhere: its file, its built-in name, or if it is new, its ship.
    fn target(&self) -> String {
        let target = match (&self.path, &self.built_in_name) {
            (Some(path), _) => path.clone(),
            (None, Some(name)) => folder::built_in_path(name),
            (None, None) => self.ship_target(),
        };
        target.canonicalize().unwrap_or(target).display().to_string()
    }

    /// The condition as the program writes it, with no ship named.
    fn plain_text(&self) -> String {
        condition::plain_text(&self.ship, &self.condition)
    }

    /// Of its file's text when last opened or saved.
    fn disk_checksum(&self) -> Option<u32> {
        self.text
            .as_ref()
            .filter(|_| self.path.is_some())
            .map(|text| crc32fast::hash(text.as_bytes()))
    }

    /// The condition in `body`, for this ship whichever it names.
    fn read_text(&self, body: &str) -> Result<Condition, FileError> {
        let text = Text { name: String::new(), body: body.to_owned() };
        condition::read(&condition::parse(&text)?, &self.ship)
    }
}

/// The ship in `folder`; with none, one that has no particulars yet.
fn read_ship(folder: Option<&Folder>) -> Result<Ship, FileError> {
    match folder {
        Some(folder) => ship::read(folder, &mut Audit::default()),
        None => Ok(Ship::of_particulars(&Particulars::default(), ship::rules::general()?)),
    }
}

/// The ship that `target` names: its folder, its `ship.toml`, or a built-in name.
pub(super) fn ship_at(target: &Path) -> Option<Folder> {
    if target.file_name().is_some_and(|name| name == SHIP_FILE) && target.is_file() {
        return Folder::on_disk(folder_of(target));
    }
    let name = target.to_string_lossy();
    let built_in = || Folder::built_in(name.strip_prefix(BUILT_IN).unwrap_or(&name));
    Folder::on_disk(target).or_else(|| built_in().filter(|_| !target.is_file()))
}

/// What a condition kept in `folder` calls the ship whose folder that is, or lies in.
fn ship_around(folder: &Path) -> Option<&'static str> {
    [".", ".."].into_iter().find(|up| Folder::on_disk(&folder.join(up)).is_some())
}

/// The ship that a condition names in `field`. It is at `path`, or else it is the built-in one `called` so.
fn find_ship(field: &Field, path: Option<&Path>, called: &str) -> Result<Folder, FileError> {
    let reference: String = field.read()?;
    let name = match (reference.as_str(), called.split_once('/')) {
        ("..", Some((ship, _))) if path.is_none() => ship,
        (name, _) => name,
    };
    let beside = path.and_then(|path| {
        // A link to a condition leads to the ship that the real file names.
        let real = path.is_symlink().then(|| path.canonicalize().ok()).flatten();
        Folder::on_disk(&folder_of(real.as_deref().unwrap_or(path)).join(name.replace('\\', "/")))
    });
    beside.or_else(|| Folder::built_in(name.strip_prefix(BUILT_IN).unwrap_or(name))).ok_or_else(
        || {
            let ships = folder::built_in_ships().join(", ");
            field.wrong(format!(
                "a folder with a {SHIP_FILE}, relative to this file, or a built-in ship ({ships})"
            ))
        },
    )
}
