//! The blank, and how much of it must be roughed off. Lengths are in mm.

use super::{ProfilePoint, Survey};
use crate::error::{Result, require};
use crate::geometry::extent;
use crate::geometry::solve::peak;
use crate::input::is_default;
use crate::part::fields::{ROUGHING_DEPTH, ROUGHING_FEED};
use crate::text::message;
use crate::units::Unit::Um;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const MAX_PASSES: f64 = 5000.0;

/// The blank, and the passes that rough it down before the finishing pass.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Roughing {
    /// What the part is cut from. The default is a formed blank, which needs no roughing.
    #[serde(skip_serializing_if = "is_default")]
    pub blank: Option<Blank>,
    /// The most that one roughing pass takes along the spindle axis, in µm. The default is 25.
    #[serde(skip_serializing_if = "is_default")]
    pub depth_um: Option<f64>,
    /// The feed of roughing, in µm per revolution. The default is 20.
    #[serde(skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    /// How many passes with the finishing feed and depth come between roughing and the finishing
    /// pass. The default is 0.
    #[serde(skip_serializing_if = "is_default")]
    pub last_passes: Option<u32>,
}

/// The shape of the blank that a part is turned from.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Blank {
    /// The blank is already within one finishing cut of the part.
    Formed,
    /// The blank has a flat face.
    Flat,
    /// The blank is the sphere that leaves the least to remove at its worst place.
    Sphere,
}

/// The material that must be roughed off. The blank is taken to just cover the part, before the
/// allowance for finishing is added to it.
pub struct Stock {
    /// The blank's curvature, in 1/mm. It is zero for a flat.
    pub(crate) curvature: f64,
    /// The blank's height at the centre, in mm.
    pub(crate) vertex: f64,
    /// The most that must come off at any place, in mm along the spindle axis.
    pub thickest: f64,
    /// How many roughing passes it takes.
    pub passes: usize,
    /// The depth of each pass, in mm along the spindle axis. All the passes are equally deep.
    pub step: f64,
    /// The feed of roughing, in µm per revolution.
    pub feed_um_rev: f64,
    /// How many last passes follow the roughing. There are none if nothing is roughed off.
    pub last_passes: usize,
}

/// The height of a sphere above its vertex, at a distance `r` from the axis.
pub(crate) fn sphere(curvature: f64, r: f64) -> f64 {
    curvature * r * r / (1.0 + (1.0 - (curvature * r).powi(2)).max(0.0).sqrt())
}

impl Roughing {
    /// Works out what must be roughed off for a nose radius in mm. There is none for a formed blank
    /// or a flat part. It refuses passes that are too deep for the nose, or too many.
    pub(crate) fn stock(&self, survey: &Survey<ProfilePoint>, nose: f64) -> Result<Option<Stock>> {
        let Survey { sag, places, .. } = survey;
        let above = |curvature: f64| extent(places.iter().map(|at| at.z - sphere(curvature, at.r)));
        let curvature = match self.blank.filter(|_| !sag.is_flat()) {
            None | Some(Blank::Formed) => return Ok(None),
            Some(Blank::Flat) => 0.0,
            Some(Blank::Sphere) => {
                peak(-sag.rim.recip(), sag.rim.recip(), |c| {
                    let (low, high) = above(c);
                    low - high
                })
                .0
            }
        };
        let ((lowest, vertex), depth) = (
            above(curvature),
            1e-3 * ROUGHING_DEPTH.or_default(self.depth_um),
        );
        require!(
            depth < nose,
            ROUGHING_DEPTH.path,
            message!(
                "The roughing depth must be less than the nose radius, {}.",
                Um.given(1e3 * nose)
            )
        );
        // Less than a nanometre is only the error of the fit.
        let passes = ((vertex - lowest - 1e-6) / depth).ceil().max(0.0);
        require!(
            passes <= MAX_PASSES,
            ROUGHING_DEPTH.path,
            "At this depth roughing takes {passes} passes; the limit is {MAX_PASSES}."
        );
        Ok(Some(Stock {
            curvature,
            vertex,
            thickest: vertex - lowest,
            passes: passes as usize,
            step: (vertex - lowest) / passes.max(1.0),
            feed_um_rev: ROUGHING_FEED.or_default(self.feed_um_rev),
            last_passes: self.last_passes.filter(|_| passes > 0.0).unwrap_or(0) as usize,
        }))
    }
}

impl Stock {
    /// The feed rate of roughing at this spindle speed, in mm/min.
    pub fn mm_min(&self, rpm: f64) -> f64 {
        1e-3 * self.feed_um_rev * rpm
    }

    /// The radius of a spherical blank, in mm. It is negative for a convex blank, and a flat one
    /// has none.
    pub fn radius(&self) -> Option<f64> {
        (self.curvature.abs() > 1e-9).then(|| self.curvature.recip())
    }

    /// The height of the blank at `r` from the centre, in mm, before the allowance is added.
    pub fn height(&self, r: f64) -> f64 {
        self.vertex + sphere(self.curvature, r)
    }
}
