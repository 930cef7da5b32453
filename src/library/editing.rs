//! Building and changing a condition. Each figure is held to the same bounds as in a file.

use std::path::Path;

use crate::condition::{Grain, Load, Measure, Weight};
use crate::files::{Document, Overwrite};
use crate::formats::FileError;
use crate::ship::{Attitude, SpaceKind};
use crate::units::Quantity;

/// An edit that was refused. The condition is left as it was.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// The ship has no such tank or hold.
    #[error("`{id}` is not a tank or hold of this ship: use one of {}", known.join(", "))]
    NoSuchSpace {
        /// The id that was given.
        id: String,
        /// The ids that the ship has.
        known: Vec<String>,
    },
    /// The condition has no weight of this name.
    #[error("the condition has no weight called `{0}`")]
    NoSuchWeight(String),
    /// A figure cannot be used.
    #[error("{entry}: {reason}")]
    Invalid {
        /// What the figure is for.
        entry: String,
        /// What is wrong, and what to give in its place.
        reason: String,
    },
}

fn invalid(entry: impl Into<String>, reason: impl ToString) -> EditError {
    EditError::Invalid { entry: entry.into(), reason: reason.to_string() }
}

/// Refuses the first of `figures` that is out of its range.
fn admit<const N: usize>(
    owner: &str,
    figures: [(&str, Option<f64>, Quantity); N],
) -> Result<(), EditError> {
    figures.into_iter().try_for_each(|(key, value, quantity)| {
        let admitted = value.map(|value| quantity.admit(value)).transpose();
        admitted.map(drop).map_err(|error| invalid(format!("{key} of {owner}"), error))
    })
}

/// What to put in a tank or hold. The kind of contents stays as it is, unless it is given here.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Filling {
    measure: Measure,
    value: f64,
    contents: Option<Contents>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Contents {
    Liquid { density: f64 },
    Bulk { stowage_factor: f64, grain: Grain },
}

impl Filling {
    /// So much, in this `measure`.
    pub fn new(measure: Measure, value: f64) -> Self {
        Self { measure, value, contents: None }
    }

    /// Of a liquid with this density, t/m³.
    pub fn of_liquid(self, density: f64) -> Self {
        Self { contents: Some(Contents::Liquid { density }), ..self }
    }

    /// Of a solid cargo that is not grain, with this stowage factor, m³/t. For a hold only.
    pub fn of_bulk(self, stowage_factor: f64) -> Self {
        Self { contents: Some(Contents::Bulk { stowage_factor, grain: Grain::No }), ..self }
    }

    /// Of trimmed grain, to which the Grain Code applies, with this stowage factor, m³/t. For a hold only.
    pub fn of_grain(self, stowage_factor: f64) -> Self {
        Self { contents: Some(Contents::Bulk { stowage_factor, grain: Grain::Yes }), ..self }
    }

    fn applied_to(self, load: Load) -> Load {
        let load = load.with(self.measure, self.value);
        match self.contents {
            None => load,
            Some(Contents::Liquid { density }) => {
                Load { density: Some(density), stowage_factor: None, grain: Grain::No, ..load }
            }
            Some(Contents::Bulk { stowage_factor, grain }) => {
                Load { density: None, stowage_factor: Some(stowage_factor), grain, ..load }
            }
        }
    }
}

impl Document {
    /// Renames the condition.
    pub fn set_name(&mut self, name: &str) {
        name.clone_into(&mut self.condition.name);
    }

    /// Takes the same load into water of this density, t/m³.
    pub fn set_water_density(&mut self, density: f64) -> Result<(), EditError> {
        admit("the water", [("density", Some(density), Quantity::WaterDensity)])?;
        self.condition.move_to_water(density);
        Ok(())
    }

    /// Whether the harbour limits apply, in place of the seagoing ones.
    pub fn set_in_harbour(&mut self, in_harbour: bool) {
        self.condition.service.harbour = in_harbour;
    }

    /// Adds a row to the condition's weights.
    pub fn add_weight(&mut self, row: Weight) -> Result<(), EditError> {
        let owner = format!("`{}`", row.name);
        admit(
            &owner,
            [
                ("weight", Some(row.weight), Quantity::Weight),
                ("lcg", row.lcg, Quantity::Position),
                ("tcg", Some(row.tcg), Quantity::Offset),
                ("vcg", row.vcg, Quantity::Position),
                ("fsm", Some(row.fsm), Quantity::Moment),
                ("aft", row.aft, Quantity::Position),
                ("fwd", row.fwd, Quantity::Position),
                ("top", row.top, Quantity::Position),
            ],
        )?;
        if row.ends_are_crossed() {
            return Err(invalid(format!("fwd of {owner}"), "give an end forward of `aft`"));
        }
        self.condition.weights.push(row);
        Ok(())
    }

    /// Removes the first weight that has this `name`, and returns it.
    pub fn remove_weight(&mut self, name: &str) -> Result<Weight, EditError> {
        let weights = &mut self.condition.weights;
        let row = weights.iter().position(|row| row.name == name);
        row.map(|row| weights.remove(row)).ok_or_else(|| EditError::NoSuchWeight(name.to_owned()))
    }

    /// Sets what the tank or hold with this `id` contains.
    pub fn fill(&mut self, id: &str, filling: Filling) -> Result<(), EditError> {
        let spaces = &self.ship.spaces;
        let Some(index) = spaces.iter().position(|space| space.id == id) else {
            let known = spaces.iter().map(|space| space.id.clone()).collect();
            return Err(EditError::NoSuchSpace { id: id.to_owned(), known });
        };
        let (space, load) = (&spaces[index], filling.applied_to(self.condition.load(index)));
        let owner = format!("{} {id}", space.kind.name());
        admit(
            &owner,
            [
                (filling.measure.name(), Some(filling.value), filling.measure.quantity()),
                ("density", load.density, Quantity::Density),
                ("stowage factor", load.stowage_factor, Quantity::StowageFactor),
            ],
        )?;
        if space.kind == SpaceKind::Tank && load.stowage_factor.is_some() {
            return Err(invalid(owner, "a tank holds a liquid: give a density"));
        }
        load.contents(space, Attitude::default()).map_err(|error| invalid(owner, error))?;
        self.condition.loads.insert(index, load);
        Ok(())
    }

    /// Saves the condition to `path`, with the comments of the file that it came from. It replaces no
    /// file but the one that was opened or last saved, and that only if nobody else has changed it.
    pub fn save(&mut self, path: impl AsRef<Path>) -> Result<(), FileError> {
        self.save_as(path.as_ref(), Overwrite::No)
    }
}
