//! `[bays]`: the slots for containers, from a STAF or OVD profile or a table of stacks.

mod ovd;
mod profile;
mod staf;
mod table;

use serde::Deserialize;

use super::reader::Reader;
use crate::formats::staf::is_staf;
use crate::formats::toml::Field;
use crate::formats::toml::number::Fraction;
use crate::formats::{FileError, Text};
use crate::ship::{Bays, SlotStack};

/// It reproduces the booklets that were tried, and is the default of the OVD format.
const BOX_VCG: f64 = 0.45;

#[derive(Deserialize)]
pub struct BaysSection {
    profile: Field,
    box_vcg: Option<crate::formats::toml::Located<Fraction>>,
    tier_weights: Option<Field>,
}

/// Whether `bytes` are a STAF or an OVD profile.
pub fn is_profile(bytes: &[u8]) -> bool {
    is_staf(bytes)
        || bytes.trim_ascii_start().starts_with(b"{")
            && memchr::memmem::find(bytes, b"\"baysData\"").is_some()
}

impl Reader<'_> {
    pub fn bays(&mut self, section: &BaysSection, depth: f64) -> Result<Bays, FileError> {
        let field = &section.profile;
        let file = field
            .is_text()
            .then(|| self.file(field))
            .transpose()?
            .filter(|file| is_profile(&file.1));
        let stacks = match file {
            Some((name, bytes)) => {
                let text =
                    Text { name, body: String::from_utf8_lossy(&bytes).replace('\u{feff}', "") };
                let halves =
                    if is_staf(&bytes) { staf::read(&text, self.lbp)? } else { ovd::read(&text)? };
                profile::stacks(&halves)
            }
            None => self.table_of_stacks(field)?,
        };
        if let Some(why) = self.misfit(&stacks, depth) {
            return Err(field.wrong(format!("the slots of this ship, in metres: {why}")));
        }
        let box_vcg = match &section.box_vcg {
            Some(given) if given.0 < 0.3 => {
                return Err(given.field.wrong("a share of a box's height, such as 0.45"));
            }
            given => given.as_ref().map_or(BOX_VCG, |given| given.0),
        };
        let tier_weights = self.given(&section.tier_weights, Self::tier_weights)?;
        Ok(Bays::new(stacks, box_vcg, tier_weights.unwrap_or_default()))
    }

    /// Why these cannot be the ship's slots, if they cannot.
    fn misfit(&self, stacks: &[SlotStack], depth: f64) -> Option<String> {
        let why = |stack: &SlotStack| {
            let faults = [
                ((stack.lcg / self.lbp - 0.5).abs() > 0.62, "lies past the ship's end"),
                (stack.tcg.abs() > 0.55 * self.breadth, "lies outside the ship's breadth"),
                (
                    stack.tcg * f64::from(stack.id.across()) < 0.0,
                    "lies on the wrong side: odd rows are to starboard",
                ),
                (
                    !(0.0..3.0 * depth).contains(&stack.base),
                    "has its base under the keel, or far over the deck",
                ),
                (
                    stack.id.is_on_deck && stack.base < 0.5 * depth,
                    "has its base far under the deck",
                ),
            ];
            Some(format!("{} {}", stack.id, faults.iter().find(|fault| fault.0)?.1))
        };
        let (Some(first), Some(last)) =
            (stacks.iter().min_by_key(|own| own.id), stacks.iter().max_by_key(|own| own.id))
        else {
            return Some("it has no slot with a position".to_owned());
        };
        let is_reversed = first.lcg < last.lcg - 1.0;
        stacks
            .iter()
            .find_map(why)
            .or(is_reversed.then(|| format!("{} lies aft of {}", first.id, last.id)))
    }
}
