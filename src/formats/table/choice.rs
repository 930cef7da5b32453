//! Choosing the sheets, and the sections of a text, that hold the table.

use std::rc::Rc;

use super::body::{self, Block, mentions};
use super::dialect::Dialect;
use super::grid::{Grid, Row};
use super::header::{Header, is_figure};
use super::spelling::squeeze;
use super::{Request, TableCache, number};
use crate::formats::{FileError, Problem};

/// A sheet that has the table's header.
pub struct Found<'a> {
    pub grid: Rc<Grid>,
    pub header: Header,
    /// With the places of its columns on this sheet.
    pub request: Request<'a>,
    /// That which the sheet's name gives.
    pub trim: Option<f64>,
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
    pub fn narrowed(&self, dialect: Option<Dialect>) -> Option<Self> {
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

/// `rows` are those of the one sheet that was searched.
pub fn no_header(name: &str, rows: &[Row], request: &Request) -> FileError {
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
pub fn choose<'a>(
    cache: &TableCache,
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
        Found::on(cache.usual(grid, request), request, dialect)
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
        let trim = super::request::trim_in(
            &found.grid.sheet,
            if by_numbers { &[""] } else { tags },
            &signed,
        );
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
pub fn section<'a>(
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
