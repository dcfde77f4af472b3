//! Levelling: takes the least-squares form out of a map.

use super::HeightMap;
use crate::geometry::least_squares::Normal;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The highest degree of polynomial that levelling can remove.
pub const MAX_DEGREE: usize = 6;

/// The form that is fitted to a map by least squares, and taken out before it is measured.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Level {
    /// Only the mean height is taken out.
    #[default]
    Mean,
    /// A tilted plane is taken out.
    Plane,
    /// A true sphere is taken out, and its radius is reported.
    Sphere,
    /// A polynomial in x and y is taken out. The options give its degree.
    Polynomial,
    /// A straight line is taken out of each row, for a scan whose lines drift apart.
    Rows,
}

/// Scales an index to lie between −1 and 1. That keeps the fit well conditioned for high powers and
/// for long, narrow maps.
fn place(index: usize, count: usize) -> f64 {
    (2 * index + 1) as f64 / count as f64 - 1.0
}

/// Subtracts the mean height. The map needs at least one measured point.
pub fn remove_mean(map: &mut HeightMap) {
    let (count, sum) = map
        .heights()
        .fold((0.0, 0.0), |(count, sum), z| (count + 1.0, sum + z));
    map.z_um.iter_mut().for_each(|z| *z -= sum / count);
}

/// Subtracts the least-squares polynomial of total `degree` in x and y. Each row's sums are taken
/// in x alone, so the cost per point grows with the degree and not with its fourth power.
pub fn remove_polynomial(map: &mut HeightMap, degree: usize) {
    remove_mean(map);
    let (nx, ny) = (map.nx, map.ny);
    let powers = (0..=degree).flat_map(|a| (0..=degree - a).map(move |b| (a, b)));
    let terms: Vec<(usize, usize)> = powers.filter(|&(a, b)| a < nx && b < ny).collect();
    let mut normal = Normal::new(terms.len());
    let places: Vec<f64> = (0..nx).map(|i| place(i, nx)).collect();
    for (j, row) in map.z_um.chunks(nx).enumerate() {
        let (mut plain, mut weighted) = ([0.0; 2 * MAX_DEGREE + 1], [0.0; 2 * MAX_DEGREE + 1]);
        let measured = row.iter().zip(&places).filter(|(z, _)| !z.is_nan());
        if degree == 1 {
            // A plane is by far the commonest form, and its five sums stay in registers.
            let add = |s: [f64; 5], (z, x): (&f64, &f64)| {
                [s[0] + 1.0, s[1] + x, s[2] + x * x, s[3] + z, s[4] + x * z]
            };
            [plain[0], plain[1], plain[2], weighted[0], weighted[1]] = measured.fold([0.0; 5], add);
        } else {
            for (z, x) in measured {
                let mut power = 1.0;
                for (plain, weighted) in plain[..=2 * degree].iter_mut().zip(&mut weighted) {
                    (*plain, *weighted, power) = (*plain + power, *weighted + power * z, power * x);
                }
            }
        }
        let y: [f64; 2 * MAX_DEGREE + 1] = std::array::from_fn(|b| place(j, ny).powi(b as i32));
        for (k, &(a, b)) in terms.iter().enumerate() {
            normal.right[k] += weighted[a] * y[b];
            for (l, &(c, d)) in terms[..=k].iter().enumerate() {
                normal.products[(k, l)] += plain[a + c] * y[b + d];
            }
        }
    }
    let form = normal.solve().values;
    for (j, row) in map.z_um.chunks_mut(nx).enumerate() {
        let mut along = vec![0.0; degree + 1];
        for (&(a, b), size) in terms.iter().zip(&form) {
            along[degree - a] += size * place(j, ny).powi(b as i32);
        }
        let points = row.iter_mut().zip(&places);
        match along[..] {
            [slope, level] => points.for_each(|(z, x)| *z -= slope * x + level),
            _ => points.for_each(|(z, x)| *z -= along.iter().fold(0.0, |sum, size| sum * x + size)),
        }
    }
}

/// Subtracts from each row its own least-squares straight line.
pub fn remove_row_lines(map: &mut HeightMap) {
    for row in map.z_um.chunks_mut(map.nx) {
        let (mut normal, count) = (Normal::new(2), row.len());
        let measured = row.iter().enumerate().filter(|(_, z)| !z.is_nan());
        measured.for_each(|(i, &z)| normal.add(&[1.0, place(i, count)], z, 1.0));
        let line = normal.solve().values;
        row.iter_mut()
            .enumerate()
            .for_each(|(i, z)| *z -= line[0] + line[1] * place(i, count));
    }
}

/// Subtracts the best sphere, and returns its radius in µm, which is positive for a hollow.
///
/// It fits `z = c + a·x + b·y + k·(x² + y² + z²)`. That is a true sphere, and the fit stays well
/// conditioned as the sphere flattens.
pub fn remove_sphere(map: &mut HeightMap) -> f64 {
    remove_mean(map);
    let (nx, ny) = (map.nx, map.ny);
    let (half_width, half_height) = (0.5 * nx as f64 * map.dx_um, 0.5 * ny as f64 * map.dy_um);
    let at = |k: usize| {
        (
            half_width * place(k % nx, nx),
            half_height * place(k / nx, ny),
        )
    };
    let mut normal = Normal::new(4);
    for (k, &z) in map.z_um.iter().enumerate().filter(|(_, z)| !z.is_nan()) {
        let (x, y) = at(k);
        normal.add(&[1.0, x, y, x * x + y * y + z * z], z, 1.0);
    }
    let form = normal.solve().values;
    let (c, a, b, bend) = (form[0], form[1], form[2], form[3]);
    for (k, z) in map.z_um.iter_mut().enumerate() {
        let (x, y) = at(k);
        let shallow = c + a * x + b * y + bend * (x * x + y * y);
        *z -= 2.0 * shallow / (1.0 + (1.0 - 4.0 * bend * shallow).max(0.0).sqrt());
    }
    (1.0 + a * a + b * b - 4.0 * bend * c).abs().sqrt() / (2.0 * bend)
}
