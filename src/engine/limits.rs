//! The ship's own limits: her load line and her booklet's curves.

use super::booklet::Draught;
use super::buoyancy;
use super::{Assessment, Bound, Check, Figure, Gap, Known, Unit, Waterline};
use crate::condition::Condition;
use crate::math::round_to;
use crate::ship::{SALT_WATER, Ship, TableName};

pub(super) fn checks(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Vec<Check> {
    let at = Draught::new(ship, &assessment.loading, &assessment.floating, condition.density);
    let at = at.at_midship();
    let curves = [
        (
            "min_gm",
            "GM, booklet",
            &ship.booklet.min_gm,
            TableName::MinGm,
            Figure::Gm,
            Bound::AtLeast,
        ),
        (
            "max_kg",
            "KG, booklet",
            &ship.booklet.max_kg,
            TableName::MaxKg,
            Figure::KgFluid,
            Bound::AtMost,
        ),
    ];
    let mut checks: Vec<Check> = curves
        .into_iter()
        .filter_map(|(id, name, table, table_name, figure, bound)| {
            Some(Check {
                id: id.to_owned(),
                name: name.to_owned(),
                clause: "her booklet".to_owned(),
                unit: Unit::Metres,
                bound,
                limit: at.figure(table.as_ref()?, table_name),
                value: assessment.known(figure),
                note: None,
            })
        })
        .collect();
    checks.extend(ship.summer_draft.map(|summer| load_line(ship, condition, assessment, summer)));
    checks.extend(ship.governing_hull().map(|_| Check {
        id: "freeboard".to_owned(),
        name: "Freeboard".to_owned(),
        clause: "the deck edge is dry".to_owned(),
        unit: Unit::Metres,
        bound: Bound::AtLeast,
        value: assessment.known(Figure::Freeboard),
        limit: Ok(0.0),
        note: None,
    }));
    if !condition.flooded.is_empty() {
        checks.push(Check {
            id: "damage".to_owned(),
            name: "Damage".to_owned(),
            clause: "the condition's flooded spaces".to_owned(),
            unit: Unit::Metres,
            bound: Bound::AtLeast,
            value: Err(Gap::NotWorked),
            limit: Err(Gap::NotWorked),
            note: None,
        });
    }
    let doubt = assessment.floating.as_ref().ok().and_then(|floating| floating.doubt.as_ref());
    checks.into_iter().map(|check| check.doubted(doubt)).collect()
}

/// The midship draft against the summer mark, which holds in salt water. In
/// other water she may lie deeper by as much as she will rise on reaching the
/// sea. Both are taken to the millimetre, as the mark is.
fn load_line(ship: &Ship, condition: &Condition, assessment: &Assessment, summer: f64) -> Check {
    let draft = assessment.floating.clone().map(|upright| upright.waterline.mid());
    let allowance = (|| -> Known<f64> {
        let here = draft.clone()?;
        if condition.density == SALT_WATER {
            return Ok(0.0);
        }
        match buoyancy::of(ship).waterline(&assessment.loading.total.clone()?, SALT_WATER) {
            Ok(at_sea) => Ok(here - at_sea.mid()),
            // She would rise clear of the tables' lightest row: no allowance is needed.
            Err(_) if condition.density < SALT_WATER && here < summer => Ok(0.0),
            Err(gap) => Err(gap),
        }
    })();
    let note =
        allowance.as_ref().ok().filter(|allowance| allowance.abs() >= 0.0005).map(|allowance| {
            format!(
                "summer draft {summer:.3} m, {allowance:+.3} m for water of {:.3}",
                condition.density
            )
        });
    let allowance = if draft.is_ok() { allowance } else { Ok(0.0) };
    let seen = condition
        .observed
        .drafts
        .mid
        .or(Waterline::observed(ship, &condition.observed).map(Waterline::mid));
    let deeper = seen.filter(|&seen| draft.as_ref().is_ok_and(|&draft| seen > draft));
    let note = deeper.map(|_| "as observed, which is deeper than calculated".to_owned()).or(note);
    let draft = deeper.map_or(draft, Ok);
    Check {
        id: "load_line".to_owned(),
        name: "Summer draft".to_owned(),
        clause: "Load Lines art. 12".to_owned(),
        unit: Unit::Metres,
        bound: Bound::AtMost,
        value: draft.map(|draft| round_to(draft, 3)),
        limit: allowance.map(|allowance| round_to(summer + allowance, 3)),
        note,
    }
}
