//! The rule sets, and the `[rules]`, `[limits]` and `[[limit]]` tables of a ship's file.

use serde::Deserialize;

use crate::formats::toml::number::{Angle, Any, Dimension, Size, number_of};
use crate::formats::toml::{self, Field, Located, field_of};
use crate::formats::{FileError, Text};
use crate::ship::{
    Bound, Criterion, Figure, Limit, Outfit, Requirement, RuleSet, Rules, Ship, Term,
};

/// `[rules]`.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct RulesSection {
    sets: Option<Located<Vec<String>>>,
    required: Located<Vec<String>>,
    slack_consumables: Option<bool>,
    keel_area: Size,
    sharp_bilge: bool,
    wind_pressure: Option<Size>,
    grain_factors_included: bool,
    grain_voids: bool,
    crowding_moment: Option<Size>,
    service_speed: Option<Size>,
    coamings: Option<Located<Vec<Size>>>,
    half_draft_breadth: Option<Dimension>,
    deck_area: Option<Size>,
    bow_length: Option<Size>,
}

/// `[limits]`.
#[derive(Default, Deserialize)]
pub struct LimitsSection {
    trim_by_stern: Option<Size>,
    trim_by_head: Option<Size>,
    draft_fwd: Option<Size>,
    propeller_immersion: Option<Size>,
    loa: Option<Size>,
}

/// `[[limit]]`, in a ship's file or a rule set.
#[derive(Deserialize)]
pub struct LimitSection {
    id: Located<String>,
    name: Option<String>,
    clause: Option<String>,
    measure: Option<Located<String>>,
    from: Option<Located<Angle>>,
    to: Option<Located<Angle>>,
    min: Option<Field>,
    max: Option<Field>,
    at_sea: Option<bool>,
}

/// A `min` or `max` that depends on another figure.
#[derive(Deserialize)]
struct TermSection {
    number: Option<Any>,
    times: Option<Located<String>>,
    over: Option<Located<String>>,
    by: Option<Located<String>>,
    table: Option<Field>,
}

/// `rule-sets.toml`.
#[derive(Deserialize)]
struct SetsFile {
    set: Vec<SetSection>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct SetSection {
    name: String,
    includes: Vec<String>,
    replaces: Vec<String>,
    flooded: bool,
    limit: Vec<Located<LimitSection>>,
}

/// The ids of the limits that follow from a ship's tables and hull. Its file may change these too.
const IMPLIED_LIMITS: &[&str] =
    &["min_gm", "max_kg", "max_deadweight_moment", "load_line", "freeboard"];

/// Those of a ship that has no file: the general criteria.
pub fn general() -> Result<Rules, FileError> {
    Ok(Rules { book: built_in_sets()?, sets: vec!["general".to_owned()], ..Rules::default() })
}

pub fn read(
    given: RulesSection,
    limits: LimitsSection,
    own_limits: Vec<Located<LimitSection>>,
    outfit: &Outfit,
    lbp: f64,
) -> Result<Rules, FileError> {
    let coamings = given.coamings.map(|given| given.exactly("[length, breadth, height]"));
    let loa = limits.loa.map_or(lbp, f64::from);
    let mut rules = Rules {
        book: built_in_sets()?,
        sets: vec!["general".to_owned()],
        required: requirements(&given.required)?,
        slack_consumables: given.slack_consumables.unwrap_or(true),
        keel_area: given.keel_area.0,
        sharp_bilge: given.sharp_bilge,
        wind_pressure: given.wind_pressure.map(f64::from),
        grain_factors_included: given.grain_factors_included,
        grain_voids: given.grain_voids,
        crowding_moment: given.crowding_moment.map(f64::from),
        service_speed: given.service_speed.map(f64::from),
        coamings: coamings.transpose()?.unwrap_or_default(),
        half_draft_breadth: given.half_draft_breadth.map(f64::from),
        deck_area: given.deck_area.map(f64::from),
        bow_length: given.bow_length.map(f64::from),
        own: draft_limits(&limits, outfit, loa),
        loa,
    };
    rules.sets.extend(outfit.windage.is_some().then(|| "weather".to_owned()));
    rules.sets.extend(given.crowding_moment.map(|_| "passenger".to_owned()));
    if let Some(sets) = &given.sets {
        rules.sets = set_names(sets, &rules.book)?;
        let on_stability = |set: &&RuleSet| set.name == "general" || !set.replaces.is_empty();
        let names: Vec<&str> = sets.iter().map(String::as_str).collect();
        if !rules.applying(&names).iter().any(on_stability) {
            return Err(sets.field.wrong("\"general\" too, or a set that stands in for it"));
        }
    }
    for section in &own_limits {
        let own = limit(section)?;
        if own.criterion.is_none() {
            check_change(&own, &section.id.field, &rules)?;
        }
        rules.own.push(own);
    }
    Ok(rules)
}

/// A limit with no `measure` must change an earlier one, and keep its direction.
fn check_change(own: &Limit, id: &Field, rules: &Rules) -> Result<(), FileError> {
    let earlier = || rules.book.iter().flat_map(|set| &set.limits).chain(&rules.own);
    let ids: Vec<&str> =
        earlier().map(|limit| limit.id.as_str()).chain(IMPLIED_LIMITS.iter().copied()).collect();
    if !ids.contains(&own.id.as_str()) {
        Err(id.unknown(&own.id, "a limit to change, and has no `measure` to add one", &ids))
    } else if earlier().any(|other| other.id == own.id && other.bound != own.bound) {
        let other_way = if own.bound == Bound::AtLeast { "`max`" } else { "`min`" };
        Err(id.wrong(format!("its {other_way}, or another id and a `measure` to add a limit")))
    } else {
        Ok(())
    }
}

/// What the ship's file gives for a rule set that it does not apply, so that no check has it.
pub fn unapplied(rules: &Rules) -> Vec<String> {
    // A load or a flooding brings these.
    let brought = ["general", "grain", "strength"]
        .into_iter()
        .chain(rules.book.iter().filter(|set| set.flooded).map(|set| set.name.as_str()));
    let names: Vec<&str> = rules.sets.iter().map(String::as_str).chain(brought).collect();
    let applying =
        || names.iter().flat_map(|name| rules.applying(&[name])).flat_map(|set| &set.limits);
    let made = || applying().chain(rules.own.iter().filter(|limit| limit.criterion.is_some()));
    let set_of = |id: &str| {
        let set = rules.book.iter().find(|set| set.limits.iter().any(|limit| limit.id == id))?;
        (set.name != "timber")
            .then(|| format!("is not applied, as `sets` in [rules] does not name \"{}\"", set.name))
    };
    let changes = rules.own.iter().filter(|own| made().all(|limit| limit.id != own.id));
    let changes = changes
        .filter_map(|own| Some(format!("the ship's limit `{}` {}", own.id, set_of(&own.id)?)));
    let is_checked =
        made().any(|limit| limit.criterion == Some(Criterion::Figure(Figure::CrowdingHeel)));
    let crowding =
        set_of("crowding_heel").filter(|_| rules.crowding_moment.is_some() && !is_checked);
    changes.chain(crowding.map(|why| format!("`crowding_moment` {why}"))).collect()
}

/// `names`, each checked to be that of a set in the `book`.
pub fn set_names(names: &Located<Vec<String>>, book: &[RuleSet]) -> Result<Vec<String>, FileError> {
    let known: Vec<&str> = book.iter().map(|set| set.name.as_str()).collect();
    names.check_among("a rule set", &known).map(|()| names.to_vec())
}

fn requirements(ids: &Located<Vec<String>>) -> Result<Vec<Requirement>, FileError> {
    ids.check_among("a check to require", &Requirement::ALL.map(Requirement::id))?;
    let named =
        |id: &String| Requirement::ALL.into_iter().find(|requirement| requirement.id() == id);
    Ok(ids.iter().filter_map(named).collect())
}

fn built_in_sets() -> Result<Vec<RuleSet>, FileError> {
    let text =
        Text { name: "the rule sets".to_owned(), body: include_str!("rule-sets.toml").to_owned() };
    let set = |SetSection { name, includes, replaces, flooded, limit: limits }| {
        let limits = limits.iter().map(limit).collect::<Result<_, _>>()?;
        Ok(RuleSet { name, includes, replaces, flooded, limits })
    };
    toml::read_file::<SetsFile>(&text, &text.name)?.set.into_iter().map(set).collect()
}

/// `others` are the other words that the key takes.
fn figure(name: &Located<String>, others: &[&str]) -> Result<Figure, FileError> {
    Figure::named(name).ok_or_else(|| {
        name.field.unknown(name, "something to measure", &[others, &Figure::keys()].concat())
    })
}

fn criterion(measure: &Located<String>, limit: &LimitSection) -> Result<Criterion, FileError> {
    let (from, to) = (number_of(&limit.from).unwrap_or(0.0), number_of(&limit.to).unwrap_or(180.0));
    let either_angle = field_of(&limit.from).or(field_of(&limit.to));
    let (criterion, unused) = match measure.as_str() {
        _ if from >= to => return Err(measure.field.wrong("a `from` that is less than `to`")),
        "area" => (Criterion::Area { from, to, to_peak: false }, None),
        "area_to_peak" => (Criterion::Area { from, to, to_peak: true }, None),
        "gz" => (Criterion::GreatestGz { from }, field_of(&limit.to)),
        "peak_angle" => (Criterion::AngleOfGreatestGz, either_angle),
        _ => {
            let figure = figure(measure, &["area", "area_to_peak", "gz", "peak_angle"])?;
            (Criterion::Figure(figure), either_angle)
        }
    };
    unused.map_or(Ok(criterion), |stray| Err(stray.wrong("it only with a measure that uses it")))
}

fn limit(limit: &Located<LimitSection>) -> Result<Limit, FileError> {
    let (bound, threshold) = match (&limit.min, &limit.max) {
        (Some(_), Some(field)) => return Err(field.wrong("`min` or `max`; for both, two limits")),
        (Some(field), None) => (Bound::AtLeast, field),
        (None, Some(field)) => (Bound::AtMost, field),
        (None, None) => return Err(limit.field.missing("min` or `max")),
    };
    let is_new = limit.from.is_some()
        || limit.to.is_some()
        || limit.name.is_some()
        || limit.at_sea.is_some();
    if is_new && limit.measure.is_none() {
        return Err(limit.field.missing("measure"));
    }
    Ok(Limit {
        id: limit.id.to_string(),
        name: limit.name.as_ref().unwrap_or(&limit.id).clone(),
        clause: limit.clause.as_deref().unwrap_or("booklet").to_owned(),
        criterion: limit.measure.as_ref().map(|measure| criterion(measure, limit)).transpose()?,
        bound,
        terms: threshold.one_or_more().map(term).collect::<Result<_, _>>()?,
        at_sea: limit.at_sea.unwrap_or(false),
    })
}

fn term(field: Field) -> Result<Term, FileError> {
    if !field.is_table() {
        return Ok(Term::Constant(field.read::<Any>()?.0));
    }
    let field = field.named("a limit's value");
    let term: TermSection = field.read()?;
    let number = term.number.map_or(1.0, f64::from);
    match [term.times, term.over, term.by] {
        [Some(name), None, None] => Ok(Term::Times(number, figure(&name, &[])?)),
        [None, Some(name), None] => Ok(Term::Over(number, figure(&name, &[])?)),
        [None, None, Some(name)] => Ok(Term::Table(
            figure(&name, &[])?,
            term.table.ok_or_else(|| field.missing("table"))?.rising_pairs::<Any>()?,
        )),
        _ => Err(field.wrong("one of `times`, `over` and `by`")),
    }
}

/// The limits of `[limits]`, and those that a propeller and a bridge imply. They apply at sea.
fn draft_limits(given: &LimitsSection, outfit: &Outfit, loa: f64) -> Vec<Limit> {
    use {Bound::*, Figure as F};
    let [by_stern, by_head, draft_fwd, immersion] =
        [given.trim_by_stern, given.trim_by_head, given.draft_fwd, given.propeller_immersion]
            .map(|size| size.map(f64::from));
    let immersion = immersion.or(outfit.propeller.map(|_| 100.0));
    let blind = Rules::blind_length_for(loa);
    let all = [
        (F::Trim, ["trim_by_stern", "Max trim", "booklet"], AtMost, by_stern),
        (F::Trim, ["trim_by_head", "Min trim", "booklet"], AtLeast, by_head.map(|trim| 0.0 - trim)),
        (F::DraftFwd, ["draft_fwd", "Draft forward", "booklet"], AtLeast, draft_fwd),
        (F::PropellerImmersion, ["propeller", "Propeller", "booklet"], AtLeast, immersion),
        (
            F::BlindLength,
            ["visibility", "Blind length", "SOLAS V/22.1"],
            AtMost,
            outfit.bridge.map(|_| blind),
        ),
    ];
    let limit = |(figure, names, bound, value): (_, _, _, Option<f64>)| {
        Some(Limit { at_sea: true, ..Limit::on(figure, names, bound, Term::Constant(value?)) })
    };
    all.into_iter().filter_map(limit).collect()
}

/// The limits that a ship has through its slots for containers, and its limits of torsion.
pub fn of_containers(ship: &Ship) -> impl Iterator<Item = Limit> {
    let has_view = ship.outfit.bridge.is_some() && !ship.bays.stacks().is_empty();
    let limit = |figure, names, value, at_sea| Limit {
        at_sea,
        ..Limit::on(figure, names, Bound::AtMost, Term::Constant(value))
    };
    let all = [
        (!ship.girder.torsion.is_empty()).then(|| {
            limit(Figure::TorsionPercent, ["torsion", "Torsion", "loading manual"], 100.0, false)
        }),
        has_view.then(|| {
            limit(Figure::BlindSector, ["blind_sector", "Blind sector", "SOLAS V/22.1"], 10.0, true)
        }),
        has_view.then(|| {
            limit(
                Figure::BlindSectors,
                ["blind_sectors", "Blind, in all", "SOLAS V/22.1"],
                20.0,
                true,
            )
        }),
    ];
    all.into_iter().flatten()
}
