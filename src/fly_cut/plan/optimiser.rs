//! The quickest strategy, feed, step and entry for a target.

use super::fields::{ENTRY, RETREAT};
use super::search::{Bounds, Found, Search};
use crate::error::{Problem, Result, require};
use crate::fly_cut::fields::{FEED_PER_REV, FEED_RATE, SHIFT, SPINDLE, STEP, STRATEGY};
use crate::fly_cut::raster::FlatRaster;
use crate::fly_cut::{FlyCut, Machine, PreparedFlyCut, Strategy};
use crate::geometry::sort_by;
use crate::input::{Edit, Field, is_default};
use crate::process::limits::{
    MARGIN, MAX_CHIP, MAX_FEED, MAX_SPINDLE, MAX_STEP, MIN_CHIP, MIN_FEED, MIN_STEP,
};
use crate::process::{Candidate, Goal, Parameter, Requirements};
use crate::text::message;
use crate::units::{Unit, round_to, round_up};
use serde::Serialize;
use serde_json::{Value, json};
use tsify::Tsify;

/// The trade-off between time and finish is worked out for these multiples of the user's target.
const FRONT: [f64; 10] = [0.25, 0.35, 0.5, 0.63, 0.8, 1.25, 1.6, 2.0, 2.8, 4.0];

/// A set of cutting conditions that the optimiser has found. Its figures are those that `calculate`
/// gives once its edits are made.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Plan {
    /// Whether the feed runs along the swing or along the spindle axis.
    pub strategy: Strategy,
    /// The spindle speed, in revolutions per minute.
    pub spindle_rpm: f64,
    /// The feed rate, in mm/min.
    pub feed_mm_min: f64,
    /// The distance between passes, in µm.
    pub step_um: f64,
    /// The distance from the start of a pass to the part, in mm. It is chosen to give the shift
    /// ratio.
    pub entry_mm: f64,
    /// The distance from the part to the end of a pass, in mm.
    pub retreat_mm: f64,
    /// The shift ratio that the plan's tool path gives, from 0 to 1.
    pub shift_ratio: f64,
    /// The time from the first plunge to the last lift, in seconds.
    pub total_time_s: f64,
    /// The Sa of the ideal surface, in nm.
    pub sa_nm: f64,
    /// The Sq of the ideal surface, in nm.
    pub sq_nm: f64,
    /// The Sz of the ideal surface, in nm.
    pub sz_nm: f64,
    /// The greatest thickness of the chip once the cut is steady, in µm.
    pub max_chip_thickness_um: f64,
    /// The changes that turn the case into this plan.
    pub edits: Vec<Edit>,
}

/// The optimiser's answer: the quickest plan, and other plans to compare it with.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Optimum {
    /// The quickest plan found that meets the target and keeps within the limits.
    pub best: Plan,
    /// The quickest plan that counts on no help from shift, if there is one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub without_shift: Option<Plan>,
    /// How much quicker `best` is than `without_shift`, in seconds. It is absent if there is no
    /// such plan.
    #[serde(default, skip_serializing_if = "is_default")]
    pub time_saved_s: Option<f64>,
    /// Plans for other targets, from smooth and slow to rough and quick.
    pub front: Vec<Plan>,
}

impl Plan {
    /// Returns the plan's ideal Sa, Sq or Sz, in nm.
    pub(crate) fn nm(&self, parameter: Parameter) -> f64 {
        match parameter {
            Parameter::Sa => self.sa_nm,
            Parameter::Sq => self.sq_nm,
            Parameter::Sz => self.sz_nm,
        }
    }
}

impl PreparedFlyCut {
    /// Searches `strategies` for the quickest plan that meets the requirements. The case needs a
    /// tool path over a flat, and a round nose. `progress` is called with the share that is done,
    /// from 0 to 1.
    pub(crate) fn optimise(
        &self,
        requirements: &Requirements,
        strategies: &[Strategy],
        progress: &mut dyn FnMut(f64),
    ) -> Result<Optimum> {
        let (raster, now, goal) = (self.needed_raster()?, self.candidate(), requirements.goal);
        require!(
            now.setup.is_round(),
            "tool",
            "The search for a whole plan needs a round nose. For this edge, use “Fastest feed” and “Widest step”, under “More figures” in the Cut view."
        );
        let mut bounds = Bounds::new(&requirements.limits, &raster, now.critical);
        if let Some(tried) = requirements.trial_range() {
            bounds.rpm = bounds.rpm.min(tried.rpm.1.max(raster.rpm));
        }
        for (field, other, (least, most)) in [
            (MIN_FEED, MAX_FEED, bounds.feed),
            (MIN_STEP, MAX_STEP, bounds.step),
        ] {
            require!(
                least <= most,
                field.path,
                message!(
                    "{} is above {} ({}).",
                    field.label,
                    other.label.to_lowercase(),
                    other.range().unit.given(most)
                )
            );
        }
        let search = Search {
            now: &now,
            strategies,
            path: raster.path,
            machine: self.cautious_machine(),
            bounds,
            requirements: requirements.clone(),
            ignores_shift: false,
            takes_any: false,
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
        let without_shift = lined_up.and_then(|found| self.plan(&found, requirements));
        let plans = [
            found.and_then(|found| self.plan(&found, requirements)),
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
            let requirements = &Requirements {
                goal: Goal {
                    nm: factor * goal.nm,
                    ..goal
                },
                ..requirements.clone()
            };
            let tick =
                &mut |done: f64| progress(0.6 + 0.4 * (k as f64 + done) / FRONT.len() as f64);
            plans.extend(
                Search {
                    requirements: requirements.clone(),
                    ..search.clone()
                }
                .run(2, tick)
                .and_then(|found| self.plan(&found, requirements)),
            );
        }
        let roughness = |plan: &Plan| plan.nm(goal.parameter);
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

    /// Returns the machine that the optimiser plans for. Few users know their ramp time to better
    /// than a tenth, so that tolerance is assumed unless the case gives one.
    pub(crate) fn cautious_machine(&self) -> Machine {
        let assumed = self.given.path.map(|path| 0.1 * path.ramp_ms);
        Machine {
            ramp_tolerance_ms: self.given.machine.ramp_tolerance_ms.or(assumed),
            ..self.given.machine
        }
    }

    /// Rounds what the search found to numbers that can be typed, and checks them as a case.
    fn plan(&self, found: &Found, requirements: &Requirements) -> Option<Plan> {
        let rounded = |(digits, trims): (i32, bool)| {
            let feed_rate = round_up(found.raster.feed_rate, digits);
            let mut raster = FlatRaster {
                feed_rate,
                ..found.raster
            };
            let least = round_up(
                raster.least_retreat() + MARGIN.or_default(self.given.limits.margin_mm),
                4,
            );
            let retreat = if trims {
                least
            } else {
                least.max(raster.path.retreat_mm)
            };
            raster.path.retreat_mm = retreat;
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
            edits.extend(self.pin_wear().ok()?);
            let given = FlyCut {
                machine: self.cautious_machine(),
                ..self.given.edited(&edits).ok()?
            };
            let case = Self::new(&given, &self.memory).ok()?;
            let (raster, after) = (case.raster?, case.candidate());
            let (areal, chip) = (after.endless(), after.steady_chip());
            requirements.accepts(&after).then_some(Plan {
                strategy: found.strategy,
                spindle_rpm: raster.rpm,
                feed_mm_min: feed_rate,
                step_um: case.flat.fresh.step,
                entry_mm: raster.path.entry_mm,
                retreat_mm: retreat,
                shift_ratio: raster.shift(),
                total_time_s: raster.total_time(),
                sa_nm: areal.sa_nm,
                sq_nm: areal.sq_nm,
                sz_nm: areal.sz_nm,
                max_chip_thickness_um: chip,
                edits,
            })
        };
        [(6, true), (10, true), (10, false)]
            .into_iter()
            .find_map(rounded)
    }
}

/// Lifts one limit at a time, to find one that stands in the way.
fn blocker(search: &Search) -> Problem {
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
            takes_any: true,
            ..search.clone()
        }
        .run(2, &mut |_| ())
        .is_some()
    };
    let bounds = search.bounds;
    let limit = |field: &Field, value: f64| {
        message!(
            "{} ({})",
            field.label.to_lowercase(),
            field.range().unit.given(value)
        )
    };
    let slow = message!(
        "{} at {}",
        limit(&MIN_FEED, feed.0),
        limit(&MAX_SPINDLE, rpm)
    );
    let thin = match chip.0 > search.now.critical {
        true => (MIN_CHIP.path, limit(&MIN_CHIP, chip.0)),
        false => (
            "flank_wear",
            "worn tool, which cannot cut so thin a chip".into(),
        ),
    };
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
            thin.0,
            thin.1,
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
            message!("{}, with {}", limit(&MIN_STEP, step.0), slow.clone()),
            Bounds {
                feed: any_feed,
                step: any_step,
                ..bounds
            },
        ),
    ];
    let target = message!(
        "{} {}",
        search.requirements.goal.parameter.name(),
        Unit::Nm.given(search.requirements.goal.nm)
    );
    let on_paper = Search {
        takes_any: true,
        requirements: Requirements {
            forecast: None,
            sa_forecast: None,
            ..search.requirements.clone()
        },
        ..search.clone()
    };
    if search.requirements.trial_range().is_some() && on_paper.run(2, &mut |_| ()).is_some() {
        return Problem::new(
            "trials",
            message!(
                "Based on your trials, no plan is likely enough to reach {}. Measure more cuts to narrow the range, or loosen the target.",
                target
            ),
        );
    }
    match suspects.into_iter().find(|suspect| with(suspect.2)) {
        Some((field, what, _)) => Problem::new(
            field,
            message!("No plan reaches {}. It is blocked by the {}.", target, what),
        ),
        None => Problem::new(
            search.requirements.goal.field().path,
            message!(
                "No plan reaches {} with this tool, even if you lift any one of the limits.",
                target
            ),
        ),
    }
}
