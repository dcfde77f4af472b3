//! The passes that take a blank down to one finishing cut above the part. Lengths are in mm.
//!
//! Each follows the finishing path, raised along the spindle axis, where that meets the blank.

use super::{TurnedPart, stretch, tool_point};
use crate::error::{Problem, Result, require};
use crate::geometry::solve::peak;
use crate::geometry::{extent, sag};
use crate::input::is_default;
use crate::part::{ProfilePoint, Survey};
use crate::process::{Limits, chip_between_arcs};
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
    curvature: f64,
    /// The blank's height at the centre.
    vertex: f64,
    pub thickest: f64,
    pub passes: usize,
    pub step: f64,
    pub feed_um_rev: f64,
}

fn sphere(curvature: f64, r: f64) -> f64 {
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

/// One pass, over a stretch of the part's places.
#[derive(Clone, Copy)]
pub struct RoughingPass {
    /// Above the finishing path.
    pub lift: f64,
    pub outer: usize,
    pub inner: usize,
}

impl TurnedPart {
    /// From the first to the last. Each starts and ends at the rim, at the centre or clear of the blank.
    pub fn roughing_passes(&self) -> Vec<RoughingPass> {
        let (Some(stock), nose) = (&self.stock, self.tool.nose_radius_mm) else {
            return Vec::new();
        };
        // A nose that rests on a sphere has its centre on another.
        let resting = stock.curvature / (1.0 - nose * stock.curvature).max(1e-3);
        let buried = |at: &ProfilePoint| {
            let point = tool_point(nose, at);
            stock.vertex + sphere(resting, point.x) - point.y
        };
        let (buried, last): (Vec<f64>, _) = (
            self.survey.places.iter().map(buried).collect(),
            self.survey.places.len() - 1,
        );
        let pass = |k: usize| {
            let raised = k as f64 * stock.step;
            RoughingPass {
                lift: self.depth + raised,
                outer: buried
                    .iter()
                    .rposition(|&depth| depth > raised)
                    .map_or(last, |k| (k + 1).min(last)),
                inner: buried
                    .iter()
                    .position(|&depth| depth > raised)
                    .map_or(0, |k| k.saturating_sub(1)),
            }
        };
        (0..stock.passes).rev().map(pass).collect()
    }

    /// How high the cusps of the last roughing pass stand, at the worst place. Finishing cuts them too.
    pub fn roughing_cusp(&self, nose: f64) -> f64 {
        let stretch = stretch(nose, &self.tightest);
        self.stock
            .as_ref()
            .filter(|stock| stock.passes > 0)
            .map_or(0.0, |stock| {
                let half_feed = (0.5e-3 * stock.feed_um_rev).min(nose);
                (stretch * sag(nose, half_feed)).min(stock.thickest)
            })
    }

    /// The limits hold for the finishing pass, which can take off what roughing has cracked.
    pub fn roughing_warnings(&self, limits: &Limits) -> Vec<Problem> {
        let Some(stock) = self.stock.as_ref().filter(|stock| stock.passes > 0) else {
            return Vec::new();
        };
        let nose = self.tool.nose_radius_mm;
        let (stretch, mm_min) = (stretch(nose, &self.tightest), stock.mm_min(self.feed.rpm));
        let chip = chip_between_arcs(
            1e3 * nose * stretch,
            stock.feed_um_rev * stretch,
            1e3 * stock.step.min(nose * stretch),
            None,
        );
        let messages = [
            (mm_min > self.max_feed).then(|| "The roughing feed is over the machine's limit.".into()),
            limits.max_chip_thickness_um.is_some_and(|most| chip > most).then(|| message!(
                "Roughing takes a chip of {}, which is over the limit. The finishing cut must be deeper than its cracks.",
                Um.about(chip)
            )),
        ];
        messages
            .into_iter()
            .flatten()
            .map(|message| Problem::new(ROUGHING_FEED.path, message))
            .chain(self.too_deep_for_the_flank(stock))
            .collect()
    }

    /// Where only roughing takes the cut past the leading flank, a shallower pass is the cure.
    fn too_deep_for_the_flank(&self, stock: &Stock) -> Option<Problem> {
        let (nose, spare_deg) = (
            self.tool.nose_radius_mm,
            self.tool.lead_deg? - self.needs.touches_deg()[0],
        );
        let most = nose * (1.0 - spare_deg.max(0.0).to_radians().cos());
        (stock.step > most && self.depth + self.roughing_cusp(nose) <= most).then(|| {
            let message = message!(
                "With a rough depth of at most {}, the leading flank would clear the part.",
                Um.upper_limit(1e3 * most)
            );
            Problem::new(ROUGHING_DEPTH.path, message)
        })
    }
}
