//! Starting a ship's folder from its dimensions and whatever files there are.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use toml_edit::Value;

use super::folder::{CONDITIONS, SHIP_FILE};
use super::recognise::{Recognised, recognise};
use crate::formats::{FileError, Problem, read_bytes};
use crate::ship::SALT_WATER;
use crate::store::atomic;

/// The commented file that the ship begins from. Each `{key}` is filled in, or its line is made a comment.
const TEMPLATE: &str = include_str!("new-ship.toml");

/// What is known of the ship to begin with. Metres and tonnes.
pub struct NewShip {
    pub name: String,
    /// The ship's LBP, breadth and depth.
    pub size: [f64; 3],
    /// Its hull is a box of that size.
    pub is_a_box: bool,
    pub summer_draft: Option<f64>,
    /// Its weight, LCG and VCG.
    pub lightship: Option<[f64; 3]>,
    /// The booklet's axes, as `[axes]` has them: origin, x and trim.
    pub axes: [String; 3],
}

/// What was made of a file or a sheet: the key that names it, or why none does.
pub type Made = (String, Result<&'static str, String>);

/// Copies `sources` into `folder`, and writes the ship's file there, naming each table and hull that
/// the folder then has. Returns what was made of each.
pub fn begin(folder: &Path, ship: &NewShip, sources: &[PathBuf]) -> Result<Vec<Made>, FileError> {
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
    let mut copies = copies.collect::<Result<Vec<_>, FileError>>()?;
    copies.extend(
        ship.is_a_box
            .then(|| (folder.join("offsets.csv"), offsets_of_a_box(ship.size).into_bytes())),
    );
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
        let sheets = recognise(&file, &bytes);
        // Sheets that are all one table are its trims.
        let by_trim = sheets.len() > 1
            && sheets.iter().all(|own| {
                own.key.as_ref().is_ok_and(|&key| key != "tank") && own.key == sheets[0].key
            });
        for Recognised { sheet, key, density } in
            sheets.iter().take(if by_trim { 1 } else { usize::MAX })
        {
            let whole = by_trim || sheets.len() == 1;
            let source = if whole {
                quoted(&file)
            } else {
                format!("{{ file = {}, sheet = {} }}", quoted(&file), quoted(sheet))
            };
            let key = key.clone().and_then(|key| match values.contains_key(if ["mesh", "offsets"].contains(&key) { "hull" } else { key }) {
                true => Err(format!("another file is taken as `{key}`. If this is the right one, name it in ship.toml")),
                false => Ok(key),
            });
            let id = if whole {
                Path::new(&file).file_stem().unwrap_or_default().to_string_lossy()
            } else {
                sheet.into()
            };
            match key {
                Ok("tank") => {
                    let contents = match density.filter(|density| (density - SALT_WATER).abs() > 0.002) {
                        Some(density) => format!("contents = \"other\"                       # give it, as \"fuel\" or \"cargo\"\ndensity = {density:<30} # from its table"),
                        None => "contents = \"ballast\"                     # assumed: correct it, and the density\ndensity = 1.025".to_owned(),
                    };
                    tanks += &format!(
                        "\n[[tank]]\nid = {}\n{contents}\ntable = {source}\n",
                        quoted(&id)
                    );
                }
                Ok(key) => values.extend(
                    [(key, source)]
                        .into_iter()
                        .chain(["mesh", "offsets"].contains(&key).then(|| ("hull", String::new())))
                        .chain((key == "profile").then(|| ("bays", String::new()))),
                ),
                Err(_) => {}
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

fn offsets_of_a_box([length, breadth, depth]: [f64; 3]) -> String {
    let half = breadth / 2.0;
    format!("x,0,{depth}\n0,{half},{half}\n{length},{half},{half}\n")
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
