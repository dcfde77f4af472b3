//! Where a lathe tool must stand for its edge to touch a place on the profile. Lengths are in mm.

use crate::edge::NoseForm;
use crate::geometry::solve::bisect;
use crate::part::{ProfilePoint, Sag};
use nalgebra::Vector2;

/// The contact of a raked edge settles within so many rounds, unless the edge cannot touch there.
const ROUNDS: usize = 60;

/// Where the nose gouges there is no finish. This stands in, so that the rest can still be drawn.
const MOST_STRETCH: f64 = 50.0;

/// The nose of a lathe tool.
#[derive(Debug, Clone, Copy)]
pub struct Nose {
    /// How it differs from a circle.
    pub form: NoseForm,
    /// Its radius at the tip.
    pub radius: f64,
}

impl Nose {
    /// The X and Z to program so that the edge touches a place. They are those of the tip.
    pub fn tip(&self, at: &ProfilePoint) -> Vector2<f64> {
        // Past the centre, all is as on the near side in a mirror.
        let side = if at.r < 0.0 { -1.0 } else { 1.0 };
        let near = ProfilePoint {
            r: side * at.r,
            sin: side * at.sin,
            ..*at
        };
        (tip(self.form, self.radius, &near).0).component_mul(&Vector2::new(side, 1.0))
    }

    /// The radius of the edge where it touches a place, and how many times further apart the marks
    /// lie there than on a flat. That is over 1 in a hollow, and under 1 on a convex place.
    pub fn radius_and_stretch(&self, at: &ProfilePoint) -> (f64, f64) {
        let radius = self.form.touch(self.radius, at.sin, at.cos).radius;
        if Sag::is_a_corner(at.curvature) {
            // A corner has no marks of its own, so those of a flat stand in.
            return (radius, 1.0);
        }
        let room = (1.0 - radius * at.curvature).max(MOST_STRETCH.recip());
        (radius, room.recip())
    }
}

/// The X and Z of the tip, and whether the edge can touch the place at all. `nose` is the radius at
/// the tip.
///
/// With rake, the point of contact leaves centre height. It then lies further from the axis than its
/// X says, and touches at another slope, which moves it again.
fn tip(form: NoseForm, nose: f64, at: &ProfilePoint) -> (Vector2<f64>, bool) {
    let (mut touch, mut x, lean) = (
        form.touch(nose, at.sin, at.cos),
        at.r,
        form.rake_slope.powi(2),
    );
    let mut is_settled = lean == 0.0 || at.r == 0.0;
    for _ in 0..ROUNDS {
        let run = at.cos * at.r - at.sin * lean * touch.rise;
        if is_settled || run <= 0.0 {
            break;
        }
        x = (at.r * at.r - lean * touch.rise.powi(2)).max(0.0).sqrt();
        let (rise, before) = (at.sin * x, touch.rise);
        let length = rise.hypot(run);
        touch = form.touch(nose, rise / length, run / length);
        is_settled = (touch.rise - before).abs() < 1e-11;
    }
    (
        Vector2::new(x - touch.across, at.z - touch.rise),
        is_settled,
    )
}

/// The largest nose radius that can follow the profile. `in_section` is the largest that the profile
/// alone allows. A raked edge may have to be smaller, since a hollow also curves round the axis.
pub fn largest_nose(form: NoseForm, places: &[ProfilePoint], in_section: f64) -> f64 {
    // The tip must move outwards as the contact does, or the edge has already cut that place away.
    let follows = |radius: f64| {
        let mut tips = places
            .iter()
            .step_by(4)
            .map(|at| tip(form, form.tip_radius(radius), at));
        let onwards = |before: f64, (tip, touches): (Vector2<f64>, bool)| {
            (touches && tip.x >= before).then_some(tip.x)
        };
        tips.try_fold(f64::MIN, onwards).is_some()
    };
    match form.rake_slope == 0.0 || in_section.is_infinite() || follows(0.999 * in_section) {
        true => in_section,
        false => bisect(12, 0.0, in_section, follows),
    }
}
