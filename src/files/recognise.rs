//! What a file is for, by what it holds.

use super::ship::soundings::{self, ALSO_PRINTED};
use crate::formats::table::{Request, Table, TableCache};
use crate::formats::{FileError, Problem, mesh};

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
    "waterline",
    "half_breadth",
];

/// What one file, or one sheet of it, is for.
#[derive(Clone)]
pub struct Recognised {
    /// Empty for a text.
    pub sheet: String,
    /// The key of the ship's file that it is for; or why it is for none.
    pub key: Result<&'static str, String>,
    /// That which a tank's table shows, t/m³.
    pub density: Option<f64>,
}

/// One for each sheet of the file called `name`.
pub fn recognise(name: &str, bytes: &[u8]) -> Vec<Recognised> {
    let (cache, whole) = (TableCache::default(), |key| {
        vec![Recognised { sheet: String::new(), key, density: None }]
    });
    if mesh::is_mesh(name) {
        return whole(Ok("mesh"));
    }
    let stacks = Request { columns: &["bay", "row", "first_tier"], ..Request::default() };
    let is_stacks = |table: Table| table.column("bay").and(table.column("first_tier")).is_some();
    if super::ship::is_profile(bytes)
        || Table::unchecked(&cache, name, bytes, &stacks).is_ok_and(is_stacks)
    {
        return whole(Ok("profile"));
    }
    let of_sheet = |sheet: String| {
        let read = |request: Request| {
            Table::unchecked(
                &cache,
                name,
                bytes,
                &Request { sheets: vec![sheet.clone()], ..request },
            )
        };
        let tank = read(Request {
            columns: soundings::COLUMNS,
            also_printed: ALSO_PRINTED,
            ..Request::default()
        });
        if let Some(tank) =
            tank.ok().filter(|table| table.column("sounding").or(table.column("ullage")).is_some())
        {
            let density = soundings::own_density(&tank, &tank.rows.iter().collect::<Vec<_>>());
            let is_tank = tank.column("volume").or(tank.column("trim=0")).is_some();
            let why = "it has soundings and no volumes. If it has a tank's corrections, name it as that tank's `corrections`";
            return Recognised {
                key: is_tank.then_some("tank").ok_or(why.to_owned()),
                density,
                sheet,
            };
        }
        let numbered =
            |names| read(Request { columns: COLUMNS, numbered: Some(names), ..Request::default() });
        let table = numbered(["heel", "kn"]).and_then(|table| {
            if table.column("x").is_some() {
                numbered(["waterline", "half_breadth"])
            } else {
                Ok(table)
            }
        });
        let key = table
            .map_err(|error| why(&error))
            .and_then(|table| key_for(&table, &format!("{name} {sheet}").to_lowercase()));
        Recognised { key, density: None, sheet }
    };
    match Table::sheets(&cache, name, bytes, &Request::default()) {
        Ok(sheets) => sheets.into_iter().map(of_sheet).collect(),
        Err(error) => whole(Err(why(&error))),
    }
}

fn why(error: &FileError) -> String {
    match error.problem() {
        Problem::Workbook(why) => why.clone(),
        Problem::OnlyFigures(_) => "it has no header row. Name it in ship.toml with its columns' letters, as in columns = { draft = \"A\" }".to_owned(),
        Problem::NoHeader(_) => "none of its headings is known. Name it in ship.toml with its `columns`".to_owned(),
        other => format!("it cannot be read: {other}"),
    }
}

/// By its columns, and its `label`: its file's and its sheet's names.
fn key_for(table: &Table, label: &str) -> Result<&'static str, String> {
    let (has, by_numbers) = (|name| table.column(name).is_some(), table.numbered().count() > 1);
    let by_draft = has("draft") || has("displacement");
    Ok(match () {
        _ if has("km") && has("lcb") => "hydrostatics",
        _ if by_draft && (by_numbers || has("kn")) => "kn",
        _ if has("sea_hog") => "limits",
        _ if has("x") && by_numbers && label.contains("bonjean") => "bonjean",
        _ if has("x") && (by_numbers || has("waterline") && has("half_breadth")) => "offsets",
        _ if has("aft") && has("weight") => "distribution",
        _ if by_draft && has("area") => "windage",
        _ if by_draft && has("gm") => "min_gm",
        _ if by_draft && has("kg") => "max_kg",
        _ if by_draft && (has("angle") || has("heel")) && label.contains("deck") => "deck_angle",
        _ if by_draft && (has("angle") || has("heel")) => "flooding_angle",
        _ => {
            return Err(format!(
                "its headings ({}) are those of no table. Name it in ship.toml with its `columns`",
                crate::formats::excerpt(&table.header().words())
            ));
        }
    })
}
