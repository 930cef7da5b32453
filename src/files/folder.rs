//! A ship's folder, on disk or built into the program.

use std::io;
use std::path::{Component, Path, PathBuf};

use include_dir::{Dir, include_dir};

use crate::formats::toml::Field;
use crate::formats::{FileError, Problem, Text, read_bytes};

static SHIPS: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/ships");

/// The file that makes a folder a ship.
pub const SHIP_FILE: &str = "ship.toml";
/// Where a ship's folder keeps its conditions.
pub const CONDITIONS: &str = "conditions";
/// What marks a name as that of a built-in ship or condition.
pub const BUILT_IN: &str = "built-in:";

/// Named in place of a ship, it begins a ship in a few particulars.
pub const FEW_PARTICULARS: &str = "particulars";

/// What opens the built-in ship or condition `name`, whatever is on disk.
pub fn built_in_path(name: &str) -> PathBuf {
    PathBuf::from(format!("{BUILT_IN}{name}"))
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Folder {
    Disk(PathBuf),
    /// By the name of its folder under `ships/`.
    BuiltIn(String),
}

/// The names of the built-in ships.
pub fn built_in_ships() -> Vec<String> {
    let mut names: Vec<String> = SHIPS.dirs().map(|dir| dir.path().display().to_string()).collect();
    names.sort();
    names
}

/// The conditions of a built-in ship, each as `ship/condition`.
pub fn built_in_conditions(ship: &str) -> Vec<String> {
    let files = SHIPS.get_dir(format!("{ship}/{CONDITIONS}")).into_iter().flat_map(Dir::files);
    let stems = files.filter_map(|file| file.path().file_stem());
    let mut names: Vec<String> = stems.map(|stem| format!("{ship}/{}", stem.display())).collect();
    names.sort();
    names
}

/// The text of the built-in condition called `ship/condition`.
pub fn built_in_condition(name: &str) -> Option<Text> {
    let (ship, condition) = name.split_once('/')?;
    let file = SHIPS.get_file(format!("{ship}/{CONDITIONS}/{condition}.toml"))?;
    Some(Text { name: name.to_owned(), body: file.contents_utf8()?.to_owned() })
}

impl Folder {
    pub fn built_in(name: &str) -> Option<Self> {
        let known = built_in_ships().into_iter().find(|ship| ship.eq_ignore_ascii_case(name));
        known.map(Self::BuiltIn)
    }

    /// `path`, if it is a ship's folder.
    pub fn on_disk(path: &Path) -> Option<Self> {
        path.join(SHIP_FILE).is_file().then(|| Self::Disk(path.to_owned()))
    }

    pub fn name_of(&self, file: &str) -> String {
        match self {
            Self::Disk(folder) => folder.join(file).display().to_string(),
            Self::BuiltIn(ship) => format!("{ship}/{file}"),
        }
    }

    fn bytes(&self, file: &str) -> Result<Vec<u8>, Problem> {
        match self {
            Self::Disk(folder) => read_bytes(&folder.join(file)),
            Self::BuiltIn(ship) => SHIPS
                .get_file(format!("{ship}/{file}"))
                .map(|file| file.contents().to_vec())
                .ok_or(Problem::Read(io::ErrorKind::NotFound.into())),
        }
    }

    pub fn ship_file(&self) -> Result<Text, FileError> {
        let name = self.name_of(SHIP_FILE);
        let bytes =
            self.bytes(SHIP_FILE).map_err(|problem| FileError::new(&name, None, problem))?;
        Text::decode(name, &bytes)
    }

    /// The name and bytes of the file that `field` names. It must lie inside
    /// the folder, so that a ship from elsewhere can read nothing else.
    pub fn named_by(&self, field: &Field) -> Result<(String, Vec<u8>), FileError> {
        let file = field.read::<String>()?.replace('\\', "/");
        if !self.encloses(&file) {
            return Err(field.wrong("a file inside the ship's folder"));
        }
        match self.bytes(&file) {
            Ok(bytes) => Ok((self.name_of(&file), bytes)),
            Err(Problem::Read(error)) => {
                Err(field.error(Problem::Named { entry: field.entry(), error }))
            }
            Err(problem) => Err(FileError::new(self.name_of(&file), None, problem)),
        }
    }

    /// The bytes of `file`, if it is one in the folder.
    pub fn inside(&self, file: &str) -> Option<Vec<u8>> {
        self.encloses(file).then(|| self.bytes(file).ok())?
    }

    /// Whether `file` stays in the folder, links followed.
    fn encloses(&self, file: &str) -> bool {
        let plain = |part| matches!(part, Component::Normal(_) | Component::CurDir);
        let stays_inside = |folder: &PathBuf| {
            let mut parts = Path::new(file).ancestors().filter(|part| part.file_name().is_some());
            let real = |path: &str| folder.join(path).canonicalize().ok();
            !parts.any(|part| folder.join(part).is_symlink())
                || real(".").zip(real(file)).is_none_or(|(folder, file)| file.starts_with(folder))
        };
        Path::new(file).components().all(plain)
            && match self {
                Self::Disk(folder) => stays_inside(folder),
                Self::BuiltIn(_) => true,
            }
    }
}
