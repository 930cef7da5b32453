//! The dangers of MSC.1/Circ.1228, at one speed and heading.

/// The encounter period is near a period of roll within this share of it. The circular gives no band.
pub const BAND: f64 = 0.15;

/// The most serious first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Danger {
    Parametric,
    Synchronous,
    SurfRiding,
    HighWaves,
    Crest,
    Marginal,
}

impl Danger {
    pub const ALL: [Self; 6] = [
        Self::Parametric,
        Self::Synchronous,
        Self::SurfRiding,
        Self::HighWaves,
        Self::Crest,
        Self::Marginal,
    ];

    /// Its letter on the chart, its id in JSON, and its meaning.
    pub fn names(self) -> (char, &'static str, &'static str) {
        match self {
            Self::Parametric => ('P', "parametric_roll", "parametric roll"),
            Self::Synchronous => ('S', "synchronous_roll", "synchronous roll"),
            Self::SurfRiding => ('B', "surf_riding", "surf-riding and broaching"),
            Self::HighWaves => ('H', "high_waves", "repeated high waves"),
            Self::Crest => ('L', "loss_of_stability", "loss of stability on a crest"),
            Self::Marginal => ('b', "surf_riding_marginal", "near to surf-riding"),
        }
    }
}

/// A ship in a sea. Metres and seconds.
#[derive(Debug, Clone, Copy)]
pub struct Seaway {
    pub lbp: f64,
    pub roll_period: f64,
    pub wave_period: f64,
    /// Significant.
    pub wave_height: f64,
}

impl Seaway {
    pub fn wave_length(self) -> f64 {
        1.56 * self.wave_period.powi(2)
    }

    /// At `speed` knots, with the sea `angle` degrees from the bow. It is infinite where the ship keeps pace with the waves.
    pub fn encounter_period(self, speed: f64, angle: f64) -> f64 {
        3.0 * self.wave_period.powi(2)
            / (3.0 * self.wave_period + speed * angle.to_radians().cos()).abs()
    }

    pub fn has(self, danger: Danger, speed: f64, angle: f64) -> bool {
        let (met, length) = (self.encounter_period(speed, angle), self.wave_length() / self.lbp);
        let is_near = |period: f64| (met / period - 1.0).abs() <= BAND;
        let (is_astern, with_the_sea) =
            (angle >= 135.0, -speed * angle.to_radians().cos() / self.lbp.sqrt());
        match danger {
            Danger::Parametric => is_near(self.roll_period / 2.0),
            Danger::Synchronous => is_near(self.roll_period),
            Danger::SurfRiding => is_astern && with_the_sea > 1.8,
            Danger::Marginal => is_astern && with_the_sea > 1.4 && with_the_sea <= 1.8,
            Danger::HighWaves => {
                length > 0.8
                    && self.wave_height > 0.04 * self.lbp
                    && (1.8..=3.0).contains(&(met / self.wave_period))
            }
            Danger::Crest => is_astern && (0.6..=2.3).contains(&length),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_danger_lies_where_its_formula_puts_it() {
        // Waves of 156 m. At 6 knots into them they are met every 300 / 36 s, and at 15 knots with them every 20 s.
        let sea = Seaway { lbp: 100.0, roll_period: 17.5, wave_period: 10.0, wave_height: 5.0 };
        let at = |speed, angle| {
            Danger::ALL
                .into_iter()
                .filter(|&own| sea.has(own, speed, angle))
                .map(|own| own.names().0)
                .collect::<String>()
        };
        assert_eq!(
            [at(6.0, 0.0), at(20.0, 0.0), at(15.0, 180.0), at(19.0, 180.0)],
            ["P", "", "SHLb", "BHL"]
        );
        assert!(sea.encounter_period(30.0, 180.0) > 1e9);
    }
}
