//! Finds the round or annular area that a map covers. Lengths are in µm, from the map's first point.

use crate::geometry::least_squares::Normal;
use crate::geometry::{extent, middle_value};
use crate::surface::HeightMap;
use crate::surface::moments::UnitFrame;
use nalgebra::Vector2;

/// A circle on a map, and perhaps a hole in it.
#[derive(Debug, Clone, Copy)]
pub struct Aperture {
    /// Its centre.
    pub centre: Vector2<f64>,
    /// Its radius.
    pub radius: f64,
    /// The radius of its hole, which is zero if it has none.
    pub hole: f64,
    /// Whether the measured points end at a round edge. If not, the circle only holds them all.
    pub is_round: bool,
}

/// Where point `k` of a map lies.
pub fn place(map: &HeightMap, k: usize) -> Vector2<f64> {
    Vector2::new(
        (k % map.nx) as f64 * map.dx_um,
        (k / map.nx) as f64 * map.dy_um,
    )
}

/// The place and the height of each measured point.
pub fn points(map: &HeightMap) -> impl Iterator<Item = (Vector2<f64>, f64)> + Clone {
    let measured = map.z_um.iter().enumerate().filter(|(_, z)| !z.is_nan());
    measured.map(|(k, &z)| (place(map, k), z))
}

/// Some programs write one value, mostly zero, all round an optic. This turns that value into gaps,
/// and tells whether it did.
pub fn blank_out_the_surround(map: &mut HeightMap) -> bool {
    let (nx, count, value) = (map.nx, map.z_um.len(), map.z_um[0]);
    let is_in_each_corner = [nx - 1, count - nx, count - 1]
        .iter()
        .all(|&k| map.z_um[k] == value);
    let same = map.heights().filter(|&z| z == value).count();
    let is_surround =
        map.is_areal() && is_in_each_corner && (count / 10..count - count / 20).contains(&same);
    (map.z_um.iter_mut().filter(|z| is_surround && **z == value)).for_each(|z| *z = f64::NAN);
    is_surround
}

/// The places at which each row and each column enters and leaves the measured area. Those on the
/// map's frame are left out, since the optic may go on there.
fn edge(map: &HeightMap) -> Vec<Vector2<f64>> {
    let mut ends = [map.ny, map.nx].map(|lines| vec![(usize::MAX, 0); lines]);
    for k in (0..map.z_um.len()).filter(|&k| !map.z_um[k].is_nan()) {
        let (i, j) = (k % map.nx, k / map.nx);
        for (axis, line, along) in [(0, j, i), (1, i, j)] {
            let (first, last) = &mut ends[axis][line];
            (*first, *last) = (along.min(*first), along.max(*last));
        }
    }
    let mut edge = Vec::new();
    for (axis, count) in [(0, map.nx), (1, map.ny)] {
        for (line, &(first, last)) in ends[axis]
            .iter()
            .enumerate()
            .filter(|(_, ends)| ends.0 <= ends.1)
        {
            let inner = [
                (first > 0, first as f64 - 0.5),
                (last + 1 < count, last as f64 + 0.5),
            ];
            edge.extend(inner.into_iter().filter(|end| end.0).map(|(_, along)| {
                let [i, j] = if axis == 0 {
                    [along, line as f64]
                } else {
                    [line as f64, along]
                };
                Vector2::new(i * map.dx_um, j * map.dy_um)
            }));
        }
    }
    edge
}

/// The centre and the radius of the circle that most of these places lie on, to within `near`.
fn circle(edge: &[Vector2<f64>], near: f64) -> Option<(Vector2<f64>, f64)> {
    let (mut used, mut found) = (edge.to_vec(), None);
    for _ in 0..12 {
        let (origin, mut normal) = (*used.get(11)?, Normal::new(3));
        for at in used.iter().map(|at| at - origin) {
            normal.add(&[2.0 * at.x, 2.0 * at.y, 1.0], at.norm_squared(), 1.0);
        }
        let values = normal.solve().values;
        let centre = Vector2::new(values[0], values[1]);
        let (centre, radius) = (centre + origin, (values[2] + centre.norm_squared()).sqrt());
        // A clamp, a flat or a chip leaves places that are far from the circle.
        let off = |at: &Vector2<f64>| ((at - centre).norm() - radius).abs();
        let most = (1.5 * middle_value(edge.iter().map(off).collect())).max(0.8 * near);
        used = edge.iter().copied().filter(|at| off(at) <= most).collect();
        found = (most <= 2.0 * near + 0.01 * radius).then_some((centre, radius));
    }
    found
}

impl Aperture {
    /// Finds the aperture of a map, which needs at least one measured point. A `centre` that the user
    /// gave stands in for the one that is found.
    pub fn of(map: &HeightMap, centre: [Option<f64>; 2]) -> Self {
        let spacing = map.dx_um.max(if map.ny > 1 { map.dy_um } else { 0.0 });
        let [columns, rows] = map.measured_ranges();
        let (first, last) = (
            columns.start + rows.start * map.nx,
            columns.end - 1 + (rows.end - 1) * map.nx,
        );
        let (first, last, edge) = (place(map, first), place(map, last), edge(map));
        let holds_the_points = |&(centre, radius): &(Vector2<f64>, f64)| {
            let outside =
                points(map).filter(|(at, _)| (at - centre).norm() > 1.01 * radius + spacing);
            radius < 0.75 * (last - first).norm() && 100 * outside.count() <= map.heights().count()
        };
        // A few gaps along the frame of a full map are no edge.
        let is_an_edge = 4 * edge.len() > columns.len() + rows.len();
        let round = circle(&edge, spacing).filter(|found| is_an_edge && holds_the_points(found));
        let found = round.map_or(0.5 * (first + last), |round| round.0);
        let own = Vector2::from_fn(|axis, _| centre[axis].unwrap_or(found[axis]));
        let furthest = || extent(points(map).map(|(at, _)| (at - own).norm())).1;
        let radius = round
            .filter(|_| own == found)
            .map_or_else(furthest, |round| round.1);
        let mut aperture = Self {
            centre: own,
            radius: radius.max(spacing),
            hole: 0.0,
            is_round: round.is_some(),
        };
        aperture.hole = aperture.hole_in(map, spacing);
        aperture
    }

    /// The radius of the unmeasured area about the centre, if that is more than a few lost points.
    fn hole_in(&self, map: &HeightMap, spacing: f64) -> f64 {
        let nearest = extent(points(map).map(|(at, _)| (at - self.centre).norm())).0;
        let is_a_hole =
            nearest > 2.0 * spacing && (0.02 * self.radius..self.radius).contains(&nearest);
        if is_a_hole { nearest } else { 0.0 }
    }

    /// The frame in which the aperture's radius is 1.
    pub fn frame(&self) -> UnitFrame {
        UnitFrame {
            centre: self.centre,
            reach: Vector2::repeat(self.radius),
        }
    }

    /// The share of the aperture's area that has measured points, or of its length on a profile.
    pub fn covered_by(&self, map: &HeightMap) -> f64 {
        let points = match map.ny {
            1 => 2.0 * (self.radius - self.hole) / map.dx_um,
            _ => {
                std::f64::consts::PI * (self.radius.powi(2) - self.hole.powi(2))
                    / (map.dx_um * map.dy_um)
            }
        };
        (map.heights().count() as f64 / points).min(1.0)
    }
}
