//! Takes a part's design off a map that still holds it. Lengths are in mm.

use super::aperture::{Aperture, place, points};
use super::options::{DesignInMap, OpticOptions};
use crate::error::{Result, require};
use crate::geometry::least_squares::{Normal, dot};
use crate::part::{Sag, sphere};
use crate::surface::HeightMap;
use nalgebra::{Rotation2, Rotation3, Vector2, Vector3};

/// The design is fitted to about so many points.
const FITTED_POINTS: usize = 3000;
const ROUNDS: usize = 12;
/// A design that is flatter than this, in mm RMS, could as well be an error of the form.
const LIKE_AN_ERROR: f64 = 3e-4;

/// Takes a place on a map, measured from the optic's centre, to the drawing's x and y.
pub fn on_the_drawing(options: &OpticOptions, at: Vector2<f64>) -> Vector2<f64> {
    let turned = Rotation2::new(-options.turned_deg.unwrap_or(0.0).to_radians()) * at;
    Vector2::new(
        turned.x,
        if options.is_mirrored {
            -turned.y
        } else {
            turned.y
        },
    )
}

/// The sizes of the best fit of `terms` to some heights, and what that leaves of each.
fn fitted<const N: usize>(
    samples: &[Vector3<f64>],
    heights: &[f64],
    terms: fn(Vector2<f64>) -> [f64; N],
) -> ([f64; N], Vec<f64>) {
    let mut normal = Normal::new(N);
    (samples.iter().zip(heights)).for_each(|(at, &z)| normal.add(&terms(at.xy()), z, 1.0));
    let values = normal.solve().values;
    let sizes = std::array::from_fn(|k| values[k]);
    let left = |(at, z): (&Vector3<f64>, &f64)| z - dot(&terms(at.xy()), &sizes);
    (sizes, samples.iter().zip(heights).map(left).collect())
}

fn plane(at: Vector2<f64>) -> [f64; 3] {
    [1.0, at.x, at.y]
}

fn bowl(at: Vector2<f64>) -> [f64; 4] {
    [1.0, at.x, at.y, at.norm_squared()]
}

/// A map that is held against a design.
pub struct AgainstDesign<'a> {
    map: &'a HeightMap,
    aperture: &'a Aperture,
    options: &'a OpticOptions,
    sag: &'a Sag,
    /// Some of the map's points, in the drawing's x and y.
    samples: Vec<Vector3<f64>>,
}

impl<'a> AgainstDesign<'a> {
    /// Lays the map over the design, centre on centre.
    pub fn new(
        map: &'a HeightMap,
        aperture: &'a Aperture,
        options: &'a OpticOptions,
        sag: &'a Sag,
    ) -> Self {
        let mut own = Self {
            map,
            aperture,
            options,
            sag,
            samples: Vec::new(),
        };
        let some = points(map).step_by(map.heights().count().div_ceil(FITTED_POINTS).max(1));
        own.samples = (some.map(|(at, z)| own.point(at, z)))
            .filter(|at| sag.at(at.xy()).gradient.norm() < 30.0)
            .collect();
        own
    }

    fn point(&self, at_um: Vector2<f64>, z_um: f64) -> Vector3<f64> {
        1e-3 * on_the_drawing(self.options, at_um - self.aperture.centre).push(z_um)
    }

    fn each(&self, height: impl Fn(&Vector3<f64>) -> f64) -> Vec<f64> {
        self.samples.iter().map(height).collect()
    }

    /// The design's departure from its best sphere, at any place.
    fn departure(&self) -> impl Fn(Vector2<f64>) -> f64 {
        let less =
            |curvature: f64, at: Vector2<f64>| self.sag.at(at).z - sphere(curvature, at.norm());
        let reach = self
            .samples
            .iter()
            .map(|at| at.xy().norm())
            .fold(0.0, f64::max);
        let closer = |curvature: f64, _| {
            let heights = self.each(|at| less(curvature, at.xy()));
            // A deep sphere rises faster with its curvature than a parabola does.
            let gain = (1.0 - (curvature * reach).powi(2)).max(0.1);
            (curvature + 2.0 * gain * fitted(&self.samples, &heights, bowl).0[3])
                .clamp(-reach.recip(), reach.recip())
        };
        let curvature = (0..5 * ROUNDS).fold(0.0, closer);
        move |at| less(curvature, at)
    }

    /// How many times the map holds a shape, and that shape's RMS. `terms` are taken off both.
    fn likeness<const N: usize>(
        &self,
        shape: impl Fn(Vector2<f64>) -> f64,
        terms: fn(Vector2<f64>) -> [f64; N],
    ) -> (f64, f64) {
        let [own, shape] = [self.each(|at| at.z), self.each(|at| shape(at.xy()))]
            .map(|heights| fitted(&self.samples, &heights, terms).1);
        let square = dot(&shape, &shape);
        (
            dot(&own, &shape) / square,
            (square / shape.len() as f64).sqrt(),
        )
    }

    /// Finds how much of the design the map holds, and whether the map leaves room for doubt.
    pub fn found(&self) -> Result<(DesignInMap, bool)> {
        let (whole, depth) = self.likeness(|at| self.sag.at(at).z, plane);
        require!(
            !((-1.5..-0.5).contains(&whole) && depth > 10.0 * LIKE_AN_ERROR),
            "design",
            "The map curves the other way from the job's part. Check convex and concave, and that heights point out of the material. If the map is of another part, say that it holds only the error."
        );
        let (departure, size) = self.likeness(self.departure(), bowl);
        let is_like = |likeness: f64| (0.5..1.5).contains(&likeness);
        Ok(
            match (
                is_like(whole),
                is_like(departure) && size > 0.1 * LIKE_AN_ERROR,
            ) {
                (true, _) => (DesignInMap::Whole, depth < LIKE_AN_ERROR),
                (_, true) => (DesignInMap::Departure, size < LIKE_AN_ERROR),
                _ => (DesignInMap::None, false),
            },
        )
    }

    /// Returns the map less the design, which is first moved and tilted to where it fits best.
    pub fn taken_off(&self, held: DesignInMap) -> HeightMap {
        let departure = (held == DesignInMap::Departure).then(|| self.departure());
        let off = |[x, y, z, about_x, about_y]: [f64; 5], at: &Vector3<f64>| {
            let at = at - Vector3::new(x, y, z);
            match &departure {
                Some(departure) => at.z - departure(at.xy()) + about_x * at.y - about_y * at.x,
                None => {
                    let level = Rotation3::new(Vector3::new(about_x, about_y, 0.0)) * at;
                    level.z - self.sag.at(level.xy()).z
                }
            }
        };
        // A sphere that is tilted looks just like one that is moved, so each is held near its start.
        let shift = self.sag.rim * if self.aperture.is_round { 0.002 } else { 0.1 };
        let spreads = [shift, shift, 1e4, 0.02, 0.02];
        let (mut pose, count) = ([0.0; 5], self.samples.len() as f64);
        pose[2] = self.each(|at| off(pose, at)).iter().sum::<f64>() / count;
        for _ in 0..ROUNDS {
            let (offs, mut normal) = (self.each(|at| off(pose, at)), Normal::new(5));
            // A form error is alike at many points, which therefore count as only a few.
            let weight = 30.0 / (dot(&offs, &offs) + 1e-18 * count);
            for (at, &own) in self.samples.iter().zip(&offs) {
                let slopes: [f64; 5] = std::array::from_fn(|k| {
                    let mut moved = pose;
                    moved[k] += 1e-7;
                    (own - off(moved, at)) / 1e-7
                });
                normal.add(&slopes, own, weight);
            }
            for k in 0..5 {
                let only: [f64; 5] = std::array::from_fn(|other| f64::from(other == k));
                normal.add(&only, -pose[k], spreads[k].powi(-2));
            }
            let step = normal.solve().values;
            pose = std::array::from_fn(|k| pose[k] + step[k]);
        }
        (self.map)
            .with_heights(&|k| 1e3 * off(pose, &self.point(place(self.map, k), self.map.z_um[k])))
    }
}
