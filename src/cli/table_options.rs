//! The flags that say more of a table, as the keys of its source do in a ship's file.

use anyhow::Context;
use clap::Args;
use toml_edit::{Array, InlineTable, Value};

#[derive(Args)]
pub struct TableOptions {
    /// The sheet to read, if it has several; give it again for more
    #[arg(long, value_name = "NAME")]
    sheet: Vec<String>,
    /// Words over the table, in a file that holds several
    #[arg(long, value_name = "WORDS")]
    section: Option<String>,
    /// A column's heading, letter or number, as weight=C,tcg=Arm
    #[arg(long, value_name = "NAME=HEADING")]
    columns: Vec<String>,
    /// A column's unit, as weight=LT,lcg=ft; or `us` for feet and long tons throughout
    #[arg(long, value_name = "NAME=UNIT")]
    units: Vec<String>,
    /// The heading or letter of a column that is not needed
    #[arg(long, value_name = "HEADING")]
    ignore: Vec<String>,
    /// The decimal mark, if its figures could be read either way
    #[arg(long, value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// Its code page, such as windows-1251 or gbk [default: guessed]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Lines to leave out, as 6,7
    #[arg(long, value_name = "LINES", value_delimiter = ',')]
    skip: Vec<u32>,
}

impl TableOptions {
    /// As the entries of an inline table.
    pub fn as_toml(&self) -> anyhow::Result<String> {
        let list = |texts: &[String]| {
            (!texts.is_empty()).then(|| Value::from(texts.iter().collect::<Array>()))
        };
        let text = |text: &Option<String>| text.as_ref().map(Value::from);
        let units = match &self.units[..] {
            [system] if !system.contains('=') => Some(system.into()),
            units => pairs(units).context("--units")?,
        };
        let entries = [
            ("sheet", list(&self.sheet)),
            ("section", text(&self.section)),
            ("columns", pairs(&self.columns).context("--columns")?),
            ("units", units),
            ("ignore", list(&self.ignore)),
            ("decimal", text(&self.decimal)),
            ("encoding", text(&self.encoding)),
            ("skip", Some(self.skip.iter().map(|&line| i64::from(line)).collect::<Array>().into())),
        ];
        let given =
            entries.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}", value?)));
        Ok(given.collect::<Vec<_>>().join(", "))
    }
}

/// A comma that no `=` follows is part of a heading.
fn pairs(texts: &[String]) -> anyhow::Result<Option<Value>> {
    let mut pairs: Vec<(&str, String)> = Vec::new();
    for part in texts.iter().flat_map(|text| text.split(',')) {
        match (part.split_once('='), pairs.last_mut()) {
            (Some((name, value)), _) => pairs.push((name.trim(), value.to_owned())),
            (None, Some(last)) => last.1 += &format!(",{part}"),
            (None, None) => anyhow::bail!("give a name, = and its value, in place of `{part}`"),
        }
    }
    let value = |text: &str| {
        text.trim().parse::<i64>().map_or_else(|_| Value::from(text.trim()), Value::from)
    };
    Ok((!pairs.is_empty()).then(|| {
        pairs.iter().map(|(name, text)| (*name, value(text))).collect::<InlineTable>().into()
    }))
}
