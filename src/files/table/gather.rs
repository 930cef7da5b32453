//! Gathering one table from the sheets or sections of a file.

use super::body::{self, Block, Body, mentions};
use super::grid::{Cell, Dialect, Grid, Row};
use super::header::{Column, Header};
use super::names::{Kind, squeeze};
use super::{Col, Request, Shelf, Table, number};
use crate::files::{FileError, Problem};

/// A sheet that has the table's header, and the trim that its name gives.
type Found<'a> = (&'a Grid, Header, Option<f64>);

impl Table {
    /// Reads the file called `name`.
    pub fn read(
        shelf: &Shelf,
        name: &str,
        bytes: &[u8],
        request: &Request,
    ) -> Result<Self, FileError> {
        let (grids, dialect) = shelf.grids(name, bytes, request)?;
        let mut table: Option<Self> = None;
        for (grid, header, trim) in choose(name, &grids, request, dialect)? {
            let body = shelf.body(grid, &header, request)?;
            let mut part = Self::of_grid(grid, (&header, &body), trim, request, dialect)?;
            match &mut table {
                Some(first)
                    if first
                        .columns
                        .iter()
                        .map(|column| &column.heading)
                        .ne(part.columns.iter().map(|column| &column.heading)) =>
                {
                    return Err(part.wrong_column(Col(0), "every trim's sheet the same header"));
                }
                Some(first) => first.rows.append(&mut part.rows),
                None => table = Some(part),
            }
        }
        table.ok_or_else(|| no_header(name, request))?.settled(request)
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
        grid: &Grid,
        (header, body): (&Header, &Body),
        trim: Option<f64>,
        request: &Request,
        dialect: Option<Dialect>,
    ) -> Result<Self, FileError> {
        let blocks = section(&body.blocks, &header.rows[0], request)?;
        let wanted = blocks.iter().flat_map(|block| &block.rows);
        let mut rows: Vec<(Row, Option<f64>)> = wanted
            .map(|&(place, titled)| (&grid.rows[place], titled))
            .filter(|row| !request.skip.contains(&(row.0.line as f64)))
            .map(|(row, titled)| (row.clone(), trim.or(titled)))
            .collect();
        let (mut columns, by_spaces) =
            (header.columns.clone(), matches!(dialect, Some(Dialect::Aligned | Dialect::Spaced)));
        let width = columns.len();
        if by_spaces {
            rows = body::mend(rows, width);
        }
        rows.iter_mut().for_each(|row| body::join_letters(&mut row.0, header));
        if let Some((row, _)) = rows.iter().find(|row| {
            dialect.is_some()
                && (row.0.cells.len() > width || (by_spaces && row.0.cells.len() < width))
        }) {
            let cure = if by_spaces {
                "mend it, with - for a blank cell, or `skip` it"
            } else {
                "write numbers with a decimal point, and name every column"
            };
            return Err(FileError::new(
                &row.source,
                Some(row.line),
                Problem::RowLength { found: row.cells.len(), wanted: width, cure },
            ));
        }
        if request.columns.contains(&"trim")
            && rows.iter().any(|row| row.1.is_some())
            && columns.iter().all(|column| column.name != "trim")
        {
            columns.push(Column {
                heading: "trim".to_owned(),
                name: "trim".to_owned(),
                kind: Some(Kind::Trim),
                named: true,
                factor: 1.0,
                axes: request.axes,
                wants: None,
            });
            for (row, trim) in &mut rows {
                row.cells.resize(width, Cell::default());
                row.cells.push(Cell {
                    text: trim.map(|trim| trim.to_string()).unwrap_or_default(),
                    number: *trim,
                });
            }
        }
        Ok(Self {
            header: header.rows[0].clone(),
            rows: rows.into_iter().map(|row| row.0).collect(),
            title: blocks.first().map(|block| block.title.clone()).unwrap_or_default(),
            passed_over: body.passed_over.clone(),
            columns,
            decimal: request.decimal,
            lettered: Vec::new(),
            mapped: !request.map.is_empty(),
            axes: request.axes,
            lbp: request.lbp,
        })
    }

    /// From a row for each `heel` with its `lever`, to a column for each.
    pub fn widened(mut self, heel: Col, lever: Col) -> Result<Self, FileError> {
        let (width, angle) =
            (self.columns.len(), |row| self.number(row, heel, crate::condition::Quantity::Angle));
        let keys: Vec<Col> = ["trim", "displacement", "draft"]
            .into_iter()
            .filter_map(|name| self.column(name))
            .collect();
        let angles = self.rows.iter().map(angle).collect::<Result<Vec<f64>, _>>()?;
        let mut heels = angles.clone();
        heels.sort_by(f64::total_cmp);
        heels.dedup();
        crate::files::limits::COLUMNS
            .admit(heels.len())
            .map_err(|problem| self.error(&self.header, problem))?;
        let (mut wide, mut places): (Vec<Row>, _) = (Vec::new(), std::collections::HashMap::new());
        for (row, angle) in self.rows.iter().zip(angles) {
            let place = *places
                .entry(keys.iter().map(|&key| row.cell(key)).collect::<Vec<_>>())
                .or_insert(wide.len());
            wide.extend((place == wide.len()).then(|| row.clone()));
            wide[place].cells.resize(width + heels.len(), Cell::default());
            let cell = row.cells.get(lever.0).cloned().unwrap_or_default();
            let had = std::mem::replace(
                &mut wide[place].cells[width + heels.partition_point(|&other| other < angle)],
                cell,
            );
            if !had.text.is_empty() && had.text != row.cell(lever) {
                return Err(self.wrong_cell(
                    row,
                    heel,
                    "each heel once for one displacement and trim",
                ));
            }
        }
        let like = self.columns[lever.0].clone();
        self.columns.extend(heels.iter().map(|heel| Column {
            name: heel.to_string(),
            named: false,
            ..like.clone()
        }));
        self.lettered.resize(self.columns.len(), false);
        self.rows = wide;
        Ok(self)
    }

    /// With one column for each name, and its decimal mark known.
    fn settled(mut self, request: &Request) -> Result<Self, FileError> {
        self.need_rows(1)?;
        for (index, column) in self.columns.iter_mut().enumerate() {
            let is_numbered = column.kind.is_some() && !column.named;
            if !is_numbered && self.rows.iter().all(|row| number::is_blank(row.cell(Col(index)))) {
                (column.name, column.kind) = (String::new(), None);
            }
        }
        if let Some((name, heading)) =
            request.map.iter().find(|mapped| self.column(mapped.0).is_none())
        {
            let problem = Problem::Wrong {
                entry: format!("{name} = \"{heading}\""),
                wanted: format!(
                    "a heading that has figures under it: they are {}",
                    self.header.words()
                ),
            };
            return Err(self.error(&self.header, problem));
        }
        // Of two columns for one name, one that is headed just so, or the only one that is sound, is meant.
        let rank = |column: &Column| {
            (column.wants.is_none(), squeeze(&column.heading) == squeeze(&column.name))
        };
        for later in (0..self.columns.len())
            .filter(|&index| self.columns[index].kind.is_some())
            .collect::<Vec<_>>()
        {
            let Some(first) = self
                .column(&self.columns[later].name)
                .map(|first| first.0)
                .filter(|&first| first < later)
            else {
                continue;
            };
            let loser = match rank(&self.columns[first]).cmp(&rank(&self.columns[later])) {
                std::cmp::Ordering::Less => first,
                std::cmp::Ordering::Greater => later,
                std::cmp::Ordering::Equal => {
                    let Column { name, heading, .. } = &self.columns[first];
                    return Err(self.wrong_column(Col(later), &format!("each column once: `{heading}` is `{name}` too. Choose one with `columns`")));
                }
            };
            (self.columns[loser].name, self.columns[loser].kind) = (String::new(), None);
        }

        let of_figures =
            |index: &usize| self.columns[*index].kind.is_some_and(|kind| kind != Kind::Text);
        let written = |index: usize| {
            self.rows
                .iter()
                .filter_map(move |row| row.cells.get(index))
                .filter(|cell| cell.number.is_none())
                .map(|cell| cell.text.as_str())
        };
        let all = || (0..self.columns.len()).filter(of_figures).flat_map(written);
        // The numbered columns beside an `x` may be areas.
        let is_short = |index: &usize| {
            self.columns[*index].is_short()
                && (self.columns[*index].named || !request.columns.contains(&"x"))
        };
        let short = || (0..self.columns.len()).filter(is_short).flat_map(written);
        let votes = |mark: char| {
            all()
                .filter(|text| !text.contains('e') && number::decimal_mark(text) == Some(mark))
                .count()
        };
        let decimal = match (votes('.'), votes(',')) {
            (0, 0) if short().any(|text| text.contains(',')) => Some(','),
            (0, 0) if short().any(|text| text.contains('.')) => Some('.'),
            (0, 0) if all().any(|text| text.contains(',')) => None,
            (points, commas) => Some(if commas > points { ',' } else { '.' }),
        };
        self.lettered = (0..self.columns.len())
            .map(|index| written(index).any(|text| number::digits(text).1.is_some()))
            .collect();
        self.decimal = self.decimal.or(decimal);
        Ok(self)
    }
}

fn no_header(name: &str, request: &Request) -> FileError {
    FileError::new(name, Some(1), Problem::NoHeader(request.columns.join(", ")))
}

/// The sheet that is named, or is the space's own, or is the only one to have such a table; or a sheet for each trim.
fn choose<'a>(
    name: &str,
    grids: &'a [Grid],
    request: &Request,
    dialect: Option<Dialect>,
) -> Result<Vec<Found<'a>>, FileError> {
    let sheets = |among: &mut dyn Iterator<Item = &Grid>| {
        among.map(|grid| grid.sheet.clone()).collect::<Vec<_>>()
    };
    let own = |is_it: &dyn Fn(&str, &str) -> bool| {
        Some(
            grids
                .iter()
                .filter(|grid| request.owner.iter().any(|name| is_it(&grid.sheet, name)))
                .collect::<Vec<_>>(),
        )
        .filter(|own| !own.is_empty())
    };
    let candidates: Vec<&Grid> = match &request.sheet {
        Some(sheet) => {
            let unknown = || Problem::Unknown {
                kind: "a sheet of it".to_owned(),
                name: sheet.clone(),
                known: sheets(&mut grids.iter()),
            };
            vec![
                grids
                    .iter()
                    .find(|grid| grid.sheet.trim().to_lowercase() == sheet.trim().to_lowercase())
                    .ok_or_else(|| FileError::new(name, None, unknown()))?,
            ]
        }
        None => own(&|sheet, name| squeeze(sheet) == squeeze(name))
            .or_else(|| own(&|sheet, name| mentions(&sheet.to_lowercase(), name)))
            .unwrap_or_else(|| grids.iter().collect()),
    };
    let headed = |grid: &'a Grid| Some((grid, Header::find(&grid.rows, request, dialect)?, None));
    let mut found: Vec<Found> = candidates.iter().copied().filter_map(headed).collect();
    let most = found.iter().map(|found| found.1.named()).max().unwrap_or(0);
    found.retain(|found| 2 * found.1.named() > most);
    if found.is_empty() {
        return Err(no_header(
            candidates
                .first()
                .and_then(|grid| grid.rows.first())
                .filter(|_| candidates.len() == 1)
                .map_or(name, |row| &row.source),
            request,
        ));
    }
    let tags: &[&str] = if found.len() > 1 { &["trim", "tr", "t", ""] } else { &["trim"] };
    for (grid, _, trim) in found.iter_mut().filter(|_| request.columns.contains(&"trim")) {
        *trim = body::trim_in(&grid.sheet, tags, request);
    }
    if found.len() > 1 && found.iter().any(|found| found.2.is_none()) {
        let wanted = format!(
            "the `sheet` to read: {} could each be it",
            sheets(&mut found.iter().map(|found| found.0).take(8)).join(", ")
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
