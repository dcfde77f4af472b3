//! Draws figures with plotters, on any of its back ends.

mod bitmap;
mod chart;
mod frame;
mod heatmap;
mod model;
mod solid;
mod svg;
mod theme;

pub use bitmap::Bitmap;
pub use frame::Frame;
pub use heatmap::{plot_size, read_at};
pub use solid::Camera;
pub use svg::svg;
pub use theme::Theme;

use crate::figure::{Body, Figure};
use plotters::coord::Shift;
use plotters::prelude::{DrawingArea, DrawingAreaErrorKind, DrawingBackend};

/// The result of drawing on the back end `DB`.
type Drawn<T, DB> = Result<T, DrawingAreaErrorKind<<DB as DrawingBackend>::ErrorType>>;

/// Where a figure is drawn.
pub struct Sheet<'a, DB: DrawingBackend> {
    /// The canvas or the SVG, which the figure fills.
    pub area: DrawingArea<DB, Shift>,
    /// The colours, and the size of a layout unit.
    pub theme: Theme,
    /// Copies a bitmap to the sheet, with its top left corner at this pixel. plotters would paint
    /// the pixels one by one, which is slow.
    pub blit: &'a mut dyn FnMut((i32, i32), &Bitmap),
}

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
