//! Height maps, and the levelling, filters and parameters that apply to any of them.

mod correlation;
pub mod envelope;
pub(crate) mod fft;
pub mod filter;
mod finish;
mod form;
pub mod gaps;
mod grid;
mod map;
pub mod material;
pub mod moments;
pub mod power;
pub mod preparation;
pub(crate) mod roughness;
pub mod spectrum;
mod spikes;
mod texture;
pub mod transform;
pub mod waves;

pub use finish::{Areal, Finish, Method, Profile};
pub use form::Level;
pub use grid::{Grid, MAX_POINTS};
pub use map::HeightMap;
pub use preparation::{Crop, TextureOptions};
pub use roughness::LineParameters;
pub use texture::{Texture, texture};

/// Receives a height map one row at a time, in µm, from the first row to the last.
pub type RowSink<'a> = &'a mut dyn FnMut(&[f32]);

/// An endless machined surface. Lengths are in µm.
pub trait Topography {
    /// Returns the height at one place. x runs along the feed.
    fn height(&self, x: f64, y: f64) -> f64;

    /// Returns the lowest and the highest height anywhere.
    fn height_range(&self) -> (f64, f64);

    /// Returns the spacing of the marks along and across the feed.
    fn pitch(&self) -> (f64, f64);

    /// Returns the width of a window that shows a few marks. `aspect` is the window's height over
    /// its width.
    fn first_width(&self, aspect: f64) -> f64 {
        let (along, across) = self.pitch();
        3.0 * along.max(across / aspect)
    }

    /// Samples the surface row by row, so that no caller needs a second copy of the map.
    fn rows(&self, grid: &Grid, sink: RowSink) {
        rows_point_by_point(self, grid, sink);
    }

    /// Samples the surface into a new map. The heights have single precision.
    fn map(&self, grid: &Grid) -> HeightMap {
        let mut z_um = Vec::with_capacity(grid.nx * grid.ny);
        self.rows(grid, &mut |row| {
            z_um.extend(row.iter().map(|&z| f64::from(z)))
        });
        grid.with_heights(z_um)
    }
}

/// Sends each row to `sink`, and calls [`Topography::height`] for every point. It serves surfaces
/// that have no quicker way.
pub fn rows_point_by_point(surface: &(impl Topography + ?Sized), grid: &Grid, sink: RowSink) {
    let mut row = vec![0.0; grid.nx];
    for j in 0..grid.ny {
        for (i, z) in row.iter_mut().enumerate() {
            *z = surface.height(grid.x(i), grid.y(j)) as f32;
        }
        sink(&row);
    }
}
