//! Heights as colours.

use super::Theme;
use super::bitmap::{Bitmap, Palette};
use super::frame::{self, Frame, Margins};
use super::sheet::{Drawn, Sheet};
use crate::figure::Heatmap;
use plotters::prelude::DrawingBackend;

/// Returns the size in device pixels of a heatmap's plot area on a sheet of `size`, so that the
/// heatmap can be sampled to fit.
pub fn plot_size(size: (u32, u32), theme: &Theme) -> (i32, i32) {
    let area = Margins::WITH_COLOUR_BAR.area(size, theme);
    (area.width, area.height)
}

/// Draws a heatmap with its axes and its colour bar, and returns where its axes lie. Each pixel
/// shows the nearest sample.
pub fn draw<DB: DrawingBackend>(map: &Heatmap, sheet: &mut Sheet<DB>) -> Drawn<Frame, DB> {
    let mut area = Margins::WITH_COLOUR_BAR.area(sheet.area.dim_in_pixel(), &sheet.theme);
    if map.same_scale {
        area = area.shaped(map.y.span() / map.x.span());
    }
    let gaps = match map.gaps_are_air {
        true => sheet.theme.paper(),
        false => sheet.theme.grid(),
    };
    let mut bitmap = Bitmap::new(area.width, area.height, gaps);
    let (palette, rows) = (Palette::new(&map.colour), map.values.len() / map.columns);
    let nearest =
        |pixel: usize, pixels: usize, samples: usize| (2 * pixel + 1) * samples / (2 * pixels);
    let columns: Vec<usize> = (0..bitmap.width)
        .map(|i| nearest(i, bitmap.width, map.columns))
        .collect();
    for (j, line) in bitmap.pixels.chunks_mut(bitmap.width).rev().enumerate() {
        let row = &map.values[nearest(j, bitmap.height, rows) * map.columns..];
        for (pixel, &i) in line.iter_mut().zip(&columns) {
            if !row[i].is_nan() {
                *pixel = palette.colour(row[i]);
            }
        }
    }
    (sheet.blit)((area.left, area.top), &bitmap);
    frame::colour_bar(sheet, area, &map.colour)?;
    frame::axes(sheet, area, (&map.x, &map.y), false)
}

/// Describes the sample at these fractions of the axes in words, with its height and its place.
pub fn read_at(map: &Heatmap, (x, y): (f64, f64)) -> String {
    let rows = map.values.len() / map.columns;
    let index = |fraction: f64, count: usize| ((fraction * count as f64) as usize).min(count - 1);
    let (i, j) = (index(x, map.columns), index(y, rows));
    let x = map
        .x
        .show_place(map.x.value((i as f64 + 0.5) / map.columns as f64));
    let y = map
        .y
        .show_place(map.y.value((j as f64 + 0.5) / rows as f64));
    match map.values[j * map.columns + i] {
        z if z.is_nan() => format!("Not measured at x {x}, y {y}"),
        z => format!(
            "{} {} at x {x}, y {y}",
            map.colour.label,
            map.colour.show(z.into())
        ),
    }
}
