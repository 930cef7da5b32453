//! Sends each command to the pane or the handler that carries it out.

use super::{App, Focus};
use crate::condition::Edit;
use crate::tui::action::{Action, AfterSave, PromptKind, Response};
use crate::tui::chart::Plot;
use crate::tui::command::Command;
use crate::tui::handlers::{boxes, pages, planning, rows};
use crate::tui::keymap::Keymap;
use crate::tui::panes::{NoteEditor, Picker, cell};
use crate::tui::theme::Theme;
use crate::tui::{commands, completion, help};

impl App {
    /// `argument` is what followed the command's name, or empty.
    pub(super) fn run(&mut self, command: Command, argument: &str) -> Response {
        use Command as C;
        let (workbook, grid, bare) = (&self.workbook, &mut self.grid, argument.is_empty());
        let prompt = |text: &str| Ok(Action::Prompt(PromptKind::Command, text.to_owned()));
        let complete = |text: &str| prompt(&format!("{} {text}", commands::name(command)));
        match command {
            C::Up | C::Down | C::PageUp | C::PageDown | C::Top | C::Bottom => {
                Ok(grid.scroll(command))
            }
            C::Left | C::Right => Ok(grid.step_sideways(command == C::Right)),
            C::NextCell | C::PreviousCell => Ok(grid.next_input(workbook, command == C::NextCell)),
            C::Find => grid.find(workbook, argument),
            C::FindNext | C::FindPrevious => grid.find_next(workbook, command == C::FindNext),
            C::NextSheet | C::PreviousSheet => grid.next_sheet(workbook, command == C::NextSheet),
            C::Show(sheet) => grid.show(sheet),
            C::ShowCell(cell) => Ok(boxes::show_cell(workbook, cell)),
            C::ShowBay(bay) => Ok(boxes::show_bay(workbook, bay)),
            C::NextBay | C::PreviousBay => {
                Ok(boxes::next_bay(workbook, grid, command == C::NextBay))
            }
            C::GoToBay | C::MoveBoxes | C::ChangeBoxes if bare => complete(""),
            C::Export if bare => complete(&self.suggested_name("edi")),
            C::GoToBay => boxes::go_to(workbook, argument),
            C::ShowInBoxes => boxes::show(workbook, argument),
            C::Filter => Ok(boxes::filter(workbook, argument)),
            C::MoveBoxes => boxes::move_to(workbook, grid, argument),
            C::ChangeBoxes => boxes::change(workbook, grid, argument),
            C::Discharge => boxes::discharge(workbook, grid, argument),
            C::Clear | C::Delete if grid.cell(workbook).0.slot.is_some() => {
                boxes::discharge(workbook, grid, "")
            }
            C::Export => boxes::export(workbook, argument),
            C::Amend => cell::amend(workbook, grid),
            C::Clear => cell::clear(workbook, grid),
            C::Insert => rows::insert(workbook, grid),
            C::Delete => rows::delete(workbook, grid),
            C::Copy => rows::copy(workbook, grid),
            C::Toggle => rows::toggle(workbook, grid),
            C::Select => Ok(rows::select(workbook, grid).unwrap_or(Action::None)),
            C::Unselect if grid.selected.is_empty() => grid.show(grid.sheet().tab()),
            C::Unselect => Ok(Action::unselect()),
            C::Fill => rows::fill(workbook, grid, if bare { "100" } else { argument }),
            C::Empty => rows::fill(workbook, grid, "0"),
            C::Undo | C::Redo => self.undo_or_redo(command == C::Undo),
            C::Note => self.focus_on(Focus::Note(NoteEditor::new(&self.workbook.condition().note))),
            C::Menu => prompt(""),
            C::Import | C::Trim | C::Theme | C::Keys | C::Plot if bare => complete(""),
            C::Name if bare => complete(&workbook.condition().name),
            C::Report if bare => complete(&self.suggested_name("pdf")),
            C::Name => {
                Ok(Action::edit(Edit::Name(argument.into()), format!("naming it {argument}"), []))
            }
            C::New | C::Open if bare => {
                let picker =
                    Picker::new(&workbook.document, self.journal.recent(), command == C::New);
                self.focus_on(Focus::Picker(Box::new(picker)))
            }
            C::New => self.new_condition(&completion::path(argument)),
            C::Open => self.open(&completion::path(argument)),
            C::Save if bare => self.save(AfterSave::Stay),
            C::Save | C::SaveAs => self.save_as(argument, AfterSave::Stay),
            C::SaveAndQuit => self.save(AfterSave::Quit),
            C::Quit => self.leave(AfterSave::Quit),
            C::QuitWithoutSaving => self.proceed(AfterSave::Quit),
            C::Vary => planning::toggle_unknown(workbook, grid, argument),
            C::Solve => planning::solve(workbook, grid, argument, ""),
            C::EvenKeel => planning::solve(workbook, grid, "even-keel", ""),
            C::Upright => planning::solve(workbook, grid, "upright", ""),
            C::HoldAft => planning::solve(workbook, grid, "hold-aft", ""),
            C::Trim => planning::solve(workbook, grid, &format!("trim={argument}"), ""),
            C::MaximumCargo => planning::solve(workbook, grid, "most", argument),
            C::Ballast => planning::ballast(workbook, grid, argument),
            C::CorrectList => planning::ballast(workbook, grid, "upright"),
            C::AddUnexplained => planning::add_unexplained(workbook),
            C::Run(job) => Ok(pages::run_job(job)),
            C::Import => pages::import(workbook, argument),
            C::Report => pages::write_report(workbook, grid, argument),
            C::Explain => pages::explain(workbook, grid, argument),
            C::Compare => pages::compare(workbook, argument),
            C::Warnings => Ok(pages::warnings(workbook)),
            C::Help => Ok(Action::show("Help", help::of_sheet(grid.sheet(), &self.keymap))),
            C::Commands => Ok(Action::show("Commands", help::of_commands(&self.keymap))),
            C::SetUp => Ok(Action::show("Set up your own ship", help::of_setting_up(&self.keymap))),
            C::Keys => {
                self.keymap = Keymap::load(&completion::path(argument).to_string_lossy())?;
                Ok(Action::None)
            }
            C::History => {
                self.flush_journal();
                pages::history(&self.workbook, &self.journal)
            }
            C::Answer => Ok(match self.worker.answer.take() {
                Some(answer) => Action::Answer(answer),
                None => Action::say("there is no result for the condition as it is now"),
            }),
            C::Theme => {
                self.theme = Theme::load(&completion::path(argument).to_string_lossy())?;
                Ok(Action::None)
            }
            C::Plot => {
                let named = Plot::NAMES.iter().find(|plot| plot.0 == argument);
                self.panels.plot = named.ok_or("charts are plotted in ascii or unicode")?.1;
                Ok(Action::None)
            }
            C::Repaint => {
                self.repaint = true;
                Ok(Action::None)
            }
        }
    }

    pub(super) fn focus_on(&mut self, focus: Focus) -> Response {
        self.focus = focus;
        Ok(Action::None)
    }
}
