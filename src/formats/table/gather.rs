//! Gathering one table from the sheets or sections of a file.

use super::body::{self, Block, LeftOut};
use super::choice::{Found, choose, no_header, section};
use super::column::Column;
use super::dialect::Dialect;
use super::grid::{Cell, Row};
use super::header::{Header, is_ditto};
use super::kind::Kind;
use super::source::Reading;
use super::title::Title;
use super::{Col, Request, Table, TableCache, units};
use crate::formats::{FileError, Problem, excerpt};

impl Table {
    /// Reads the file called `name`, and finds every fault in its header.
    pub fn read(
        cache: &TableCache,
        name: &str,
        bytes: &[u8],
        request: &Request,
    ) -> Result<Self, FileError> {
        let table = Self::unchecked(cache, name, bytes, request)?;
        table.check_header(request)?;
        table.need_rows(1)?;
        Ok(table)
    }

    /// The same, to see what it is. Its figures may have units that are not clear.
    pub fn unchecked(
        cache: &TableCache,
        name: &str,
        bytes: &[u8],
        request: &Request,
    ) -> Result<Self, FileError> {
        let (grids, reading) = cache.grids(name, bytes, request)?;
        let (mut table, dialect): (Option<Self>, _) =
            (None, reading.map(|reading| reading.dialect));
        for found in choose(cache, name, &grids, request, dialect)? {
            let whole = cache
                .body(&found.grid, &found.header, &found.request)
                .and_then(|body| Self::of_grid(name, &found, &body, reading));
            let mut part = whole.or_else(|error| {
                let found = found.narrowed(dialect).ok_or(error)?;
                Self::of_grid(
                    name,
                    &found,
                    &body::body(&found.grid.rows, &found.header, &found.request)?,
                    reading,
                )
            })?;
            let headings = |table: &Self| {
                table
                    .columns
                    .iter()
                    .map(|column| (column.heading.clone(), column.axes))
                    .collect::<Vec<_>>()
            };
            match &mut table {
                Some(first)
                    if headings(first) != headings(&part)
                        || first.stated.units != part.stated.units =>
                {
                    return Err(part.wrong_column(Col(0), "every sheet the same header and units"));
                }
                Some(first) => {
                    first.rows.append(&mut part.rows);
                    first.left_out.append(&mut part.left_out);
                }
                None => table = Some(part),
            }
        }
        table.ok_or_else(|| no_header(name, &[], request))?.settled(request)
    }

    /// The names of a workbook's sheets. A text has one, with no name.
    pub fn sheets(
        cache: &TableCache,
        name: &str,
        bytes: &[u8],
        request: &Request,
    ) -> Result<Vec<String>, FileError> {
        Ok(cache.grids(name, bytes, request)?.0.iter().map(|grid| grid.sheet.clone()).collect())
    }

    fn of_grid(
        file: &str,
        found: &Found,
        body: &[Block],
        reading: Option<Reading>,
    ) -> Result<Self, FileError> {
        let Found { grid, header, request, .. } = found;
        let blocks = section(body, &header.rows[0], request)?;
        let names_of =
            |block: &Block| block.header.map_or(&header.rows[0], |place| &grid.rows[place]);
        let names = blocks.first().map_or(&header.rows[0], |block| names_of(block));
        let says_more = |block: &&&Block| {
            block.header != header.place
                && !Title::read(
                    block.title.lines().map(|line| (0, line.to_owned())),
                    &request.subjects(),
                )
                .is_within(&header.title)
        };
        if let Some(other) = blocks.iter().find(says_more).map(|block| names_of(block)) {
            let wanted =
                "every page the same units and signs in its title, or the `section` to read"
                    .to_owned();
            return Err(FileError::new(
                &other.source,
                Some(other.line),
                Problem::Wrong { entry: excerpt(&other.words()), wanted },
            ));
        }
        let (rows, left_out) = rows_of(found, &blocks);
        let mut rows = fitted(rows, header, reading)?;
        let (mut columns, width) = (header.columns.clone(), header.columns.len());
        // A spreadsheet may have figures past its last heading.
        let own_width = rows.iter().map(|row| row.0.cells.len()).fold(width, usize::max);
        columns.resize(own_width, Column::default());

        let mut notes = Vec::new();
        if request.columns.contains(&"trim")
            && rows.iter().any(|row| row.1.is_some())
            && columns.iter().all(|column| column.name != "trim")
        {
            let unit = units::unit("m").map(|metres| ("m".to_owned(), metres));
            columns.push(Column {
                heading: "trim".to_owned(),
                name: "trim".to_owned(),
                kind: Some(Kind::Trim),
                named: true,
                unit,
                factor: 1.0,
                axes: request.axes,
                ..Column::default()
            });
            rows.iter_mut().for_each(|(row, trim)| {
                row.set(own_width, trim.map(Cell::from).unwrap_or_default())
            });
            notes.push(
                "its trims are those in its titles, or in the names of its sheets".to_owned(),
            );
        }
        Ok(Self {
            file: file.to_owned(),
            header: names.clone(),
            rows: rows.into_iter().map(|row| row.0).collect(),
            title: blocks.first().map(|block| block.title.clone()).unwrap_or_default(),
            stated: header.title.clone(),
            left_out,
            columns,
            own_width,
            decimal: request.decimal,
            guessed: reading
                .filter(|reading| reading.is_guessed)
                .map(|reading| reading.encoding.name()),
            lettered: Vec::new(),
            used: Vec::new(),
            explained: Vec::new().into(),
            notes: notes.into(),
            is_us: false,
            is_all_us: false,
            has_metric_centres: false.into(),
            ton: None,
            is_scaled: request.is_scaled,
            axes: request.axes,
            lbp: request.lbp,
            left: grid.left,
            lines: grid.lines.clone(),
        })
    }
}

/// Rows, each with the trim that its block's title gives.
type Rows = Vec<(Row, Option<f64>)>;

/// The rows to read, and the lines that are left out.
fn rows_of(found: &Found, blocks: &[&Block]) -> (Rows, Vec<(Row, LeftOut)>) {
    let Found { grid, request, .. } = found;
    let is_skipped = |row: &Row| request.skip.contains(&(row.line as f64));
    let all = || {
        blocks
            .iter()
            .flat_map(|block| &block.rows)
            .map(|&(place, trim)| (&grid.rows[place], found.trim.or(trim)))
    };
    let rows =
        all().filter(|row| !is_skipped(row.0)).map(|(row, trim)| (row.clone(), trim)).collect();
    let passed = blocks
        .iter()
        .flat_map(|block| &block.left_out)
        .map(|&(place, why)| (&grid.rows[place], why));
    let left_out =
        passed.chain(all().filter(|row| is_skipped(row.0)).map(|row| (row.0, LeftOut::Skipped)));
    let left_out = left_out
        .map(|(row, why)| (row.clone(), if is_skipped(row) { LeftOut::Skipped } else { why }));
    let mut left_out: Vec<(Row, LeftOut)> = left_out.collect();
    left_out.sort_by_key(|left| left.0.line);
    (rows, left_out)
}

/// The rows with one cell under each heading, and each ditto mark replaced by the cell above.
fn fitted(mut rows: Rows, header: &Header, reading: Option<Reading>) -> Result<Rows, FileError> {
    let by_spaces = reading
        .is_some_and(|reading| matches!(reading.dialect, Dialect::Aligned | Dialect::Spaced));
    let width = header.columns.len();
    if by_spaces {
        rows = body::mend(rows, width);
    }
    rows.iter_mut().for_each(|row| body::join_letters(&mut row.0, header));
    for at in 1..rows.len() {
        let (above, own) = rows.split_at_mut(at);
        let marks =
            own[0].0.cells.iter_mut().zip(&above[at - 1].0.cells).filter(|pair| is_ditto(pair.0));
        marks.for_each(|(mark, cell)| *mark = cell.clone());
    }
    let cure = if by_spaces {
        "mend it, with - for a blank cell, or `skip` it"
    } else {
        "write numbers with a decimal point, and name every column"
    };
    let misfits = rows.iter().filter(|(row, _)| {
        reading.is_some() && (row.cells.len() > width || (by_spaces && row.cells.len() < width))
    });
    FileError::all(misfits.map(|(row, _)| {
        FileError::new(
            &row.source,
            Some(row.line),
            Problem::RowLength { found: row.cells.len(), wanted: width, cure },
        )
    }))?;
    Ok(rows)
}
