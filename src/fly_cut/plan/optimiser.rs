//! The quickest strategy, feed, step and entry for a target.

use super::fields::*;
use super::path::Raster;
use super::search::{Bounds, Found, Search};
use crate::error::require;
use crate::fly_cut::chip::Chip;
use crate::fly_cut::fields::{FEED_PER_REV, FEED_RATE, SHIFT, SPINDLE, STEP, STRATEGY};
use crate::fly_cut::finish::areal_of;
use crate::fly_cut::{FlyCut, Strategy};
use crate::geometry::sort_by;
use crate::input::{Field, is_default};
use crate::process::{Edit, Goal, TARGET_SA};
use crate::units::{Unit, round_to, round_up};
use crate::{Error, Result};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tsify::Tsify;

/// The targets of the front, as multiples of the user's.
const FRONT: [f64; 10] = [0.25, 0.35, 0.5, 0.63, 0.8, 1.25, 1.6, 2.0, 2.8, 4.0];

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Limits {
    #[serde(skip_serializing_if = "is_default")]
    pub max_spindle_rpm: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub min_feed_mm_min: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_feed_mm_min: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub min_step_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_step_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_chip_thickness_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub min_entry_mm: Option<f64>,
}

/// Its figures are those that `calculate` gives once its edits are made.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Plan {
    pub strategy: Strategy,
    pub spindle_rpm: f64,
    pub feed_mm_min: f64,
    pub step_um: f64,
    pub entry_mm: f64,
    pub shift_ratio: f64,
    pub total_time_s: f64,
    pub sa_nm: f64,
    pub sz_nm: f64,
    pub max_chip_thickness_um: f64,
    pub edits: Vec<Edit>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Optimum {
    pub best: Plan,
    /// The quickest plan that counts on no help from shift, if there is one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub without_shift: Option<Plan>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub time_saved_s: Option<f64>,
    /// Plans for other targets, from smooth and slow to rough and quick.
    pub front: Vec<Plan>,
}

impl FlyCut {
    /// Needs a path and a target. `progress` gets the share that is done, from 0 to 1.
    pub(crate) fn optimise(&self, progress: &mut dyn FnMut(f64)) -> Result<Optimum> {
        let (raster, cut, tool) = (self.needed_raster()?, self.geometry()?, self.setup()?);
        let no_target = || Error::new(TARGET_SA.path, "The optimiser needs a target Sa or Sz.");
        let goal = self.target.goal()?.ok_or_else(no_target)?;
        let critical = self.land(&cut)?.map_or(0.0, |land| land.critical.value);
        let bounds = Bounds::new(&self.limits, &raster, critical);
        for (field, other, (least, most)) in [
            (MIN_FEED, MAX_FEED, bounds.feed),
            (MIN_STEP, MAX_STEP, bounds.step),
        ] {
            let most_text = other.range().unit.quote(most);
            require!(
                least <= most,
                field.path,
                "{} is above {} ({most_text}).",
                field.label,
                other.label.to_lowercase()
            );
        }
        let search = Search {
            tool: &tool,
            fresh_nose: cut.nose,
            path: raster.path,
            machine: self.machine,
            bounds,
            goal,
            ignores_shift: false,
            best: None,
            thickest_at: Default::default(),
        };

        let lined_up = Search {
            ignores_shift: true,
            ..search.clone()
        }
        .run(3, &mut |done| progress(0.1 * done));
        let found = search
            .clone()
            .run(3, &mut |done| progress(0.1 + 0.5 * done));
        let without_shift = lined_up.and_then(|found| self.plan(&found, goal));
        let plans = [
            found.and_then(|found| self.plan(&found, goal)),
            without_shift.clone(),
        ];
        let Some(best) = plans
            .into_iter()
            .flatten()
            .min_by(|a, b| a.total_time_s.total_cmp(&b.total_time_s))
        else {
            return Err(blocker(&search));
        };

        let mut plans = vec![best.clone()];
        for (k, factor) in FRONT.into_iter().enumerate() {
            let goal = Goal {
                nm: factor * goal.nm,
                ..goal
            };
            let tick =
                &mut |done: f64| progress(0.6 + 0.4 * (k as f64 + done) / FRONT.len() as f64);
            plans.extend(
                Search {
                    goal,
                    ..search.clone()
                }
                .run(2, tick)
                .and_then(|found| self.plan(&found, goal)),
            );
        }
        let roughness = |plan: &Plan| goal.parameter.pick(plan.sa_nm, plan.sz_nm);
        sort_by(&mut plans, roughness);
        let mut quickest = f64::INFINITY;
        plans.retain(|plan| {
            let is_quicker = plan.total_time_s < quickest;
            quickest = quickest.min(plan.total_time_s);
            is_quicker
        });
        Ok(Optimum {
            time_saved_s: without_shift
                .as_ref()
                .map(|plan| plan.total_time_s - best.total_time_s),
            best,
            without_shift,
            front: plans,
        })
    }

    /// Rounds what the search found to numbers that can be typed, and checks them as a case.
    fn plan(&self, found: &Found, goal: Goal) -> Option<Plan> {
        let rounded = |digits: i32| {
            let feed_rate = round_up(found.raster.feed_rate, digits);
            let raster = Raster {
                feed_rate,
                ..found.raster
            };
            let retreat = raster.path.retreat_mm;
            let mut edits = vec![
                Edit::new(&STRATEGY, json!(found.strategy)),
                Edit::new(&SPINDLE, raster.rpm),
                Edit::new(&FEED_RATE, feed_rate),
                Edit::new(&FEED_PER_REV, Value::Null),
                Edit::new(&SHIFT, Value::Null),
                Edit::new(&STEP, round_to(1e3 * raster.step, 12)),
                Edit::new(&ENTRY, raster.entry_for(found.shift, raster.path.entry_mm)),
                Edit::new(&RETREAT, retreat),
            ];
            edits.extend(self.reading_pins().ok()?);
            let case = self.edited(&edits).ok()?;
            let (cut, raster) = (case.geometry().ok()?, case.needed_raster().ok()?);
            let (areal, chip) = (areal_of(&case.setup().ok()?), Chip::thickest_of(&cut));
            let is_within = self
                .limits
                .max_chip_thickness_um
                .is_none_or(|most| chip <= most)
                && self
                    .limits
                    .max_feed_mm_min
                    .is_none_or(|most| feed_rate <= most);
            (goal.is_met_by(&areal) && is_within).then_some(Plan {
                strategy: found.strategy,
                spindle_rpm: raster.rpm,
                feed_mm_min: feed_rate,
                step_um: cut.step,
                entry_mm: raster.path.entry_mm,
                shift_ratio: raster.shift(),
                total_time_s: raster.total_time(),
                sa_nm: areal.sa_nm,
                sz_nm: areal.sz_nm,
                max_chip_thickness_um: chip,
                edits,
            })
        };
        [6, 10].into_iter().find_map(rounded)
    }
}

/// Lifts one limit at a time, to find one that stands in the way.
fn blocker(search: &Search) -> Error {
    let Bounds {
        feed,
        step,
        chip,
        rpm,
        ..
    } = search.bounds;
    let (any_feed, any_step) = (
        (MIN_FEED.range().min, feed.1),
        (MIN_STEP.range().min, step.1),
    );
    let with = |bounds: Bounds| {
        Search {
            bounds,
            ..search.clone()
        }
        .run(2, &mut |_| ())
        .is_some()
    };
    let bounds = search.bounds;
    let limit = |field: &Field, value: f64| {
        format!(
            "{} ({})",
            field.label.to_lowercase(),
            field.range().unit.quote(value)
        )
    };
    let slow = format!(
        "{} at {}",
        limit(&MIN_FEED, feed.0),
        limit(&MAX_SPINDLE, rpm)
    );
    let suspects = [
        (
            MAX_CHIP.path,
            limit(&MAX_CHIP, chip.1),
            Bounds {
                chip: (chip.0, f64::INFINITY),
                ..bounds
            },
        ),
        (
            "flank_wear",
            "worn tool, which cannot cut so thin a chip".into(),
            Bounds {
                chip: (0.0, chip.1),
                ..bounds
            },
        ),
        (
            MIN_STEP.path,
            limit(&MIN_STEP, step.0),
            Bounds {
                step: any_step,
                ..bounds
            },
        ),
        (
            MIN_FEED.path,
            slow.clone(),
            Bounds {
                feed: any_feed,
                ..bounds
            },
        ),
        (
            MIN_STEP.path,
            format!("{}, with {slow}", limit(&MIN_STEP, step.0)),
            Bounds {
                feed: any_feed,
                step: any_step,
                ..bounds
            },
        ),
    ];
    let target = format!(
        "{} {}",
        search.goal.parameter.name(),
        Unit::Nm.quote(search.goal.nm)
    );
    match suspects.into_iter().find(|suspect| with(suspect.2)) {
        Some((field, what, _)) => Error::new(
            field,
            format!("No plan reaches {target}. It is blocked by the {what}."),
        ),
        None => Error::new(
            search.goal.field().path,
            format!("No plan reaches {target} with this tool, whichever one limit is lifted."),
        ),
    }
}
