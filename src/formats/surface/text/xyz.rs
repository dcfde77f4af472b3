//! A table with a row for each point of a grid.

use super::super::raw::{Raw, Spacing, checked_size, fault};
use super::cells::Cells;
use crate::error::Result;
use crate::geometry::least_squares::Normal;
use crate::geometry::{extent, sort_by};

/// No grid has more lines than this.
const MOST_LINES: usize = 65_536;
/// The lines of an uneven grid are found from about this many rows.
const SAMPLE: usize = 400_000;
/// How many steps a point may lie from its line.
const SLACK: f64 = 0.4;

/// The lines of a grid along one axis.
#[derive(Clone, Copy)]
struct Lines {
    from: f64,
    step: f64,
    count: usize,
    /// Whether the points lie only near the lines, and not exactly on them.
    is_rough: bool,
}

impl Lines {
    /// Fits even lines through places that are in order. Whole lines may be missing where nothing
    /// was measured.
    fn through(places: &[f64], is_rough: bool) -> Option<Self> {
        let [from, .., to] = *places else {
            return Some(Self {
                from: *places.first()?,
                step: 0.0,
                count: 1,
                is_rough,
            });
        };
        let least = extent(places.windows(2).map(|pair| pair[1] - pair[0])).0;
        let fits = |steps: &f64| {
            let is_on_line = |place: &f64| {
                let line = (place - from) / (to - from) * steps;
                (line - line.round()).abs() < SLACK
            };
            places.iter().all(is_on_line) && least > SLACK * (to - from) / steps
        };
        let spans = places
            .windows(2)
            .map(|pair| ((pair[1] - pair[0]) / least).round());
        let steps = [(places.len() - 1) as f64, spans.sum()]
            .into_iter()
            .filter(|steps| *steps < 2.0 * places.len() as f64)
            .find(fits)?;
        let mut lines = Self {
            from,
            step: (to - from) / steps,
            count: steps as usize + 1,
            is_rough,
        };
        if is_rough {
            let mut normal = Normal::new(2);
            places.iter().for_each(|place| {
                normal.add(
                    &[1.0, ((place - from) / lines.step).round()],
                    place - from,
                    1.0,
                )
            });
            let line = normal.solve().values;
            (lines.from, lines.step) = (from + line[0], line[1]);
        }
        Some(lines)
    }

    fn exact(cells: &Cells, place: usize) -> Option<Self> {
        let mut places: Vec<f64> = Vec::new();
        for value in cells.column(place).filter(|value| !value.is_nan()) {
            if let Err(at) = places.binary_search_by(|seen| seen.total_cmp(&(value + 0.0))) {
                places.insert(at, value + 0.0);
            }
            (places.len() <= MOST_LINES).then_some(())?;
        }
        Self::through(&places, false)
    }

    /// Finds the lines of a grid whose points scatter. The values then gather in clusters, and most
    /// of their range lies in the gaps between those.
    fn rough(cells: &Cells, place: usize) -> Option<Self> {
        // Sampling by the golden ratio avoids picking the same place in every row.
        let share = SAMPLE as f64 / cells.rows() as f64;
        let sample = cells
            .column(place)
            .enumerate()
            .filter(|(k, value)| !value.is_nan() && (0.618_033_988_75 * *k as f64).fract() < share);
        let mut values: Vec<f64> = sample.map(|(_, value)| value).collect();
        sort_by(&mut values, |&value| value);
        let mut gaps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
        sort_by(&mut gaps, |&gap| -gap);
        let mut left = 0.3 * (values.last()? - values.first()?);
        let usual = gaps.into_iter().find(|gap| {
            left -= gap;
            left <= 0.0
        })?;
        let clusters = values.chunk_by(|a, b| b - a < SLACK * usual);
        Self::through(
            &clusters
                .map(|run| run.iter().sum::<f64>() / run.len() as f64)
                .collect::<Vec<_>>(),
            true,
        )
    }

    fn line(&self, value: f64) -> Option<usize> {
        let line = if self.count > 1 {
            (value - self.from) / self.step
        } else {
            value - self.from
        };
        ((line - line.round()).abs() < SLACK && (0.0..self.count as f64).contains(&line.round()))
            .then_some(line.round() as usize)
    }
}

/// Returns the grid's lines along x and y, and the heights on them. It returns `None` unless each
/// point comes once, and the points fill at least the share `fill` of the grid.
fn laid_out(cells: &Cells, [x, y, z]: [usize; 3], fill: f64) -> Option<([Lines; 2], Vec<f64>)> {
    let attempt = |across: Lines, up: Lines| {
        let size = checked_size(across.count as f64, up.count as f64).ok()?;
        (cells.rows() as f64 >= fill * (size.0 * size.1) as f64).then_some(())?;
        let mut heights = vec![f64::INFINITY; size.0 * size.1];
        for ((x, y), z) in cells.column(x).zip(cells.column(y)).zip(cells.column(z)) {
            if x.is_nan() || y.is_nan() {
                continue;
            }
            let height = &mut heights[up.line(y)? * size.0 + across.line(x)?];
            (*height == f64::INFINITY).then(|| *height = z)?;
        }
        Some(([across, up], heights))
    };
    let exact = [x, y].map(|place| Lines::exact(cells, place));
    exact[0]
        .zip(exact[1])
        .and_then(|(across, up)| attempt(across, up))
        .or_else(|| attempt(Lines::rough(cells, x)?, Lines::rough(cells, y)?))
}

/// Returns whether two columns are the x and y of a grid, of which they fill over half.
pub fn is_grid(cells: &Cells, x: usize, y: usize) -> bool {
    laid_out(cells, [x, y, x], 0.51)
        .is_some_and(|(lines, _)| lines[0].count.min(lines[1].count) > 1)
}

/// Makes a map from the columns of x, y and z. A point of the grid without a row becomes a gap.
pub fn read(cells: &Cells, places @ [x, y, z]: [usize; 3]) -> Result<Raw> {
    let off_grid = || {
        fault(
            "The x and y of this table do not lie on an even grid, each point once. Export it on a grid.",
        )
    };
    let ([across, up], heights) = laid_out(cells, places, 0.01).ok_or_else(off_grid)?;
    let spacing = [(across, x), (up, y)]
        .map(|(lines, place)| Spacing::new(lines.step, cells.units_um[place]));
    let (format, size, spacing) = match (across.count, up.count) {
        (1, count) => ("Text, profile", (count, 1), [spacing[1], Spacing::Unknown]),
        size => ("Text, XYZ", size, spacing),
    };
    let raw = Raw {
        format,
        ..Raw::new(size, spacing, heights, cells.units_um[z])
    };
    Ok(raw.noting(across.is_rough, "The points lie slightly off an even grid. Each has been moved to the nearest point of one."))
}
