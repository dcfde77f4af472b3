//! Splits Sq² by cause. Each part is taken out before the next is sought, so they add up.

use super::Place;
use crate::geometry::extent;
use crate::geometry::least_squares::Normal;
use crate::surface::HeightMap;
use crate::surface::waves::{Wave, Waves};

const MOST_BINS: f64 = 64.0;
/// With fewer points in a bin, noise would pass for a defect.
const POINTS_PER_BIN: f64 = 30.0;

/// The parts of a measured surface's Sq², in µm².
#[derive(Debug, Clone, Default)]
pub struct Split {
    /// The part that the ideal marks explain.
    pub kinematics: f64,
    /// The part that repeats in every mark but is not in the ideal one, as from a worn or chipped
    /// edge.
    pub edge: f64,
    /// The part in other regular waves, as from a vibration.
    pub periodic: f64,
    /// The part that none of these explains.
    pub rest: f64,
    /// The waves that make up the periodic part, strongest first.
    pub(crate) waves: Vec<Wave>,
    /// The mean departure from the ideal marks, against the distance along the edge.
    pub(crate) groove: Vec<(f64, f64)>,
}

fn product(one: &HeightMap, other: &HeightMap) -> f64 {
    let pairs = one
        .z_um
        .iter()
        .zip(&other.z_um)
        .map(|(a, b)| a * b)
        .filter(|z| !z.is_nan());
    let (count, sum) = pairs.fold((0.0, 0.0), |(count, sum), z| (count + 1.0, sum + z));
    sum / f64::max(count, 1.0)
}

/// Which stretch of the edge cut each point.
struct Stretches {
    bins: Vec<u8>,
    middles: Vec<f64>,
}

impl Stretches {
    fn new(patch: &HeightMap, places: &[f64]) -> Self {
        let (from, to) = extent(places.iter().copied());
        let count = (patch.heights().count() as f64 / POINTS_PER_BIN)
            .clamp(1.0, MOST_BINS)
            .floor();
        let width = (to - from) / count;
        Self {
            bins: places
                .iter()
                .map(|at| ((at - from) / width).min(count - 1.0) as u8)
                .collect(),
            middles: (0..count as usize)
                .map(|bin| from + (bin as f64 + 0.5) * width)
                .collect(),
        }
    }

    /// Returns the mean height that each stretch cut. It is NaN for a stretch without a measured
    /// point.
    fn means(&self, map: &HeightMap) -> Vec<f64> {
        let mut sums = vec![(0.0, 0.0); self.middles.len()];
        for (&bin, z) in self.bins.iter().zip(&map.z_um).filter(|(_, z)| !z.is_nan()) {
            let (sum, count) = &mut sums[usize::from(bin)];
            (*sum, *count) = (*sum + z, *count + 1.0);
        }
        sums.iter().map(|(sum, count)| sum / count).collect()
    }
}

impl Split {
    /// Splits the Sq² of `measured`. Both maps must be measured from their mean. `edge` says how
    /// far along the edge each point was cut.
    pub(super) fn of(
        measured: &HeightMap,
        ideal: Option<&HeightMap>,
        edge: Option<&[f64]>,
    ) -> Self {
        let (mut split, mut left) = (Self::default(), measured.clone());
        let mut variance = product(&left, &left);
        let mut take = |left: &mut HeightMap, part: &dyn Fn(usize) -> f64| {
            left.z_um
                .iter_mut()
                .enumerate()
                .for_each(|(k, z)| *z -= part(k));
            let before = std::mem::replace(&mut variance, product(left, left));
            (before - variance).max(0.0)
        };
        if let Some(ideal) = ideal {
            // Marks that are shallower than the ideal explain less. Any depth beyond the ideal is
            // put down to the edge.
            let depth =
                (product(measured, ideal) / product(ideal, ideal).max(1e-300)).clamp(0.0, 1.0);
            split.kinematics = take(&mut left, &|k| depth * ideal.z_um[k]);
            if let Some(places) = edge {
                let stretches = Stretches::new(measured, places);
                let means = stretches.means(&left);
                split.edge = take(&mut left, &|k| means[usize::from(stretches.bins[k])]);
                let departures =
                    stretches.means(&measured.with_heights(&|k| measured.z_um[k] - ideal.z_um[k]));
                split.groove = stretches
                    .middles
                    .into_iter()
                    .zip(departures)
                    .filter(|p| !p.1.is_nan())
                    .collect();
            }
        }
        split.waves = Waves::of(&left.bridged()).peaks();
        split.periodic = split
            .waves
            .iter()
            .fold(0.0, |sum, wave| sum + wave.power)
            .min(variance);
        split.rest = variance - split.periodic;
        split
    }

    /// Returns whether the mean groove is an arc. If it is not, a notch could be mistaken for a
    /// change of radius. The outer bins hold few points, and are left out.
    pub(super) fn groove_is_arc(&self, radius: f64) -> bool {
        let inner =
            &self.groove[self.groove.len() / 10..self.groove.len() - self.groove.len() / 10];
        let mut normal = Normal::new(3);
        inner
            .iter()
            .for_each(|&(x, z)| normal.add(&[1.0, x, x * x], z, 1.0));
        let arc = normal.solve().values;
        let off = extent(
            inner
                .iter()
                .map(|(x, z)| z - arc[0] - x * (arc[1] + x * arc[2])),
        );
        let depth = 0.5 * extent(inner.iter().map(|(x, _)| x * x)).1 / radius;
        off.1 - off.0 < 0.2 * depth
    }

    /// Returns the sum of the four parts, which is Sq² in µm².
    pub fn total(&self) -> f64 {
        self.kinematics + self.edge + self.periodic + self.rest
    }
}

/// Converts a wave on the surface to the frequency in Hz at which the tool met it. The flag is true
/// if the feed rate gave that frequency, and false if the cutting speed did.
///
/// `frequency` is in cycles per µm in the feed's frame, `speeds` are the tool's along its x and y
/// in µm/s, and `size` is the patch's shorter side in µm.
pub fn hertz(frequency: Place, speeds: [Option<f64>; 2], size: f64) -> Option<(f64, bool)> {
    // The tool moves so much faster along the cut than along the feed that any slant of the wave
    // comes from that motion.
    let axis = usize::from(frequency.y.abs() * size > 1.0 && speeds[1].is_some());
    let is_slanted = frequency.y.abs() > 0.2 * frequency.x.abs();
    (axis == 1 || !is_slanted || frequency.x.abs() * size > 1.0)
        .then(|| Some((frequency[axis].abs() * speeds[axis]?, axis == 0)))?
}
