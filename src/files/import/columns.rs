//! What the columns of a list of weights mean, where their headings do not say.

use super::totals::{adds_up, is_a_total};
use crate::formats::FileError;
use crate::formats::table::{Col, Kind, Request, Row, Table, parse_number, unit};
use crate::units::Quantity;

/// Columns that change the result, each with the beginnings of words and the whole words that hint at it.
const HINTS: [(&str, &str, &str); 4] = [
    ("tcg", "trans athwart tcg centreline centerline", "y arm offset cl"),
    ("density", "dens", "sg rd api"),
    ("fsm", "fsm free surface inertia", "fs fse fsc i ix it imom"),
    ("quantity", "qty quant count number piece amount", "units nos pcs each n"),
];

/// Refuses a column that may change the result and is not understood.
pub fn check_columns(table: &Table, request: &Request) -> Result<(), FileError> {
    let shares = table.column("percent").filter(|&column| table.may_be_shares(column));
    let shares = shares.map(|column| {
        table.wrong_column(
            column,
            "plain numbers, such as 50: a cell that is shown as 50% holds 0.5",
        )
    });
    let unknown = table
        .unused(request)
        .filter(|&column| !table.is_understood(column) && table.greatest_in(column) > Some(0.0));
    let suspects = unknown.filter_map(|column| {
        let is_foreign = !table
            .heading(column)
            .contains(|c: char| c.is_ascii_alphabetic() || c == '#' || c == '№');
        let (name, ..) = HINTS.iter().find(|(name, stems, words)| {
            table.column(name).is_none()
                && (is_foreign || table.heading_hints(column, stems, words))
        })?;
        Some(table.wrong_column(
            column,
            &format!("{}: it may change the result", table.cure_for(column, name)),
        ))
    });
    let in_words = table.unused(request).filter_map(|column| {
        let is_among = |words: &'static str| move |word: &str| words.split(' ').any(|own| own == word);
        let is_a_side = is_among("p s c cl ps sb stb stbd port starboard centre center");
        let wanted = match () {
            _ if table.greatest_in(column).is_some() => return None,
            _ if table.holds_only(column, is_a_side) && table.column("tcg").is_some() => "each side as a letter in the TCG's own cell",
            _ if table.holds_only(column, |word| unit(word).is_some_and(|own| own.kind == Kind::Weight)) && !table.holds_only(column, is_among("t mt tonnes")) => "each unit in the weight's own cell",
            _ if table.holds_only(column, is_among("l d load loaded loading disch discharge discharged discharging on off in out add remove")) => "each weight that is discharged a minus sign",
            _ => return None,
        };
        Some(table.wrong_column(column, &format!("{wanted}, and then ignore = [{:?}]: it may change the result", table.heading(column))))
    });
    FileError::all(shares.into_iter().chain(suspects).chain(in_words))
}

/// Whether a column that is not understood has each row's `weight` times one of its levers.
fn has_moments_of(table: &Table, weight: Col) -> bool {
    let figure = |row: &Row, column| parse_number(row.cell(column));
    let is_product = |moments: Col, lever: Col| {
        let fits = |row| {
            let (moment, product) =
                (figure(row, moments)?, figure(row, weight)? * figure(row, lever)?);
            (product != 0.0).then(|| (moment / product - 1.0).abs() < 0.01)
        };
        table.rows.iter().filter_map(fits).reduce(|a, b| a && b) == Some(true)
    };
    let levers = || ["lcg", "vcg"].into_iter().filter_map(|name| table.column(name));
    table.columns().any(|(column, _)| {
        !table.is_understood(column) && levers().any(|lever| is_product(column, lever))
    })
}

/// Whether the `weight` of a row with a quantity is that of each item. It is not if its heading says
/// "total", if another column has each item's, or if the table's own total or moments take the weights as they are.
pub fn is_per_item(table: &Table) -> bool {
    let Some((names, weight)) = table.column("name").zip(table.column("weight")) else {
        return false;
    };
    let (mut above, mut is_added_plain) = (Vec::new(), false);
    for row in &table.rows {
        let tonnes = table.number(row, weight, Quantity::Any).unwrap_or(0.0);
        match is_a_total(&row.cell(names).to_lowercase()) {
            true => is_added_plain |= above.len() > 1 && adds_up(tonnes, &above, above.len()),
            false => above.push(tonnes),
        }
    }
    !(is_added_plain
        || has_moments_of(table, weight)
        || table.column("unit_weight").is_some()
        || table.heading_hints(weight, "total", ""))
}
