//! The unit of each column: from the table's source, its heading, its title, or its neighbours.

use super::column::Column;
use super::kind::Kind;
use super::number::feet_and_inches;
use super::spelling::{is_among, squeeze};
use super::title::Title;
use super::units::{SHORT_TON, Unit, unit};
use super::{Col, Request, Row, Table};
use crate::units::{GRAVITY, LONG_TON};

/// Spellings of the moment to change trim that are by the inch in a US booklet.
const BY_THE_INCH: &str = "mt1 mti mct1 mt1in mt1inch";

impl Table {
    /// Gives each column its factor, or says what it needs.
    pub(super) fn settle_units(&mut self, request: &Request, title: &Title) {
        let is_spelt = |columns: &[Column], among| {
            columns.iter().any(|column| is_among(among, &column.spelling))
        };
        let all_us = request.is_us
            || is_spelt(&self.columns, "tpi")
            || title.is_us_for_all(Kind::Length) && title.is_us_for_all(Kind::Weight);
        let of_cells = request.numbered.map_or("", |names| names[1]);
        self.find_stated_units(request, title, of_cells);
        let stated =
            || self.columns.iter().filter_map(|column| column.unit.as_ref().map(|own| own.1));
        let has_feet = all_us || stated().any(|own| own.is_us && own.kind == Kind::Length);
        let of_title = title.units.iter().map(|given| given.2);
        let by_the_inch = has_feet && is_spelt(&self.columns, BY_THE_INCH);
        let ton = (stated()
            .chain(of_title)
            .find(|own| own.is_us && own.kind == Kind::Weight && (0.9..1.1).contains(&own.factor)))
        .map(|own| own.factor)
        .or((all_us || by_the_inch).then_some(LONG_TON))
        .or(request.ton);
        // A unit that the table's `units` gives is an exception that the officer knows of.
        let is_given = |column: &Column| {
            request
                .units
                .iter()
                .any(|given| given.0 == column.name || !column.named && given.0 == of_cells)
        };
        let is_in_us = |column: &Column| column.unit.as_ref().is_some_and(|own| own.1.is_us);
        self.is_us = !request.is_metric
            && (all_us || self.columns.iter().any(|column| is_in_us(column) && !is_given(column)));
        (self.ton, self.is_all_us) = (ton, all_us);
        // The figures beside stations in feet have no heading to give their unit in.
        let by_feet = self.column("x").is_some_and(|x| self.unit(x).is_some_and(|own| own.is_us));
        self.is_all_us |= by_feet && request.numbered.is_some();
        for column in &mut self.columns {
            let Some(kind) =
                column.kind.filter(|&kind| kind != Kind::Text && kind != Kind::ByAttitude)
            else {
                continue;
            };
            let is_us = self.is_all_us && !request.is_scaled
                || self.is_us && is_among(BY_THE_INCH, &column.spelling);
            match factor(column, kind, is_us, ton.or((!has_feet).then_some(1.0)), request) {
                Ok(factor) => column.factor = factor,
                Err(why) => {
                    let example = if why.starts_with("tons") { "LT" } else { "..." };
                    let name = if column.named { column.name.as_str() } else { of_cells };
                    column.wants.get_or_insert(format!(
                        "its unit, as in units = {{ {name} = \"{example}\" }}: {why}"
                    ));
                }
            }
        }
        self.convert_numbered_headings(request, title);
    }

    /// Gives each column the unit that the ship's file, its heading, its cells or the title states.
    /// `of_cells` names the figures under numbered headings.
    fn find_stated_units(&mut self, request: &Request, title: &Title, of_cells: &str) {
        for index in 0..self.columns.len() {
            let has_feet = self
                .rows
                .iter()
                .take(20)
                .map(|row| row.cell(Col(index)))
                .any(|text| text.contains(['\'', '′']) && feet_and_inches(text).is_some());
            let has_decimals = |rows: &[Row]| {
                rows.iter().filter_map(|row| row.cells.get(index)).any(|cell| {
                    cell.is_plain
                        && cell
                            .text
                            .trim_end_matches('0')
                            .split_once('.')
                            .is_some_and(|parts| !parts.1.is_empty())
                })
            };
            let column = &mut self.columns[index];
            let is_in_two_units = column.unit.as_ref().is_some_and(|own| {
                is_among("ftin ftins ft/in feetinches feetandinches", &squeeze(&own.0))
            });
            if is_in_two_units
                && has_decimals(&self.rows)
                && request.units.iter().all(|given| given.0 != column.name)
            {
                column.wants = Some(format!(
                    "feet and inches as 6'06\", or units = {{ {} = \"ft\" }} if these are decimal feet",
                    column.name
                ));
            }
            let Some(kind) = column.kind.filter(|&kind| kind != Kind::Text) else { continue };
            let tag = column.name.split('=').next().unwrap_or_default();
            let name = if column.named || kind == Kind::ByAttitude { tag } else { of_cells };
            let given = [&column.name, name]
                .into_iter()
                .find_map(|name| request.units.iter().find(|given| given.0 == name));
            let of_title = || {
                if kind == Kind::ByAttitude {
                    title.unit_of("correction", kind)
                } else {
                    let square = || {
                        spelt("ft2")
                            .filter(|_| kind == Kind::Area && title.is_us_for_all(Kind::Length))
                    };
                    title.unit_of(name, kind).or_else(square)
                }
            };
            let of_cells = || {
                spelt("ft")
                    .filter(|_| has_feet && kind.measured() == Kind::Length && !request.is_scaled)
            };
            let stated = given.and_then(|given| spelt(&given.1)).or(column.unit.take());
            column.unit =
                stated.or_else(of_cells).or_else(|| of_title().filter(|_| !request.is_scaled));
            let is_plain_gallons = |own: &(String, Unit)| own.0.to_lowercase().starts_with("gal");
            if title.is_imperial && column.unit.as_ref().is_some_and(is_plain_gallons) {
                column.unit = spelt("imp gal");
            }
        }
    }

    /// Puts headings that are lengths, such as waterlines, into metres.
    fn convert_numbered_headings(&mut self, request: &Request, title: &Title) {
        if let Some([of_headings, _]) = request.numbered.filter(|names| names[0] != "heel") {
            let given = request
                .units
                .iter()
                .find(|given| given.0 == of_headings)
                .and_then(|given| spelt(&given.1));
            let stated = given.or_else(|| {
                title
                    .unit_of(of_headings, Kind::Length)
                    .or(spelt("ft").filter(|_| self.is_all_us))
                    .filter(|_| !request.is_scaled)
            });
            for column in self
                .columns
                .iter_mut()
                .filter(|column| column.kind.is_some() && !column.named && !column.heading_has_unit)
            {
                if let Some((number, own)) = column.name.parse::<f64>().ok().zip(stated.as_ref()) {
                    column.name = crate::math::tidy(number * own.1.factor).to_string();
                }
            }
        }
    }

    /// The unit that is stated for the column, if any is.
    pub fn unit(&self, column: Col) -> Option<Unit> {
        self.columns[column.0].unit.as_ref().map(|own| own.1)
    }

    /// That which its title gives for a column called `name`.
    pub fn stated_unit(&self, name: &str) -> Option<Unit> {
        self.stated.unit_of(name, super::names::kind_of(name)).map(|given| given.1)
    }

    /// The project's own units in one of the column's.
    pub fn factor(&self, column: Col) -> f64 {
        self.columns[column.0].factor
    }

    /// Whether the number in the column's heading has its own unit.
    pub fn heading_has_unit(&self, column: Col) -> bool {
        self.columns[column.0].heading_has_unit
    }

    /// Whether the column gives a free surface as a moment, which is the inertia times a density.
    pub fn is_a_moment(&self, column: Col) -> bool {
        self.unit(column).map_or(self.columns[column.0].spelling.starts_with('f'), |own| {
            own.kind == Kind::Moment
        })
    }
}

fn spelt(text: &str) -> Option<(String, Unit)> {
    Some((text.to_owned(), unit(if text == "in" { "inch" } else { text })?))
}

/// `is_us` if a column with no unit is in US units. `ton` is the tonnes in plain "tons", if that is known.
fn factor(
    column: &mut Column,
    kind: Kind,
    is_us: bool,
    ton: Option<f64>,
    request: &Request,
) -> Result<f64, &'static str> {
    use Kind::*;
    let is_moment = kind == Inertia && column.spelling.starts_with('f');
    let by_the_inch = column.spelling == "tpi" || is_among(BY_THE_INCH, &column.spelling) && is_us;
    if column.unit.is_none() && is_us {
        column.unit = spelt(match kind.measured() {
            Length => "ft",
            Area => "ft2",
            Volume => return Err("it may be in ft3, gallons or barrels"),
            Inertia if is_moment => return Err("it may be in ft4 or in ft-LT"),
            Inertia => "ft4",
            Weight | Force => "tons",
            PerCentimetre => "tons/in",
            Moment | ForceMoment => "ft-tons",
            MomentPerCentimetre => "ft-tons/in",
            _ => return Ok(1.0),
        });
    }
    let Some((text, own)) = &mut column.unit else { return Ok(1.0) };
    let has_plain_tons = text.to_lowercase().contains("ton")
        && !["long", "short", "net"].iter().any(|word| text.to_lowercase().contains(word));
    if own.is_us && own.kind != Weight && has_plain_tons && ton == Some(SHORT_TON) {
        own.factor *= SHORT_TON / LONG_TON;
        text.push_str(", short");
    } else if own.has_tons {
        let ton = ton
            .or(is_us.then_some(LONG_TON))
            .ok_or("tons beside feet may be long tons, short tons or tonnes")?;
        text.insert_str(
            0,
            if ton == SHORT_TON {
                "short "
            } else if ton == LONG_TON {
                "long "
            } else {
                ""
            },
        );
        (own.factor, own.is_us, own.has_tons) = (own.factor * ton, ton != 1.0, false);
    }
    let force = |is_tonnes: bool| match (is_tonnes, request.in_tonnes) {
        (true, false) => GRAVITY,
        (false, true) => GRAVITY.recip(),
        _ => 1.0,
    };
    Ok(own.factor
        * match (kind, own.kind) {
            (PerCentimetre, Weight) | (MomentPerCentimetre, Moment) if by_the_inch => 1.0 / 2.54,
            (PerCentimetre, Weight) | (MomentPerCentimetre, Moment) if !own.is_us => 1.0,
            (Moment, Weight) if text.eq_ignore_ascii_case("mt") => 1.0,
            (Inertia, Moment) if column.name == "inertia" => 1.0,
            (Force, Weight) | (ForceMoment, Moment) => force(true),
            (Force, Force) | (ForceMoment, ForceMoment) => force(false),
            (kind, found) if kind.measured() == found => 1.0,
            _ => return Err("what it has is no unit of that"),
        })
}
