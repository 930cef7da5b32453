//! Commands that belong to no pane. Each reads the workbook and the grid, and returns an action.

pub mod boxes;
pub mod pages;
pub mod paste;
pub mod planning;
pub mod rows;
