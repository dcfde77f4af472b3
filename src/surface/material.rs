//! The material-ratio (Abbott) curve, and its core (ISO 13565-2). Heights are in µm.

use super::HeightMap;
use crate::geometry::{extent, sort_by};

/// The heights are counted into this many bins, which is quicker than sorting them.
const BINS: usize = 65_536;
/// The range of the bins comes from the bulk of this many points, so that a spike cannot widen it.
const SAMPLE: usize = 2000;
const STEPS: usize = 2000;

/// A material-ratio curve. It holds the heights above which each of `STEPS + 1` evenly spaced
/// shares of the points lie, from the highest height to the lowest.
pub struct MaterialCurve(pub Vec<f64>);

/// The core of a material-ratio curve, from which Sk, Spk, Svk, Smr1 and Smr2 follow.
pub struct Core {
    /// The height at which the core's line meets a material ratio of 0.
    pub top: f64,
    /// The height at which the core's line meets a material ratio of 1.
    pub bottom: f64,
    /// The material ratios at the top and the bottom.
    pub ratios: (f64, f64),
    /// The height of a triangle with the area of what lies above the core, which is Spk.
    pub peaks: f64,
    /// The height of a triangle with the area of what lies below the core, which is Svk.
    pub valleys: f64,
}

impl MaterialCurve {
    /// Works out the curve of a map, which needs at least one measured point.
    pub fn of(map: &HeightMap) -> Self {
        let (lowest, highest) = extent(map.heights());
        let stride = (map.z_um.len() / SAMPLE) | 1;
        let mut sample: Vec<f64> = map
            .z_um
            .iter()
            .step_by(stride)
            .copied()
            .filter(|z| !z.is_nan())
            .collect();
        sort_by(&mut sample, |&z| z);
        let at = |share: f64| sample.get((share * sample.len() as f64) as usize).copied();
        let (low, high) = at(0.05)
            .zip(at(0.95))
            .filter(|(low, high)| high > low)
            .unwrap_or((lowest, highest));
        let (bottom, top) = (
            lowest.max(low - 10.0 * (high - low)),
            highest.min(high + 10.0 * (high - low)),
        );
        let (width, mut counts, mut outside) =
            ((top - bottom) / BINS as f64, vec![0u32; BINS], Vec::new());
        for z in map.heights() {
            match (bottom..=top).contains(&z) {
                true => counts[(((top - z) / width) as usize).min(BINS - 1)] += 1,
                false => outside.push(z),
            }
        }
        sort_by(&mut outside, |&z| -z);
        let total =
            counts.iter().map(|&count| f64::from(count)).sum::<f64>() + outside.len() as f64;
        // Each run of points has its top, its depth and its count.
        let (peaks, pits) = outside.split_at(outside.partition_point(|&z| z > top));
        let alone = |&z: &f64| (z, 0.0, 1.0);
        let bins = counts
            .iter()
            .enumerate()
            .map(|(bin, &count)| (top - width * bin as f64, width, f64::from(count)));
        let (mut heights, mut above) = (vec![highest], 0.0);
        for (top, depth, count) in peaks
            .iter()
            .map(alone)
            .chain(bins)
            .chain(pits.iter().map(alone))
        {
            let wanted = |done: usize| total * done as f64 / STEPS as f64;
            while heights.len() < STEPS && wanted(heights.len()) <= above + count {
                heights.push(top - depth * (wanted(heights.len()) - above) / count);
            }
            above += count;
        }
        heights.push(lowest);
        Self(heights)
    }

    /// Returns the height above which this share of the points lie.
    pub fn at(&self, share: f64) -> f64 {
        self.0[(share * STEPS as f64) as usize]
    }

    /// Returns the height of the highest point.
    pub fn highest(&self) -> f64 {
        self.0[0]
    }

    /// Returns the height of the lowest point.
    pub fn lowest(&self) -> f64 {
        self.0[STEPS]
    }

    /// Returns the range of heights without the lowest and the highest 0.1 %, for a colour scale.
    pub fn usual_range(&self) -> (f64, f64) {
        (self.0[STEPS - 2], self.0[2])
    }

    /// Finds the core from the least-squares line through the flattest 40 % of the curve, which is
    /// extended to both ends.
    pub fn core(&self, map: &HeightMap) -> Core {
        const SPAN: usize = 2 * STEPS / 5;
        let drop = |window: &&[f64]| window[0] - window[SPAN];
        let windows = self.0.windows(SPAN + 1).enumerate();
        let (start, flattest) = windows
            .min_by(|a, b| drop(&a.1).total_cmp(&drop(&b.1)))
            .unwrap_or((0, &self.0));
        let offsets = (0..=SPAN).map(|k| k as f64 - 0.5 * SPAN as f64);
        let slope = offsets
            .clone()
            .zip(flattest)
            .map(|(x, z)| x * z)
            .sum::<f64>()
            / offsets.map(|x| x * x).sum::<f64>();
        let top =
            flattest.iter().sum::<f64>() / (SPAN + 1) as f64 - slope * (start + SPAN / 2) as f64;
        let bottom = top + slope.min(0.0) * STEPS as f64;
        let (mut count, mut above, mut below) = (0.0, (0.0, 0.0), (0.0, 0.0));
        for z in map.heights() {
            count += 1.0;
            if z > top {
                above = (above.0 + 1.0, above.1 + z - top);
            } else if z < bottom {
                below = (below.0 + 1.0, below.1 + bottom - z);
            }
        }
        let [peaks, valleys] =
            [above, below].map(|(points, sum): (f64, f64)| 2.0 * sum / points.max(1.0));
        Core {
            top,
            bottom,
            ratios: (above.0 / count, 1.0 - below.0 / count),
            peaks,
            valleys,
        }
    }
}
