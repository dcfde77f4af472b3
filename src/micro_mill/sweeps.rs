//! A micro-milling cut as curves and searches see it, against feed or run-out.

use super::fields::RUNOUT;
use super::prepared::PreparedMicroMill;
use super::teeth::Mill;
use super::{Swept, floor};
use crate::geometry::memory::Memory;
use crate::process::cutting::Rates;
use crate::process::{Candidate, Conditions, IdealFinish, Parameter, Sweep};
use crate::surface::Areal;

/// The most feed per tooth that is usual, as a share of the diameter. It is a rule of thumb.
const USUAL_FEED_PER_TOOTH: f64 = 0.02;

#[derive(Clone)]
struct MillCandidate {
    mill: Mill,
    swept: Option<Swept>,
    rates: Rates,
    memory: Memory,
}

impl Candidate for MillCandidate {
    fn conditions(&self) -> Conditions {
        Conditions {
            feed_um_rev: self.mill.feed,
            rpm: self.rates.spindle_rpm,
            speed_m_s: self.rates.speed_m_s,
            depth_um: self.mill.depth,
            nose_um: self.mill.corner,
            step_um: Some(self.mill.width),
        }
    }

    fn endless(&self) -> Areal {
        floor::areal(&self.mill, &self.memory)
    }

    /// The diameter sets where the marks of the back fall among those of the front, and nobody knows
    /// it to a feed per tooth. These two move them by half a tooth's feed and half a revolution's.
    fn finish_if_the_marks_slip(&self) -> Option<IdealFinish> {
        let mill = self.mill;
        let slipped = [-mill.feed_per_tooth(), mill.feed]
            .into_iter()
            .map(|pitch| {
                let radius = mill.radius + 0.25 * pitch;
                floor::areal(&Mill { radius, ..mill }, &self.memory)
            });
        (!mill.is_ball()).then(|| {
            slipped.fold(self.ideal_finish(), |seen, other| {
                seen.or(|parameter| parameter.of(&other))
            })
        })
    }

    fn formula(&self, parameter: Parameter) -> f64 {
        let swept = self.swept.map(|swept| swept.with_runout(self.mill.runout));
        let um = match (parameter, swept) {
            (Parameter::Sa, None) => 0.25 * self.mill.textbook_sz(),
            (Parameter::Sq, None) => 0.3 * self.mill.textbook_sz(),
            (Parameter::Sz, None) => self.mill.textbook_sz(),
            (Parameter::Sa, Some(swept)) => swept.eq30_ra_um.abs(),
            (Parameter::Sq, Some(swept)) => parameter.times_sa() * swept.eq30_ra_um.abs(),
            (Parameter::Sz, Some(swept)) => swept.rz_um,
        };
        1e3 * um
    }

    /// The first pass is a full slot. Its chip stands on the floor, so no crack depth excuses it.
    fn thickest_chip(&self, _: Option<f64>) -> f64 {
        let slot = Mill {
            width: 2.0 * self.mill.radius,
            ..self.mill
        };
        slot.thickest_chip().max(self.mill.thickest_chip())
    }

    fn steady_chip(&self) -> f64 {
        self.mill.met_in_a_revolution().min(self.mill.depth)
    }

    fn minimum_chip(&self) -> f64 {
        self.mill.min_chip
    }

    fn feed_per_tooth(&self) -> Option<(f64, f64)> {
        let diameter = 2.0 * self.mill.radius;
        // The force and its lever both grow with depth, so the tool's bending stress goes as its
        // square.
        let share = (diameter / self.mill.depth).powi(2).min(1.0);
        Some((
            self.mill.most_feed_of_a_tooth(),
            USUAL_FEED_PER_TOOTH * diameter * share,
        ))
    }
}

/// The cut as one input varies. That is the run-out if `path` names it, or else the feed in the
/// unit that the case uses.
pub fn against(case: &PreparedMicroMill, path: Option<&str>) -> Sweep {
    let (mill, feed, is_runout) = (case.mill, case.feed, path == Some(RUNOUT.path));
    let now = MillCandidate {
        mill,
        // Shi's formula knows nothing of a corner's shape.
        swept: case.swept().filter(|_| !mill.is_rounded()),
        rates: case.rates,
        memory: case.memory.clone(),
    };
    let (field, present, allowed) = match is_runout {
        true => (&RUNOUT, mill.runout, (1e-3, 0.5 * mill.radius)),
        // Far under the minimum chip the floor no longer changes.
        false => (
            feed.field,
            feed.in_terms(feed.um_rev),
            (
                feed.in_terms(0.1 * mill.min_chip),
                feed.in_terms(0.5 * mill.radius),
            ),
        ),
    };
    let at = move |value: f64| {
        let mut cut = now.clone();
        match is_runout {
            true => cut.mill.runout = value,
            false => cut.mill.feed = value * feed.um_rev_per_unit,
        }
        cut
    };
    Sweep {
        field,
        present,
        allowed: (
            allowed.0.min(present).max(1e-6),
            allowed.1.min(field.range().max).max(present),
        ),
        roughens: true,
        at: Box::new(move |value| Box::new(at(value))),
        points: 60,
    }
}
