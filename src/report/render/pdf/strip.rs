//! A strip: a part of a page that goes across the sheet and is never split.

use std::rc::Rc;

use super::pen::{Pen, Type};

/// Of running text and of tables.
pub const BODY: Type = Type::plain(8.5);
/// The height of a line, for each point of its size.
pub const LEADING: f32 = 1.3;

/// Draws a strip whose top left corner is at x = 0 and the given y.
type Draw = Rc<dyn Fn(&mut Pen, f32)>;

#[derive(Clone)]
pub struct Strip {
    /// Points.
    pub height: f32,
    /// It is not left at the foot of a sheet, apart from the next.
    pub keeps_with_next: bool,
    /// What goes before it when it is the first on a sheet: the titles of its table.
    pub repeats: Option<Box<Strip>>,
    pub draw: Draw,
}

impl Strip {
    pub fn new(height: f32, draw: impl Fn(&mut Pen, f32) + 'static) -> Self {
        Self { height, keeps_with_next: false, repeats: None, draw: Rc::new(draw) }
    }

    pub fn gap(height: f32) -> Self {
        Self::new(height, |_, _| ())
    }

    pub fn kept_with_next(self) -> Self {
        Self { keeps_with_next: true, ..self }
    }

    /// A strip for each line of `text`, between the x of `left` and `right`.
    pub fn lines(pen: &mut Pen, text: &str, style: Type, (left, right): (f32, f32)) -> Vec<Self> {
        let line = |line: String| {
            Self::new(LEADING * style.size, move |pen, top| {
                pen.text((left, top - style.size), style, &line)
            })
        };
        pen.wrapped(text, style, right - left).into_iter().map(line).collect()
    }

    /// `strips` as one, from the top down.
    pub fn stack(strips: Vec<Self>) -> Self {
        Self::new(strips.iter().map(|strip| strip.height).sum(), move |pen, mut top| {
            for strip in &strips {
                (strip.draw)(pen, top);
                top -= strip.height;
            }
        })
    }

    /// With `other` drawn beside it, `across` points to the right.
    pub fn beside(self, other: Self, across: f32) -> Self {
        Self::new(self.height.max(other.height), move |pen, top| {
            (self.draw)(pen, top);
            pen.content.save_state().transform([1.0, 0.0, 0.0, 1.0, across, 0.0]);
            (other.draw)(pen, top);
            pen.content.restore_state();
        })
    }
}
