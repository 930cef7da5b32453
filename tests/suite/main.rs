//! The product as its users meet it: files in, figures out.

mod architecture;
mod as_received;
mod bad_files;
mod ballast;
mod command_line;
mod containers;
mod criteria;
mod damage;
mod damaged_input;
mod dock;
mod drafts;
#[cfg(target_os = "linux")]
mod dropped_link;
mod earned;
mod formats;
mod hull;
mod hull_files;
mod hull_spaces;
mod hull_tables;
mod library;
mod problems;
mod properties;
mod reading;
mod reports;
mod rule_sets;
mod setting_up;
mod shapes;
mod sofia;
mod solve;
#[cfg(target_os = "linux")]
mod ssh;
mod strength;
mod support;
mod survey;
mod table_forms;
mod tables;
mod tanks;
#[cfg(unix)]
mod terminal;
mod verify;
mod voyage;
mod weather;
mod working;
