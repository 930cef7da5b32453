//! The most that a file may hold. Each is far above any ship's, and keeps time and memory in bounds.

use super::Problem;

pub struct Limit {
    pub most: usize,
    what: &'static str,
}

impl Limit {
    pub fn admit(&self, count: usize) -> Result<(), Problem> {
        if count > self.most { Err(Problem::TooLarge(self.most, self.what)) } else { Ok(()) }
    }

    /// For a limit in MB.
    pub fn admit_bytes(&self, bytes: u64) -> Result<(), Problem> {
        self.admit(bytes.div_ceil(1 << 20) as usize)
    }
}

pub const FILE: Limit = Limit { most: 256, what: "MB" };
pub const TOML: Limit = Limit { most: 16, what: "MB" };
pub const TABLE: Limit = Limit { most: 32, what: "MB" };
pub const UNPACKED: Limit = Limit { most: 128, what: "MB when unpacked" };
pub const ROWS: Limit = Limit { most: 200_000, what: "rows" };
pub const COLUMNS: Limit = Limit { most: 2_000, what: "columns" };
pub const CELLS: Limit = Limit { most: 4_000_000, what: "cells" };
pub const TRIANGLES: Limit = Limit { most: 2_000_000, what: "triangles" };
/// Weights, tanks, stages and the like.
pub const LIST: Limit = Limit { most: 5_000, what: "entries in one list" };
pub const CONTAINERS: Limit = Limit { most: 40_000, what: "containers" };
