//! The blank, and how much of it must be roughed off. Lengths are in mm.

use crate::error::{Result, require};
use crate::geometry::extent;
use crate::geometry::solve::peak;
use crate::input::is_default;
use crate::part::{ProfilePoint, Survey};
use crate::text::message;
use crate::turning::fields::{ROUGHING_DEPTH, ROUGHING_FEED};
use crate::units::Unit::Um;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const MAX_PASSES: f64 = 5000.0;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Roughing {
    #[serde(skip_serializing_if = "is_default")]
    pub blank: Option<Blank>,
    #[serde(skip_serializing_if = "is_default")]
    pub depth_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Blank {
    /// Already within one finishing cut of the part.
    Formed,
    Flat,
    /// The sphere that leaves the least to remove at its worst place.
    Sphere,
}

/// What must be roughed off. The blank just covers the part, before the finishing cut is added to both.
pub struct Stock {
    /// The blank's curvature, which is zero for a flat.
    pub(super) curvature: f64,
    /// The blank's height at the centre.
    pub(super) vertex: f64,
    pub thickest: f64,
    pub passes: usize,
    pub step: f64,
    pub feed_um_rev: f64,
}

/// The height of a sphere at `r` from its vertex.
pub(super) fn sphere(curvature: f64, r: f64) -> f64 {
    curvature * r * r / (1.0 + (1.0 - (curvature * r).powi(2)).max(0.0).sqrt())
}

impl Roughing {
    pub(super) fn stock(&self, survey: &Survey<ProfilePoint>, nose: f64) -> Result<Option<Stock>> {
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
        }))
    }
}

impl Stock {
    /// The feed rate of roughing, at this spindle speed.
    pub fn mm_min(&self, rpm: f64) -> f64 {
        1e-3 * self.feed_um_rev * rpm
    }

    pub fn radius(&self) -> Option<f64> {
        (self.curvature.abs() > 1e-9).then(|| self.curvature.recip())
    }

    pub fn height(&self, r: f64) -> f64 {
        self.vertex + sphere(self.curvature, r)
    }
}
