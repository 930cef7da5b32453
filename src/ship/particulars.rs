//! A ship in a few particulars, as a problem gives it.

use super::{Booklet, Compartment, Hull, Rules, Ship, permeability_of_stow};
use crate::geometry::{Bounds, Offsets, Point, Solid, within};
use crate::units::{Numbers, numbers};

/// The id of the one compartment that such a ship may have.
const BILGED: &str = "bilged";

numbers! {
    /// What is not given is not known. Each is held at its value as the load changes.
    Particulars {
        /// Length between perpendiculars.
        lbp: Dimension = "LBP m",
        /// Moulded.
        breadth: Dimension = "Breadth m",
        /// Moulded, to the freeboard deck.
        depth: Dimension = "Depth m",
        /// In salt water.
        tpc: Displacement = "TPC t/cm",
        /// In salt water.
        mctc: Displacement = "MCTC t.m/cm",
        /// Forward of the AP.
        lcf: Position = "LCF m",
        /// Forward of the AP. A change of density needs it, for the trim.
        lcb: Position = "LCB m",
        /// Any two of KM, KB and BM give the third.
        km: Metacentre = "KM m",
        /// Any two of KM, KB and BM give the third.
        kb: Dimension = "KB m",
        /// With BM, list and loll are by the wall-sided formula.
        bm: Metacentre = "BM m",
        /// With KG, the LBP and the displacement, it gives MCTC.
        kml: Metacentre = "KML m",
        /// The KG that the GZ table is for: 0 for KN. Blank is the start's.
        assumed_kg: Depth = "KG of GZ table m",
        /// In salt water.
        summer_draft: Dimension = "Summer draft m",
        /// The fresh water allowance, in metres and not millimetres.
        fwa: Fraction = "FWA m",
        /// The after end of a compartment that can be flooded, from side to side.
        bilged_aft: Position = "Bilged from x m",
        /// Its forward end.
        bilged_fwd: Position = "Bilged to x m",
        /// Of that compartment, from 0 to 1.
        permeability: Fraction = "Permeability",
        /// Of its cargo. With the solid density, it gives the permeability.
        stowage_factor: StowageFactor = "Stowage m3/t",
        /// Of the cargo's own material.
        solid_density: Density = "Solid dens. t/m3",
        ;
        /// With a shape, the ship is floated on that hull.
        shape: Option<PrismShape>,
        /// Degrees above zero in rising order, each with its GZ in metres.
        gz: Vec<(f64, f64)>,
    }
}

/// The section of a hull that is the same from end to end.
#[derive(Debug, Clone, PartialEq)]
pub enum PrismShape {
    Box,
    /// Apex down.
    Triangle,
    /// Heights above the keel in rising order, each with the whole breadth there. Metres.
    Section(Vec<(f64, f64)>),
}

/// A particular that cannot stand with the others: its key, and what to give instead.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("give {1}")]
pub struct Conflict(pub &'static str, pub &'static str);

impl Particulars {
    /// Those that a shape gives, and so may not be given with one.
    pub const OF_A_SHAPE: &[&str] =
        &["tpc", "mctc", "lcf", "lcb", "km", "kb", "bm", "kml", "assumed_kg", "fwa"];
    /// Those that mean nothing without a shape.
    pub const OF_A_COMPARTMENT: &[&str] =
        &["bilged_aft", "bilged_fwd", "permeability", "stowage_factor", "solid_density"];

    pub fn metacentre(&self) -> Option<f64> {
        self.km.or(self.kb.zip(self.bm).map(|(kb, bm)| kb + bm))
    }

    pub fn conflict(&self) -> Option<Conflict> {
        let over = |low: Option<f64>, high: Option<f64>| {
            low.zip(high).is_some_and(|(low, high)| low > high)
        };
        let is_outside = |x: Option<f64>| x.is_some_and(|x| x <= 0.0) || over(x, self.lbp);
        let sum = self.kb.zip(self.bm).zip(self.km).map(|((kb, bm), km)| kb + bm - km);
        let stow = self.stowage_factor.zip(self.solid_density);
        let (has_shape, from_ap) =
            (self.shape.is_some(), "a distance forward of the AP, inside the LBP");
        let stray = match has_shape {
            true => self
                .given(Self::OF_A_SHAPE)
                .first()
                .map(|&key| Conflict(key, "a shape or its hydrostatics, not both")),
            false => self
                .given(Self::OF_A_COMPARTMENT)
                .first()
                .map(|&key| Conflict(key, "a `box` or a `prism` too: only a hull can be flooded")),
        };
        let all = [
            (has_shape && !self.gz.is_empty(), "gz", "a shape or a GZ table, not both"),
            (
                sum.is_some_and(|over| over.abs() > 0.011),
                "bm",
                "two of `km`, `kb` and `bm`: KB + BM is not KM",
            ),
            (over(self.kb, self.km), "kb", "a KB that is less than KM"),
            (over(self.bm, self.km), "bm", "a BM that is less than KM"),
            (is_outside(self.lcf), "lcf", from_ap),
            (is_outside(self.lcb), "lcb", from_ap),
            (over(self.summer_draft, self.depth), "summer_draft", "a draft less than the depth"),
            (
                over(self.bilged_aft.map(|aft| aft + 1e-3), self.bilged_fwd),
                "bilged_fwd",
                "an end forward of `bilged_aft`",
            ),
            (
                self.permeability.is_some() && stow.is_some(),
                "permeability",
                "this, or the stowage factor and solid density, not both",
            ),
            (
                stow.is_some_and(|(factor, density)| {
                    permeability_of_stow(factor, density).is_none()
                }),
                "stowage_factor",
                "a stowage factor of at least 1 / solid density",
            ),
        ];
        stray.or(all.into_iter().find(|test| test.0).map(|test| Conflict(test.1, test.2)))
    }

    /// Heights, each with the breadth there.
    fn section(&self) -> Option<Vec<(f64, f64)>> {
        Some(match self.shape.as_ref()? {
            PrismShape::Box => vec![(0.0, self.breadth?), (self.depth?, self.breadth?)],
            PrismShape::Triangle => vec![(0.0, 0.0), (self.depth?, self.breadth?)],
            PrismShape::Section(points) => points.clone(),
        })
    }

    fn solid(&self) -> Option<Solid> {
        let section = self.section()?;
        let half: Vec<_> = section.iter().map(|point| Some(point.1 / 2.0)).collect();
        let waterlines = section.iter().map(|point| point.0).collect();
        Solid::new(
            &Offsets { waterlines, stations: vec![(0.0, half.clone()), (self.lbp?, half)] }
                .surface(),
        )
    }

    /// There is none while its permeability is only half given.
    fn compartment(&self, hull: &Solid) -> Option<Compartment> {
        let Bounds { low, high } = hull.bounds();
        let bounds = Bounds {
            low: Point { x: self.bilged_aft?, ..low },
            high: Point { x: self.bilged_fwd?, ..high },
        };
        let permeability = match (self.stowage_factor, self.solid_density) {
            (None, None) => self.permeability.unwrap_or(1.0),
            (factor, density) => permeability_of_stow(factor?, density?)?,
        };
        Some(Compartment {
            id: BILGED.to_owned(),
            name: "Bilged compartment".to_owned(),
            solid: Solid::new(&within(bounds, Some(&hull.triangles().collect::<Vec<_>>())))?.into(),
            boxes: vec![bounds],
            permeability: Some(permeability),
        })
    }
}

impl Ship {
    pub(crate) fn of_particulars(given: &Particulars, rules: Rules) -> Self {
        let solid = given.solid();
        let size = solid.as_ref().map(|solid| solid.bounds().size());
        let [lbp, breadth, depth] = [
            given.lbp,
            size.map(|size| size.y).or(given.breadth),
            size.map(|size| size.z).or(given.depth),
        ]
        .map(|dimension| dimension.unwrap_or(f64::NAN));
        let name = match given.shape {
            None => "Ship in a few particulars",
            Some(PrismShape::Box) => "Box",
            Some(_) => "Prism",
        };
        Self {
            name: name.to_owned(),
            lbp,
            breadth,
            depth,
            particulars: Some(given.clone()),
            summer_draft: given.summer_draft,
            timber_draft: None,
            axes: Default::default(),
            units: Default::default(),
            lightship: None,
            marks: None,
            booklet: Booklet::default(),
            compartments: solid.iter().filter_map(|hull| given.compartment(hull)).collect(),
            hull: solid.map(|solid| Hull::new(solid, 1.0, true, lbp, depth)),
            openings: Vec::new(),
            spaces: Vec::new(),
            damage_cases: Vec::new(),
            bays: Default::default(),
            girder: Default::default(),
            frames: Default::default(),
            outfit: Default::default(),
            rules,
            remarks: Vec::new(),
            defects: Vec::new(),
            seal: Default::default(),
        }
    }

    /// Its particulars, if it has no hull or tables to tie its displacement to its drafts.
    pub(crate) fn bare_particulars(&self) -> Option<&Particulars> {
        self.particulars.as_ref().filter(|_| self.hull.is_none())
    }
}
