//! A cut as one input varies, and the search for the largest value that is smooth enough.

use super::{Candidate, Goal};
use crate::geometry::solve::Bracket;
use crate::input::Field;

/// A cut in which one input is free to vary, while the others stay as the case gives them.
pub struct Sweep {
    /// The input that varies. Every value of the sweep is in the unit of this input.
    pub field: &'static Field,
    /// The value that the input has in the case.
    pub present: f64,
    /// The least and the greatest value that the rest of the case allows.
    pub allowed: (f64, f64),
    /// Whether a larger value makes the surface rougher. That is true of a feed or a step, and
    /// false of a nose radius.
    pub roughens: bool,
    /// Makes the cut that a given value of the input would give.
    pub at: Box<dyn Fn(f64) -> Box<dyn Candidate>>,
    /// The most values that a curve can afford to calculate.
    pub points: usize,
}

impl Sweep {
    /// The cut with the input at the value that the case gives.
    pub fn present_cut(&self) -> Box<dyn Candidate> {
        (self.at)(self.present)
    }

    /// The largest value whose ideal, endless surface meets `goal`.
    pub fn largest(&self, goal: Goal) -> Option<f64> {
        largest_under(goal.nm, self.allowed, &|value| {
            let areal = (self.at)(value).endless();
            (goal.parameter.of(&areal), areal.uncut_fraction == 0.0)
        })
    }
}

/// The largest value whose roughness is at most `nm`. `judge` gives a value's roughness, and
/// whether it may be used at all.
///
/// Sz only rises with a feed or a step, but Sa can dip as the pattern of marks changes. So this
/// scans down from twice the goal, in steps of 2 % once it is close.
pub fn largest_under(
    nm: f64,
    (least, most): (f64, f64),
    judge: &dyn Fn(f64) -> (f64, bool),
) -> Option<f64> {
    let is_under = |(roughness, is_usable): (f64, bool), nm: f64| is_usable && roughness <= nm;
    // The rungs do not depend on `most`, so a search under other limits tries the same values and
    // finds their finishes in the memory.
    const RUNGS: usize = 1024;
    let at = |rung: usize| least * 1.03f64.powi(rung as i32);
    let mut floor = None;
    // Ploughing can make the finest feeds rougher than moderate ones.
    let mut near = (0..)
        .step_by(RUNGS / 32)
        .map(|rung| (rung, at(rung)))
        .take_while(|(_, value)| *value < most)
        .chain([(RUNGS, most)])
        .map(|(rung, value)| (rung, (value, judge(value))))
        .inspect(|(_, (_, found))| floor = floor.or(Some(*found)))
        .find(|(_, (_, found))| is_under(*found, 2.0 * nm))?;
    let (floor, mut above) = (floor?, (RUNGS, (most, (f64::INFINITY, false))));
    while above.0 > near.0 + 1 {
        let (rung, value) = ((near.0 + above.0) / 2, at((near.0 + above.0) / 2));
        let found = if value < most {
            (value, judge(value))
        } else {
            above.1
        };
        *(if is_under(found.1, 2.0 * nm) {
            &mut near
        } else {
            &mut above
        }) = (rung, found);
    }
    let (near, mut above) = (near.1, above.1);
    let (top, mut here, mut stride) = (near.0, near, 0.98f64);
    while !is_under(here.1, nm) {
        let (value, (roughness, _)) = here;
        let is_flat = (roughness / floor.0 - 1.0).abs() < 1e-3;
        if value <= least || (is_flat && value < 0.01 * top && !is_under(floor, nm)) {
            return None;
        }
        // Where the last stride made next to no way towards the goal, the next is twice as long.
        let is_stuck = (above.1.0 / roughness).ln().abs() < 0.1 * (roughness / nm).ln();
        // Roughness falls with the square at best, so the cube root cannot overshoot.
        stride = (nm / roughness).cbrt().min(if is_stuck {
            (stride * stride).max(0.5)
        } else {
            0.98
        });
        let next = (value * stride).max(least);
        (here, above) = ((next, judge(next)), here);
    }
    if above.0 == most && above.1.0.is_infinite() {
        above.1 = judge(most);
    }
    Some(if is_under(above.1, nm) {
        above.0
    } else {
        crossing(nm, here, above, judge)
    })
}

type Judged = (f64, (f64, bool));

/// The last value from `inside` towards `outside` that is usable and at most `nm`.
///
/// Roughness is mostly smooth, so this aims along the line between the ends, and halves where it
/// cannot.
fn crossing(
    nm: f64,
    (inside, (low, _)): Judged,
    (outside, (high, is_usable)): Judged,
    judge: &dyn Fn(f64) -> (f64, bool),
) -> f64 {
    let over = if is_usable { high - nm } else { f64::NAN };
    let mut bracket = Bracket::new([inside, outside], [nm - low, over]);
    for tries in 0..20 {
        let ([inside, _], [under, over]) = (bracket.ends, bracket.gaps);
        // A smooth finish is found in a few tries. Any other is sampled, and has no more digits to
        // give.
        let digits = if tries < 4 || over.is_nan() {
            3e-7
        } else {
            2e-4
        };
        if bracket.width() < digits * inside || (under < 1e-7 * nm && over > 0.0) {
            break;
        }
        let share = Some(bracket.aim()).filter(|&aimed| aimed > 0.0 && aimed < 1.0);
        let value = inside + bracket.width() * share.unwrap_or(0.5);
        let (roughness, is_usable) = judge(value);
        let is_outside = !is_usable || roughness > nm;
        let gap = if is_usable {
            (roughness - nm).abs()
        } else {
            f64::NAN
        };
        bracket.narrow(value, !is_outside, gap);
    }
    bracket.ends[0]
}
