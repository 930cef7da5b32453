//! The registry of figures. Each has one row, and a row that lacks a property does not compile.
//!
//! A row is `Variant = "key": Unit, Basis, Datum, Tolerance => Origin;`. `ship::figure` makes the
//! enum from the properties, and `rules::figure` gives the values from the origins.

/// Passes the rows to the macro `$expand`.
#[rustfmt::skip]
macro_rules! table { ($expand:ident) => { $expand! {
    /// The ship's weight, t.
    Displacement = "displacement": Tonnes, Weights, Zero, Amount =>
        Read(|at| Ok(at.total()?.weight));
    /// The ship's weight less the lightship, t.
    Deadweight = "deadweight": Tonnes, Weights, Zero, Amount =>
        Read(|at| Ok(at.total()?.weight - at.lightship.ok_or(Reason::NotGiven)?));
    /// Metres.
    Lcg = "lcg": Metres, Weights, Along, Lengthwise => Read(|at| at.total()?.lcg());
    /// Metres.
    Tcg = "tcg": Metres, Weights, Across, Transverse => Read(|at| at.total()?.tcg());
    /// Solid, m.
    Kg = "kg": Metres, Height, Level, Height => Read(|at| at.total()?.vcg());
    /// The sum of the free surface moments, t·m.
    Fsm = "fsm": TonneMetres, FreeSurface, Zero, Amount => Read(|at| at.total()?.fsm.clone());
    /// The free surface correction, m.
    Fsc = "fsc": Metres, FreeSurface, Zero, Amount => Read(|at| at.loading.fsc());
    /// KG plus the free surface correction, m.
    KgFluid = "kg_fluid": Metres, Height, Level, Height => Read(|at| at.loading.kg_fluid());
    /// Metres.
    Km = "km": Metres, Metacentre, Level, Height => Read(|at| Ok(at.floating()?.km));
    /// KM less the solid KG, m.
    GmSolid = "gm_solid": Metres, Gm, Zero, Height =>
        Read(|at| Ok((at.calculated(Figure::Km)? - at.total()?.vcg()?) * at.restated));
    /// Corrected for free surface, m.
    Gm = "gm": Metres, Gm, Zero, Height =>
        Read(|at| Ok((at.calculated(Figure::Km)? - at.loading.kg_fluid()?) * at.restated));
    /// At the forward perpendicular, m.
    DraftFwd = "draft_fwd": Metres, Position, Level, Height =>
        Read(|at| Ok(at.drafts()?.waterline.fwd));
    /// At midship, m.
    DraftMid = "draft_mid": Metres, Position, Level, Height =>
        Read(|at| Ok(at.drafts()?.waterline.mid()));
    /// At the after perpendicular, m.
    DraftAft = "draft_aft": Metres, Position, Level, Height =>
        Read(|at| Ok(at.drafts()?.waterline.aft));
    /// At the centre of flotation, m.
    DraftLcf = "draft_lcf": Metres, Position, Level, Height =>
        Read(|at| Ok(at.floating()?.draft_lcf));
    /// Of the ship's lowest point, with its list or loll, m.
    DraftDeepest = "draft_deepest": Metres, Lying, Level, Height =>
        Read(|at| Ok(at.drafts()?.at_rest.clone()?.deepest));
    /// Of the lowest point of the ship's deck edge, with its list or loll, m.
    Freeboard = "freeboard": Metres, Lying, Zero, Lever =>
        Read(|at| Ok(at.drafts()?.at_rest.clone()?.freeboard));
    /// Metres.
    Trim = "trim": Metres, Position, EvenKeel, Height =>
        Read(|at| Ok(at.drafts()?.waterline.trim()));
    /// Degrees. There is none when the ship lolls.
    List = "list": Degrees, Rest, Across, Heel => Read(|at| at.list());
    /// Degrees; positive if the ship may loll to either side. There is none unless the ship lolls.
    Loll = "loll": Degrees, Rest, Across, Heel => Read(|at| at.loll());
    /// The slope of the GZ curve at the angle of loll, m.
    GmAtLoll = "gm_at_loll": Metres, Rest, Zero, Height => Read(|at| at.gm_at_loll());
    /// Metres.
    Lcb = "lcb": Metres, Position, Along, Lengthwise => Read(|at| Ok(at.floating()?.lcb));
    /// Metres.
    Lcf = "lcf": Metres, Position, Along, Lengthwise => Read(|at| Ok(at.floating()?.lcf));
    /// Metres.
    Kb = "kb": Metres, Position, Level, Height =>
        Read(|at| at.floating()?.kb.ok_or(Reason::NotGiven));
    /// Tonnes per centimetre of immersion, in the ship's water.
    Tpc = "tpc": Tonnes, Position, Zero, Amount => Read(|at| Ok(at.floating()?.tpc));
    /// Moment to change trim one centimetre, in the ship's water, t·m.
    Mctc = "mctc": TonneMetres, Position, Zero, Amount => Read(|at| Ok(at.floating()?.mctc));
    /// The greatest GZ on the whole curve, m.
    GzMax = "gz_max": Metres, Curve, Zero, Lever => Read(|at| Ok(at.peak()?.y));
    /// The heel of the greatest GZ, degrees.
    GzMaxAngle = "gz_max_angle": Degrees, Curve, Zero, Angle => Read(|at| Ok(at.peak()?.x));
    /// The righting moment at the greatest GZ, t·m.
    RightingMomentMax = "righting_moment_max": TonneMetres, Curve, Zero, Amount =>
        Read(|at| Ok(at.peak()?.y * at.total()?.weight / at.restated));
    /// Where GZ comes back to zero, degrees.
    VanishingAngle = "vanishing_angle": Degrees, Curve, Zero, Angle =>
        Read(|at| at.stability()?.vanishing_angle());
    /// From the ship's angle at rest to the vanishing angle, degrees.
    Range = "range": Degrees, Curve, Zero, Angle =>
        Read(|at| Ok(at.stability()?.vanishing_angle()? - at.stability()?.heel().map_or(0.0, f64::abs)));
    /// Degrees.
    FloodingAngle = "flooding_angle": Degrees, FloodingAngle, Zero, Angle =>
        Read(|at| Ok(at.first_flooding()?.angle));
    /// Where the deck edge goes under, degrees.
    DeckAngle = "deck_angle": Degrees, DeckAngle, Zero, Angle => Read(|at| at.deck_angle.clone());
    /// To 30° or the flooding angle, m·rad.
    Area0To30 = "area_0_30": MetreRadians, Curve, Zero, Area => Read(|at| at.area(0.0, 30.0));
    /// To 40° or the flooding angle, m·rad.
    Area0To40 = "area_0_40": MetreRadians, Curve, Zero, Area => Read(|at| at.area(0.0, 40.0));
    /// From 30° to 40° or the flooding angle, m·rad.
    Area30To40 = "area_30_40": MetreRadians, Curve, Zero, Area => Read(|at| at.area(30.0, 40.0));
    /// Displacement times the area to 40° or the flooding angle, t·m·rad.
    DynamicalStability = "dynamical_stability": TonneMetres, Curve, Zero, Amount =>
        Read(|at| Ok(at.area(0.0, 40.0)? * at.total()?.weight / at.restated));
    /// Under a steady wind, degrees.
    WindHeel = "wind_heel": Degrees, WindOnCurve, Zero, Heel => Stage;
    /// The weather criterion's roll to windward, degrees.
    RollAngle = "roll_angle": Degrees, Gm, Zero, Heel => Stage;
    /// The weather criterion's area a, m·rad.
    WeatherAreaA = "weather_area_a": MetreRadians, WindOnCurve, Zero, Area => Stage;
    /// The weather criterion's area b, m·rad.
    WeatherAreaB = "weather_area_b": MetreRadians, WindOnCurve, Zero, Area => Stage;
    /// After the assumed shift of grain, degrees.
    GrainHeel = "grain_heel": Degrees, Curve, Zero, Heel => Stage;
    /// Between GZ and the grain heeling arm, m·rad.
    GrainResidualArea = "grain_residual_area": MetreRadians, Curve, Zero, Area => Stage;
    /// The grain heeling arm upright, m.
    GrainLever = "grain_lever": Metres, Weights, Zero, Arm => Stage;
    /// The steady wind's heeling lever, m.
    WindLever = "wind_lever": Metres, Wind, Zero, Arm => Stage;
    /// The gust's heeling lever, m.
    GustLever = "gust_lever": Metres, Wind, Zero, Arm => Stage;
    /// Under the pontoon rules' wind, degrees.
    PontoonWindHeel = "pontoon_wind_heel": Degrees, WindOnCurve, Zero, Heel => Stage;
    /// The heel that uses up half the ship's freeboard, degrees.
    HalfFreeboardAngle = "half_freeboard_angle": Degrees, Position, Zero, Heel => Stage;
    /// With the passengers crowded to one side, degrees.
    CrowdingHeel = "crowding_heel": Degrees, Curve, Zero, Heel => Stage;
    /// In a turn at service speed, degrees.
    TurningHeel = "turning_heel": Degrees, Curve, Zero, Heel => Stage;
    /// Under the condition's own heeling moment, degrees to that moment's side.
    MomentHeel = "moment_heel": Degrees, Curve, Zero, Heel => Stage;
    /// From there to where GZ falls to the heeling arm again, degrees.
    MomentRange = "moment_range": Degrees, Curve, Zero, Angle => Stage;
    /// The container ship rules' factor C.
    FormFactor = "form_factor": Ratio, Gm, Zero, Amount => Stage;
    /// The ship's natural period of roll, s.
    RollPeriod = "roll_period": Seconds, Gm, Zero, Amount => Stage;
    /// From the observed period of roll, m.
    GmByRoll = "gm_by_roll": Metres, Position, Zero, Height => Stage;
    /// The vertical moment of all but the lightship, with the free surface moments, t·m.
    DeadweightMoment = "deadweight_moment": TonneMetres, Height, Zero, Amount =>
        Formula(rules::formulas::deadweight_moment);
    /// The least fluid GM that the ship's booklet allows, m.
    BookletGm = "booklet_min_gm": Metres, MinGm, Zero, Height => Stage;
    /// The greatest fluid KG that the ship's booklet allows, m.
    BookletKg = "booklet_max_kg": Metres, MaxKg, Level, Height => Stage;
    /// The greatest deadweight moment that the ship's booklet allows, t·m.
    BookletMoment = "booklet_max_deadweight_moment": TonneMetres, MaxMoment, Zero, Amount => Stage;
    /// The worst shear force anywhere, as a percentage of its limit.
    ShearPercent = "shear_percent": Percent, Girder, Zero, Strength => Stage;
    /// The worst still-water torsional moment, as a percentage of its limit.
    TorsionPercent = "torsion_percent": Percent, Girder, Zero, Strength => Stage;
    /// The worst bending moment anywhere, as a percentage of its limit.
    BendingPercent = "bending_percent": Percent, Girder, Zero, Strength => Stage;
    /// At midship, upright; or as observed, if that is deeper, m.
    LoadLineDraft = "load_line_draft": Metres, Position, Level, Height => Stage;
    /// At midship, for the ship's zone and its water, m.
    PermittedDraft = "permitted_draft": Metres, Position, Level, Height => Stage;
    /// The fresh water allowance, m.
    Fwa = "fwa": Metres, Position, Zero, Height => Stage;
    /// The allowance for the ship's water, m.
    Dwa = "dwa": Metres, Position, Zero, Height => Stage;
    /// What brings the ship to the permitted draft; negative if it is over it, t.
    CargoToLoad = "cargo_to_load": Tonnes, Position, Zero, Amount => Stage;
    /// Of the ship's deck at the after perpendicular, m.
    FreeboardAft = "freeboard_aft": Metres, Position, Zero, Height => Stage;
    /// How much of the propeller's diameter the water reaches; 100 at its tip.
    PropellerImmersion = "propeller_immersion": Percent, Position, Zero, Amount =>
        Formula(rules::formulas::propeller_immersion);
    /// Of the ship's highest point over the water, m.
    AirDraft = "air_draft": Metres, Outline, Level, Height => Stage;
    /// The ship's deepest draft, and more by as much as an observed draft is deeper than calculated, m.
    PortDraft = "port_draft": Metres, Lying, Level, Height => Stage;
    /// The port's depth of water less that, m.
    UnderKeel = "under_keel": Metres, Lying, Zero, Height => Stage;
    /// Of the sea ahead of the bow that is hidden from the bridge, m.
    BlindLength = "blind_length": Distance, Outline, Zero, Amount =>
        Formula(rules::sight::blind_length);
    /// The widest sector forward of the beam in which containers hide the sea, degrees.
    BlindSector = "blind_sector": Degrees, Outline, Zero, Amount => Formula(rules::sight::widest_sector);
    /// All such sectors together, degrees.
    BlindSectors = "blind_sectors": Degrees, Outline, Zero, Amount => Formula(rules::sight::all_sectors);
    /// The sea in the ship's flooded spaces, t.
    Floodwater = "floodwater": Tonnes, Position, Zero, Amount => Stage;
    /// The ship's list or loll when flooded, to either side, degrees.
    DamageHeel = "damage_heel": Degrees, Curve, Zero, Heel => Stage;
    /// Of the ship's lowest opening over the water when flooded, m.
    OpeningClearance = "opening_clearance": Metres, Lying, Zero, Lever => Stage;
    /// From the ship's heel when flooded to where GZ vanishes or an unprotected opening goes under,
    /// degrees.
    ResidualRange = "residual_range": Degrees, Curve, Zero, Angle => Stage;
    /// The greatest GZ in the first 20° of that range, m.
    ResidualGz = "residual_gz": Metres, Curve, Zero, Lever => Stage;
    /// Under the curve over the same, m·rad.
    ResidualArea = "residual_area": MetreRadians, Curve, Zero, Area => Stage;
    /// The least such GZ at any stage while the ship floods, m.
    StageGz = "stage_gz": Metres, Curve, Zero, Lever => Stage;
    /// Between perpendiculars, m.
    Length = "lbp": Metres, Dimensions, Zero, Height => Stage;
    /// The height of M above B, m.
    Bm = "bm": Metres, Metacentre, Zero, Height => Formula(rules::formulas::bm);
    /// The longitudinal metacentric height, solid, m.
    Gml = "gml": Metres, Gm, Zero, Amount => Formula(rules::formulas::gml);
    /// The second moment of the waterplane about the centre line, m⁴.
    WaterplaneInertia = "waterplane_inertia": MetresToTheFourth, Metacentre, Zero, Amount =>
        Formula(rules::formulas::waterplane_inertia);
    /// The list or loll by GM and the wall-sided formula, under any heeling moment; degrees.
    HeelByGm = "heel_by_gm": Degrees, Rest, Across, Heel => Read(|at| at.heel_by_gm());
    /// The same by the KN table alone, where that disagrees with KM.
    HeelByKn = "heel_by_kn": Degrees, Rest, Across, Heel =>
        Read(|at| at.heel_on(&at.stability()?.by_kn().ok_or(Reason::KnAgrees)?));
    /// The slope of the GZ curve from upright, for one radian, m.
    GmBySlope = "gm_by_slope": Metres, Curve, Zero, Height => Read(|at| at.stability()?.initial_slope());
    /// The heel at which the GZ curve rises most steeply, degrees.
    ContraflexureAngle = "contraflexure_angle": Degrees, Curve, Zero, Angle =>
        Read(|at| at.stability()?.contraflexure());
    /// For a curve that ends within 10° of it, degrees. No limit can be met on it.
    VanishingAngleEstimate = "vanishing_angle_estimate": Degrees, Curve, Zero, Angle =>
        Read(|at| at.stability()?.vanishing_estimate());
} } }
pub(crate) use table;
