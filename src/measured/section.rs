//! Finds the grooves on a patch, from lines that run across them.

use super::across::Rings;
use super::pitch::{Doubt, Marks};
use super::{Place, place};
use crate::geometry::extent;
use crate::surface::HeightMap;
use crate::surface::waves::Wave;

const MOST_DIRECTIONS: usize = 3;
/// Waves run the same way if the sine of the angle between them is under this.
const SAME_WAY: f64 = 0.08;
/// Curved marks are averaged over a wedge whose half angle has this tangent. A spiral gains little
/// within it.
const WEDGE: f64 = 0.2;

/// Averages the patch along its marks. `across` gives each point's distance across them, or NaN to
/// leave the point out. The line starts at the least distance.
pub fn mean_line(patch: &HeightMap, across: &[f64], spacing: f64) -> Option<HeightMap> {
    let (start, end) = extent(across.iter().copied().filter(|at| !at.is_nan()));
    let count = Some((end - start) / spacing + 1.5).filter(|count| (1.0..3e7).contains(count))?;
    let mut sums = vec![(0.0, 0.0); count as usize];
    for (at, z) in across
        .iter()
        .zip(&patch.z_um)
        .filter(|(at, z)| !(*at + *z).is_nan())
    {
        let sum = &mut sums[((at - start) / spacing + 0.5) as usize];
        *sum = (sum.0 + z, sum.1 + 1.0);
    }
    Some(HeightMap {
        nx: sums.len(),
        ny: 1,
        dx_um: spacing,
        dy_um: spacing,
        z_um: sums.iter().map(|(sum, count)| sum / count).collect(),
    })
}

/// Returns the frequency of the grooves on a levelled patch, in cycles per µm. `peaks` are those of
/// its spectrum, and `radius` gives the radius of the tool's grooves at any pitch.
pub fn first_harmonic(
    patch: &HeightMap,
    peaks: &[Wave],
    radius: &dyn Fn(f64) -> f64,
) -> Result<Place, Doubt> {
    let along = |way: Place, across: &dyn Fn(Place) -> f64| {
        let across = Vec::from_iter((0..patch.z_um.len()).map(|k| across(place(patch, k))));
        let spacing = (patch.dx_um * way.x).hypot(patch.dy_um * way.y);
        Marks::on(
            &mean_line(patch, &across, spacing).ok_or(Doubt::NoMarks)?,
            radius,
        )
    };
    // On a long line the spectrum's peak is the more exact, since it comes from every mark.
    let exact = |way: Place, marks: Marks| {
        let own = way / marks.pitch;
        let peak = peaks
            .iter()
            .find(|peak| (peak.frequency - own).norm() < 0.003 * own.norm());
        peak.map_or(own, |peak| peak.frequency)
    };
    if !patch.is_areal() {
        let way = if patch.nx >= patch.ny {
            Place::x()
        } else {
            Place::y()
        };
        return along(way, &|at| way.dot(&at)).map(|marks| exact(way, marks));
    }
    let mut ways: Vec<(Place, f64)> = Vec::new();
    for peak in peaks {
        let way = peak.frequency.normalize();
        if ways.len() < MOST_DIRECTIONS
            && ways.iter().all(|other| other.0.perp(&way).abs() > SAME_WAY)
        {
            ways.push((way, peak.power));
        }
    }
    let mut doubt = Doubt::NoMarks;
    for &(way, power) in &ways {
        let has_company = ways
            .iter()
            .any(|other| other.0 != way && other.1 > 0.2 * power);
        match along(way, &|at| way.dot(&at)) {
            // A strong vibration leaves shallow ridges, which run at a slant to the marks.
            Ok(marks) if has_company && marks.depth < 0.65 => doubt = Doubt::TwoPitches,
            Ok(marks) => return Ok(exact(way, marks)),
            Err(own) => doubt = doubt.max(own),
        }
    }
    let steepness = |peak: &&Wave| peak.power * peak.frequency.norm();
    let scale = peaks
        .iter()
        .max_by(|a, b| steepness(a).total_cmp(&steepness(b)));
    let rings = scale.and_then(|peak| Rings::of(patch, peak.frequency.norm().recip()));
    let centre = rings.ok_or(doubt)?.centre;
    let way = (-centre).try_normalize(0.0).unwrap_or(Place::x());
    let from_the_centre = |at: Place| match at - centre {
        spoke if way.perp(&spoke).abs() <= WEDGE * way.dot(&spoke).abs() => {
            spoke.norm().copysign(way.dot(&spoke))
        }
        _ => f64::NAN,
    };
    along(way, &from_the_centre)
        .map(|marks| way / marks.pitch)
        .map_err(|own| doubt.max(own))
}
