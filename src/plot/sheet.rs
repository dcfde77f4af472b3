//! The surface on which a figure is drawn.

use super::bitmap::Bitmap;
use super::theme::Theme;
use plotters::coord::Shift;
use plotters::prelude::{DrawingArea, DrawingAreaErrorKind, DrawingBackend};

/// The result of drawing on the back end `DB`.
pub type Drawn<T, DB> = Result<T, DrawingAreaErrorKind<<DB as DrawingBackend>::ErrorType>>;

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
