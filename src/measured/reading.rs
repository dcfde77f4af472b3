//! Judges whether one regular wave on a line is the pitch of the tool's grooves.
//!
//! The strongest wave need not be the pitch. A notch in the edge splits each groove, so that a
//! harmonic leads, and a vibration sets the grooves at different heights, so that they repeat only
//! after several. The slopes tell these apart: an edge leaves the same slopes in each of its
//! grooves, however deep it cuts. The nose radius then says whether the tool could have cut them.

use super::harmonics::{Harmonic, Steadied};
use crate::geometry::extent;
use crate::surface::waves::FEWEST_CYCLES;
use rustfft::num_complex::Complex64;
use std::f64::consts::{PI, TAU};

/// A harmonic is taken as real from this many times the amplitude of the noise.
const SURE: f64 = 3.2;
/// From this many times it may be real, which is enough to cast doubt.
const LIKELY: f64 = 2.5;
/// The first harmonic of marks must have this many times, since noise has many chances to pass.
const PLAIN: f64 = 5.5;
/// Depths are multiples of the depth that the nose would leave at the same pitch. A groove in this
/// range may be the plain arc of the nose.
pub const AS_THE_NOSE: std::ops::Range<f64> = 0.45..1.5;
/// A wave under this depth is too shallow to be a mark of this tool.
pub const TOO_SHALLOW: f64 = 0.12;
/// The waves that a vibration makes of the nose's grooves stay under this depth.
pub const SHAKEN: f64 = 0.85;
/// With fewer points in a groove, its third harmonic does not show.
const POINTS_FOR_SHAPE: f64 = 6.6;
/// A wave may be a harmonic of this order at most, and this many grooves may repeat together.
const MOST_IN_A_REPEAT: usize = 10;

/// What a stretch of the line that repeats is made of.
#[derive(PartialEq)]
enum Repeat {
    OneGroove,
    SeveralGrooves,
    Either,
}

/// What one regular wave on the line is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    /// It is the first harmonic of grooves.
    Marks,
    /// It may be that, or it may be a harmonic or a vibration.
    Unsure,
    /// It is a higher harmonic of wider grooves.
    Harmonic,
    /// It is a vibration or waviness.
    Wave,
}

/// The deepest valley in a repeat that may hold several grooves.
struct Valley {
    /// Its curvature, as a multiple of the nose's.
    curvature: f64,
    /// How far its slopes differ from those one groove to each side. It is 0 if one edge cut them
    /// all, and 1 if the whole repeat is one arc of the nose.
    mismatch: f64,
    /// How much higher the next groove's bottom lies, in µm.
    step: f64,
}

/// A reading of the line as grooves of one pitch.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    line: &'a Steadied,
    /// How many of these grooves lie in one cycle of the wave that the line follows.
    order: f64,
    /// The amplitude of the first harmonic of the tool's own grooves, from their pitch in points.
    ideal: &'a dyn Fn(f64) -> f64,
}

impl<'a> Reading<'a> {
    /// Reads a line at the length of the wave that it follows.
    pub fn of(line: &'a Steadied, ideal: &'a dyn Fn(f64) -> f64) -> Self {
        Self {
            line,
            order: 1.0,
            ideal,
        }
    }

    fn pitch(&self) -> f64 {
        self.line.length / self.order
    }

    fn finer(&self, times: f64) -> Self {
        Self {
            order: self.order * times,
            ..*self
        }
    }

    fn harmonic(&self, k: usize) -> Harmonic {
        self.line.at(k as f64 * self.order)
    }

    /// The amplitude of a harmonic, or zero unless it has `clear` times that of the noise.
    fn amplitude(&self, k: usize, clear: f64) -> f64 {
        let Harmonic {
            amplitude, noise, ..
        } = self.harmonic(k);
        if amplitude > clear * noise {
            amplitude
        } else {
            0.0
        }
    }

    /// The depth of its first harmonic, as a multiple of that of the tool's own grooves.
    pub fn depth(&self) -> f64 {
        self.amplitude(1, LIKELY) / (self.ideal)(self.pitch())
    }

    /// The strength of the next three harmonics. It is 1 for arcs that meet in sharp cusps, and 0
    /// for a sine.
    fn sharpness(&self) -> f64 {
        let bends = (2..5).map(|k| self.amplitude(k, SURE) * (k * k) as f64);
        bends.sum::<f64>() / (3.0 * self.amplitude(1, 0.0)).max(1e-300)
    }

    /// Looks at the deepest valley of the mean repeat, as if the repeat held `parts` grooves.
    fn valley(&self, parts: usize) -> Valley {
        const EACH: usize = 20;
        let (count, points) = (6 * parts, EACH * parts);
        let mut slopes = vec![0.0; points];
        for k in (1..count).filter(|&k| self.amplitude(k, LIKELY) > 0.0) {
            // Tapering the last harmonics keeps the cusps from ringing.
            let wave = self.harmonic(k).slope * (0.5 * PI * k as f64 / count as f64).cos();
            for (i, slope) in slopes.iter_mut().enumerate() {
                *slope += (wave * Complex64::cis(TAU * (k * i) as f64 / points as f64)).re;
            }
        }
        let heights = Vec::from_iter(slopes.iter().scan(0.0, |z, slope| {
            *z += slope / (points as f64 * self.order);
            Some(*z - 0.5 * slope / (points as f64 * self.order))
        }));
        let deepest = (0..points)
            .min_by(|&a, &b| heights[a].total_cmp(&heights[b]))
            .unwrap_or_default();
        let index = |i: isize| (deepest as isize + i).rem_euclid(points as isize) as usize;
        let slope = |i: isize| slopes[index(i)];
        let (reach, each) = (EACH as isize / 5, EACH as isize);
        let apart =
            |i: isize| (slope(i + each) - slope(i)).powi(2) + (slope(i - each) - slope(i)).powi(2);
        let mismatch = ((-reach..=reach).map(apart).sum::<f64>() / (4 * reach + 2) as f64).sqrt();
        let of_the_nose = 2.0 * PI * PI * (self.ideal)(self.pitch()) * self.order / parts as f64;
        let next = (each / 2..=each * 3 / 2).flat_map(|i| [heights[index(i)], heights[index(-i)]]);
        Valley {
            curvature: 2.5 * (slope(reach) - slope(-reach)) / of_the_nose,
            mismatch: mismatch / of_the_nose,
            step: extent(next).0 - heights[deepest],
        }
    }

    /// Decides whether this reading's pitch holds one groove, or `parts` of them.
    fn holds(&self, parts: usize) -> Repeat {
        let part = self.finer(parts as f64);
        let power = |k: usize| (k as f64 * self.amplitude(k, LIKELY)).powi(2);
        // These harmonics belong to the whole repeat, and to no shorter one within it.
        let is_own =
            |k: &usize| (2..=parts).all(|by| !(parts.is_multiple_of(by) && k.is_multiple_of(by)));
        let of_the_whole: f64 = (1..3 * parts).filter(is_own).map(power).sum();
        let of_the_parts: f64 = (1..4).map(|k| power(k * parts)).sum();
        let (long, short) = (self.depth(), part.depth());
        // A ridge in the middle of a groove may cancel its first harmonic, but not the other odd
        // ones. So those must be faint too, unless the repeat is long.
        let negligible = match long < TOO_SHALLOW {
            true if parts > 3 => 1.0,
            true => 0.04,
            false => 0.003,
        };
        if of_the_parts == 0.0 {
            return Repeat::OneGroove;
        } else if of_the_whole < negligible * of_the_parts {
            return Repeat::SeveralGrooves;
        }
        let Valley {
            curvature,
            mismatch,
            step,
        } = self.valley(parts);
        let is_copied = mismatch < (0.2 * curvature.min(1.0)).max(0.07 * curvature);
        let is_a_plain_wave =
            of_the_whole < 1.02 * power(1) && part.sharpness() > 0.0 && long < short;
        let leads = short < 1.3 * long && of_the_parts < 2.0 * of_the_whole;
        let is_uneven = step > 1.2 * self.amplitude(1, 0.0);
        // Parts with cusps of their own, or at different heights, may be ragged grooves that a
        // vibration has trimmed. The repeat must then be deeper than a vibration would make it.
        let least = match part.sharpness() > 0.7 {
            true => (0.2 * short).max(SHAKEN),
            false if is_uneven => SHAKEN,
            false => 0.3,
        };
        let is_split = mismatch > 0.28 && long > least;
        if is_copied || is_a_plain_wave {
            let are_arcs = AS_THE_NOSE.contains(&curvature) && short < AS_THE_NOSE.end;
            match are_arcs && (is_uneven || parts > 2) {
                true => Repeat::SeveralGrooves,
                false => Repeat::Either,
            }
        } else if leads || is_split {
            Repeat::OneGroove
        } else {
            Repeat::Either
        }
    }

    /// Decides what this reading's wave is.
    pub fn kind(&self) -> Kind {
        let wholes = (2..=MOST_IN_A_REPEAT).map(|parts| (self.finer(1.0 / parts as f64), parts));
        let above = Vec::from_iter(
            (wholes.filter(|(whole, _)| whole.order * whole.line.cycles >= FEWEST_CYCLES))
                .map(|(whole, parts)| whole.holds(parts)),
        );
        if above.contains(&Repeat::OneGroove) {
            return Kind::Harmonic;
        }
        // The nose turns a long vibration into shallow waves with rounded cusps.
        let depth = self.depth();
        let least_sharpness = if depth < AS_THE_NOSE.start { 0.7 } else { 0.06 };
        if depth < TOO_SHALLOW || self.sharpness() < least_sharpness {
            return Kind::Wave;
        }
        let below = Vec::from_iter((2..=MOST_IN_A_REPEAT).map(|parts| self.holds(parts)));
        // Noise may hide the first harmonic of grooves that are twice as wide.
        let double = self.finer(0.5);
        let hidden = LIKELY * double.harmonic(1).noise;
        let may_be_half =
            hidden > (0.3 * self.amplitude(1, 0.0)).max(0.7 * (self.ideal)(double.pitch()));
        // A shallow groove may be two, of which a vibration has cut one almost away. Its cusp is then
        // split, which weakens the third harmonic. A few points cannot show that.
        let bend = |k: usize, clear: f64| self.amplitude(k, clear) * (k * k) as f64;
        // Alternate heights split the mean cusp of true grooves too, but they show as a wave.
        let has_a_split_cusp = double.depth() < TOO_SHALLOW
            && bend(2, 0.0) < bend(1, 0.0)
            && bend(4, SURE) > 1.3 * bend(3, 0.0);
        let may_be_double = (depth < 0.95 && has_a_split_cusp)
            || (depth < SHAKEN && self.pitch() < POINTS_FOR_SHAPE);
        let is_faint = self.amplitude(1, PLAIN) == 0.0;
        if below.contains(&Repeat::SeveralGrooves) {
            Kind::Wave
        } else if is_faint
            || may_be_half
            || may_be_double
            || above.contains(&Repeat::Either)
            || below.contains(&Repeat::Either)
        {
            Kind::Unsure
        } else {
            Kind::Marks
        }
    }
}
