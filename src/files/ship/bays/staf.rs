//! The stacks of a STAF profile.

use std::collections::BTreeMap;

use super::profile::{Half, LENGTHS, Tier};
use crate::formats::staf::{Record, Staf};
use crate::formats::{FileError, Problem, Text};
use crate::ship::{CellNumber, StackId, TIER_HEIGHT};

/// A profile's VCG is that of a standard box, at this share of its height.
const CENTRE: f64 = 0.45;

/// An odd bay, and whether it is on deck.
type Level = (u16, bool);

/// How the profile measures: the x of its origin, and its signs along and across.
#[derive(Clone, Copy)]
struct Directions {
    origin: f64,
    along: f64,
    across: f64,
}

struct Profile<'a> {
    directions: Directions,
    sections: BTreeMap<Level, Record<'a>>,
    /// The VCG of each tier.
    tiers: BTreeMap<(Level, u8), f64>,
    /// The slots that differ from their stack.
    slots: BTreeMap<CellNumber, Record<'a>>,
}

fn level(record: &Record) -> Result<Level, FileError> {
    match record.text("LEVEL") {
        Some(level @ ("A" | "B")) => Ok((record.whole::<u8>("STAF BAY")?.into(), level == "A")),
        _ => Err(record.wrong("LEVEL", "A for the deck, or B for the hold")),
    }
}

fn directions(ship: &Record, lbp: f64) -> Result<Directions, FileError> {
    let among = |heading: &str, choices: &[(&str, f64)]| {
        let given = ship.text(heading).unwrap_or_default().to_uppercase();
        let found =
            choices.iter().find(|choice| given.starts_with(choice.0)).map(|choice| choice.1);
        let names = || choices.iter().map(|choice| choice.0).collect::<Vec<_>>().join(" or ");
        found.ok_or_else(|| ship.wrong(heading, &names()))
    };
    among("UNITS", &[("METRIC", 1.0)])?;
    Ok(Directions {
        origin: among("LCG REF PT", &[("AP", 0.0), ("M", lbp / 2.0), ("FP", lbp)])?,
        along: among("LCG + DIR", &[("F", 1.0), ("A", -1.0)])?,
        across: among("TCG + DIR", &[("STBD", 1.0), ("PORT", -1.0)])?,
    })
}

pub fn read(text: &Text, lbp: f64) -> Result<Vec<Half>, FileError> {
    let staf = Staf::parse(text)?;
    let no_ship = Problem::Missing { place: "*SHIP".to_owned(), key: "row".to_owned() };
    let ship = staf.records("SHIP").next().ok_or(FileError::new(&text.name, None, no_ship))?;
    let mut profile = Profile {
        directions: directions(&ship, lbp)?,
        sections: BTreeMap::new(),
        tiers: BTreeMap::new(),
        slots: BTreeMap::new(),
    };
    for record in staf.records("SECTION") {
        profile.sections.insert(level(&record)?, record);
    }
    for record in staf.records("TIER") {
        let key = (level(&record)?, record.whole("ISO TIER")?);
        profile.tiers.extend(record.number("TIER VCG")?.map(|vcg| (key, vcg)));
    }
    for record in staf.records("SLOT") {
        let digits = record.text("SLOT").unwrap_or_default();
        // The bay has two digits, so a seventh is a tier over 99.
        let cell = CellNumber::parse(&format!("0{digits}"));
        profile
            .slots
            .insert(cell.ok_or_else(|| record.wrong("SLOT", "a bay, a row and a tier"))?, record);
    }
    FileError::gathered(staf.records("STACK").map(|record| profile.half(&record)))
}

impl Profile<'_> {
    fn half(&self, stack: &Record) -> Result<Half, FileError> {
        let (bay, is_on_deck) = level(stack)?;
        let section = self.sections.get(&(bay, is_on_deck));
        let section = section.ok_or_else(|| stack.wrong("STAF BAY", "a bay that *SECTION has"))?;
        let id = StackId { bay, row: stack.whole("ISO STACK")?, is_on_deck };
        let by_length = |heading: &str| {
            let mut figures = [None; 3];
            for (figure, feet) in figures.iter_mut().zip(LENGTHS) {
                let heading = format!("{heading} {feet}");
                *figure = stack.number(&heading)?.or(section.number(&heading)?);
            }
            Ok::<_, FileError>(figures)
        };
        let Directions { origin, along, across } = self.directions;
        let (lcg, tiers) = (by_length("LCG")?, self.tiers(stack, id)?);
        if lcg == [None; 3] && tiers.iter().any(|tier| tier.takes[0]) {
            return Err(section.wrong("LCG 20", "the bay's LCG"));
        }
        Ok(Half {
            id,
            long_bay: match section.text("PAIRED BAY") {
                Some("A") => Some(bay + 1),
                Some("F") => bay.checked_sub(1),
                _ => None,
            },
            tcg: across
                * stack.number("TCG")?.ok_or_else(|| stack.wrong("TCG", "the stack's TCG"))?,
            lcg: lcg.map(|lcg| Some(origin + along * lcg?)),
            weight_limit: by_length("STACK WT")?.map(|limit| limit.filter(|&tonnes| tonnes > 0.0)),
            height_limit: stack
                .number("MAX HT")?
                .or(section.number("MAX HEIGHT")?)
                .filter(|&metres| metres > 0.0),
            tiers,
        })
    }

    fn tiers(&self, stack: &Record, id: StackId) -> Result<Vec<Tier>, FileError> {
        let (bottom, top): (u8, u8) = (stack.whole("BOTTOM TIER")?, stack.whole("TOP TIER")?);
        // Two digits write tier 102 as 02.
        let top = if id.is_on_deck && top < bottom { top.saturating_add(100) } else { top };
        let own_vcg = stack.number("BOTTOM VCG")?;
        let tier = |number: u8| {
            let cell = |tier| CellNumber { bay: id.bay, row: id.row, tier };
            let slot = self.slots.get(&cell(number));
            let vcg = match own_vcg {
                Some(vcg) => (number == bottom).then_some(vcg),
                None => self.tiers.get(&((id.bay, id.is_on_deck), number)).copied(),
            };
            Tier {
                number,
                base: vcg.map(|vcg| vcg - CENTRE * TIER_HEIGHT),
                takes: LENGTHS.map(|feet| slot.unwrap_or(stack).is_yes(&format!("ACCEPTS {feet}"))),
                has_plug: slot
                    .and_then(|slot| slot.text("REEFER TYPE"))
                    .is_some_and(|kind| kind != "N"),
            }
        };
        let tiers: Vec<Tier> = (bottom..=top).step_by(2).map(tier).collect();
        match tiers.iter().position(|tier| tier.takes.contains(&true)) {
            Some(lowest) if tiers[..=lowest].iter().all(|tier| tier.base.is_none()) => {
                Err(stack.wrong("BOTTOM VCG", "it, or the VCG of the stack's lowest tier in *TIER"))
            }
            _ => Ok(tiers),
        }
    }
}
