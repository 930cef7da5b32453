//! The files that have been read so far, and the encoding and dialect of each.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, IBM866, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250,
    WINDOWS_1251, WINDOWS_1252, WINDOWS_1253,
};

use super::body::{self, Body};
use super::dialect::Dialect;
use super::grid::{Grid, Row, Tally};
use super::header::Header;
use super::reshape::reshaped;
use super::{Request, Table, workbook};
use crate::formats::{FileError, Problem, limits};

/// How a text is read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Reading {
    pub encoding: &'static Encoding,
    /// The encoding is a code page that nothing but its letters shows.
    pub is_guessed: bool,
    pub dialect: Dialect,
}

type Grids = Rc<Vec<Rc<Grid>>>;

/// One workbook or long text may hold the tables of every tank, so each is parted into cells only once.
#[derive(Default)]
pub struct TableCache {
    grids: RefCell<HashMap<(String, Option<Reading>), Grids>>,
    /// These three are by their source and [`Request::key`].
    readings: RefCell<HashMap<String, Reading>>,
    reshaped: RefCell<HashMap<String, Rc<Grid>>>,
    bodies: RefCell<HashMap<String, Rc<Body>>>,
}

impl TableCache {
    pub(super) fn body(
        &self,
        grid: &Grid,
        header: &Header,
        request: &Request,
    ) -> Result<Rc<Body>, FileError> {
        let key = request.key(&header.rows[0].source);
        if let Some(body) = self.bodies.borrow().get(&key) {
            return Ok(body.clone());
        }
        let body = Rc::new(body::body(&grid.rows, header, request)?);
        Ok(self.bodies.borrow_mut().entry(key).or_insert(body).clone())
    }

    /// `grid` with one row of headings over its figures.
    pub(super) fn usual(&self, grid: &Rc<Grid>, request: &Request) -> Rc<Grid> {
        let key = request.key(grid.rows.first().map_or("", |row| &row.source));
        let make = || reshaped(grid, request).map_or_else(|| grid.clone(), Rc::new);
        self.reshaped.borrow_mut().entry(key).or_insert_with(make).clone()
    }

    /// Lets go of the file that `table` was read from, if that has no other table.
    pub fn finish(&self, table: &Table) {
        let is_own = |grid: &Grid| grid.rows.first().is_some_and(|row| *row.source == table.file);
        let is_all = |grids: &Grids| matches!(&grids[..], [grid] if is_own(grid) && 2 * table.rows.len() > grid.rows.len());
        if self.grids.borrow_mut().extract_if(|_, grids| is_all(grids)).count() > 0 {
            self.reshaped.borrow_mut().retain(|_, grid| !is_own(grid));
        }
    }

    /// The grids of the file called `name`, and how it is read if it is text.
    pub(super) fn grids(
        &self,
        name: &str,
        bytes: &[u8],
        request: &Request,
    ) -> Result<(Grids, Option<Reading>), FileError> {
        let fault = |problem| FileError::new(name, None, problem);
        limits::TABLE.admit_bytes(bytes.len() as u64).map_err(fault)?;
        if let Some(kind) = other_kind(bytes) {
            return Err(fault(Problem::Workbook(kind.to_owned())));
        }
        let source: Rc<str> = name.into();
        let reading = (!workbook::is_workbook(bytes)).then(|| {
            *self
                .readings
                .borrow_mut()
                .entry(request.key(name))
                .or_insert_with(|| best_reading(&source, bytes, request))
        });
        let key = (name.to_owned(), reading);
        if let Some(grids) = self.grids.borrow().get(&key) {
            return Ok((grids.clone(), reading));
        }
        let grids = match reading {
            None => workbook::sheets(name, bytes)?,
            Some(Reading { encoding, dialect, .. }) => {
                let body = decoded(bytes, encoding);
                if body.contains('\0') {
                    return Err(fault(Problem::Workbook(
                        "it is neither text nor xlsx, xls or ods".to_owned(),
                    )));
                }
                vec![Grid {
                    rows: Tally::default().admit(dialect.rows(&source, &body)).map_err(fault)?,
                    ..Grid::default()
                }]
            }
        };
        let grids: Grids = Rc::new(grids.into_iter().map(Rc::new).collect());
        Ok((self.grids.borrow_mut().entry(key).or_insert(grids).clone(), reading))
    }
}

/// What the file is, if it is of a kind that holds no table to be read.
fn other_kind(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes.trim_ascii_start() {
        [0x1f, 0x8b, ..] => "it is compressed, and must be unpacked",
        [b'%', b'P', b'D', b'F', ..] => "it is a PDF, whose text must be copied out",
        [b'{' | b'[', rest @ ..] if matches!(rest.trim_ascii_start(), [b'"' | b'{' | b'[', ..]) => {
            "it is JSON, which is not read"
        }
        [b'<', b'?' | b'!' | b'h', ..] => "it is XML or HTML, which is not read",
        _ => return None,
    })
}

fn decoded<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Cow<'a, str> {
    let text = encoding.decode(bytes).0;
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text }
}

/// The encodings that the text may be in, the most likely first.
fn encodings(bytes: &[u8], request: &Request) -> Vec<&'static Encoding> {
    match (request.encoding, bytes) {
        (Some(given), _) => vec![given],
        (_, [1..=255, 0, _, 0, ..]) => vec![UTF_16LE],
        (_, [0, 1..=255, 0, ..]) => vec![UTF_16BE],
        _ if Encoding::for_bom(bytes).is_some() || std::str::from_utf8(bytes).is_ok() => {
            vec![UTF_8]
        }
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            for line in bytes
                .split_inclusive(|&byte| byte == b'\n')
                .filter(|line| !line.is_ascii())
                .take(500)
            {
                detector.feed(line, false);
            }
            // Signs alone, such as ° and ³, are too little for the detector.
            let has_letters = WINDOWS_1252
                .decode(bytes)
                .0
                .chars()
                .any(|c| !c.is_ascii() && c.is_alphabetic() && c != 'º');
            let likely =
                if has_letters { detector.guess(None, Utf8Detection::Deny) } else { WINDOWS_1252 };
            vec![
                likely,
                WINDOWS_1252,
                WINDOWS_1251,
                WINDOWS_1253,
                WINDOWS_1250,
                GBK,
                SHIFT_JIS,
                EUC_KR,
                BIG5,
                IBM866,
            ]
        }
    }
}

/// The encoding and dialect in which the header is best understood. Digits are the same in every
/// code page, so the choice can change a heading or a name, but never a figure.
fn best_reading(source: &Rc<str>, bytes: &[u8], request: &Request) -> Reading {
    const HEAD: usize = 1 << 15;
    let encodings = encodings(bytes, request);
    let reading =
        |encoding, dialect| Reading { encoding, dialect, is_guessed: encodings.len() > 1 };
    // With one kind of mark between cells and no spaces, there is nothing to choose.
    let mut marks = [b',', b';', b'\t', b' ', b'|']
        .into_iter()
        .filter(|&mark| memchr::memchr(mark, bytes).is_some());
    if let (Some(mark @ (b',' | b';')), None, [encoding]) =
        (marks.next(), marks.next(), &encodings[..])
        && bytes.is_ascii()
    {
        return reading(encoding, Dialect::Delimited(mark.into()));
    }
    let mut best = ((0, false), reading(encodings[0], Dialect::Delimited(',')));
    // Most tables show all in their first few rows.
    for (count, &encoding) in
        [(5, &encodings[0])].into_iter().chain(encodings.iter().map(|encoding| (200, encoding)))
    {
        let (head, mut all_ascii) = (decoded(&bytes[..bytes.len().min(HEAD)], encoding), false);
        for dialect in Dialect::ALL
            .into_iter()
            .filter(|dialect| !matches!(dialect, Dialect::Delimited(mark) if !head.contains(*mark)))
        {
            let rows: Vec<Row> = dialect
                .rows(source, &head)
                .take(count)
                .filter(|row| row.cells.len() <= limits::COLUMNS.most)
                .collect();
            let grid = Grid { rows, ..Grid::default() };
            let request = request.on(&grid);
            let rows = reshaped(&grid, &request).unwrap_or(grid).rows;
            let Some(header) = Header::find(&rows, &request, Some(dialect)) else { continue };
            let first = rows[header.place.map_or(0, |place| place + 1)..]
                .iter()
                .find(|row| header.is_data(row));
            let fits = first.is_some_and(|row| {
                row.cells.len() == header.columns.len()
                    && (header.place.is_some()
                        || row.cells.iter().all(|cell| !cell.text.contains([';', '\t'])))
            });
            let understood = header.columns.iter().filter(|column| column.kind.is_some()).count();
            // Parted at every space, long headings fall into words that may each seem a name.
            let is_parted =
                matches!(best, ((1.., true), Reading { dialect: Dialect::Delimited(_), .. }));
            if is_parted && !fits {
                continue;
            } else if fits
                && understood == header.columns.len()
                && (count > 5 || header.place == Some(0))
                && understood > best.0.0
            {
                return reading(encoding, dialect);
            } else if count > 5 && (understood, fits) > best.0 {
                best = ((understood, fits), reading(encoding, dialect));
                all_ascii = header.rows.iter().all(|row| row.words().is_ascii());
            }
        }
        if all_ascii {
            break;
        }
    }
    best.1
}
