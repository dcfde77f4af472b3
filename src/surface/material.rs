//! The material-ratio (Abbott) curve, and its core (ISO 13565-2). Heights are in µm.

use super::HeightMap;
use crate::geometry::extent;

/// A histogram stands in for a sort. One spike a thousand times Sq still leaves Sq 60 bins.
const BINS: usize = 65_536;
const STEPS: usize = 2000;

/// The height above which each of `STEPS + 1` even shares of the points lie.
pub struct MaterialCurve(pub Vec<f64>);

pub struct Core {
    pub top: f64,
    pub bottom: f64,
    /// The material ratios at the top and the bottom.
    pub ratios: (f64, f64),
    /// The heights of triangles with the area of what lies above and below the core.
    pub peaks: f64,
    pub valleys: f64,
}

impl MaterialCurve {
    /// Needs at least one measured point.
    pub fn of(map: &HeightMap) -> Self {
        let (lowest, highest) = extent(map.heights());
        let width = (highest - lowest) / BINS as f64;
        let mut counts = vec![0u32; BINS];
        (map.heights()).for_each(|z| counts[(((highest - z) / width) as usize).min(BINS - 1)] += 1);
        let total: f64 = counts.iter().map(|&count| f64::from(count)).sum();
        let (mut heights, mut above) = (vec![highest], 0.0);
        for (bin, count) in counts.into_iter().map(f64::from).enumerate() {
            let wanted = |done: usize| total * done as f64 / STEPS as f64;
            while heights.len() < STEPS && wanted(heights.len()) <= above + count {
                heights
                    .push(highest - width * (bin as f64 + (wanted(heights.len()) - above) / count));
            }
            above += count;
        }
        heights.push(lowest);
        Self(heights)
    }

    pub fn highest(&self) -> f64 {
        self.0[0]
    }

    pub fn lowest(&self) -> f64 {
        self.0[STEPS]
    }

    /// The range that leaves out the rarest spikes, for a colour scale.
    pub fn usual_range(&self) -> (f64, f64) {
        (self.0[STEPS - 2], self.0[2])
    }

    /// The least-squares line through the flattest 40 % of the curve, drawn out to both ends.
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
