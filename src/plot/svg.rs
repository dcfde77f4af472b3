//! A figure as an SVG file. Lines and text are vectors; maps and solids are embedded as PNG.

use super::{Bitmap, Camera, Sheet, Theme};
use crate::error::{Problem, Result};
use crate::figure::Figure;
use base64::prelude::{BASE64_STANDARD, Engine};
use plotters::prelude::{IntoDrawingArea, SVGBackend};
use quick_xml::escape::escape;

fn image((x, y): (i32, i32), bitmap: &Bitmap) -> std::result::Result<String, png::EncodingError> {
    let (mut bytes, width, height) = (Vec::new(), bitmap.width, bitmap.height);
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder
        .write_header()?
        .write_image_data(bitmap.pixels.as_flattened())?;
    let data = BASE64_STANDARD.encode(bytes);
    Ok(format!(
        "<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" xlink:href=\"data:image/png;base64,{data}\"/>\n"
    ))
}

/// Returns a figure as the text of an SVG file. `size` is in the theme's device pixels.
pub fn svg(
    figure: &Figure,
    title: &str,
    camera: Camera,
    size: (u32, u32),
    theme: Theme,
) -> Result<String> {
    let failure = |cause: &dyn std::fmt::Display| {
        Problem::new(
            "figure",
            format!("The picture could not be drawn: {cause}."),
        )
    };
    let (mut drawing, mut rasters) = (String::new(), Vec::new());
    // The bitmaps are encoded afterwards, because anything that a `dyn` closure calls stays in the
    // page's first download.
    let mut blit = |at: (i32, i32), bitmap: &Bitmap| rasters.push((at, bitmap.clone()));
    let area = SVGBackend::with_string(&mut drawing, size).into_drawing_area();
    super::draw(
        figure,
        camera,
        &mut Sheet {
            area,
            theme,
            blit: &mut blit,
        },
    )
    .map_err(|cause| failure(&cause))?;
    let images: String = (rasters.iter().map(|(at, bitmap)| image(*at, bitmap)))
        .collect::<std::result::Result<_, _>>()
        .map_err(|cause| failure(&cause))?;
    // plotters writes the opening tag, then the paper. The images go between that and the lines.
    let mut parts = drawing.splitn(3, '>').skip(1);
    let (paper, rest) = (
        parts.next().unwrap_or_default(),
        parts.next().unwrap_or_default(),
    );
    let (width, height) = size;
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         width=\"{:.0}\" height=\"{:.0}\" viewBox=\"0 0 {width} {height}\">\n<title>{}</title>\n<desc>{}</desc>{paper}>\n{images}{rest}",
        f64::from(width) / theme.scale,
        f64::from(height) / theme.scale,
        escape(title),
        escape(&figure.caption)
    ))
}
