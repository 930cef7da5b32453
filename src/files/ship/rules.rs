//! The rule sets, and the `[rules]`, `[limits]` and `[[limit]]` tables of a ship's file.

use crate::formats::{Field, FileError, Section, Text, Toml};
use crate::ship::{Bound, Criterion, Figure, Limit, Outfit, Requirement, RuleSet, Rules, Term};
use crate::units::Quantity;

const KEYS: &[&str] = &[
    "sets",
    "required",
    "slack_consumables",
    "keel_area",
    "sharp_bilge",
    "wind_pressure",
    "grain_factors_included",
    "grain_voids",
    "crowding_moment",
    "service_speed",
    "coamings",
    "half_draft_breadth",
    "deck_area",
    "bow_length",
];
const LIMIT_KEYS: &[&str] =
    &["id", "name", "clause", "measure", "from", "to", "min", "max", "at_sea"];
/// The ids of the limits that follow from a ship's tables and hull, which she may change too.
const STANDING: &[&str] = &["min_gm", "max_kg", "max_deadweight_moment", "load_line", "freeboard"];

pub fn read(root: &Section, outfit: &Outfit, lbp: f64) -> Result<Rules, FileError> {
    let mut rules = Rules {
        book: book()?,
        sets: vec!["general".to_owned()],
        slack_consumables: true,
        ..Rules::default()
    };
    rules.sets.extend(outfit.windage.is_some().then(|| "weather".to_owned()));
    if let Some(section) = root.section("rules", KEYS)? {
        rules.sets.extend(section.get("crowding_moment").map(|_| "passenger".to_owned()));
        if let Some(field) = section.get("sets") {
            rules.sets = set_names(&field, &rules.book)?;
            let on_stability = |set: &&RuleSet| set.name == "general" || !set.replaces.is_empty();
            if !rules.applying(&field.texts()?).iter().any(on_stability) {
                return Err(field.wrong("\"general\" too, or a set that stands in for it"));
            }
        }
        let size = |key| section.number(key, Quantity::Size);
        let coamings = section
            .get("coamings")
            .map(|field| field.list_of(Quantity::Size, "[length, breadth, height]"));
        rules = Rules {
            required: section
                .get("required")
                .map(|field| required(&field))
                .transpose()?
                .unwrap_or_default(),
            slack_consumables: section.get("slack_consumables").is_none()
                || section.flag("slack_consumables")?,
            keel_area: size("keel_area")?.unwrap_or(0.0),
            sharp_bilge: section.flag("sharp_bilge")?,
            wind_pressure: size("wind_pressure")?,
            grain_factors_included: section.flag("grain_factors_included")?,
            grain_voids: section.flag("grain_voids")?,
            crowding_moment: size("crowding_moment")?,
            service_speed: size("service_speed")?,
            coamings: coamings.transpose()?.unwrap_or_default(),
            half_draft_breadth: section.number("half_draft_breadth", Quantity::Dimension)?,
            deck_area: size("deck_area")?,
            bow_length: size("bow_length")?,
            ..rules
        };
    }
    let on_limits = root.section(
        "limits",
        &["trim_by_stern", "trim_by_head", "draft_fwd", "propeller_immersion", "loa"],
    )?;
    rules.loa = on_limits
        .as_ref()
        .map_or(Ok(None), |section| section.number("loa", Quantity::Size))?
        .unwrap_or(lbp);
    rules.own = on_drafts(on_limits, outfit, rules.loa)?;
    for section in root.list("limit", LIMIT_KEYS)? {
        let own = limit(&section)?;
        let earlier = || rules.book.iter().flat_map(|set| &set.limits).chain(&rules.own);
        let ids: Vec<&str> =
            earlier().map(|limit| limit.id.as_str()).chain(STANDING.iter().copied()).collect();
        if own.criterion.is_none() && !ids.contains(&own.id.as_str()) {
            return Err(section.required("id")?.unknown(
                &own.id,
                "a limit to change, and has no `measure` to add one",
                &ids,
            ));
        } else if own.criterion.is_none()
            && earlier().any(|other| other.id == own.id && other.bound != own.bound)
        {
            let other_way = if own.bound == Bound::AtLeast { "`max`" } else { "`min`" };
            return Err(section
                .required("id")?
                .wrong(format!("its {other_way}, or another id and a `measure` to add a limit")));
        }
        rules.own.push(own);
    }
    Ok(rules)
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

/// The names in `field`, each that of a set in the `book`.
pub fn set_names(field: &Field, book: &[RuleSet]) -> Result<Vec<String>, FileError> {
    let known: Vec<&str> = book.iter().map(|set| set.name.as_str()).collect();
    let name = |name: &str| {
        if known.contains(&name) {
            Ok(name.to_owned())
        } else {
            Err(field.unknown(name, "a rule set", &known))
        }
    };
    field.texts()?.into_iter().map(name).collect()
}

fn required(field: &Field) -> Result<Vec<Requirement>, FileError> {
    let named = |id: &str| {
        let found = Requirement::ALL.into_iter().find(|requirement| requirement.id() == id);
        found.ok_or_else(|| {
            field.unknown(id, "a check to require", &Requirement::ALL.map(Requirement::id))
        })
    };
    field.texts()?.into_iter().map(named).collect()
}

fn book() -> Result<Vec<RuleSet>, FileError> {
    let text =
        Text { name: "the rule sets".to_owned(), body: include_str!("rule-sets.toml").to_owned() };
    let toml = Toml::parse(&text)?;
    let set = |section: &Section| {
        let names = |key| {
            section.get(key).map_or(Ok(Vec::new()), |field| {
                Ok(field.texts()?.into_iter().map(str::to_owned).collect())
            })
        };
        Ok(RuleSet {
            name: section.required("name")?.text()?.to_owned(),
            includes: names("includes")?,
            replaces: names("replaces")?,
            flooded: section.flag("flooded")?,
            limits: section
                .list("limit", LIMIT_KEYS)?
                .iter()
                .map(limit)
                .collect::<Result<_, _>>()?,
        })
    };
    toml.root("the rule sets", &["set"])?
        .list("set", &["name", "includes", "replaces", "flooded", "limit"])?
        .iter()
        .map(set)
        .collect()
}

fn figure(field: &Field, others: &[&str]) -> Result<Figure, FileError> {
    let name = field.text()?;
    Figure::named(name).ok_or_else(|| {
        field.unknown(name, "something to measure", &[others, &Figure::keys()].concat())
    })
}

fn limit(section: &Section) -> Result<Limit, FileError> {
    let from = section.number("from", Quantity::Angle)?.unwrap_or(0.0);
    let to = section.number("to", Quantity::Angle)?.unwrap_or(180.0);
    let criterion = |field: Field| {
        let (criterion, unused): (_, &[&str]) = match field.text()? {
            _ if from >= to => return Err(field.wrong("a `from` that is less than `to`")),
            "area" => (Criterion::Area { from, to, to_peak: false }, &[]),
            "area_to_peak" => (Criterion::Area { from, to, to_peak: true }, &[]),
            "gz" => (Criterion::GreatestGz { from }, &["to"]),
            "peak_angle" => (Criterion::AngleOfGreatestGz, &["from", "to"]),
            _ => (
                Criterion::Figure(figure(&field, &["area", "area_to_peak", "gz", "peak_angle"])?),
                &["from", "to"],
            ),
        };
        unused
            .iter()
            .find_map(|key| section.get(key))
            .map_or(Ok(criterion), |stray| Err(stray.wrong("it only with a measure that uses it")))
    };
    let (bound, threshold) = match (section.get("min"), section.get("max")) {
        (Some(_), Some(field)) => return Err(field.wrong("`min` or `max`; for both, two limits")),
        (Some(field), None) => (Bound::AtLeast, field),
        (None, Some(field)) => (Bound::AtMost, field),
        (None, None) => return Err(section.missing("min` or `max")),
    };
    if section.get("measure").is_none()
        && ["from", "to", "name", "at_sea"].iter().any(|key| section.get(key).is_some())
    {
        return Err(section.missing("measure"));
    }
    let id = section.required("id")?.text()?;
    Ok(Limit {
        id: id.to_owned(),
        name: section.text("name")?.unwrap_or(id).to_owned(),
        clause: section.text("clause")?.unwrap_or("her booklet").to_owned(),
        criterion: section.get("measure").map(criterion).transpose()?,
        bound,
        terms: threshold.each(term)?,
        at_sea: section.flag("at_sea")?,
    })
}

fn term(field: &Field) -> Result<Term, FileError> {
    if !field.is_table() {
        return Ok(Term::Constant(field.number(Quantity::Any)?));
    }
    let section = field.section("a limit's value", &["number", "times", "over", "by", "table"])?;
    let number = section.number("number", Quantity::Any)?.unwrap_or(1.0);
    match ["times", "over", "by"].map(|key| section.get(key)) {
        [Some(name), None, None] => Ok(Term::Times(number, figure(&name, &[])?)),
        [None, Some(name), None] => Ok(Term::Over(number, figure(&name, &[])?)),
        [None, None, Some(name)] => Ok(Term::Table(
            figure(&name, &[])?,
            section.required("table")?.rising_pairs(Quantity::Any)?,
        )),
        _ => Err(field.wrong("one of `times`, `over` and `by`")),
    }
}

/// The limits of `[limits]`, and those that a propeller and a bridge bring. They hold at sea.
fn on_drafts(section: Option<Section>, outfit: &Outfit, loa: f64) -> Result<Vec<Limit>, FileError> {
    use {Bound::*, Figure as F};
    let given =
        |key| section.as_ref().map_or(Ok(None), |section| section.number(key, Quantity::Size));
    let immersion = given("propeller_immersion")?.or(outfit.propeller.map(|_| 100.0));
    let blind = 500f64.min(2.0 * loa);
    let all = [
        (F::Trim, ["trim_by_stern", "Trim, stern", "her booklet"], AtMost, given("trim_by_stern")?),
        (
            F::Trim,
            ["trim_by_head", "Trim, head", "her booklet"],
            AtLeast,
            given("trim_by_head")?.map(|trim| 0.0 - trim),
        ),
        (F::DraftFwd, ["draft_fwd", "Draft forward", "her booklet"], AtLeast, given("draft_fwd")?),
        (F::PropellerImmersion, ["propeller", "Propeller", "her booklet"], AtLeast, immersion),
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
    Ok(all.into_iter().filter_map(limit).collect())
}
