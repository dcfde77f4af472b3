//! The axes round a plot.

use super::Theme;
use super::bitmap::{Bitmap, Palette};
use super::sheet::{Drawn, Sheet};
use crate::figure::Axis;
use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint};
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use serde::Serialize;
use tsify::Tsify;

/// Where a plot was drawn and what it shows, so that the page can turn a tap into values.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
pub struct Frame {
    /// The rectangle inside the axes.
    pub area: Area,
    /// The values at the left and the right edge, in stored units.
    pub x: (f64, f64),
    /// The values at the bottom and the top edge, in stored units.
    pub y: (f64, f64),
}

/// A rectangle on the sheet, in device pixels.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
pub struct Area {
    /// The distance of its left edge from the sheet's left edge.
    pub left: i32,
    /// The distance of its top edge from the sheet's top edge.
    pub top: i32,
    /// The number of pixels across it.
    pub width: i32,
    /// The number of pixels down it.
    pub height: i32,
}

/// The room round a plot area, in layout units.
#[derive(Debug, Clone, Copy)]
pub struct Margins {
    /// The room on the left, for the ticks and the title of the y axis.
    pub left: f64,
    /// The room above, for a legend.
    pub top: f64,
    /// The room on the right, for a second axis or a colour bar.
    pub right: f64,
}

impl Margins {
    const BOTTOM: f64 = 36.0;
    /// The margins of a plot that has a colour bar on its right.
    pub const WITH_COLOUR_BAR: Self = Self {
        left: 54.0,
        top: 10.0,
        right: 68.0,
    };

    /// Returns the plot area that these margins leave on a sheet of this size in device pixels.
    pub fn area(&self, (width, height): (u32, u32), theme: &Theme) -> Area {
        let (left, top) = (theme.px(self.left), theme.px(self.top));
        Area {
            left,
            top,
            width: (width as i32 - left - theme.px(self.right)).max(2),
            height: (height as i32 - top - theme.px(Self::BOTTOM)).max(2),
        }
    }
}

impl Area {
    /// Returns the pixel at these fractions of the axes, which count from the lower left corner.
    pub fn pixel(&self, (x, y): (f64, f64)) -> (i32, i32) {
        let along =
            |start: i32, size: i32, t: f64| start + (f64::from(size - 1) * t).round() as i32;
        (
            along(self.left, self.width, x),
            along(self.top, self.height, 1.0 - y),
        )
    }

    /// Returns the largest rectangle in its middle whose height is `aspect` times its width.
    pub fn shaped(self, aspect: f64) -> Self {
        let width = self
            .width
            .min((f64::from(self.height) / aspect) as i32)
            .max(2);
        let height = self.height.min((f64::from(width) * aspect) as i32).max(2);
        Self {
            left: self.left + (self.width - width) / 2,
            top: self.top + (self.height - height) / 2,
            width,
            height,
        }
    }

    fn ticks_up(&self, axis: &Axis, theme: &Theme) -> Vec<(f64, String)> {
        axis.ticks((self.height / theme.px(27.0)).min(8) as usize)
    }
}

/// An axis as a plotters coordinate. It has ticks of its own, because plotters gives a short log
/// axis none, and stops its labels at five decimals.
struct Scale<'a> {
    axis: &'a Axis,
    ticks: &'a [(f64, String)],
}

impl Ranged for Scale<'_> {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (f64::from(to - from) * self.axis.fraction(*value)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|(value, _)| *value).collect()
    }

    fn range(&self) -> std::ops::Range<f64> {
        self.axis.min..self.axis.max
    }
}

/// Returns the width that an upright axis's ticks and title take, in layout units.
pub fn label_room(axis: &Axis, theme: &Theme) -> f64 {
    let widths = axis
        .ticks(8)
        .into_iter()
        .map(|(_, text)| theme.text_width(&text));
    24.0 + f64::from(widths.max().unwrap_or(0)) / theme.scale
}

/// Draws the bottom and left axes, over a grid if asked.
pub fn axes<DB: DrawingBackend>(
    sheet: &Sheet<DB>,
    area: Area,
    (x, y): (&Axis, &Axis),
    grid: bool,
) -> Drawn<Frame, DB> {
    let theme = &sheet.theme;
    let fits = |ticks: &Vec<(f64, String)>| {
        let widest = ticks.iter().map(|(_, text)| theme.text_width(text)).max();
        (widest.unwrap_or(0) + theme.px(12.0)) * (ticks.len() as i32 - 1) <= area.width
    };
    let x_ticks = (2..=8).rev().map(|most| x.ticks(most)).find(fits);
    let (x_ticks, y_ticks) = (x_ticks.unwrap_or(x.ticks(2)), area.ticks_up(y, theme));
    let label = |ticks: &[(f64, String)], value: &f64| {
        let tick = ticks.iter().find(|(at, _)| at == value);
        tick.map(|(_, text)| text.clone()).unwrap_or_default()
    };
    let (width, height) = sheet.area.dim_in_pixel();
    let labels = area
        .left
        .min(theme.px(label_room(y, theme).max(Margins::WITH_COLOUR_BAR.left)));
    let mut chart = ChartBuilder::on(&sheet.area)
        .margin_top(area.top)
        .margin_right(width as i32 - area.left - area.width)
        .margin_left(area.left - labels + theme.px(2.0))
        .y_label_area_size(labels - theme.px(2.0))
        .margin_bottom(height as i32 - area.top - area.height - theme.px(Margins::BOTTOM))
        .x_label_area_size(theme.px(Margins::BOTTOM))
        .build_cartesian_2d(
            Scale {
                axis: x,
                ticks: &x_ticks,
            },
            Scale {
                axis: y,
                ticks: &y_ticks,
            },
        )?;
    let grid = theme.grid().mix(if grid { 1.0 } else { 0.0 });
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .bold_line_style(grid.stroke_width(theme.px(1.0) as u32))
        .axis_style(theme.line(theme.pen(), 1.0))
        .set_all_tick_mark_size(theme.px(3.0))
        .label_style(theme.text(HPos::Center))
        .x_label_formatter(&|value| label(&x_ticks, value))
        .y_label_formatter(&|value| label(&y_ticks, value))
        .x_desc(x.title())
        .y_desc(y.title())
        .draw()?;
    Ok(Frame {
        area,
        x: (x.min, x.max),
        y: (y.min, y.max),
    })
}

/// Draws the ticks and the title of an axis on the right, `gap` layout units from the plot area.
pub fn right_axis<DB: DrawingBackend>(
    sheet: &Sheet<DB>,
    area: Area,
    axis: &Axis,
    gap: f64,
) -> Drawn<(), DB> {
    let theme = &sheet.theme;
    let left = area.left + area.width + theme.px(gap);
    for (value, text) in area.ticks_up(axis, theme) {
        let y = area.pixel((1.0, axis.fraction(value))).1;
        let tick = [(left, y), (left + theme.px(3.0), y)];
        (sheet.area).draw(&PathElement::new(tick, theme.line(theme.pen(), 1.0)))?;
        (sheet.area).draw_text(&text, &theme.text(HPos::Left), (left + theme.px(5.0), y))?;
    }
    let style = theme.text(HPos::Center).transform(FontTransform::Rotate270);
    let x = (sheet.area.dim_in_pixel().0 as i32 - theme.px(8.0)).min(left + theme.px(60.0));
    (sheet.area).draw_text(&axis.title(), &style, (x, area.top + area.height / 2))
}

/// Draws the colour scale of `axis` to the right of the plot area, with its ticks and title.
pub fn colour_bar<DB: DrawingBackend>(
    sheet: &mut Sheet<DB>,
    area: Area,
    axis: &Axis,
) -> Drawn<(), DB> {
    let (palette, theme) = (Palette::new(axis), sheet.theme);
    let mut bar = Bitmap::new(theme.px(9.0), area.height, theme.paper());
    for (j, row) in bar.pixels.chunks_mut(bar.width).enumerate() {
        let value = axis.value(1.0 - (j as f64 + 0.5) / f64::from(area.height));
        row.fill(palette.colour(value as f32));
    }
    (sheet.blit)((area.left + area.width + theme.px(6.0), area.top), &bar);
    right_axis(sheet, area, axis, 15.0)
}
