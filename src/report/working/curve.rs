//! The working of the ship's righting levers, and of the areas under them.

use super::{Part, Working};
use crate::engine::{LeverSource, ORDINATE_SPACING, Stability, Sum};
use crate::math::{Panel, PanelRule, Simpson};
use crate::report::display::{self, fixed};
use crate::rules::{Arm, Span};
use crate::ship::{Criterion, Figure, TableName};
use crate::units::Side;

impl Working<'_> {
    pub(super) fn levers(&mut self) {
        self.figure(Figure::Gm);
        let (true, Ok(stability)) = (self.is_new(Part::Levers), &self.assessment.stability) else {
            return;
        };
        let tcg = self.of(Figure::Tcg) * stability.side.sign();
        self.page.heading(&format!("Righting levers to {}", stability.side.name()));
        if self.ship.bare_particulars().is_some() {
            return self.levers_of_particulars(stability, tcg);
        }
        let kg = self.of(Figure::KgFluid);
        let how = match stability.source() {
            LeverSource::CrossCurves | LeverSource::Given => self.rows(
                TableName::CrossCurves,
                "between those heels KN is faired, leaving upright with slope KM.",
            ),
            LeverSource::Hull => {
                "at each heel the hull was cut afresh, free to sink and trim, and each slack liquid found its level. \
                 KN is the lever that results, with the correction for any liquid's true shift in it."
            }
            LeverSource::WallSided(_) => {
                "the ship has no cross curves here, so KN is an estimate: sin(heel) x (KM + BM x tan(heel)^2 / 2)."
            }
        };
        self.page.paragraph(how);
        if let Some(at_odds) = stability.small_angles() {
            self.page.paragraph(&format!(
                "KN at {} deg is {:+.3} m from sin(heel) x (KM + BM x tan(heel)^2 / 2), so the booklet's two tables disagree. Below that heel, the lesser of the two is used.",
                at_odds.heel, at_odds.excess
            ));
        }
        self.page.paragraph(&format!(
            "GZ = KN - KG sin(heel) - TCG cos(heel), with KG fluid {} m and TCG {} m.",
            fixed(kg, 3),
            fixed(tcg, 3)
        ));
        let row = |row: crate::engine::GzRow| {
            let (sin, cos) = row.heel.to_radians().sin_cos();
            let levers = [row.gz + kg * sin + tcg * cos, kg * sin, tcg * cos, row.gz];
            [fixed(row.heel, 1)].into_iter().chain(levers.map(|lever| fixed(lever, 3))).collect()
        };
        self.page.table(
            &["Heel", "KN", "KG sin", "TCG cos", "GZ"],
            stability.table(stability.side).into_iter().map(row),
        );
    }

    pub(super) fn lever(&mut self, heel: f64) {
        self.levers();
        let Ok(stability) = &self.assessment.stability else { return };
        let (side, weight) = (stability.side, self.of(Figure::Displacement));
        let Some(row) = stability.row(side, heel) else { return };
        self.page.heading(&format!("At {} deg", fixed(heel, 1)));
        let by_weight =
            |name, formula, lever, result| Sum::new(name, formula, &[weight, lever], result, "t.m");
        self.page.sums(
            &row.moment.map(|moment| by_weight("Righting moment", "{W} x {GZ}", row.gz, moment)),
        );
        self.area("Area", Span { side, from: 0.0, to: heel }, None, row.area);
        self.page.sums(
            &row.dynamical
                .map(|work| by_weight("Dynamical stability", "{W} x {area}", row.area, work)),
        );
    }

    /// `tcg` is to the low side.
    fn levers_of_particulars(&mut self, stability: &Stability, tcg: f64) {
        let [gm, bm, across] =
            [self.of(Figure::Gm), self.of(Figure::Bm), tcg].map(|value| fixed(value, 3));
        self.page.paragraph(&match stability.source() {
            LeverSource::Given => format!(
                "GZ = the table's - (rise of fluid G) sin(heel) - TCG cos(heel), with TCG {across} m. Between its heels the table is faired, leaving upright with slope GM."
            ),
            _ if self.assessment.figure(Figure::Bm).is_none() => format!("GZ = GM sin(heel) - TCG cos(heel), with GM {gm} m and TCG {across} m."),
            _ => format!("GZ = sin(heel) x (GM + BM x tan(heel)^2 / 2) - TCG cos(heel), with GM {gm} m, BM {bm} m and TCG {across} m."),
        });
        let rows = stability.table(stability.side).into_iter();
        self.page
            .table(&["Heel", "GZ"], rows.map(|row| vec![fixed(row.heel, 1), fixed(row.gz, 3)]));
    }

    pub(super) fn list(&mut self) {
        let (tcg, gm) = (self.of(Figure::Tcg), self.of(Figure::Gm));
        if gm > 0.0 && tcg.abs() > 1e-5 {
            self.page.sum(&Sum::new(
                "At a small angle, list",
                "atan({TCG} / {GM})",
                &[tcg, gm],
                (tcg / gm).atan().to_degrees(),
                "deg",
            ));
        }
        self.page.paragraph(&format!(
            "the ship rests where the GZ curve rises through zero: {}.",
            display::heel(self.assessment).1
        ));
    }

    /// Simpson's first rule over `span`, on GZ less any `arm`. The engine found `area`.
    pub(super) fn area(&mut self, name: &'static str, span: Span, arm: Option<Arm>, area: f64) {
        let Ok(stability) = &self.assessment.stability else { return };
        if let Some((whole, before)) = stability
            .table_panels(span.to)
            .zip(stability.table_panels(span.from))
            .filter(|_| arm.is_none())
        {
            let [whole, before] =
                [whole, before].map(|panels| self.area_on_table(stability, span.side, &panels));
            self.page.sums(&(span.from > 0.0).then(|| {
                Sum::new(name, "{to its end} - {to its start}", &[whole, before], area, "m.rad")
            }));
            return;
        }
        let (places, interval) = Simpson::First.ordinates(span.from, span.to, ORDINATE_SPACING);
        let curve = stability.curve_through_upright(span.side);
        let lever = |heel: f64| curve.at(heel).y - arm.map_or(0.0, |arm| arm.at(heel).0);
        let rows: Vec<[f64; 4]> = places
            .map(|(heel, multiplier)| [heel, lever(heel), multiplier, multiplier * lever(heel)])
            .collect();
        let cells = |row: &[f64; 4]| {
            row.iter()
                .zip([2, 4, 0, 4])
                .map(|(&value, decimals)| fixed(value, decimals))
                .collect::<Vec<_>>()
        };
        // The table is folded in two, to be read down the left and then the right.
        let (left, right) = rows.split_at(rows.len().div_ceil(2));
        let line =
            |(index, row)| [cells(row), right.get(index).map(cells).unwrap_or_default()].concat();
        let titles = ["Heel", if arm.is_some() { "GZ - arm" } else { "GZ" }, "SM", "Product"];
        self.page.paragraph(&format!(
            "by Simpson's first rule, from {} to {} deg to {}:",
            fixed(span.from, 1),
            fixed(span.to, 1),
            span.side.name()
        ));
        self.page.table(&[titles, titles].concat(), left.iter().enumerate().map(line));
        let products = rows.iter().map(|row| row[3]).sum();
        self.page.sum(&Sum::new(
            name,
            "{interval in radians} / 3 x {products}",
            &[interval.to_radians(), products],
            area,
            "m.rad",
        ));
        let by_hand = [
            (Simpson::Second, 30.0, "second", "1, 3, 3, 1"),
            (Simpson::First, 40.0, "first", "1, 4, 2, 4, 1"),
        ];
        for (rule, to, name, multipliers) in
            by_hand.into_iter().filter(|rule| (span.from, span.to) == (0.0, rule.1))
        {
            let rough = rule.integral(lever, 0.0, to, 10.0).to_radians();
            self.page.paragraph(&format!("as a rough check, the {name} rule on every 10 deg ({multipliers}) gives {rough:.3}."));
        }
    }

    /// Sets out the `panels` of a given GZ table, and returns their area.
    fn area_on_table(&mut self, stability: &Stability, side: Side, panels: &[Panel]) -> f64 {
        let mut total = 0.0;
        for panel in panels {
            let row = |&(place, multiplier): &(usize, f64)| {
                let (heel, gz) = stability.table_ordinate(side, place);
                vec![fixed(heel, 1), fixed(gz, 3), fixed(multiplier, 0), fixed(multiplier * gz, 3)]
            };
            let gz = |place| stability.table_ordinate(side, place).1;
            let (values, area) = (
                [panel.interval.to_radians(), panel.products(gz)],
                panel.integral(gz).to_radians(),
            );
            let (name, formula) = match panel.rule {
                PanelRule::Simpson(Simpson::Second) => {
                    ("By the second rule", "3 x {interval in radians} / 8 x {products}")
                }
                _ => ("By the first rule", "{interval in radians} / 3 x {products}"),
            };
            self.page.table(&["Heel", "GZ", "SM", "Product"], panel.multipliers.iter().map(row));
            self.page.sum(&Sum::new(name, formula, &values, area, "m.rad"));
            total += area;
        }
        total
    }

    pub(super) fn named_area(&mut self, figure: Figure) {
        let (from, to) = match figure {
            Figure::Area0To30 => (0.0, 30.0),
            Figure::Area0To40 => (0.0, 40.0),
            _ => (30.0, 40.0),
        };
        let (span, arm) = match figure {
            Figure::GrainResidualArea => (self.assessment.grain_span, self.assessment.grain_arm),
            _ => (
                self.assessment
                    .read(Criterion::Area { from, to, to_peak: false })
                    .ok()
                    .and_then(|reading| reading.span),
                None,
            ),
        };
        span.into_iter().for_each(|span| self.area("Area", span, arm, self.of(figure)));
    }

    pub(super) fn weather(&mut self) {
        [Figure::WindHeel, Figure::GustLever, Figure::RollAngle]
            .into_iter()
            .for_each(|figure| self.figure(figure));
        let (true, Some(weather)) = (self.is_new(Part::Weather), &self.assessment.weather) else {
            return;
        };
        let ([rolled, meets, ends], gust, lee) = (weather.bounds, weather.levers[1], weather.lee);
        let arm = Some(Arm::constant(lee, gust));
        self.page.heading("Areas a and b").paragraph(&format!(
            "the ship rolls from {} deg to {} deg, and GZ meets the gust's lever at {} deg. Area b ends at the \
             flooding angle, at 50 deg, or where GZ falls to that lever again.",
            fixed(weather.steady_heel, 1), fixed(rolled, 1), fixed(meets, 1)
        ));
        self.area(
            "Under GZ less lw2",
            Span { side: lee, from: rolled, to: meets },
            arm,
            -weather.area_a,
        );
        self.page.sum(&Sum::new(
            "Area a",
            "0 - {that area}",
            &[-weather.area_a],
            weather.area_a,
            "m.rad",
        ));
        self.area("Area b", Span { side: lee, from: meets, to: ends }, arm, weather.area_b);
    }
}
