//! What the marks say of the cut that made them, and what they cannot tell.

use super::Place;
use super::curved::Sizes;
use super::fit::Fit;
use super::ideal_marks::IdealMarks;
use super::pitch::Doubt;
use super::search::{NOSE_FACTOR, Search, is_within};
use super::traced::Traced;
use crate::process::{MarkPattern, MarkShape};
use crate::surface::HeightMap;
use crate::surface::spectrum::Spectrum;
use crate::surface::waves::FEWEST_CYCLES;
use std::f64::consts::{FRAC_PI_2, PI};

const TOO_COARSE: &str = "the points are too far apart to show this job's marks";
const TOO_SMALL: &str = "the area holds too few of this job's marks";
const NO_MARKS: &str = "no regular marks stand above the noise";
const STRANGE: &str = "the waves are not shaped like this tool's marks";
const TWO_PITCHES: &str =
    "the marks fit more than one feed, as they do with a notched edge or a strong vibration";
const ONLY_GROOVES: &str =
    "only the grooves show, and the marks in them are faint, uneven or unlike this job's";
const PROFILE: &str = "one profile does not show it";
const ZIG_ZAG: &str = "a zig-zag leaves no steady pattern";
/// The reason that is given for an estimate which is withheld on a curved part.
pub const ON_A_CURVE: &str = "on a curved part it depends on the place";
/// With fewer marks than this, the pitch can seldom be told from its harmonics.
const FEW_MARKS: f64 = 8.0;
/// A range of feeds, steps or nose radii is given as one value if its ends are within these factors.
const NARROW: Sizes = [1.04, 1.04, 1.1];
/// A mark needs this many points across it to show a radius.
const POINTS_FOR_RADIUS: f64 = 6.0;

/// One setting of the cut as the marks show it, beside the case's own value.
#[derive(Debug, Clone, Copy)]
pub struct Estimate {
    /// The value that the marks show, or the reason why the data cannot tell it.
    pub found: Result<f64, &'static str>,
    /// The value that the case predicts.
    pub case: f64,
    /// The least and the greatest value that fit, where that depends on the place on a curved part.
    pub range: Option<(f64, f64)>,
}

/// The settings of the cut that the marks show. One that the process does not have is `None`.
#[derive(Debug, Clone, Copy)]
pub struct Estimates {
    /// The direction in which the deepest grooves run, in degrees anticlockwise from x.
    pub direction: Estimate,
    /// The distance between those grooves, in µm.
    pub pitch: Estimate,
    /// The feed per revolution, in µm.
    pub feed: Estimate,
    /// The distance between passes, in µm.
    pub step: Option<Estimate>,
    /// The shift between the marks of neighbouring passes, as a share of the feed from 0 to 0.5.
    pub shift: Option<Estimate>,
    /// The radius of the tool's nose, in µm.
    pub nose: Option<Estimate>,
    /// Why the grooves do not show their own pitch, if they do not. Any marks that are laid over
    /// them then take the case's pitch on trust.
    pub(crate) doubt: Option<&'static str>,
}

/// How the tool's marks lie on the patch.
#[derive(Debug, Clone, Copy)]
pub enum Found {
    /// Steady grooves or dimples were fitted.
    IdealMarks(IdealMarks),
    /// The arcs of a face cut were found.
    Arcs {
        /// The distance over which they repeat, in µm.
        period: f64,
        /// Whether they repeat along the patch's y, and not along its x.
        along_y: bool,
    },
    /// No marks of this tool were found.
    Nothing,
}

fn direction_deg(across: f64) -> f64 {
    (across + FRAC_PI_2 + 1e-9).rem_euclid(PI).to_degrees()
}

impl Estimates {
    fn untold(pattern: &MarkPattern, reason: &'static str) -> Self {
        let (expected, untold) = (IdealMarks::of(pattern), |case: f64| Estimate {
            found: Err(reason),
            case,
            range: None,
        });
        let nose = match pattern.shape {
            MarkShape::Grooves { nose } => Some(nose),
            MarkShape::Dimples(dimples) => Some(dimples.radii[dimples.nose_axis]),
            MarkShape::Arcs { .. } => None,
        };
        Self {
            direction: untold(direction_deg(expected.rows().angle)),
            pitch: untold(expected.rows().feed),
            feed: untold(pattern.feed.um_rev),
            step: expected.step.map(untold),
            shift: expected.step.map(|_| untold(expected.shift())),
            nose: nose.map(untold),
            doubt: None,
        }
    }

    /// Withdraws the feed, step, shift and nose, where they were found.
    pub(super) fn withhold(&mut self, reason: &'static str) {
        let others = [&mut self.step, &mut self.shift, &mut self.nose];
        for estimate in others.into_iter().flatten().chain([&mut self.feed]) {
            estimate.found = estimate.found.and(Err(reason));
        }
    }

    /// Returns the feed, the step and the nose that were found. Each is NaN if it was not.
    pub(super) fn sizes(&self) -> Sizes {
        [Some(self.feed), self.step, self.nose]
            .map(|estimate| estimate.and_then(|own| own.found.ok()).unwrap_or(f64::NAN))
    }

    /// Puts the cut's own sizes in place of those of the marks, which a curved part has stretched.
    /// `case` are the case's values, and `ranges` are those that fit the marks.
    pub(super) fn unstretch(&mut self, (case, ranges): (Sizes, [(f64, f64); 3])) {
        tell(&mut self.shift, Err(ON_A_CURVE));
        let all = [Some(&mut self.feed), self.step.as_mut(), self.nose.as_mut()];
        for (k, estimate) in all.into_iter().enumerate() {
            let ((least, most), Some(estimate)) = (ranges[k], estimate) else {
                continue;
            };
            let is_narrow = least <= most && most < NARROW[k] * least;
            *estimate = Estimate {
                found: estimate
                    .found
                    .and(is_narrow.then(|| (least * most).sqrt()).ok_or(ON_A_CURVE)),
                case: case[k],
                range: (estimate.found.is_ok() && most > 1.005 * least).then_some((least, most)),
            };
        }
    }

    fn with_grooves(mut self, patch: &HeightMap, rows: &IdealMarks) -> Self {
        self.direction.found = patch
            .is_areal()
            .then(|| direction_deg(rows.angle))
            .ok_or(PROFILE);
        self.pitch.found = Ok(rows.feed);
        self
    }

    /// Looks for the pattern's marks on a levelled patch. Returns what they show, and how they lie.
    /// `radius_at` gives the radius of the tool's grooves at any pitch.
    pub(super) fn of(
        patch: &HeightMap,
        pattern: &MarkPattern,
        radius_at: &dyn Fn(f64) -> f64,
    ) -> (Self, Found) {
        let (expected, rows) = (IdealMarks::of(pattern), IdealMarks::of(pattern).rows());
        let (columns, lines) = (
            patch.nx as f64 * patch.dx_um,
            (patch.ny - 1) as f64 * patch.dy_um,
        );
        let finest = if patch.is_areal() {
            patch.dx_um.min(patch.dy_um)
        } else {
            patch.dx_um
        };
        // If the patch cannot show the case's marks, any waves on it are aliases or something else.
        let hidden = match rows.feed {
            pitch if pitch < 2.2 * finest => Some(TOO_COARSE),
            pitch if FEWEST_CYCLES * pitch > columns.max(lines) => Some(TOO_SMALL),
            _ => None,
        };
        if let MarkShape::Arcs { period, .. } = pattern.shape {
            return Self::of_arcs(patch, pattern, period, hidden);
        }
        let search = Search::new(patch);
        let guess = search.fundamental(rows.feed);
        let is_possible = hidden != Some(TOO_COARSE);
        if let MarkShape::Dimples(dimples) = &pattern.shape
            && dimples.is_steady
            && is_possible
            && patch.is_areal()
            && let Some(first) = guess
            && let Some(fit) = search.dimples(first, &expected, dimples)
        {
            let mut estimates = Self::untold(pattern, "").with_grooves(patch, &fit.marks.rows());
            estimates.feed.found = Ok(fit.marks.feed);
            tell(&mut estimates.step, fit.marks.step.ok_or(ONLY_GROOVES));
            tell(&mut estimates.shift, Ok(fit.marks.shift()));
            tell(&mut estimates.nose, radius(patch, &fit, dimples.nose_axis));
            return (estimates, Found::IdealMarks(fit.marks));
        }
        let fitted = |first: Place| search.grooves(first, radius_at(first.norm().recip()));
        let only_the_wave = |first: Option<Place>, reason| {
            let untold = Self::untold(pattern, reason);
            first.map_or(untold, |first| {
                let wave = IdealMarks::grooves(first.y.atan2(first.x), 1.0 / first.norm(), 1.0);
                untold.with_grooves(patch, &wave)
            })
        };
        let is_near = |fit: &Fit| is_possible && is_within(1.1, fit.marks.feed, rows.feed);
        let (mut estimates, fit) = match search.first_harmonic(radius_at) {
            Ok(first) => {
                let (pitch, mut estimates) =
                    (first.norm().recip(), only_the_wave(Some(first), STRANGE));
                let mut fit = fitted(first).filter(|fit| is_within(1.01, fit.marks.feed, pitch));
                if let MarkShape::Grooves { .. } = pattern.shape {
                    estimates.feed.found = Ok(pitch);
                } else {
                    // Rows of dimples have a radius that belongs to the case's own lattice.
                    let is_shaped =
                        |fit: &Fit| is_within(NOSE_FACTOR, fit.marks.bends.x, rows.bends.x);
                    fit = fit.filter(|fit| is_near(fit) || (is_possible && is_shaped(fit)));
                }
                (estimates, fit)
            }
            Err(doubt) => {
                let reason = hidden.unwrap_or(match doubt {
                    _ if FEW_MARKS * rows.feed > columns.max(lines) => TOO_SMALL,
                    Doubt::NoMarks => NO_MARKS,
                    Doubt::OnlyWaves => STRANGE,
                    Doubt::TwoPitches => TWO_PITCHES,
                });
                let mut estimates = only_the_wave(guess, reason);
                estimates.doubt = Some(reason);
                (estimates, guess.and_then(fitted).filter(is_near))
            }
        };
        if let Some(fit) = &fit {
            estimates = Self {
                doubt: estimates.doubt,
                ..Self::of_grooves(patch, pattern, fit)
            };
        }
        (
            estimates,
            fit.map_or(Found::Nothing, |fit| Found::IdealMarks(fit.marks)),
        )
    }

    fn of_grooves(patch: &HeightMap, pattern: &MarkPattern, fit: &Fit) -> Self {
        let (reason, nose_axis) = match pattern.shape {
            MarkShape::Dimples(dimples) if !dimples.is_steady => (ZIG_ZAG, dimples.nose_axis),
            MarkShape::Dimples(dimples) if patch.is_areal() => (ONLY_GROOVES, dimples.nose_axis),
            MarkShape::Dimples(dimples) => (PROFILE, dimples.nose_axis),
            _ => (PROFILE, 0),
        };
        let mut estimates = Self::untold(pattern, reason).with_grooves(patch, &fit.marks);
        // The pitch is the feed or the step only if the case's grooves run square to it.
        let (sin, cos) = IdealMarks::of(pattern).rows().angle.sin_cos();
        let axis = [cos, sin].iter().position(|part| part.abs() > 0.998);
        match axis {
            Some(0) if reason != ZIG_ZAG => estimates.feed.found = Ok(fit.marks.feed),
            Some(1) => tell(&mut estimates.step, Ok(fit.marks.feed)),
            _ => return estimates,
        }
        if axis == Some(nose_axis) {
            tell(&mut estimates.nose, radius(patch, fit, 0));
        }
        estimates
    }

    /// Returns the estimates from grooves that were traced one by one.
    pub(super) fn of_traced(patch: &HeightMap, pattern: &MarkPattern, traced: &Traced) -> Self {
        let mut estimates = Self::untold(pattern, PROFILE);
        if let Some(rings) = traced.rings {
            let is_far = rings.centre.norm() > patch.nx as f64 * patch.dx_um;
            estimates.direction.found = is_far
                .then(|| direction_deg(rings.centre.y.atan2(rings.centre.x)))
                .ok_or("the marks run round a centre");
        }
        (estimates.pitch.found, estimates.feed.found) = (Ok(traced.pitch), Ok(traced.pitch));
        tell(&mut estimates.nose, traced.nose);
        estimates
    }

    /// Looks for the arcs of a face cut. They have no single direction, so the pass is taken to run
    /// along x or y.
    fn of_arcs(
        patch: &HeightMap,
        pattern: &MarkPattern,
        expected: f64,
        hidden: Option<&'static str>,
    ) -> (Self, Found) {
        let peaks = [false, true]
            .into_iter()
            .filter(|&along_y| patch.line_shape(along_y).0 >= 8)
            .flat_map(|along_y| {
                let (length, spacing) = patch.line_shape(along_y);
                let peaks = Spectrum::of(length, spacing, patch.lines(along_y)).peaks();
                peaks
                    .into_iter()
                    .map(move |peak| (peak.amplitude, 1.0 / peak.frequency, along_y))
            });
        let is_near = |period: f64| hidden.is_none() && is_within(1.25, period, expected);
        // Slanting arcs make waves across the feed too, so nearness to the case counts.
        let score = |&(amplitude, period, _): &(f64, f64, bool)| {
            amplitude / (0.02 + (period / expected).ln().abs().min(0.25))
        };
        let Some((_, period, along_y)) = peaks.max_by(|a, b| score(a).total_cmp(&score(b))) else {
            return (
                Self::untold(pattern, hidden.unwrap_or(NO_MARKS)),
                Found::Nothing,
            );
        };
        let waves = IdealMarks::grooves(if along_y { FRAC_PI_2 } else { 0.0 }, period, 1.0);
        let reason = hidden.unwrap_or("the arcs do not repeat as this job's should");
        let mut estimates = Self::untold(pattern, reason).with_grooves(patch, &waves);
        if !is_near(period) {
            return (estimates, Found::Nothing);
        }
        estimates.feed.found = Ok(pattern.feed.um_rev * period / expected);
        (estimates, Found::Arcs { period, along_y })
    }
}

fn tell(estimate: &mut Option<Estimate>, found: Result<f64, &'static str>) {
    estimate
        .iter_mut()
        .for_each(|estimate| estimate.found = found);
}

/// The radius of the fitted marks along their own x or y, or why it cannot be told.
fn radius(patch: &HeightMap, fit: &Fit, axis: usize) -> Result<f64, &'static str> {
    let rows = fit.marks.rows();
    let (sin, cos) = rows.angle.sin_cos();
    let spacing = (patch.dx_um * cos).hypot(patch.dy_um * sin);
    if rows.feed < POINTS_FOR_RADIUS * spacing {
        return Err("too few points lie across a mark");
    }
    match fit.mark_variance > 0.25 * fit.residual_variance && fit.bend_errors[axis] < 0.05 {
        true => Ok(0.5 / fit.marks.bends[axis]),
        false => Err("the marks are too faint beside the rest"),
    }
}
