//! Random ships and loads, which can be written down in more than one way.

use std::fmt::Write;

use plimsoll::Figure;

use crate::support::{Dice, Reading, Yard, said};

/// How positions are written. The default is from the AP, positive forward and to starboard.
#[derive(Debug, Clone, Copy, Default)]
pub struct View {
    /// From midship, positive aft and to port.
    pub other_axes: bool,
    /// Port and starboard are changed over.
    pub mirrored: bool,
}

/// A ship with a fine bow, a flared stern, openings that are lower on one side, and every kind of
/// limit. The limits lie close enough to its usual loads for some to be broken.
#[derive(Debug, Clone, Copy)]
pub struct RandomShip {
    pub lbp: f64,
    pub breadth: f64,
    pub depth: f64,
    /// How much fuller the ends are at the deck than at the keel, from 0 to 1.
    pub flare: f64,
    /// Of the lowest opening over the deck, m.
    pub coaming: f64,
    pub view: View,
}

/// Id, contents, density, and the box as shares of the length, the half breadth and the depth.
const TANKS: [(&str, &str, f64, [f64; 6]); 7] = [
    ("FOP", "fuel", 0.95, [0.20, 0.27, -0.8, -0.1, 0.1, 0.4]),
    ("FOS", "fuel", 0.95, [0.20, 0.27, 0.1, 0.8, 0.1, 0.4]),
    ("FW", "fresh water", 1.0, [0.12, 0.16, -0.2, 0.4, 0.5, 0.8]),
    ("WBP", "ballast", 1.025, [0.45, 0.60, -1.0, -0.7, 0.0, 0.5]),
    ("WBS", "ballast", 1.025, [0.45, 0.60, 0.7, 1.0, 0.0, 0.5]),
    ("WBF", "ballast", 1.025, [0.80, 0.90, -0.4, 0.4, 0.0, 0.6]),
    ("CT", "cargo", 0.85, [0.62, 0.72, -0.5, 0.5, 0.1, 0.6]),
];

impl RandomShip {
    pub fn new(dice: &mut Dice) -> Self {
        let lbp = dice.between(70.0, 140.0).round();
        let breadth = (lbp / dice.between(5.8, 7.0)).round();
        let depth = (breadth * dice.between(0.52, 0.68)).round();
        let (flare, coaming) = (dice.between(0.2, 0.9), dice.between(0.5, 3.0));
        Self { lbp, breadth, depth, flare, coaming, view: View::default() }
    }

    /// The position of a share of the length from the AP.
    pub fn x(&self, share: f64) -> f64 {
        self.lbp * if self.view.other_axes { 0.5 - share } else { share }
    }

    /// The position of a share of the half breadth to starboard.
    pub fn y(&self, share: f64) -> f64 {
        self.breadth / 2.0 * if self.view.other_axes == self.view.mirrored { share } else { -share }
    }

    /// The tonnes of sea water in a box of the ship's size.
    pub fn block(&self) -> f64 {
        1.025 * self.lbp * self.breadth * self.depth
    }

    /// Floated on its hull.
    pub fn on_hull(&self) -> Yard {
        let (light, hog) = (0.15 * self.block(), 0.09 * self.block() * self.lbp);
        let (aft, fwd, shear) = (self.x(0.0), self.x(1.0), 0.3 * self.block());
        let limits =
            [0.02, 0.5, 0.98].map(|at| format!("{},{hog},{hog},{shear},{shear}\n", self.x(at)));
        Yard::build(&(self.particulars() + &self.outfit()))
            .with("offsets.csv", self.offsets())
            .with(
                "light.csv",
                format!("aft,fwd,weight,lcg\n{aft},{fwd},{light},{}\n", self.x(0.46)),
            )
            .with(
                "limits.csv",
                format!("x,sea_sag,sea_hog,sea_shear_neg,sea_shear_pos\n{}", limits.concat()),
            )
    }

    /// Floated by tables made from its hull. Drafts are shares of the depth, and trims of the length.
    pub fn on_tables(&self, [lightest, deepest]: [f64; 2], trims: &[f64], last_heel: u32) -> Yard {
        let hull = self.on_hull();
        let step = |share: f64| (share * self.depth * 5.0).round() / 5.0;
        let trims: Vec<String> =
            trims.iter().map(|share| format!("{:.2}", share * self.lbp)).collect();
        let (status, printed) = said(&[
            "tables",
            hull.path("").to_str().unwrap(),
            &format!("--drafts={}:{}:0.2", step(lightest), step(deepest)),
            &format!("--trims={}", trims.join(",")),
            &format!("--heels=5:{last_heel}:5"),
            &format!("--out={}", hull.path("tables").display()),
        ]);
        assert_eq!(status, 0, "{printed}");
        Yard::of(".").with_all(&hull.path("tables"))
    }

    /// The same, over all the drafts, trims and heels that its loads reach.
    pub fn on_whole_tables(&self) -> Yard {
        self.on_tables(WHOLE_DRAFTS, &WHOLE_TRIMS, 70)
    }

    fn offsets(&self) -> String {
        let heights = [0.0, 0.1, 0.3, 0.6, 1.0];
        let mut table = format!("x,{}\n", heights.map(|z| (z * self.depth).to_string()).join(","));
        for along in (0..=10).map(|station| f64::from(station) / 10.0) {
            let half = |z: f64| {
                let (end, fineness) = if along < 0.5 {
                    (1.0 - along / 0.35, 0.9)
                } else {
                    ((along - 0.65) / 0.35, 0.4)
                };
                let taper = end.max(0.0).powi(2) * 0.95 * (1.0 - self.flare * fineness * z);
                (self.breadth / 2.0 * (1.0 - taper) * if z == 0.0 { 0.8 } else { 1.0 }).to_string()
            };
            writeln!(table, "{},{}", self.x(along), heights.map(half).join(",")).unwrap();
        }
        table
    }

    fn particulars(&self) -> String {
        let Self { lbp, breadth, depth, .. } = *self;
        let axes = if self.view.other_axes {
            "[axes]\norigin = 'midship'\nx = 'aft'\ny = 'port'\ntrim = 'head'\n"
        } else {
            ""
        };
        format!(
            "lbp = {lbp}\nbreadth = {breadth}\ndepth = {depth}\nsummer_draft = {}\n{axes}\
             [lightship]\nweight = {}\nlcg = {}\nvcg = {}\ndistribution = 'light.csv'\n\
             [hull]\noffsets = 'offsets.csv'\n[strength]\nlimits = 'limits.csv'\n\
             [limits]\ntrim_by_stern = {}\ndraft_fwd = {}\n",
            0.7 * depth,
            0.15 * self.block(),
            self.x(0.46),
            0.65 * depth,
            0.02 * lbp,
            0.3 * depth,
        )
    }

    fn outfit(&self) -> String {
        let point = |(x, z): (f64, f64)| format!("[{}, {}]", self.x(x), z * self.depth);
        let profile = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.1), (0.2, 1.0), (0.2, 2.2), (0.0, 2.2)];
        let mut text = format!(
            "[outfit]\nprofile = [{}]\neye = {}\nbow = {}\npropeller = [{}, {}, {}]\n",
            profile.map(point).join(", "),
            point((0.2, 2.1)),
            point((1.0, 1.1)),
            self.x(0.02),
            0.22 * self.depth,
            0.4 * self.depth,
        );
        for (name, x, y, more) in [("Vent", 0.15, 0.6, 0.0), ("Door", 0.8, -0.6, 0.8)] {
            let (x, y, z) = (self.x(x), self.y(y), self.depth + self.coaming + more);
            writeln!(text, "[[opening]]\nname = '{name}'\nx = {x}\ny = {y}\nz = {z}").unwrap();
        }
        for (id, contents, density, [aft, fwd, port, starboard, bottom, top]) in TANKS {
            let (port, starboard) =
                if self.view.mirrored { (starboard, port) } else { (port, starboard) };
            let sides = [
                self.x(aft),
                self.x(fwd),
                self.y(port),
                self.y(starboard),
                bottom * self.depth,
                top * self.depth,
            ];
            // The mirror of a port tank is called starboard.
            let id = self.id(id);
            writeln!(text, "[[tank]]\nid = '{id}'\ncontents = '{contents}'\ndensity = {density}\nbox = {sides:?}").unwrap();
        }
        text
    }

    fn id(&self, id: &str) -> String {
        match (self.view.mirrored, id.split_at(id.len() - 1)) {
            (true, (stem, "P")) => format!("{stem}S"),
            (true, (stem, "S")) => format!("{stem}P"),
            _ => id.to_owned(),
        }
    }
}

pub const WHOLE_DRAFTS: [f64; 2] = [0.3, 0.9];
pub const WHOLE_TRIMS: [f64; 6] = [-0.02, -0.01, 0.0, 0.01, 0.02, 0.03];

/// A weight. Its ends are shares of the length, its TCG of the half breadth, and its VCG of the depth.
#[derive(Debug, Clone, Copy)]
pub struct Parcel {
    pub tonnes: f64,
    pub ends: [f64; 2],
    pub tcg: f64,
    pub vcg: f64,
    /// It is on deck, and has a top.
    pub on_deck: bool,
}

#[derive(Debug, Clone)]
pub struct RandomLoad {
    pub density: f64,
    /// Each tank's id, and its filling in percent.
    pub tanks: Vec<(&'static str, f64)>,
    /// The first is the heaviest.
    pub parcels: Vec<Parcel>,
}

impl RandomLoad {
    /// With a GM from nothing to 8 % of the breadth, where the limits of stability lie.
    pub fn new(dice: &mut Dice, ship: &RandomShip, hull: &Yard) -> Self {
        let mut fill = |tank: (&'static str, _, _, _)| match dice.between(-30.0, 130.0) {
            ..5.0 => (tank.0, 0.0),
            90.0.. => (tank.0, 99.0),
            percent => (tank.0, percent),
        };
        let tanks = TANKS.map(&mut fill).to_vec();
        let mut parcel = |share: [f64; 2], aft: [f64; 2], length: f64, vcg: f64| {
            let (tonnes, aft) =
                (dice.between(share[0], share[1]) * ship.block(), dice.between(aft[0], aft[1]));
            let tcg = dice.between(-1.0, 1.0) * 0.0005 * ship.block() / tonnes;
            Parcel { tonnes, ends: [aft, aft + length], tcg, vcg, on_deck: vcg > 1.0 }
        };
        let parcels = vec![
            parcel([0.15, 0.3], [0.18, 0.25], 0.6, 0.5),
            parcel([0.005, 0.02], [0.1, 0.7], 0.2, 0.3),
            parcel([0.005, 0.02], [0.3, 0.6], 0.25, 1.2),
        ];
        let mut load = Self { density: dice.between(1.0, 1.03), tanks, parcels };
        let found = hull.assess(&load.written(ship));
        let rise = found.of(Figure::Gm) - dice.between(0.0, 0.08) * ship.breadth;
        load.parcels[0].vcg +=
            rise * found.of(Figure::Displacement) / load.parcels[0].tonnes / ship.depth;
        load.parcels[0].vcg = load.parcels[0].vcg.min(0.98);
        load
    }

    /// As the body of a condition.
    pub fn written(&self, ship: &RandomShip) -> String {
        format!(
            "density = {}\n[tanks]\n{}{}",
            self.density,
            self.fillings(ship),
            self.weights(ship)
        )
    }

    pub fn fillings(&self, ship: &RandomShip) -> String {
        self.tanks
            .iter()
            .map(|(id, percent)| format!("{} = {{ percent = {percent} }}\n", ship.id(id)))
            .collect()
    }

    pub fn weights(&self, ship: &RandomShip) -> String {
        let row = |(index, parcel): (usize, &Parcel)| {
            let ([aft, fwd], vcg) = (parcel.ends.map(|end| ship.x(end)), parcel.vcg * ship.depth);
            let top = if parcel.on_deck {
                format!("top = {}\n", 1.45 * ship.depth)
            } else {
                String::new()
            };
            format!(
                "[[weight]]\nname = 'W{index}'\nweight = {}\nlcg = {}\ntcg = {}\nvcg = {vcg}\naft = {aft}\nfwd = {fwd}\n{top}",
                parcel.tonnes,
                (aft + fwd) / 2.0,
                ship.y(parcel.tcg),
            )
        };
        self.parcels.iter().enumerate().map(row).collect()
    }
}

/// A ship and `count` loads for it. The same seed gives the same.
pub fn ship_and_loads(seed: u64, count: usize) -> (RandomShip, Vec<RandomLoad>) {
    let dice = &mut Dice(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let ship = RandomShip::new(dice);
    let hull = ship.on_hull();
    (ship, (0..count).map(|_| RandomLoad::new(dice, &ship, &hull)).collect())
}
