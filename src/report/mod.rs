//! An assessment as text and as JSON, and the wording that the screen shares.

pub mod booklet;
mod casualty;
mod json;
mod outcome;
mod page;
pub mod plan;
pub mod survey;
mod text;
mod voyage;
pub mod words;
mod working;

pub use outcome::{Outcome, Task};
pub use page::{Graph, Page};
pub use working::{Topic, working};

pub use json::{json, limit_curves as limit_curves_json};
pub use text::{limit_curves, text};

use crate::condition::Condition;
use crate::ship::Ship;

/// A job's `page` under what it is, and what it was worked for.
pub fn headed(ship: &Ship, condition: &Condition, title: &str, page: Page) -> Page {
    let mut whole = Page::default();
    whole.heading(&format!("{title}: {} / {}", ship.name(), condition.name()));
    whole.words(&format!(
        "metres, tonnes, degrees. Water {:.3} t/m3. Positions are {}.",
        condition.density,
        ship.axes.describe_x()
    ));
    whole.append(page);
    whole
}
