//! The `[outfit]` of a ship's file, and the tables of windage and decks.

use serde::Deserialize;

use super::booklet::TablesSection;
use super::reader::Reader;
use crate::formats::FileError;
use crate::formats::table::{Request, Row, Table};
use crate::formats::toml::number::{Displacement, Position, Size};
use crate::formats::toml::{Deferred, Field, Located};
use crate::ship::{Deck, Extent, Outfit, Part, Point, TableName, Windage};
use crate::units::Quantity;

const AREA_AND_LEVER: &str =
    "[area, lever], with the lever from the centre under water, which is at least half the depth";

type Numbers = Located<Vec<Position>>;

/// `[outfit]`.
#[derive(Default, Deserialize)]
pub struct OutfitSection {
    profile: Option<Field>,
    windage: Option<Located<Vec<Size>>>,
    propeller: Option<Numbers>,
    mast: Option<Numbers>,
    eye: Option<Numbers>,
    bow: Option<Numbers>,
    pump_rate: Option<Displacement>,
}

impl Reader<'_> {
    pub fn outfit(
        &mut self,
        outfit: &Deferred<Located<OutfitSection>>,
        tables: &TablesSection,
        depth: f64,
    ) -> Result<Outfit, FileError> {
        let windage = self.given(&tables.windage, Self::windage)?;
        let decks = self.given(&tables.decks, Self::decks)?.unwrap_or_default();
        let outfit = outfit.read()?;
        let point =
            |given: &Numbers| given.exactly("[x, z]").map(|[x, z]| self.on_centre_line(x, z));
        let propeller = |given: &Numbers| match given.exactly("[x, z, diameter]")? {
            [x, z, diameter] if diameter > 0.0 => Ok((self.on_centre_line(x, z), diameter)),
            _ => Err(given.field.wrong("[x, z, diameter]")),
        };
        let bridge = match (&outfit.eye, &outfit.bow) {
            (Some(eye), Some(bow)) if point(eye)?.x >= point(bow)?.x => {
                return Err(bow.field.wrong("a point forward of `eye`"));
            }
            (Some(eye), Some(bow)) => Some((point(eye)?, point(bow)?)),
            (Some(_), None) => return Err(outfit.field.missing("bow")),
            (None, Some(_)) => return Err(outfit.field.missing("eye")),
            (None, None) => None,
        };
        let windage = match (&outfit.profile, windage) {
            (Some(field), Some(_)) => {
                return Err(field.wrong("this or `windage` in [tables], not both"));
            }
            (Some(field), None) => Some(self.profile(field, depth)?),
            (None, windage) => windage,
        };
        let windage = match (&outfit.windage, windage) {
            (Some(given), Some(_)) => {
                return Err(given
                    .field
                    .wrong("only one of this, `profile`, and `windage` in [tables]"));
            }
            (Some(given), None) => match given[..] {
                [Size(area), Size(lever)] if area > 0.0 && lever >= depth / 2.0 && lever < area => {
                    Some(Windage::Fixed { area, lever })
                }
                _ => return Err(given.field.wrong(AREA_AND_LEVER)),
            },
            (None, windage) => windage,
        };
        Ok(Outfit {
            windage,
            propeller: outfit.propeller.as_ref().map(propeller).transpose()?,
            mast: outfit.mast.as_ref().map(point).transpose()?,
            decks,
            bridge,
            pump_rate: outfit.pump_rate.map(f64::from),
        })
    }

    fn on_centre_line(&self, x: f64, z: f64) -> Point {
        Point { x: self.axes.read_x(x), y: 0.0, z }
    }

    /// The outline of the ship's side, turned anticlockwise.
    fn profile(&self, field: &Field, depth: f64) -> Result<Windage, FileError> {
        let wanted =
            "the [x, z] of each corner of the whole side, from the keel up, in order round it";
        let corner = |pair: Vec<f64>| match pair[..] {
            [x, z] => Ok(self.on_centre_line(x, z)),
            _ => Err(field.wrong(wanted)),
        };
        let mut outline =
            field.rows::<Position>()?.into_iter().map(corner).collect::<Result<Vec<_>, _>>()?;
        let edges = outline.iter().zip(outline.iter().cycle().skip(1));
        let area: f64 = edges.map(|(a, b)| a.x * b.z - b.x * a.z).sum();
        if area == 0.0 || outline.iter().all(|corner| corner.z > 0.1 * depth) {
            return Err(field.wrong(wanted));
        } else if area < 0.0 {
            outline.reverse();
        }
        Ok(Windage::Profile(outline))
    }

    fn decks(&mut self, field: &Field) -> Result<Vec<Deck>, FileError> {
        let columns = &["area", "vcg", "lcg", "tcg", "aft", "fwd"];
        let request =
            Request { also_printed: &["name", "surface", "deck"], ..self.request(columns, 3) };
        self.with_table((field, Part::Lightship), request, |reader, table, _| {
            reader.deck_rows(table)
        })
    }

    fn deck_rows(&self, table: &Table) -> Result<Vec<Deck>, FileError> {
        let deck = |row: &Row| {
            let number = |name, quantity| table.number(row, table.required(name)?, quantity);
            let given = |name| table.optional(row, table.column(name), Quantity::Position);
            let ends =
                given("aft")?.zip(given("fwd")?).map(|(a, b)| [a, b].map(|x| self.axes.read_x(x)));
            let centre = Point::new(
                number("lcg", Quantity::Position)?,
                given("tcg")?.unwrap_or(0.0),
                number("vcg", Quantity::Dimension)?,
            );
            Ok(Deck {
                area: number("area", Quantity::Size)?,
                centre: self.axes.read_point(centre),
                extent: ends.map(|[a, b]| Extent { aft: a.min(b), fwd: a.max(b) }),
            })
        };
        table.each_row(deck)
    }

    fn windage(&mut self, field: &Field) -> Result<Windage, FileError> {
        let columns =
            &["area", "centroid", "draft", "displacement", "trim", "underwater_centroid", "lwl"];
        self.with_table(
            (field, Part::Table(TableName::Windage)),
            self.request(columns, 2),
            |reader, table, _| reader.windage_rows(table),
        )
    }

    fn windage_rows(&mut self, table: &Table) -> Result<Windage, FileError> {
        let values = |row: &Row| {
            let given =
                |name| Ok(table.optional(row, table.column(name), Quantity::Size)?.unwrap_or(0.0));
            let centroid = table.required("centroid")?;
            if given("centroid")? < given("draft")? {
                return Err(table.wrong_cell(
                    row,
                    centroid,
                    "its height above the baseline, not above the water",
                ));
            }
            let area = table.number(row, table.required("area")?, Quantity::Size)?;
            Ok(vec![area, given("centroid")?, given("underwater_centroid")?, given("lwl")?])
        };
        Ok(Windage::Table(self.keyed(
            TableName::Windage,
            table,
            &["area", "centroid"].map(|name| table.column(name)),
            values,
        )?))
    }
}
