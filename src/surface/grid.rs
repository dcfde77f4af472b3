//! Where a height map is sampled.

use crate::error::{Result, require};
use crate::input::{self, Field};
use crate::text::message;
use crate::units::Unit;
use serde::Deserialize;
use tsify::Tsify;

/// The most points that a map may have. It allows 5000 × 5000, which is more than the 4096 × 4096
/// of a large stitched measurement.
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

/// The points at which a surface is sampled. Point `(i, j)` lies at `(x0 + i·dx, y0 + j·dy)`, and x
/// runs along the feed.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize, Tsify)]
pub struct Grid {
    /// The number of points in each row, along x.
    pub nx: usize,
    /// The number of rows. A profile has one.
    pub ny: usize,
    /// The distance between neighbouring points in a row.
    pub dx_um: f64,
    /// The distance between neighbouring rows.
    pub dy_um: f64,
    /// The x of the first point. It defaults to 0.
    #[serde(default)]
    pub x0_um: f64,
    /// The y of the first row. It defaults to 0.
    #[serde(default)]
    pub y0_um: f64,
}

impl Grid {
    /// Creates a grid that starts at the origin.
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

    /// Reads and checks a grid that is given as JSON.
    pub(crate) fn read(value: &serde_json::Value) -> Result<Self> {
        let grid: Self = input::read("grid", value, &FIELDS)?;
        grid.validate().map(|()| grid)
    }

    /// Refuses a grid that is empty, has too many points or spans more than 10 m.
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

    /// Refuses a number of heights that is not one for each point.
    pub(crate) fn check_length(&self, given: usize) -> Result<()> {
        let wanted = self.nx * self.ny;
        require!(
            given == wanted,
            "z_um",
            "z_um has {given} heights, but nx × ny is {wanted}."
        );
        Ok(())
    }

    /// Returns the x of column `i`, in µm.
    pub fn x(&self, i: usize) -> f64 {
        self.x0_um + i as f64 * self.dx_um
    }

    /// Returns the y of row `j`, in µm.
    pub fn y(&self, j: usize) -> f64 {
        self.y0_um + j as f64 * self.dy_um
    }
}
