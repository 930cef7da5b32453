//! What is drawn beside and under the sheet: the main figures, charts, and a job's result.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::figures;
use super::grid::Grid;
use crate::report::{Graph, Page};
use crate::ship::{Figure, Hull};
use crate::tui::chart::{self, DraftChart, GzChart, Overlay, Picture, Plot, Scale};
use crate::tui::paint::{Painter, after, below, row};
use crate::tui::sheets::Panel;
use crate::tui::table::Subject;
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

/// The minimum width and height between the tabs and the footer for pictures of the hull.
const ROOM_FOR_HULL: (u16, u16) = (110, 31);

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

    fn pictured_hull<'a>(&self, workbook: &'a Workbook) -> Option<&'a Hull> {
        let has_room = self.body.width >= ROOM_FOR_HULL.0 && self.body.height >= ROOM_FOR_HULL.1;
        workbook.ship().hull.as_ref().filter(|_| has_room)
    }

    /// Takes its part of `body`, and returns the area that is left for the sheet.
    pub fn layout(&mut self, workbook: &Workbook, grid: &Grid, body: Rect) -> Rect {
        self.body = body;
        let panel = grid.sheet().spec().panel;
        let height = match panel {
            Panel::ByDraft { rows: Some(rows), .. } => rows,
            Panel::Job(_) => (body.height * 9 / 20).max(9),
            Panel::Gz | Panel::Strength | Panel::ByDraft { .. } => (body.height * 9 / 20).max(8),
            Panel::Ship if self.pictured_hull(workbook).is_none() => body.height,
            Panel::Ship => body.height - (body.height * 2 / 5).min(18),
        };
        let width = (34 + body.width.saturating_sub(80) / 4).min(68);
        let [upper, lower] = Layout::vertical([Length(height), Fill(1)]).areas(body);
        let [sheet, divider, side] =
            Layout::horizontal([Fill(1), Length(2), Length(width)]).areas(upper);
        (self.divider, self.side, self.lower) = (divider, side, lower);
        match panel {
            Panel::Gz => self.plot_gz(workbook, after(lower, 1), Some(grid.row(workbook).subject)),
            Panel::Ship => {
                let area = below(side, figures::HEIGHT);
                self.plot_gz(workbook, Rect { height: area.height.min(width / 2), ..area }, None);
            }
            Panel::Strength | Panel::ByDraft { .. } | Panel::Job(_) => {}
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

    pub fn draw(&self, painter: &mut Painter, workbook: &Workbook, grid: &Grid) {
        for line in self.divider.rows() {
            painter.text(line, "|", Tone::Faint);
        }
        figures::draw(painter, self.side, &workbook.assessment);
        match grid.sheet().spec().panel {
            Panel::Ship => {
                self.draw_hull(painter, workbook);
                self.draw_gz(painter, workbook);
            }
            Panel::Gz => self.draw_gz(painter, workbook),
            Panel::Strength => self.draw_strength(painter, workbook),
            Panel::ByDraft { chart, .. } => {
                if let Subject::Chart(index) = grid.row(workbook).subject {
                    self.draw_by_draft(painter, workbook, chart(workbook, index));
                }
            }
            Panel::Job(job) => self.draw_job(painter, &workbook.outcome(job)),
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

    /// The profile under the sheet, and the midship section under the side.
    fn draw_hull(&self, painter: &mut Painter, workbook: &Workbook) {
        let Some(hull) = self.pictured_hull(workbook) else { return };
        let (ship, assessment, area) =
            (workbook.ship(), &workbook.assessment, below(self.lower, 1));
        let (width, rows) = (usize::from(self.divider.x - area.x) - 1, area.height.into());
        painter.picture(after(area, 1), &chart::profile(ship, hull, assessment, width, rows));
        let section =
            chart::section(ship, hull, assessment, usize::from(self.side.width) - 1, rows);
        painter.picture(Rect { x: self.side.x, width: self.side.width, ..area }, &section);
    }

    /// Shear and bending side by side, in thousands.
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
        for (index, graph) in (0..).zip(Graph::of_strength(ship, strength)) {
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

    /// As much of a job's result as there is room for.
    fn draw_job(&self, painter: &mut Painter, page: &Page) {
        let (area, mut lines) = (self.lower, page.lines(None));
        if let Some(graph) = page.last_graph() {
            // Beside a graph there is room for the figures that the page begins with.
            lines.truncate(lines.iter().position(|line| line.text.is_empty()).unwrap_or(0));
            let beside = after(below(area, 1), 42);
            let picture = chart::graph(graph, self.plot, beside.width.into(), beside.height.into());
            painter.picture(beside, &picture.unwrap_or_default());
        }
        let rule = format!("{:->1$}--", " e shows it all ", usize::from(area.width) - 3);
        painter.text(row(area, 0), &rule, Tone::Faint);
        for (index, line) in (1..area.height).zip(lines.iter().filter(|line| !line.text.is_empty()))
        {
            painter.text(row(area, index), &line.text, line.style.into());
        }
    }
}
