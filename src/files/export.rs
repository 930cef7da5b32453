//! Writing a hull ship out as a ship known by its tables.

use super::Document;
use super::folder::SHIP_FILE;
use crate::formats::{FileError, Problem};
use crate::ship::SpaceKind;
use crate::store::{atomic, safe_name};
use std::path::Path;

use toml_edit::{DocumentMut, Item, Table, TableLike, value};

/// One worked table: its name, the space that it calibrates if any, and its CSV.
pub struct CalculatedTable<'a> {
    pub name: &'a str,
    pub space: Option<usize>,
    pub csv: String,
}

/// Makes `out` a folder for the ship of `document` in which `tables` stand for its hull and its
/// spaces' shapes. The rest of the ship's file, and the tables that it names, are copied.
pub fn as_table_ship(
    document: &Document,
    tables: Vec<CalculatedTable>,
    out: &Path,
) -> Result<(), FileError> {
    if std::fs::read_dir(out).is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(FileError::new(out.display(), None, Problem::NotEmpty));
    }
    let no_folder = Problem::Wrong {
        entry: "--out".to_owned(),
        wanted: "a ship that has a folder: `plimsoll new --box` makes one".to_owned(),
    };
    let (ship, folder) = (
        document.ship(),
        document.folder.as_ref().ok_or(FileError::new(out.display(), None, no_folder))?,
    );
    let mut file: DocumentMut = folder.ship_file()?.body.parse().unwrap_or_default();
    for key in ["hull", "opening", "compartment", "damage_case"] {
        file.remove(key);
    }
    let mut files: Vec<(String, Vec<u8>)> = Vec::new();
    for CalculatedTable { name, space, csv } in tables {
        let path = space.map_or(format!("{name}.csv"), |index| {
            format!("soundings/{:02}-{}.csv", index + 1, safe_name(name))
        });
        match space.map(|index| (index, &ship.spaces[index])) {
            None => {
                let section = file.entry("tables").or_insert(Item::Table(Table::new()));
                section[&name.replace('-', "_")] = value(&path);
                section.as_table_like_mut().map(|section| section.remove("kn_assumed_kg"));
            }
            Some((index, space)) => {
                let tanks =
                    ship.spaces.iter().filter(|space| space.kind == SpaceKind::Tank).count();
                let place = if space.kind == SpaceKind::Tank { index } else { index - tanks };
                let entry = file[space.kind.name()][place].as_table_like_mut();
                if let Some((entry, shape)) = entry.zip(space.shape()) {
                    for key in ["box", "mesh", "pipe", "net"] {
                        entry.remove(key);
                    }
                    entry.insert("table", value(&path));
                    let bounds = shape.solid.bounds();
                    for (key, x) in [("aft", bounds.low.x), ("fwd", bounds.high.x)] {
                        entry.entry(key).or_insert(value(ship.axes.show_x(x)));
                    }
                }
            }
        }
        files.push((path, csv.into_bytes()));
    }
    for name in texts(file.as_table()) {
        if files.iter().all(|file| file.0 != name) && name != SHIP_FILE {
            files.extend(folder.inside(&name).map(|bytes| (name, bytes)));
        }
    }
    files.push((
        SHIP_FILE.to_owned(),
        format!("# The tables were calculated from the hull by Plimsoll.\n{file}").into_bytes(),
    ));
    files.iter().try_for_each(|(name, bytes)| {
        let path = out.join(name);
        let made = std::fs::create_dir_all(atomic::folder_of(&path)).map_err(Problem::Write);
        made.and_then(|()| atomic::replace(&path, bytes))
            .map_err(|problem| FileError::new(path.display(), None, problem))
    })
}

/// Every text in a table, however deep: any of them may name a file.
fn texts(table: &dyn TableLike) -> Vec<String> {
    let of_item = |item: &Item| -> Vec<String> {
        match (item.as_table_like(), item.as_str()) {
            (Some(table), _) => texts(table),
            (_, Some(text)) => vec![text.replace('\\', "/")],
            _ => (0..)
                .map_while(|index| item.get(index))
                .filter_map(Item::as_table_like)
                .flat_map(texts)
                .collect(),
        }
    };
    table.iter().flat_map(|(_, item)| of_item(item)).collect()
}
