//! The roughness of an endless surface, from the parts of it that each mark owns.

use super::Topography;
use crate::error::Problem;
use crate::geometry::extent;
use crate::geometry::polygon::Moments;
use crate::geometry::quadrature::{adaptive, is_gentle};
use crate::units::significant;
use serde::Serialize;
use tsify::Tsify;

/// The way in which a [`Finish`] was worked out.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// The marks were taken as paraboloids, which is done where that is within 0.1 % of their true
    /// shape.
    ClosedForm,
    /// The true shapes of the marks were integrated numerically.
    Envelope,
    /// The heights were averaged over a lattice of points, which is done where the surface has
    /// steps.
    Sampled,
}

/// The kinematic roughness of an endless surface: what the tool's shape and path leave, and nothing
/// else.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Finish {
    /// Sa, the mean distance of the surface from its mean plane.
    pub sa_nm: f64,
    /// Sq, the root mean square distance from the mean plane.
    pub sq_nm: f64,
    /// Sz, the height from the deepest valley to the highest peak.
    pub sz_nm: f64,
    /// Ra of the line that runs along the feed, through the bottom of the marks.
    pub ra_along_nm: f64,
    /// Rt, the height from valley to peak, of the line along the feed.
    pub rt_along_nm: f64,
    /// Ra of the line that runs across the feed, through the bottom of one mark.
    pub ra_across_nm: f64,
    /// Rt, the height from valley to peak, of the line across the feed.
    pub rt_across_nm: f64,
    /// The share of the original surface that the tool never touches, from 0 to 1.
    pub uncut_fraction: f64,
    /// How these figures were worked out.
    pub method: Method,
}

impl Finish {
    /// Returns the finish of even grooves that run across the feed. The line across the feed then
    /// lies in a groove, and is smooth.
    pub(crate) fn of_grooves(areal: Areal) -> Self {
        let [along, across] =
            [(areal.sa_nm, areal.sz_nm), (0.0, 0.0)].map(|(ra_nm, rt_nm)| Profile { ra_nm, rt_nm });
        Self::new(areal, along, across)
    }

    /// Joins the areal figures to those of the lines along and across the feed.
    pub(crate) fn new(areal: Areal, along: Profile, across: Profile) -> Self {
        Self {
            sa_nm: areal.sa_nm,
            sq_nm: areal.sq_nm,
            sz_nm: areal.sz_nm,
            ra_along_nm: along.ra_nm,
            rt_along_nm: along.rt_nm,
            ra_across_nm: across.ra_nm,
            rt_across_nm: across.rt_nm,
            uncut_fraction: areal.uncut_fraction,
            method: areal.method,
        }
    }

    /// Returns the figures of the line along the feed, and then of the line across it.
    pub(crate) fn lines(&self) -> [Profile; 2] {
        [
            (self.ra_along_nm, self.rt_along_nm),
            (self.ra_across_nm, self.rt_across_nm),
        ]
        .map(|(ra_nm, rt_nm)| Profile { ra_nm, rt_nm })
    }

    /// Returns the warning that part of the surface is never cut. It blames `field`, which it calls
    /// `name` in the sentence.
    pub(crate) fn uncut_warning(&self, field: &str, name: &str) -> Problem {
        let percent = match 100.0 * self.uncut_fraction {
            ..0.1 => "under 0.1".into(),
            percent => significant(percent, 2),
        };
        let message = format!(
            "The cusps reach the uncut surface, and {percent} % of it is never cut. \
             Cut deeper, or use a finer {name}."
        );
        Problem::new(field, message)
    }
}

/// The areal figures of a [`Finish`]. They are quick enough to work out for curves and searches.
#[derive(Debug, Clone, Copy)]
pub struct Areal {
    /// Sa, the mean distance of the surface from its mean plane.
    pub sa_nm: f64,
    /// Sq, the root mean square distance from the mean plane.
    pub sq_nm: f64,
    /// Sz, the height from the deepest valley to the highest peak.
    pub sz_nm: f64,
    /// The height of the deepest valley.
    pub lowest_um: f64,
    /// The share of the original surface that the tool never touches, from 0 to 1.
    pub uncut_fraction: f64,
    /// How these figures were worked out.
    pub method: Method,
}

impl Areal {
    /// Returns the lowest and the highest height, in µm. A flat surface gets a range of one
    /// nanometre, so that it can still be drawn.
    pub fn range(&self) -> (f64, f64) {
        let nm = if self.sz_nm > 0.0 { self.sz_nm } else { 1.0 };
        (self.lowest_um, self.lowest_um + 1e-3 * nm)
    }

    /// Works the figures out for a patch of `area` that stands for the whole surface.
    ///
    /// `below(h)` integrates the heights, in µm, over the part of the patch that is under `h`. The
    /// heights run from `lowest` to `highest`, and the uncut plane is at `depth`.
    pub fn integrate(
        below: impl Fn(f64) -> Moments,
        area: f64,
        (lowest, highest): (f64, f64),
        depth: f64,
        method: Method,
    ) -> Self {
        let cut = below(depth);
        // A rounding error in the area must not count as uncut plane, which may lie far above the
        // cusps.
        let uncut = match highest >= depth * (1.0 - 1e-9) {
            true => (area - cut.area).max(1e-9 * cut.area),
            false => 0.0,
        };
        let all: Moments = [cut, Moments::flat(uncut, depth)].into_iter().sum();
        let mean = all.first / all.area;
        // What lies above the mean balances what lies below it.
        let valleys = below(mean);
        Self {
            sa_nm: 2e3 * (mean * valleys.area - valleys.first).max(0.0) / all.area,
            sq_nm: 1e3 * (all.second / all.area - mean * mean).max(0.0).sqrt(),
            sz_nm: 1e3 * (highest.min(depth) - lowest),
            lowest_um: lowest,
            uncut_fraction: uncut / all.area,
            method,
        }
    }
}

/// Ra and Rt of one line.
#[derive(Debug, Clone, Copy)]
pub struct Profile {
    /// Ra, the mean distance of the line from its mean height.
    pub ra_nm: f64,
    /// Rt, the height from the line's lowest point to its highest.
    pub rt_nm: f64,
}

impl Profile {
    /// Measures a line from its samples. Each is the length that it stands for, and a height in µm.
    pub fn of(samples: &[(f64, f64)]) -> Self {
        let length: f64 = samples.iter().map(|(weight, _)| weight).sum();
        let mean_of = |value: &dyn Fn(f64) -> f64| {
            samples.iter().map(|&(w, z)| w * value(z)).sum::<f64>() / length
        };
        let mean = mean_of(&|z| z);
        let (lowest, highest) = extent(samples.iter().map(|&(_, z)| z));
        Self {
            ra_nm: 1e3 * mean_of(&|z| (z - mean).abs()),
            rt_nm: 1e3 * (highest - lowest),
        }
    }

    /// Measures the surface along `line(t)`, with `t` over the span of `seeds`. The seeds must
    /// include the bottom of each mark.
    pub fn trace(
        surface: &impl Topography,
        seeds: Vec<f64>,
        line: impl Fn(f64) -> (f64, f64),
    ) -> Self {
        let height = |t: f64| {
            let (x, y) = line(t);
            surface.height(x, y)
        };
        // One line may be far smoother than the surface, so it sets its own tolerance.
        let (lowest, highest) = extent(seeds.iter().map(|&t| height(t)));
        let tolerance = 8e-4 * (highest - lowest) + 1e-12;
        let (from, to) = extent(seeds.iter().copied());
        let finest = 1e-7 * (to - from) / seeds.len() as f64;
        let smooth = |a: &f64, b: &f64, c: &f64| is_gentle([*a, *b, *c], tolerance);
        Self::of(&adaptive(seeds, finest, height, smooth))
    }
}
