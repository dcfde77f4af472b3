//! The profile parameters of ISO 21920-2.

use super::HeightMap;
use crate::geometry::extent;
use crate::input::is_default;
use serde::Serialize;
use tsify::Tsify;

/// The profile parameters of ISO 21920-2. A profile with an L filter is measured from that filter's
/// mean line. For a map, each is the mean over up to 256 evenly spaced lines, and each line is
/// measured from its own mean.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct LineParameters {
    /// Ra, the mean distance from the mean line.
    pub ra_nm: f64,
    /// Rq, the root mean square distance from the mean line.
    pub rq_nm: f64,
    /// Rz, the mean height from pit to peak of the line's sections. A section is one L cut-off
    /// long, or a fifth of the line without that filter.
    pub rz_nm: f64,
    /// Rt, the height from the deepest pit to the highest peak of the whole line.
    pub rt_nm: f64,
    /// Rp, the mean height of each section's highest peak.
    pub rp_nm: f64,
    /// Rv, the mean depth of each section's deepest pit.
    pub rv_nm: f64,
    /// RSm, the mean width of one peak and one valley together. It is absent with fewer than two.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rsm_um: Option<f64>,
}

fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let known = values.into_iter().filter(|value| value.is_finite());
    let (count, sum) = known.fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + value));
    (count > 0.0).then(|| sum / count)
}

fn span(line: &[f64]) -> f64 {
    let (lowest, highest) = extent(line.iter().copied());
    highest - lowest
}

/// Returns the mean number of points between upward crossings of the mean line. A peak or a valley
/// counts once it passes a tenth of `highest` or `lowest`, which are Rp and Rv as heights. An
/// element with a long gap in it is left out.
fn element_width(line: &[f64], (lowest, highest): (f64, f64)) -> Option<f64> {
    let (mut widths, mut start, mut crossing, mut in_valley) =
        (Vec::new(), f64::NAN, f64::NAN, false);
    let mut last = (f64::NAN, f64::NAN);
    for (k, &z) in line.iter().enumerate().filter(|(_, z)| !z.is_nan()) {
        let place = k as f64;
        if place - last.0 > 4.0 {
            (start, crossing, in_valley) = (f64::NAN, f64::NAN, false);
        } else if last.1 <= 0.0 && z > 0.0 {
            crossing = place - (place - last.0) * z / (z - last.1);
        }
        if z < 0.1 * lowest {
            in_valley = true;
        } else if in_valley && z > 0.1 * highest {
            widths.push(crossing - start);
            (start, in_valley) = (crossing, false);
        }
        last = (place, z);
    }
    mean(widths).filter(|_| highest - lowest > 1e-10)
}

impl LineParameters {
    /// Measures the map's rows, or its columns if `along_y`. The L cut-off sets the sections'
    /// length.
    pub(super) fn of(map: &HeightMap, along_y: bool, highpass_um: Option<f64>) -> Self {
        let (length, spacing) = map.line_shape(along_y);
        let wanted = highpass_um.map_or(0.2 * length as f64, |cutoff| cutoff / spacing);
        let section = wanted.max(2.0).min(length as f64);
        let sections = (length as f64 / section + 1e-6) as usize;
        // The length that fills no section comes off both ends, where a filter is least reliable.
        let margin = 0.5 * (length as f64 - sections as f64 * section);
        let bound = |k: usize| ((margin + k as f64 * section).round() as usize).min(length);
        // A map's filter smooths across its lines too, so it gives no line a mean line of its own.
        let is_about_mean_line = highpass_um.is_some() && length == map.z_um.len();
        let measure = |mut line: Vec<f64>| {
            if !is_about_mean_line {
                let middle = mean(line.iter().copied()).unwrap_or(f64::NAN);
                line.iter_mut().for_each(|z| *z -= middle);
            }

            let parts = || (0..sections).map(|k| &line[bound(k)..bound(k + 1)]);
            // A section that is mostly a gap would read low.
            let measured = |part: &[f64]| part.iter().filter(|z| !z.is_nan()).count() as f64;
            let fullest = extent(parts().map(measured)).1;
            let ends: Vec<_> = parts()
                .filter(|part| measured(part) >= 0.5 * fullest)
                .map(|part| extent(part.iter().copied()))
                .collect();
            let (pit, peak) = (
                mean(ends.iter().map(|ends| ends.0)),
                mean(ends.iter().map(|ends| ends.1)),
            );
            [
                mean(line.iter().map(|z| z.abs())),
                mean(line.iter().map(|z| z * z)).map(f64::sqrt),
                pit.zip(peak).map(|(pit, peak)| peak - pit),
                Some(span(&line)),
                peak.map(|peak| peak.max(0.0)),
                pit.map(|pit| (0.0 - pit).max(0.0)),
                pit.zip(peak).and_then(|ends| element_width(&line, ends)),
            ]
        };
        let lines: Vec<_> = map.lines(along_y).map(measure).collect();
        let [ra, rq, rz, rt, rp, rv, rsm] =
            std::array::from_fn(|k| mean(lines.iter().filter_map(|line| line[k])));
        let [ra_nm, rq_nm, rz_nm, rt_nm, rp_nm, rv_nm] =
            [ra, rq, rz, rt, rp, rv].map(|um| 1e3 * um.unwrap_or(0.0));
        Self {
            ra_nm,
            rq_nm,
            rz_nm,
            rt_nm,
            rp_nm,
            rv_nm,
            rsm_um: rsm.map(|points| points * spacing),
        }
    }
}
