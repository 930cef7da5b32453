//! What the officer can ask for. `commands` gives each command its name, and a keymap its keys.

use crate::jobs::Job;
use crate::ship::CellNumber;

/// A sheet, by its index in the table of sheets.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct SheetId(pub(super) usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Up,
    Down,
    Left,
    Right,
    NextCell,
    PreviousCell,
    PageUp,
    PageDown,
    Top,
    Bottom,
    Find,
    FindNext,
    FindPrevious,
    NextSheet,
    PreviousSheet,
    Show(SheetId),
    /// The plan of a bay, with the cursor on this cell.
    ShowCell(CellNumber),
    ShowBay(u16),
    NextBay,
    PreviousBay,
    GoToBay,
    ShowInBoxes,
    Filter,
    MoveBoxes,
    ChangeBoxes,
    Discharge,
    Export,
    Amend,
    Clear,
    Insert,
    Delete,
    Copy,
    Toggle,
    Select,
    Unselect,
    Fill,
    Empty,
    Undo,
    Redo,
    Note,
    Name,
    Explain,
    Vary,
    Solve,
    EvenKeel,
    Upright,
    HoldAft,
    Trim,
    MaximumCargo,
    Ballast,
    CorrectList,
    Run(&'static Job),
    Compare,
    Answer,
    AddUnexplained,
    New,
    Open,
    Save,
    SaveAs,
    Import,
    Report,
    SaveAndQuit,
    Quit,
    QuitWithoutSaving,
    Menu,
    SetUp,
    Commands,
    Keys,
    Warnings,
    History,
    Theme,
    Plot,
    Repaint,
    Help,
}

impl Command {
    /// The row that it moves to from `row`, if it moves up or down. A page has `page` rows.
    pub fn scroll(self, row: usize, page: usize) -> Option<usize> {
        Some(match self {
            Self::Up => row.saturating_sub(1),
            Self::Down => row.saturating_add(1),
            Self::PageUp => row.saturating_sub(page),
            Self::PageDown => row.saturating_add(page),
            Self::Top => 0,
            Self::Bottom => usize::MAX,
            _ => return None,
        })
    }
}
