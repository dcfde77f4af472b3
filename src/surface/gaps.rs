//! What is done about the points that a map lacks: small gaps are filled, and the heights fade out
//! towards large ones and towards the edge.

use super::HeightMap;

/// The filled heights are smoothed so many times at each size of the map.
const SWEEPS: usize = 16;

/// Replaces each value by the mean of the box that reaches so many points to each side, along x and
/// along y. `nx` is the length of a row, and all values outside count as zero.
pub fn box_means(values: &mut [f64], nx: usize, [across, up]: [usize; 2]) {
    let share = |reach: usize| ((2 * reach + 1) as f64).recip();
    let mut sums = vec![0.0; nx + 1];
    for row in values.chunks_mut(nx).filter(|_| across > 0) {
        (0..nx).for_each(|i| sums[i + 1] = sums[i] + row[i]);
        for (i, value) in row.iter_mut().enumerate() {
            *value =
                share(across) * (sums[(i + across + 1).min(nx)] - sums[i.saturating_sub(across)]);
        }
    }
    if up > 0 {
        let (mut sums, ny) = ([&vec![0.0; nx][..], values].concat(), values.len() / nx);
        (nx..sums.len()).for_each(|k| sums[k] += sums[k - nx]);
        for (j, row) in values.chunks_mut(nx).enumerate() {
            let ends = sums[(j + up + 1).min(ny) * nx..]
                .iter()
                .zip(&sums[j.saturating_sub(up) * nx..]);
            (row.iter_mut().zip(ends))
                .for_each(|(value, (to, from))| *value = share(up) * (to - from));
        }
    }
}

/// Gives 1 for each measured point, and 0 for each gap.
pub fn measured_points(map: &HeightMap) -> Vec<f64> {
    Vec::from_iter(map.z_um.iter().map(|z| f64::from(!z.is_nan())))
}

/// Gives 1 for each point that lies at least `margin` inside the measured area, and else 0. A gap
/// that is no wider than twice `closed` does not count. Both are in points along x and y.
pub fn inside(map: &HeightMap, closed: [usize; 2], margin: [usize; 2]) -> Vec<f64> {
    let mut marks = measured_points(map);
    let closed = if marks.contains(&0.0) { closed } else { [0; 2] };
    for (reach, least) in [
        (closed, 1e-9),
        ([0, 1].map(|k| closed[k] + margin[k]), 1.0 - 1e-9),
    ] {
        box_means(&mut marks, map.nx, reach);
        marks
            .iter_mut()
            .for_each(|mark| *mark = f64::from(*mark > least));
    }
    marks
}

/// Half the width of the largest gap that can be filled well, in points along x and y.
pub fn small_gap(map: &HeightMap) -> [usize; 2] {
    [map.nx, map.ny].map(|count| (count / 100).max(2).min(count / 16))
}

/// A weight for each point, which falls smoothly to zero at the edge and at every large gap. The fall
/// has about the deviation `width`, in µm, or less where the measured area is too narrow for that.
pub fn taper(map: &HeightMap, width: f64) -> Vec<f64> {
    let measured = map.heights().count() as f64;
    let mut reach = [false, true].map(|along_y| {
        let (count, spacing) = map.line_shape(along_y);
        ((width / spacing).round() as usize).min(count / 16)
    });
    let closed = [0, 1].map(|axis| small_gap(map)[axis].min((reach[axis] / 2).max(2)));
    while reach != [0; 2] {
        let mut weights = inside(map, closed, reach.map(|points| 3 * points));
        // Three means of a box are close to a Gaussian, and end exactly at the edge.
        (0..3).for_each(|_| box_means(&mut weights, map.nx, reach));
        if weights.iter().map(|w| w * w).sum::<f64>() > 0.12 * measured {
            return weights;
        }
        reach = reach.map(|points| 2 * points / 3);
    }
    measured_points(map)
}

/// Returns the map with each gap filled by the surface that bends least. A map of half the size
/// gives the first guess. The map needs at least one measured point.
pub fn filled(map: &HeightMap) -> HeightMap {
    let (nx, ny, mut full) = (map.nx, map.ny, map.clone());
    let gaps = Vec::from_iter((0..nx * ny).filter(|&k| map.z_um[k].is_nan()));
    if gaps.is_empty() || nx * ny == 1 {
        return full;
    }
    let coarse = filled(&map.shrunk([nx, ny].map(|count| count.div_ceil(2))));
    let between = |index: usize, of: usize, into: usize| {
        let place = ((index as f64 + 0.5) * into as f64 / of as f64 - 0.5).max(0.0);
        let first = (place as usize).min(into - 1);
        [
            (first, 1.0 - place.fract()),
            ((first + 1).min(into - 1), place.fract()),
        ]
    };
    let z = &mut full.z_um;
    for &k in &gaps {
        let in_row = |(j, up): (usize, f64)| {
            let [left, right] = between(k % nx, nx, coarse.nx)
                .map(|(i, share)| share * coarse.z_um[j * coarse.nx + i]);
            up * (left + right)
        };
        z[k] = between(k / nx, ny, coarse.ny).map(in_row).iter().sum();
    }
    let steps = |index: usize, count: usize| {
        [
            index.saturating_sub(2),
            index.saturating_sub(1),
            index,
            index + 1,
            index + 2,
        ]
        .map(|k| k.min(count - 1))
    };
    for _ in 0..SWEEPS {
        for &k in &gaps {
            let (columns, rows) = (steps(k % nx, nx), steps(k / nx, ny));
            let at = |i: usize, j: usize| z[rows[j] * nx + columns[i]];
            z[k] = match ny {
                1 => (4.0 * (at(1, 2) + at(3, 2)) - at(0, 2) - at(4, 2)) / 6.0,
                _ => {
                    0.4 * (at(1, 2) + at(3, 2) + at(2, 1) + at(2, 3))
                        - 0.1 * (at(1, 1) + at(1, 3) + at(3, 1) + at(3, 3))
                        - 0.05 * (at(0, 2) + at(4, 2) + at(2, 0) + at(2, 4))
                }
            };
        }
    }
    full
}
