//! An assessment as JSON, in the program's own axes for every ship.

use serde_json::{Map, Value, json};

use super::display;
use crate::assess::KgLimits;
use crate::condition::{Condition, Observed};
use crate::diagnostics::{Effect, StandIn};
use crate::engine::{LeverSource, Section};
use crate::plan::Unexplained;
use crate::rules::{Assessment, Check, NotChecked, Status};
use crate::ship::{Allowed, Bound, Figure, Forces, Ship, SpaceKind, Stations};
use crate::units::Side;

pub fn json(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Value {
    let mut top = Map::new();
    let mut put = |key: &str, value: Value| top.insert(key.to_owned(), value);
    put("ship", ship.name().into());
    put("condition", condition.name().into());
    put("status", status(assessment.verdict()).into());
    put(
        "limits_met",
        assessment.checks().iter().filter(|check| check.status() == Status::Pass).count().into(),
    );
    put("not_checked", not_checked(assessment));
    put("harbour", condition.service.harbour.into());
    put("seagoing", seagoing(assessment));
    put("density", condition.density.into());
    for &figure in Figure::ALL {
        put(figure.key(), assessment.figure(figure).into());
    }
    let marks = assessment.drafts.as_ref().ok().filter(|_| ship.marks.is_some()).map(|d| d.marks);
    put("marks", marks.map(along).into());
    let drafts = assessment.drafts.as_ref().ok();
    let sides = drafts.and_then(|drafts| drafts.sides.as_ref());
    put(
        "corners",
        sides.map(|at| json!({ "port": along(at.port), "starboard": along(at.starboard) })).into(),
    );
    let seen = condition.seen(ship);
    let observed = (seen != Observed::default()).then(|| {
        let weighed = assessment.observations.displacement.clone().and_then(Result::ok);
        json!({ "drafts": along(seen.drafts), "list": seen.list, "displacement": weighed })
    });
    put("observed", observed.into());
    put(
        "flooding_opening",
        assessment.first_flooding().ok().and_then(|first| first.opening.clone()).into(),
    );
    put(
        "unexplained",
        Unexplained::of(ship, condition, assessment)
            .ok()
            .map(|found| unexplained(ship, found))
            .into(),
    );
    let damage = &assessment.damage;
    put("flooded", damage.spaces.iter().map(|space| json!({ "name": space.name, "permeability": space.permeability, "floodwater": space.weight, "outflow": space.outflow })).collect());
    put(
        "flooding_stages",
        damage
            .stages
            .iter()
            .map(|(share, at)| json!({ "share": share, "result": brief(at) }))
            .collect(),
    );
    put(
        "openings",
        assessment
            .clearances(ship)
            .unwrap_or_default()
            .into_iter()
            .map(|(name, height)| json!({ "name": name, "clearance": height }))
            .collect(),
    );
    put("fate", display::fate(assessment).into());
    let stability = assessment.stability.as_ref().ok();
    let source = stability.map(|stability| match stability.source() {
        LeverSource::CrossCurves => "cross_curves",
        LeverSource::Hull => "hull",
        LeverSource::WallSided(_) => "wall_sided_estimate",
    });
    let low_side = stability.map(|stability| stability.side);
    put("gz_source", source.into());
    put("gz_side", low_side.map(Side::name).into());
    put("gz", levers(assessment, low_side.unwrap_or(Side::Starboard)));
    put("gz_port", levers(assessment, Side::Port));
    put("gz_starboard", levers(assessment, Side::Starboard));
    put("checks", assessment.checks().iter().map(check).collect());
    put(
        "stand_ins",
        assessment.notes.stand_ins.iter().map(|used| stand_in(assessment, used)).collect(),
    );
    put("warnings", assessment.warnings().into());
    let strength = assessment.strength.as_ref().ok();
    put("strength", strength.iter().flat_map(|strength| &strength.stations).map(section).collect());
    let worst = strength.map(|strength| json!({ "shear": section(&strength.worst.shear), "bending": section(&strength.worst.bending) }));
    put("strength_worst", worst.into());
    let limits = KgLimits::of(ship, condition, assessment);
    let greatest = limits.governing().ok().map(|governing| governing.1);
    put("kg_max", greatest.into());
    put(
        "kg_margin",
        greatest.zip(assessment.figure(Figure::KgFluid)).map(|(most, now)| most - now).into(),
    );
    put("kg_governed_by", limits.governing().ok().map(|governing| governing.0.id.clone()).into());
    put("kg_limits", by_criterion(&limits));
    let weight = |item: display::Item| {
        let [weight, lcg, tcg, vcg, fsm] = item.figures();
        json!({ "name": item.name, "percent": item.percent, "weight": weight, "lcg": lcg, "tcg": tcg, "vcg": vcg, "fsm": fsm })
    };
    put("weights", display::items(&assessment.loading).into_iter().map(weight).collect());
    put("seal", seal(ship));
    put("tanks", spaces(ship, assessment, SpaceKind::Tank));
    put("holds", spaces(ship, assessment, SpaceKind::Hold));
    Value::Object(top)
}

fn not_checked(assessment: &Assessment) -> Value {
    let one = |missing: &NotChecked| json!({ "id": missing.id(), "name": missing.name(), "reason": missing.reason() });
    assessment.not_checked().iter().map(one).collect()
}

/// In harbour, the verdict and the checks that would hold at sea.
fn seagoing(assessment: &Assessment) -> Value {
    let at_sea = |(verdict, checks): (Status, &Vec<Check>)| json!({ "status": status(verdict), "checks": checks.iter().map(check).collect::<Value>() });
    assessment.seagoing_verdict().zip(assessment.seagoing.as_ref()).map(at_sea).into()
}

fn stand_in(assessment: &Assessment, stand_in: &StandIn) -> Value {
    let rests = |figure: &&Figure| {
        figure.basis().rests_on(stand_in.source) && assessment.figure(**figure).is_some()
    };
    let figures: Value = Figure::ALL.iter().filter(rests).map(|figure| figure.key()).collect();
    let effect = match stand_in.effect {
        Effect::SafeSide => "safe_side",
        Effect::Allowance => "allowance",
        Effect::BarsAPass => "bars_a_pass",
    };
    json!({ "reason": stand_in.reason.to_string(), "effect": effect, "figures": figures })
}

pub fn seal(ship: &Ship) -> Value {
    let seal = &ship.seal;
    let sealed = |date| json!({ "date": date, "checksum": seal.checksum, "intact": !seal.is_broken(), "changed": seal.changed });
    seal.date.as_ref().map(sealed).into()
}

/// `value` as it is printed, with all escaped that a terminal would obey.
pub fn printed(value: &Value) -> String {
    let mut text = String::new();
    for c in format!("{value:#}\n").chars() {
        if c != '\n' && display::is_obeyed(c) {
            text += &format!("\\u{:04x}", u32::from(c))
        } else {
            text.push(c)
        }
    }
    text
}

/// Her main figures and her checks, for one moment of many.
pub fn brief(assessment: &Assessment) -> Value {
    use Figure::*;
    let figures = [
        Displacement,
        DraftFwd,
        DraftMid,
        DraftAft,
        Trim,
        List,
        Loll,
        Kg,
        Gm,
        Freeboard,
        ShearPercent,
        BendingPercent,
    ];
    let mut brief: Value = figures
        .into_iter()
        .map(|figure| (figure.key(), Value::from(assessment.figure(figure))))
        .collect();
    brief["status"] =
        (!assessment.checks().is_empty()).then(|| status(assessment.verdict())).into();
    brief["not_checked"] = not_checked(assessment);
    brief["seagoing"] = seagoing(assessment);
    brief["fate"] = display::fate(assessment).into();
    brief["checks"] = assessment.checks().iter().map(check).collect();
    brief
}

pub fn unexplained(ship: &Ship, found: Unexplained) -> Value {
    let place = found.place(ship);
    json!({ "weight": found.weight, "lcg": place.map(|at| at.x), "tcg": place.map(|at| at.y), "trimming_moment": found.trimming, "heeling_moment": found.heeling })
}

pub fn by_criterion(limits: &KgLimits) -> Value {
    limits.0.iter().map(|limit| (limit.id.clone(), Value::from(limit.kg.clone().ok()))).collect()
}

fn section(section: &Section) -> Value {
    let limit = |force: f64, allowed: Allowed| {
        if force < 0.0 { -allowed.negative } else { allowed.positive }
    };
    let (Forces { shear, bending }, percent) = (section.forces, section.percent());
    json!({
        "x": section.x,
        "shear": shear,
        "bending": bending,
        "shear_limit": section.allowed.map(|allowed| limit(shear, allowed.shear)),
        "bending_limit": section.allowed.map(|allowed| limit(bending, allowed.bending)),
        "shear_percent": percent.map(|percent| percent.shear),
        "bending_percent": percent.map(|percent| percent.bending),
    })
}

pub fn along(at: Stations<impl Into<Value>>) -> Value {
    json!({ "fwd": at.fwd.into(), "mid": at.mid.into(), "aft": at.aft.into() })
}

pub fn status(status: Status) -> &'static str {
    match status {
        Status::Pass => "pass",
        Status::Fail => "fail",
        Status::NotAssessed => "not_assessed",
    }
}

fn levers(assessment: &Assessment, side: Side) -> Value {
    let rows = assessment.stability.iter().flat_map(|stability| stability.table(side));
    rows.map(|row| {
        json!({
            "heel": row.heel,
            "gz": row.gz + 0.0,
            "righting_moment": row.moment + 0.0,
            "area": row.area + 0.0,
            "dynamical_stability": row.dynamical + 0.0,
        })
    })
    .collect()
}

pub fn check(check: &Check) -> Value {
    json!({
        "id": check.id(),
        "name": check.name,
        "value": check.value(),
        "limit": check.limit(),
        "margin": check.margin(),
    "allowance": check.allowance(),
        "status": status(check.status()),
        "bound": if check.bound == Bound::AtLeast { "min" } else { "max" },
        "unit": check.unit.symbol(),
        "clause": check.clause,
        "reason": check.reason(),
        "note": check.note,
    })
}

fn spaces(ship: &Ship, assessment: &Assessment, kind: SpaceKind) -> Value {
    let loading = &assessment.loading;
    let of_kind = ship.spaces.iter().enumerate().filter(|(_, space)| space.kind == kind);
    let entry = |(index, space): (usize, &crate::ship::Space)| {
        let now = loading.now.get(index)?.as_ref().ok()?;
        let then = loading.base.contents.get(index).and_then(|then| then.as_ref().ok());
        Some(json!({
            "id": space.id,
            "name": space.name,
            "weight": now.weight,
            "start_weight": then.map(|then| then.weight),
            "volume": now.volume,
            "percent": now.percent,
            "sounding": now.sounding,
            "ullage": now.ullage,
            "density": now.density,
            "lcg": now.centre.x,
            "tcg": now.centre.y,
            "vcg": now.centre.z,
            "fsm": now.fsm,
            "heeled": now.heeled.map(|(at, fsm)| json!({ "lcg": at.x, "tcg": at.y, "vcg": at.z, "fsm": fsm })),
        }))
    };
    of_kind.filter_map(entry).collect()
}
