//! Starting a ship's folder from her dimensions and whatever files there are.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use toml_edit::Value;

use super::folder::{CONDITIONS, SHIP_FILE};
use super::table::{Request, Shelf, Table, parse_number};
use super::text::read_bytes;
use super::{FileError, Problem, atomic};

/// The commented file that she begins from. Each `{key}` is filled in, or its line is made a comment.
const TEMPLATE: &str = include_str!("new-ship.toml");
const COLUMNS: &[&str] = &[
    "draft",
    "displacement",
    "trim",
    "km",
    "lcb",
    "kn",
    "heel",
    "angle",
    "gm",
    "kg",
    "area",
    "x",
    "aft",
    "weight",
    "sea_hog",
];

/// What is known of her to begin with. Metres and tonnes.
pub struct Particulars {
    pub name: String,
    /// Her LBP, breadth and depth.
    pub size: [f64; 3],
    pub summer_draft: Option<f64>,
    /// Its weight, LCG and VCG.
    pub lightship: Option<[f64; 3]>,
    /// Her booklet's axes, as `[axes]` has them: origin, x and trim.
    pub axes: [String; 3],
}

/// The key of her file that a sheet is the table for, by its columns and its `label`.
fn key_for(
    shelf: &Shelf,
    name: &str,
    bytes: &[u8],
    sheet: &str,
    label: &str,
) -> Option<&'static str> {
    let read = |columns| {
        Table::read(
            shelf,
            name,
            bytes,
            &Request { columns, sheet: Some(sheet.to_owned()), ..Request::default() },
        )
        .ok()
    };
    if read(&["sounding", "ullage", "volume"])
        .is_some_and(|table| table.column("sounding").or(table.column("ullage")).is_some())
    {
        return Some("tank");
    }
    let table = read(COLUMNS)?;
    let (has, by_numbers) = (
        |name| table.column(name).is_some(),
        table.columns().filter(|column| parse_number(column.1).is_some()).count() > 1,
    );
    let by_draft = has("draft") || has("displacement");
    Some(match () {
        _ if has("km") && has("lcb") => "hydrostatics",
        _ if by_draft && (by_numbers || has("kn")) => "kn",
        _ if has("sea_hog") => "limits",
        _ if has("x") && by_numbers => {
            if label.contains("bonjean") {
                "bonjean"
            } else {
                "offsets"
            }
        }
        _ if has("aft") && has("weight") => "distribution",
        _ if by_draft && has("area") => "windage",
        _ if by_draft && has("gm") => "min_gm",
        _ if by_draft && has("kg") => "max_kg",
        _ if by_draft && (has("angle") || has("heel")) => {
            if label.contains("deck") {
                "deck_angle"
            } else {
                "flooding_angle"
            }
        }
        _ => return None,
    })
}

/// Copies `sources` into `folder`, and writes her file there, naming each table and hull that the folder
/// then has. Returns what was made of each.
pub fn begin(
    folder: &Path,
    ship: &Particulars,
    sources: &[PathBuf],
) -> Result<Vec<(String, Option<&'static str>)>, FileError> {
    let fault = |path: &Path, problem| FileError::new(path.display(), None, problem);
    if folder.join(SHIP_FILE).exists() {
        return Err(fault(&folder.join(SHIP_FILE), Problem::Exists));
    }
    let copies = sources.iter().map(|source| {
        Ok((
            folder.join(source.file_name().unwrap_or_default()),
            read_bytes(source).map_err(|problem| fault(source, problem))?,
        ))
    });
    let copies = copies.collect::<Result<Vec<_>, FileError>>()?;
    std::fs::create_dir_all(folder.join(CONDITIONS))
        .map_err(|error| fault(folder, Problem::Write(error)))?;
    for (path, bytes) in copies {
        match read_bytes(&path) {
            Ok(there) if there != bytes => return Err(fault(&path, Problem::Exists)),
            _ => atomic::store(&path, &bytes)?,
        }
    }

    let (mut values, mut tanks, mut found): (BTreeMap<&str, String>, _, _) =
        (BTreeMap::new(), String::new(), Vec::new());
    let quoted = |text: &str| Value::from(text).to_string();
    for (file, bytes) in files_in(folder, "")
        .into_iter()
        .filter_map(|file| Some((file.clone(), read_bytes(&folder.join(file)).ok()?)))
    {
        let (shelf, is_mesh) = (Shelf::default(), file.to_lowercase().ends_with(".stl"));
        let sheets = if is_mesh {
            vec![String::new()]
        } else {
            Table::sheets(&shelf, &file, &bytes, &Request::default()).unwrap_or(vec![String::new()])
        };
        let keys: Vec<_> = sheets
            .iter()
            .map(|sheet| {
                if is_mesh {
                    Some("mesh")
                } else {
                    key_for(&shelf, &file, &bytes, sheet, &format!("{file} {sheet}").to_lowercase())
                }
            })
            .collect();
        // Sheets that are all one table are its trims.
        let by_trim = keys.len() > 1
            && keys.iter().all(|key| key.is_some_and(|key| key != "tank") && *key == keys[0]);
        for (sheet, key) in sheets.iter().zip(keys).take(if by_trim { 1 } else { usize::MAX }) {
            let whole = by_trim || sheets.len() == 1;
            let source = if whole {
                quoted(&file)
            } else {
                format!("{{ file = {}, sheet = {} }}", quoted(&file), quoted(sheet))
            };
            let key = key.filter(|key| {
                !values.contains_key(if ["mesh", "offsets"].contains(key) { "hull" } else { key })
            });
            let id = if whole {
                Path::new(&file).file_stem().unwrap_or_default().to_string_lossy()
            } else {
                sheet.into()
            };
            match key {
                Some("tank") => {
                    tanks += &format!(
                        "\n[[tank]]\nid = {}\ncontents = \"ballast\"      # assumed: correct it, and the density\ndensity = 1.025\ntable = {source}\n",
                        quoted(&id)
                    )
                }
                Some(key) => values.extend(
                    [(key, source)]
                        .into_iter()
                        .chain(["mesh", "offsets"].contains(&key).then(|| ("hull", String::new()))),
                ),
                None => {}
            }
            found.push((if whole { file.clone() } else { format!("{file}, sheet {sheet}") }, key));
        }
    }
    values.extend([("name", quoted(&ship.name))].into_iter().chain(
        ["origin", "x", "trim"].into_iter().zip(ship.axes.each_ref().map(|word| quoted(word))),
    ));
    let numbers = ["lbp", "breadth", "depth"]
        .into_iter()
        .zip(ship.size)
        .chain(ship.summer_draft.map(|draft| ("summer_draft", draft)));
    values.extend(
        numbers
            .chain(["weight", "lcg", "vcg"].into_iter().zip(ship.lightship.into_iter().flatten()))
            .map(|(key, number)| (key, number.to_string())),
    );
    values.extend(ship.lightship.map(|_| ("lightship", String::new())));
    let text = filled(&values) + &tanks;
    atomic::replace(&folder.join(SHIP_FILE), text.as_bytes())
        .map_err(|problem| fault(folder, problem))?;
    Ok(found)
}

/// The files in `folder` and one folder down, by name.
fn files_in(folder: &Path, lead: &str) -> Vec<String> {
    let mut names: Vec<String> = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.file_name().to_string_lossy().into_owned())
        .collect();
    names.sort();
    let within = |name: String| match folder.join(&name) {
        _ if name.starts_with('.') || name == CONDITIONS || name.ends_with(".toml") => Vec::new(),
        path if path.is_dir() => {
            if lead.is_empty() {
                files_in(&path, &format!("{name}/"))
            } else {
                Vec::new()
            }
        }
        _ => vec![format!("{lead}{name}")],
    };
    names.into_iter().flat_map(within).collect()
}

/// A line of the template is `{key|example}` somewhere. Without a value it shows the example, as a
/// comment; so does all that stands under a heading that has none.
fn filled(values: &BTreeMap<&str, String>) -> String {
    let mut section_is_on = true;
    let line = |line: &str| {
        let Some((before, (slot, after))) = line
            .split_once('{')
            .filter(|_| !line.starts_with('#'))
            .and_then(|(before, rest)| Some((before, rest.split_once('}')?)))
        else {
            section_is_on |= line.starts_with('[');
            return format!("{line}\n");
        };
        let (key, example) = slot.split_once('|').unwrap_or((slot, ""));
        let value = values.get(key);
        if line.starts_with('[') {
            section_is_on = value.is_some();
        }
        let entry = format!(
            "{}{before}{}",
            if value.is_some() && section_is_on { "" } else { "# " },
            value.map_or(example, String::as_str)
        );
        format!("{}\n", format!("{entry:<40} {}", after.trim()).trim_end())
    };
    TEMPLATE.lines().map(line).collect()
}
