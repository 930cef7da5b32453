//! A draft survey, by the UN ECE code (ECE/ENERGY/19).

use super::JobError;
use crate::assess::errors_at_draft;
use crate::condition::{Condition, Form, Survey};
use crate::engine::{Sum, buoyancy_of};
use crate::loading::{Item, Nature, Origin};
use crate::math::round_to;
use crate::rules::Assessment;
use crate::ship::{Figure, Purpose, Ship, Stations, USUAL_WATER};

/// Degrees of list past which surveyors do not accept the readings.
const MOST_LIST: f64 = 0.5;

/// One survey. Metres and tonnes.
#[derive(Debug, Clone, PartialEq)]
pub struct Surveyed {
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

#[derive(Debug, Clone, PartialEq)]
pub struct Surveys {
    pub now: Surveyed,
    pub initial: Option<Surveyed>,
    /// Her net displacement less her lightship and the cargo that the condition lists.
    pub constant: Option<Sum>,
    /// Loaded since the initial survey; negative if discharged.
    pub cargo: Option<Sum>,
}

pub fn survey(
    ship: &Ship,
    condition: &Condition,
    assessment: &Assessment,
) -> Result<Surveys, JobError> {
    let (jobs, loading) = (&condition.jobs, &assessment.loading);
    let is_deductible = |item: &Item| matches!((item.origin, item.nature), (Origin::Space(_), Nature::Contents(purpose)) if purpose != Purpose::Cargo);
    let deductibles = jobs
        .survey
        .deductibles
        .map_or_else(|| loading.sum(is_deductible).map(|held| held.weight), Ok)?;
    let mut now =
        work(ship, &jobs.survey, jobs.survey.density.unwrap_or(condition.density), deductibles)?;
    let first = &jobs.initial_survey;
    let initial = (!first.is_blank()).then(|| {
        let needs = || JobError::needs("the initial survey", "its own `density` and `deductibles`");
        work(ship, first, first.density.ok_or_else(needs)?, first.deductibles.ok_or_else(needs)?)
    });
    let initial = initial.transpose()?;
    let listed = loading.sum(|item| item.origin != Origin::Base && !is_deductible(item))?.weight;
    let constant = ship.lightship.filter(|_| condition.start.is_none()).map(|light| {
        Sum::new(
            "Constant",
            "{net} - {lightship} - {cargo and weights listed}",
            &[now.net, light.weight, listed],
            now.net - light.weight - listed,
            "t",
        )
    });
    let too_light = ship.lightship.is_some_and(|light| now.net < 0.995 * light.weight);
    now.doubts.extend(too_light.then(|| {
        "she comes to less than her lightship: a reading or a deductible is wrong".to_owned()
    }));
    now.doubts.extend(overload(ship, assessment, &now));
    now.doubts.extend(errors_at_draft(ship, now.quarter_mean).map(|reason| reason.to_string()));
    let unknown = loading.aboard().filter(|item| item.nature == Nature::Contents(Purpose::Unknown));
    now.doubts.extend(unknown.filter(|_| initial.is_some() && jobs.survey.deductibles.is_none()).map(|item| {
        format!("{} is deducted, and may be cargo: begin its `contents` with \"cargo\" or \"ballast\", or give the deductibles", item.name)
    }));
    let cargo = initial.as_ref().map(|first| {
        Sum::new(
            "Cargo loaded",
            "{final net} - {initial net}",
            &[now.net, first.net],
            now.net - first.net,
            "t",
        )
    });
    Ok(Surveys { now, initial, constant, cargo })
}

/// How far the midship reading is over the load line in the survey's water, if it is.
fn overload(ship: &Ship, assessment: &Assessment, survey: &Surveyed) -> Option<String> {
    let [permitted, fwa] =
        [Figure::PermittedDraft, Figure::Fwa].map(|figure| assessment.figure(figure));
    let permitted = permitted? + fwa? * (assessment.loading.density - survey.density) / 0.025;
    let draft = survey.corrected.mid - ship.keel();
    let over = Some(round_to(draft - permitted, 3)).filter(|&over| over > 0.0)?;
    let level = buoyancy_of(ship).level(draft.min(survey.quarter_mean), survey.density);
    let tonnes =
        level.map_or(String::new(), |(_, at)| format!(", or {:.0} t", 100.0 * at.tpc * over));
    Some(format!(
        "the ship is overloaded: the midship draft is over the permitted {permitted:.3} m by {over:.3} m{tonnes}"
    ))
}

fn work(ship: &Ship, form: &Survey, density: f64, deductibles: f64) -> Result<Surveyed, JobError> {
    let both = |[port, starboard]: [Option<f64>; 2]| {
        port.zip(starboard)
            .map(<[f64; 2]>::from)
            .ok_or(JobError::needs("a draft survey", "all six readings"))
    };
    let given = form.readings();
    let readings = Stations { fwd: both(given.fwd)?, mid: both(given.mid)?, aft: both(given.aft)? };
    let mut sums = Vec::new();
    let mut step = |name, formula, values: &[f64], result: f64, unit| {
        sums.push(Sum::new(name, formula, values, result, unit));
        result
    };
    let (mean, lbp) = (readings.map(|[port, starboard]| (port + starboard) / 2.0), ship.lbp);
    let (marks, ends) = (ship.reading_places(mean), ship.perpendiculars());
    let between = step(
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
        step(
            name,
            "{mean reading} + {mark forward by} x {A - F} / {LBM}",
            &values,
            draft + offset * values[2] / between,
            "m",
        )
    });
    let sag =
        step("Sag", "{M'} - ({F'} + {A'}) / 2", &[mid, fwd, aft], mid - (fwd + aft) / 2.0, "m");
    let quarter_mean = step(
        "Quarter mean",
        "({F'} + 6 x {M'} + {A'}) / 8 - {keel}",
        &[fwd, mid, aft, ship.keel()],
        (fwd + 6.0 * mid + aft) / 8.0 - ship.keel(),
        "m",
    );
    let trim = step("Trim", "{A'} - {F'}", &[aft, fwd], aft - fwd, "m");

    let (buoyancy, table_water) = (buoyancy_of(ship), ship.booklet.density);
    let level = |draft: f64| buoyancy.level(draft, table_water);
    let (tabled, at) = level(quarter_mean)?;
    step("Table displacement", "on an even keel at the quarter mean", &[], tabled, "t");
    let aft_of_midship = lbp / 2.0 - at.lcf;
    let first = 100.0 * at.tpc * aft_of_midship * trim / lbp;
    step(
        "First trim correction",
        "100 x {TPC} x {LCF aft of midship} x {trim} / {LBP}",
        &[at.tpc, aft_of_midship, trim, lbp],
        first,
        "t",
    );
    // At the end of her tables, MCTC is taken over the half metre that there is.
    let mctc =
        |by: f64| level(quarter_mean + by).map_or((0.0, at.mctc), |there| (by, there.1.mctc));
    let ((up, high), (down, low)) = (mctc(0.5), mctc(-0.5));
    let metres = (up - down).max(0.5);
    let second = 50.0 * trim * trim * (high - low) / metres / lbp;
    step(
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
    let list = step(
        "List correction",
        "6 x {midship drafts apart} x {their TPCs apart}",
        &[apart, more],
        6.0 * apart * more,
        "t",
    );
    let displacement = (tabled + first + second + list) * density / table_water;
    step(
        "Displacement",
        "({table} + {first} + {second} + {list}) x {dock water} / {table water}",
        &[tabled, first, second, list, density, table_water],
        displacement,
        "t",
    );
    let net = step(
        "Net",
        "{displacement} - {deductibles}",
        &[displacement, deductibles],
        displacement - deductibles,
        "t",
    );

    let heel = readings.map(|[port, starboard]| starboard - port);
    let twisted = |end: f64| {
        end.abs() > heel.mid.abs() + 0.1
            || (end * heel.mid < 0.0 && (end - heel.mid).abs() > 0.1 + heel.mid.abs())
    };
    let doubts = [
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
            "the forward readings differ more than her list at midship explains".to_owned(),
        ),
        (
            twisted(heel.aft),
            "the after readings differ more than her list at midship explains".to_owned(),
        ),
        (
            heel.mid.abs().atan2(ship.breadth).to_degrees() > MOST_LIST,
            format!(
                "she lists {:.1} deg: bring her upright, or check the midship readings",
                heel.mid.abs().atan2(ship.breadth).to_degrees()
            ),
        ),
        (
            trim.abs() > 0.03 * lbp,
            format!("a trim of {:.2} m is too much for these corrections", trim.abs()),
        ),
        (
            trim < -0.005 * lbp,
            "she is well down by the head: were forward and aft changed over?".to_owned(),
        ),
        (fwd.max(mid).max(aft) > ship.depth, "a draft is more than her depth".to_owned()),
        (!USUAL_WATER.contains(&density), format!("no dock water has a density of {density}")),
        (
            up == down && trim != 0.0,
            "her tables are too short for the second trim correction, which is left out".to_owned(),
        ),
    ];
    let doubts = doubts.into_iter().filter(|doubt| doubt.0).map(|doubt| doubt.1).collect();
    Ok(Surveyed {
        readings,
        corrected: Stations { fwd, mid, aft },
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
