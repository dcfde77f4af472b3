//! Points at uneven distances, put on an even grid.

/// Returns whether each point lies within three quarters of a step of its place on an even grid.
/// That allows for distances which were rounded in the file.
pub fn is_even(points: &[(f64, f64)]) -> bool {
    let [(from, _), .., (to, _)] = *points else {
        return true;
    };
    let spacing = (to - from) / (points.len() - 1) as f64;
    (points.iter().enumerate())
        .all(|(k, (x, _))| (x - from - k as f64 * spacing).abs() <= 0.75 * spacing.abs())
}

/// Returns the spacing of an even grid with as many points, and the heights on it. If the points
/// are uneven, the heights are interpolated along straight lines.
pub fn evenly_spaced(mut points: Vec<(f64, f64)>) -> (f64, Vec<f64>) {
    if points.len() > 1 && points[0].0 > points[points.len() - 1].0 {
        points.reverse();
    }
    super::sort_by(&mut points, |point| point.0);
    let [(from, _), .., (to, _)] = points[..] else {
        return (0.0, points.iter().map(|point| point.1).collect());
    };
    let spacing = (to - from) / (points.len() - 1) as f64;
    let place = |k: usize| from + k as f64 * spacing;
    if is_even(&points) {
        return (spacing, points.iter().map(|point| point.1).collect());
    }
    let height = |k: usize| {
        let after = points
            .partition_point(|p| p.0 <= place(k))
            .clamp(1, points.len() - 1);
        let ((x0, z0), (x1, z1)) = (points[after - 1], points[after]);
        if x1 > x0 {
            z0 + (z1 - z0) * (place(k) - x0) / (x1 - x0)
        } else {
            z1
        }
    };
    (spacing, (0..points.len()).map(height).collect())
}
