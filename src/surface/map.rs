//! A sampled surface.

use super::Grid;
use crate::error::{Result, require};
use crate::text::message;
use crate::units::Unit;
use std::borrow::Cow;
use std::ops::Range;
use tsify::Tsify;

/// Two-dimensional spectra are taken of about this many points each way, whatever the map's size.
const PATCH: usize = 1024;
const MOST_LINES: usize = 256;
const LONGEST_BRIDGE: usize = 6;

/// The heights of a surface on an even grid, whether they are measured or simulated.
#[derive(Debug, Clone, PartialEq, Tsify)]
pub struct HeightMap {
    /// The number of points in each row, along x.
    pub nx: usize,
    /// The number of rows. A profile has one.
    pub ny: usize,
    /// The distance between neighbouring points in a row.
    pub dx_um: f64,
    /// The distance between neighbouring rows.
    pub dy_um: f64,
    /// The heights, row by row. `z_um[j*nx + i]` is the height at `(i·dx, j·dy)`, or NaN where
    /// nothing was measured.
    #[tsify(type = "Float32Array | Float64Array")]
    pub z_um: Vec<f64>,
}

impl Grid {
    /// Makes a map with this grid's size and spacing. The map does not keep the grid's origin.
    pub(crate) fn with_heights(&self, z_um: Vec<f64>) -> HeightMap {
        HeightMap {
            nx: self.nx,
            ny: self.ny,
            dx_um: self.dx_um,
            dy_um: self.dy_um,
            z_um,
        }
    }
}

impl HeightMap {
    /// Refuses a map with a bad grid, the wrong number of heights, a height beyond 10 m or no
    /// measured point.
    pub(crate) fn validate(&self) -> Result<()> {
        let grid = Grid::new(self.nx, self.ny, self.dx_um, self.dy_um);
        grid.validate()?;
        grid.check_length(self.z_um.len())?;
        require!(
            !self.z_um.iter().any(|z| z.abs() > 1e7),
            "z_um",
            message!(
                "z_um has a height beyond {}. Mark points that were not measured with NaN.",
                Unit::M.upper_limit(10.0)
            )
        );
        require!(
            self.z_um.iter().any(|z| !z.is_nan()),
            "z_um",
            "z_um has no measured point: every height is NaN."
        );
        Ok(())
    }

    /// Returns whether the map has enough rows and columns to show a direction.
    pub(crate) fn is_areal(&self) -> bool {
        self.nx.min(self.ny) >= 4
    }

    /// Copies every `stride`th point of these columns and rows into a new map.
    pub(crate) fn part(&self, [columns, rows]: [Range<usize>; 2], stride: usize) -> Self {
        let (nx, ny) = (columns.len().div_ceil(stride), rows.len().div_ceil(stride));
        let mut z_um = Vec::with_capacity(nx * ny);
        for j in rows.step_by(stride) {
            z_um.extend(
                self.z_um[j * self.nx..][columns.clone()]
                    .iter()
                    .step_by(stride),
            );
        }
        Self {
            nx,
            ny,
            dx_um: self.dx_um * stride as f64,
            dy_um: self.dy_um * stride as f64,
            z_um,
        }
    }

    /// The most columns and rows that a patch has.
    fn patch_size(&self) -> [usize; 2] {
        let most = |other: usize| PATCH * (PATCH / other.next_power_of_two()).max(1);
        [self.nx.min(most(self.ny)), self.ny.min(most(self.nx))]
    }

    /// Returns the middle of a large map in full detail, or all of a small map.
    pub(crate) fn middle(&self) -> Cow<'_, Self> {
        let [nx, ny] = self.patch_size();
        let range = |all: usize, kept: usize| (all - kept) / 2..(all - kept) / 2 + kept;
        match (nx, ny) == (self.nx, self.ny) {
            true => Cow::Borrowed(self),
            false => Cow::Owned(self.part([range(self.nx, nx), range(self.ny, ny)], 1)),
        }
    }

    /// Returns the whole map, with points left out evenly if it is large.
    pub(crate) fn thinned(&self) -> Cow<'_, Self> {
        let [nx, ny] = self.patch_size();
        match self.nx.div_ceil(nx).max(self.ny.div_ceil(ny)) {
            1 => Cow::Borrowed(self),
            stride => Cow::Owned(self.part([0..self.nx, 0..self.ny], stride)),
        }
    }

    /// Shrinks the map to at most so many columns and rows. Each point is the mean of a block, so that fine
    /// marks fade and do not make a false pattern.
    pub(crate) fn shrunk(&self, most: [usize; 2]) -> Self {
        let (nx, ny) = (self.nx.min(most[0]), self.ny.min(most[1]));
        let block = |index: usize, of: usize, into: usize| {
            (index as u64 * into as u64 / of as u64) as usize
        };
        let columns: Vec<usize> = (0..self.nx).map(|i| block(i, self.nx, nx)).collect();
        let mut sums = vec![(0.0, 0.0); nx * ny];
        for (j, row) in self.z_um.chunks(self.nx).enumerate() {
            let line = &mut sums[block(j, self.ny, ny) * nx..];
            for (&i, z) in columns.iter().zip(row).filter(|(_, z)| !z.is_nan()) {
                line[i] = (line[i].0 + z, line[i].1 + 1.0);
            }
        }
        Self {
            nx,
            ny,
            dx_um: self.dx_um * self.nx as f64 / nx as f64,
            dy_um: self.dy_um * self.ny as f64 / ny as f64,
            z_um: sums.iter().map(|(sum, count)| sum / count).collect(),
        }
    }

    /// The columns and the rows between which all the measured points lie.
    pub(crate) fn measured_ranges(&self) -> [Range<usize>; 2] {
        let (mut from, mut to) = ([usize::MAX; 2], [0; 2]);
        for (j, row) in self.z_um.chunks(self.nx).enumerate() {
            let is_measured = |z: &f64| !z.is_nan();
            if let Some((first, last)) =
                (row.iter().position(is_measured)).zip(row.iter().rposition(is_measured))
            {
                (from, to) = (
                    [from[0].min(first), from[1].min(j)],
                    [to[0].max(last + 1), j + 1],
                );
            }
        }
        [0, 1].map(|axis| from[axis].min(to[axis])..to[axis])
    }

    /// Returns the standard deviation of the measured heights, in µm.
    pub(crate) fn deviation(&self) -> f64 {
        let count = self.heights().count().max(1) as f64;
        let mean = self.heights().sum::<f64>() / count;
        (self.heights().map(|z| (z - mean).powi(2)).sum::<f64>() / count).sqrt()
    }

    /// Returns the number of points and their spacing in a column if `along_y`, and else in a row.
    pub(crate) fn line_shape(&self, along_y: bool) -> (usize, f64) {
        if along_y {
            (self.ny, self.dy_um)
        } else {
            (self.nx, self.dx_um)
        }
    }

    /// Returns up to 256 rows, or columns if `along_y`, evenly spread over the map.
    pub(crate) fn lines(&self, along_y: bool) -> impl Iterator<Item = Vec<f64>> {
        let count = self.line_shape(!along_y).0;
        let kept = count.min(MOST_LINES);
        (0..kept)
            .map(move |k| ((2 * k + 1) as u64 * count as u64 / (2 * kept) as u64) as usize)
            .map(move |line| match along_y {
                true => self.z_um[line..].iter().step_by(self.nx).copied().collect(),
                false => self.z_um[line * self.nx..][..self.nx].to_vec(),
            })
    }

    /// Returns a map with the same points and gaps, whose heights come from `height(index)`.
    pub(crate) fn with_heights(&self, height: &dyn Fn(usize) -> f64) -> Self {
        let kept = |(k, z): (usize, &f64)| if z.is_nan() { *z } else { height(k) };
        Self {
            z_um: self.z_um.iter().enumerate().map(kept).collect(),
            ..*self
        }
    }

    /// Returns a copy in which straight lines close the short gaps in each row. Open gaps would
    /// raise the noise floor of a spectrum.
    pub(crate) fn bridged(&self) -> Self {
        let mut map = self.clone();
        for row in map.z_um.chunks_mut(self.nx) {
            let mut last = 0;
            for i in 0..row.len() {
                if row[i].is_nan() {
                    continue;
                }
                for k in (last + 1..i).filter(|_| i - last <= LONGEST_BRIDGE) {
                    row[k] =
                        row[last] + (row[i] - row[last]) * (k - last) as f64 / (i - last) as f64;
                }
                last = i;
            }
        }
        map
    }

    /// Returns the heights that were measured, in µm, and skips the gaps.
    pub fn heights(&self) -> impl Iterator<Item = f64> + Clone {
        self.z_um.iter().copied().filter(|z| !z.is_nan())
    }
}
