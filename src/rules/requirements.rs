//! What a ship must normally meet, and gives no data for.

use super::{Assessment, NotChecked, Rulebook};
use crate::engine::coverage_of;
use crate::ship::Requirement;

impl Rulebook<'_> {
    pub(super) fn not_checked(&self, assessment: &Assessment) -> Vec<NotChecked> {
        let (flooded, stowage) = (assessment.loading.flooded, &assessment.loading.base.stowage);
        let holds = |&requirement: &Requirement| {
            let now = match requirement {
                Requirement::Strength | Requirement::Openings | Requirement::GzCurve => true,
                Requirement::Weather | Requirement::LoadLine | Requirement::Damage => !flooded,
                Requirement::Visibility | Requirement::Propeller | Requirement::DraftLimits => {
                    !flooded && !self.service.harbour
                }
                Requirement::StackWeights => !flooded && stowage.has_stack_without_limit,
                Requirement::Torsion => !flooded && !stowage.boxes.is_empty(),
                Requirement::ReeferPlugs => !flooded && stowage.has_live_reefer,
                Requirement::Lashing => {
                    !flooded && !self.service.harbour && !stowage.boxes.is_empty()
                }
            };
            now && (self.is_usual(requirement) || self.ship.rules.required.contains(&requirement))
        };
        let missing = |requirement| {
            Some(NotChecked { requirement, reason: self.lacks(requirement, flooded)? })
        };
        Requirement::ALL.into_iter().filter(holds).filter_map(missing).collect()
    }

    /// Whether a ship of this kind and length must normally meet it.
    fn is_usual(&self, requirement: Requirement) -> bool {
        // A ship whose length is not given may be of any length.
        let (length, is_pontoon) = (self.ship.lbp.min(f64::INFINITY), self.is_own("pontoon"));
        match requirement {
            Requirement::GzCurve | Requirement::Openings | Requirement::Weather => true,
            Requirement::StackWeights | Requirement::ReeferPlugs | Requirement::Lashing => true,
            // Load Lines article 5, and regulation 10.
            Requirement::LoadLine | Requirement::Strength => length >= 24.0,
            Requirement::Propeller => length >= 24.0 && !is_pontoon,
            // SOLAS V/22.
            Requirement::Visibility => {
                let (aft, fwd) = self.ship.ends();
                self.ship.rules.loa.max(fwd - aft).max(length) >= 55.0 && !is_pontoon
            }
            // IACS UR S1.
            Requirement::Torsion => length >= 65.0,
            Requirement::DraftLimits => length >= 65.0 && !is_pontoon,
            // SOLAS II-1/4.
            Requirement::Damage => length >= 80.0 && !is_pontoon || self.is_own("passenger"),
        }
    }

    /// Why it cannot be checked, if it cannot.
    fn lacks(&self, requirement: Requirement, flooded: bool) -> Option<&'static str> {
        let (ship, booklet, girder) = (self.ship, &self.ship.booklet, &self.ship.girder);
        let has_limit =
            |ids: &[&str]| ship.rules.own.iter().any(|limit| ids.contains(&limit.id.as_str()));
        let needs: &[(bool, &'static str)] = match requirement {
            Requirement::StackWeights => {
                &[(false, "the ship's slots give no maximum weight for some of these stacks")]
            }
            Requirement::ReeferPlugs => {
                &[(ship.bays.shows_plugs, "the ship's slots show no plugs")]
            }
            Requirement::Torsion => {
                &[(!girder.torsion.is_empty(), "the ship has no `torsion` in [strength]")]
            }
            Requirement::Lashing => {
                &[(false, "lashing forces are not calculated. Use the cargo securing manual")]
            }
            Requirement::Strength => &[
                (!girder.read_outs.is_empty(), "the ship has no `limits` in [strength]"),
                (!girder.lightship.is_empty(), "the ship has no `distribution` in [lightship]"),
                (
                    ship.hull.is_some() || girder.bonjean.is_some(),
                    "the ship has no `bonjean` in [tables], and no [hull]",
                ),
                (
                    !flooded || girder.has_flooded_limits(),
                    "the ship has no limits of strength for the flooded state",
                ),
            ],
            Requirement::Weather => &[
                (
                    ship.outfit.windage.is_some(),
                    "the ship has no `windage` in [tables], and no `profile` in [outfit]",
                ),
                (
                    self.applies("weather") || self.is_own("pontoon"),
                    "`sets` in [rules] does not name \"weather\"",
                ),
            ],
            Requirement::Openings => &[(
                booklet.flooding_angle.is_some()
                    || self.service.flooding_angle.is_some() && !flooded
                    || ship.openings.iter().any(|opening| !opening.weathertight),
                "the ship has no unprotected [[opening]], and no `flooding_angle` in [tables]",
            )],
            Requirement::GzCurve => {
                &[(coverage_of(ship).levers, "the ship has no `kn` in [tables], and no [hull]")]
            }
            Requirement::LoadLine => {
                &[(ship.summer_draft.is_some(), "the ship has no `summer_draft`")]
            }
            Requirement::Damage => &[(
                booklet.min_gm.is_some()
                    || booklet.max_kg.is_some()
                    || booklet.max_moment.is_some(),
                match ship.damage_cases.is_empty() {
                    true => "the ship has no `min_gm` or `max_kg` curve in [tables]",
                    false => {
                        "the ship has no limit curve, and its damage cases are run only by `flood`"
                    }
                },
            )],
            Requirement::Visibility => {
                &[(ship.outfit.bridge.is_some(), "the ship has no `eye` and `bow` in [outfit]")]
            }
            Requirement::Propeller => {
                &[(ship.outfit.propeller.is_some(), "the ship has no `propeller` in [outfit]")]
            }
            Requirement::DraftLimits => &[(
                has_limit(&["trim_by_stern", "trim_by_head", "draft_fwd"]),
                "the ship has no trim or forward draft in [limits]",
            )],
        };
        let reason = needs.iter().find(|need| !need.0)?.1;
        Some(match requirement {
            _ if ship.particulars.is_none() => reason,
            Requirement::Openings => "the condition has no `flooding_angle`",
            Requirement::LoadLine => reason,
            Requirement::GzCurve => "the ship has no `gz` table, and no shape",
            _ => "it needs a ship with a folder of its own",
        })
    }
}
