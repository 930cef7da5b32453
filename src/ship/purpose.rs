//! What a tank or hold is used for, which decides the rules for its contents.

/// A liquid that is used up at sea.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Consumable {
    Fuel,
    Diesel,
    LubeOil,
    FreshWater,
}

impl Consumable {
    pub const ALL: [Self; 4] = [Self::Fuel, Self::Diesel, Self::LubeOil, Self::FreshWater];
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Ballast,
    Cargo,
    Consumable(Consumable),
    /// Waste, or a tank that is given no contents.
    Other,
    /// Contents with a name that is not known, which may be cargo.
    Unknown,
}

/// The first row with a word of the text decides, so that "fuel overflow" is no fuel.
const WORDS: [(Purpose, &str); 7] = [
    (
        Purpose::Other,
        "sludge bilge dirty waste drain drains overflow sewage grey gray black slop slops leak \
         residue residues void cofferdam cooling hydraulic thermal heeling misc miscellaneous",
    ),
    (
        Purpose::Cargo,
        "cargo cot crude product products chemical chemicals containers grain palm vegetable molasses \
         latex naphtha gasoline bitumen asphalt",
    ),
    (Purpose::Ballast, "ballast wb wbt sw sea salt seawater"),
    (Purpose::Consumable(Consumable::LubeOil), "lube lub lubricating lubrication lo cylinder"),
    (Purpose::Consumable(Consumable::Diesel), "diesel gasoil do mdo mgo lsmgo"),
    (Purpose::Consumable(Consumable::Fuel), "fuel fo hfo ifo lsfo hsfo vlsfo ulsfo bunker bunkers"),
    (
        Purpose::Consumable(Consumable::FreshWater),
        "fresh freshwater fw potable drinking feed distilled",
    ),
];

impl Purpose {
    /// From a space's `contents`, such as "heavy fuel", or from a name such as "No.2 F.O. (P)".
    pub fn named(text: &str) -> Option<Self> {
        let text = text.to_lowercase().replace("gas oil", "gasoil").replace('.', "");
        let words: Vec<&str> =
            text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        let rows = WORDS
            .iter()
            .filter(|row| row.1.split_ascii_whitespace().any(|word| words.contains(&word)));
        let named: Vec<Self> = rows.map(|row| row.0).collect();
        // A tank for oil or ballast may hold the ship's fuel. Fresh water ballast is not used up.
        match named[..] {
            [
                Self::Ballast,
                oil @ Self::Consumable(Consumable::Fuel | Consumable::Diesel | Consumable::LubeOil),
                ..,
            ] => Some(oil),
            _ => named.first().copied(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_names_are_known() {
        let burnt = |kind| Some(Purpose::Consumable(kind));
        for (text, purpose) in [
            ("heavy fuel", burnt(Consumable::Fuel)),
            ("No.2 F.O. (P)", burnt(Consumable::Fuel)),
            ("marine gas oil", burnt(Consumable::Diesel)),
            ("lubricating oil", burnt(Consumable::LubeOil)),
            ("FW1", burnt(Consumable::FreshWater)),
            ("fresh water ballast", Some(Purpose::Ballast)),
            ("cargo fuel oil", Some(Purpose::Cargo)),
            ("FO/WB", burnt(Consumable::Fuel)),
            ("fuel overflow", Some(Purpose::Other)),
            ("Forepeak", None),
        ] {
            assert_eq!(Purpose::named(text), purpose, "{text}");
        }
    }
}
