//! The `[outfit]` of a ship's file, and her windage.

use super::reader::Reader;
use crate::formats::table::{Request, Row, Table};
use crate::formats::{Field, FileError, Section};
use crate::ship::{Deck, Extent, Outfit, Part, Point, TableName, Windage};
use crate::units::Quantity;

impl Reader<'_> {
    /// `tables` may name the windage and the decks.
    pub fn outfit(
        &mut self,
        root: &Section,
        tables: Option<&Section>,
        depth: f64,
    ) -> Result<Outfit, FileError> {
        let table = |key| tables.and_then(|tables| tables.get(key));
        let windage = self.given(table("windage"), Self::windage)?;
        let decks = self.given(table("decks"), Self::decks)?.unwrap_or_default();
        let Some(section) =
            root.section("outfit", &["profile", "propeller", "mast", "eye", "bow", "pump_rate"])?
        else {
            return Ok(Outfit { windage, decks, ..Outfit::default() });
        };
        let at = |x, z| Point { x: self.axes.read_x(x), y: 0.0, z };
        let point =
            |field: Field| field.list_of(Quantity::Position, "[x, z]").map(|[x, z]| at(x, z));
        let propeller =
            |field: Field| match field.list_of(Quantity::Position, "[x, z, diameter]")? {
                [x, z, diameter] if diameter > 0.0 => Ok((at(x, z), diameter)),
                _ => Err(field.wrong("[x, z, diameter]")),
            };
        let bridge = match section.get("eye").or(section.get("bow")) {
            Some(_) => Some((point(section.required("eye")?)?, point(section.required("bow")?)?)),
            None => None,
        };
        if bridge.is_some_and(|(eye, bow)| eye.x >= bow.x) {
            return Err(section.required("bow")?.wrong("a point forward of `eye`"));
        }
        let profile = |field: Field| {
            let wrong = || {
                field.wrong("the [x, z] of each corner of her whole side, from the keel up, in order round it")
            };
            let corner =
                |pair: Vec<f64>| if let [x, z] = pair[..] { Ok(at(x, z)) } else { Err(wrong()) };
            let mut outline = field
                .rows_of_numbers(Quantity::Position)?
                .into_iter()
                .map(corner)
                .collect::<Result<Vec<_>, _>>()?;
            let area: f64 = outline
                .iter()
                .zip(outline.iter().cycle().skip(1))
                .map(|(a, b)| a.x * b.z - b.x * a.z)
                .sum();
            if windage.is_some() {
                return Err(field.wrong("this or `windage` in [tables], not both"));
            } else if area == 0.0 || outline.iter().all(|corner| corner.z > 0.1 * depth) {
                return Err(wrong());
            } else if area < 0.0 {
                outline.reverse();
            }
            Ok(Windage::Profile(outline))
        };
        Ok(Outfit {
            windage: section.get("profile").map(profile).transpose()?.or(windage),
            propeller: section.get("propeller").map(propeller).transpose()?,
            mast: section.get("mast").map(point).transpose()?,
            decks,
            bridge,
            pump_rate: section.number("pump_rate", Quantity::Displacement)?,
        })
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
