//! The product as its users meet it: files in, figures out.

mod bad_files;
mod command_line;
mod criteria;
mod formats;
mod hull;
mod hull_files;
mod hull_spaces;
mod hull_tables;
mod properties;
mod shapes;
mod sofia;
mod support;
mod tables;
mod tanks;
#[cfg(unix)]
mod terminal;
mod worked_cases;
