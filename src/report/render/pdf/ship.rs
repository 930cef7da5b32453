//! The ship as loaded, from the side and from above.

use super::pen::{BLACK, BLUE, Colour, Pen, Type};
use super::strip::Strip;
use crate::geometry::Bounds;
use crate::report::{Drawing, DrawnSpace};
use crate::ship::SpaceKind;

const WHITE: Colour = [1.0; 3];
const LIQUID: Colour = [0.6, 0.78, 0.95];
const CARGO: Colour = [0.93, 0.8, 0.55];
const LABEL: Type = Type::plain(5.5);
/// Points: the most that each view is high, and the room at each end for the water.
const VIEW_HEIGHT: f32 = 62.0;
const MARGIN: f32 = 14.0;
const LEGEND: &str = "The bow is to the right. Blue is liquid, and brown is cargo. \
    From above, the coloured share is the filling. Shapes are approximate.";

/// Where a metre falls on the sheet, along one of the ship's axes.
#[derive(Clone, Copy)]
struct Scale {
    zero: f32,
    points_per_metre: f32,
}

impl Scale {
    fn at(self, metres: f64) -> f32 {
        self.zero + self.points_per_metre * metres as f32
    }
}

pub fn strip(drawing: Drawing, room: f32) -> Strip {
    let hull = drawing.bounds();
    let top = drawing.deck_cargo.iter().map(|stack| stack.top).fold(hull.high.z, f64::max);
    let along = (room - 2.0 * MARGIN) / hull.size().x as f32;
    let x = Scale { zero: MARGIN - along * hull.low.x as f32, points_per_metre: along };
    // A short ship is drawn flatter than it is.
    let [side, plan] =
        [top - hull.low.z, hull.size().y].map(|size| (along * size as f32).min(VIEW_HEIGHT));
    Strip::new(side + plan + 22.0, move |pen, y| {
        let up = side / (top - hull.low.z) as f32;
        from_the_side(
            pen,
            &drawing,
            x,
            Scale { zero: y - 2.0 - up * top as f32, points_per_metre: up },
            room,
        );
        let across = -plan / hull.size().y as f32;
        let zero = y - side - 10.0 - across * hull.low.y as f32;
        from_above(pen, &drawing, x, Scale { zero, points_per_metre: across });
        pen.text((MARGIN, y - side - plan - 19.0), Type::plain(6.5), LEGEND);
    })
}

/// The hull's outline on the axis with that `index`.
fn outline(pen: &mut Pen, drawing: &Drawing, x: Scale, other: Scale, index: usize) {
    let low = drawing.sections.iter().map(|at| (x.at(at.low.x), other.at(at.low[index])));
    let high = drawing.sections.iter().rev().map(|at| (x.at(at.low.x), other.at(at.high[index])));
    pen.line(&low.chain(high).collect::<Vec<_>>(), (0.9, BLACK), Some(WHITE));
}

/// Between two corners on the sheet, and filled up to the corner `level`.
fn space(pen: &mut Pen, space: &DrawnSpace, [from, level, to]: [(f32, f32); 3]) {
    pen.rectangle(from, to, (0.3, BLACK), WHITE);
    if space.filled > 0.0 {
        pen.rectangle(
            from,
            level,
            (0.3, BLACK),
            if space.kind == SpaceKind::Tank { LIQUID } else { CARGO },
        );
    }
    let room = ((to.0 - from.0) / (0.7 * LABEL.size)) as usize;
    if let Some(label) = space.label(room).filter(|_| (to.1 - from.1).abs() >= LABEL.size) {
        let x = (from.0 + to.0 - pen.width(&label, LABEL)) / 2.0;
        pen.text((x, (from.1.max(to.1) - 8.0).max((from.1 + to.1) / 2.0 - 2.0)), LABEL, &label);
    }
}

fn from_the_side(pen: &mut Pen, drawing: &Drawing, x: Scale, z: Scale, room: f32) {
    let deck = z.at(drawing.bounds().centre().z);
    for stack in &drawing.deck_cargo {
        let (aft, fwd) = (x.at(stack.extent.aft), x.at(stack.extent.fwd));
        pen.rectangle((aft, deck), (fwd, z.at(stack.top)), (0.3, BLACK), CARGO);
    }
    outline(pen, drawing, x, z, 2);
    for (_, drawn) in drawing.back_to_front() {
        let Bounds { low, high } = drawn.bounds;
        let level = low.z + drawn.filled * (high.z - low.z);
        let corners = [(low.x, low.z), (high.x, level), (high.x, high.z)];
        space(pen, drawn, corners.map(|(along, up)| (x.at(along), z.at(up))));
    }
    if let Some((aft, fwd)) = drawing.drafts {
        pen.line(&[(0.0, z.at(aft)), (room, z.at(fwd))], (0.9, BLUE), None);
    }
}

/// The tanks, or the holds of a ship with none. They are drawn as filled from aft.
fn from_above(pen: &mut Pen, drawing: &Drawing, x: Scale, y: Scale) {
    outline(pen, drawing, x, y, 1);
    let has_tanks = drawing.spaces.iter().any(|space| space.kind == SpaceKind::Tank);
    for (_, drawn) in
        drawing.widest_first(if has_tanks { SpaceKind::Tank } else { SpaceKind::Hold })
    {
        let Bounds { low, high } = drawn.bounds;
        let level = low.x + drawn.filled * (high.x - low.x);
        let corners = [(low.x, low.y), (level, high.y), (high.x, high.y)];
        space(pen, drawn, corners.map(|(along, across)| (x.at(along), y.at(across))));
    }
    let hull = drawing.bounds();
    pen.text((2.0, y.at(hull.low.y) - 6.0), Type::plain(7.0), "P");
    pen.text((2.0, y.at(hull.high.y)), Type::plain(7.0), "S");
}
