//! Pixels: a colour map, and triangles with a depth buffer.

use crate::figure::Axis;
use nalgebra::Vector3;
use plotters::style::RGBColor;

pub type Pixel = [u8; 4];

pub fn opaque(RGBColor(red, green, blue): RGBColor) -> Pixel {
    [red, green, blue, 255]
}

/// RGBA, in rows from the top.
#[derive(Clone)]
pub struct Bitmap {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<Pixel>,
}

impl Bitmap {
    pub fn new(width: i32, height: i32, background: RGBColor) -> Self {
        let (width, height) = (width.max(1) as usize, height.max(1) as usize);
        Self {
            width,
            height,
            pixels: vec![opaque(background); width * height],
        }
    }
}

/// Viridis, which is perceptually uniform, over the range of an axis.
pub struct Palette {
    colours: [Pixel; 256],
    min: f32,
    steps_per_unit: f32,
}

impl Palette {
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

    pub fn colour(&self, value: f32) -> Pixel {
        self.colours[usize::from(((value - self.min) * self.steps_per_unit) as u8)]
    }
}

/// A bitmap on which the nearest triangle wins.
pub struct Scene {
    pub bitmap: Bitmap,
    nearness: Vec<f32>,
}

impl Scene {
    pub fn new(bitmap: Bitmap) -> Self {
        let nearness = vec![f32::NEG_INFINITY; bitmap.pixels.len()];
        Self { bitmap, nearness }
    }

    /// Corners are a column, a row and a nearness. `paint` gets the weight of each corner.
    pub fn triangle(&mut self, corners: [Vector3<f32>; 3], paint: impl Fn(Vector3<f32>) -> Pixel) {
        self.cover(corners, true, |weights, _| paint(weights));
    }

    /// Tints what lies behind the triangle.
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
