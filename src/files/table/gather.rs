//! Gathering one table from the sheets or sections of a file.

use std::rc::Rc;

use super::body::{self, Block, LeftOut, mentions};
use super::column::Column;
use super::dialect::Dialect;
use super::grid::{Cell, Grid, Row};
use super::header::{Header, is_ditto, is_figure};
use super::names::{Kind, squeeze};
use super::source::Reading;
use super::title::Title;
use super::{Col, Request, Shelf, Table, number, units};
use crate::files::text::excerpt;
use crate::files::{FileError, Problem};

/// A sheet that has the table's header.
struct Found<'a> {
    grid: Rc<Grid>,
    header: Header,
    /// With the places of its columns on this sheet.
    request: Request<'a>,
    /// That which the sheet's name gives.
    trim: Option<f64>,
}

impl<'a> Found<'a> {
    fn on(grid: Rc<Grid>, request: &Request<'a>, dialect: Option<Dialect>) -> Option<Self> {
        let request = request.on(&grid);
        Some(Self {
            header: Header::find(&grid.rows, &request, dialect)?,
            grid,
            request,
            trim: None,
        })
    }

    /// Only the table that its `section` or its space names, where a sheet has tables with different headers.
    fn narrowed(&self, dialect: Option<Dialect>) -> Option<Self> {
        let first = |words: &String| {
            self.grid.rows.iter().position(|row| {
                !is_figure(&row.cells[0])
                    && !row.words().contains("....")
                    && mentions(&row.words().to_lowercase(), words)
            })
        };
        let start = self.request.section.iter().chain(&self.request.owner).find_map(first)?;
        let rows = &self.grid.rows[start..];
        let header = Header::find(rows, &self.request, dialect)?;
        let first =
            rows.iter().position(|row| header.is_data(row) && self.request.named_in(row) == 0)?;
        let length = rows[first..]
            .iter()
            .position(|row| body::is_another_header(row, &header, &self.request));
        let last = rows[..length.map_or(rows.len(), |length| first + length)]
            .iter()
            .rposition(|row| header.is_data(row))?;
        let grid = Grid {
            sheet: self.grid.sheet.clone(),
            rows: rows[..=last].to_vec(),
            left: self.grid.left,
            lines: self.grid.lines.clone(),
        };
        Some(Self { trim: self.trim, ..Self::on(grid.into(), &self.request, dialect)? })
    }
}

impl Table {
    /// Reads the file called `name`, and finds every fault in its header.
    pub fn read(
        shelf: &Shelf,
        name: &str,
        bytes: &[u8],
        request: &Request,
    ) -> Result<Self, FileError> {
        let table = Self::unchecked(shelf, name, bytes, request)?;
        table.check_header(request)?;
        table.need_rows(1)?;
        Ok(table)
    }

    /// The same, to see what it is. Its figures may have units that are not clear.
    pub fn unchecked(
        shelf: &Shelf,
        name: &str,
        bytes: &[u8],
        request: &Request,
    ) -> Result<Self, FileError> {
        let (grids, reading) = shelf.grids(name, bytes, request)?;
        let (mut table, dialect): (Option<Self>, _) =
            (None, reading.map(|reading| reading.dialect));
        for found in choose(shelf, name, &grids, request, dialect)? {
            let whole = shelf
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
        shelf: &Shelf,
        name: &str,
        bytes: &[u8],
        request: &Request,
    ) -> Result<Vec<String>, FileError> {
        Ok(shelf.grids(name, bytes, request)?.0.iter().map(|grid| grid.sheet.clone()).collect())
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
        let is_skipped = |row: &Row| request.skip.contains(&(row.line as f64));
        let all = || {
            blocks
                .iter()
                .flat_map(|block| &block.rows)
                .map(|&(place, trim)| (&grid.rows[place], found.trim.or(trim)))
        };
        let mut rows: Vec<(Row, Option<f64>)> =
            all().filter(|row| !is_skipped(row.0)).map(|(row, trim)| (row.clone(), trim)).collect();
        let passed = blocks
            .iter()
            .flat_map(|block| &block.left_out)
            .map(|&(place, why)| (&grid.rows[place], why));
        let left_out = passed
            .chain(all().filter(|row| is_skipped(row.0)).map(|row| (row.0, LeftOut::Skipped)));
        let left_out = left_out
            .map(|(row, why)| (row.clone(), if is_skipped(row) { LeftOut::Skipped } else { why }));
        let mut left_out: Vec<(Row, LeftOut)> = left_out.collect();
        left_out.sort_by_key(|left| left.0.line);

        let by_spaces = reading
            .is_some_and(|reading| matches!(reading.dialect, Dialect::Aligned | Dialect::Spaced));
        let (mut columns, width) = (header.columns.clone(), header.columns.len());
        if by_spaces {
            rows = body::mend(rows, width);
        }
        rows.iter_mut().for_each(|row| body::join_letters(&mut row.0, header));
        for at in 1..rows.len() {
            let (above, own) = rows.split_at_mut(at);
            let marks = own[0]
                .0
                .cells
                .iter_mut()
                .zip(&above[at - 1].0.cells)
                .filter(|pair| is_ditto(pair.0));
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
            ton: None,
            is_scaled: request.is_scaled,
            axes: request.axes,
            lbp: request.lbp,
            left: grid.left,
            lines: grid.lines.clone(),
        })
    }

    /// With one column for each name, its units settled, and its decimal mark known.
    fn settled(mut self, request: &Request) -> Result<Self, FileError> {
        for index in 0..self.columns.len() {
            let is_numbered = self.columns[index].kind.is_some() && !self.columns[index].named;
            if self.is_ignored(Col(index), request)
                && request.places.iter().all(|place| place.1 != self.left + index)
            {
                self.columns[index].set_aside();
            } else if !is_numbered
                && !self.rows.is_empty()
                && self.rows.iter().all(|row| number::is_blank(row.cell(Col(index))))
            {
                (self.columns[index].name, self.columns[index].kind) = (String::new(), None);
            }
        }
        let named = request.map.iter().map(|(name, heading)| (name, format!("{heading:?}")));
        let named =
            named.chain(request.places.iter().map(|(name, place)| (name, (place + 1).to_string())));
        FileError::all(named.filter(|named| self.column(named.0).is_none()).map(
            |(name, heading)| {
                let wanted = format!(
                    "a heading that has figures under it, or its column's letter: they are {}",
                    self.header.words()
                );
                self.error(
                    &self.header,
                    Problem::Wrong { entry: format!("{name} = {heading}"), wanted },
                )
            },
        ))?;
        let stated = self.stated.clone();
        self.settle_units(request, &stated);
        let is_needless = |column: &&mut Column| {
            column.wants.is_some() && request.also_printed.contains(&column.name.as_str())
        };
        self.columns.iter_mut().filter(is_needless).for_each(Column::set_aside);
        self.choose_among_twins()?;
        self.find_decimal_mark(request);
        self.used = vec![false.into(); self.columns.len()];
        self.fill_down("trim");
        Ok(self)
    }

    /// Of several columns with one name, the one that ranks highest is meant.
    fn choose_among_twins(&mut self) -> Result<(), FileError> {
        let mut faults = Vec::new();
        for index in 0..self.columns.len() {
            let own = &self.columns[index];
            let mut twins = self.columns.iter().enumerate().filter(|(at, other)| {
                *at != index && own.kind.is_some() && other.kind.is_some() && other.name == own.name
            });
            if twins.clone().any(|(_, other)| other.rank() > own.rank()) {
                self.columns[index].set_aside();
            } else if let Some((_, first)) = twins.find(|(at, _)| *at < index) {
                let wanted = format!(
                    "each column once: `{}` is `{}` too. Choose one with `columns`",
                    first.heading, first.name
                );
                faults.push(self.wrong_column(Col(index), &wanted));
            }
        }
        FileError::all(faults)
    }

    /// Also finds the columns that have letters for signs.
    fn find_decimal_mark(&mut self, request: &Request) {
        // By the point and by the comma: cells that prove it, short lengths that have it, and any that have it.
        let (mut proofs, mut short, mut any) = ([0_usize; 2], [false; 2], [false; 2]);
        self.lettered = vec![false; self.columns.len()];
        if self.rows.iter().all(|row| row.cells.iter().all(|cell| cell.is_plain)) {
            self.decimal = self.decimal.or(Some('.'));
            return;
        }
        for row in &self.rows {
            for (index, (column, cell)) in self.columns.iter().zip(&row.cells).enumerate() {
                if cell.number.is_some()
                    || column.kind.is_none_or(|kind| kind == Kind::Text)
                    || proofs[0] > 50 && proofs[1] == 0 && cell.is_plain
                {
                    continue;
                }
                self.lettered[index] |= number::digits(&cell.text).1.is_some();
                let proved = number::decimal_mark(&cell.text).filter(|_| !cell.text.contains('e'));
                // The numbered columns beside an `x` may be areas.
                let is_short =
                    column.is_short() && (column.named || !request.columns.contains(&"x"));
                for (at, mark) in
                    ['.', ','].into_iter().enumerate().filter(|(_, mark)| cell.text.contains(*mark))
                {
                    (short[at], any[at]) = (short[at] || is_short, true);
                    proofs[at] += usize::from(proved == Some(mark));
                }
            }
        }
        let found = match proofs {
            [0, 0] if short[1] => Some(','),
            [0, 0] if short[0] => Some('.'),
            [0, 0] if any[1] => None,
            [points, commas] => Some(if commas > points { ',' } else { '.' }),
        };
        self.decimal = self.decimal.or(found);
    }
}

/// `rows` are those of the one sheet that was searched.
fn no_header(name: &str, rows: &[Row], request: &Request) -> FileError {
    let columns = request.columns.iter().filter(|name| !request.also_printed.contains(name));
    let problem = match rows.first() {
        Some(first) if first.cells.len() > 1 && first.cells.iter().all(is_figure) => {
            let letters = columns
                .zip('A'..)
                .take(first.cells.len().min(3))
                .map(|(name, letter)| format!("{name} = \"{letter}\""));
            Problem::OnlyFigures(letters.collect::<Vec<_>>().join(", "))
        }
        _ => Problem::NoHeader(columns.copied().collect::<Vec<_>>().join(", ")),
    };
    FileError::new(rows.first().map_or(name, |row| &row.source), Some(1), problem)
}

/// The sheets that are named, or the space's own, or the only one to have such a table; or a sheet for each trim.
fn choose<'a>(
    shelf: &Shelf,
    name: &str,
    grids: &[Rc<Grid>],
    request: &Request<'a>,
    dialect: Option<Dialect>,
) -> Result<Vec<Found<'a>>, FileError> {
    let own = |is_it: &dyn Fn(&str, &str) -> bool| {
        let own: Vec<&Rc<Grid>> = grids
            .iter()
            .filter(|grid| request.owner.iter().any(|name| is_it(&grid.sheet, name)))
            .collect();
        Some(own).filter(|own| !own.is_empty())
    };
    let called = |sheet: &String| {
        let known = grids.iter().map(|grid| grid.sheet.clone()).collect();
        let unknown = || {
            FileError::new(
                name,
                None,
                Problem::Unknown { kind: "a sheet of it".to_owned(), name: sheet.clone(), known },
            )
        };
        grids
            .iter()
            .find(|grid| grid.sheet.trim().to_lowercase() == sheet.trim().to_lowercase())
            .ok_or_else(unknown)
    };
    let is_named = !request.sheets.is_empty();
    let candidates: Vec<&Rc<Grid>> = match is_named {
        true => FileError::gathered(request.sheets.iter().map(called))?,
        false => (own(&|sheet, name| squeeze(sheet) == squeeze(name))
            .or_else(|| own(&|sheet, name| mentions(&sheet.to_lowercase(), name))))
        .unwrap_or_else(|| grids.iter().collect()),
    };
    let headed = |grid: &&Rc<Grid>| {
        Found::on(shelf.usual(grid, request), request, dialect)
            .ok_or_else(|| no_header(name, &grid.rows, request))
    };
    let mut found: Vec<Found> = match is_named || candidates.len() == 1 {
        true => FileError::gathered(candidates.iter().map(headed))?,
        false => candidates.iter().flat_map(headed).collect(),
    };
    let most = found.iter().map(|found| found.header.named()).max().unwrap_or(0);
    found.retain(|found| is_named || 2 * found.header.named() > most || most == 0);
    let tags: &[&str] = if found.len() > 1 { &["trim", "tr", "t", ""] } else { &["trim"] };
    // Sheets of a tank, or sheets that are named, may have numbers that are no trims.
    let tags =
        if is_named || !request.owner.is_empty() { &tags[..tags.len().min(2)] } else { tags };
    let is_number = |sheet: &str| {
        is_named
            && request.sheets.len() > 1
            && sheet.contains(['.', '-', ',', '0'])
            && number::parse_number(sheet.trim()).is_some_and(|trim| trim.abs() < 10.0)
    };
    let by_numbers = found.iter().any(|found| is_number(&found.grid.sheet));
    for found in found.iter_mut().filter(|_| request.columns.contains(&"trim")) {
        let signed = body::signed(request, &found.header);
        let trim = body::trim_in(&found.grid.sheet, if by_numbers { &[""] } else { tags }, &signed);
        found.trim = trim.map(|trim| request.axes.read_trim(signed.axes.read_trim(trim)));
    }
    if !is_named && found.len() > 1 && found.iter().any(|found| found.trim.is_none()) {
        let sheets: Vec<&str> =
            found.iter().take(8).map(|found| found.grid.sheet.as_str()).collect();
        let wanted = format!(
            "the `sheet` to read, or a list of them: {} could each be it",
            sheets.join(", ")
        );
        return Err(FileError::new(
            name,
            None,
            Problem::Wrong { entry: "sheet".to_owned(), wanted },
        ));
    }
    Ok(found)
}

/// Where a text holds several tables, those of its blocks that have the wanted title, and any that go on from them.
fn section<'a>(
    blocks: &'a [Block],
    header: &Row,
    request: &Request,
) -> Result<Vec<&'a Block>, FileError> {
    let several = blocks.windows(2).any(|pair| !pair[1].continues(&pair[0]));
    let own = request
        .owner
        .iter()
        .find(|name| several && blocks.iter().any(|block| block.is_titled(name)));
    let Some(title) = request.section.as_ref().or(own) else { return Ok(blocks.iter().collect()) };
    let (mut taken, mut inside): (Vec<&Block>, _) = (Vec::new(), false);
    for block in blocks {
        inside = block.is_titled(title)
            || (inside && taken.last().is_some_and(|last| block.continues(last)));
        taken.extend(inside.then_some(block));
    }
    if taken.is_empty() {
        let problem = Problem::Wrong {
            entry: format!("section = \"{title}\""),
            wanted: "words that stand just over one of its tables".to_owned(),
        };
        return Err(FileError::new(&header.source, None, problem));
    }
    Ok(taken)
}
