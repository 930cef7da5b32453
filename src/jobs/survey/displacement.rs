//! From six draft readings to the displacement.

use crate::condition::Survey;
use crate::diagnostics::Calculated;
use crate::engine::{Sum, buoyancy_of};
use crate::jobs::{JobError, warnings_that_apply};
use crate::ship::{Ship, Stations, USUAL_WATER};

/// Degrees of list past which surveyors do not accept the readings.
const MAXIMUM_LIST: f64 = 0.5;

/// One survey. Metres and tonnes.
#[derive(Debug, Clone, PartialEq)]
pub struct SurveyResult {
    /// Port, then starboard.
    pub readings: Stations<[f64; 2]>,
    /// At the perpendiculars and midship.
    pub corrected: Stations<f64>,
    /// Negative for a hog.
    pub sag: f64,
    pub quarter_mean: f64,
    pub density: f64,
    pub displacement: f64,
    pub deductibles: f64,
    pub net: f64,
    pub sums: Vec<Sum>,
    /// Readings that cannot be right.
    pub doubts: Vec<String>,
}

pub fn calculate(
    ship: &Ship,
    form: &Survey,
    density: f64,
    deductibles: f64,
) -> Result<SurveyResult, JobError> {
    let both = |[port, starboard]: [Option<f64>; 2]| {
        port.zip(starboard)
            .map(<[f64; 2]>::from)
            .ok_or(JobError::needs("a draft survey", "all six readings"))
    };
    let given = form.readings();
    let readings = Stations { fwd: both(given.fwd)?, mid: both(given.mid)?, aft: both(given.aft)? };
    let mut working = Working { ship, readings, sums: Vec::new() };
    let corrected @ Stations { fwd, mid, aft } = working.at_the_perpendiculars();
    let sag = working.step(
        "Sag",
        "{M'} - ({F'} + {A'}) / 2",
        &[mid, fwd, aft],
        mid - (fwd + aft) / 2.0,
        "m",
    );
    let quarter_mean = working.step(
        "Quarter mean",
        "({F'} + 6 x {M'} + {A'}) / 8 - {keel}",
        &[fwd, mid, aft, ship.keel()],
        (fwd + 6.0 * mid + aft) / 8.0 - ship.keel(),
        "m",
    );
    let trim = working.step("Trim", "{A'} - {F'}", &[aft, fwd], aft - fwd, "m");

    let (displacement, has_mctc) = working.displacement(quarter_mean, trim, density)?;
    let (values, net) = ([displacement, deductibles], displacement - deductibles);
    working.step("Net", "{displacement} - {deductibles}", &values, net, "t");
    let mut doubts = doubts(ship, readings, corrected, sag, density);
    let too_short = "the tables are too short for the second trim correction, which is left out";
    doubts.extend(warnings_that_apply([(!has_mctc && trim != 0.0, too_short)]));
    let sums = working.sums;
    Ok(SurveyResult {
        readings,
        corrected,
        sag,
        quarter_mean,
        density,
        displacement,
        deductibles,
        net,
        sums,
        doubts,
    })
}

/// The steps of a survey, as they are taken.
struct Working<'a> {
    ship: &'a Ship,
    readings: Stations<[f64; 2]>,
    sums: Vec<Sum>,
}

impl Working<'_> {
    /// Records a sum, and returns its `result`.
    fn step(
        &mut self,
        name: &'static str,
        formula: &'static str,
        values: &[f64],
        result: f64,
        unit: &'static str,
    ) -> f64 {
        self.sums.push(Sum::new(name, formula, values, result, unit));
        result
    }

    /// The mean readings, corrected from the marks to the perpendiculars and midship.
    fn at_the_perpendiculars(&mut self) -> Stations<f64> {
        let (ship, mean) =
            (self.ship, self.readings.map(|[port, starboard]| (port + starboard) / 2.0));
        let (marks, ends) = (ship.reading_places(mean), ship.perpendiculars());
        let between = self.step(
            "LBM",
            "{forward mark} - {after mark}",
            &[marks.fwd, marks.aft],
            marks.fwd - marks.aft,
            "m",
        );
        let places = [
            ("F'", mean.fwd, marks.fwd - ends.fwd),
            ("M'", mean.mid, marks.mid - ends.mid),
            ("A'", mean.aft, marks.aft - ends.aft),
        ];
        let [fwd, mid, aft] = places.map(|(name, draft, offset)| {
            let values = [draft, offset, mean.aft - mean.fwd, between];
            self.step(
                name,
                "{mean reading} + {mark forward by} x {A - F} / {LBM}",
                &values,
                draft + offset * values[2] / between,
                "m",
            )
        });
        Stations { fwd, mid, aft }
    }

    /// The table's displacement at the `quarter_mean`, corrected for trim, list and density; and
    /// whether the tables gave MCTC at a second draft.
    fn displacement(
        &mut self,
        quarter_mean: f64,
        trim: f64,
        density: f64,
    ) -> Calculated<(f64, bool)> {
        let (ship, readings, lbp) = (self.ship, self.readings, self.ship.lbp);
        let (buoyancy, table_water) = (buoyancy_of(ship), ship.booklet.density);
        let level = |draft: f64| buoyancy.level(draft, table_water);
        let (tabled, at) = level(quarter_mean)?;
        self.step("Table displacement", "on an even keel at the quarter mean", &[], tabled, "t");
        let aft_of_midship = lbp / 2.0 - at.lcf;
        let first = 100.0 * at.tpc * aft_of_midship * trim / lbp;
        self.step(
            "First trim correction",
            "100 x {TPC} x {LCF aft of midship} x {trim} / {LBP}",
            &[at.tpc, aft_of_midship, trim, lbp],
            first,
            "t",
        );
        // At the end of the ship's tables, MCTC is taken over the half metre that there is.
        let mctc =
            |by: f64| level(quarter_mean + by).map_or((0.0, at.mctc), |there| (by, there.1.mctc));
        let ((up, high), (down, low)) = (mctc(0.5), mctc(-0.5));
        let metres = (up - down).max(0.5);
        let second = 50.0 * trim * trim * (high - low) / metres / lbp;
        self.step(
            "Second trim correction",
            "50 x {trim}^2 x ({MCTC above} - {MCTC below}) / {metres between} / {LBP}",
            &[trim, high, low, metres, lbp],
            second,
            "t",
        );
        let tpc = |draft: f64| level(draft - ship.keel()).map_or(at.tpc, |there| there.1.tpc);
        let (apart, more) = (
            (readings.mid[0] - readings.mid[1]).abs(),
            (tpc(readings.mid[0]) - tpc(readings.mid[1])).abs(),
        );
        let list = self.step(
            "List correction",
            "6 x {midship drafts apart} x {their TPCs apart}",
            &[apart, more],
            6.0 * apart * more,
            "t",
        );
        let displacement = (tabled + first + second + list) * density / table_water;
        self.step(
            "Displacement",
            "({table} + {first} + {second} + {list}) x {dock water} / {table water}",
            &[tabled, first, second, list, density, table_water],
            displacement,
            "t",
        );
        Ok((displacement, up != down))
    }
}

/// The readings that cannot be right.
fn doubts(
    ship: &Ship,
    readings: Stations<[f64; 2]>,
    corrected: Stations<f64>,
    sag: f64,
    density: f64,
) -> Vec<String> {
    let (Stations { fwd, mid, aft }, lbp) = (corrected, ship.lbp);
    let trim = aft - fwd;
    let heel = readings.map(|[port, starboard]| starboard - port);
    let twisted = |end: f64| {
        end.abs() > heel.mid.abs() + 0.1
            || (end * heel.mid < 0.0 && (end - heel.mid).abs() > 0.1 + heel.mid.abs())
    };
    warnings_that_apply([
        (
            sag.abs() > lbp / 600.0,
            format!(
                "a {} of {:.2} m is more than a hull bends: check the midship readings",
                if sag > 0.0 { "sag" } else { "hog" },
                sag.abs()
            ),
        ),
        (
            twisted(heel.fwd),
            "the forward readings differ more than the list at midship explains".to_owned(),
        ),
        (
            twisted(heel.aft),
            "the after readings differ more than the list at midship explains".to_owned(),
        ),
        (
            heel.mid.abs().atan2(ship.breadth).to_degrees() > MAXIMUM_LIST,
            format!(
                "the ship lists {:.1} deg: bring the ship upright, or check the midship readings",
                heel.mid.abs().atan2(ship.breadth).to_degrees()
            ),
        ),
        (
            trim.abs() > 0.03 * lbp,
            format!("a trim of {:.2} m is too much for these corrections", trim.abs()),
        ),
        (
            trim < -0.005 * lbp,
            "the ship is well down by the head: were forward and aft changed over?".to_owned(),
        ),
        (fwd.max(mid).max(aft) > ship.depth, "a draft is more than the depth".to_owned()),
        (!USUAL_WATER.contains(&density), format!("no dock water has a density of {density}")),
    ])
}
