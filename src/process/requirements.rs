//! All that a cut must do: reach the finish as measurements expect it, and break no limit.

use super::cutting::ANY_FEED;
use super::{
    Breach, Candidate, Conditions, Goal, IdealFinish, Limit, Limits, Parameter, Sweep,
    largest_under,
};
use crate::geometry::larger;
use crate::units::round_to;
use std::rc::Rc;

/// Real diamond-turned cuts measure up to about this many times their ideal finish.
const MARGIN: f64 = 1.2;
/// A material whose best finish takes more than this share of the target sets the finish itself.
const MATERIAL_RULES: f64 = 0.87;
/// Marks that are so many times smoother than the material add under a tenth to its roughness.
const LOST_IN_THE_MATERIAL: f64 = 2.4;

/// A finish as trials expect it, in nm.
#[derive(Debug, Clone, Copy)]
pub struct Estimate {
    /// The expected roughness, in nm.
    pub nm: f64,
    /// The low and the high end of what the part may measure, in nm.
    pub range: (f64, f64),
    /// Whether the cut lies outside those that were tried.
    pub extrapolated: bool,
}

/// The settings that the trials cover, each as its least and its greatest value.
#[derive(Debug, Clone, Copy)]
pub struct TrialRange {
    /// The slowest and the fastest feed that were tried, in µm per revolution.
    pub feed_um_rev: (f64, f64),
    /// The finest and the widest step that were tried, in µm. Trials without a step count as
    /// `f64::MAX`.
    pub step_um: (f64, f64),
    /// The lowest and the highest spindle speed that were tried, in rpm.
    pub rpm: (f64, f64),
    /// The least and the greatest ideal finish that the trials can speak for, in nm.
    pub ideal_nm: (f64, f64),
}

/// Predicts the finish of a cut from cuts that were measured.
pub trait Forecast {
    /// The finish to expect of a cut with these settings, whose ideal finish is `ideal_nm`.
    fn expect(&self, conditions: &Conditions, ideal_nm: f64) -> Estimate;

    /// The settings that the measured cuts cover.
    fn trial_range(&self) -> TrialRange;
}

/// Estimates one parameter of a cut. It is what the trials expect, or the ideal finish where there
/// is no forecast. The range takes in how far the ideal finish itself may vary.
pub fn estimate(
    forecast: Option<&dyn Forecast>,
    parameter: Parameter,
    conditions: &Conditions,
    seen: &IdealFinish,
) -> Estimate {
    let (nm, range) = (parameter.of(&seen.usual), seen.range(parameter));
    let Some(forecast) = forecast else {
        return Estimate {
            nm,
            range,
            extrapolated: false,
        };
    };
    let usual = forecast.expect(conditions, nm);
    let at = |ideal: f64| {
        if ideal == nm {
            usual
        } else {
            forecast.expect(conditions, ideal)
        }
    };
    Estimate {
        range: (
            usual.range.0.min(at(range.0).range.0),
            usual.range.1.max(at(range.1).range.1),
        ),
        ..usual
    }
}

/// The target and the limits that a cut must keep to, with the forecasts that it is judged by.
#[derive(Clone)]
pub struct Requirements {
    /// The finish that the cut must reach.
    pub goal: Goal,
    /// The limits that the user gave, with the material's critical chip where they gave none.
    pub limits: Limits,
    /// The forecast of the goal's parameter, if trials measured it.
    pub forecast: Option<Rc<dyn Forecast>>,
    /// The forecast of Sa. Every trial gives Sa, so it is present if there are any trials.
    pub sa_forecast: Option<Rc<dyn Forecast>>,
    /// The best value of the goal's parameter that the material usually allows, in nm. Trials take
    /// its place.
    pub material_floor: Option<f64>,
    /// What keeps every cut from being advised, whatever its finish.
    pub veto: Option<Limit>,
}

/// The outcome of a search for the fastest feed or the widest step.
#[derive(Debug, Clone, Copy)]
pub struct Fastest {
    /// The largest value that does all that is asked, in the unit of the sweep. There is none if no
    /// value does.
    pub value: Option<f64>,
    /// What forbids a larger value or, where there is no value, what stands in the way.
    pub limited_by: Limit,
    /// The limit that stands in the way, where there is no value and the finish is not to blame.
    pub breach: Option<Breach>,
}

impl Requirements {
    /// Estimates the goal's parameter for a cut with these settings and this ideal finish.
    pub fn estimate(&self, conditions: &Conditions, seen: &IdealFinish) -> Estimate {
        estimate(
            self.forecast.as_deref(),
            self.goal.parameter,
            conditions,
            seen,
        )
    }

    /// The settings that the trials cover, whichever parameter they measured.
    pub fn trial_range(&self) -> Option<TrialRange> {
        (self.forecast.as_ref().or(self.sa_forecast.as_ref()))
            .map(|forecast| forecast.trial_range())
    }

    /// The least that the finish can be, in nm, at the low and at the high end of the expected Sa.
    /// No surface has an Sz under twice its Sa. Both are zero where Sa adds nothing to what is
    /// known.
    pub fn least_by_sa(&self, conditions: &Conditions, ideal: &IdealFinish) -> (f64, f64) {
        let times_sa = match self.goal.parameter {
            Parameter::Sa | Parameter::Sq => None,
            Parameter::Sz => Some(2.0),
        };
        let Some((times_sa, forecast)) = times_sa.zip(self.sa_forecast.as_deref()) else {
            return (0.0, 0.0);
        };
        let (low, high) = estimate(Some(forecast), Parameter::Sa, conditions, ideal).range;
        (times_sa * low, times_sa * high)
    }

    /// Whether the material's own roughness takes nearly all of the target, or more.
    pub fn material_sets_the_finish(&self) -> bool {
        self.material_floor > Some(MATERIAL_RULES * self.goal.nm)
    }

    /// The roughest finish that advice may lead to, in nm. It is the target, less what the material
    /// adds and a margin. It is never over the target, since such marks would be sure to miss.
    pub fn aim(&self) -> f64 {
        let target = self.goal.nm;
        match self.material_floor {
            None => target,
            Some(floor) if self.material_sets_the_finish() => {
                (target.max(floor) / LOST_IN_THE_MATERIAL).min(target)
            }
            Some(floor) => (target * target - floor * floor).sqrt() / MARGIN,
        }
    }

    /// The top of the range of finish, even if the marks slip a little, and whether the whole
    /// surface is cut. A cut that is too rough as it stands is spared the work on its slipped marks.
    pub fn worst(&self, cut: &dyn Candidate) -> (f64, bool) {
        let (conditions, ideal) = (cut.conditions(), cut.ideal_finish());
        let top = |ideal: &IdealFinish| {
            larger(
                self.least_by_sa(&conditions, ideal).1,
                self.estimate(&conditions, ideal).range.1,
            )
        };
        let nm = top(&ideal);
        let slipped = (nm <= self.aim()).then(|| cut.finish_if_the_marks_slip());
        (
            slipped.flatten().as_ref().map_or(nm, top),
            ideal.usual.uncut_fraction == 0.0,
        )
    }

    /// Whether the whole surface is cut, and even the top of the expected range is within the aim.
    pub fn is_smooth_enough(&self, cut: &dyn Candidate) -> bool {
        matches!(self.worst(cut), (nm, true) if nm <= self.aim())
    }

    /// Whether a cut breaks no limit and is smooth enough.
    pub fn accepts(&self, cut: &dyn Candidate) -> bool {
        self.limits.broken(cut).is_empty() && self.is_smooth_enough(cut)
    }

    /// The largest value that the limits, the rapid rate and the trials allow, and which forbids
    /// more.
    fn ceiling(&self, sweep: &Sweep) -> (f64, Limit) {
        let (cut, is_feed) = (sweep.present_cut(), ANY_FEED.contains(&sweep.field.path));
        let now = cut.conditions();
        let rapid = (cut.rapid_rate())
            .filter(|_| is_feed && self.limits.max_feed_mm_min.is_none())
            .map(|mm_min| round_to(sweep.present * (mm_min / now.feed_mm_min()).max(1.0), 12));
        let tried = self.trial_range().and_then(|tried| match is_feed {
            true => Some(round_to(
                tried.feed_um_rev.1 * sweep.present / now.feed_um_rev,
                12,
            )),
            false => (Some(sweep.present) == now.step_um).then_some(tried.step_um.1),
        });
        [(tried, Limit::Trials), (rapid, Limit::Rapid)]
            .into_iter()
            .fold(
                self.limits.ceiling(sweep),
                |lowest, (most, limit)| match most {
                    Some(most) if most < lowest.0 => (most.max(sweep.allowed.0), limit),
                    _ => lowest,
                },
            )
    }

    /// The largest feed or step that is accepted. It never goes past the fastest trial, since the
    /// range of the finish does not hold out there.
    pub fn fastest(&self, sweep: &Sweep) -> Fastest {
        let blocked = |breach: Breach| Fastest {
            value: None,
            limited_by: breach.limit,
            breach: Some(breach),
        };
        let none = |limited_by: Limit| Fastest {
            value: None,
            limited_by,
            breach: None,
        };
        if let Some(limit) = self.veto {
            return none(limit);
        }
        let least = sweep.allowed.0;
        if let Some(&breach) = self.limits.exceeded((sweep.at)(least).as_ref()).first() {
            return blocked(breach);
        }
        let (ceiling, limit) = self.ceiling(sweep);
        let judge = |value: f64| {
            let cut = (sweep.at)(value);
            let (nm, is_cut) = self.worst(cut.as_ref());
            (nm, is_cut && self.limits.exceeded(cut.as_ref()).is_empty())
        };
        let goal = self.aim() * (1.0 - sweep.present_cut().margin());
        let found = match judge(ceiling) {
            (nm, true) if nm <= goal => Some((ceiling, limit)),
            _ => largest_under(goal, (least, ceiling), &judge).map(|value| {
                let beyond = (sweep.at)((1.001 * value).min(ceiling));
                let by_finish = match self.worst(beyond.as_ref()).1 {
                    false => Limit::Gaps,
                    true if self.material_sets_the_finish() => Limit::Material,
                    true => Limit::Finish,
                };
                (
                    value,
                    self.limits
                        .exceeded(beyond.as_ref())
                        .first()
                        .map_or(by_finish, |breach| breach.limit),
                )
            }),
        };
        let Some((value, limited_by)) = found else {
            return none(Limit::Finish);
        };
        // Anything slower would fall further short of these.
        match self.limits.not_reached((sweep.at)(value).as_ref()).first() {
            Some(&breach) => blocked(breach),
            None => Fastest {
                value: Some(value),
                limited_by,
                breach: None,
            },
        }
    }

    /// Rounds `value` down with `under`, to a value that is still accepted. A sampled Sa is not
    /// smooth, so the first round value may miss. If none is found, `value` comes back as it is.
    pub fn rounded(&self, sweep: &Sweep, value: f64, under: impl Fn(f64) -> f64) -> f64 {
        std::iter::successors(Some(under(value)), |value| Some(under(0.9999 * value)))
            .take(20)
            .find(|&value| value >= sweep.allowed.0 && self.accepts((sweep.at)(value).as_ref()))
            .unwrap_or(value)
    }
}
