//! The Strength sheet: shear and bending at the worst points and at every read-out point.

use super::service;
use crate::engine::Section;
use crate::report::{Topic, display};
use crate::ship::Figure;
use crate::tui::table::{Cell, Row, Sheet, columns, plain};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let ship = workbook.ship();
    let [force, moment] = display::force_units(ship, ship.units);
    let is_checked = !workbook.assessment.loading.flooded || ship.girder.has_flooded_limits();
    let row = |name: String, section: &Section| {
        let percent = |percent: Option<f64>| match percent {
            Some(over) if over > 100.0 && is_checked => {
                Cell { tone: Tone::Fail, ..Cell::shown(format!("{}!", display::percent(over))) }
            }
            percent => Cell::result(percent, plain(0)),
        };
        let (forces, of_limit) = (section.forces, section.percent());
        let cells = [
            Cell::result(Some(forces.shear), force),
            percent(of_limit.map(|percent| percent.shear)),
            Cell::result(Some(forces.bending), moment),
            percent(of_limit.map(|percent| percent.bending)),
        ];
        let limits = section.allowed.map_or(String::new(), |allowed| {
            let [shear, bending] =
                [(allowed.shear, force), (allowed.bending, moment)].map(|(way, unit)| {
                    format!("-{}/+{}", unit.fixed(way.negative), unit.with_symbol(way.positive))
                });
            format!(": limits {shear}, {bending}")
        });
        Row::new(name, cells)
            .explaining(Topic::Section(*section))
            .detailed(format!("At {}{limits}", display::place(ship, ship.units, section.x)))
    };
    let mut rows = vec![service::harbour(workbook)];
    if let Ok(strength) = &workbook.assessment.strength {
        rows.extend(
            [("Worst SF", &strength.worst.shear), ("Worst BM", &strength.worst.bending)].map(
                |(name, at)| {
                    row(
                        format!("{name} {}", ship.units.length(0).fixed(ship.axes.show_x(at.x))),
                        at,
                    )
                },
            ),
        );
        rows.extend(workbook.assessment.figure(Figure::TorsionPercent).map(|used| {
            let tone = if used > 100.0 { Tone::Fail } else { Tone::Derived };
            let remark = Some((format!("{} % of limit", display::percent(used)), tone));
            Row { remark, ..Row::new("Worst torsion", []) }
                .explaining(Topic::Figure(Figure::TorsionPercent))
        }));
        rows.extend(
            display::read_outs(ship, strength)
                .into_iter()
                .map(|at| row(format!(" {}", display::place(ship, ship.units, at.x)), at)),
        );
    }
    let (shear, bending) = (format!("Shear {}", force.symbol), format!("Hog {}", moment.symbol));
    Sheet {
        columns: columns(&[("At x m", 13), (&shear, 8), ("%", 4), (&bending, 9), ("%", 4)]),
        rows,
        total: None,
    }
}
