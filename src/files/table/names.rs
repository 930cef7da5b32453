//! What booklets call their columns, and the units that they use.

use Kind::*;

/// What a column measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Length,
    /// A length that may be marked F or A.
    Along,
    /// A length that may be marked P or S.
    Across,
    /// A length that may be marked as by the head or the stern.
    Trim,
    Area,
    Volume,
    Inertia,
    Weight,
    PerCentimetre,
    Moment,
    MomentPerCentimetre,
    Force,
    ForceMoment,
    Angle,
    Percent,
    Density,
    Text,
}

/// Each column's own name, its kind, and its other spellings as [`squeeze`] leaves them.
const COLUMNS: &[(&str, Kind, &str)] = &[
    ("draft", Length, "draught meandraft meandraught dft drft"),
    ("displacement", Weight, "displ disp displt displace dispt δ ∆ "),
    ("trim", Trim, "tr"),
    ("lcb", Along, "ab xb"),
    ("lcf", Along, "af lca xf"),
    ("km", Length, "kmt tkm kmtr tkmt kmtrans"),
    ("kb", Length, "vcb"),
    ("mctc", MomentPerCentimetre, "mtc mct mct1cm mtc1cm mt1cm mct1 mt1 mtcm mctcm"),
    ("tpc", PerCentimetre, "tpcm tpc1cm tp1cm"),
    ("heel", Angle, "angle heelangle angleofheel φ ϕ θ"),
    ("kn", Length, "gz lever lk"),
    ("angle", Angle, "floodingangle floodangle downfloodingangle deckangle deckedgeangle"),
    ("gm", Length, "mingm gmmin gom"),
    ("kg", Length, "maxkg kgmax maxvcg"),
    ("moment", Moment, "maxdeadweightmoment"),
    ("sounding", Length, "sound soundings sndg snd innage level"),
    ("ullage", Length, "ull ullages"),
    ("volume", Volume, "vol netvolume netvol capacity"),
    ("percent", Percent, "% fill filling full"),
    ("lcg", Along, "xg"),
    ("tcg", Across, "yg"),
    ("vcg", Length, "kg zg"),
    ("inertia", Inertia, "imom it ixx momentofinertia fsm fsmt freesurface freesurfacemoment"),
    ("fsm", Moment, "fsmt freesurface freesurfacemoment"),
    ("grain_moment", Inertia, "vhm heelingmoment volumetricheelingmoment"),
    ("weight", Weight, "mass wt"),
    ("density", Density, "sg rd ρ rho"),
    ("name", Text, "item description tank id compartment space"),
    ("x", Along, ""),
    ("aft", Along, "aftend"),
    ("fwd", Along, "fwdend foreend"),
    ("top", Length, ""),
    ("area", Area, ""),
    ("centroid", Length, ""),
    ("underwater_centroid", Length, ""),
    ("lwl", Length, ""),
];

/// Spellings, what they measure, and the project's own units in one.
const UNITS: &[(&str, Kind, f64)] = &[
    ("m metre metres meter meters м", Length, 1.0),
    ("cm см", Length, 0.01),
    ("mm мм", Length, 0.001),
    ("ft feet foot", Length, FOOT),
    ("inch inches ins", Length, FOOT / 12.0),
    ("m2 sqm м2", Area, 1.0),
    ("ft2 sqft", Area, FOOT * FOOT),
    ("m3 cbm cum м3", Volume, 1.0),
    ("l litre litres liter liters ltr", Volume, 0.001),
    ("ft3 cuft cbft", Volume, FOOT * FOOT * FOOT),
    ("bbl bbls", Volume, 0.158_987_294_928),
    ("m4 м4", Inertia, 1.0),
    ("ft4", Inertia, FOOT * FOOT * FOOT * FOOT),
    ("t mt tonne tonnes ton tons metrictons т", Weight, 1.0),
    ("kg", Weight, 0.001),
    ("lt longton longtons", Weight, 1.016_046_908_8),
    ("t/cm mt/cm tonne/cm tonnes/cm ton/cm т/см", PerCentimetre, 1.0),
    ("t/m", PerCentimetre, 0.01),
    ("tm mtm txm tonnem tonnesm tonm тм", Moment, 1.0),
    ("tm/cm mtm/cm txm/cm tonnem/cm tonnesm/cm tonm/cm тм/см", MomentPerCentimetre, 1.0),
    ("tm/m", MomentPerCentimetre, 0.01),
    ("kn", Force, 1.0),
    ("knm", ForceMoment, 1.0),
    ("deg degree degrees ° град", Angle, 1.0),
    ("rad", Angle, 180.0 / std::f64::consts::PI),
    ("% percent", Percent, 1.0),
    ("t/m3 mt/m3", Density, 1.0),
    ("kg/m3", Density, 0.001),
];
const FOOT: f64 = 0.3048;

/// Words beside a column's name that do not change what its figures mean.
const HARMLESS: &str = "mld moulded molded ext extreme mean sw salt sea water total net in from of above base baseline bl keel transverse transv at positive negative is the by ve";
/// Those that say where positions are measured from, and which way.
pub const FROM_AP: &str = "ap app";
pub const FROM_FP: &str = "fp fpp";
pub const FROM_MIDSHIP: &str = "midship midships amidships ms mid";
pub const FORWARD: &str = "f fwd forward fore head bow";
pub const AFTWARD: &str = "a aft stern";
pub const PORT: &str = "p ps port";
pub const STARBOARD: &str = "s sb stb stbd starboard";

pub fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word) && !word.is_empty()
}

/// In lower case, with nothing that differs between one typist and the next.
pub fn squeeze(text: &str) -> String {
    let plain = |c: char| match c {
        '²' => Some('2'),
        '³' => Some('3'),
        '⁴' => Some('4'),
        '△' => Some('∆'),
        'º' => Some('°'),
        _ => (c.is_alphanumeric() || "%°∆/".contains(c)).then_some(c),
    };
    text.to_lowercase().chars().filter_map(plain).collect()
}

/// What `text` measures, and the project's own units in one of it.
pub fn unit(text: &str) -> Option<(Kind, f64)> {
    let text = squeeze(text);
    UNITS.iter().find(|unit| is_among(unit.0, &text)).map(|unit| (unit.1, unit.2))
}

pub fn kind_of(name: &str) -> Kind {
    let by_force = if name.contains("shear") { Force } else { ForceMoment };
    COLUMNS.iter().find(|column| column.0 == name).map_or(by_force, |column| column.1)
}

pub fn is_harmless(word: &str) -> bool {
    is_among(HARMLESS, word) || places(word)
}

/// Whether it says where a position is measured from, or which way.
pub fn places(word: &str) -> bool {
    [FROM_AP, FROM_FP, FROM_MIDSHIP, FORWARD, AFTWARD, PORT, STARBOARD]
        .iter()
        .any(|words| is_among(words, word))
}

/// A heading without what stands in brackets or after a comma, and those parts.
pub fn notes_apart(heading: &str) -> (String, Vec<String>) {
    let (mut name, mut notes) = (String::new(), Vec::new());
    for (index, part) in heading.split(['(', ')', '[', ']']).enumerate() {
        if index % 2 == 0 { name += part } else { notes.push(part.to_owned()) }
    }
    // A comma between digits is a decimal mark.
    let comma = name
        .match_indices(',')
        .map(|found| found.0)
        .find(|&at| !name[at + 1..].starts_with(|c: char| c.is_ascii_digit()));
    notes.extend(comma.map(|at| name.split_off(at)[1..].to_owned()));
    (name, notes)
}

/// Which of `wanted` a heading names, its spelling, and the words that go with it.
pub fn recognise<'a>(heading: &str, wanted: &[&'a str]) -> Option<(&'a str, String, Vec<String>)> {
    let named = |text: &str| {
        let text = squeeze(text);
        let own = wanted.iter().find(|name| name.replace('_', "") == text);
        let spelt = || {
            wanted.iter().find(|name| {
                COLUMNS.iter().any(|column| column.0 == **name && is_among(column.2, &text))
            })
        };
        own.or_else(spelt).map(|&name| (name, text.clone()))
    };
    let (name, mut notes) = notes_apart(heading);
    let mut words: Vec<&str> = name
        .split(|c: char| c.is_whitespace() || c == '_')
        .filter(|word| !word.is_empty())
        .collect();
    loop {
        let whole = words.concat();
        // A heading may be in two languages, or have its unit after a stroke.
        let halves = whole.split_once('/').and_then(|(a, b)| {
            named(a).map(|found| (found, b)).or(named(b).map(|found| (found, "")))
        });
        if let Some(((name, spelling), other)) = named(&whole).map(|found| (found, "")).or(halves) {
            notes.extend(unit(other).map(|_| other.to_owned()));
            return Some((name, spelling, notes));
        }
        notes.push(
            words
                .pop()
                .filter(|word| unit(word).is_some() || is_harmless(&squeeze(word)))?
                .to_owned(),
        );
    }
}
