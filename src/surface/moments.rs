//! Fits polynomials in x and y to a map by least squares, on any aperture.
//!
//! The map is gone through once, for the sums of its powers. Every fit then follows from those sums.

use super::HeightMap;
use crate::geometry::least_squares::dot;
use crate::geometry::zernike::Zernike;
use nalgebra::{DMatrix, Vector2};

/// A term is left out of a fit if the earlier ones explain all but this share of its square.
const LEAST_OWN_SHARE: f64 = 1e-7;

/// A polynomial, as the power of x, the power of y and the coefficient of each of its terms.
pub type Polynomial = Vec<(usize, usize, f64)>;

impl From<Zernike> for Polynomial {
    fn from(zernike: Zernike) -> Self {
        let mut terms = Self::new();
        zernike.expand(|i, j, c| terms.push((i as usize, j as usize, c)));
        terms
    }
}

/// Every product of powers up to this total degree, with the lowest first.
pub fn powers_up_to(degree: usize) -> Vec<Polynomial> {
    let of_degree = |total: usize| (0..=total).map(move |j| vec![(total - j, j, 1.0)]);
    (0..=degree).flat_map(of_degree).collect()
}

/// Says where on a map a polynomial's x and y are 0, and how far from there they reach 1.
#[derive(Debug, Clone, Copy)]
pub struct UnitFrame {
    /// The origin, in µm from the map's first point.
    pub centre: Vector2<f64>,
    /// The distance along x and along y that counts as 1, in µm.
    pub reach: Vector2<f64>,
}

impl UnitFrame {
    /// The frame in which a map runs from −1 to 1.
    pub fn round(map: &HeightMap) -> Self {
        let spacing = Vector2::new(map.dx_um, map.dy_um);
        let reach = 0.5 * Vector2::new(map.nx as f64, map.ny as f64).component_mul(&spacing);
        Self {
            centre: reach - 0.5 * spacing,
            reach,
        }
    }

    /// The x of each column, and the y of each row.
    pub fn places(&self, map: &HeightMap) -> [Vec<f64>; 2] {
        [false, true].map(|along_y| {
            let ((count, spacing), axis) = (map.line_shape(along_y), usize::from(along_y));
            let place = |k: usize| (k as f64 * spacing - self.centre[axis]) / self.reach[axis];
            (0..count).map(place).collect()
        })
    }

    /// Returns the map less these polynomials, each multiplied by its size.
    pub fn subtract(&self, map: &HeightMap, terms: &[Polynomial], sizes: &[f64]) -> HeightMap {
        let ([xs, ys], mut left) = (self.places(map), map.clone());
        let highest = terms.iter().flatten().map(|term| term.0).max().unwrap_or(0);
        for (row, y) in left.z_um.chunks_mut(map.nx).zip(ys) {
            let mut along = vec![0.0; highest + 1];
            for (term, size) in terms.iter().zip(sizes) {
                (term.iter())
                    .for_each(|&(i, j, c)| along[highest - i] += size * c * y.powi(j as i32));
            }
            (row.iter_mut().zip(&xs))
                .for_each(|(z, x)| *z -= along.iter().fold(0.0, |sum, c| sum * x + c));
        }
        left
    }
}

/// The sums over a map from which any polynomial up to some degree can be fitted to it.
pub struct Moments {
    /// The sums of `xⁱ·yʲ`, and of the heights multiplied by that.
    plain: DMatrix<f64>,
    heights: DMatrix<f64>,
}

impl Moments {
    /// Goes through the measured points, each of which has the weight `weight(index)`.
    pub fn of(
        map: &HeightMap,
        frame: UnitFrame,
        degree: usize,
        weight: impl Fn(usize) -> f64,
    ) -> Self {
        let ([xs, ys], count) = (frame.places(map), 2 * degree + 1);
        let mut sums = [DMatrix::zeros(count, count), DMatrix::zeros(count, count)];
        for (j, (row, y)) in map.z_um.chunks(map.nx).zip(ys).enumerate() {
            let mut along = vec![[0.0; 2]; count];
            for (i, (z, x)) in row
                .iter()
                .zip(&xs)
                .enumerate()
                .filter(|point| !point.1.0.is_nan())
            {
                let mut power = weight(j * map.nx + i);
                for [plain, height] in &mut along {
                    (*plain, *height, power) = (*plain + power, *height + power * z, power * x);
                }
            }
            for b in 0..count {
                let power = y.powi(b as i32);
                for (a, own) in along.iter().enumerate() {
                    (sums.iter_mut().zip(own)).for_each(|(sum, own)| sum[(a, b)] += own * power);
                }
            }
        }
        let [plain, heights] = sums;
        Self { plain, heights }
    }

    /// The size of each polynomial in the best fit, in µm. One that the earlier ones can stand in for
    /// on this aperture is left out, and has no size.
    pub fn fit(&self, terms: &[Polynomial]) -> Vec<Option<f64>> {
        self.fit_held_back(terms, &|_| 0.0)
    }

    /// The same, where each term's size is held back as if a further share `stiffness(index)` of all
    /// the points had shown it to be zero.
    pub fn fit_held_back(
        &self,
        terms: &[Polynomial],
        stiffness: &dyn Fn(usize) -> f64,
    ) -> Vec<Option<f64>> {
        let product = |one: &Polynomial, other: &Polynomial| -> f64 {
            let with = |&(a, b, c): &(usize, usize, f64)| {
                (other.iter()).map(move |&(i, j, d)| c * d * self.plain[(a + i, b + j)])
            };
            one.iter().flat_map(with).sum()
        };
        // This is Cholesky's method, which keeps a row only for each term that adds something new.
        let mut kept: Vec<(usize, Vec<f64>, f64)> = Vec::new();
        for (k, term) in terms.iter().enumerate() {
            let mut row = Vec::new();
            for (other, earlier, _) in &kept {
                row.push((product(term, &terms[*other]) - dot(&row, earlier)) / earlier[row.len()]);
            }
            let whole = product(term, term) + stiffness(k) * self.plain[(0, 0)];
            let own = whole - dot(&row, &row);
            if own > LEAST_OWN_SHARE * whole && whole > 1e-30 * self.plain[(0, 0)] {
                let right: f64 = term.iter().map(|&(i, j, c)| c * self.heights[(i, j)]).sum();
                let known: f64 = row.iter().zip(&kept).map(|(a, other)| a * other.2).sum();
                row.push(own.sqrt());
                kept.push((k, row, (right - known) / own.sqrt()));
            }
        }
        let mut sizes = vec![None; terms.len()];
        while let Some((k, row, rest)) = kept.pop() {
            let size = rest / row[kept.len()];
            (kept.iter_mut().zip(&row)).for_each(|(earlier, a)| earlier.2 -= a * size);
            sizes[k] = Some(size);
        }
        sizes
    }

    /// Returns `map` less the best fit of these polynomials. It must be the map that was summed.
    pub fn residual(&self, map: &HeightMap, frame: UnitFrame, terms: &[Polynomial]) -> HeightMap {
        let sizes = Vec::from_iter(self.fit(terms).into_iter().map(Option::unwrap_or_default));
        frame.subtract(map, terms, &sizes)
    }
}

/// Returns a map less its best polynomial of this total degree, with these weights on its points.
pub fn without_polynomial(
    map: &HeightMap,
    degree: usize,
    weight: impl Fn(usize) -> f64,
) -> HeightMap {
    let frame = UnitFrame::round(map);
    Moments::of(map, frame, degree, weight).residual(map, frame, &powers_up_to(degree))
}
