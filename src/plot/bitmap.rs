//! Pixels: a colour map, and triangles with a depth buffer.

use crate::figure::Axis;
use nalgebra::Vector3;
use plotters::style::RGBColor;

/// The red, green, blue and alpha of one pixel.
pub type Pixel = [u8; 4];

/// Converts one of plotters' colours to a pixel that hides what is behind it.
pub fn opaque(RGBColor(red, green, blue): RGBColor) -> Pixel {
    [red, green, blue, 255]
}

/// A picture as RGBA pixels.
#[derive(Clone)]
pub struct Bitmap {
    /// The number of pixels in each row.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// The pixels, row by row from the top.
    pub pixels: Vec<Pixel>,
}

impl Bitmap {
    /// Creates a bitmap of one colour, with at least one pixel each way.
    pub fn new(width: i32, height: i32, background: RGBColor) -> Self {
        let (width, height) = (width.max(1) as usize, height.max(1) as usize);
        Self {
            width,
            height,
            pixels: vec![opaque(background); width * height],
        }
    }
}

/// The viridis colour map, which is perceptually uniform, spread over the range of an axis.
pub struct Palette {
    colours: [Pixel; 256],
    min: f32,
    steps_per_unit: f32,
}

impl Palette {
    /// Spreads 256 colours evenly from the axis's least value to its greatest.
    pub fn new(axis: &Axis) -> Self {
        Self {
            colours: std::array::from_fn(|i| {
                let colour = colorous::VIRIDIS.eval_rational(i, 256);
                [colour.r, colour.g, colour.b, 255]
            }),
            min: axis.min as f32,
            steps_per_unit: (256.0 / axis.span()) as f32,
        }
    }

    /// Returns the colour of a value. A value beyond the axis gets the colour of the nearer end.
    pub fn colour(&self, value: f32) -> Pixel {
        self.colours[usize::from(((value - self.min) * self.steps_per_unit) as u8)]
    }
}

/// A bitmap with a depth buffer, so that each pixel shows the nearest triangle.
pub struct Scene {
    /// The picture that has been drawn so far.
    pub bitmap: Bitmap,
    nearness: Vec<f32>,
}

impl Scene {
    /// Starts a scene with `bitmap` as its background.
    pub fn new(bitmap: Bitmap) -> Self {
        let nearness = vec![f32::NEG_INFINITY; bitmap.pixels.len()];
        Self { bitmap, nearness }
    }

    /// Draws a triangle. Each corner is a column, a row and a nearness to the eye. For each pixel,
    /// `paint` gets the weights of the three corners and returns the colour.
    pub fn triangle(&mut self, corners: [Vector3<f32>; 3], paint: impl Fn(Vector3<f32>) -> Pixel) {
        self.cover(corners, true, |weights, _| paint(weights));
    }

    /// Draws a clear triangle, which mixes a quarter of `tint` into what lies behind it.
    pub fn veil(&mut self, corners: [Vector3<f32>; 3], tint: Pixel) {
        self.cover(corners, false, |_, behind| {
            std::array::from_fn(|k| ((3 * u16::from(behind[k]) + u16::from(tint[k])) / 4) as u8)
        });
    }

    fn cover(
        &mut self,
        [a, b, c]: [Vector3<f32>; 3],
        is_opaque: bool,
        paint: impl Fn(Vector3<f32>, Pixel) -> Pixel,
    ) {
        let area = (b - a).xy().perp(&(c - a).xy());
        if area.abs() < 1e-9 || !area.is_finite() {
            return;
        }
        let (low, high) = (a.inf(&b).inf(&c), a.sup(&b).sup(&c));
        let span = |low: f32, high: f32, size: usize| {
            (low.ceil() as usize)..((high + 1.0) as usize).min(size)
        };
        // Each weight is linear in the column and the row.
        let per_column = Vector3::new(b.y - c.y, c.y - a.y, a.y - b.y) / area;
        let per_row = Vector3::new(c.x - b.x, a.x - c.x, b.x - a.x) / area;
        let depths = Vector3::new(a.z, b.z, c.z);
        for row in span(low.y, high.y, self.bitmap.height) {
            let start = Vector3::x() + per_row * (row as f32 - a.y);
            for column in span(low.x, high.x, self.bitmap.width) {
                let weights = start + per_column * (column as f32 - a.x);
                if weights.x < -1e-4 || weights.y < -1e-4 || weights.z < -1e-4 {
                    continue;
                }
                let (k, nearness) = (row * self.bitmap.width + column, weights.dot(&depths));
                if nearness > self.nearness[k] {
                    if is_opaque {
                        self.nearness[k] = nearness;
                    }
                    self.bitmap.pixels[k] = paint(weights, self.bitmap.pixels[k]);
                }
            }
        }
    }
}
