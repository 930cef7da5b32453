//! The single figures that a limit, or a documented result, can name.

mod traits;

pub use traits::{Basis, Datum, Source, Tolerance, Unit};

/// Makes the enum and its properties from the table of figures.
macro_rules! figures {
    ($($(#[$doc:meta])* $variant:ident = $key:literal:
        $unit:ident, $basis:ident, $datum:ident, $tolerance:ident => $origin:expr;)*) => {
        /// A single figure of an [`Assessment`](crate::Assessment).
        ///
        /// Whatever the ship's own axes, x is forward of the after
        /// perpendicular, and starboard and trim by the stern are positive.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Figure {
            $($(#[$doc])* $variant,)*
        }

        impl Figure {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Its name in JSON and in a condition's `[expected]`.
            pub fn key(self) -> &'static str {
                match self { $(Self::$variant => $key,)* }
            }

            pub(crate) fn unit(self) -> Unit {
                match self { $(Self::$variant => Unit::$unit,)* }
            }

            pub(crate) fn basis(self) -> Basis {
                match self { $(Self::$variant => Basis::$basis,)* }
            }

            pub(crate) fn datum(self) -> Datum {
                match self { $(Self::$variant => Datum::$datum,)* }
            }

            pub(crate) fn tolerance(self) -> Tolerance {
                match self { $(Self::$variant => Tolerance::$tolerance,)* }
            }
        }
    };
}

crate::figures::table!(figures);

impl Figure {
    pub(crate) fn named(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|figure| figure.key() == key)
    }

    /// Its key in words, such as "Draft aft" or "GM solid".
    pub(crate) fn title(self) -> String {
        const CAPITALS: &[&str] = &[
            "lcg", "tcg", "kg", "fsm", "fsc", "km", "gm", "lcf", "lcb", "kb", "tpc", "mctc", "gz",
            "fwa", "dwa", "lbp", "bm", "gml", "kn",
        ];
        let word = |(place, word): (usize, &str)| match word {
            _ if CAPITALS.contains(&word) => word.to_uppercase(),
            _ if place == 0 => word[..1].to_uppercase() + &word[1..],
            _ => word.to_owned(),
        };
        self.key().split('_').enumerate().map(word).collect::<Vec<_>>().join(" ")
    }

    pub(crate) fn keys() -> Vec<&'static str> {
        Self::ALL.iter().map(|figure| figure.key()).collect()
    }
}
