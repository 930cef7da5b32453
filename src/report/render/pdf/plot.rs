//! A graph, drawn in lines.

use pdf_writer::{Content, Rect};

use super::helvetica;
use super::pen::{BLUE, Pen, Type};
use super::strip::BODY;
use crate::math::{round_step, round_to, tidy};
use crate::report::Graph;

/// Points.
const SMALL: f32 = 8.0;
/// A point of a curve is left out if that moves the line less than this.
const FINEST: f32 = 0.08;

/// Round values, from the first to the last of which all the data lies.
struct Axis {
    ticks: Vec<f64>,
    /// Where the first and the last are on the sheet.
    ends: (f32, f32),
}

impl Axis {
    fn around(
        values: impl Iterator<Item = f64>,
        least_steps: f64,
        ends: (f32, f32),
    ) -> Option<Self> {
        let (low, high) = values
            .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let step = Some(round_step((high - low) / least_steps))
            .filter(|step| step.is_normal() && high > low)?;
        let (first, last) =
            ((low / step + 0.02).floor() as i64, (high / step - 0.02).ceil() as i64);
        Some(Self { ticks: (first..=last).map(|count| tidy(count as f64 * step)).collect(), ends })
    }

    /// To a tenth of a point, which is finer than a printer and keeps the file small.
    fn at(&self, value: f64) -> f32 {
        let share = (value - self.ticks[0]) / (self.ticks[self.ticks.len() - 1] - self.ticks[0]);
        round_to(f64::from(self.ends.0) + share * f64::from(self.ends.1 - self.ends.0), 1) as f32
    }
}

pub fn draw(pen: &mut Pen, graph: &Graph, area: Rect) {
    pen.text((area.x1, area.y2), BODY.bold(), &graph.caption);
    for (at, words) in lines(&mut pen.content, graph, area) {
        pen.text(at, Type::plain(SMALL), &words);
    }
}

/// Draws the lines, and returns each label with its place.
fn lines(content: &mut Content, graph: &Graph, area: Rect) -> Vec<((f32, f32), String)> {
    let across =
        Axis::around(graph.extent().map(|point| point.0), 7.0, (area.x1 + 40.0, area.x2 - 30.0));
    let up =
        Axis::around(graph.extent().map(|point| point.1), 4.0, (area.y1 + 12.0, area.y2 - 10.0));
    let Some((x, y)) = across.zip(up) else { return Vec::new() };
    let width = |words: &str| SMALL * helvetica::width(words, false);
    let mut labels = Vec::new();
    let mut label = |at, words: &str| labels.push((at, words.to_owned()));
    content.save_state().set_line_width(0.3).set_stroke_gray(0.7);
    for (&tick, words) in x.ticks.iter().map(|tick| (tick, tick.to_string())) {
        content.move_to(x.at(tick), y.ends.0).line_to(x.at(tick), y.ends.1).stroke();
        label((x.at(tick) - width(&words) / 2.0, area.y1 + 2.0), &words);
    }
    for (&tick, words) in y.ticks.iter().map(|tick| (tick, tick.to_string())) {
        content.set_stroke_gray(if tick == 0.0 { 0.0 } else { 0.7 });
        content.move_to(x.ends.0, y.at(tick)).line_to(x.ends.1, y.at(tick)).stroke();
        label((x.ends.0 - 4.0 - width(&words), y.at(tick) - 2.5), &words);
    }
    let trace = |content: &mut Content, line: &[(f64, f64)]| {
        let mut last: Option<(f32, f32)> = None;
        for (index, at) in line.iter().map(|&(along, value)| (x.at(along), y.at(value))).enumerate()
        {
            let turns = |from: (f32, f32), next: &(f64, f64)| {
                let (run, rise) = (x.at(next.0) - from.0, y.at(next.1) - from.1);
                ((at.0 - from.0) * rise - (at.1 - from.1) * run).abs() > FINEST * run.hypot(rise)
                    || at.0 == x.at(next.0)
            };
            match (last, line.get(index + 1)) {
                (None, _) => content.move_to(at.0, at.1),
                (Some(from), Some(next)) if from == at || !turns(from, next) => continue,
                _ => content.line_to(at.0, at.1),
            };
            last = Some(at);
        }
        content.stroke();
    };
    content.set_stroke_rgb(BLUE[0], BLUE[1], BLUE[2]).set_line_width(1.4);
    graph.curves.iter().filter(|line| line.len() > 1).for_each(|line| trace(content, line));
    for (place, (mark, line)) in graph.outlines.iter().enumerate().filter(|own| own.1.1.len() > 1) {
        trace(content.set_line_width(0.7), line);
        // Each mark is at another height, so that none hides the next.
        let (along, value) = line[line.len() * (1 + place % 6) / 8];
        label((x.at(along) + 1.0, y.at(value)), &mark.to_string());
    }
    for &(along, value) in &graph.points {
        content.rect(x.at(along) - 2.0, y.at(value) - 2.0, 4.0, 4.0).fill_nonzero();
    }
    content.set_stroke_gray(0.0).set_line_width(0.7).set_dash_pattern([4.0, 2.0], 0.0);
    let mut labelled: Vec<(f32, f32)> = Vec::new();
    for (name, line) in &graph.guides {
        let [_, .., (along, value)] = line[..] else { continue };
        trace(content, line);
        let mut at = (x.at(along) + 3.0, y.at(value) - 2.0);
        while labelled
            .iter()
            .any(|other| (other.0 - at.0).abs() < 30.0 && (other.1 - at.1).abs() < SMALL)
        {
            at.1 += 2.0;
        }
        label(at, name);
        labelled.push(at);
    }
    for &(name, along) in &graph.marks {
        content.move_to(x.at(along), y.ends.0).line_to(x.at(along), y.ends.1).stroke();
        label((x.at(along) + 2.0, y.ends.1 - SMALL), &format!("{name} {along:.1}"));
    }
    content.restore_state();
    labels
}
