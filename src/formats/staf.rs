//! A STAF slot profile: sections of tab-separated rows. `*NAME` opens one, and `**` is its header.

use super::{FileError, Problem, Text};

pub struct Staf<'a> {
    name: &'a str,
    /// Each with its name, its headings and its rows, which have their lines.
    sections: Vec<Section<'a>>,
}

struct Section<'a> {
    name: &'a str,
    headings: Vec<&'a str>,
    rows: Vec<(usize, Vec<&'a str>)>,
}

#[derive(Clone, Copy)]
pub struct Record<'a> {
    file: &'a str,
    line: usize,
    headings: &'a [&'a str],
    cells: &'a [&'a str],
}

pub fn is_staf(bytes: &[u8]) -> bool {
    bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start().starts_with(b"*SHIP")
}

impl<'a> Staf<'a> {
    pub fn parse(text: &'a Text) -> Result<Self, FileError> {
        let mut sections: Vec<Section> = Vec::new();
        let cells = |line: &'a str| line.split('\t').map(str::trim).collect();
        for (number, line) in (1..).zip(text.body.lines()).filter(|line| !line.1.trim().is_empty())
        {
            match (
                line.strip_prefix("**"),
                line.strip_prefix('*').map(str::trim),
                sections.last_mut(),
            ) {
                (Some(header), _, Some(section)) => section.headings = cells(header),
                (_, Some("END"), _) => return Ok(Self { name: &text.name, sections }),
                (_, Some(name), _) => {
                    sections.push(Section { name, headings: Vec::new(), rows: Vec::new() })
                }
                (_, None, section) => {
                    section.into_iter().for_each(|own| own.rows.push((number, cells(line))))
                }
            }
        }
        let problem = Problem::Missing {
            place: "it may be cut short, as it".to_owned(),
            key: "*END".to_owned(),
        };
        Err(FileError::new(&text.name, None, problem))
    }

    pub fn records(&self, section: &str) -> impl Iterator<Item = Record<'_>> {
        self.sections.iter().filter(move |own| own.name == section).flat_map(|section| {
            let headings = &section.headings;
            section.rows.iter().map(|(line, cells)| Record {
                file: self.name,
                line: *line,
                headings,
                cells,
            })
        })
    }
}

impl<'a> Record<'a> {
    /// None if there is no such column, or the cell is `-` or blank.
    pub fn text(&self, heading: &str) -> Option<&'a str> {
        let place = self.headings.iter().position(|own| own.eq_ignore_ascii_case(heading))?;
        self.cells.get(place).copied().filter(|cell| !matches!(*cell, "" | "-"))
    }

    pub fn is_yes(&self, heading: &str) -> bool {
        self.text(heading) == Some("Y")
    }

    /// None too for `%`, which stands for the figure of its bay.
    pub fn number(&self, heading: &str) -> Result<Option<f64>, FileError> {
        let Some(text) = self.text(heading).filter(|&text| text != "%") else { return Ok(None) };
        let number = text.parse().ok().filter(|number: &f64| number.abs() < 1e4);
        number.map(Some).ok_or_else(|| self.wrong(heading, "a number"))
    }

    /// A bay, a row or a tier.
    pub fn whole<T: std::str::FromStr>(&self, heading: &str) -> Result<T, FileError> {
        self.text(heading)
            .and_then(|text| text.parse().ok())
            .ok_or_else(|| self.wrong(heading, "a whole number"))
    }

    pub fn wrong(&self, heading: &str, wanted: &str) -> FileError {
        let entry = format!("{heading} = {}", super::excerpt(self.text(heading).unwrap_or("-")));
        FileError::new(
            self.file,
            Some(self.line),
            Problem::Wrong { entry, wanted: wanted.to_owned() },
        )
    }
}
