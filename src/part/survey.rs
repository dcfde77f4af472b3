//! A part, looked at place by place. Turning and raster cutting both judge it from a survey.

use super::sag::{ProfilePoint, Sag, check_slope};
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
        self.cos
    }
}

/// A surface, with the places that stand for all of it. Lengths are in mm.
pub struct Survey<P> {
    /// The surface itself.
    pub sag: Sag,
    /// The places, from the vertex outwards.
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
    /// Builds the survey, and refuses it if a place is too steep to cut. The first of `places` must
    /// be the vertex, and the last `on_edge` of them must lie on the edge.
    pub fn new(sag: Sag, places: Vec<P>, on_edge: usize) -> Result<Self> {
        // The symmetric terms have passed already, so only a freeform term can be to blame.
        (places.iter()).try_for_each(|at| check_slope(at.cos_slope(), at.distance(), "part.xy"))?;
        let (vertex, edge) = (places[0].height(), &places[places.len() - on_edge..]);
        let (lowest, highest) = extent(edge.iter().map(|at| at.height() - vertex));
        Ok(Self {
            top: extent(places.iter().map(P::height)).1,
            sag_at_edge: if highest >= -lowest { highest } else { lowest },
            cos_steepest: extent(places.iter().map(P::cos_slope)).0,
            sag,
            places,
        })
    }

    /// The steepest slope anywhere, in degrees.
    pub fn steepest_deg(&self) -> f64 {
        self.cos_steepest.acos().to_degrees()
    }
}
