//! The waves in a map: its windowed two-dimensional spectrum, its lay, and its peaks.

use super::HeightMap;
use super::spectrum::{between_bins, hann};
use super::transform::Transform;
use crate::geometry::{extent, middle_value, sort_by};
use nalgebra::Vector2;
use std::f64::consts::PI;

/// A wave with fewer cycles than this across the map cannot be told from the map's form.
pub const FEWEST_CYCLES: f64 = 2.5;
/// Noise alone exceeds this many times its median in one bin of thirty million.
const OVER_NOISE: f64 = 25.0;
/// Waves within 12° of the strongest direction count towards the lay. This is the tangent of 12°.
const NEAR_LAY: f64 = 0.2126;
const MOST_WAVES: usize = 60;

/// One plane wave on a map.
#[derive(Debug, Clone, Copy)]
pub struct Wave {
    /// Its frequency along x and y, in cycles per µm.
    pub frequency: Vector2<f64>,
    /// Its share of Sq², in µm².
    pub power: f64,
}

/// The two-dimensional power spectrum of a map.
pub struct Waves {
    transform: Transform,
    /// The factor that turns a bin's squared size into µm².
    scale: f64,
    /// The frequency of one bin along x and y, in cycles per µm.
    pub step: Vector2<f64>,
    /// The map's size in µm. A frequency times this is in cycles across the map.
    pub size: Vector2<f64>,
}

impl Waves {
    /// Takes the spectrum of a map under Hann's window. Gaps count as the mean height.
    pub fn of(map: &HeightMap) -> Self {
        let (nx, ny) = (map.nx, map.ny);
        let [across, up] =
            [nx, ny].map(|count| (0..count).map(|i| hann(i, count)).collect::<Vec<_>>());
        let (mut sum, mut weights, mut squares) = (0.0, 1e-300, 1e-300);
        for (row, up) in map.z_um.chunks(nx).zip(&up) {
            for (z, across) in row.iter().zip(&across).filter(|(z, _)| !z.is_nan()) {
                let weight = across * up;
                (sum, weights, squares) = (
                    sum + weight * z,
                    weights + weight,
                    squares + weight * weight,
                );
            }
        }
        let mean = sum / weights;
        let windowed = |i: usize, j: usize| match map.z_um[j * nx + i] {
            z if z.is_nan() => 0.0,
            z => (z - mean) * across[i] * up[j],
        };
        let transform = Transform::of((nx, ny), (nx, ny), windowed);
        let (width, height) = (transform.width as f64, transform.height as f64);
        Self {
            transform,
            scale: 2.0 / (width * height * squares),
            step: Vector2::new(1.0 / (width * map.dx_um), 1.0 / (height * map.dy_um)),
            size: Vector2::new(nx as f64 * map.dx_um, ny as f64 * map.dy_um),
        }
    }

    /// Returns the index of the highest bin along x and along y.
    pub fn nyquist(&self) -> (isize, isize) {
        (
            self.transform.width as isize / 2,
            self.transform.height as isize / 2,
        )
    }

    /// Returns the share of Sq² in one bin and its mirror image, in µm².
    pub fn power(&self, u: isize, v: isize) -> f64 {
        self.scale * self.transform.bin(u, v).norm_sqr()
    }

    fn frequency(&self, u: f64, v: f64) -> Vector2<f64> {
        self.step.component_mul(&Vector2::new(u, v))
    }

    /// Converts a frequency in cycles per µm to cycles across the whole map.
    pub fn cycles(&self, frequency: Vector2<f64>) -> Vector2<f64> {
        frequency.component_mul(&self.size)
    }

    /// The bins of half the spectrum, since the other half mirrors them.
    fn half_plane(&self) -> impl Iterator<Item = (isize, isize)> {
        let (right, top) = self.nyquist();
        (0..=right)
            .flat_map(move |u| (if u == 0 { 1 } else { 1 - top.max(1) }..=top).map(move |v| (u, v)))
    }

    /// The bins within `cycles` of one, along x and y.
    fn around(&self, (u, v): (isize, isize), cycles: f64) -> impl Iterator<Item = (isize, isize)> {
        let (bin, nyquist) = (self.cycles(self.step), self.nyquist());
        let across = ((cycles / bin.x).round() as isize).min(nyquist.0);
        let up = ((cycles / bin.y).round() as isize).min(nyquist.1);
        (-across..=across).flat_map(move |i| (-up..=up).map(move |j| (u + i, v + j)))
    }

    /// Returns up to 60 peaks that stand clear of the noise round them, strongest first.
    pub fn peaks(&self) -> Vec<Wave> {
        let is_summit = |&(u, v): &(isize, isize)| {
            let power = self.power(u, v);
            [
                (1, 0),
                (-1, 0),
                (0, 1),
                (0, -1),
                (1, 1),
                (1, -1),
                (-1, 1),
                (-1, -1),
            ]
            .iter()
            .all(|(i, j)| self.power(u + i, v + j) <= power)
                && power > 1e-20
        };
        let mut summits: Vec<_> = self
            .half_plane()
            .filter(is_summit)
            .map(|(u, v)| (self.power(u, v), u, v))
            .collect();
        sort_by(&mut summits, |summit| -summit.0);
        // How much of a peak's power the window leaks this many cycles away.
        let leak = |cycles: f64| match cycles.abs() < 1.0 {
            true => 1.0,
            false => (PI * cycles * (cycles * cycles - 1.0)).powi(-2).min(0.25),
        };
        let (mut found, mut claimed): (Vec<(f64, Wave)>, Vec<_>) = Default::default();
        for (power, u, v) in summits.into_iter().take(3000) {
            let offset = |i: isize, j: isize| {
                between_bins([self.power(u - i, v - j), power, self.power(u + i, v + j)])
            };
            let frequency = self.frequency(u as f64 + offset(1, 0), v as f64 + offset(0, 1));
            let is_sidelobe = |(stronger, wave): &(f64, Wave)| {
                let apart = [1.0, -1.0].map(|side| self.cycles(frequency - side * wave.frequency));
                apart
                    .iter()
                    .any(|apart| power < 4.0 * stronger * leak(apart.x) * leak(apart.y))
            };
            if self.cycles(frequency).norm() < FEWEST_CYCLES || found.iter().any(is_sidelobe) {
                continue;
            }
            let nearby: Vec<f64> = self
                .around((u, v), if self.nyquist().1 > 4 { 7.0 } else { 25.0 })
                .map(|(u, v)| self.power(u, v))
                .collect();
            let noise = middle_value(nearby);
            if power > OVER_NOISE * noise {
                // A bin that a stronger peak has claimed is not counted again.
                let free: Vec<_> = self
                    .around((u, v), 2.0)
                    .filter(|bin| !claimed.contains(bin))
                    .collect();
                let own: f64 = free.iter().map(|&(u, v)| self.power(u, v) - noise).sum();
                claimed.extend(free.iter().flat_map(|&(u, v)| [(u, v), (-u, -v)]));
                found.push((
                    power,
                    Wave {
                        frequency,
                        power: own.max(power),
                    },
                ));
            }
            if found.len() == MOST_WAVES {
                break;
            }
        }
        let mut waves: Vec<Wave> = found.into_iter().map(|(_, wave)| wave).collect();
        sort_by(&mut waves, |wave| -wave.power);
        waves
    }
}

/// Returns the direction in which the most power lies, in degrees anticlockwise from x, from 0 to
/// 180. The lay runs across that direction, so this is also the lay's angle from y.
pub fn lay_deg(map: &HeightMap) -> f64 {
    const SECTORS: usize = 180;
    let waves = Waves::of(map);
    // The first bin is the mean.
    let strongest = extent(waves.transform.bins[1..].iter().map(|bin| bin.norm_sqr())).1;
    let faintest = 1e-7 * waves.scale * strongest;
    let bin = |(u, v): (isize, isize)| (waves.frequency(u as f64, v as f64), waves.power(u, v));
    let bins: Vec<_> = waves
        .half_plane()
        .map(bin)
        .filter(|bin| bin.1 > faintest)
        .collect();
    let mut sectors = [0.0; SECTORS];
    for (at, power) in &bins {
        sectors[((at.y / at.x).atan().to_degrees() + 180.5) as usize % SECTORS] += power;
    }
    let power = |middle: &usize| {
        (0..5)
            .map(|k| sectors[(middle + SECTORS + k - 2) % SECTORS])
            .sum::<f64>()
    };
    let strongest = (0..SECTORS)
        .max_by(|a, b| power(a).total_cmp(&power(b)))
        .unwrap_or(0);
    // The window spreads a wave evenly over two cycles each way, which is a wide angle across a
    // narrow map. So the direction is taken from the mean frequency of all that lies near it.
    let centred = |along: Vector2<f64>, _| {
        let blur = 2.5
            * Vector2::new(-along.y, along.x)
                .component_div(&waves.size)
                .abs()
                .sum();
        let is_near = |(at, _): &&(Vector2<f64>, f64)| {
            along.perp(at).abs() <= blur.max(NEAR_LAY * along.dot(at).abs())
        };
        let sum: Vector2<f64> = bins
            .iter()
            .filter(is_near)
            .map(|(at, power)| at * (power * along.dot(at).signum()))
            .sum();
        sum.try_normalize(0.0).unwrap_or(along)
    };
    let (sin, cos) = (strongest as f64).to_radians().sin_cos();
    let along = (0..3).fold(Vector2::new(cos, sin), centred);
    (along.y.atan2(along.x).to_degrees() + 360.000_001) % 180.0
}
