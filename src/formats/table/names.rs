//! What booklets call their columns.

use Kind::*;

use super::units::unit;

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
    Count,
    /// A volume, or a correction, for one trim or heel. The sounding table decides which.
    ByAttitude,
    Text,
}

impl Kind {
    /// The kind of its unit.
    pub fn measured(self) -> Self {
        if matches!(self, Along | Across | Trim) { Length } else { self }
    }

    /// Whether a unit of that kind can be given for it.
    pub fn accepts(self, unit: Self) -> bool {
        self.measured() == unit
            || matches!((self, unit), (Inertia | ForceMoment, Moment) | (Force, Weight))
    }
}

/// Each column's own name, its kind, and its other spellings as [`squeeze`] leaves them.
const COLUMNS: &[(&str, Kind, &str)] = &[
    ("draft", Length, "draught meandraft meandraught dft drft t d tm"),
    ("displacement", Weight, "displ disp displt displace dispt δ ∆ "),
    ("trim", Trim, "tr"),
    ("lcb", Along, "ab xb midb"),
    ("lcf", Along, "af lca xf midf"),
    ("km", Length, "kmt tkm kmtr tkmt kmtrans"),
    ("kb", Length, "vcb"),
    ("kml", Length, "lkm kmlong"),
    ("bml", Length, "lbm"),
    (
        "mctc",
        MomentPerCentimetre,
        "mtc mct mct1cm mtc1cm mt1cm mct1 mt1 mtcm mctcm mti mt1in mt1inch",
    ),
    ("tpc", PerCentimetre, "tpcm tpc1cm tp1cm tpi immersion"),
    ("heel", Angle, "angle heelangle angleofheel φ ϕ θ"),
    ("kn", Length, "gz lever lk"),
    ("angle", Angle, "floodingangle floodangle downfloodingangle deckangle deckedgeangle"),
    ("gm", Length, "mingm gmmin gom minimumgm requiredgm gmrequired limitinggm minrequiredgm"),
    (
        "kg",
        Length,
        "maxkg kgmax maxvcg maximumkg allowablekg maxallowablekg maximumallowablekg limitingkg permissiblekg limitkg limitingvcg",
    ),
    ("moment", Moment, "maxdeadweightmoment"),
    ("sounding", Length, "sound soundings sndg snd innage level dip"),
    ("ullage", Length, "ull ullages"),
    ("volume", Volume, "vol netvolume netvol capacity totalvolume"),
    ("percent", Percent, "% fill filling full %full %fill %filled"),
    ("lcg", Along, "xg midg longarm longitudinalarm"),
    ("tcg", Across, "yg transarm transversearm"),
    ("vcg", Length, "kg zg vertarm verticalarm"),
    ("inertia", Inertia, "imom it ixx momentofinertia fsm fsmt freesurface freesurfacemoment"),
    ("fsm", Moment, "fsmt totalfsm freesurface freesurfacemoment"),
    ("grain_moment", Inertia, "vhm heelingmoment volumetricheelingmoment"),
    ("weight", Weight, "mass wt totalmass totalweight grossweight grossmass grosswt"),
    ("unit_weight", Weight, "unitmass unitwt weighteach massperunit weightperunit"),
    ("quantity", Count, "qty count pcs pieces"),
    ("waterline", Length, "z wl height"),
    ("half_breadth", Length, "y halfbeam hb offset"),
    ("density", Density, "sg rd ρ rho dens specificgravity"),
    ("name", Text, "item itemname description tank hold id compartment space"),
    ("x", Along, "stationx"),
    ("aft", Along, "aftend"),
    ("fwd", Along, "fwdend foreend"),
    ("top", Length, ""),
    ("area", Area, ""),
    ("centroid", Length, ""),
    ("underwater_centroid", Length, ""),
    ("lwl", Length, ""),
];

/// Words beside a column's name that do not change what its figures mean.
const HARMLESS: &str = "mld moulded molded ext extreme mean sw salt sea water total net in from of above base baseline bl keel transverse transv at positive negative is the by ve zero pt point intact lcf corrected us";
/// Those that say where positions are measured from, and which way.
pub const FROM_AP: &str = "ap app";
pub const FROM_FP: &str = "fp fpp";
pub const FROM_MIDSHIP: &str = "midship midships amidships ms mid";
pub const FORWARD: &str = "f fwd forward fore head bow";
pub const AFTWARD: &str = "a aft stern";
pub const PORT: &str = "p ps port";
pub const STARBOARD: &str = "s sb stb stbd starboard";

pub fn is_among(words: &str, word: &str) -> bool {
    let is_whole = |at: usize| {
        (at == 0 || words.as_bytes()[at - 1] == b' ')
            && words.as_bytes().get(at + word.len()).is_none_or(|&next| next == b' ')
    };
    !word.is_empty()
        && words
            .as_bytes()
            .windows(word.len())
            .enumerate()
            .any(|(at, own)| own[0] == word.as_bytes()[0] && is_whole(at) && own == word.as_bytes())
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
    for (index, part) in heading.split(['(', ')', '[', ']', '（', '）']).enumerate() {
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
    if super::number::is_plain(heading) {
        return None;
    }
    let named = |text: &str| {
        // A capital D is a depth or a displacement.
        let text = Some(text).filter(|&text| text != "D").map(squeeze)?;
        let own =
            wanted.iter().find(|name| name.bytes().filter(|&byte| byte != b'_').eq(text.bytes()));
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
        // A unit may be of several words, as "long tons" is.
        let is_note = |&count: &usize| {
            let last = words[words.len() - count..].join(" ");
            unit(&last).is_some() || count == 1 && is_harmless(&squeeze(&last))
        };
        let count = (1..words.len().min(5)).rev().find(is_note)?;
        notes.push(words.split_off(words.len() - count).join(" "));
    }
}
