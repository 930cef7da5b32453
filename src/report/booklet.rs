//! Tables worked from a hull, as text, CSV and JSON.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::display::{fixed, printable};
use crate::engine::{CrossRow, HullTables, Particulars};
use crate::math::tidy;
use crate::ship::Ship;
use crate::units::Axes;

/// Decimals that a file has beyond those printed, so that reading it back loses nothing that matters.
const FILE_DECIMALS: usize = 2;

/// One table of numbers.
pub struct Listing {
    /// What `--table` calls it.
    pub name: String,
    /// The space that it calibrates, by its place in the ship's list.
    pub space: Option<usize>,
    title: String,
    /// Each column's name, and the decimals printed.
    columns: Vec<(String, usize)>,
    rows: Vec<Vec<Option<f64>>>,
}

type Read = fn(&Particulars, Axes) -> Option<f64>;

const HYDROSTATICS: [(&str, usize, Read); 16] = [
    ("trim", 2, |p, axes| Some(tidy(axes.read_trim(p.floating.waterline.trim())))),
    ("draft", 3, |p, _| Some(tidy(p.floating.waterline.mid()))),
    ("volume", 1, |p, _| Some(p.volume)),
    ("displacement", 1, |p, _| Some(p.displacement)),
    ("kb", 3, |p, _| p.floating.kb),
    ("lcb", 3, |p, axes| Some(axes.show_x(p.floating.lcb))),
    ("lcf", 3, |p, axes| Some(axes.show_x(p.floating.lcf))),
    ("km", 3, |p, _| Some(p.floating.km)),
    ("kml", 2, |p, _| Some(p.kml)),
    ("tpc", 2, |p, _| Some(p.floating.tpc)),
    ("mctc", 2, |p, _| Some(p.floating.mctc)),
    ("wetted_surface", 1, |p, _| Some(p.wetted_surface)),
    ("cb", 4, |p, _| p.cb),
    ("cw", 4, |p, _| Some(p.cw)),
    ("cm", 4, |p, _| p.cm),
    ("cp", 4, |p, _| p.cp),
];

fn named<const N: usize>(columns: [(&str, usize); N]) -> impl Iterator<Item = (String, usize)> {
    columns.into_iter().map(|(name, decimals)| (name.to_owned(), decimals))
}

/// Every table, with positions and trims in `axes`.
pub fn listings(ship: &Ship, tables: &HullTables, axes: Axes) -> Vec<Listing> {
    let listing = |name: &str, title: &str, columns, rows| Listing {
        name: name.to_owned(),
        space: None,
        title: title.to_owned(),
        columns,
        rows,
    };
    let row =
        |p: &Particulars| HYDROSTATICS.iter().map(|column| column.2(p, axes)).collect::<Vec<_>>();
    let heeled = |name, title, columns: Vec<(String, usize)>, read: fn(&CrossRow) -> Vec<f64>| {
        let rows = tables.rows.iter().filter_map(|at| {
            let entry = [0, 1, 3].map(|column| HYDROSTATICS[column].2(&at.particulars, axes));
            Some(
                entry
                    .into_iter()
                    .chain(read(at.cross.as_ref().ok()?).into_iter().map(Some))
                    .collect(),
            )
        });
        let entry = named([("trim", 2), ("draft", 3), ("displacement", 1)]);
        listing(name, title, entry.chain(columns).collect(), rows.collect())
    };
    let headed = |values: &[f64], decimals| {
        values.iter().map(|value| (value.to_string(), decimals)).collect::<Vec<_>>()
    };
    let angle = || named([("angle", 2)]).collect();
    let mut all = vec![
        listing(
            "hydrostatics",
            "Hydrostatics, by midship draft",
            named(HYDROSTATICS.map(|column| (column.0, column.1))).collect(),
            tables.rows.iter().map(|at| row(&at.particulars)).collect(),
        ),
        heeled("kn", "KN at free trim, by degrees of heel", headed(&tables.heels, 3), |row| {
            row.kn.clone()
        }),
        heeled("deck-angle", "Heel at which the deck edge goes under", angle(), |row| {
            vec![row.deck_angle]
        }),
    ];
    if !ship.openings.is_empty() {
        all.push(heeled("flooding-angle", "Downflooding angle", angle(), |row| {
            vec![row.flooding_angle]
        }));
    }
    let stations = tables
        .bonjean
        .iter()
        .map(|(x, areas)| [axes.show_x(*x)].iter().chain(areas).copied().map(Some).collect());
    let columns = named([("x", 3)]).chain(headed(&tables.drafts, 2));
    all.push(listing("bonjean", "Bonjean areas, by draft", columns.collect(), stations.collect()));

    for (index, levels) in &tables.soundings {
        let space = &ship.spaces[*index];
        let trimmed = || tables.trims.iter().enumerate().filter(|trim| *trim.1 != 0.0);
        let columns = named([
            ("sounding", 3),
            ("volume", 2),
            ("lcg", 3),
            ("tcg", 3),
            ("vcg", 3),
            ("inertia", 1),
        ]);
        let columns = columns
            .chain(trimmed().map(|(_, &trim)| (format!("trim={}", axes.read_trim(trim)), 2)));
        let rows = levels.iter().map(|level| {
            let centre = axes.show_point(level.centre);
            let upright =
                [level.sounding, level.volume, centre.x, centre.y, centre.z, level.inertia];
            upright
                .into_iter()
                .chain(trimmed().map(|(place, _)| level.by_trim[place]))
                .map(Some)
                .collect()
        });
        let title = format!("Soundings of {}", space.name);
        all.push(Listing {
            space: Some(*index),
            ..listing(&space.id, &title, columns.collect(), rows.collect())
        });
    }
    all
}

impl Listing {
    /// The header, then the rows, with `more` decimals than are printed.
    fn cells(&self, more: usize) -> Vec<Vec<String>> {
        let row = |row: &Vec<Option<f64>>| {
            let cells = row.iter().zip(&self.columns);
            cells
                .map(|(value, column)| {
                    value.map_or(String::new(), |value| fixed(value, column.1 + more))
                })
                .collect()
        };
        let header = self.columns.iter().map(|column| column.0.clone()).collect();
        [header].into_iter().chain(self.rows.iter().map(row)).collect()
    }

    pub fn csv(&self) -> String {
        self.cells(FILE_DECIMALS).iter().map(|row| row.join(",") + "\n").collect()
    }

    /// In blocks that fit 80 columns, each with the columns that the table is entered by.
    pub fn text(&self) -> String {
        let cells = self.cells(0);
        let width =
            |column: usize| cells.iter().map(|row| row[column].len() + 2).max().unwrap_or(0);
        let keys = if self.columns[0].0 == "trim" { 2 } else { 1 };
        let mut blocks: Vec<Vec<usize>> = Vec::new();
        for column in keys..self.columns.len() {
            match blocks.last_mut().filter(|block| {
                block.iter().chain([&column]).map(|&c| width(c)).sum::<usize>() < 80
            }) {
                Some(block) => block.push(column),
                None => blocks.push((0..keys).chain([column]).collect()),
            }
        }
        let block = |block: &Vec<usize>| {
            let widths: Vec<usize> = block.iter().map(|&column| width(column)).collect();
            let line = |row: &Vec<String>| {
                block
                    .iter()
                    .zip(&widths)
                    .map(|(&c, &w)| format!("{:>w$}", row[c]))
                    .collect::<String>()
                    + "\n"
            };
            cells.iter().map(line).collect::<String>()
        };
        format!(
            "{}\n{}",
            printable(&self.title),
            blocks.iter().map(block).collect::<Vec<_>>().join("\n")
        )
    }

    fn objects(&self) -> Vec<RowJson> {
        let names = || self.columns.iter().map(|column| column.0.clone());
        self.rows.iter().map(|row| names().zip(row.iter().copied()).collect()).collect()
    }
}

/// A row of a table, by the names of its columns.
type RowJson = IndexMap<String, Option<f64>>;

/// Tables calculated from a hull.
#[derive(Serialize, JsonSchema)]
pub struct TablesJson<'a> {
    ship: &'a str,
    density: f64,
    hydrostatics: Vec<RowJson>,
    kn: Vec<CrossCurveJson>,
    bonjean: BonjeanJson<'a>,
    /// By the id of each space.
    soundings: IndexMap<String, Vec<RowJson>>,
    warnings: &'a [String],
}

/// KN at free trim, from one upright waterline.
#[derive(Serialize, JsonSchema)]
struct CrossCurveJson {
    trim: f64,
    draft: f64,
    displacement: f64,
    levers: Option<Vec<KnJson>>,
    deck_angle: Option<f64>,
    flooding_angle: Option<f64>,
}

#[derive(Serialize, JsonSchema)]
struct KnJson {
    heel: f64,
    kn: f64,
}

#[derive(Serialize, JsonSchema)]
struct BonjeanJson<'a> {
    drafts: &'a [f64],
    stations: Vec<BonjeanStationJson<'a>>,
}

/// The section's area at each of the drafts, m2.
#[derive(Serialize, JsonSchema)]
struct BonjeanStationJson<'a> {
    x: f64,
    areas: &'a [f64],
}

/// In the program's axes, whatever the ship's.
pub fn json<'a>(ship: &'a Ship, tables: &'a HullTables) -> TablesJson<'a> {
    let listings = listings(ship, tables, Axes::default());
    let levers = |row: &CrossRow| {
        tables.heels.iter().zip(&row.kn).map(|(&heel, &kn)| KnJson { heel, kn }).collect()
    };
    let cross = tables.rows.iter().map(|at| {
        let (waterline, cross) = (at.particulars.floating.waterline, at.cross.as_ref().ok());
        CrossCurveJson {
            trim: tidy(waterline.trim()),
            draft: tidy(waterline.mid()),
            displacement: at.particulars.displacement,
            levers: cross.map(levers),
            deck_angle: cross.map(|row| row.deck_angle),
            flooding_angle: cross
                .filter(|_| !ship.openings.is_empty())
                .map(|row| row.flooding_angle),
        }
    });
    let stations =
        tables.bonjean.iter().map(|(x, areas)| BonjeanStationJson { x: tidy(*x), areas });
    let soundings = listings.iter().filter(|listing| listing.space.is_some());
    TablesJson {
        ship: ship.name(),
        density: ship.booklet.density,
        hydrostatics: listings[0].objects(),
        kn: cross.collect(),
        bonjean: BonjeanJson { drafts: &tables.drafts, stations: stations.collect() },
        soundings: soundings.map(|listing| (listing.name.clone(), listing.objects())).collect(),
        warnings: &ship.remarks,
    }
}
