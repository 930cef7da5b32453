//! Each block of a page as strips.

use pdf_writer::Rect;

use super::pen::{BLACK, BLUE, PALE, Pen, RED, Type};
use super::strip::{BODY, Strip};
use super::{plot, ship, table};
use crate::report::page::Block;
use crate::rules::Status;

/// So many figures in a row are set in two columns.
const FIGURES_FOR_COLUMNS: usize = 12;
/// All in points.
const GRAPH_HEIGHT: f32 = 175.0;
const NAME_WIDTH: f32 = 125.0;
const GUTTER: f32 = 16.0;

fn judged(status: Option<Status>) -> Type {
    match status {
        None | Some(Status::Pass) => BODY,
        Some(_) => Type { colour: RED, ..BODY.bold() },
    }
}

/// `room` is the width of the sheet.
pub fn strips(pen: &mut Pen, blocks: &[Block], room: f32) -> Vec<Strip> {
    let is_figure = |block: &Block| matches!(block, Block::Figure(..));
    let mut all = Vec::new();
    for run in blocks.chunk_by(|a, b| is_figure(a) && is_figure(b)) {
        if run.len() >= FIGURES_FOR_COLUMNS && room > 3.0 * NAME_WIDTH {
            let (left, right) = run.split_at(run.len().div_ceil(2));
            all.extend(of_block(pen, &Block::Columns(left.to_vec(), right.to_vec()), room));
        } else {
            all.extend(run.iter().flat_map(|block| of_block(pen, block, room)));
        }
    }
    all
}

fn of_block(pen: &mut Pen, block: &Block, room: f32) -> Vec<Strip> {
    let whole = (0.0, room);
    match block {
        Block::Title(text) => Strip::lines(pen, text, Type::plain(15.0).bold(), whole),
        Block::Heading(text) => {
            let mut lines =
                Strip::lines(pen, text, Type { colour: BLUE, ..Type::plain(10.5).bold() }, whole);
            lines.push(Strip::gap(1.5));
            vec![Strip::stack(lines).kept_with_next()]
        }
        Block::Blank => vec![Strip::gap(7.0)],
        Block::Paragraph(text, status) => Strip::lines(pen, text, judged(*status), whole),
        Block::Labelled(label, text) => Strip::lines(pen, &format!("{label}: {text}"), BODY, whole),
        Block::Verbatim(text) => Strip::lines(pen, text, BODY, (GUTTER, room)),
        Block::Figure(name, value, status) => {
            let (style, names) = (judged(*status), NAME_WIDTH.min(0.4 * room));
            let name = Strip::stack(Strip::lines(pen, name, style, (0.0, names - 4.0)));
            vec![
                name.beside(
                    Strip::stack(Strip::lines(pen, value, style, (0.0, room - names))),
                    names,
                ),
            ]
        }
        Block::Formula { name, named, valued: None, result } => {
            Strip::lines(pen, &format!("{name} = {result}, {named}"), BODY, whole)
        }
        Block::Formula { name, named, valued: Some(valued), result } => {
            let mut lines = Strip::lines(pen, &format!("{name} = {named}"), BODY, whole);
            lines.extend(Strip::lines(
                pen,
                &format!("= {valued} = {result}"),
                BODY,
                (GUTTER, room),
            ));
            vec![Strip::stack(lines)]
        }
        Block::Table(rows) => table::strips(pen, rows, room),
        Block::Graph(graph) => {
            let graph = graph.clone();
            let area = move |top: f32| Rect::new(0.0, top - GRAPH_HEIGHT + 10.0, room, top - 10.0);
            vec![Strip::new(GRAPH_HEIGHT, move |pen, top| plot::draw(pen, &graph, area(top)))]
        }
        Block::Drawing(drawing) => vec![ship::strip(drawing.clone(), room)],
        Block::Columns(left, right) => {
            let half = (room - GUTTER) / 2.0;
            let [left, right] = [left, right].map(|blocks| Strip::stack(strips(pen, blocks, half)));
            vec![left.beside(right, half + GUTTER)]
        }
        Block::Verdict(status, headline, because) => {
            vec![verdict(pen, *status, [headline, because], room)]
        }
        Block::Signatures(names) => vec![signatures(names, room)],
    }
}

/// In a box, which is heavier if it is no pass.
fn verdict(pen: &mut Pen, status: Status, [headline, because]: [&str; 2], room: f32) -> Strip {
    let (edge, inside) =
        (if status == Status::Pass { (0.8, BLACK) } else { (2.5, RED) }, (8.0, room - 8.0));
    let mut lines = vec![Strip::gap(4.0)];
    lines.extend(Strip::lines(
        pen,
        headline,
        Type { colour: edge.1, ..Type::plain(14.0).bold() },
        inside,
    ));
    lines.extend(Strip::lines(pen, because, BODY, inside));
    let text = Strip::stack(lines);
    Strip::new(text.height + 10.0, move |pen, top| {
        pen.rectangle((0.0, top), (room, top - text.height - 5.0), edge, PALE);
        (text.draw)(pen, top);
    })
}

fn signatures(names: &'static [&'static str], room: f32) -> Strip {
    let width = (room + GUTTER) / names.len() as f32;
    Strip::new(58.0, move |pen, top| {
        for (place, name) in names.iter().enumerate() {
            let left = place as f32 * width;
            pen.rectangle(
                (left, top - 2.0),
                (left + width - GUTTER, top - 56.0),
                (0.5, BLACK),
                [1.0; 3],
            );
            pen.text((left + 4.0, top - 12.0), BODY.bold(), name);
            pen.text((left + 4.0, top - 32.0), Type::plain(7.0), "Signature");
            pen.text((left + 4.0, top - 51.0), Type::plain(7.0), "Date");
        }
    })
}
