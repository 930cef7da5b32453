//! A ruled table.

use super::pen::{BLACK, GREY, PALE, Pen, RED, Type};
use super::strip::{BODY, LEADING, Strip};
use crate::report::page::{RowKind, TableRow};
use crate::rules::Status;

/// At each side of a cell, in points.
const PADDING: f32 = 4.0;
/// The names are wrapped before the figures are made smaller, but to no less than this.
const NARROWEST_NAMES: f32 = 110.0;

/// A table with no more rows than this is not split between sheets.
const KEPT_WHOLE: usize = 22;

fn style_of(row: &TableRow, size: f32) -> Type {
    let is_unmet = row.status.is_some_and(|status| status != Status::Pass);
    let colour = if is_unmet { RED } else { BLACK };
    Type { size, is_bold: is_unmet || row.kind != RowKind::Plain, colour }
}

/// The first column is set to the left, and the others to the right. It is as wide as `room`.
pub fn strips(pen: &mut Pen, rows: &[TableRow], room: f32) -> Vec<Strip> {
    let mut widths = vec![0.0_f32; rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(&row.cells) {
            *width = width.max(pen.width(cell, style_of(row, BODY.size)) + 2.0 * PADDING);
        }
    }
    let Some((&names, figures)) = widths.split_first() else { return Vec::new() };
    let needed: f32 = figures.iter().sum();
    let scale = (room / (needed + names.min(NARROWEST_NAMES))).min(1.0);
    let spare = (room - names - needed).max(0.0) / widths.len() as f32;
    let mut edges = vec![room];
    for width in figures.iter().rev() {
        edges.insert(0, edges[0] - width * scale - spare);
    }
    let mut strips: Vec<Strip> = rows.iter().map(|row| strip(pen, row, &edges, scale)).collect();
    if rows.first().is_some_and(|row| row.kind == RowKind::Titles) {
        let titles = Box::new(strips[0].clone());
        strips.iter_mut().skip(1).for_each(|strip| strip.repeats = Some(titles.clone()));
    }
    if let Some((_, others)) = strips.split_last_mut().filter(|_| rows.len() <= KEPT_WHOLE) {
        others.iter_mut().for_each(|strip| strip.keeps_with_next = true);
    }
    strips
}

/// `edges` has the right edge of each column.
fn strip(pen: &mut Pen, row: &TableRow, edges: &[f32], scale: f32) -> Strip {
    let (style, room) = (style_of(row, BODY.size * scale), edges[edges.len() - 1]);
    let name = row.cells.first().map_or("", String::as_str);
    let right = if row.cells.len() == 1 { room } else { edges[0] };
    let name = Strip::stack(Strip::lines(pen, name, style, (PADDING * scale, right)));
    let (row, edges, height) = (row.clone(), edges.to_vec(), name.height + 1.5);
    let keeps_with_next = matches!(row.kind, RowKind::Titles | RowKind::Group);
    let draw = move |pen: &mut Pen, top: f32| {
        if row.kind == RowKind::Titles {
            pen.rectangle((0.0, top), (room, top - height), (0.1, PALE), PALE);
        }
        let is_strong = matches!(row.kind, RowKind::Titles | RowKind::Total);
        let rule = if is_strong { (0.6, BLACK) } else { (0.25, GREY) };
        pen.line(&[(0.0, top - height + 0.3), (room, top - height + 0.3)], rule, None);
        (name.draw)(pen, top - 0.7);
        for (cell, edge) in row.cells.iter().zip(&edges).skip(1) {
            pen.right((edge - PADDING * scale, top - 0.7 - style.size), style, cell);
        }
    };
    Strip { keeps_with_next, ..Strip::new(height.max(LEADING * style.size), draw) }
}
