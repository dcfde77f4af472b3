//! Draws figures with plotters, on any of its back ends.

mod bitmap;
mod camera;
mod chart;
mod frame;
mod heatmap;
mod model;
mod sheet;
mod solid;
mod svg;
mod theme;

pub use bitmap::Bitmap;
pub use camera::Camera;
pub use frame::Frame;
pub use heatmap::{plot_size, read_at};
pub use sheet::Sheet;
pub use svg::svg;
pub use theme::Theme;

use crate::figure::{Body, Figure};
use plotters::prelude::DrawingBackend;
use sheet::Drawn;

/// Draws a figure over the whole sheet. Returns where its axes lie, or `None` for a 3D view and for
/// a sheet that is too small to draw on.
pub fn draw<DB: DrawingBackend>(
    figure: &Figure,
    camera: Camera,
    sheet: &mut Sheet<DB>,
) -> Drawn<Option<Frame>, DB> {
    sheet.area.fill(&sheet.theme.paper())?;
    let (width, height) = sheet.area.dim_in_pixel();
    // A panel that is hidden or collapsing has no room for margins.
    if width as i32 <= sheet.theme.px(150.0) || height as i32 <= sheet.theme.px(100.0) {
        return Ok(None);
    }
    let frame = match &figure.body {
        Body::Chart(chart) => Some(chart::draw(chart, sheet)?),
        Body::Heatmap(heatmap) => Some(heatmap::draw(heatmap, sheet)?),
        Body::Solid(solid) => solid::draw(solid, camera, sheet)?,
        Body::Model(model) => model::draw(model, camera, sheet).map(|()| None)?,
    };
    sheet.area.present().map(|()| frame)
}
