//! Draws a figure on a canvas. Its data and its SVG come from here too.

use super::{Slow, from_js};
use crate::figure::{Axis, Body, Figure, Pick, Scale};
use crate::plot::{self, Bitmap, Sheet};
use crate::web::convert::to_js;
use plotters::prelude::IntoDrawingArea;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

/// A figure that has been unpacked from its bytes, ready to be drawn and to answer taps.
#[wasm_bindgen]
pub struct Picture(Figure);

#[wasm_bindgen]
impl Picture {
    /// Unpacks the bytes that a call such as `Live.figure` returned.
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8]) -> Result<Picture, JsError> {
        Ok(Self(postcard::from_bytes(bytes)?))
    }

    /// Returns the text that goes under the picture.
    #[wasm_bindgen(getter)]
    pub fn caption(&self) -> String {
        self.0.caption.clone()
    }

    /// Returns the width and height of a heatmap's plot area on a canvas of this size, all in
    /// pixels.
    #[wasm_bindgen(unchecked_return_type = "[number, number]")]
    pub fn heatmap_size(
        width: u32,
        height: u32,
        #[wasm_bindgen(unchecked_param_type = "Theme")] theme: JsValue,
    ) -> Result<JsValue, JsValue> {
        to_js(&plot::plot_size((width, height), &from_js(theme)?))
    }

    /// Draws the picture in the top left corner of a page's or a worker's canvas, `width` by
    /// `height` pixels. Returns where the plot lies, if it has axes that a tap can be read on.
    #[wasm_bindgen(unchecked_return_type = "Frame | undefined")]
    pub fn draw(
        &self,
        #[wasm_bindgen(unchecked_param_type = "object")] canvas: HtmlCanvasElement,
        width: u32,
        height: u32,
        #[wasm_bindgen(unchecked_param_type = "Theme")] theme: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Camera")] camera: JsValue,
    ) -> Result<JsValue, JsValue> {
        let no_canvas = || JsError::new("This browser gave no canvas to draw on.");
        let context = canvas.get_context("2d")?.ok_or_else(no_canvas)?;
        let context: CanvasRenderingContext2d = context.unchecked_into();
        context.set_line_join("round");
        let backend = CanvasBackend::with_canvas_object(canvas).ok_or_else(no_canvas)?;
        let mut failure = None;
        let mut blit = |(x, y): (i32, i32), bitmap: &Bitmap| {
            let bytes = Clamped(bitmap.pixels.as_flattened());
            let image = ImageData::new_with_u8_clamped_array(bytes, bitmap.width as u32);
            let put = image.and_then(|image| context.put_image_data(&image, x.into(), y.into()));
            failure = failure.take().or(put.err());
        };
        let mut sheet = Sheet {
            area: backend.into_drawing_area().shrink((0, 0), (width, height)),
            theme: from_js(theme)?,
            blit: &mut blit,
        };
        let frame = plot::draw(&self.0, from_js(camera)?, &mut sheet);
        let frame = frame.map_err(|cause| JsError::new(&cause.to_string()))?;
        failure.map_or_else(|| to_js(&frame), Err)
    }

    /// Returns the least value, the greatest value and whether it is logarithmic, for each axis
    /// that a later picture can hold still.
    #[wasm_bindgen(unchecked_return_type = "[number, number, boolean][]")]
    pub fn scales(&mut self) -> Result<JsValue, JsValue> {
        to_js(&self.0.scales())
    }

    /// Returns where a point lies on a chart of these scales, as fractions of its axes.
    pub fn place_on(
        #[wasm_bindgen(unchecked_param_type = "[number, number, boolean][]")] scales: JsValue,
        x: f64,
        y: f64,
    ) -> Result<Vec<f64>, JsValue> {
        let scales: Vec<Scale> = from_js(scales)?;
        let fraction = |((min, max, log), value): (Scale, f64)| {
            Axis::in_unit("", "", (min, max)).log(log).fraction(value)
        };
        Ok(scales.into_iter().zip([x, y]).map(fraction).collect())
    }

    /// Returns the value at this fraction of a chart's x axis, or nothing if the picture is not a
    /// chart.
    pub fn x_at(&self, fraction: f64) -> Option<f64> {
        match &self.0.body {
            Body::Chart(chart) => Some(chart.x.value(fraction)),
            _ => None,
        }
    }

    /// Returns the points of a chart or a heatmap that can be dragged, as fractions of its axes.
    #[wasm_bindgen(unchecked_return_type = "[number, number][]")]
    pub fn handles(&self) -> Result<JsValue, JsValue> {
        let (across, up, handles) = match &self.0.body {
            Body::Chart(chart) => (&chart.x, &chart.y, &chart.handles),
            Body::Heatmap(map) => (&map.x, &map.y, &map.handles),
            Body::Solid(_) | Body::Model(_) => return to_js(&[0; 0]),
        };
        let place = |&(x, y): &(f64, f64)| (across.fraction(x), up.fraction(y));
        to_js(&handles.iter().map(place).collect::<Vec<_>>())
    }

    /// Finds the chart's choice that is nearest to a tap at these fractions of its axes, and
    /// returns its edits as JSON.
    pub fn pick(&self, x: f64, y: f64) -> Option<String> {
        let Body::Chart(chart) = &self.0.body else {
            return None;
        };
        let distance = |pick: &Pick| {
            let up = if pick.at.1.is_nan() {
                y
            } else {
                chart.y.fraction(pick.at.1)
            };
            (chart.x.fraction(pick.at.0) - x).hypot(up - y)
        };
        let nearest = chart
            .picks
            .iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.map(|pick| pick.edits.clone())
    }

    /// Returns the height at these fractions of a heatmap's axes in words, or nothing if the
    /// picture is not a heatmap.
    pub fn read_at(&self, x: f64, y: f64) -> Option<String> {
        match &self.0.body {
            Body::Heatmap(map) => Some(plot::read_at(map, (x, y))),
            _ => None,
        }
    }
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// Writes a picture as an SVG image of `width` by `height` pixels.
    pub fn svg(
        picture: &Picture,
        title: &str,
        width: u32,
        height: u32,
        #[wasm_bindgen(unchecked_param_type = "Theme")] theme: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Camera")] camera: JsValue,
    ) -> Result<String, JsValue> {
        Ok(plot::svg(
            &picture.0,
            title,
            from_js(camera)?,
            (width, height),
            from_js(theme)?,
        )?)
    }

    /// Writes the numbers behind a picture as CSV.
    pub fn csv(picture: &Picture) -> String {
        picture.0.csv()
    }
}
