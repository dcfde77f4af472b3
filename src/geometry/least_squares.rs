//! Linear least squares, by the normal equations.

use nalgebra::{DMatrix, DVector};

/// The sum of the products of two lists, as far as the shorter one reaches.
pub fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

/// The normal equations `AᵀWA·x = AᵀWb` of a weighted fit, summed one equation at a time.
pub struct Normal {
    /// The matrix `AᵀWA`. Only its lower triangle is read.
    pub products: DMatrix<f64>,
    /// The right-hand side `AᵀWb`.
    pub right: DVector<f64>,
}

/// The outcome of a least-squares fit.
pub struct Solution {
    /// The value of each unknown.
    pub values: DVector<f64>,
    /// The variance of each unknown, if the data have a variance of one.
    pub variances: DVector<f64>,
}

impl Normal {
    /// Starts a fit of this many unknowns, with no equations yet.
    pub fn new(unknowns: usize) -> Self {
        Self {
            products: DMatrix::zeros(unknowns, unknowns),
            right: DVector::zeros(unknowns),
        }
    }

    /// Adds the equation `slopes · unknowns = value`, with this weight on its squared error.
    pub fn add(&mut self, slopes: &[f64], value: f64, weight: f64) {
        let columns = self.products.as_mut_slice().chunks_exact_mut(slopes.len());
        for (k, (column, right)) in columns.zip(self.right.as_mut_slice()).enumerate() {
            let weighted = weight * slopes[k];
            *right += weighted * value;
            (column[k..].iter_mut().zip(&slopes[k..]))
                .for_each(|(sum, slope)| *sum += weighted * slope);
        }
    }

    /// Solves the equations by Cholesky's method, after scaling each unknown. An unknown that the
    /// data do not affect, such as the slope across a profile, comes out as zero.
    pub fn solve(mut self) -> Solution {
        let count = self.right.len();
        let scales = self.products.map_diagonal(|square| {
            if square > 0.0 {
                square.sqrt().recip()
            } else {
                0.0
            }
        });
        for (i, j) in (0..count).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            self.products[(i, j)] = if i == j {
                1.0 + 1e-13
            } else {
                self.products[(i, j)] * scales[i] * scales[j]
            };
        }
        let factor = self.products.cholesky();
        let solve = |mut right: DVector<f64>| {
            match &factor {
                Some(factor) => factor.solve_mut(&mut right),
                None => right.fill(0.0),
            }
            right.component_mul(&scales)
        };
        let unit = |k: usize| DVector::from_fn(count, |i, _| if i == k { scales[k] } else { 0.0 });
        Solution {
            values: solve(self.right.component_mul(&scales)),
            variances: DVector::from_fn(count, |k, _| solve(unit(k))[k]),
        }
    }
}
