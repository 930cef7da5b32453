//! `[containers]`: a line for each box, by its cell. A cell that holds several has a list.

use std::fmt::Write;

use serde::Deserialize;
use toml_edit::Value;

use crate::condition::{Container, Containers, Dangerous, Stowed};
use crate::formats::toml::Field;
use crate::formats::toml::number::{Any, Depth};
use crate::formats::{FileError, limits};
use crate::ship::{CellNumber, Ship};

pub const KEY: &str = "containers";
/// No box or piece of break bulk in one cell is heavier, t.
pub const HEAVIEST: f64 = 1000.0;
/// In the order of [`Container::oversize`].
const SIDES: [&str; 5] = ["over_front", "over_back", "over_right", "over_left", "over_height"];

#[derive(Deserialize)]
struct BoxSection {
    id: Option<String>,
    #[serde(rename = "type")]
    code: Option<String>,
    weight: Option<Any>,
    vgm: Option<bool>,
    empty: Option<bool>,
    pol: Option<String>,
    pod: Option<String>,
    operator: Option<String>,
    temperature: Option<Any>,
    #[serde(default)]
    dangerous: Vec<DangerousSection>,
    over_front: Option<Depth>,
    over_back: Option<Depth>,
    over_right: Option<Depth>,
    over_left: Option<Depth>,
    over_height: Option<Depth>,
}

#[derive(Deserialize)]
struct DangerousSection {
    class: String,
    un: Option<String>,
    #[serde(default)]
    subsidiary: Vec<String>,
}

pub fn read(section: Option<&Field>, ship: &Ship) -> Result<Containers, FileError> {
    let Some(section) = section else { return Ok(Containers::default()) };
    let cells = section.fields()?;
    limits::CONTAINERS.admit(cells.len()).map_err(|problem| section.error(problem))?;
    if ship.bays.stacks().is_empty() && !cells.is_empty() {
        return Err(section.wrong("a ship that has slots: add [bays] to its file"));
    }
    let mut all: Vec<Stowed> = Vec::new();
    for field in cells {
        let cell = CellNumber::parse(field.key());
        let cell = cell.ok_or_else(|| field.wrong("a cell as seven digits, such as 0220684"))?;
        for one in field.one_or_more() {
            all.push((cell, container(&one)?.into()));
        }
    }
    Ok(all.into_iter().collect())
}

fn container(field: &Field) -> Result<Container, FileError> {
    let own: BoxSection = field.read()?;
    let weight = own.weight.map(f64::from);
    if weight.is_some_and(|weight| !(0.0..=HEAVIEST).contains(&weight)) {
        return Err(field.required("weight")?.wrong("the box's weight in tonnes"));
    }
    let goods = |own: DangerousSection| Dangerous {
        class: own.class,
        un: own.un.unwrap_or_default(),
        subsidiary: own.subsidiary,
    };
    let oversize = [own.over_front, own.over_back, own.over_right, own.over_left, own.over_height];
    Ok(Container {
        id: own.id.unwrap_or_default(),
        code: own.code.unwrap_or_default().to_uppercase(),
        weight,
        is_verified: own.vgm.unwrap_or(false),
        is_empty: own.empty.unwrap_or(false),
        pol: own.pol.unwrap_or_default(),
        pod: own.pod.unwrap_or_default(),
        operator: own.operator.unwrap_or_default(),
        temperature: own.temperature.map(f64::from),
        dangerous: own.dangerous.into_iter().map(goods).collect(),
        oversize: oversize.map(|metres| metres.map_or(0.0, f64::from)),
    })
}

/// The whole section, or nothing if there is no box.
pub fn text(containers: &Containers) -> &str {
    containers.text(|containers| {
        let mut text = String::new();
        for cell in containers.all().chunk_by(|a, b| a.0 == b.0) {
            let boxes: Vec<String> = cell.iter().map(|stowed| written(&stowed.1)).collect();
            let value =
                if boxes.len() == 1 { boxes.concat() } else { format!("[{}]", boxes.join(", ")) };
            // Writing to a string cannot fail.
            let _ = writeln!(text, "{} = {value}", cell[0].0);
        }
        if text.is_empty() { text } else { format!("\n[{KEY}]\n{text}") }
    })
}

fn written(own: &Container) -> String {
    let word = |key: &str, text: &str| {
        (!text.is_empty()).then(|| format!("{key} = {}", Value::from(text)))
    };
    let number = |key: &str, number: Option<f64>| number.map(|number| format!("{key} = {number}"));
    let flag = |key: &str, is_set: bool| is_set.then(|| format!("{key} = true"));
    let list = |key: &str, items: Vec<String>| {
        (!items.is_empty()).then(|| format!("{key} = [{}]", items.join(", ")))
    };
    let table = |entries: Vec<Option<String>>| {
        format!("{{ {} }}", entries.into_iter().flatten().collect::<Vec<_>>().join(", "))
    };
    let goods = |goods: &Dangerous| {
        let subsidiary =
            goods.subsidiary.iter().map(|class| Value::from(class).to_string()).collect();
        table(vec![
            Some(format!("class = {}", Value::from(&goods.class))),
            word("un", &goods.un),
            list("subsidiary", subsidiary),
        ])
    };
    let mut entries = vec![
        word("id", &own.id),
        word("type", &own.code),
        number("weight", own.weight),
        flag("vgm", own.is_verified),
        flag("empty", own.is_empty),
        word("pol", &own.pol),
        word("pod", &own.pod),
        word("operator", &own.operator),
        number("temperature", own.temperature),
        list("dangerous", own.dangerous.iter().map(goods).collect()),
    ];
    entries.extend(
        SIDES
            .iter()
            .zip(own.oversize)
            .map(|(key, metres)| number(key, (metres > 0.0).then_some(metres))),
    );
    table(entries)
}
