//! Tables of numbers in CSV, with commas, semicolons or tabs.

use super::folder::Folder;
use super::section::Field;
use super::text::excerpt;
use super::{FileError, Problem, Text, nearest};
use crate::condition::Quantity;

/// A header, and the rows under it.
pub struct Table {
    file: String,
    header: Row,
    pub rows: Vec<Row>,
    decimal_comma: bool,
}

pub struct Row {
    pub line: usize,
    cells: Vec<String>,
}

/// A column's place in its table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Col(usize);

impl Table {
    /// Reads the table that `field` names. Its header is the first row that
    /// has one of `columns`; titles above it, blank rows and rows that begin
    /// with `#` are passed over.
    pub fn named_by(folder: &Folder, field: &Field, columns: &[&str]) -> Result<Self, FileError> {
        let (name, bytes) = folder.named_by(field)?;
        Self::parse(&Text::decode_table(name, &bytes)?, columns)
    }

    fn parse(text: &Text, columns: &[&str]) -> Result<Self, FileError> {
        let is_header = |row: &Row| {
            row.cells.len() > 1
                && row.cells.iter().any(|cell| columns.contains(&&*cell.to_lowercase()))
        };
        let found = [b',', b';', b'\t'].into_iter().find_map(|delimiter| {
            let mut rows = split(&text.body, delimiter).skip_while(|row| !is_header(row));
            Some((rows.next()?, rows.collect::<Vec<Row>>()))
        });
        let no_header =
            || FileError::new(&text.name, Some(1), Problem::NoHeader(columns.join(", ")));
        let (mut header, rows) = found.ok_or_else(no_header)?;
        header.cells.iter_mut().for_each(|cell| *cell = cell.to_lowercase());
        let has =
            |mark: char| rows.iter().flat_map(|row| &row.cells).any(|cell| cell.contains(mark));
        let decimal_comma = has(',') && !has('.');
        let table = Self { file: text.name.clone(), header, rows, decimal_comma };

        let names = &table.header.cells;
        if let Some(twice) =
            (1..names.len()).find(|&i| !names[i].is_empty() && names[..i].contains(&names[i]))
        {
            return Err(table.wrong_column(Col(twice), "each column once"));
        }
        if let Some(row) = table.rows.iter().find(|row| row.cells.len() > names.len()) {
            let cure = "write numbers with a decimal point, and name every column";
            return Err(table.error(
                row,
                Problem::RowLength { found: row.cells.len(), wanted: names.len(), cure },
            ));
        }
        table.need_rows(1)?;
        Ok(table)
    }

    pub fn need_rows(&self, least: usize) -> Result<(), FileError> {
        if self.rows.len() < least { Err(self.too_few(least)) } else { Ok(()) }
    }

    pub fn too_few(&self, least: usize) -> FileError {
        self.error(&self.header, Problem::TooFewRows(least))
    }

    pub fn error(&self, row: &Row, problem: Problem) -> FileError {
        FileError::new(&self.file, Some(row.line), problem)
    }

    pub fn wrong_column(&self, column: Col, wanted: &str) -> FileError {
        self.error(
            &self.header,
            Problem::Wrong { entry: excerpt(self.name(column)), wanted: wanted.to_owned() },
        )
    }

    pub fn wrong_cell(&self, row: &Row, column: Col, wanted: &str) -> FileError {
        self.error(
            row,
            Problem::Wrong { entry: self.entry(row, column), wanted: wanted.to_owned() },
        )
    }

    fn entry(&self, row: &Row, column: Col) -> String {
        excerpt(&format!("{} = {}", self.name(column), row.cell(column)))
    }

    pub fn name(&self, column: Col) -> &str {
        self.header.cell(column)
    }

    pub fn columns(&self) -> impl Iterator<Item = (Col, &str)> {
        self.header.cells.iter().enumerate().map(|(index, name)| (Col(index), name.as_str()))
    }

    pub fn column(&self, name: &str) -> Option<Col> {
        self.columns().find(|column| column.1 == name).map(|column| column.0)
    }

    /// The columns beside `x`, each headed by the number of a `what`, in rising order of `key`.
    pub fn numbered_columns(
        &self,
        what: &str,
        key: impl Fn(f64) -> f64,
    ) -> Result<Vec<(f64, Col)>, FileError> {
        let mut found: Vec<(f64, Col)> = Vec::new();
        for (column, name) in
            self.columns().filter(|column| !["x", "station", "frame"].contains(&column.1))
        {
            match parse_number(name)
                .map(&key)
                .filter(|&at| at.abs() < 2000.0 && found.iter().all(|other| other.0 != at))
            {
                Some(at) => found.push((at, column)),
                None => {
                    return Err(
                        self.wrong_column(column, &format!("each {what} once, as a plain number"))
                    );
                }
            }
        }
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        if found.len() < 2 {
            Err(self.missing(&format!("0, 1, 2 ... (a column for each {what})")))
        } else {
            Ok(found)
        }
    }

    pub fn required(&self, name: &str) -> Result<Col, FileError> {
        self.column(name).ok_or_else(|| self.missing(name))
    }

    pub fn missing(&self, name: &str) -> FileError {
        let place = format!("the header `{}`", excerpt(&self.header.cells.join(",")));
        self.error(&self.header, Problem::Missing { place, key: name.to_owned() })
    }

    /// Looks over the columns that are neither `known` nor `accounted` for.
    /// A near miss of an absent known column is an error; any other is named
    /// in `remarks`, so that none is ignored in silence.
    pub fn review_columns(
        &self,
        known: &[&str],
        accounted: impl Fn(&str) -> bool,
        remarks: &mut Vec<String>,
    ) -> Result<(), FileError> {
        let absent = || known.iter().copied().filter(|name| self.column(name).is_none());
        for (column, name) in
            self.columns().filter(|(_, name)| !known.contains(name) && !accounted(name))
        {
            let begins = absent().find(|known| name.split([' ', '(', '[']).next() == Some(known));
            if let Some(meant) = begins.or(nearest(name, absent())) {
                let (kind, known) = ("a column of this table".to_owned(), vec![meant.to_owned()]);
                return Err(
                    self.error(&self.header, Problem::Unknown { kind, name: excerpt(name), known })
                );
            }
            if self.rows.iter().any(|row| !row.cell(column).is_empty()) {
                remarks.push(format!("{}: column `{}` is not used", self.file, excerpt(name)));
            }
        }
        Ok(())
    }

    pub fn number(&self, row: &Row, column: Col, quantity: Quantity) -> Result<f64, FileError> {
        let cell = row.cell(column);
        let number =
            if cell.contains(',') && !self.decimal_comma { None } else { parse_number(cell) };
        let number = number.ok_or_else(|| {
            self.wrong_cell(
                row,
                column,
                "a plain number, with one kind of decimal mark throughout and no thousands mark",
            )
        })?;
        quantity.admit(number).map_err(|error| {
            self.error(row, Problem::Range { entry: self.entry(row, column), error })
        })
    }

    /// The number in a column that the table may lack.
    pub fn optional(
        &self,
        row: &Row,
        column: Option<Col>,
        quantity: Quantity,
    ) -> Result<Option<f64>, FileError> {
        column.map(|column| self.number(row, column, quantity)).transpose()
    }

    /// Sorts `items`, each read from a row, by `key`, and drops repeated rows.
    /// Two different rows with one key are an error.
    pub fn sort<T: PartialEq>(
        &self,
        items: &mut Vec<(&Row, T)>,
        column: Col,
        key: impl Fn(&T) -> f64,
    ) -> Result<(), FileError> {
        items.sort_by(|a, b| key(&a.1).total_cmp(&key(&b.1)));
        items.dedup_by(|a, b| a.1 == b.1);
        match items.windows(2).find(|pair| key(&pair[0].1) == key(&pair[1].1)) {
            Some(pair) => {
                let wanted =
                    format!("it once: line {} has it too, with other figures", pair[0].0.line);
                Err(self.wrong_cell(pair[1].0, column, &wanted))
            }
            None => Ok(()),
        }
    }

    /// Checks that each `value` stands to the one before as `in_order` says.
    pub fn check_order<T>(
        &self,
        items: &[(&Row, T)],
        column: Col,
        value: impl Fn(&T) -> f64,
        in_order: fn(&f64, &f64) -> bool,
    ) -> Result<(), FileError> {
        match items.windows(2).find(|pair| !in_order(&value(&pair[0].1), &value(&pair[1].1))) {
            Some([before, after]) => Err(self.error(
                after.0,
                Problem::OutOfOrder {
                    column: self.name(column).to_owned(),
                    value: value(&after.1),
                    previous: value(&before.1),
                    previous_line: before.0.line,
                },
            )),
            _ => Ok(()),
        }
    }
}

impl Row {
    pub fn cell(&self, column: Col) -> &str {
        self.cells.get(column.0).map_or("", String::as_str)
    }
}

/// A finite number, with a point or a comma for its decimal mark.
pub fn parse_number(text: &str) -> Option<f64> {
    let number: f64 = match text.parse() {
        Ok(number) => number,
        Err(_) => text.replace(',', ".").replace('\u{2212}', "-").parse().ok()?,
    };
    number.is_finite().then_some(number)
}

/// The rows that hold anything, without their trailing empty cells.
fn split(body: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter);
    let (mut line, mut counted) = (1, 0);
    // Reading text from memory, with rows of any length, cannot fail.
    let records = builder.from_reader(body.as_bytes()).into_records().flatten();
    records.filter_map(move |record| {
        // The reader's own line count lags after a blank line or a CRLF.
        let start = record.position().map_or(counted, |position| position.byte() as usize);
        let bytes = body.as_bytes();
        let start = start + bytes[start..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        line += bytes[counted..start].iter().filter(|&&byte| byte == b'\n').count();
        counted = start;
        let mut cells: Vec<String> = record.iter().map(|cell| cell.trim().to_owned()).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells.first().is_some_and(|first| !first.starts_with('#')).then_some(Row { line, cells })
    })
}
