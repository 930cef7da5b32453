//! The source follows `docs/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::support::in_project;

/// The code of each file under `path`, without comments and tests, by its path from `src/`.
fn sources(path: &Path, all: &mut BTreeMap<String, String>) {
    for entry in std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
        if entry.is_dir() && !entry.ends_with("tests") {
            sources(&entry, all);
        } else if entry.extension().is_some_and(|ending| ending == "rs") {
            let text = std::fs::read_to_string(&entry).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            let code = code.filter(|line| !line.trim_start().starts_with("//"));
            let name = entry.strip_prefix(in_project("src")).unwrap().to_str().unwrap();
            all.insert(name.replace('\\', "/"), code.collect::<Vec<_>>().join("\n"));
        }
    }
}

fn library() -> BTreeMap<String, String> {
    let mut all = BTreeMap::new();
    sources(&in_project("src"), &mut all);
    all.retain(|name, _| name != "lib.rs" && name != "main.rs");
    all
}

fn module_of(file: &str) -> &str {
    file.split(['/', '.']).next().unwrap()
}

/// The page's table, from the top: each module, and those that it may use.
fn layers() -> Vec<(&'static str, BTreeSet<&'static str>)> {
    let rows = include_str!("../../docs/architecture.md").lines();
    let row = |line: &'static str| {
        let cells: Vec<&str> = line.strip_prefix("| `")?.split('|').collect();
        let uses = cells[2].split(',').map(str::trim).filter(|name| *name != "nothing");
        Some((module_of(cells[0]), uses.collect()))
    };
    rows.filter_map(row).collect()
}

#[test]
fn each_module_uses_just_what_the_page_lists_and_only_from_above() {
    let (layers, files) = (layers(), library());
    let mut found: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (file, code) in &files {
        let paths = code.split("crate::").skip(1);
        let used =
            paths.filter_map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next());
        found
            .entry(module_of(file))
            .or_default()
            .extend(used.filter(|name| *name != module_of(file)));
    }
    assert_eq!(found.keys().collect::<BTreeSet<_>>(), layers.iter().map(|row| &row.0).collect());
    for (place, (module, listed)) in layers.iter().enumerate() {
        let above: BTreeSet<&str> = layers[..place].iter().map(|row| row.0).collect();
        let uses = &found[module];
        assert!(uses.is_subset(&above), "{module} uses {uses:?}");
        assert!(listed.contains("all above") || uses.is_subset(listed), "{module} uses {uses:?}");
    }
}

#[test]
fn no_calculation_touches_a_file_the_terminal_or_the_clock() {
    let pure: Vec<&str> =
        layers().iter().map(|row| row.0).take_while(|name| *name != "formats").collect();
    assert!(pure.contains(&"assess"));
    for (file, code) in library() {
        if pure.contains(&module_of(&file)) || module_of(&file) == "jobs" {
            for path in
                ["std::fs", "std::io", "std::env", "std::time", "jiff", "ratatui", "println!"]
            {
                assert!(!code.contains(path), "{file} uses {path}");
            }
        }
    }
}

#[test]
fn one_place_chooses_the_buoyancy() {
    let asks = library()
        .into_iter()
        .filter(|(file, code)| code.contains(".governing_hull()") && module_of(file) != "files");
    assert_eq!(asks.map(|found| found.0).collect::<Vec<_>>(), ["engine/governing.rs"]);
}

#[test]
fn the_published_schema_is_that_of_the_json_types() {
    let (path, schema) = (in_project("docs/schema.json"), plimsoll::json_schema());
    if std::env::var("INSTA_UPDATE").is_ok_and(|value| value == "always") {
        std::fs::write(&path, &schema).unwrap();
    }
    let is_current = std::fs::read_to_string(path).unwrap() == schema;
    assert!(is_current, "renew docs/schema.json with INSTA_UPDATE=always cargo test");
}
