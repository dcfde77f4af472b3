//! Where a height map is sampled.

use super::HeightMap;
use crate::error::{Result, require};
use crate::input::{self, Field};
use crate::text::message;
use crate::units::Unit;
use serde::Deserialize;
use tsify::Tsify;

/// 5000 × 5000, above the 4096 × 4096 of a large stitched measurement.
pub const MAX_POINTS: usize = 25_000_000;

const POINTS: [f64; 2] = [1.0, MAX_POINTS as f64];
const SPACING: [f64; 2] = [1e-6, 1e7];
const FIELDS: [Field; 6] = [
    Field::count("nx", "nx", POINTS),
    Field::count("ny", "ny", POINTS),
    Field::number("dx_um", "dx_um", Unit::Um, SPACING),
    Field::number("dy_um", "dy_um", Unit::Um, SPACING),
    Field::number("x0_um", "x0_um", Unit::Um, [-1e7, 1e7]),
    Field::number("y0_um", "y0_um", Unit::Um, [-1e7, 1e7]),
];

/// Point `(i, j)` lies at `(x0 + i·dx, y0 + j·dy)`. x runs along the feed.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize, Tsify)]
pub struct Grid {
    pub nx: usize,
    pub ny: usize,
    pub dx_um: f64,
    pub dy_um: f64,
    #[serde(default)]
    pub x0_um: f64,
    #[serde(default)]
    pub y0_um: f64,
}

impl Grid {
    /// A grid that starts at the origin.
    pub fn new(nx: usize, ny: usize, dx_um: f64, dy_um: f64) -> Self {
        Self {
            nx,
            ny,
            dx_um,
            dy_um,
            x0_um: 0.0,
            y0_um: 0.0,
        }
    }

    pub(crate) fn read(value: &serde_json::Value) -> Result<Self> {
        let grid: Self = input::read("grid", value, &FIELDS)?;
        grid.validate().map(|()| grid)
    }

    pub(crate) fn validate(&self) -> Result<()> {
        let (nx, ny) = (self.nx as f64, self.ny as f64);
        let values = [nx, ny, self.dx_um, self.dy_um, self.x0_um, self.y0_um];
        (FIELDS.iter().zip(values)).try_for_each(|(field, value)| field.check(value))?;
        require!(
            nx * ny <= MAX_POINTS as f64,
            if ny > nx { "ny" } else { "nx" },
            "nx × ny is {nx} × {ny} points; the limit is {MAX_POINTS} in all."
        );
        for (field, span) in [("dx_um", nx * self.dx_um), ("dy_um", ny * self.dy_um)] {
            require!(
                span <= 1e7,
                field,
                message!(
                    "With this {} the grid spans more than {}.",
                    field,
                    Unit::M.upper_limit(10.0)
                )
            );
        }
        Ok(())
    }

    pub(crate) fn check_length(&self, given: usize) -> Result<()> {
        let wanted = self.nx * self.ny;
        require!(
            given == wanted,
            "z_um",
            "z_um has {given} heights, but nx × ny is {wanted}."
        );
        Ok(())
    }

    pub(crate) fn with_heights(&self, z_um: Vec<f64>) -> HeightMap {
        HeightMap {
            nx: self.nx,
            ny: self.ny,
            dx_um: self.dx_um,
            dy_um: self.dy_um,
            z_um,
        }
    }

    pub fn x(&self, i: usize) -> f64 {
        self.x0_um + i as f64 * self.dx_um
    }

    pub fn y(&self, j: usize) -> f64 {
        self.y0_um + j as f64 * self.dy_um
    }
}
