//! `ship = { ... }`: a ship in a few particulars.

use toml_edit::{Array, InlineTable, Value};

use super::form::number;
use super::numbers;
use crate::formats::FileError;
use crate::formats::toml::number::{Depth, Dimension};
use crate::formats::toml::{Field, Located};
use crate::ship::{Conflict, Particulars, PrismShape};
use crate::units::{Axes, Quantity};

/// Each is a word for `shape`, and a key that takes all three dimensions at once.
const SHAPES: [(&str, PrismShape); 2] = [("box", PrismShape::Box), ("prism", PrismShape::Triangle)];
const DIMENSIONS: [&str; 3] = ["lbp", "breadth", "depth"];

pub fn read(table: &Field) -> Result<Particulars, FileError> {
    let shapes = ["box", "prism", "section", "shape"];
    let mut given: Particulars =
        numbers::read(table, &[&shapes[..], &["gz"]].concat(), Axes::default())?;
    let mut named = shapes.into_iter().filter_map(|key| table.get(key));
    if let Some(field) = named.next() {
        named.next().map_or(Ok(()), |second| Err(second.wrong("only one shape")))?;
        read_shape(table, field, &mut given)?;
    }
    given.gz = table.get("gz").map(levers).transpose()?.unwrap_or_default();
    match given.conflict() {
        Some(Conflict(key, wanted)) => Err(table.get(key).unwrap_or(table).wrong(wanted)),
        None => Ok(given),
    }
}

fn read_shape(table: &Field, field: &Field, given: &mut Particulars) -> Result<(), FileError> {
    let without = |keys: &[&str]| {
        let twice = keys.iter().find_map(|key| table.get(key));
        twice.map_or(Ok(()), |twice| {
            Err(twice.wrong(format!("this or `{}`, not both", field.key())))
        })
    };
    let shape = |word: &str| SHAPES.into_iter().find(|shape| shape.0 == word).map(|shape| shape.1);
    given.shape = Some(match shape(field.key()) {
        Some(shape) => {
            without(&DIMENSIONS)?;
            let size = field
                .read::<Located<Vec<Dimension>>>()?
                .exactly("[length, breadth, depth], in metres")?;
            [given.lbp, given.breadth, given.depth] = size.map(Some);
            shape
        }
        None if field.key() == "shape" => {
            shape(&field.read::<String>()?).ok_or_else(|| field.wrong("\"box\" or \"prism\""))?
        }
        None => {
            without(&DIMENSIONS[1..])?;
            let points = field.rising_pairs::<Depth>()?;
            if points.len() < 2
                || points[0].0 != 0.0
                || points[1..].iter().any(|point| point.1 == 0.0)
            {
                return Err(field
                    .wrong("[height, breadth] from the keel up, as [[0, 0], [6, 10], [11, 10]]"));
            }
            PrismShape::Section(points)
        }
    });
    Ok(())
}

fn levers(table: &Field) -> Result<Vec<(f64, f64)>, FileError> {
    let wanted = "a GZ for each heel, as gz = { 10 = 0.21, \"22.5\" = 0.35 }";
    let mut levers = Vec::new();
    for field in table.fields()? {
        // An unquoted 22.5 is the key 5 in the table 22.
        let decimals = field.is_table().then(|| field.fields()).transpose()?;
        let named = decimals.map_or(vec![(field.key().to_owned(), field)], |all| {
            all.iter().map(|own| (format!("{}.{}", field.key(), own.key()), own)).collect()
        });
        for (key, field) in named {
            let heel = key.parse().ok().and_then(|heel| Quantity::Angle.admit(heel).ok());
            match (heel.ok_or_else(|| field.wrong(wanted))?, field.number(Quantity::Position)?) {
                (0.0, 0.0) => {}
                (0.0, _) => {
                    return Err(field.wrong(
                        "the curve of the upright ship, and its `list` or `tcg` in [start]",
                    ));
                }
                (heel, _)
                    if heel >= 180.0 || levers.iter().any(|other: &(f64, f64)| other.0 == heel) =>
                {
                    return Err(field.wrong("each heel once, and under 180 deg"));
                }
                point => levers.push(point),
            }
        }
    }
    levers.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(levers)
}

pub fn write(given: &Particulars) -> Value {
    let (mut table, mut numbers) = (InlineTable::new(), numbers::write(given, Axes::default()));
    let word =
        SHAPES.iter().find(|shape| Some(&shape.1) == given.shape.as_ref()).map(|shape| shape.0);
    let list = |all: &[f64]| Value::from(all.iter().copied().map(number).collect::<Array>());
    table.extend(match (word, &given.shape, [given.lbp, given.breadth, given.depth]) {
        (Some(word), _, [Some(lbp), Some(breadth), Some(depth)]) => {
            numbers.retain(|key, _| !DIMENSIONS.contains(key));
            Some((word, list(&[lbp, breadth, depth])))
        }
        (_, Some(PrismShape::Section(points)), _) => {
            Some(("section", points.iter().map(|point| list(&[point.0, point.1])).collect()))
        }
        _ => word.map(|word| ("shape", word.into())),
    });
    table.extend(numbers.into_iter().map(|(key, value)| (key, number(value.0))));
    let levers: InlineTable =
        given.gz.iter().map(|&(heel, gz)| (heel.to_string(), number(gz))).collect();
    table.extend((!levers.is_empty()).then(|| ("gz", Value::from(levers))));
    table.into()
}
