//! The audit of what the ship's own file says, against its tables.

use super::Audit;
use super::Severity::{self, Error, Warning};
use crate::formats::Problem;
use crate::formats::toml::Field;
use crate::ship::{Defect, Part, Ship, Space, SpaceKind, TableName, USUAL_LIQUID};
use crate::units::Side;

impl Audit {
    /// Notes a fault in the ship's own file. An error spoils all of `part`.
    pub fn field(&mut self, severity: Severity, part: Part, field: &Field, why: String) {
        let fault = field.error(Problem::Odd { entry: field.entry(), why });
        if let Some(text) = self.find(severity, fault).filter(|_| severity == Error) {
            self.defects.push(Defect { text, is_error: true, part, entries: None });
        }
    }

    /// Sets the density `given` for a tank against its table's `own`. Unless that is accepted, gives a remark.
    pub fn density(&mut self, field: &Field, id: &str, given: f64, own: f64) -> Option<String> {
        let why = format!(
            "is not the {own} t/m3 that the table of {id} is for: correct it, if that is what the tank usually holds"
        );
        let fault = ((given / own - 1.0).abs() > 0.01)
            .then(|| field.error(Problem::Odd { entry: field.entry(), why }))?;
        self.find(Warning, fault).filter(|_| !self.goes_on)
    }

    /// `id` is where the ship's file gives the space, and `earlier` are those before it.
    pub fn space(&mut self, id: &Field, space: &Space, earlier: &[Space]) {
        let (centre, inertia) = space.centre_and_inertia(space.capacity());
        let at = self.axes.show_point(centre);
        let last_word = space
            .name
            .rsplit(|c: char| !c.is_alphabetic())
            .find(|word| !word.is_empty())
            .unwrap_or_default()
            .to_lowercase();
        let named_side = match last_word.as_str() {
            "p" | "ps" | "port" => Some(Side::Port),
            "s" | "sb" | "stbd" | "starboard" => Some(Side::Starboard),
            _ => None,
        };
        let twin =
            earlier.iter().find(|other| space.table().is_some() && other.table() == space.table());
        let outside = !(-0.15..1.15).contains(&(centre.x / self.lbp))
            || centre.y.abs() > 0.55 * self.breadth
            || centre.z < -0.1 * self.depth;
        let length = space.extent.map_or(self.lbp, |ends| ends.fwd - ends.aft);
        let height = space.gauge().map_or(self.depth, |gauge| gauge.sounding_range().1.max(1.0));
        let found = [
(space.capacity() > 2.0 * length * self.breadth * height).then(|| (Error, format!("holds {:.0} m3, which is more than there is room for: check its unit", space.capacity()))),
space.density.filter(|density| space.kind == SpaceKind::Tank && !USUAL_LIQUID.contains(density)).map(|density| (Warning, format!("has a density of {density} t/m3, which is that of no usual liquid"))),
outside.then(|| (Error, format!("has its centre outside the ship, at {:.2}, {:.2}, {:.2}: check [axes]", at.x, at.y, at.z))),
            named_side.filter(|side| side.sign() * centre.y < -0.01 * self.breadth).map(|side| (Warning, format!("is named for the {} side, and its TCG is on the other: check its sign, and `y` in [axes]", side.name()))),
            space.extent.filter(|ends| centre.x < ends.aft - 0.1 || centre.x > ends.fwd + 0.1).map(|_| (Warning, format!("has its LCG, {:.2}, outside its own ends", at.x))),
            twin.map(|other| (Warning, format!("has a table that is a copy of {}'s, its centres too", other.id))),
            (inertia > Some(1.3 * self.lbp * self.breadth.powi(3) / 12.0)).then(|| (Error, "has more inertia than the whole waterplane: check its unit".to_owned())),
        ];
        found.into_iter().flatten().for_each(|(severity, why)| {
            self.field(severity, Part::Space(space.id.clone()), id, why)
        });
    }

    /// `field` is the summer draft in the ship's file.
    pub fn summer_draft(&mut self, field: Option<&Field>, ship: &Ship) {
        let rows = ship.booklet.hydrostatics.iter().flat_map(|at| &at.rows);
        if let Some((field, deepest)) = field.zip(rows.map(|row| row.draft).reduce(f64::max))
            && ship.summer_draft > Some(deepest)
        {
            let why = format!("is deeper than the hydrostatic table, which ends at {deepest} m");
            self.field(Warning, Part::Table(TableName::Hydrostatics), field, why);
        }
    }

    /// The fields are those of `[lightship]`.
    pub fn lightship(
        &mut self,
        [lcg_field, vcg_field, distribution]: [Option<&Field>; 3],
        ship: &Ship,
    ) {
        let Some(light) = ship.lightship else { return };
        let (blocks, lbp) = (&ship.girder.lightship, ship.lbp);
        let weight: f64 = blocks.iter().map(|block| block.weight).sum();
        let lcg = blocks.iter().map(|block| block.weight * block.lcg).sum::<f64>() / weight;
        let (heavier, further) =
            ((weight / light.weight - 1.0).abs(), (lcg - light.centre.x).abs() / lbp);
        let graded = |off: f64, odd: f64, impossible: f64| {
            (off > odd && !blocks.is_empty()).then_some(if off > impossible {
                Error
            } else {
                Warning
            })
        };
        let found = [
            (
                (lcg_field, Part::Lightship),
                ((light.centre.x / lbp - 0.5).abs() > 0.25).then_some(Error),
                "is far from midship: check `origin` and `x` in [axes]".to_owned(),
            ),
            (
                (vcg_field, Part::Lightship),
                (!(0.1..2.5).contains(&(light.centre.z / ship.depth))).then_some(Warning),
                "is an odd height for a ship of this depth".to_owned(),
            ),
            (
                (distribution, Part::Girder),
                graded(heavier, 0.005, 0.03),
                format!(
                    "does not add up: it comes to {weight:.1} t, and the lightship is {:.1} t",
                    light.weight
                ),
            ),
            (
                (distribution, Part::Girder),
                graded(further, 0.0025, 0.015),
                format!(
                    "has its centre at {:.2}, and that of the lightship is at {:.2}",
                    self.axes.show_x(lcg),
                    self.axes.show_x(light.centre.x)
                ),
            ),
        ];
        for ((field, part), severity, why) in found {
            if let Some((field, severity)) = field.zip(severity) {
                self.field(severity, part, field, why);
            }
        }
    }
}
