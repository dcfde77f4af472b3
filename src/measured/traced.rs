//! Grooves without a steady pitch, each of which is found in its own place. Lengths are in µm.
//!
//! A real part is measured through its centre, where the marks mirror, and on a curved part their
//! pitch drifts. So the cusps are traced along one line across the marks. A map is first averaged
//! along the marks. Only a groove's place is fitted. Its depth is the tool's, so that a vibration
//! still shows as a wave.

use super::across::Rings;
use super::place;
use super::search::is_within;
use super::section::mean_line;
use crate::geometry::least_squares::Normal;
use crate::geometry::{extent, middle_value};
use crate::surface::HeightMap;
use crate::surface::filter::smoothed;
use crate::surface::spectrum::between_bins;

const FEWEST_GROOVES: usize = 4;
/// A groove needs this many points to be told from its neighbours.
const FEWEST_POINTS: f64 = 5.0;
/// The pitch and the nose may be off the expected ones by these factors.
const PITCH_FACTOR: f64 = 1.3;
const NOSE_FACTOR: f64 = 2.5;
/// Pitches that spread by less than this share of their middle one do not drift.
const STEADY: f64 = 0.04;
/// The standard deviations of the instrument's blur that are tried, as shares of the pitch.
const BLURS: [f64; 7] = [0.0, 0.015, 0.03, 0.05, 0.07, 0.1, 0.13];
/// A Gaussian filter's cut-off over its standard deviation.
const CUTOFF_PER_DEVIATION: f64 = 5.336;

/// What grooves that were traced one by one say about the cut.
#[derive(Debug, Clone, Copy)]
pub struct Traced {
    /// The mean pitch, without the grooves of odd width.
    pub pitch: f64,
    /// The least and the greatest pitch, if it drifts.
    pub drift: Option<(f64, f64)>,
    /// The nose radius that the grooves show, or the reason why they do not.
    pub nose: Result<f64, &'static str>,
    /// The standard deviation of the Gaussian blur that rounds the cusps.
    pub blur: f64,
    /// The distance from a profile's start to the part's centre, where the marks mirror.
    pub centre: Option<f64>,
    /// The centre that a map's marks curve round. A profile has none.
    pub rings: Option<Rings>,
}

/// The traced grooves, laid over the patch.
pub struct Laid {
    /// The grooves that the case's nose would leave in those places, blurred as the measurement is.
    pub ideal: HeightMap,
    /// How far along the edge each point was cut.
    pub offsets: Vec<f64>,
}

/// The places of the cusps on a line, in order.
fn cusps(line: &HeightMap, pitch: f64) -> Vec<f64> {
    let bridged = line.bridged();
    let (smooth, waviness) = (
        smoothed(&bridged, 0.3 * pitch),
        smoothed(&bridged, 4.0 * pitch),
    );
    let heights: Vec<f64> = smooth
        .iter()
        .zip(waviness)
        .map(|(z, wave)| z - wave)
        .collect();
    let reach = ((0.35 * pitch / line.dx_um) as usize).max(1);
    let is_cusp = |&k: &usize| {
        heights[k] > heights[k - 1]
            && heights[k] >= heights[k + 1]
            && heights[k - reach..=k + reach]
                .iter()
                .all(|&z| z <= heights[k])
    };
    let top = |k: usize| {
        (k as f64
            + between_bins(
                [k - 1, k, k + 1].map(|near| ((heights[near] - heights[k]) * 1e-3).exp()),
            ))
            * line.dx_um
    };
    (reach..line.nx.saturating_sub(reach))
        .filter(is_cusp)
        .map(top)
        .collect()
}

/// The bottoms of the grooves, with more beyond both ends and wherever a gap hides a cusp.
fn bottoms(cusps: &[f64], pitch: f64, length: f64) -> Vec<f64> {
    let (first, last) = (cusps[0], cusps[cusps.len() - 1]);
    let beyond =
        |room: f64| (0..=(room / pitch) as usize + 1).map(move |k| (k as f64 + 0.5) * pitch);
    let mut bottoms: Vec<f64> = beyond(first).map(|back| first - back).collect();
    bottoms.reverse();
    for pair in cusps.windows(2) {
        let count = ((pair[1] - pair[0]) / pitch).round().max(1.0);
        bottoms.extend(
            (0..count as usize).map(|k| pair[0] + (k as f64 + 0.5) * (pair[1] - pair[0]) / count),
        );
    }
    bottoms.extend(beyond(length - last).map(|on| last + on));
    bottoms
}

/// How far `at` lies past the nearest bottom.
fn offset(bottoms: &[f64], at: f64) -> f64 {
    let next = bottoms
        .partition_point(|&bottom| bottom < at)
        .clamp(1, bottoms.len() - 1);
    let [past, short] = [at - bottoms[next - 1], at - bottoms[next]];
    if past.abs() < short.abs() {
        past
    } else {
        short
    }
}

/// The square of the correlation of two lines, with its sign.
fn likeness(one: &[f64], other: &[f64]) -> f64 {
    let pairs = || one.iter().zip(other).filter(|(a, b)| !(*a + *b).is_nan());
    let [count, a, b, ab, aa, bb] = pairs().fold([0.0; 6], |sums, (a, b)| {
        let terms = [1.0, *a, *b, a * b, a * a, b * b];
        std::array::from_fn(|k| sums[k] + terms[k])
    });
    let shared = ab - a * b / count;
    shared * shared.abs() / ((aa - a * a / count) * (bb - b * b / count)).max(1e-300)
}

/// Returns the measured points of a line between two places, with distances from their middle.
fn between(line: &HeightMap, from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
    let places = (from / line.dx_um).ceil() as usize..((to / line.dx_um) as usize + 1).min(line.nx);
    places
        .map(move |k| (k as f64 * line.dx_um - 0.5 * (from + to), line.z_um[k]))
        .filter(|point| !point.1.is_nan())
}

/// Fits one radius to all grooves, each at its own height and slope. It leaves out `margin` beside
/// each cusp, since blur changes a parabola only there.
fn nose(line: &HeightMap, grooves: &[&[f64]], margin: f64) -> Result<f64, &'static str> {
    let bend = |groove: &&[f64]| {
        let mut normal = Normal::new(3);
        between(line, groove[0] + margin, groove[1] - margin)
            .for_each(|(x, z)| normal.add(&[1.0, x, x * x], z, 1.0));
        let count = normal.products[(0, 0)];
        let solution = normal.solve();
        (count >= FEWEST_POINTS).then(|| (solution.values[2], solution.variances[2].recip()))
    };
    let bends: Vec<(f64, f64)> = grooves.iter().filter_map(bend).collect();
    if bends.len() < FEWEST_GROOVES {
        return Err("too few points lie across a mark");
    }
    let weight: f64 = bends.iter().map(|bend| bend.1).sum();
    let mean = bends
        .iter()
        .map(|(bend, weight)| bend * weight)
        .sum::<f64>()
        / weight;
    let error = bends
        .iter()
        .map(|(bend, weight)| ((bend - mean) * weight).powi(2))
        .sum::<f64>()
        .sqrt()
        / weight;
    if error < 0.04 * mean {
        Ok(0.5 / mean)
    } else {
        Err("the grooves differ too much in shape")
    }
}

/// Finds where a profile passes through the part's centre. The grooves from both sides meet there,
/// in one groove of odd width. If that width happens to be regular, the centre shows only through a
/// lopsided edge, whose grooves lean the other way beyond it.
fn centre(line: &HeightMap, cusps: &[f64], pitch: f64) -> Option<f64> {
    let is_odd = |pair: &&[f64]| {
        pair[1] - pair[0] < 0.8 * pitch || (1.25..1.6).contains(&((pair[1] - pair[0]) / pitch))
    };
    if let (from, to) = extent(cusps.windows(2).filter(is_odd).flatten().copied())
        && (0.0..3.0 * pitch).contains(&(to - from))
    {
        return Some(0.5 * (from + to));
    }
    // The lean is measured with the third Legendre polynomial, which ignores a slope and an arc.
    let lean = |pair: &[f64]| {
        between(line, pair[0], pair[1])
            .map(|(x, z)| (2.0 * x / (pair[1] - pair[0]), z))
            .map(|(x, z)| z * x * (5.0 * x * x - 3.0))
            .sum::<f64>()
    };
    let leans: Vec<f64> = cusps.windows(2).map(lean).collect();
    let (total, sizes) = (
        leans.iter().sum::<f64>(),
        leans.iter().map(|lean| lean.abs()).sum::<f64>(),
    );
    let before = leans
        .iter()
        .scan(0.0, |sum, lean| Some(std::mem::replace(sum, *sum + lean)));
    let (k, agreed) = before
        .map(|before| (total - 2.0 * before).abs())
        .enumerate()
        .max_by(|a, b| a.1.total_cmp(&b.1))?;
    (leans.len() >= 10 && agreed > 0.9 * sizes && agreed > 1.5 * total.abs()).then(|| cusps[k])
}

impl Traced {
    /// Traces the grooves on a levelled patch. Returns `None` unless it shows grooves of about this
    /// pitch and this nose radius.
    pub fn of(patch: &HeightMap, expected_pitch: f64, expected_nose: f64) -> Option<(Self, Laid)> {
        let spacing = if patch.ny > 1 {
            patch.dx_um.min(patch.dy_um)
        } else {
            patch.dx_um
        };
        let length = (patch.nx as f64 * patch.dx_um).max(patch.ny as f64 * spacing);
        (expected_pitch >= FEWEST_POINTS * spacing
            && length > FEWEST_GROOVES as f64 * expected_pitch)
            .then_some(())?;
        let rings = if patch.ny > 1 {
            Some(Rings::of(
                patch.is_areal().then_some(patch)?,
                expected_pitch,
            )?)
        } else {
            None
        };
        let mut across: Vec<f64> = (0..patch.z_um.len())
            .map(|k| place(patch, k))
            .map(|at| rings.map_or(at.x, |rings| rings.across(at)))
            .collect();
        let (start, end) = extent(across.iter().copied());
        across.iter_mut().for_each(|at| *at -= start);
        let line = mean_line(patch, &across, spacing)?;

        let cusps = cusps(&line, expected_pitch);
        (cusps.len() > FEWEST_GROOVES).then_some(())?;
        let pitch = middle_value(cusps.windows(2).map(|pair| pair[1] - pair[0]).collect());
        let regular: Vec<&[f64]> = cusps
            .windows(2)
            .filter(|pair| is_within(1.25, pair[1] - pair[0], pitch))
            .collect();
        (is_within(PITCH_FACTOR, pitch, expected_pitch) && 3 * regular.len() >= 2 * cusps.len())
            .then_some(())?;
        let bottoms = bottoms(&cusps, pitch, end - start);
        let sharp = line.with_heights(&|k| {
            offset(&bottoms, k as f64 * spacing).powi(2) / (2.0 * expected_nose)
        });
        let blurred = |blur: f64| {
            if blur > 0.0 {
                smoothed(&sharp, CUTOFF_PER_DEVIATION * blur)
            } else {
                sharp.z_um.clone()
            }
        };
        let marks: Vec<f64> = line
            .z_um
            .iter()
            .zip(smoothed(&line, 4.0 * pitch))
            .map(|(z, wave)| z - wave)
            .collect();
        let fits = BLURS.map(|share| (share * pitch, likeness(&marks, &blurred(share * pitch))));
        let (blur, fit) = fits.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        // A sine has no cusps, so it fits best with the most blur. Such a wave is a vibration.
        (fit > 0.5 && blur < fits[BLURS.len() - 1].0).then_some(())?;
        let nose = nose(&line, &regular, 2.0 * blur);
        nose.ok()
            .is_none_or(|nose| is_within(NOSE_FACTOR, nose, expected_nose))
            .then_some(())?;

        let centre = rings
            .is_none()
            .then(|| centre(&line, &cusps, pitch))
            .flatten();
        let side = |at: f64| {
            if centre.is_some_and(|centre| at < centre) {
                -1.0
            } else {
                1.0
            }
        };
        let offsets: Vec<f64> = across
            .iter()
            .map(|&at| side(at) * offset(&bottoms, at))
            .collect();
        let ideal = patch.with_heights(&|k| offsets[k].powi(2) / (2.0 * expected_nose));
        let ideal = if blur > 0.0 {
            HeightMap {
                z_um: smoothed(&ideal, CUTOFF_PER_DEVIATION * blur),
                ..ideal
            }
        } else {
            ideal
        };
        // A vibration makes grooves wide and narrow by turns, and leaving those out would bias the
        // mean.
        let widths: Vec<f64> = cusps
            .windows(2)
            .filter(|pair| {
                centre.is_none_or(|centre| (pair[0] + pair[1] - 2.0 * centre).abs() > 3.0 * pitch)
            })
            .map(|pair| pair[1] - pair[0])
            .filter(|&width| is_within(1.6, width, pitch))
            .collect();
        (!widths.is_empty()).then_some(())?;
        // A drift is slow. Over a run of grooves, a vibration or one misplaced cusp evens out.
        let run = (widths.len() / 6).max(3);
        let means: Vec<f64> = widths
            .windows(run)
            .map(|own| own.iter().sum::<f64>() / run as f64)
            .collect();
        let drift = Some(extent(means)).filter(|(least, most)| most - least > STEADY * pitch);
        let pitch = widths.iter().sum::<f64>() / widths.len() as f64;
        // The odd grooves at the centre would stretch the mean groove past its cusps.
        let offsets = offsets
            .into_iter()
            .map(|offset| offset.clamp(-0.5 * pitch, 0.5 * pitch))
            .collect();
        Some((
            Self {
                pitch,
                drift,
                nose,
                blur,
                centre,
                rings,
            },
            Laid { ideal, offsets },
        ))
    }
}
