//! Holds a profile that was measured across a turned part against the surface that its program
//! sweeps. Lengths are in µm.
//!
//! Only two things are fitted: where the centre lies along the profile, and at which angle the
//! profile crosses the spiral. A quartic is taken off both, since the form is not the question.

use super::run::Run;
use crate::error::{Problem, Result, require};
use crate::geometry::least_squares::Normal;
use crate::geometry::solve::peak_within;
use crate::geometry::sort_by;
use crate::surface::HeightMap;
use crate::surface::fft::{self, Fft};
use nalgebra::Vector2;
use rustfft::num_complex::Complex64;

const FEWEST_POINTS: usize = 50;
/// Of a longer profile, only so many points in the middle are used.
pub const MOST_POINTS: usize = 20_000;
/// The first search tries so many angles, and so many places at each. It keeps the best few.
const ANGLES: usize = 16;
const PLACES: usize = 12;
const KEPT: usize = 6;

/// A measured profile beside the swept one.
pub struct ProfileMatch {
    /// The share of the measured variance that the program explains. It is negative where the two
    /// are unlike.
    pub explained: f64,
    /// Where the centre lies along the profile.
    pub centre: f64,
    /// The angle C at which the far end of the profile lies, in degrees.
    pub angle_deg: f64,
    /// Each point's distance from the centre, its measured height and its swept height.
    pub points: Vec<[f64; 3]>,
}

/// Takes the best quartic off heights at the places `xs`.
fn without_form(xs: &[f64], heights: &[f64]) -> Vec<f64> {
    let (from, to) = (xs[0], xs[xs.len() - 1]);
    let powers =
        |x: f64| [0, 1, 2, 3, 4].map(|power| ((2.0 * x - from - to) / (to - from)).powi(power));
    let mut normal = Normal::new(5);
    xs.iter()
        .zip(heights)
        .for_each(|(&x, &z)| normal.add(&powers(x), z, 1.0));
    let form = normal.solve().values;
    let fitted = |x: f64| {
        powers(x)
            .iter()
            .zip(&form)
            .map(|(power, size)| power * size)
            .sum::<f64>()
    };
    xs.iter()
        .zip(heights)
        .map(|(&x, z)| z - fitted(x))
        .collect()
}

/// The slope from each point to the next. It shows the marks and hides the form, and is zero at a
/// gap.
fn slopes(heights: &[f64]) -> Vec<f64> {
    heights
        .windows(2)
        .map(|pair| {
            Some(pair[1] - pair[0])
                .filter(|rise| rise.is_finite())
                .unwrap_or(0.0)
        })
        .collect()
}

/// The sum of the products of `short` with each stretch of `long`, by where that stretch starts.
fn correlation(long: &[f64], short: &[f64]) -> Vec<f64> {
    let size = fft::size_for(long.len());
    let [mut product, other] = [long, short].map(|values| {
        let mut line = Vec::from_iter(values.iter().map(Complex64::from));
        line.resize(size, Complex64::ZERO);
        Fft::forward(size).run(&mut line);
        line
    });
    (product.iter_mut().zip(other)).for_each(|(own, other)| *own *= other.conj());
    Fft::inverse(size).run(&mut product);
    (product.iter().take(long.len() - short.len() + 1))
        .map(|sum| sum.re)
        .collect()
}

impl ProfileMatch {
    /// Finds where a measured profile lies on the swept surface. The profile must cross the centre.
    pub fn of(run: &Run, profile: &HeightMap, progress: &mut dyn FnMut(f64)) -> Result<Self> {
        require!(
            run.set_up.cutter().is_lathe(),
            "process",
            "Only a turned part can be held against its program."
        );
        require!(
            profile.ny == 1,
            "file",
            "This needs one profile across the centre of the part, and the file holds a map."
        );
        let (step, skipped) = (profile.dx_um, profile.nx.saturating_sub(MOST_POINTS) / 2);
        let all = &profile.z_um[skipped..profile.nx.min(skipped + MOST_POINTS)];
        let known = || all.iter().enumerate().filter(|(_, z)| z.is_finite());
        let (xs, heights): (Vec<f64>, Vec<f64>) = known()
            .map(|(k, z)| ((skipped + k) as f64 * step, z))
            .unzip();
        require!(
            xs.len() >= FEWEST_POINTS,
            "file",
            "The profile has {} measured points, and needs at least {FEWEST_POINTS}.",
            xs.len()
        );
        let (measured, mut levelled) = (without_form(&xs, &heights), vec![f64::NAN; all.len()]);
        known()
            .zip(&measured)
            .for_each(|((k, _), &z)| levelled[k] = z);
        let swept_at = |x: f64, angle_deg: f64| {
            let (sin, cos) = angle_deg.to_radians().sin_cos();
            1e3 * run.height(1e-3 * x * Vector2::new(cos, sin))
        };
        let beside = |centre: f64, angle_deg: f64, swept_at: &dyn Fn(f64, f64) -> f64| {
            let rows = xs
                .iter()
                .zip(&heights)
                .map(|(&x, &z)| [x - centre, z, swept_at(x - centre, angle_deg)]);
            let rows: Vec<_> = rows.filter(|row| row[2].is_finite()).collect();
            // A fit that leaves most of the profile off the part explains nothing of it.
            let [at, measured, swept] =
                [0, 1, 2].map(|k| Vec::from_iter(rows.iter().map(|row| row[k])));
            let (measured, swept) = (2 * rows.len() > xs.len())
                .then(|| (without_form(&at, &measured), without_form(&at, &swept)))?;
            let points: Vec<_> = (0..at.len())
                .map(|k| [at[k], measured[k], swept[k]])
                .collect();
            let sum = |of: fn(&[f64; 3]) -> f64| {
                points.iter().map(|point| of(point).powi(2)).sum::<f64>()
            };
            let explained = 1.0
                - sum(|[_, measured, swept]| measured - swept) / sum(|point| point[1]).max(1e-18);
            Some(Self {
                explained,
                centre,
                angle_deg: angle_deg.rem_euclid(360.0),
                points,
            })
        };
        let rate = |found: Option<Self>| found.map_or(f64::MIN, |found| found.explained);
        let score = |centre: f64, angle_deg: f64| rate(beside(centre, angle_deg, &swept_at));
        let (last, mut starts) = (all.len() - 1, Vec::new());
        for k in 0..ANGLES {
            progress(0.5 * k as f64 / ANGLES as f64);
            let angle_deg = 360.0 * k as f64 / ANGLES as f64;
            let section = Vec::from_iter(
                (0..=2 * last).map(|k| swept_at((k as f64 - last as f64) * step, angle_deg)),
            );
            let looked_up = |x: f64, _| section[(x / step + last as f64).round() as usize];
            // The change of slope has no trace of the form, and its peaks are the cusps.
            let sums = correlation(&slopes(&slopes(&section)), &slopes(&slopes(&levelled)));
            let mut peaks =
                Vec::from_iter((1..last).filter(|&k| sums[k] >= sums[k - 1].max(sums[k + 1])));
            sort_by(&mut peaks, |&k| -sums[k]);
            for peak in peaks.iter().take(PLACES).chain([&(last / 2)]) {
                let centre = (skipped + last - peak) as f64 * step;
                starts.push((
                    rate(beside(centre, angle_deg, &looked_up)),
                    centre,
                    angle_deg,
                ));
            }
        }
        sort_by(&mut starts, |start| -start.0);
        let mut best = starts[0];
        for (k, &(_, mut centre, mut angle_deg)) in starts.iter().take(KEPT).enumerate() {
            progress(0.5 + 0.5 * k as f64 / KEPT as f64);
            let turn = 360.0 / ANGLES as f64;
            centre = peak_within(8, centre - 3.0 * step, centre + 3.0 * step, |centre| {
                score(centre, angle_deg)
            })
            .0;
            let explained;
            (angle_deg, explained) = peak_within(8, angle_deg - turn, angle_deg + turn, |angle| {
                score(centre, angle)
            });
            if explained > best.0 {
                best = (explained, centre, angle_deg);
            }
        }
        run.swept.check_work()?;
        beside(best.1, best.2, &swept_at).ok_or_else(|| Problem::new("file", "Most of the profile lies outside what the program cuts. Check the profile's units, and that this is its program."))
    }
}
