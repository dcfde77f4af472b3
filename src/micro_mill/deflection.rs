//! The tool as a mass on a damped spring under the teeth's force (Shi, Eqs. 23–28).
//!
//! Time is counted in radians of the natural frequency, and deflection in units of the static one.

use nalgebra::{Matrix2, Vector2};
use serde::Serialize;
use std::f64::consts::TAU;
use tsify::Tsify;

/// Slower than this share of resonance, the tool follows the force to within 0.1 %.
const QUASI_STATIC: f64 = 0.005;
const STEPS_PER_TOOTH: f64 = 128.0;
const STEPS_PER_SWING: f64 = 32.0;
const MOST_STEPS_SHOWN: usize = 20_000;

/// The tool's deflection, and how fast it changes.
type State = Vector2<f64>;

/// How far the force of the teeth bends the tool, and how near the cut is to resonance.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Deflection {
    /// The greatest deflection once the vibration from the start has died away, in µm.
    pub peak_um: f64,
    /// The deflection under a steady force as large as the peak, in µm. It is the peak force
    /// divided by the stiffness.
    pub static_um: f64,
    /// The tool's natural frequency, in Hz.
    pub natural_hz: f64,
    /// How often a tooth passes, in Hz.
    pub tooth_hz: f64,
    /// The spindle speed at which teeth pass at the natural frequency, in rpm.
    pub resonance_rpm: f64,
    /// The tool's damping, as a share of critical damping.
    pub damping_ratio: f64,
}

/// The tool as a mass on a damped spring, which each tooth pushes once in a revolution.
#[derive(Debug, Clone, Copy)]
pub struct Oscillator {
    /// The natural frequency, in radians per second.
    pub natural: f64,
    /// The damping, as a share of critical damping.
    pub damping_ratio: f64,
    /// The deflection under a steady force as large as the peak, in µm.
    pub static_um: f64,
    /// The peak force divided by the least force in a tooth period.
    pub force_ratio: f64,
    /// The number of teeth.
    pub flutes: usize,
}

impl Oscillator {
    /// The spindle speed at which teeth pass at the natural frequency, in rpm.
    pub fn resonance_rpm(&self) -> f64 {
        60.0 * self.natural / (TAU * self.flutes as f64)
    }

    /// The force as a share of its peak. This is Eq. 25, with the time that it lacks in print.
    /// `phase` advances by 2π for each tooth.
    pub fn force(&self, phase: f64) -> f64 {
        ((self.force_ratio - 1.0) * phase.cos() + self.force_ratio + 1.0) / (2.0 * self.force_ratio)
    }

    fn steps_per_tooth(tuning: f64) -> usize {
        STEPS_PER_TOOTH.max(STEPS_PER_SWING / tuning).ceil() as usize
    }

    /// The state after each step of fourth-order Runge–Kutta. `tuning` is speed over resonance.
    fn motion(&self, tuning: f64, start: State) -> impl Iterator<Item = State> {
        let step = TAU / (tuning * Self::steps_per_tooth(tuning) as f64);
        let rate = move |force: f64, at: State| {
            State::new(at.y, force - at.x - 2.0 * self.damping_ratio * at.y)
        };
        (0u32..).scan(start, move |state, k| {
            let [now, midway, next] =
                [0.0, 0.5, 1.0].map(|part| self.force(tuning * step * (f64::from(k) + part)));
            let first = rate(now, *state);
            let second = rate(midway, *state + 0.5 * step * first);
            let third = rate(midway, *state + 0.5 * step * second);
            let fourth = rate(next, *state + step * third);
            *state += step / 6.0 * (first + 2.0 * second + 2.0 * third + fourth);
            Some(*state)
        })
    }

    /// The greatest deflection in steady cutting at this spindle speed, in µm. One tooth period
    /// maps states linearly, so the state that comes back to itself is solved for, however long the
    /// start would take to die away.
    pub fn peak(&self, rpm: f64) -> f64 {
        let tuning = rpm / self.resonance_rpm();
        if tuning < QUASI_STATIC {
            return self.static_um;
        }
        let steps = Self::steps_per_tooth(tuning);
        let after = |start: State| self.motion(tuning, start).nth(steps - 1).unwrap_or(start);
        let forced = after(State::zeros());
        let free =
            Matrix2::from_columns(&[State::x(), State::y()].map(|start| after(start) - forced));
        let steady = (Matrix2::identity() - free)
            .try_inverse()
            .unwrap_or_default()
            * forced;
        let states = self.motion(tuning, steady).take(steps);
        self.static_um * states.fold(0.0, |most, state| state.x.abs().max(most))
    }

    /// The tool's motion from rest, over the first few teeth. Each point holds the time in
    /// milliseconds, the deflection in µm, and the deflection in µm that the force alone would
    /// give.
    pub fn start(&self, rpm: f64) -> Vec<(f64, f64, f64)> {
        let tuning = rpm / self.resonance_rpm();
        let steps = Self::steps_per_tooth(tuning.max(QUASI_STATIC));
        let teeth = (3.0 * tuning / (TAU * self.damping_ratio))
            .clamp(4.0, 40.0)
            .ceil() as usize;
        let tooth_ms = 60e3 / (rpm * self.flutes as f64);
        let sample = |(k, state): (usize, State)| {
            let teeth = (k + 1) as f64 / steps as f64;
            let force = self.force(TAU * teeth);
            let moved = if tuning < QUASI_STATIC {
                force
            } else {
                state.x
            };
            (
                teeth * tooth_ms,
                self.static_um * moved,
                self.static_um * force,
            )
        };
        let states = self.motion(tuning.max(QUASI_STATIC), State::zeros());
        states
            .take((teeth * steps).min(MOST_STEPS_SHOWN))
            .enumerate()
            .map(sample)
            .collect()
    }

    /// The deflection and the frequencies at this spindle speed, as the results give them.
    pub fn results(&self, rpm: f64) -> Deflection {
        Deflection {
            peak_um: self.peak(rpm),
            static_um: self.static_um,
            natural_hz: self.natural / TAU,
            tooth_hz: rpm * self.flutes as f64 / 60.0,
            resonance_rpm: self.resonance_rpm(),
            damping_ratio: self.damping_ratio,
        }
    }
}
