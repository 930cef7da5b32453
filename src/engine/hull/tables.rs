//! The rows of a booklet, worked from the hull.

use super::balance::{AT_REST, Balance};
use super::float::{ByHull, Heeled};
use crate::diagnostics::{Calculated, Reason};
use crate::engine::Floating;
use crate::geometry::{Frame, Point};
use crate::math::{round_to, tidy};
use crate::ship::{Attitude, Gauge, Shape, Waterline};

/// One row of hydrostatics, upright. Metres and tonnes.
#[derive(Debug, Clone, PartialEq)]
pub struct Particulars {
    pub floating: Floating,
    /// Moulded, m³.
    pub volume: f64,
    pub displacement: f64,
    pub kml: f64,
    /// Moulded, m².
    pub wetted_surface: f64,
    /// On the LBP, the breadth and the midship draft; none where that is not positive.
    pub cb: Option<f64>,
    pub cw: f64,
    pub cm: Option<f64>,
    pub cp: Option<f64>,
}

/// One row of the cross curves, at free trim, with G at the baseline.
#[derive(Debug, Clone, PartialEq)]
pub struct CrossRow {
    /// Metres to the worse side, for each heel asked for.
    pub kn: Vec<f64>,
    /// The most that the other side differs, m.
    pub asymmetry: f64,
    /// Degrees, to the worse side; 90 if none goes under sooner.
    pub flooding_angle: f64,
    pub deck_angle: f64,
}

/// A whole booklet worked from a hull.
#[derive(Debug, Clone)]
pub struct HullTables {
    /// Degrees.
    pub heels: Vec<f64>,
    /// Metres by the stern.
    pub trims: Vec<f64>,
    /// By trim, then by draft.
    pub rows: Vec<Surveyed>,
    /// Metres at midship.
    pub drafts: Vec<f64>,
    /// Each station's x, and its area up to each draft in m².
    pub bonjean: Vec<(f64, Vec<f64>)>,
    /// For each space of known shape, by its place in the ship's list.
    pub soundings: Vec<(usize, Vec<SoundingRow>)>,
}

/// All that the hull gives for one draft and trim.
#[derive(Debug, Clone, PartialEq)]
pub struct Surveyed {
    pub particulars: Particulars,
    pub cross: Calculated<CrossRow>,
}

/// One row of a sounding table.
#[derive(Debug, Clone, PartialEq)]
pub struct SoundingRow {
    pub sounding: f64,
    pub volume: f64,
    pub centre: Point,
    pub inertia: f64,
    /// The volume at each trim asked for.
    pub by_trim: Vec<f64>,
}

impl ByHull<'_> {
    /// The ship's figures at `waterline`, in its booklet's water. `heels` are degrees.
    pub fn survey(self, waterline: Waterline, heels: &[f64]) -> Calculated<Surveyed> {
        let (ship, density) = (self.ship, self.ship.booklet.density);
        let cut = self.cut_at(waterline);
        if cut.area <= 0.0 {
            return Err(Reason::OffTheHull(waterline.mid()));
        }
        let midship = self.hull.section_at(ship.lbp / 2.0).area_under(cut.frame, cut.level());
        let share = |part: f64, whole: f64| (whole > 0.0).then(|| part / whole);
        let (centre, up) = (cut.centre(), cut.frame.up);
        let particulars = Particulars {
            floating: self.floating(&cut, density),
            volume: cut.volume,
            displacement: cut.volume * self.lift(density),
            kml: centre.z + cut.longitudinal / cut.volume * up.z,
            wetted_surface: self.hull.solid.wetted(&cut).0,
            cb: share(cut.volume, ship.lbp * ship.breadth * waterline.mid()),
            cw: cut.area / (ship.lbp * ship.breadth),
            cm: share(midship, ship.breadth * waterline.mid()),
            cp: share(cut.volume, ship.lbp * midship),
        };
        let weight = particulars.displacement;
        let pole = Point::new(centre.x - centre.z * up.x / up.z, 0.0, 0.0);
        let cross =
            Balance::new((&self.hull.solid).into(), self.lift(density), weight, pole * weight)
                .and_then(|mut balance| {
                    let upright = balance.at(0.0, up.x.asin(), AT_REST)?;
                    self.heel(&mut balance, upright).cross_row(heels)
                });
        Ok(Surveyed { particulars, cross })
    }

    /// The ship's booklet. `progress` is told the rows done, and how many there are.
    pub fn tables(
        self,
        drafts: Vec<f64>,
        trims: Vec<f64>,
        heels: Vec<f64>,
        mut progress: impl FnMut(usize, usize),
    ) -> Calculated<HullTables> {
        let mut rows = Vec::new();
        for &trim in &trims {
            for &draft in &drafts {
                rows.push(self.survey(Waterline::from_midship(draft, trim), &heels)?);
                progress(rows.len(), trims.len() * drafts.len());
            }
        }
        let spaces = self.ship.spaces.iter().enumerate();
        let soundings = spaces
            .filter_map(|(index, space)| Some((index, soundings(space.shape()?, &trims))))
            .collect();
        Ok(HullTables { bonjean: self.bonjean(&drafts), heels, trims, rows, drafts, soundings })
    }

    fn bonjean(self, drafts: &[f64]) -> Vec<(f64, Vec<f64>)> {
        let areas = |(x, section): &(f64, crate::geometry::Outline)| {
            (*x, drafts.iter().map(|&draft| section.area_under(Frame::LEVEL, draft)).collect())
        };
        self.hull.stations().iter().step_by(2).map(areas).collect()
    }
}

impl Heeled<'_> {
    fn cross_row(&self, heels: &[f64]) -> Calculated<CrossRow> {
        if heels.iter().any(|&heel| heel > self.end()) {
            return Err(Reason::CurveEnds(self.end()));
        }
        let (curves, flooding) = (self.levers(0.0)?.curves, self.flooding());
        let angles =
            [flooding.port, flooding.starboard].into_iter().flatten().map(|side| side.angle);
        let both = || {
            heels
                .iter()
                .map(|&heel| [&curves.port, &curves.starboard].map(|curve| curve.at(heel).y))
        };
        Ok(CrossRow {
            kn: both().map(|[port, starboard]| port.min(starboard)).collect(),
            asymmetry: both().map(|[port, starboard]| (port - starboard).abs()).fold(0.0, f64::max),
            flooding_angle: angles.fold(self.end(), f64::min),
            deck_angle: self.deck_angle().unwrap_or(self.end()),
        })
    }
}

/// A space's sounding table at round steps, with its volumes at each of `trims`.
fn soundings(shape: &Shape, trims: &[f64]) -> Vec<SoundingRow> {
    let top = shape.sounding_range().1;
    let step =
        [0.01, 0.02, 0.05, 0.1, 0.2].into_iter().find(|step| top / step <= 60.0).unwrap_or(0.5);
    let steps =
        (0..).map(|i| tidy(f64::from(i) * step)).take_while(|&sounding| sounding < top - 0.002);
    let row = |sounding| {
        let at = |trim| shape.volume(sounding, Attitude { trim, heel: 0.0 });
        let (centre, inertia) = shape.centre_and_inertia(at(0.0), Attitude::default());
        SoundingRow {
            sounding,
            volume: at(0.0),
            centre,
            inertia,
            by_trim: trims.iter().copied().map(at).collect(),
        }
    };
    // The free surface steps at a flat, so there is a row just under and just over each.
    let bottom = shape.solid.bounds().low.z;
    let flats = shape
        .solid
        .triangles()
        .filter(|[a, b, c]| a.z == b.z && b.z == c.z)
        .map(|flat| flat[0].z - bottom);
    let beside = flats
        .filter(|&z| z > 0.004 && z < top - 0.004)
        .flat_map(|z| [z - 0.001, z + 0.001])
        .map(|z| round_to(z, 3));
    let mut levels: Vec<f64> = steps.chain(beside).chain([top]).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    levels.into_iter().map(row).collect()
}
