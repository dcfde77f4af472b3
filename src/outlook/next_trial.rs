//! Which cut to measure next.

use super::Assessment;
use crate::geometry::{by_ratio, extent};
use crate::process::{Forecast, Sweep};
use crate::units::round_to;

/// The feeds that are weighed reach this factor past the trials and the present cut.
const REACH: f64 = 1.5;
const FEEDS: usize = 16;

/// The trial that is most worth cutting next.
#[derive(Debug, Clone, Copy)]
pub struct NextTrial {
    /// The feed to try, in the unit of the sweep.
    pub feed: f64,
    /// The share by which the trial should narrow the expected range, on average over the feeds
    /// that were weighed.
    pub narrowing: f64,
}

/// Of the feeds that the limits allow, the one whose measurement would narrow the range most.
///
/// A measurement at `x` takes `cov(y, x)²/var(x)` off the variance at each other feed `y`. That is
/// exact for a normal model, and near enough for this mixture of them.
pub fn next_trial(assessment: &Assessment, sweep: &Sweep) -> Option<NextTrial> {
    let fit = &assessment.evidence.as_ref()?.sa;
    let per_um_rev = sweep.present / assessment.conditions.feed_um_rev;
    let tried = <[f64; 2]>::from(fit.trial_range().feed_um_rev).map(|um_rev| um_rev * per_um_rev);
    let (slowest, fastest) = extent(tried.into_iter().chain([sweep.present]));
    let predicted = |feed: f64| {
        let feed = round_to(feed, 2).clamp(sweep.allowed.0, sweep.allowed.1);
        let cut = (sweep.at)(feed);
        let seen = cut.ideal_finish();
        let ideal = seen.usual;
        let has_hope = (assessment.requirements.as_ref()).is_none_or(|requirements| {
            requirements.estimate(&cut.conditions(), &seen).range.0 <= requirements.goal.nm
        });
        let is_allowed =
            ideal.uncut_fraction == 0.0 && assessment.limits.broken(cut.as_ref()).is_empty();
        let prediction = fit.predict(&cut.conditions(), ideal.sa_nm);
        is_allowed.then(|| (has_hope, (feed, fit.variance(&prediction), prediction)))
    };
    let all: Vec<_> = by_ratio(slowest / REACH, fastest * REACH, FEEDS)
        .filter_map(predicted)
        .collect();
    // A feed that is sure to miss the target is not worth a part, unless all are.
    let is_any_hopeful = all.iter().any(|(has_hope, _)| *has_hope);
    let feeds: Vec<_> = all
        .into_iter()
        .filter_map(|(has_hope, feed)| (has_hope == is_any_hopeful).then_some(feed))
        .collect();
    let weighed = feeds.iter().map(|(feed, own, measured)| {
        let left = feeds.iter().map(|(_, variance, other)| {
            (1.0 - fit.covariance(measured, other).powi(2) / (own * variance)).sqrt()
        });
        NextTrial {
            feed: *feed,
            narrowing: 1.0 - left.sum::<f64>() / feeds.len() as f64,
        }
    });
    weighed.max_by(|a, b| a.narrowing.total_cmp(&b.narrowing))
}
