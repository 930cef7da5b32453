//! How a table was understood, as a page and as JSON.

use schemars::JsonSchema;
use serde::Serialize;

use super::Page;
use crate::formats::{Account, ColumnAccount};

/// A page lists so many of the lines that are left out. The JSON has them all.
const MOST_LINES: usize = 30;

/// Each column's meaning, unit and sign, and the notes.
pub fn columns(account: &Account) -> Page {
    let mut page = Page::default();
    for ColumnAccount { place, heading, meaning, unit, sign } in &account.columns {
        let parts = [meaning.as_deref().unwrap_or("NOT USED"), unit, sign]
            .into_iter()
            .filter(|part| !part.is_empty());
        let label = if place.starts_with("line") {
            place.replacen('l', "L", 1)
        } else {
            format!("Column {place}")
        };
        page.labelled(&label, &format!("`{heading}` is {}", parts.collect::<Vec<_>>().join(", ")));
    }
    account.notes.iter().fold(&mut page, |page, note| page.labelled("Note", note));
    page
}

/// The same under a heading, with the lines that are left out.
pub fn page(account: &Account) -> Page {
    let mut page = Page::default();
    page.heading(&format!("Table: {}", account.purpose));
    page.labelled("File", &format!("{}; {} rows are read", account.source, account.rows))
        .follow(columns(account));
    for (line, words, why) in account.left_out.iter().take(MOST_LINES) {
        page.labelled(&format!("Line {line}"), &format!("`{words}` is left out, as {why}"));
    }
    if account.left_out.len() > MOST_LINES {
        page.paragraph(&format!(
            "{} more lines are left out: --json lists them all.",
            account.left_out.len() - MOST_LINES
        ));
    }
    page
}

/// How a table was understood.
#[derive(Serialize, JsonSchema)]
pub struct AccountJson<'a> {
    table: &'a str,
    file: &'a str,
    rows: usize,
    columns: Vec<ColumnJson<'a>>,
    left_out: Vec<LeftOutJson<'a>>,
    notes: &'a [String],
}

/// The meaning is null for a column that is not used.
#[derive(Serialize, JsonSchema)]
struct ColumnJson<'a> {
    place: &'a str,
    heading: &'a str,
    meaning: Option<&'a str>,
    unit: &'a str,
    sign: &'a str,
}

#[derive(Serialize, JsonSchema)]
struct LeftOutJson<'a> {
    line: usize,
    text: &'a str,
    reason: &'a str,
}

impl<'a> From<&'a Account> for AccountJson<'a> {
    fn from(account: &'a Account) -> Self {
        let column = |ColumnAccount { place, heading, meaning, unit, sign }: &'a ColumnAccount| {
            ColumnJson { place, heading, meaning: meaning.as_deref(), unit, sign }
        };
        Self {
            table: &account.purpose,
            file: &account.source,
            rows: account.rows,
            columns: account.columns.iter().map(column).collect(),
            left_out: (account.left_out.iter())
                .map(|(line, text, reason)| LeftOutJson { line: *line, text, reason })
                .collect(),
            notes: &account.notes,
        }
    }
}
