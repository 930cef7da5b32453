//! Whether the ship's data is as it was when it was verified.

/// So many digits of a checksum stand at the foot of a page.
const BRIEF: usize = 16;

/// Hexadecimal digests of the ship's files.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Digests {
    /// By name.
    pub files: Vec<(String, String)>,
    /// Of them all.
    pub whole: String,
}

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Seal {
    /// The same for two readings of the same files.
    pub identity: String,
    /// Of all the files as they are now, by the seal's own method; empty if there is no seal.
    pub checksum: String,
    /// What a new seal would hold, if the ship was read to be verified.
    pub next: Option<Digests>,
    /// When it was sealed, if it was.
    pub date: Option<String>,
    /// The files that are not as they were then.
    pub changed: Vec<String>,
}

impl Seal {
    pub fn is_broken(&self) -> bool {
        !self.changed.is_empty()
    }

    /// For the foot of a page.
    pub fn briefly(&self) -> String {
        let checksum = &self.checksum[..self.checksum.len().min(BRIEF)];
        match self.date {
            None => "not sealed".to_owned(),
            Some(_) if self.is_broken() => format!("SEAL BROKEN, checksum {checksum}"),
            Some(_) => format!("sealed, checksum {checksum}"),
        }
    }
}

impl std::fmt::Display for Seal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.date {
            None => write!(f, "the ship's data is not sealed"),
            Some(date) if self.is_broken() => {
                write!(
                    f,
                    "THE SEAL IS BROKEN: {} changed since {date}, and the checksum is now {}",
                    self.changed.join(", "),
                    self.checksum
                )
            }
            Some(date) => {
                write!(f, "the ship's data was sealed on {date}, checksum {}", self.checksum)
            }
        }
    }
}
