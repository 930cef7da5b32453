//! A loading condition as it is printed: a cover that stands alone, and then the details.

use indexmap::IndexMap;

use super::assessment::{
    WEIGHT_TITLES, at_sea_and_flooded, levers, load_line, maximum_kg, observed, position, strength,
    weight_cells,
};
use super::display::{self, Item, capitalised, figure, figure_or_reason};
use super::page::{Block, RowKind, TableRow};
use super::{Drawing, Page, SIGNATORIES, containers, verdict};
use crate::condition::{Condition, VOYAGE, Zone, name_of};
use crate::engine::Section;
use crate::loading::Origin;
use crate::rules::{Assessment, Status};
use crate::ship::{Figure, Ship, SpaceKind};

/// Of the note, on the cover.
const NOTE_LINES: usize = 4;

#[derive(Debug, Clone)]
pub struct Paper {
    pub cover: Page,
    pub details: Page,
}

/// What the paper is about.
struct Loaded<'a> {
    ship: &'a Ship,
    condition: &'a Condition,
    assessment: &'a Assessment,
}

type Figures = Vec<(&'static str, String)>;

impl Paper {
    /// `time` is when it was calculated, in words.
    pub fn of(ship: &Ship, condition: &Condition, assessment: &Assessment, time: &str) -> Self {
        let loaded = Loaded { ship, condition, assessment };
        Self { cover: loaded.cover(time), details: loaded.details() }
    }
}

impl Loaded<'_> {
    /// The drafts and the stability, side by side on the cover.
    fn figures(&self) -> [Figures; 2] {
        let Self { ship, condition, assessment } = *self;
        let of = |all: &[(&'static str, Figure)]| -> Figures {
            all.iter().map(|&(name, which)| (name, figure(assessment, which))).collect()
        };
        let mut drafts = of(&[
            ("Displacement", Figure::Displacement),
            ("Deadweight", Figure::Deadweight),
            ("Draft forward", Figure::DraftFwd),
            ("Draft midship", Figure::DraftMid),
            ("Draft aft", Figure::DraftAft),
        ]);
        drafts.extend([("Trim", display::trim(assessment)), display::heel(assessment)]);
        drafts.extend(observed(ship, condition));
        let mut stability = of(&[
            ("GM (fluid)", Figure::Gm),
            ("KG (fluid)", Figure::KgFluid),
            ("Free surface correction", Figure::Fsc),
        ]);
        stability.extend(maximum_kg(ship, condition, assessment).map(|[maximum, _]| maximum));
        stability.push(("Downflooding angle", figure_or_reason(assessment, Figure::FloodingAngle)));
        stability.extend(self.worst_strength());
        [drafts, stability]
    }

    fn worst_strength(&self) -> Figures {
        let (ship, names) = (self.ship, ["Worst shear force", "Worst bending moment"]);
        let Ok(strength) = &self.assessment.strength else {
            return names.map(|name| (name, "not checked".to_owned())).into();
        };
        let [force, moment] = display::force_units(ship, ship.units);
        let worded = |at: &Section, amount: String, percent: Option<f64>| {
            let used =
                percent.map_or(amount, |used| format!("{} % of limit", display::percent(used)));
            let frame = ship.frames.number(at.x).map(|frame| format!("frame {frame:.0}"));
            let place = frame.unwrap_or(ship.units.length(1).with_symbol(ship.axes.show_x(at.x)));
            format!("{used} at {place}")
        };
        let (shear, bending) = (&strength.worst.shear, &strength.worst.bending);
        let way = if bending.forces.bending < 0.0 { ", sagging" } else { ", hogging" };
        let amount = moment.with_symbol(bending.forces.bending.abs());
        vec![
            (
                names[0],
                worded(
                    shear,
                    force.with_symbol(shear.forces.shear),
                    shear.percent().map(|of| of.shear),
                ),
            ),
            (names[1], worded(bending, amount, bending.percent().map(|of| of.bending)) + way),
        ]
    }

    fn columns(&self, both: [Figures; 2]) -> Block {
        let [left, right] =
            both.map(|figures| Page::new(self.ship.units).figures(figures).blocks.clone());
        Block::Columns(left, right)
    }

    fn cover(&self, time: &str) -> Page {
        let Self { ship, condition, assessment } = *self;
        let (mut page, voyage) = (Page::new(ship.units), condition.jobs.get(&VOYAGE));
        let led = |lead: &str, name: &str| (!name.is_empty()).then(|| format!("{lead}{name}"));
        let named = [led("", &voyage.number), led("from ", &voyage.from), led("to ", &voyage.to)];
        let named = named.into_iter().flatten().collect::<Vec<_>>().join(" ");
        let limits = match condition.service.harbour {
            _ if !condition.flooded.is_empty() => "Flooded",
            true => "Harbour",
            false => "Seagoing",
        };
        let zone = name_of(&Zone::NAMES, &condition.service.zone);
        page.push(Block::Title(format!("{}: loading condition", ship.name()))).push(self.columns(
            [
                vec![
                    ("Condition", condition.name().to_owned()),
                    ("Voyage", if named.is_empty() { "_".repeat(28) } else { named }),
                    ("Calculated", time.to_owned()),
                ],
                vec![
                    ("Limits", format!("{limits}, {zone} load line")),
                    ("Water density", format!("{:.3} t/m3", condition.density)),
                    (
                        "Positions",
                        format!("{}, {}", ship.units.length(0).symbol, ship.axes.describe_x()),
                    ),
                ],
            ],
        ));
        condition
            .note
            .lines()
            .take(NOTE_LINES)
            .fold(&mut page, |page, line| page.quoted("Note", line));
        let (headline, because) = verdict::verdict(assessment);
        page.blank().push(Block::Verdict(assessment.verdict(), headline, capitalised(&because)));
        if ship.seal.is_broken() {
            page.judged(Status::Fail, &format!("{}.", ship.seal));
        }
        verdict::unchecked(assessment, &mut page);
        page.warnings(&assessment.notes.warnings);
        Drawing::of(ship, assessment)
            .into_iter()
            .fold(&mut page, |page, own| page.blank().push(Block::Drawing(own)));
        page.heading("Drafts, stability and strength").push(self.columns(self.figures()));
        page.heading("Criteria").table_of_checks(assessment.checks());
        page.remarks_on(assessment.checks()).blank().push(Block::Signatures(&SIGNATORIES));
        page
    }

    fn details(&self) -> Page {
        let Self { ship, condition, assessment } = *self;
        let mut page = Page::new(ship.units);
        page.heading("Loads").table_of(&WEIGHT_TITLES, self.loads());
        containers::totals(ship, &assessment.loading.base.stowage, &mut page);
        containers::lists(ship, &assessment.loading.base.stowage, &mut page);
        if condition.note.lines().count() > NOTE_LINES {
            condition
                .note
                .lines()
                .fold(page.heading("The whole note"), |page, line| page.verbatim(line));
        }
        page.heading("Drafts and hydrostatics").figures(position(ship, condition, assessment));
        page.figures(
            load_line(condition, assessment)
                .iter()
                .map(|(name, value)| (name.as_str(), value.clone())),
        );
        at_sea_and_flooded(ship, condition, assessment, &mut page);
        levers(assessment, &mut page);
        strength(ship, condition, assessment, &mut page);
        page
    }

    /// By group, each with its subtotal, and last the displacement.
    fn loads(&self) -> Vec<TableRow> {
        let row = |kind, item: &Item| TableRow {
            cells: weight_cells(self.ship, item),
            status: None,
            kind,
        };
        let mut groups: IndexMap<Option<String>, Vec<Item>> = IndexMap::new();
        let mut items = display::items(&self.assessment.loading);
        let total = items.pop();
        items
            .into_iter()
            .for_each(|item| groups.entry(self.group_of(&item)).or_default().push(item));
        let mut rows = Vec::new();
        for (group, items) in groups {
            let Some(group) = group else {
                rows.extend(items.iter().map(|item| row(RowKind::Total, item)));
                continue;
            };
            let mass = items.iter().map(|item| item.mass.clone()).sum();
            let subtotal =
                Item { name: format!("Total: {group}"), origin: None, percent: None, mass };
            rows.push(TableRow {
                cells: vec![capitalised(&group)],
                status: None,
                kind: RowKind::Group,
            });
            rows.extend(items.iter().map(|item| row(RowKind::Plain, item)));
            rows.push(row(RowKind::Total, &subtotal));
        }
        rows.extend(total.map(|total| row(RowKind::Total, &total)));
        rows
    }

    /// None for the lightship or the start.
    fn group_of(&self, item: &Item) -> Option<String> {
        Some(match item.origin? {
            Origin::Base => return None,
            Origin::Row => "deck cargo and other weights".to_owned(),
            Origin::Containers => "containers".to_owned(),
            Origin::Added => "allowances and floodwater".to_owned(),
            Origin::Space(index) | Origin::SpaceAtStart(index) => match &self.ship.spaces[index] {
                space if space.kind == SpaceKind::Hold => "holds".to_owned(),
                space => space.contents.clone(),
            },
        })
    }
}
