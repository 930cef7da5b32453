//! The row of one of the start's numbers, or one of the ship's particulars.

use crate::condition::Edit;
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Row};
use crate::tui::workbook::Workbook;
use crate::units::{Number, Quantity};

pub fn row<'a, T>(
    workbook: &'a Workbook,
    number: &Number<T>,
    value: Option<f64>,
    set: impl Fn(Option<f64>) -> Result<Edit, Refusal> + 'a,
) -> Row<'a> {
    let (ship, quantity) = (workbook.ship(), number.quantity);
    let decimals = match quantity {
        Quantity::Displacement | Quantity::Inertia | Quantity::Heel => {
            1 + usize::from(number.key == "tpc")
        }
        _ => 3,
    };
    let unit = ship.units.shown(number.label.rsplit(' ').next().unwrap_or_default(), decimals);
    let cell = match quantity {
        Quantity::Along => Cell::along(ship, value, set),
        _ if quantity.is_sided() => Cell::across(ship.axes, value, (unit, quantity), set),
        _ => Cell::figure(value, unit, quantity, set),
    };
    Row::new(format!(" {}", number.label), [cell]).detailed(number.help)
}
