//! Putting rows in order, and finding all that are repeated or out of order.

use super::{Col, Row, Table};
use crate::formats::{FileError, Problem};

/// Past this many rows that are out of order, the cause is not in single rows.
const MOST_FOUND: usize = 12;

impl Table {
    /// Sorts `items`, each read from a row, by `key`, and drops repeated rows.
    /// Two different rows with one key are an error.
    pub fn sort<T: PartialEq>(
        &self,
        items: &mut Vec<(&Row, T)>,
        column: Col,
        key: impl Fn(&T) -> f64,
    ) -> Result<(), FileError> {
        items.sort_by(|a, b| key(&a.1).total_cmp(&key(&b.1)));
        let before = items.len();
        items.dedup_by(|a, b| a.1 == b.1);
        if items.len() < before {
            self.note(format!("{} rows that repeat others are read once", before - items.len()));
        }
        let twice: Vec<[&Row; 2]> = items
            .windows(2)
            .filter(|pair| key(&pair[0].1) == key(&pair[1].1))
            .map(|pair| [pair[0].0, pair[1].0])
            .collect();
        let is_another_table = twice.len() > MOST_FOUND && 3 * twice.len() > items.len()
            || twice.len() > 3 && 2 * twice.len() > items.len();
        let skipped = self
            .left_out
            .iter()
            .filter(|left| left.1 == super::LeftOut::Skipped)
            .map(|left| left.0.line);
        let mut lines: Vec<usize> = twice.iter().map(|pair| pair[1].line).chain(skipped).collect();
        lines.sort_unstable();
        let fault = |(index, [first, second]): (usize, &[&Row; 2])| {
            let cure = match index {
                _ if is_another_table => {
                    ". If the file has several tables, give this one's `section`. If a figure is in two columns, such as m and cm, put it in one".to_owned()
                }
                0 => format!(
                    ". To keep the first of each, give this table skip = {lines:?}; or its `section`, if the file has several"
                ),
                _ => String::new(),
            };
            self.wrong_cell(
                second,
                column,
                &format!("it once: line {} has it too, with other figures{cure}", first.line),
            )
        };
        FileError::all(
            twice.iter().enumerate().take(if is_another_table { 1 } else { usize::MAX }).map(fault),
        )
    }

    /// Checks that each `value` stands to the one before as `in_order` says. Of two that do not, the
    /// one at odds with more of the others is named.
    pub fn check_order<T>(
        &self,
        items: &[(&Row, T)],
        column: Col,
        value: impl Fn(&T) -> f64,
        in_order: impl Fn(&f64, &f64) -> bool,
    ) -> Result<(), FileError> {
        let mut left: Vec<(&Row, f64)> =
            items.iter().map(|item| (item.0, value(&item.1))).collect();
        let mut faults = Vec::new();
        while let Some(second) =
            (1..left.len()).find(|&index| !in_order(&left[index - 1].1, &left[index].1))
        {
            let too_high = (0..second)
                .rev()
                .take_while(|&index| !in_order(&left[index].1, &left[second].1))
                .count();
            let too_low = (second..left.len())
                .take_while(|&index| !in_order(&left[second - 1].1, &left[index].1))
                .count();
            let (culprit, other) =
                if too_high < too_low { (second - too_high, second) } else { (second, second - 1) };
            let problem = Problem::OutOfOrder {
                column: self.name(column).to_owned(),
                value: left[culprit].1,
                other: left[other].1,
                other_line: left[other].0.line,
            };
            faults.push(self.cell_error(left.remove(culprit).0, column, problem));
            if faults.len() == MOST_FOUND {
                break;
            }
        }
        FileError::all(faults)
    }
}
