//! A fly cut in the form that curves and searches use to try other settings.

use super::Strategy;
use super::chip::{Chip, first_pass_chip};
use super::finish::{areal_of, by_starting_angle, estimate};
use super::plan::shift::{dips, folded, shifted};
use super::setup::Setup;
use crate::edge::Outline;
use crate::geometry::memory::Memory;
use crate::geometry::{evenly, sag};
use crate::process::{Candidate, Conditions, IdealFinish, Instrument, Parameter};
use crate::surface::Areal;
use std::f64::consts::PI;

/// No shift ratio is taken to hold more closely than this, either way.
pub const SHIFT_TOLERANCE: f64 = 0.01;

/// A fly cut of a flat, which a curve or a search can copy, change and judge.
#[derive(Clone)]
pub struct FlyCandidate {
    /// The geometry of the cut, with the tool in its present state of wear and damage.
    pub setup: Setup,
    /// The nose radius of the tool before it wore, in µm.
    pub fresh_nose: f64,
    /// The critical chip thickness, in µm. The worn tool cuts nothing thinner. It is 0 for a fresh
    /// tool.
    pub critical: f64,
    /// The spindle speed, in revolutions per minute.
    pub rpm: f64,
    /// The instrument that measures the finish, which sets how large a field is judged.
    pub instrument: Instrument,
    /// How far the machine's errors may move the shift ratio, either way.
    pub wander: f64,
    /// How far ahead of the flat the tool comes down, in µm. It is `None` unless the case has a
    /// tool path and no part.
    pub entry: Option<f64>,
    /// The speed of the moves between passes, in mm/min. It is `None` without a tool path.
    pub rapid_mm_min: Option<f64>,
    /// The store of slow results, which all candidates made from one case share.
    pub memory: Memory,
}

impl FlyCandidate {
    /// Returns the same cut with a fresh edge, without wear or notches. Chips are always worked out
    /// for the fresh edge.
    pub fn fresh(&self) -> Setup {
        Setup {
            nose: self.fresh_nose,
            notches: Default::default(),
            ..self.setup.clone()
        }
    }

    /// Returns a sample of the shift ratios that lie within `wander` of the cut's own.
    fn shifts(&self, wander: f64) -> Vec<f64> {
        let (setup, wander) = (&self.setup, wander.min(0.5));
        if wander == 0.0 {
            return vec![setup.shift];
        }
        let (count, periods) = match (
            setup.pattern.is_lattice(),
            setup.notches.is_empty() && setup.is_round(),
        ) {
            (true, true) => (
                (wander * 48.0 * dips(setup)).ceil().min(60.0) as usize,
                1..=(2.0 * dips(setup)).min(100.0) as u32,
            ),
            (true, false) => (4, 1..=1),
            (false, _) => (2, 4..=4),
        };
        // The finish peaks sharply where the marks line up again after a few passes, and even steps
        // could miss that. The shortest periods have the highest peaks.
        let lined_up = periods
            .map(|passes| (setup.shift * f64::from(passes)).round() / f64::from(passes))
            .filter(|shift| (shift - setup.shift).abs() < wander);
        evenly(setup.shift - wander, setup.shift + wander, count)
            .chain(lined_up.take(4))
            .collect()
    }

    /// The ideal finish, with the range that it has while the shift wanders so far either way.
    fn finish_within(&self, wander: f64) -> IdealFinish {
        let (setup, usual) = (&self.setup, self.endless());
        let is_lattice = setup.pattern.is_lattice();
        if is_lattice && wander == 0.0 {
            return IdealFinish::steady(usual);
        }
        let passes = self.instrument.field_for(self.conditions().pitch()) / setup.step;
        let fields = |shift: f64| match (is_lattice, setup.notches.is_empty()) {
            (true, true) => vec![estimate(&shifted(setup, shift), &self.memory)],
            (true, false) => vec![areal_of(&shifted(setup, shift), &self.memory)],
            (false, _) => by_starting_angle(&shifted(setup, shift), passes),
        };
        // Paraboloids are quick, and need only say how far the finish moves from its exact value.
        let base = if is_lattice {
            fields(setup.shift)[0]
        } else {
            estimate(setup, &self.memory)
        };
        let others = self.shifts(wander).into_iter().flat_map(fields);
        others.fold(IdealFinish::steady(usual), |seen, other| {
            seen.or(|parameter| parameter.of(&usual) + parameter.of(&other) - parameter.of(&base))
        })
    }
}

impl Candidate for FlyCandidate {
    fn conditions(&self) -> Conditions {
        let setup = &self.setup;
        Conditions {
            feed_um_rev: setup.feed,
            rpm: self.rpm,
            speed_m_s: Some(2e-6 * PI * setup.swing * self.rpm / 60.0),
            depth_um: setup.depth,
            nose_um: self.fresh_nose,
            step_um: Some(setup.step),
        }
    }

    fn endless(&self) -> Areal {
        areal_of(&self.setup, &self.memory)
    }

    fn ideal_finish(&self) -> IdealFinish {
        self.finish_within(self.wander)
    }

    /// Marks that line up are already at their roughest.
    fn finish_if_the_marks_slip(&self) -> Option<IdealFinish> {
        let is_lined_up = self.setup.pattern.is_lattice() && folded(self.setup.shift) < 1e-4;
        (self.wander < SHIFT_TOLERANCE && !is_lined_up).then(|| self.finish_within(SHIFT_TOLERANCE))
    }

    fn formula(&self, parameter: Parameter) -> f64 {
        let textbook = self.setup.textbook();
        match self.setup.is_round() {
            true => textbook.nm(parameter),
            false => f64::NAN,
        }
    }

    fn thickest_chip(&self, crack_depth: Option<f64>) -> f64 {
        let fresh = self.fresh();
        let plunge = self.entry.map_or(0.0, |entry| plunge_chip(&fresh, entry));
        first_pass_chip(&fresh, crack_depth).max(plunge)
    }

    /// A tool path sets its shift by the length of the entry. That length is rounded, which moves
    /// the finish a little, so such a cut needs a margin.
    fn margin(&self) -> f64 {
        self.entry.map_or(0.0, |_| 5e-3)
    }

    fn rapid_rate(&self) -> Option<f64> {
        self.rapid_mm_min
    }

    fn steady_chip(&self) -> f64 {
        Chip::thickest_of(&self.fresh())
    }

    fn minimum_chip(&self) -> f64 {
        self.critical
    }
}

/// Returns the thickness that one revolution removes, in µm, when the tool comes down at the feed
/// rate, `entry` µm ahead of the part.
fn plunge_chip(cut: &Setup, entry: f64) -> f64 {
    let above_the_corner = match cut.strategy {
        _ if entry >= cut.footprint() => cut.depth,
        Strategy::Horizontal => sag(cut.swing, entry),
        Strategy::Vertical => cut.edge().height(entry),
    };
    (cut.depth - above_the_corner).clamp(0.0, cut.feed)
}
