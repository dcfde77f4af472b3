//! The power spectrum of a map or a profile, on any aperture and with gaps. Frequencies are in
//! cycles per mm, and power is in nm².
//!
//! A sharp edge spreads the power of long waves over all the short ones. So the heights fade out
//! towards the edge, for each octave over a width that suits its waves. The form does not repeat, and
//! has no spectrum of its own. It takes the rest of the variance, at the lowest frequencies.

use super::HeightMap;
use super::fft::size_for;
use super::gaps::{filled, inside, measured_points, small_gap, taper};
use super::moments::without_polynomial;
use super::spectrum::Spectrum;
use super::transform::Transform;

/// A larger map has points left out, so that its spectrum takes only seconds.
const MOST_POINTS: usize = 2100 * 2100;
/// A polynomial of this degree is the form. It holds up to about three waves across the map.
pub const FORM_DEGREE: usize = 6;
/// The narrowest fade serves all the waves that are shorter than so many points.
const SHORTEST_OCTAVE: f64 = 6.0;
/// Waves with fewer cycles than this across the map leave no room for a fade.
pub const FEWEST_FADED: f64 = 4.0;

/// How a surface's variance is spread over its waves. Each spectrum adds up to that variance.
#[derive(Debug, Clone)]
pub struct Power {
    /// The waves of all directions, by their own frequency.
    pub all: Spectrum,
    /// The mean spectra of the lines along x and along y. A profile's second one is of no use.
    pub lines: [Spectrum; 2],
    /// The longest side of the measured area, in mm.
    pub size_mm: f64,
    /// The shortest wave that the points show in every direction, in mm.
    pub shortest_mm: f64,
}

/// Rises smoothly from 0 at the frequency `from` to 1 at one and a half times that.
fn rise(from: f64, frequency: f64) -> f64 {
    let t = (2.0 * (frequency / from - 1.0)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// The least stride that leaves few enough of so many columns and rows for a spectrum.
pub fn stride_within([nx, ny]: [usize; 2]) -> usize {
    let most = if ny == 1 {
        MOST_POINTS / 8
    } else {
        MOST_POINTS
    };
    (1..)
        .find(|&by| nx.div_ceil(by) * ny.div_ceil(by) <= most)
        .unwrap_or(1)
}

impl Power {
    /// The spectrum takes one in so many points of each row and column. It is 1 unless the map is very
    /// large.
    pub fn stride_for(map: &HeightMap) -> usize {
        stride_within(map.measured_ranges().map(|range| range.len()))
    }

    /// Works out the spectrum. The map needs at least one measured point.
    pub fn of(map: &HeightMap) -> Self {
        let variance = (1e3 * map.deviation()).powi(2);
        let map = map.part(map.measured_ranges(), Self::stride_for(map));
        if map.heights().next().is_none() {
            return Self::empty(&map);
        }
        let mut power = Self::of_the_waves(&map);
        if let Some(worse) = with_its_gaps_twice(&map) {
            // Filling the gaps changes the spectrum a little, and filling as many again changes it as
            // much again. So that change can be taken back.
            let again = Self::of_the_waves(&worse);
            for (own, again) in
                power
                    .each()
                    .into_iter()
                    .zip([&again.all, &again.lines[0], &again.lines[1]])
            {
                (own.density.iter_mut().zip(&again.density))
                    .for_each(|(own, again)| *own = (2.0 * *own - again).max(0.1 * *own));
            }
        }
        power.fill_up(&map, variance);
        power
    }

    fn each(&mut self) -> [&mut Spectrum; 3] {
        let [along_x, along_y] = &mut self.lines;
        [&mut self.all, along_x, along_y]
    }

    fn empty(map: &HeightMap) -> Self {
        let lines = [false, true].map(|along_y| {
            let (count, spacing) = map.line_shape(along_y);
            Spectrum {
                step: 1e3 / (size_for(count) as f64 * spacing),
                density: vec![0.0; size_for(count) / 2 + 1],
                resolution: 1e3 / (count as f64 * spacing),
            }
        });
        let used = &lines[..if map.ny == 1 { 1 } else { 2 }];
        let least = |of: fn(&Spectrum) -> f64| used.iter().map(of).fold(f64::MAX, f64::min);
        let highest = used
            .iter()
            .fold(0.0, |sum: f64, line| sum.hypot(line.nyquist()));
        let (step, resolution) = (least(|line| line.step), least(|line| line.resolution));
        Self {
            all: Spectrum {
                step,
                // Points that lie very much closer one way than the other would need endless bins.
                density: vec![0.0; ((highest / step).round() as usize + 1).min(MOST_POINTS)],
                resolution,
            },
            size_mm: resolution.recip(),
            shortest_mm: least(Spectrum::nyquist).max(resolution).recip(),
            lines,
        }
    }

    /// Adds the power of these heights under these weights, times `share(frequency)`.
    fn add(&mut self, map: &HeightMap, weights: &[f64], share: impl Fn(f64) -> f64) {
        let (size, nx) = ((map.nx, map.ny), map.nx);
        let weighted = |i: usize, j: usize| match weights[j * nx + i] {
            0.0 => 0.0,
            weight => 1e3 * weight * map.z_um[j * nx + i],
        };
        let Transform {
            width,
            height,
            bins,
        } = Transform::of(size, size, weighted);
        let scale = ((width * height) as f64 * weights.iter().map(|w| w * w).sum::<f64>()).recip();
        let ([along_x, along_y], all) = (&mut self.lines, &mut self.all);
        for (u, column) in bins.chunks(height).enumerate() {
            // The other half of the spectrum mirrors this one.
            let scale = if u == 0 || 2 * u == width {
                scale
            } else {
                2.0 * scale
            };
            for (v, bin) in column.iter().enumerate() {
                let v = v.min(height - v);
                let frequency =
                    ((u as f64 * along_x.step).powi(2) + (v as f64 * along_y.step).powi(2)).sqrt();
                let power = scale * share(frequency) * bin.norm_sqr();
                along_x.density[u] += power / along_x.step;
                along_y.density[v] += power / along_y.step;
                let (place, last) = (frequency / all.step, all.density.len() - 1);
                all.density[(place as usize).min(last)] += (1.0 - place.fract()) * power / all.step;
                all.density[(place as usize + 1).min(last)] += place.fract() * power / all.step;
            }
        }
    }

    /// The spectrum of all but the form.
    fn of_the_waves(map: &HeightMap) -> Self {
        let mut power = Self::empty(map);
        let measured = measured_points(map);
        let bare = without_polynomial(map, FORM_DEGREE, |_| 1.0);
        let (full, lowest) = (filled(&bare), FEWEST_FADED / power.size_mm);
        let (mut from, mut until) = (2.0 / (SHORTEST_OCTAVE * power.shortest_mm), f64::INFINITY);
        while until > lowest {
            // The widest fade that fits serves the last two octaves.
            from = if from < 3.0 * lowest { lowest } else { from };
            let weights = taper(map, 500.0 / from);
            // Only this fit leaves the waves alone, since it does not follow them at the edge.
            let waves = without_polynomial(&full, FORM_DEGREE, |k| weights[k] * weights[k]);
            power.add(&waves, &weights, |f| rise(from, f) - rise(until, f));
            (from, until) = (0.5 * from, from);
        }
        power.add(&bare, &measured, |f| 1.0 - rise(lowest, f));
        power
    }

    /// Gives the form all the variance that the waves leave, so that each spectrum adds up to it.
    fn fill_up(&mut self, map: &HeightMap, variance: f64) {
        let (bare, level) = (
            without_polynomial(map, FORM_DEGREE, |_| 1.0),
            without_polynomial(map, 0, |_| 1.0),
        );
        let mut form = Self::empty(map);
        let heights = map.with_heights(&|k| level.z_um[k] - bare.z_um[k]);
        form.add(&heights, &measured_points(map), |f| {
            1.0 - rise(2.0 / self.size_mm, f)
        });
        for (waves, form) in self.each().into_iter().zip(form.each()) {
            form.density[0] += 1e-200;
            let (found, rest) = (waves.variance(), form.variance());
            let [kept, added] = [
                (variance / found).min(1.0),
                (variance - found).max(0.0) / rest,
            ];
            (waves.density.iter_mut().zip(&form.density))
                .for_each(|(own, form)| *own = kept * *own + added * form);
        }
    }

    /// The RMS of the waves whose length lies between these two, in nm. The lengths are in mm.
    pub fn rms_between(&self, shortest_mm: f64, longest_mm: f64) -> f64 {
        // A band that reaches the longest or the shortest wave of the map takes all that lies beyond.
        let from = Some(longest_mm.recip()).filter(|_| longest_mm < self.size_mm);
        let to = Some(shortest_mm.recip()).filter(|_| shortest_mm > 0.999 * self.shortest_mm);
        (self
            .all
            .power_between(from.unwrap_or(f64::MIN), to.unwrap_or(f64::MAX)))
        .sqrt()
    }
}

/// Returns the map with a copy of its small gaps a little way off, unless it has next to none.
fn with_its_gaps_twice(map: &HeightMap) -> Option<HeightMap> {
    let (nx, count) = (map.nx, map.z_um.len());
    let closed = inside(map, small_gap(map), [0; 2]);
    let gaps = Vec::from_iter((0..count).filter(|&k| closed[k] > 0.0 && map.z_um[k].is_nan()));
    let (shift, mut worse) = (map.ny / 13 * nx + nx / 11 + 1, map.clone());
    gaps.iter()
        .for_each(|k| worse.z_um[(k + shift) % count] = f64::NAN);
    (gaps.len() > count / 500 && worse.heights().next().is_some()).then_some(worse)
}
