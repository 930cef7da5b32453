//! Which part of which file a table is, and the files that have been read so far.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use encoding_rs::{
    EUC_KR, Encoding, GBK, IBM866, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250,
    WINDOWS_1251, WINDOWS_1252, WINDOWS_1253,
};

use super::body::{self, Body};
use super::grid::{self, Dialect, Grid, Row};
use super::header::Header;
use crate::files::section::Field;
use crate::files::{FileError, Problem, limits};
use crate::ship::Axes;

/// What a table is read for, and with.
#[derive(Clone, Default)]
pub struct Request<'a> {
    /// The names of the columns that are understood.
    pub columns: &'a [&'a str],
    pub axes: Axes,
    pub lbp: f64,
    /// The ship gives forces in tonnes.
    pub in_tonnes: bool,
    /// The id and name of the space that it is for, which may name its sheet or its section.
    pub owner: Vec<String>,
    /// Of that space's usual contents.
    pub density: Option<f64>,
    pub sheet: Option<String>,
    /// Words in the title of its part of a long text.
    pub section: Option<String>,
    /// Names, each with the heading that stands for it.
    pub map: Vec<(&'a str, String)>,
    /// Names, each with its unit.
    pub units: Vec<(&'a str, String)>,
    pub decimal: Option<char>,
    pub encoding: Option<&'static Encoding>,
    /// Lines to leave out.
    pub skip: Vec<f64>,
}

impl<'a> Request<'a> {
    /// All that bears on how `source` is parted into rows and blocks.
    fn key(&self, source: &str) -> String {
        format!("{:?}", (source, self.columns, &self.map, self.encoding))
    }

    /// With what `field` says, if it is more than a file's name. Also gives the field that names the file.
    pub fn amended<'f>(mut self, field: &Field<'f>) -> Result<(Self, Field<'f>), FileError> {
        if !field.is_table() {
            return Ok((self, *field));
        }
        let section = field.section(
            "a table's source",
            &["file", "sheet", "section", "columns", "units", "decimal", "encoding", "skip"],
        )?;
        let pairs = |key: &str| -> Result<Vec<(&'a str, String)>, FileError> {
            let given = section.section(key, self.columns)?;
            let named =
                self.columns.iter().filter_map(|&name| Some((name, given.as_ref()?.get(name)?)));
            named.map(|(name, field)| Ok((name, field.text()?.to_owned()))).collect()
        };
        (self.map, self.units) = (pairs("columns")?, pairs("units")?);
        (self.sheet, self.section) = (
            section.text("sheet")?.map(str::to_owned),
            section.text("section")?.map(str::to_owned),
        );
        self.decimal = section
            .get("decimal")
            .map(|_| section.choice("decimal", &[("point", '.'), ("comma", ',')]))
            .transpose()?;
        let encoding = |field: Field| {
            Encoding::for_label(field.text()?.as_bytes())
                .ok_or_else(|| field.wrong("an encoding's name, such as \"windows-1251\""))
        };
        self.encoding = section.get("encoding").map(encoding).transpose()?;
        self.skip = section
            .get("skip")
            .map(|field| field.numbers(crate::condition::Quantity::Size))
            .transpose()?
            .unwrap_or_default();
        Ok((self, section.required("file")?))
    }
}

/// A text's encoding and dialect.
type Reading = (&'static Encoding, Dialect);
type Grids = Rc<Vec<Grid>>;

/// One workbook or long text may hold the tables of every tank, so each is parted into cells only once.
#[derive(Default)]
pub struct Shelf {
    grids: RefCell<HashMap<(String, Option<Reading>), Grids>>,
    /// These two are by their source and [`Request::key`].
    readings: RefCell<HashMap<String, Reading>>,
    bodies: RefCell<HashMap<String, Rc<Body>>>,
}

impl Shelf {
    pub fn body(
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

    /// The grids of the file called `name`, and its dialect if it is text.
    pub fn grids(
        &self,
        name: &str,
        bytes: &[u8],
        request: &Request,
    ) -> Result<(Grids, Option<Dialect>), FileError> {
        let fault = |problem| FileError::new(name, None, problem);
        limits::TABLE.admit_bytes(bytes.len() as u64).map_err(fault)?;
        let source: Rc<str> = name.into();
        let reading = (!grid::is_workbook(bytes)).then(|| {
            *self
                .readings
                .borrow_mut()
                .entry(request.key(name))
                .or_insert_with(|| best_reading(&source, bytes, request))
        });
        let key = (name.to_owned(), reading);
        if let Some(grids) = self.grids.borrow().get(&key) {
            return Ok((grids.clone(), reading.map(|reading| reading.1)));
        }
        let grids = match reading {
            None => grid::sheets(name, bytes)?,
            Some((encoding, dialect)) => {
                let body = decoded(bytes, encoding);
                if body.contains('\0') {
                    return Err(fault(Problem::Workbook(
                        "it is neither text nor xlsx, xls or ods".to_owned(),
                    )));
                }
                vec![Grid {
                    sheet: String::new(),
                    rows: grid::Tally::default()
                        .admit(dialect.rows(&source, &body))
                        .map_err(fault)?,
                }]
            }
        };
        Ok((
            self.grids.borrow_mut().entry(key).or_insert(grids.into()).clone(),
            reading.map(|reading| reading.1),
        ))
    }
}

fn decoded(bytes: &[u8], encoding: &'static Encoding) -> String {
    encoding.decode(bytes).0.replace("\r\n", "\n").replace('\r', "\n")
}

/// The encoding and dialect in which the header is best understood. Digits are the same in every
/// code page, so the choice can change a heading but never a figure.
fn best_reading(source: &Rc<str>, bytes: &[u8], request: &Request) -> Reading {
    const HEAD: usize = 1 << 15;
    let encodings = match (request.encoding, bytes) {
        (Some(given), _) => vec![given],
        (_, [1..=255, 0, _, 0, ..]) => vec![UTF_16LE],
        (_, [0, 1..=255, 0, ..]) => vec![UTF_16BE],
        _ if Encoding::for_bom(bytes).is_some() || std::str::from_utf8(bytes).is_ok() => {
            vec![UTF_8]
        }
        _ => vec![
            WINDOWS_1252,
            WINDOWS_1251,
            WINDOWS_1253,
            WINDOWS_1250,
            GBK,
            SHIFT_JIS,
            EUC_KR,
            IBM866,
        ],
    };
    let mut best = ((0, false), (encodings[0], Dialect::Delimited(b',')));
    for encoding in encodings {
        let (head, mut all_ascii) = (decoded(&bytes[..bytes.len().min(HEAD)], encoding), false);
        for dialect in Dialect::ALL {
            let rows: Vec<Row> = dialect
                .rows(source, &head)
                .take(200)
                .filter(|row| row.cells.len() <= limits::COLUMNS.most)
                .collect();
            let Some(header) = Header::find(&rows, request, Some(dialect)) else { continue };
            let fits = rows[header.place + 1..]
                .iter()
                .find(|row| header.is_data(row))
                .is_some_and(|row| row.cells.len() == header.columns.len());
            let understood = header.columns.iter().filter(|column| column.kind.is_some()).count();
            if (understood, fits) > best.0 {
                best = ((understood, fits), (encoding, dialect));
                all_ascii = header.rows.iter().all(|row| row.words().is_ascii());
            }
        }
        if all_ascii {
            break;
        }
    }
    best.1
}
