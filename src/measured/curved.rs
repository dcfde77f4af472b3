//! Works back from the marks on a curved part to the feed, the step and the nose that cut them.
//!
//! The part's curvature stretches the marks along its surface, by an amount that depends on the
//! place. An instrument that looks at a slope θ then sees their pitch shortened by cos θ, and their
//! radius by cos³ θ. The slope and the curvature that a file still holds narrow down the place on a
//! turned part, and the places that remain give a range.

use super::{Place, fit};
use crate::fly_cut::{PreparedFlyCut, Strategy};
use crate::geometry::least_squares::Normal;
use crate::geometry::{evenly, extent};
use crate::part::{ProfilePoint, Sag, SurveyPoint};
use crate::process::grooves::Grooves;
use crate::surface::HeightMap;
use crate::turning::part::TurnedPart;

/// A file that is tilted by less than this many degrees may have been levelled.
const LEVELLED_DEG: f64 = 3.0;
/// The part may have stood this many degrees askew under the instrument.
const ASKEW_DEG: f64 = 1.5;
/// A place's curvature may be off the measured one by this share.
const SAME_CURVATURE: f64 = 0.03;

/// A feed, a step and a nose radius in µm, or the same three sizes of the marks that they leave.
pub type Sizes = [f64; 3];

/// Returns the cut that leaves marks of the `seen` sizes, which are NaN where they are not known.
/// `marks` gives the sizes that the case's `own` cut would leave there with any nose radius.
fn worked_back(seen: Sizes, own: Sizes, marks: &dyn Fn(f64) -> Sizes) -> Sizes {
    // The part's curvature adds to the nose's, so it is the curvatures that are corrected.
    let nose = match seen[2].recip() - marks(own[2])[2].recip() {
        extra if extra.is_nan() => own[2],
        extra => (own[2].recip() + extra).max(0.1 / own[2]).recip(),
    };
    let left = marks(nose);
    [seen[0] * own[0] / left[0], seen[1] * own[1] / left[1], nose]
}

fn ranges(cuts: &[Sizes]) -> [(f64, f64); 3] {
    [0, 1, 2].map(|k| {
        extent(
            cuts.iter()
                .map(|cut| cut[k])
                .filter(|size| size.is_finite()),
        )
    })
}

/// Returns the sizes of a raster cut over a curved part, and the ranges of those that could have
/// left the `seen` marks. Any place may have been measured, with its slope in any direction.
pub fn milled(cut: &PreparedFlyCut, seen: Sizes) -> Option<(Sizes, [(f64, f64); 3])> {
    let (part, flat) = (cut.curved_part()?, &cut.flat.fresh);
    let (own, nose_axis) = (
        [flat.feed, flat.step, flat.nose],
        usize::from(flat.strategy == Strategy::Horizontal),
    );
    let mut cuts = Vec::new();
    for at in part.survey.places.iter().filter(|at| !at.is_a_corner()) {
        let marks = |nose: f64| {
            let mut flat = flat.clone();
            flat.nose = nose;
            let local = part.cut_at(&flat, at);
            [
                local.feed,
                local.step,
                <[f64; 2]>::from(local.radii())[nose_axis],
            ]
        };
        cuts.extend([1.0, at.cos_slope()].map(|cos| {
            worked_back(
                [seen[0] / cos, seen[1] / cos, seen[2] / cos.powi(3)],
                own,
                &marks,
            )
        }));
    }
    Some((own, ranges(&cuts)))
}

/// The arc that a measurement follows across its marks, before any levelling.
pub struct Form {
    /// Its curvature in 1/µm, which is positive in a hollow.
    curvature: f64,
    /// The sine of its slope at each end.
    sines: [f64; 2],
    /// Its length seen from above, in µm.
    length: f64,
}

impl Form {
    /// Fits a circle to a patch in the direction `across`. The other direction takes a parabola.
    pub fn of(patch: &HeightMap, across: Place) -> Self {
        let points = fit::sample(patch);
        let mean = points.iter().map(|point| point.1).sum::<f64>() / points.len().max(1) as f64;
        let mut normal = Normal::new(6);
        for (at, z) in &points {
            let (u, v, z) = (across.dot(at), across.perp(at), z - mean);
            let v = if patch.is_areal() { v } else { 0.0 };
            normal.add(&[1.0, u, u * u + z * z, v, u * v, v * v], z, 1.0);
        }
        let circle = normal.solve().values;
        let (tilt, bend) = (circle[1], 2.0 * circle[2]);
        let size = (1.0 + tilt * tilt - 2.0 * bend * circle[0]).max(1.0).sqrt();
        let (from, to) = extent(points.iter().map(|point| across.dot(&point.0)));
        Self {
            curvature: bend / size,
            sines: [from, to].map(|u| ((tilt + bend * u) / size).clamp(-0.99, 0.99)),
            length: to - from,
        }
    }

    fn mean(&self, of_sine: impl Fn(f64) -> f64) -> f64 {
        evenly(self.sines[0], self.sines[1], 40)
            .map(of_sine)
            .sum::<f64>()
            / 41.0
    }

    /// How many times longer the marks' pitch and their radius are on the surface than in the file.
    pub fn shortening(&self) -> [f64; 2] {
        [0.5, 1.5].map(|power| self.mean(|sin| (1.0 - sin * sin).powf(-power)))
    }

    /// Returns the places that this form may come from. Each has the cosine of any slope that
    /// levelling took out of the file. `blur` is the curvature that the marks themselves may add.
    fn places<'a>(&self, part: &'a TurnedPart, blur: f64) -> Vec<(&'a ProfilePoint, f64)> {
        let is_levelled = self.mean(f64::asin).abs().to_degrees() < LEVELLED_DEG;
        let smooth = part
            .survey
            .places
            .iter()
            .filter(|at| !Sag::is_a_corner(at.curvature));
        // A level file was either measured square to the surface, or along the axis and then levelled.
        let mut places = Vec::from_iter(
            smooth.flat_map(|at| [(at, 1.0), (at, if is_levelled { at.cos } else { 1.0 })]),
        );
        let mut narrow = |fits: &dyn Fn(&ProfilePoint, f64) -> bool| {
            if places.iter().any(|&(at, cos)| fits(at, cos)) {
                places.retain(|&(at, cos)| fits(at, cos));
            }
        };
        if self.curvature.abs() > 3.0 * blur {
            let room = SAME_CURVATURE * self.curvature.abs() + blur;
            narrow(&|at, cos| (1e-3 * at.curvature / cos.powi(3) - self.curvature).abs() < room);
        }
        if !is_levelled {
            let slope = self.mean(|sin| sin.asin().abs()).to_degrees();
            narrow(&|at, _| (at.slope_deg().abs() - slope).abs() < ASKEW_DEG);
        }
        places
    }

    /// Returns the sizes of a turning cut, and the ranges of those that could have left the `seen`
    /// marks. `flat` are the grooves that the cut leaves on a flat.
    pub fn turned(
        &self,
        part: &TurnedPart,
        flat: &Grooves,
        seen: Sizes,
    ) -> (Sizes, [(f64, f64); 3]) {
        let ([along, bent], own) = (self.shortening(), [flat.feed, f64::NAN, flat.nose]);
        let blur = 3.0 * (seen[0] / self.length).powi(2) / flat.nose;
        let cut = |&(at, cos): &(&ProfilePoint, f64)| {
            let marks = |nose: f64| {
                let local = part.grooves_at(&Grooves { nose, ..*flat }, at);
                [local.feed, f64::NAN, local.nose]
            };
            worked_back(
                [
                    seen[0] * along / cos,
                    f64::NAN,
                    seen[2] * bent / cos.powi(3),
                ],
                own,
                &marks,
            )
        };
        (
            own,
            ranges(&Vec::from_iter(self.places(part, blur).iter().map(cut))),
        )
    }
}
