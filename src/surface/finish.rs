//! The roughness of an endless surface, from the parts of it that each mark owns.

use super::Topography;
use crate::error::Problem;
use crate::geometry::extent;
use crate::geometry::polygon::Moments;
use crate::geometry::quadrature::{adaptive, is_gentle};
use crate::units::significant;
use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// Marks taken as paraboloids, where that is within 0.1 % of the true shape.
    ClosedForm,
    /// The true shapes, integrated numerically.
    Envelope,
    /// The mean over a lattice of points, where the surface has steps.
    Sampled,
}

/// Kinematic roughness: what the tool's shape and path leave, and nothing else.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Finish {
    pub sa_nm: f64,
    pub sq_nm: f64,
    pub sz_nm: f64,
    /// Along the feed, through the bottom of the marks.
    pub ra_along_nm: f64,
    pub rt_along_nm: f64,
    /// Across the feed, through the bottom of one mark.
    pub ra_across_nm: f64,
    pub rt_across_nm: f64,
    /// The share of the original surface that the tool never touches.
    pub uncut_fraction: f64,
    pub method: Method,
}

impl Finish {
    /// Of even grooves that run across the feed.
    pub(crate) fn of_grooves(areal: Areal) -> Self {
        let [along, across] =
            [(areal.sa_nm, areal.sz_nm), (0.0, 0.0)].map(|(ra_nm, rt_nm)| Profile { ra_nm, rt_nm });
        Self::new(areal, along, across)
    }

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

    /// The profiles along the feed and across it.
    pub(crate) fn lines(&self) -> [Profile; 2] {
        [
            (self.ra_along_nm, self.rt_along_nm),
            (self.ra_across_nm, self.rt_across_nm),
        ]
        .map(|(ra_nm, rt_nm)| Profile { ra_nm, rt_nm })
    }

    /// `name` is what `field` is called in a sentence.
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

/// The areal part of [`Finish`]: the part that is quick enough for curves and searches.
#[derive(Debug, Clone, Copy)]
pub struct Areal {
    pub sa_nm: f64,
    pub sq_nm: f64,
    pub sz_nm: f64,
    pub lowest_um: f64,
    pub uncut_fraction: f64,
    pub method: Method,
}

impl Areal {
    /// The lowest and the highest height, in µm. A flat surface gets a nanometre, to be drawn in.
    pub fn range(&self) -> (f64, f64) {
        let nm = if self.sz_nm > 0.0 { self.sz_nm } else { 1.0 };
        (self.lowest_um, self.lowest_um + 1e-3 * nm)
    }

    /// `below(h)` integrates heights in µm over the part of a patch of `area` that is under `h`.
    /// The heights run from `lowest` to `highest`, and the uncut plane is at `depth`.
    pub fn integrate(
        below: impl Fn(f64) -> Moments,
        area: f64,
        (lowest, highest): (f64, f64),
        depth: f64,
        method: Method,
    ) -> Self {
        let cut = below(depth);
        // An error in the area must not pass for uncut plane, which may be far above the cusps.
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
    pub ra_nm: f64,
    pub rt_nm: f64,
}

impl Profile {
    /// From heights in µm, each with the length that it stands for.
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

    /// Follows `line(t)` over the span of `seeds`, which must include the bottom of each mark.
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
