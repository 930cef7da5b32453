//! Whether her data is as it was when it was verified.

/// A checksum of each of her files.
pub type Checksums = Vec<(String, u32)>;

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Seal {
    /// As they are now, by name.
    pub files: Checksums,
    /// Of them all.
    pub checksum: u32,
    /// When she was sealed, if she was.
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
        match self.date {
            None => "not sealed".to_owned(),
            Some(_) if self.is_broken() => format!("SEAL BROKEN, checksum {:08X}", self.checksum),
            Some(_) => format!("sealed, checksum {:08X}", self.checksum),
        }
    }
}

impl std::fmt::Display for Seal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.date {
            None => write!(f, "her data is not sealed"),
            Some(date) if self.is_broken() => write!(
                f,
                "HER SEAL IS BROKEN: {} changed since {date}, and her checksum is now {:08X}",
                self.changed.join(", "),
                self.checksum
            ),
            Some(date) => {
                write!(f, "her data was sealed on {date}, checksum {:08X}", self.checksum)
            }
        }
    }
}
