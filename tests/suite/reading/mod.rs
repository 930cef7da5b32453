//! Every cell of a table is used as it was meant, or is named as unused, or stops the reading.

mod any_form;
mod booklets;
mod findings;
mod hulls;
mod spreadsheets;
mod tanks;
mod titles;

use serde_json::Value;

use crate::support::Yard;

/// A box 100 m by 20 m and 10 m deep, with a lightship.
const BOX: &str =
    "lbp = 100\nbreadth = 20\ndepth = 10\n[lightship]\nweight = 7000\nlcg = 50\nvcg = 6\n";

/// Its hydrostatics from 2 to 7 m, by the closed forms.
fn hydrostatics() -> String {
    let row = |draft: f64| {
        format!(
            "{draft},{},50,50,{:.3},170.8\n",
            2050.0 * draft,
            draft / 2.0 + 400.0 / (12.0 * draft)
        )
    };
    format!(
        "draft,displacement,lcb,lcf,km,mctc\n{}",
        (2..=7).map(f64::from).map(row).collect::<String>()
    )
}

/// The box by that table. `more` goes on in `[tables]`.
fn booklet(more: &str) -> Yard {
    Yard::build(&format!("{BOX}[tables]\nhydrostatics = 'h'\n{more}\n")).with("h", hydrostatics())
}

/// All the warnings of a result, on one line.
fn warnings(result: &Value) -> String {
    result["warnings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|warning| warning.as_str().unwrap())
        .collect::<Vec<_>>()
        .join("; ")
}
