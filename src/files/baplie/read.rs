//! Reading a BAPLIE.

use super::{OVERSIZE, break_bulk};
use crate::condition::{BREAK_BULK, Container, Containers, Dangerous};
use crate::files::condition::containers::HEAVIEST;
use crate::formats::edifact::{Segment, segments};
use crate::formats::{FileError, Problem, excerpt, limits};
use crate::math::round_to;
use crate::ship::CellNumber;

/// No box is lighter, t. A smaller figure is in some other unit, or stands for a blank.
const LIGHTEST: f64 = 0.5;
/// A verified and a declared weight that differ by more than this are warned of, t.
const DISAGREEMENT: f64 = 2.0;

pub struct BayPlan {
    /// As the message names it. It may be empty.
    pub ship: String,
    pub containers: Containers,
    pub warnings: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Version {
    One,
    Two,
    Three,
}

/// The box that the segments are about.
#[derive(Default)]
struct Open {
    container: Container,
    has_equipment: bool,
    /// Dangerous goods have begun, so a weight is theirs.
    is_in_goods: bool,
    /// The whole height of a box that is of no ISO size, m.
    own_height: f64,
    /// Of a piece of break bulk.
    leading_cell: String,
    /// Every gross weight that is given for it, t.
    weights: Vec<f64>,
}

#[derive(Default)]
struct Reader {
    version: Option<Version>,
    /// The number of the UNH segment.
    first: usize,
    is_ended: bool,
    ship: String,
    cell: Option<CellNumber>,
    open: Open,
    boxes: Vec<(CellNumber, Container)>,
    /// The cells whose two weights disagree.
    disagreeing: Vec<CellNumber>,
    warnings: Vec<String>,
}

/// What to give in place of a segment that cannot be trusted.
type Cure = &'static str;

pub fn read(name: &str, bytes: &[u8]) -> Result<BayPlan, FileError> {
    limits::TABLE
        .admit_bytes(bytes.len() as u64)
        .map_err(|problem| FileError::new(name, None, problem))?;
    let (text, mut reader) = (String::from_utf8_lossy(bytes), Reader::default());
    for segment in segments(&text) {
        let wrong = |wanted: Cure| {
            let entry = format!("segment {}, {}", segment.number, excerpt(&segment.text()));
            FileError::new(
                name,
                Some(segment.line),
                Problem::Wrong { entry, wanted: wanted.to_owned() },
            )
        };
        reader.take(&segment).map_err(wrong)?;
        limits::CONTAINERS
            .admit(reader.boxes.len())
            .map_err(|problem| FileError::new(name, None, problem))?;
    }
    if !reader.is_ended {
        let reason =
            "the last segment is missing, so the file is cut short: ask for it again".to_owned();
        return Err(FileError::new(
            name,
            None,
            Problem::Invalid { entry: "UNT".to_owned(), reason },
        ));
    }
    if let Some(first) = reader.disagreeing.first() {
        reader.warnings.push(format!(
            "boxes whose verified and declared weights differ by over {DISAGREEMENT} t: {}. The first is in {first}. \
            The verified weight is used",
            reader.disagreeing.len()
        ));
    }
    break_bulk::share(&mut reader.boxes);
    Ok(BayPlan {
        ship: reader.ship,
        containers: reader.boxes.into_iter().map(|(cell, own)| (cell, own.into())).collect(),
        warnings: reader.warnings,
    })
}

fn number(text: &str) -> Result<Option<f64>, Cure> {
    let number = || {
        text.replace(',', ".")
            .parse()
            .ok()
            .filter(|number: &f64| number.abs() < 1e9)
            .ok_or("a number")
    };
    (!text.is_empty()).then(number).transpose()
}

impl Reader {
    fn take(&mut self, segment: &Segment) -> Result<(), Cure> {
        match (segment.tag(), segment.get(1, 0), self.version) {
            ("UNH", _, None) => return self.begin(segment),
            ("UNH", ..) => return Err("one message in a file"),
            ("UNB" | "UNG", _, None) | ("UNE" | "UNZ", ..) => {}
            (_, _, None) => return Err("a UNH segment before it"),
            _ if self.is_ended => return Err("nothing after UNT but UNZ"),
            ("TDT", _, Some(version)) if self.cell.is_none() => {
                let places = if version == Version::One { [4, 8] } else { [8, 4] };
                let name = places
                    .map(|element| segment.get(element, 3))
                    .into_iter()
                    .find(|name| !name.is_empty());
                self.ship = name.unwrap_or_default().to_owned();
            }
            ("LOC", "147", _) => {
                self.close();
                if matches!(segment.get(2, 2), "87" | "ZZZ") {
                    return Err("an ISO cell, as ro-ro and private positions are not known");
                }
                let cell =
                    CellNumber::parse(segment.get(2, 0)).filter(|_| segment.get(2, 0).len() > 5);
                self.cell = Some(cell.ok_or("a cell as seven digits")?);
            }
            ("UNT", count, _) => {
                self.close();
                self.is_ended = true;
                let found = segment.number + 1 - self.first;
                if count.parse() != Ok(found) {
                    self.warnings.push(format!(
                        "the file says that it has {} segments, and has {found}",
                        excerpt(count)
                    ));
                }
            }
            ("EQD", ..) if self.cell.is_none() => {
                return Err("each box after its cell, which is LOC+147");
            }
            (_, _, Some(version)) if self.cell.is_some() => return self.describe(segment, version),
            _ => {}
        }
        Ok(())
    }

    fn begin(&mut self, header: &Segment) -> Result<(), Cure> {
        if header.get(2, 0) != "BAPLIE" {
            return Err("a BAPLIE message");
        }
        let (release, association) = (header.get(2, 2), header.get(2, 4));
        self.first = header.number;
        self.version =
            Some(match association.strip_prefix("SMDG").and_then(|rest| rest.chars().next()) {
                Some('1') => Version::One,
                Some('3') => Version::Three,
                None if release.starts_with("91") => Version::One,
                None if release.starts_with(['1', '2']) => Version::Three,
                _ => Version::Two,
            });
        Ok(())
    }

    /// Ends the box that is open. A cell that is only lost to a neighbour has none.
    fn close(&mut self) {
        let Open { mut container, has_equipment, own_height, leading_cell, weights, .. } =
            std::mem::take(&mut self.open);
        let Some(cell) = self.cell.filter(|_| has_equipment || container.weight > Some(0.0)) else {
            return;
        };
        if container.is_break_bulk() && container.id.is_empty() {
            container.id = leading_cell;
        } else if !container.is_break_bulk() {
            container.weight = container.weight.filter(|&tonnes| tonnes >= LIGHTEST);
            container.is_verified &= container.weight.is_some();
            let over = round_to(own_height - container.height(), 2);
            container.oversize[4] = container.oversize[4].max(if over > 0.01 { over } else { 0.0 });
        }
        let disagrees = |other: &f64| {
            *other >= LIGHTEST
                && container.weight.is_some_and(|own| (own - other).abs() > DISAGREEMENT)
        };
        self.disagreeing.extend(weights.iter().any(disagrees).then_some(cell));
        self.boxes.push((cell, container));
    }

    /// A segment within a cell's group.
    fn describe(&mut self, segment: &Segment, version: Version) -> Result<(), Cure> {
        if segment.tag() == "EQD" && self.open.has_equipment {
            self.close();
        }
        let (open, word) = (&mut self.open, |element| segment.get(element, 0).to_uppercase());
        let own = &mut open.container;
        match (segment.tag(), segment.get(1, 0)) {
            ("EQD", kind) => {
                open.has_equipment = true;
                own.id = word(2).replace(' ', "");
                own.code = if kind == BREAK_BULK { BREAK_BULK.to_owned() } else { word(3) };
                own.is_empty = segment.get(6, 0) == "4";
            }
            ("MEA", _) if !open.is_in_goods => open.weights.extend(weigh(own, segment)?),
            ("LOC", "9") => own.pol = word(2),
            ("LOC", "11") => own.pod = word(2),
            ("LOC", "6") if version == Version::One => own.pol = word(2),
            ("LOC", "12") if version == Version::One => own.pod = word(2),
            ("NAD", "CA" | "CF") => own.operator = word(2),
            ("RFF", "ET") => open.leading_cell = segment.get(1, 1).to_owned(),
            ("DIM", "10") => open.own_height = size(segment, 3)?,
            ("DIM", _) => measure(own, segment)?,
            ("TMP", _) => {
                let is_fahrenheit = segment.get(2, 1).starts_with("FA");
                let celsius = |degrees: f64| {
                    if is_fahrenheit { round_to((degrees - 32.0) / 1.8, 1) } else { degrees }
                };
                own.temperature = number(segment.get(2, 0))?.map(celsius);
            }
            ("DGS", _) => {
                open.is_in_goods = true;
                let labels = (0..3)
                    .map(|place| segment.get(10, place))
                    .chain([segment.get(2, 1)].into_iter().filter(|_| version == Version::Three));
                let class = word(2);
                let subsidiary = labels
                    .filter(|label| !label.is_empty() && *label != class)
                    .map(str::to_owned)
                    .collect();
                own.dangerous.push(Dangerous { class, un: word(3), subsidiary });
            }
            _ => {}
        }
        Ok(())
    }
}

/// A verified gross mass governs. One with no figure leaves the other weight. Returns the
/// gross weight that the segment gives, if any.
fn weigh(container: &mut Container, segment: &Segment) -> Result<Option<f64>, Cure> {
    let is_verified = match (segment.get(1, 0), segment.get(2, 0)) {
        ("VGM", _) | ("AAE", "VGM") => true,
        ("WT", "" | "G" | "AET") | ("AAE", "AET" | "G") => false,
        _ => return Ok(None),
    };
    let Some(amount) = number(segment.get(3, 1))? else { return Ok(None) };
    let kilograms = match segment.get(3, 0) {
        "KGM" => amount,
        "LBR" => amount * 0.453_592_37,
        "TNE" => amount * 1000.0,
        _ => return Err("a weight in KGM, LBR or TNE"),
    };
    let tonnes = round_to(kilograms / 1000.0, 3);
    if !(0.0..=HEAVIEST).contains(&tonnes) {
        return Err("a weight that a box can have");
    }
    let is_blank = tonnes < LIGHTEST && container.weight >= Some(LIGHTEST);
    if !is_blank && (is_verified || !container.is_verified || container.weight < Some(LIGHTEST)) {
        (container.weight, container.is_verified) = (Some(tonnes), is_verified);
    }
    Ok(Some(tonnes))
}

fn measure(container: &mut Container, segment: &Segment) -> Result<(), Cure> {
    let (side, components) = match segment.get(1, 0) {
        // The whole height of break bulk, and over-height as version 3.1 gives it.
        "1" => (4, 3..=3),
        "13" => (4, 1..=3),
        other => match OVERSIZE.iter().position(|&own| own == other) {
            Some(side) => (side, 1..=3),
            None => return Ok(()),
        },
    };
    for component in components {
        container.oversize[side] = container.oversize[side].max(size(segment, component)?);
    }
    Ok(())
}

/// The length, width or height in a DIM segment, as `component` is 1, 2 or 3. Metres, and 0 if it is blank.
fn size(segment: &Segment, component: usize) -> Result<f64, Cure> {
    let metres = match segment.get(2, 0) {
        "CMT" | "CM" => 0.01,
        "MMT" => 0.001,
        "MTR" => 1.0,
        "INH" => 0.0254,
        _ => return Err("a size in CMT or INH"),
    };
    let size = round_to(metres * number(segment.get(2, component))?.unwrap_or(0.0), 2);
    if size > 100.0 { Err("a size that a load can have") } else { Ok(size) }
}
