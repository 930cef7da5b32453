//! The ship as loaded, from the side and from above, for the screen and for paper.

use crate::geometry::Bounds;
use crate::loading::{Contents, Stack};
use crate::rules::Assessment;
use crate::ship::{Point, Ship, Space, SpaceKind, Waterline};

/// Metres, in the program's axes.
#[derive(Debug, Clone, PartialEq)]
pub struct Drawing {
    /// The hull's sections from aft to forward, each as a box with no length.
    pub sections: Vec<Bounds>,
    /// In the order of the ship's list.
    pub spaces: Vec<DrawnSpace>,
    pub deck_cargo: Vec<Stack>,
    /// The drafts at the first and the last section.
    pub drafts: Option<(f64, f64)>,
}

/// A tank or a hold, as a box.
#[derive(Debug, Clone, PartialEq)]
pub struct DrawnSpace {
    pub id: String,
    pub kind: SpaceKind,
    pub bounds: Bounds,
    /// How much of its height is filled, from 0 to 1.
    pub filled: f64,
}

/// For a ship with no hull: a share of the length, the keel's height there as a share of the depth,
/// and the share of the breadth. It is a usual merchant ship's outline, and only a picture.
const USUAL_HULL: [(f64, f64, f64); 7] = [
    (0.0, 0.55, 0.6),
    (0.04, 0.2, 0.8),
    (0.08, 0.0, 1.0),
    (0.85, 0.0, 1.0),
    (0.92, 0.0, 0.8),
    (0.97, 0.1, 0.45),
    (1.0, 0.8, 0.05),
];

impl Drawing {
    /// None for a ship whose main dimensions are not known.
    pub fn of(ship: &Ship, assessment: &Assessment) -> Option<Self> {
        if !(ship.lbp * ship.breadth * ship.depth).is_finite() {
            return None;
        }
        let sections = sections(ship);
        let (aft, fwd) = (sections.first()?.low.x, sections.last()?.low.x);
        let drawn = |(index, space): (usize, &Space)| {
            let held = assessment.loading.now.get(index).and_then(|held| held.as_ref().ok());
            let filled = held.map_or(0.0, filled);
            DrawnSpace {
                id: space.id.clone(),
                kind: space.kind,
                bounds: box_of(ship, space),
                filled,
            }
        };
        let ends = |line: Waterline| (line.at(aft, ship.lbp), line.at(fwd, ship.lbp));
        Some(Self {
            sections,
            spaces: ship.spaces.iter().enumerate().map(drawn).collect(),
            deck_cargo: assessment.loading.skyline().unwrap_or_default(),
            drafts: assessment.drafts.as_ref().ok().map(|drafts| ends(drafts.waterline)),
        })
    }

    /// The box around the hull.
    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.sections.iter().flat_map(|section| [section.low, section.high]))
    }

    /// The spaces to draw from the side, the furthest first, with their places in the list. Tanks
    /// beside a hold are behind it.
    pub fn back_to_front(&self) -> Vec<(usize, &DrawnSpace)> {
        let mut spaces: Vec<_> = self.spaces.iter().enumerate().collect();
        let order = |space: &DrawnSpace| (space.kind == SpaceKind::Hold, space.filled);
        spaces.sort_by(|a, b| {
            order(a.1).partial_cmp(&order(b.1)).unwrap_or(std::cmp::Ordering::Equal)
        });
        spaces
    }

    /// Those of one `kind` to draw from above, the widest first.
    pub fn widest_first(&self, kind: SpaceKind) -> Vec<(usize, &DrawnSpace)> {
        let mut spaces: Vec<_> =
            self.spaces.iter().enumerate().filter(|own| own.1.kind == kind).collect();
        spaces.sort_by(|a, b| b.1.bounds.size().y.total_cmp(&a.1.bounds.size().y));
        spaces
    }
}

impl DrawnSpace {
    /// Its id, or else the number in it, if that is no longer than `room` characters.
    pub fn label(&self, room: usize) -> Option<String> {
        let number: String = self.id.chars().skip_while(|c| !c.is_ascii_digit()).collect();
        let digits = number.chars().take_while(char::is_ascii_digit).collect();
        [self.id.clone(), number, digits]
            .into_iter()
            .find(|label| (1..=room).contains(&label.chars().count()))
    }
}

/// A cargo with no stowage factor is drawn as filling its hold.
fn filled(held: &Contents) -> f64 {
    held.percent
        .map_or(if held.weight > 0.0 { 1.0 } else { 0.0 }, |percent| (percent / 100.0).min(1.0))
}

fn sections(ship: &Ship) -> Vec<Bounds> {
    let at = |x: f64, Bounds { low, high }: Bounds| Bounds {
        low: Point { x, ..low },
        high: Point { x, ..high },
    };
    if let Some(hull) = &ship.hull {
        let cut = hull.stations().iter().filter(|station| !station.1.edges.is_empty());
        return cut.map(|(x, outline)| at(*x, outline.bounds())).collect();
    }
    let (aft, fwd) = ship.ends();
    let (aft, fwd) = (aft.min(-0.02 * ship.lbp), fwd.max(1.02 * ship.lbp));
    let section = |&(along, keel, breadth): &(f64, f64, f64)| {
        let (x, y) = (aft + along * (fwd - aft), breadth * ship.breadth / 2.0);
        Bounds { low: Point::new(x, -y, keel * ship.depth), high: Point::new(x, y, ship.depth) }
    };
    USUAL_HULL.iter().map(section).collect()
}

/// The box around its shape. Without a shape, it is a box of its volume, about its centre and
/// between its ends, that lies inside the ship's breadth and depth.
fn box_of(ship: &Ship, space: &Space) -> Bounds {
    if let Some(shape) = space.shape() {
        return shape.solid.bounds();
    }
    let (volume, centre) = (space.capacity(), space.centre_and_inertia(space.capacity()).0);
    let widest = (ship.breadth - 2.0 * centre.y.abs()).max(0.05 * ship.breadth);
    let tallest = (2.0 * centre.z.min((ship.depth - centre.z).abs())).max(0.05 * ship.depth);
    let sounded = space.gauge().map(|gauge| gauge.sounding_range()).map(|(low, high)| high - low);
    let length = space.extent.map(|extent| extent.fwd - extent.aft);
    let by_volume = length.map_or(volume.cbrt(), |length| volume / (length * widest));
    let height = sounded.unwrap_or(by_volume).min(tallest).max(0.05 * ship.depth);
    let length = length.unwrap_or((volume / height).sqrt().max(volume / (height * widest)));
    let half = Point::new(length, (volume / (length * height)).min(widest), height) * 0.5;
    let centre = Point { x: space.extent.map_or(centre.x, |at| (at.aft + at.fwd) / 2.0), ..centre };
    Bounds { low: centre - half, high: centre + half }
}
