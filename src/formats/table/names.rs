//! What booklets call their columns.

use super::kind::Kind::{self, *};
use super::spelling::{
    AFTWARD, FORWARD, FROM_AP, FROM_FP, FROM_MIDSHIP, PORT, STARBOARD, is_among, squeeze,
};
use super::units::unit;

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
    ("bay", Count, ""),
    ("row", Count, "stack"),
    ("tier", Count, ""),
    ("first_tier", Count, "bottomtier lowesttier"),
    ("last_tier", Count, "toptier highesttier"),
    ("plug_tiers", Count, ""),
    ("length_ft", Count, ""),
    ("base", Length, ""),
    ("top_limit", Length, ""),
    ("gap_under_first", Length, ""),
    ("gap_between", Length, ""),
    ("weight_limit", Weight, "stackweight maxweight"),
    ("cell", Text, "slot position stowage stowposition stowagecell bayrowtier"),
    ("container", Text, "id containerno containernumber containerid box boxno number"),
    ("type", Text, "iso isocode sizetype isotype size"),
    ("pol", Text, "loadport portofloading"),
    ("pod", Text, "dischargeport portofdischarge"),
    ("temperature", Text, "temp"),
    ("class", Text, "imo imdg imoclass dg"),
    ("un", Text, "unno unnumber"),
];

/// Words beside a column's name that do not change what its figures mean.
const HARMLESS: &str = "mld moulded molded ext extreme mean sw salt sea water total net in from of above base baseline bl keel transverse transv at positive negative is the by ve zero pt point intact lcf corrected us";
/// Those that say where positions are measured from, and which way.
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
    if super::spelling::is_plain(heading) {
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

/// Whether `heading` is `text`, with or without what it has in brackets.
pub fn is_headed(heading: &str, text: &str) -> bool {
    let is_same = |own: &str| own.split_whitespace().eq(text.split_whitespace());
    is_same(heading)
        || heading.starts_with(text.split(' ').next().unwrap_or(text))
            && is_same(&notes_apart(heading).0)
}
