//! Colours, type and line widths. plotters knows nothing of dense screens, so all sizes go
//! through [`Theme`].

use crate::figure::{Ink, Material};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use serde::Deserialize;
use tsify::Tsify;

const FONT_SIZE: f64 = 11.5;

/// The colours and the pixel density with which figures are drawn.
#[derive(Debug, Clone, Copy, Deserialize, Tsify)]
pub struct Theme {
    /// The number of device pixels in one unit of layout.
    pub scale: f64,
    /// Whether to use the colours of the dark page.
    pub dark: bool,
}

impl Theme {
    /// Converts a size in layout units to whole device pixels.
    pub fn px(&self, size: f64) -> i32 {
        (size * self.scale).round() as i32
    }

    fn pick(&self, light: u32, dark: u32) -> RGBColor {
        let [_, red, green, blue] = if self.dark { dark } else { light }.to_be_bytes();
        RGBColor(red, green, blue)
    }

    /// Returns the colour of the background, which is the same as `--panel` in the page's styles.
    pub fn paper(&self) -> RGBColor {
        self.pick(0xffffff, 0x1a1f26)
    }

    /// Returns the faint colour of grid lines, and of points that were not measured.
    pub fn grid(&self) -> RGBColor {
        self.pick(0xe6eaef, 0x2c343f)
    }

    /// Returns the colour of axes and text.
    pub fn pen(&self) -> RGBColor {
        self.pick(0x46515f, 0xaeb9c7)
    }

    /// Returns the colour of a series. These colours can be told apart with the common kinds of
    /// colour blindness, and the series differ in their strokes too.
    pub fn ink(&self, ink: Ink) -> RGBColor {
        match ink {
            Ink::Exact => self.pick(0x0b62c4, 0x6cb2ff),
            Ink::Formula => self.pick(0x737e8c, 0x8f9bab),
            Ink::Target => self.pick(0x0a7d5a, 0x45cfa0),
            Ink::Present => self.pick(0xcc4a00, 0xff9a57),
            Ink::Second => self.pick(0x9a3fb0, 0xd99aec),
            Ink::Pinned => self.pick(0x17202b, 0xedf1f6),
        }
    }

    /// Returns the colour of a material in a 3D view, before it is shaded.
    pub fn material(&self, material: Material) -> RGBColor {
        match material {
            Material::Machine => self.pick(0x7f93ab, 0x62758c),
            Material::Steel => self.pick(0xc3cad3, 0xb4bcc6),
            Material::Stock | Material::Marks => self.pick(0xb99f74, 0xa38c66),
            Material::Finished => self.pick(0xffe9a8, 0xf2dc9c),
            Material::Chip => self.pick(0xf0741e, 0xff9a57),
            Material::Clear => self.pick(0x2f9bff, 0x6cb2ff),
        }
    }

    /// Returns the style of a line whose `width` is in layout units. The width is rounded down,
    /// since a canvas draws a line of one pixel several times faster than a line of two.
    pub fn line(&self, colour: RGBColor, width: f64) -> ShapeStyle {
        colour.stroke_width(((width * self.scale) as u32).max(1))
    }

    /// Returns the style of text that is anchored at `across`, and at half its height.
    pub fn text(&self, across: HPos) -> TextStyle<'static> {
        let font = ("system-ui, sans-serif", FONT_SIZE * self.scale).into_font();
        font.color(&self.pen()).pos(Pos::new(across, VPos::Center))
    }

    /// Estimates the width of text in device pixels, and errs on the wide side. Measuring text on a
    /// canvas would force the page to lay itself out.
    pub fn text_width(&self, text: &str) -> i32 {
        self.px(0.61 * FONT_SIZE * text.chars().count() as f64)
    }
}
