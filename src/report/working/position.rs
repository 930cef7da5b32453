//! The working of the ship's weights, its drafts and its trim.

use super::{Part, Working};
use crate::condition::Measure;
use crate::diagnostics::Calculated;
use crate::engine::{Floating, Lookup, Sum};
use crate::geometry::Cut;
use crate::loading::{Mass, Surface};
use crate::report::display::number;
use crate::report::display::{self, NONE, fixed};
use crate::ship::{Calibration, Figure, Hull, Key, TableName};

impl Working<'_> {
    pub(super) fn moments(&mut self) {
        if !self.is_new(Part::Moments) {
            return;
        }
        let cell = |value: Calculated<f64>, decimals| {
            value.map_or(NONE.to_owned(), |value| fixed(value, decimals))
        };
        let row = |item: display::Item| {
            let Ok(mass) = item.mass else { return vec![item.name] };
            let levers = [
                cell(mass.lcg(), 2),
                cell(mass.longitudinal.clone(), 0),
                cell(mass.vcg(), 2),
                cell(mass.vertical, 0),
            ];
            [item.name, fixed(mass.weight, 1)]
                .into_iter()
                .chain(levers)
                .chain([fixed(mass.transverse, 0), cell(mass.fsm, 0)])
                .collect()
        };
        self.page
            .heading("Weights and moments")
            .paragraph("in the working, x is forward of the AP and y to starboard.");
        self.start();
        self.moved_weights();
        let items = display::items(&self.assessment.loading);
        self.page.table(
            &["Item", "Weight", "x", "Long. mom.", "z", "Vert. mom.", "Tr. mom.", "FSM"],
            items.into_iter().map(row),
        );
        let Ok(total) = &self.assessment.loading.total else { return };
        let sums = [
            ("LCG", "{longitudinal moment} / {W}", total.longitudinal.clone(), Mass::lcg(total)),
            ("TCG", "{transverse moment} / {W}", Ok(total.transverse), total.tcg()),
            ("KG", "{vertical moment} / {W}", total.vertical.clone(), total.vcg()),
            (
                "FSC",
                "{free surface moments} / {W}",
                total.fsm.clone(),
                self.assessment.loading.fsc(),
            ),
        ];
        for (name, formula, moment, lever) in sums {
            if let (Ok(moment), Ok(lever)) = (moment, lever) {
                self.page.sum(&Sum::new(name, formula, &[moment, total.weight], lever, "m"));
            }
        }
    }

    /// Sets out the rows that were read in `table`, and returns `then`.
    pub(super) fn rows<T>(&mut self, table: TableName, then: T) -> T {
        let read: Vec<&Lookup> =
            self.assessment.notes.lookups.iter().filter(|lookup| lookup.table == table).collect();
        for lookup in &read {
            let trim = if read.len() > 1 || lookup.trim != 0.0 {
                format!(" for {} m by the stern", number(lookup.trim))
            } else {
                String::new()
            };
            self.page.paragraph(&format!(
                "in the {table}{trim}, {} of the way between two rows:",
                fixed(lookup.fraction, 4)
            ));
            let key = if lookup.key == Key::Draft { "Draft" } else { "Displacement" };
            let names: Vec<String> = match (table, &self.ship.booklet.cross_curves) {
                (TableName::Hydrostatics, _) => {
                    ["Draft", "LCB", "LCF", "KM", "MCTC"].map(String::from).to_vec()
                }
                (TableName::CrossCurves, Some(curves)) => {
                    curves.heels.iter().map(|heel| format!("KN at {heel} deg")).collect()
                }
                _ => vec!["Value".to_owned()],
            };
            let line = |(column, name): (usize, String)| {
                let shown = |value| {
                    if name.starts_with("LC") { self.ship.axes.show_x(value) } else { value }
                };
                let cells = lookup
                    .rows
                    .each_ref()
                    .map(|row| fixed(shown(row[column]), if row[column] < 1000.0 { 3 } else { 1 }));
                [name].into_iter().chain(cells).collect()
            };
            let lines: Vec<Vec<String>> =
                [key.to_owned()].into_iter().chain(names).enumerate().map(line).collect();
            self.page.table(&["", "Row", "Actual", "Next row"], lines);
        }
        then
    }

    pub(super) fn hydrostatics(&mut self) {
        self.moments();
        if !self.is_new(Part::Hydrostatics) {
            return;
        }
        let Ok(at) = &self.assessment.floating else { return self.partial_hydrostatics() };
        let (ship, lcg) = (self.ship, self.of(Figure::Lcg));
        let (line, trim) = (at.waterline, at.waterline.trim());
        let bg = self.assessment.figure(Figure::Kg).zip(at.kb).map_or(0.0, |(kg, kb)| kg - kb);
        let over_b = Sum::new(
            "LCG",
            "{LCB} + {BG} x {trim} / {LBP}",
            &[at.lcb, bg, trim, ship.lbp],
            lcg,
            "m",
        );
        self.page.heading("Drafts and trim");
        match at.cut.zip(ship.hull.as_ref()) {
            Some((cut, hull)) => self.on_hull(at, (cut, hull), over_b),
            None => self.on_tables(at, bg, over_b),
        }
        self.page.sums(&[
            Sum::new(
                "Draft aft",
                "{draft at LCF} + {trim} x {LCF} / {LBP}",
                &[at.draft_lcf, trim, at.lcf, ship.lbp],
                line.aft,
                "m",
            ),
            Sum::new("Draft forward", "{draft aft} - {trim}", &[line.aft, trim], line.fwd, "m"),
            Sum::new(
                "Draft midship",
                "({forward} + {aft}) / 2",
                &[line.fwd, line.aft],
                line.mid(),
                "m",
            ),
        ]);
        if (self.of(Figure::DraftMid) - line.mid()).abs() + (self.of(Figure::Trim) - trim).abs()
            >= 0.001
        {
            let [fwd, aft] =
                [Figure::DraftFwd, Figure::DraftAft].map(|figure| number(self.of(figure)));
            self.page.paragraph(&format!("those are upright. Floated again at its heel, the ship draws {fwd} m forward and {aft} m aft."));
        }
    }

    /// For a ship whose whole floating position is not known.
    fn partial_hydrostatics(&mut self) {
        let sums = &self.assessment.partial.of_drafts;
        if self.ship.bare_particulars().is_none() {
            self.page.heading("Hydrostatics").paragraph(
                "the trim is not known, so these are for the start's, or for an even keel.",
            );
            self.rows(TableName::Hydrostatics, ());
            let read = [("Draft at LCF", Figure::DraftLcf), ("KB", Figure::Kb), ("KM", Figure::Km)];
            self.page.sums(
                &read
                    .map(|(name, figure)| {
                        Sum::read(name, "at this displacement", self.of(figure), "m")
                    })
                    .into_iter()
                    .filter(|sum| sum.result != 0.0)
                    .collect::<Vec<_>>(),
            );
        } else if !sums.is_empty() {
            self.page.heading("Drafts and trim").paragraph("TPC and MCTC are brought from salt water to the ship's in the ratio of the densities.").sums(sums);
        }
    }

    fn moved_weights(&mut self) {
        for row in self.condition.weights.iter().filter(|row| !row.off) {
            let ways = row.moved.iter().flat_map(|moved| {
                [
                    ("Moment forward", moved.x),
                    ("Moment to starboard", moved.y),
                    ("Moment up", moved.z),
                ]
            });
            for (name, distance) in ways.filter(|way| way.1 != 0.0) {
                self.page.sum(&Sum::new(
                    name,
                    "{weight} x {distance moved}",
                    &[row.weight, distance],
                    row.weight * distance,
                    "t.m",
                ));
            }
        }
    }

    /// How the start's weight and centre follow from what was given.
    fn start(&mut self) {
        let (Some(given), base) = (&self.condition.start, &self.assessment.loading.base) else {
            return;
        };
        let (found, Ok(mass)) = (&base.start, &base.item.mass) else { return };
        let fsc = mass.fsm.clone().map_or(0.0, |fsm| fsm / mass.weight);
        let volume = self.ship.hull.as_ref().map(|hull| hull.solid.volume());
        let sums = [
            given.relative_density.zip(volume).map(|(relative, volume)| {
                Sum::new(
                    "Start's W",
                    "{relative density} x {volume}",
                    &[relative, volume],
                    mass.weight,
                    "t",
                )
            }),
            given.fsc.zip(found.fsm).map(|(fsc, fsm)| {
                Sum::new("Start's FSM", "{FSC} x {W}", &[fsc, mass.weight], fsm, "t.m")
            }),
            given.gm.zip(found.kg).filter(|_| given.kg.is_none()).map(|(gm, kg)| {
                Sum::new("Start's KG", "{KM} - {GM} - {FSC}", &[kg + gm + fsc, gm, fsc], kg, "m")
            }),
            given.list.zip(found.tcg).map(|(list, tcg)| {
                Sum::new(
                    "Start's TCG",
                    "{GZ at the list} / cos({list})",
                    &[tcg * list.to_radians().cos(), list],
                    tcg,
                    "m",
                )
            }),
        ];
        self.page.sums(sums.iter().flatten());
    }

    /// `over_b` shows that G is over B.
    fn on_hull(&mut self, at: &Floating, (cut, hull): (Cut, &Hull), over_b: Sum) {
        let (ship, density, trim) = (self.ship, self.condition.density, at.waterline.trim());
        let weight = self.of(Figure::Displacement);
        self.page.paragraph(&format!(
                "the whole hull, of {} triangles, was cut by the waterplane, and the volume under it and its \
                 moments were integrated. Draft and trim were changed until the ship displaced its weight with B under G.",
                hull.solid.triangles().count()
            ));
        if !self.assessment.loading.lost.is_empty() {
            self.page.paragraph("each flooded space was cut too, and its volume and waterplane, times its permeability, taken off those of the hull.");
        }
        let kb = at.kb.unwrap_or(0.0);
        self.page.sums(&[
            Sum::read("Trim", "by the stern", trim, "m"),
            Sum::new(
                "W",
                "{volume} x {density} x {shell factor}",
                &[cut.volume, density, hull.factor],
                weight,
                "t",
            ),
            over_b,
            Sum::new(
                "TPC",
                "{waterplane} x {density} x {shell factor} / 100",
                &[cut.area, density, hull.factor],
                at.tpc,
                "t",
            ),
            Sum::new(
                "KM",
                "{KB} + {waterplane's inertia} / {volume}",
                &[kb, cut.transverse - cut.product.powi(2) / cut.longitudinal, cut.volume],
                at.km,
                "m",
            ),
            Sum::new(
                "MCTC",
                "{W} x {lengthwise inertia} / {volume} / (100 x {LBP})",
                &[weight, cut.longitudinal, cut.volume, ship.lbp],
                at.mctc,
                "t.m",
            ),
        ]);
    }

    /// `bg` is the height of G over B, m.
    fn on_tables(&mut self, at: &Floating, bg: f64, over_b: Sum) {
        let (ship, density, trim) = (self.ship, self.condition.density, at.waterline.trim());
        let (weight, lcg) = (self.of(Figure::Displacement), self.of(Figure::Lcg));
        let read: Vec<&Lookup> = self
            .assessment
            .notes
            .lookups
            .iter()
            .filter(|lookup| lookup.table == TableName::Hydrostatics)
            .collect();
        if let Some(first) = read.first().filter(|_| density != ship.booklet.density) {
            let values = [weight, ship.booklet.density, density];
            self.page.sum(&Sum::new(
                "Table displacement",
                "{W} x {tables' density} / {actual density}",
                &values,
                first.rows[1][0],
                "t",
            ));
            self.page.paragraph("MCTC and TPC are brought to the actual water in the same ratio.");
        }
        self.rows(TableName::Hydrostatics, ());
        match read[..] {
                [one] if one.trim == 0.0 => self.page.sum(&Sum::new("Trim by the stern", "{W} x ({LCB} - {LCG}) / (100 x {MCTC})", &[weight, at.lcb, lcg, at.mctc], trim, "m")),
                [one] => {
                    let formula = "{table's trim} + {W} x ({LCB} + {BG} x {table's trim} / {LBP} - {LCG}) / (100 x {MCTC})";
                    self.page.sum(&Sum::new("Trim by the stern", formula, &[one.trim, weight, at.lcb, bg, ship.lbp, lcg, at.mctc], trim, "m"))
                }
                _ => self.page.paragraph(&format!("each figure is interpolated between those trims, to the one at which G is over B: {} m.", number(trim))).sum(&over_b),
            };
    }

    pub(super) fn space(&mut self, index: usize) {
        let Some((space, now)) =
            self.ship.spaces.get(index).zip(self.assessment.loading.now.get(index))
        else {
            return;
        };
        self.page.heading(&space.name);
        let now = match now {
            Ok(now) => now,
            Err(reason) => {
                self.page.paragraph(&format!("{reason}."));
                return;
            }
        };
        let amount = self.condition.load(index).amount;
        self.page.paragraph(&format!(
            "its {} is given as {}.",
            amount.measure.name(),
            number(amount.value)
        ));
        if matches!(amount.measure, Measure::Sounding | Measure::Ullage)
            && space.gauge().is_some_and(|gauge| gauge.depends_on_attitude())
        {
            let at = self.assessment.loading.attitude;
            self.page.paragraph(&format!(
                "that is read at {} m by the stern and a heel of {} deg.",
                fixed(at.trim, 3),
                display::sided(at.heel, 1)
            ));
        }
        match &space.calibration {
            Calibration::Table(table) => {
                let levels = table.levels_around(now.volume.unwrap_or(space.capacity()));
                let row = |(name, level): (&str, crate::ship::Level)| {
                    let figures = [level.sounding, level.volume, self.ship.axes.show_x(level.centre.x), level.centre.z, level.inertia.unwrap_or(0.0)];
                    [name.to_owned()].into_iter().chain(figures.map(|value| fixed(value, 3))).collect()
                };
                let rows: Vec<Vec<String>> = ["Row", "Actual", "Next row"].into_iter().zip(levels).map(row).collect();
                self.page.table(&["Even keel", "Sounding", "Volume", "LCG", "VCG", "Inertia"], rows)
            }
            Calibration::Shape(_) => self.page.paragraph("its shape was cut by the surface of its contents, and their volume, centre and inertia integrated."),
            Calibration::Plan { .. } => self.page.paragraph("its centre and inertia are the capacity plan's, at any level."),
        };
        if let (Some(volume), Some(percent), Some(density)) = (now.volume, now.percent, now.density)
        {
            self.page.sum(&Sum::new(
                "Filling",
                "100 x {volume} / {capacity}",
                &[volume, space.capacity()],
                percent,
                "%",
            ));
            self.page.sum(&Sum::new(
                "Weight",
                "{volume} x {density}",
                &[volume, density],
                now.weight,
                "t",
            ));
            if now.surface == Surface::FullCargo {
                self.page.paragraph("a full cargo tank is corrected as at 98 %, with the inertia at 5 deg of heel where its shape is known (IS Code B 3.1.2).");
            }
            match now.fsm.filter(|&fsm| fsm > 0.0) {
                Some(fsm) => self.page.sum(&Sum::new("FSM", "{inertia} x {density}", &[fsm / density, density], fsm, "t.m")),
                None => self.page.paragraph("no free surface counts: a tank has none when empty, or from 98 % up unless it is for cargo (IS Code B 3.1.2)."),
            };
        }
    }
}
