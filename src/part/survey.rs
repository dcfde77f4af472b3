//! A part, looked at place by place. Turning and raster cutting both judge it from a survey.

use super::sag::{ProfilePoint, Sag};
use crate::error::Result;
use crate::geometry::extent;

/// What a survey needs to know of each of its places. Lengths are in mm.
pub trait SurveyPoint {
    /// The distance from the part's vertex, seen from above.
    fn distance(&self) -> f64;

    /// The height of the surface.
    fn height(&self) -> f64;

    /// The cosine of the steepest slope at the place.
    fn cos_slope(&self) -> f64;
}

impl SurveyPoint for ProfilePoint {
    fn distance(&self) -> f64 {
        self.r
    }

    fn height(&self) -> f64 {
        self.z
    }

    fn cos_slope(&self) -> f64 {
        self.cos / (self.slope_around * self.cos).hypot(1.0)
    }
}

/// A surface, with the places that stand for all of it. Lengths are in mm.
pub struct Survey<P> {
    /// The surface itself.
    pub sag: Sag,
    /// The places.
    pub places: Vec<P>,
    /// The height of the highest place.
    pub top: f64,
    /// The sag at the edge as a drawing gives it: of all heights on the edge, measured from the
    /// vertex, the one that is furthest from zero.
    pub sag_at_edge: f64,
    /// The cosine of the steepest slope anywhere.
    pub cos_steepest: f64,
}

impl<P: SurveyPoint> Survey<P> {
    /// Builds the survey, and refuses it if a place is too steep to cut. `at_rim` are the heights
    /// round the rim.
    pub fn new(sag: Sag, places: Vec<P>, at_rim: &[f64]) -> Result<Self> {
        (places.iter()).try_for_each(|at| sag.check_slope(at.cos_slope(), at.distance()))?;
        let (lowest, highest) = extent(at_rim.iter().copied());
        Ok(Self {
            top: extent(places.iter().map(P::height)).1,
            sag_at_edge: if highest >= -lowest { highest } else { lowest },
            cos_steepest: extent(places.iter().map(P::cos_slope)).0,
            sag,
            places,
        })
    }

    /// The distance from the vertex and the height of each place.
    pub fn points(&self) -> Vec<(f64, f64)> {
        Vec::from_iter(self.places.iter().map(|at| (at.distance(), at.height())))
    }

    /// The steepest slope anywhere, in degrees.
    pub fn steepest_deg(&self) -> f64 {
        self.cos_steepest.acos().to_degrees()
    }
}
