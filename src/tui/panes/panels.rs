//! What is drawn beside and under the sheet: the main figures, charts, and a job's result.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::figures;
use super::grid::Grid;
use crate::jobs::Job;
use crate::report::{Drawing, Graph, Page};
use crate::ship::Figure;
use crate::tui::chart::{self, DraftChart, GzChart, Overlay, Picture, Plot, Scale};
use crate::tui::keymap::Keymap;
use crate::tui::paint::{Painter, after, below, row};
use crate::tui::sheets::Panel;
use crate::tui::table::Subject;
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

/// The minimum width and height between the tabs and the footer for pictures under any sheet.
const ROOM_FOR_PICTURES: (u16, u16) = (110, 31);

const LEGEND: &str = "# liquid   . empty tank   = cargo   ~ water   @ o at the cursor";

pub struct Panels {
    pub plot: Plot,
    body: Rect,
    divider: Rect,
    /// Beside the sheet.
    side: Rect,
    /// Across the screen, under the sheet and the side.
    lower: Rect,
    /// Plotted in `layout`, since that may change `lever_scale`.
    gz: (Rect, Picture),
    lever_scale: Option<Scale>,
}

impl Panels {
    pub fn new(plot: Plot) -> Self {
        let (body, divider, side, lower, gz, lever_scale) = Default::default();
        Self { plot, body, divider, side, lower, gz, lever_scale }
    }

    fn has_pictures(&self, workbook: &Workbook) -> bool {
        let (width, height) = ROOM_FOR_PICTURES;
        self.body.width >= width
            && self.body.height >= height
            && workbook.ship().particulars.is_none()
    }

    /// Takes its part of `body`, and returns the area that is left for the sheet.
    pub fn layout(&mut self, workbook: &Workbook, grid: &Grid, body: Rect) -> Rect {
        self.body = body;
        let panel = grid.sheet().spec().panel;
        let height = match panel {
            Panel::ByDraft { rows: Some(rows), .. } => rows,
            Panel::Job(_) => (body.height * 9 / 20).max(9),
            Panel::Gz | Panel::Strength | Panel::ByDraft { .. } => (body.height * 9 / 20).max(8),
            Panel::Layout => (body.height / 4).max(4),
            Panel::None => {
                (self.divider, self.side, self.lower) = Default::default();
                return body;
            }
            Panel::Ship if !self.has_pictures(workbook) => body.height,
            Panel::Ship => body.height - (body.height * 2 / 5).min(18),
        };
        let width = (33 + body.width.saturating_sub(80) / 4).min(68);
        let [upper, lower] = Layout::vertical([Length(height), Fill(1)]).areas(body);
        let [sheet, divider, side] =
            Layout::horizontal([Fill(1), Length(2), Length(width)]).areas(upper);
        (self.divider, self.side, self.lower) = (divider, side, lower);
        match panel {
            Panel::Gz => self.plot_gz(workbook, after(lower, 1), Some(grid.row(workbook).subject)),
            Panel::Ship => {
                let area = below(side, figures::HEIGHT);
                // A chart's last column is blank, so it may lie past the screen.
                let area = Rect { width: width + 1, height: area.height.min(width / 2), ..area };
                self.plot_gz(workbook, area, None);
            }
            _ => {}
        }
        sheet
    }

    /// The wide chart has the `subject` of the cursor's row, and the small one has none.
    fn plot_gz(&mut self, workbook: &Workbook, area: Rect, subject: Option<Subject>) {
        let (assessment, wide) = (&workbook.assessment, subject.is_some());
        let overlay = match subject {
            Some(Subject::Heeling(overlay)) => overlay,
            _ if assessment.heeling_arm.is_some() => Overlay::Moment,
            _ if assessment.grain_arm.is_some() => Overlay::Grain,
            Some(_) => Overlay::Weather,
            None => Overlay::None,
        };
        let mut picture = GzChart { assessment, overlay, wide, plot: self.plot }
            .draw(area.width.into(), area.height.into(), &mut self.lever_scale)
            .unwrap_or_default();
        // The small chart changes with every edit, and a change of style costs more bytes than a glyph.
        picture.iter_mut().flatten().filter(|_| !wide).for_each(|cell| cell.1 = Tone::Text);
        self.gz = (area, picture);
    }

    pub fn draw(&self, painter: &mut Painter, workbook: &Workbook, grid: &Grid, keymap: &Keymap) {
        for line in self.divider.rows() {
            painter.text(line, "|", Tone::Faint);
        }
        let panel = grid.sheet().spec().panel;
        if !matches!(panel, Panel::Job(_)) {
            figures::draw(painter, self.side, &workbook.assessment);
        }
        match panel {
            Panel::None => {}
            Panel::Layout => self.draw_layout(painter, workbook, grid),
            Panel::Ship => {
                self.draw_profile_and_section(painter, workbook, grid);
                self.draw_gz(painter, workbook);
            }
            Panel::Gz => self.draw_gz(painter, workbook),
            Panel::Strength => self.draw_strength(painter, workbook),
            Panel::ByDraft { chart, .. } => {
                if let Subject::Chart(index) = grid.row(workbook).subject {
                    self.draw_by_draft(painter, workbook, chart(workbook, index));
                }
            }
            Panel::Job(job) => self.draw_job(painter, workbook, job, keymap),
        }
    }

    fn draw_gz(&self, painter: &mut Painter, workbook: &Workbook) {
        let (area, picture) = &self.gz;
        match &workbook.assessment.stability {
            Ok(_) => painter.picture(*area, picture),
            Err(reason) => {
                let text = workbook.assessment.units.message(&format!("No GZ curve: {reason}."));
                painter.paragraph(*area, &text, Tone::Warning);
            }
        }
    }

    /// The profile under the sheet, and the midship section of a hull under the side.
    fn draw_profile_and_section(&self, painter: &mut Painter, workbook: &Workbook, grid: &Grid) {
        let (ship, assessment, area) =
            (workbook.ship(), &workbook.assessment, below(self.lower, 1));
        let drawing = self.has_pictures(workbook).then(|| Drawing::of(ship, assessment)).flatten();
        let Some(drawing) = drawing else { return };
        let (width, rows) = (usize::from(self.divider.x - area.x) - 1, usize::from(area.height));
        painter.text(after(row(area, 0), 1), LEGEND, Tone::Faint);
        let profile = chart::profile(&drawing, marked(workbook, grid), width, rows - 1);
        painter.picture(after(below(area, 1), 1), &profile);
        if let Some(hull) = &ship.hull {
            let section =
                chart::section(ship, hull, assessment, usize::from(self.side.width) - 1, rows);
            painter.picture(Rect { x: self.side.x, width: self.side.width, ..area }, &section);
        }
    }

    /// The profile, and under it the plan.
    fn draw_layout(&self, painter: &mut Painter, workbook: &Workbook, grid: &Grid) {
        let Some(drawing) = Drawing::of(workbook.ship(), &workbook.assessment) else { return };
        let (area, marked) = (self.lower, marked(workbook, grid));
        let (width, rows) = (usize::from(area.width), area.height - 1);
        // An odd number of lines gives the plan a centre line.
        let plan = (rows / 2 - 1) | 1;
        painter.text(after(row(area, 0), 1), LEGEND, Tone::Faint);
        painter.picture(
            below(area, 1),
            &chart::profile(&drawing, marked, width, (rows - plan).into()),
        );
        painter.picture(
            below(area, 1 + rows - plan),
            &chart::plan(&drawing, marked, width, plan.into()),
        );
    }

    /// Shear and bending side by side.
    fn draw_strength(&self, painter: &mut Painter, workbook: &Workbook) {
        let (ship, area) = (workbook.ship(), after(self.lower, 1));
        let strength = match &workbook.assessment.strength {
            Ok(strength) => strength,
            Err(reason) => {
                let text = ship.units.message(&format!("Strength is not assessed: {reason}."));
                return painter.paragraph(area, &text, Tone::Warning);
            }
        };
        let half = area.width / 2;
        for (index, graph) in (0..).zip(Graph::of_strength_used(ship, strength)) {
            let picture =
                chart::graph(&graph, self.plot, usize::from(half) - 1, area.height.into());
            let area = Rect { x: area.x + index * half, width: half, ..area };
            painter.picture(area, &picture.unwrap_or_default());
        }
    }

    fn draw_by_draft(&self, painter: &mut Painter, workbook: &Workbook, chart: DraftChart) {
        let (area, length) = (after(self.lower, 1), workbook.ship().units.length(3));
        let draft = workbook.assessment.figure(Figure::DraftLcf).map(|draft| length.show(draft));
        match chart.draw(draft, length.symbol, self.plot, area.width.into(), area.height.into()) {
            Some(picture) => painter.picture(area, &picture),
            None => {
                painter.paragraph(area, "The ship's data does not give this curve.", Tone::Faint)
            }
        }
    }

    /// As much of a job's result as there is room for, and its chart in place of the main figures.
    fn draw_job(
        &self,
        painter: &mut Painter,
        workbook: &Workbook,
        job: &'static Job,
        keymap: &Keymap,
    ) {
        let (area, mut page) = (self.lower, Page::new(workbook.ship().units));
        let outcome = match workbook.outcome(workbook.job_to_show(job)) {
            Some(Ok(outcome)) => Some(outcome),
            Some(Err(why)) => {
                page.judged(None, &format!("{why}."))
                    .paragraph(job.sheet.map_or("", |own| own.guide));
                None
            }
            None => {
                page.paragraph("calculating...");
                None
            }
        };
        let chart = outcome.and_then(|own| own.chart.as_ref().or(own.page.last_graph()));
        let has_room = self.side.height >= 2 * figures::HEIGHT;
        if chart.is_none() || has_room {
            figures::draw(painter, self.side, &workbook.assessment);
        }
        let side = below(self.side, if has_room { figures::HEIGHT } else { 0 });
        let picture = chart
            .and_then(|own| chart::graph(own, self.plot, side.width.into(), side.height.into()));
        painter.picture(side, &picture.unwrap_or_default());

        let title = if outcome.is_some() { "-- Result. {explain} shows all of it " } else { "" };
        let width = usize::from(area.width) - 1;
        painter.text(row(area, 0), &format!("{:-<width$}", keymap.filled_in(title)), Tone::Faint);
        let lines = outcome.map_or(&page, |own| &own.page).lines(None);
        for (index, line) in (1..area.height).zip(lines.iter().filter(|line| !line.text.is_empty()))
        {
            painter.text(row(area, index), &line.text, line.style.into());
        }
    }
}

/// The space at the cursor.
fn marked(workbook: &Workbook, grid: &Grid) -> Option<usize> {
    match grid.row(workbook).subject {
        Subject::Spaces(spaces) if spaces.len() == 1 => Some(spaces[0]),
        _ => None,
    }
}
