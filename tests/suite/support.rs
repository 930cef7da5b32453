//! A scratch folder to write ships and conditions in, and ways to run the program.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use plimsoll::{Assessment, Check, Document, Figure, assess};
use serde_json::Value;
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_plimsoll");

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A file of other people's, kept beside the project.
pub fn shared(path: &str) -> PathBuf {
    in_project("../shared").join(path)
}

#[track_caller]
pub fn near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected} ± {tolerance}");
}

#[track_caller]
pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

/// The check called `id` in a JSON result.
#[track_caller]
pub fn check_in<'a>(found: &'a Value, id: &str) -> &'a Value {
    let checks = found["checks"].as_array().unwrap();
    checks.iter().find(|check| check["id"] == id).unwrap_or_else(|| panic!("no {id}: {checks:?}"))
}

/// Shorthand for what the tests read from an assessment.
pub trait Reading {
    fn of(&self, figure: Figure) -> f64;
    fn check(&self, id: &str) -> &Check;
    fn warns(&self, words: &str) -> bool;
}

impl Reading for Assessment {
    #[track_caller]
    fn of(&self, figure: Figure) -> f64 {
        self.figure(figure).unwrap_or_else(|| panic!("no {figure:?}: {:?}", self.warnings()))
    }

    #[track_caller]
    fn check(&self, id: &str) -> &Check {
        self.checks().iter().find(|check| check.id() == id).unwrap_or_else(|| panic!("no {id}"))
    }

    fn warns(&self, words: &str) -> bool {
        self.warnings().iter().any(|warning| warning.contains(words))
    }
}

/// One ship, and a place to write conditions for it.
pub struct Yard {
    folder: TempDir,
    ship: String,
}

impl Yard {
    /// For a built-in ship, or one in a folder elsewhere.
    pub fn of(ship: impl AsRef<Path>) -> Self {
        Self { folder: TempDir::new().unwrap(), ship: ship.as_ref().display().to_string() }
    }

    /// A new ship, whose file holds `body` after its format and name.
    pub fn build(body: &str) -> Self {
        Self::of(".").with("ship.toml", format!("format = 1\nname = \"Test\"\n{body}"))
    }

    /// A box by the ship's closed-form hydrostatics, with `more` after the first line of `[tables]`.
    pub fn table_box([length, breadth, depth]: [f64; 3], more: &str) -> Self {
        let mut table = "draft,displacement,lcb,lcf,kb,km,mctc\n".to_owned();
        for step in 1..=(depth * 100.0) as u32 {
            let draft = f64::from(step) / 100.0;
            let weight = length * breadth * draft * 1.025;
            let km = draft / 2.0 + breadth * breadth / (12.0 * draft);
            let (mid, mctc) = (length / 2.0, 1.025 * breadth * length * length / 1200.0);
            table += &format!("{draft},{weight},{mid},{mid},{},{km},{mctc}\n", draft / 2.0);
        }
        let size = format!("lbp = {length}\nbreadth = {breadth}\ndepth = {depth}");
        Self::build(&format!("{size}\n[tables]\nhydrostatics = \"h.csv\"\n{more}"))
            .with("h.csv", table)
    }

    pub fn with(self, name: &str, bytes: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.path(name), bytes).unwrap();
        self
    }

    /// With a copy of every file in `folder`.
    pub fn with_all(self, folder: &Path) -> Self {
        fn copy(from: &Path, to: &Path) {
            std::fs::create_dir_all(to).unwrap();
            for entry in std::fs::read_dir(from).unwrap().flatten() {
                let (from, to) = (entry.path(), to.join(entry.file_name()));
                if from.is_dir() {
                    copy(&from, &to)
                } else {
                    std::fs::write(to, std::fs::read(from).unwrap()).unwrap()
                }
            }
        }
        copy(folder, &self.path(""));
        self
    }

    /// With the first `old` in the file called `name` made `new`.
    #[track_caller]
    pub fn edited(self, name: &str, old: &str, new: &str) -> Self {
        let text = std::fs::read_to_string(self.path(name)).unwrap();
        assert!(text.contains(old), "{name} has no {old}");
        self.with(name, text.replacen(old, new, 1))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Writes a condition that holds `body` from its third line on.
    pub fn condition(&self, body: &str) -> PathBuf {
        let path = self.path("condition.toml");
        std::fs::write(&path, format!("format = 1\nship = '{}'\n{body}\n", self.ship)).unwrap();
        path
    }

    #[track_caller]
    pub fn assess(&self, body: &str) -> Assessment {
        assessed(self.condition(body))
    }

    #[track_caller]
    pub fn json(&self, body: &str) -> Value {
        json(&["check", "--json", self.condition(body).to_str().unwrap()])
    }

    /// The JSON of `command` on a condition. The `arguments` have spaces between.
    #[track_caller]
    pub fn job(&self, command: &str, body: &str, arguments: &str) -> Value {
        let path = self.condition(body);
        json(
            &[command, path.to_str().unwrap(), "--json"]
                .into_iter()
                .chain(arguments.split_whitespace())
                .collect::<Vec<_>>(),
        )
    }

    /// The exit status of the same, and all that it prints as text.
    pub fn printed(&self, command: &str, body: &str, arguments: &str) -> (i32, String) {
        let path = self.condition(body);
        said(
            &[command, path.to_str().unwrap()]
                .into_iter()
                .chain(arguments.split_whitespace())
                .collect::<Vec<_>>(),
        )
    }

    /// The exit status of `verify` on the ship, and all that it prints, on one line.
    pub fn verify(&self, more: &[&str]) -> (i32, String) {
        said(&[&["verify", self.path("").to_str().unwrap()], more].concat())
    }

    /// The ship's tables at `drafts`.
    #[track_caller]
    pub fn tables(&self, drafts: &str) -> Value {
        let ship = if self.ship == "." { self.path("") } else { self.ship.clone().into() };
        json(&["tables", ship.to_str().unwrap(), "--drafts", drafts, "--json"])
    }

    /// Why the condition, or its ship, cannot be opened.
    #[track_caller]
    pub fn refusal(&self, body: &str) -> String {
        Document::open(self.condition(body)).expect_err("it should be refused").to_string()
    }
}

#[track_caller]
pub fn assessed(condition: impl AsRef<Path>) -> Assessment {
    let document = Document::open(condition).unwrap_or_else(|error| panic!("{error}"));
    assess(document.ship(), document.condition())
}

/// A `[start]` from a displacement, with `more` keys.
pub fn start(displacement: f64, lcg: f64, kg: f64, more: &str) -> String {
    format!("[start]\ndisplacement = {displacement}\nlcg = {lcg}\nkg = {kg}\n{more}\n")
}

/// A `[[weight]]`, with `more` keys.
pub fn weight(tonnes: f64, lcg: f64, vcg: f64, more: &str) -> String {
    format!("[[weight]]\nweight = {tonnes}\nlcg = {lcg}\nvcg = {vcg}\n{more}\n")
}

/// The outline of a timber deck stow on a ship 100 m long and 10 m deep. A start has its weight.
pub const DECK_STOW: &str = "[[weight]]\nweight = 0\naft = 20\nfwd = 80\ntop = 11\n";

pub fn run(arguments: &[&str]) -> Output {
    Command::new(PROGRAM).args(arguments).output().unwrap()
}

#[track_caller]
pub fn json(arguments: &[&str]) -> Value {
    let output = run(arguments);
    serde_json::from_slice(&output.stdout)
        .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}

/// The exit status, and all that is printed, on one line.
pub fn said(arguments: &[&str]) -> (i32, String) {
    let output = run(arguments);
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// Where a rising `f` crosses zero between `low` and `high`.
pub fn bisect(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        if f(middle) < 0.0 { low = middle } else { high = middle }
    }
    low
}

/// Numbers from 0 to 1, the same for the same seed.
pub struct Dice(pub u64);

impl Dice {
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        low + (high - low) * (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }
}

/// A built-in condition of the default ship, from its third line on.
pub fn default_ship(condition: &str) -> String {
    let text = std::fs::read_to_string(in_project(&format!(
        "ships/container-6300/conditions/{condition}.toml"
    )))
    .unwrap();
    text.split_once("ship = \"..\"").unwrap().1.to_owned()
}

/// The seeds to try: `usual` of them, or as many as `PLIMSOLL_SEEDS` asks for.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("PLIMSOLL_SEEDS").map_or(usual, |count| count.parse().unwrap())
}
