//! A sampled surface.

use super::Grid;
use crate::Result;
use crate::error::require;
use tsify::Tsify;

/// `z_um[j*nx + i]` is the height at `(i·dx, j·dy)`, or NaN where nothing was measured.
/// A profile has `ny = 1`.
#[derive(Debug, Clone, PartialEq, Tsify)]
pub struct HeightMap {
    pub nx: usize,
    pub ny: usize,
    pub dx_um: f64,
    pub dy_um: f64,
    #[tsify(type = "Float32Array | Float64Array")]
    pub z_um: Vec<f64>,
}

impl HeightMap {
    pub fn check(&self) -> Result<()> {
        let grid = Grid::new(self.nx, self.ny, self.dx_um, self.dy_um);
        grid.check()?;
        grid.check_length(self.z_um.len())?;
        require!(
            !self.z_um.iter().any(|z| z.abs() > 1e7),
            "z_um",
            "z_um has a height beyond 10 m. Mark points that were not measured with NaN."
        );
        require!(
            self.z_um.iter().any(|z| !z.is_nan()),
            "z_um",
            "z_um has no measured point: every height is NaN."
        );
        Ok(())
    }

    /// The heights that were measured.
    pub fn heights(&self) -> impl Iterator<Item = f64> + Clone {
        self.z_um.iter().copied().filter(|z| !z.is_nan())
    }
}
