//! From a few measured cuts to the finish of any other, with an honest range.
//!
//! ```text
//!   ln Sa = ½·ln[(k·K₀·(K/K₀)^p)² + c²] + Σ bᵢ·ln(xᵢ/xᵢ₀) + noise
//! ```
//!
//! `K` is the ideal finish, `c` a floor that the material and the machine leave, and the `xᵢ` are
//! the feed, speed, depth, nose radius and step. A subscript 0 is the geometric mean over the
//! trials.
//!
//! `k`, `c`, `p` and the noise's `σ` are tried on a grid, and each point is weighted by its prior
//! times its likelihood. Given those, the `bᵢ` are linear with normal priors, so they are
//! integrated exactly. With residuals `r`, the rows `Z` of logarithms and prior variances `S`:
//!
//! ```text
//!   Σ = (S⁻¹ + ZᵀZ/σ²)⁻¹      b = Σ·Zᵀr/σ²
//!   −2·ln likelihood = (r·r − b·Zᵀr)/σ² + n·ln σ² − ln det Σ + a constant
//! ```
//!
//! That takes time in proportion to the trials, and needs no optimiser and no random numbers.

use crate::geometry::{evenly, extent, sort_by};
use crate::process::{Conditions, Estimate, Forecast, TrialRange};
use nalgebra::{Matrix5, Vector5};

/// The prior deviations of the slopes for feed, speed, depth, nose radius and step.
const SLOPES: [f64; 5] = [0.3, 0.2, 0.1, 0.3, 0.3];
/// Each value of `p`, with its prior weight.
const POWERS: [(f64, f64); 3] = [(0.5, 0.3), (0.75, 0.3), (1.0, 0.4)];
/// A normal variable stays within this many deviations four times in five.
const EIGHTY_PERCENT: f64 = 1.2816;
/// A setting may lie this factor outside the trials and still count as tried.
const NEAR: f64 = 1.05;
/// The ideal finish may lie this factor outside the trials, since it moves faster than the
/// settings.
const NEAR_IN_FINISH: f64 = 1.25;
/// The place of the feed in a row of settings.
const FEED_AXIS: usize = 0;
/// The place of the step in a row of settings.
const STEP_AXIS: usize = 4;
/// Keeps the logarithm finite where the ideal surface is flat.
const FLAT_NM: f64 = 1e-6;

/// One trial, as the fit sees it for one parameter of roughness.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Measured {
    /// The settings with which the trial was cut.
    pub conditions: Conditions,
    /// The roughness that the geometry alone gives at those settings, in nm.
    pub ideal_nm: f64,
    /// The roughness that the part measured, in nm.
    pub measured_nm: f64,
}

/// One `(k, c, p)` of the grid, summed over `σ`.
struct Curve {
    k_squared: f64,
    c_squared: f64,
    /// The place of this curve's `p` in [`POWERS`].
    power: usize,
    weight: f64,
    /// The slopes `b`, times the weight.
    slopes: Vector5<f64>,
}

impl Curve {
    fn log_finish(&self, squares: &[f64; 3]) -> f64 {
        0.5 * (self.k_squared * squares[self.power] + self.c_squared).ln()
    }
}

/// The logarithms of the settings, and of the ideal finish, that a prediction starts from.
#[derive(Clone, Copy)]
struct Frame {
    by_speed: bool,
    middle: Vector5<f64>,
    log_ideal: f64,
}

impl Frame {
    fn row(&self, c: &Conditions) -> Vector5<f64> {
        let speed = c.speed_m_s.filter(|_| self.by_speed).unwrap_or(c.rpm);
        Vector5::from(
            [
                c.feed_um_rev,
                speed,
                c.depth_um,
                c.nose_um,
                c.step_um.unwrap_or(1.0),
            ]
            .map(f64::ln),
        ) - self.middle
    }

    /// `(K₀·(K/K₀)^p)²` for each `p`.
    fn squares(&self, ideal_nm: f64) -> [f64; 3] {
        let above = ideal_nm.max(FLAT_NM).ln() - self.log_ideal;
        POWERS.map(|(power, _)| (2.0 * (self.log_ideal + power * above)).exp())
    }
}

/// A model, fitted to trials, that predicts the measured finish from the ideal finish and the
/// settings.
pub struct Calibration {
    frame: Frame,
    curves: Vec<Curve>,
    /// The mean of `b·bᵀ + Σ` over the grid.
    slope_products: Matrix5<f64>,
    /// The mean of `σ²`.
    noise: f64,
    /// The least and the most of each of the trials' rows.
    rows: [Vector5<f64>; 2],
    tried: TrialRange,
    /// Each trial's row, with its ideal and its measured finish.
    trials: Vec<(Vector5<f64>, f64, f64)>,
}

/// What every curve of the fitted model predicts for one cut.
pub struct Prediction {
    row: Vector5<f64>,
    logs: Vec<f64>,
    /// The mean of the natural logarithm of the finish in nm.
    pub mean: f64,
}

/// `count` values over three deviations either way, each with the logarithm of its prior.
fn normal_grid(
    middle: f64,
    deviation: f64,
    count: usize,
) -> impl Iterator<Item = (f64, f64)> + Clone {
    evenly(-3.0, 3.0, count - 1).map(move |z| (middle + z * deviation, -0.5 * z * z))
}

impl Calibration {
    /// Fits the model to the trials, of which there must be at least one. Without `by_speed`, the
    /// spindle's speed stands for the cutting speed.
    pub fn fit(trials: &[Measured], by_speed: bool) -> Self {
        let count = trials.len() as f64;
        let mean_log = |nm: fn(&Measured) -> f64| {
            trials
                .iter()
                .map(|trial| nm(trial).max(FLAT_NM).ln())
                .sum::<f64>()
                / count
        };
        let mut frame = Frame {
            by_speed,
            middle: Vector5::zeros(),
            log_ideal: mean_log(|trial| trial.ideal_nm),
        };
        frame.middle = trials
            .iter()
            .map(|trial| frame.row(&trial.conditions))
            .sum::<Vector5<f64>>()
            / count;
        let data: Vec<_> = trials
            .iter()
            .map(|trial| {
                (
                    frame.row(&trial.conditions),
                    frame.squares(trial.ideal_nm),
                    trial.measured_nm.ln(),
                )
            })
            .collect();

        let products: Matrix5<f64> = data.iter().map(|(row, ..)| row * row.transpose()).sum();
        let prior = Matrix5::from_diagonal(&SLOPES.map(|deviation| deviation.powi(-2)).into());
        let noise = |(log, prior_weight): (f64, f64)| {
            let variance = (2.0 * log).exp();
            let covariance = (prior + products / variance)
                .try_inverse()
                .unwrap_or_default();
            (
                variance,
                covariance,
                prior_weight - count * log + 0.5 * covariance.determinant().ln(),
            )
        };
        let noises: Vec<_> = normal_grid(0.25f64.ln(), 0.5, 9).map(noise).collect();

        // Each point of the grid: its curve, its noise, its slopes and the logarithm of its weight.
        let (mut curves, mut points) = (Vec::new(), Vec::new());
        for (log_k, k_weight) in normal_grid(0.0, 0.7, 19) {
            for (log_c, c_weight) in normal_grid(mean_log(|trial| trial.measured_nm) - 0.7, 1.0, 19)
            {
                for (power, (_, p_weight)) in POWERS.into_iter().enumerate() {
                    let curve = Curve {
                        k_squared: (2.0 * log_k).exp(),
                        c_squared: (2.0 * log_c).exp(),
                        power,
                        weight: 0.0,
                        slopes: Vector5::zeros(),
                    };
                    let (mut misfit, mut pull) = (0.0, Vector5::zeros());
                    for (row, squares, log_measured) in &data {
                        let residual = log_measured - curve.log_finish(squares);
                        misfit += residual * residual;
                        pull += row * residual;
                    }
                    for (noise, (variance, covariance, noise_weight)) in noises.iter().enumerate() {
                        let slopes = covariance * pull / *variance;
                        let fit = -0.5 * (misfit - slopes.dot(&pull)) / variance;
                        points.push((
                            curves.len(),
                            noise,
                            slopes,
                            k_weight + c_weight + p_weight.ln() + noise_weight + fit,
                        ));
                    }
                    curves.push(curve);
                }
            }
        }

        let best = extent(points.iter().map(|point| point.3)).1;
        let total: f64 = points.iter().map(|point| (point.3 - best).exp()).sum();
        let (mut slope_products, mut mean_noise) = (Matrix5::zeros(), 0.0);
        for (curve, noise, slopes, log_weight) in points {
            let (weight, (variance, covariance, _)) =
                ((log_weight - best).exp() / total, &noises[noise]);
            curves[curve].weight += weight;
            curves[curve].slopes += weight * slopes;
            slope_products += weight * (slopes * slopes.transpose() + covariance);
            mean_noise += weight * variance;
        }
        curves.retain(|curve| curve.weight > 1e-9);

        let span = |value: fn(&Measured) -> f64| extent(trials.iter().map(value));
        let ideal = span(|trial| trial.ideal_nm);
        Self {
            frame,
            curves,
            slope_products,
            noise: mean_noise,
            rows: [Vector5::inf, Vector5::sup].map(|end| {
                data.iter()
                    .fold(data[0].0, |so_far, datum| end(&so_far, &datum.0))
            }),
            trials: trials
                .iter()
                .map(|trial| {
                    (
                        frame.row(&trial.conditions),
                        trial.ideal_nm,
                        trial.measured_nm,
                    )
                })
                .collect(),
            tried: TrialRange {
                rpm: span(|trial| trial.conditions.rpm),
                feed_um_rev: span(|trial| trial.conditions.feed_um_rev),
                step_um: span(|trial| trial.conditions.step_um.unwrap_or(f64::MAX)),
                ideal_nm: (ideal.0 / NEAR_IN_FINISH, ideal.1 * NEAR_IN_FINISH),
            },
        }
    }

    /// Predicts the finish of a cut with these settings, whose ideal finish is `ideal_nm`.
    pub fn predict(&self, conditions: &Conditions, ideal_nm: f64) -> Prediction {
        let (row, squares) = (self.frame.row(conditions), self.frame.squares(ideal_nm));
        let logs: Vec<f64> = self
            .curves
            .iter()
            .map(|curve| curve.log_finish(&squares))
            .collect();
        let parts = self.curves.iter().zip(&logs);
        Prediction {
            mean: parts
                .map(|(curve, log)| curve.weight * log + curve.slopes.dot(&row))
                .sum(),
            row,
            logs,
        }
    }

    /// The covariance of two predictions, in the logarithm of the finish. It says how far the true
    /// means of the two cuts are unknown together. The noise of a measurement is not in it.
    pub fn covariance(&self, one: &Prediction, other: &Prediction) -> f64 {
        let product = |(curve, (a, b)): (&Curve, (&f64, &f64))| {
            let (a, b) = (a - one.mean, b - other.mean);
            curve.weight * a * b + curve.slopes.dot(&(a * other.row + b * one.row))
        };
        let parts = self.curves.iter().zip(one.logs.iter().zip(&other.logs));
        parts.map(product).sum::<f64>() + one.row.dot(&(self.slope_products * other.row))
    }

    /// The least that the top of a cut's range can be. However well other cuts did, one that was
    /// measured to miss must not be said to meet. Nor must a faster feed or a wider step, unless
    /// one beyond it did better. `axis` is the place of the feed or the step in a row.
    fn measured_near(&self, row: &Vector5<f64>, axis: usize, ideal_nm: f64) -> f64 {
        // For each trial that differs on that axis alone: by how much it differs, its ideal finish
        // and its measured one.
        let alike: Vec<(f64, f64, f64)> = (self.trials.iter())
            .filter(|trial| (0..5).all(|k| k == axis || (trial.0[k] - row[k]).abs() < NEAR.ln()))
            .map(|trial| (trial.0[axis] - row[axis], trial.1, trial.2))
            .collect();
        // The finish that nine in ten stayed under, among the nearest of the chosen trials.
        let nearest = |is_chosen: &dyn Fn(f64, f64) -> bool| {
            let chosen = || alike.iter().filter(|trial| is_chosen(trial.0, trial.1));
            let least = extent(chosen().map(|trial| trial.0.abs())).0;
            let near = chosen().filter(|trial| trial.0.abs() < least + NEAR.ln());
            let mut measured: Vec<f64> = near.map(|trial| trial.2).collect();
            sort_by(&mut measured, |nm| -nm);
            measured.get(measured.len() / 10).copied()
        };
        let slack = (NEAR_IN_FINISH - 1.0) * ideal_nm;
        let here =
            nearest(&|apart, ideal| apart.abs() < NEAR.ln() && (ideal - ideal_nm).abs() <= slack);
        here.unwrap_or_else(|| {
            let slower = nearest(&|apart, ideal| apart < 0.0 && ideal <= ideal_nm + slack);
            slower
                .unwrap_or(0.0)
                .min(nearest(&|apart, _| apart > 0.0).unwrap_or(f64::MAX))
        })
    }

    /// The variance of the logarithm of one more measurement.
    pub fn variance(&self, prediction: &Prediction) -> f64 {
        self.covariance(prediction, prediction).max(0.0) + self.noise
    }
}

impl Forecast for Calibration {
    fn expect(&self, conditions: &Conditions, ideal_nm: f64) -> Estimate {
        let prediction = self.predict(conditions, ideal_nm);
        let (mean, reach) = (
            prediction.mean,
            EIGHTY_PERCENT * self.variance(&prediction).sqrt(),
        );
        let outside = (self.rows[0] - prediction.row)
            .sup(&(prediction.row - self.rows[1]))
            .max();
        let ideal = self.tried.ideal_nm;
        Estimate {
            nm: mean.exp(),
            range: (
                (mean - reach).exp(),
                (mean + reach)
                    .exp()
                    .max(self.measured_near(&prediction.row, FEED_AXIS, ideal_nm))
                    .max(self.measured_near(&prediction.row, STEP_AXIS, ideal_nm)),
            ),
            extrapolated: outside > NEAR.ln() || !(ideal.0..=ideal.1).contains(&ideal_nm),
        }
    }

    fn trial_range(&self) -> TrialRange {
        self.tried
    }
}
