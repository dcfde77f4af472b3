//! Measuring on an image from a scanning electron microscope (SEM), and a synthetic image to
//! practise on.

use crate::edge::notch;
use crate::error::{Result, require};
use crate::figure::{Bytes, nice_below};
use crate::fly_cut::PreparedFlyCut;
use crate::fly_cut::wear::truncation::Gauge;
use crate::geometry::extent;
use crate::geometry::noise::Noise;
use crate::input::Field;
use crate::units::{Unit, round_to, round_up};
use serde::Serialize;
use tsify::Tsify;

/// The field for the length in µm that an image's scale bar stands for.
pub const SCALE_BAR: Field = Field::number("scale_bar_um", "Scale bar", Unit::Um, [0.001, 1e5])
    .usual(1.0, 1000.0)
    .optional()
    .help("The length printed beside the scale bar.");

/// A ruler's two ends, in image pixels.
pub type Ends = [(f64, f64); 2];

/// A length that was measured on an image.
#[derive(Debug, Clone, Copy, Serialize, Tsify)]
pub struct Measure {
    /// The length in µm, to four significant digits.
    pub um: f64,
    /// How far the length may be off, in µm. It allows for one pixel at each end of the ruler and
    /// of the scale bar.
    pub tolerance_um: f64,
}

/// Measures the length of `ruler` against the scale `bar`, which stands for `bar_um`. A bar of
/// under 10 pixels is an error.
pub fn measure(bar: Ends, bar_um: f64, ruler: Ends) -> Result<Measure> {
    let length = |[from, to]: Ends| (to.0 - from.0).hypot(to.1 - from.1);
    require!(
        length(bar) >= 10.0,
        SCALE_BAR.path,
        "Stretch the scale ruler over the whole scale bar."
    );
    let um_per_pixel = bar_um / length(bar);
    let pixels = std::f64::consts::SQRT_2 * 1f64.hypot(length(ruler) / length(bar));
    Ok(Measure {
        um: round_to(um_per_pixel * length(ruler), 4),
        tolerance_um: round_up(um_per_pixel * pixels, 2),
    })
}

const WIDTH: usize = 1280;
const HEIGHT: usize = 800;

/// A made-up SEM image of a chip, with the true answers to check a measurement against.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Synthetic {
    /// The width of the image, in pixels.
    pub width: usize,
    /// The height of the image, in pixels.
    pub height: usize,
    /// The brightness, as one byte per pixel in rows from the top.
    #[tsify(type = "Uint8Array")]
    pub grey: Bytes,
    /// The length that the scale bar stands for, in µm.
    pub bar_um: f64,
    /// The length of the scale bar, in pixels.
    pub bar_pixels: f64,
    /// The two ends of a ruler across the solid chip where the tool entered, in pixels.
    pub entry: [(f64, f64); 2],
    /// The two ends of a ruler across the solid chip where the tool left, in pixels.
    pub exit: [(f64, f64); 2],
    /// The width of the wear land that the chip was drawn with, in µm.
    pub land_width_um: f64,
}

/// Draws the probing cut's chip from above, flat and uncompressed, with the entry on the left and
/// the finishing edge at the top. The chip has the case's wear and ridges, or else an example of
/// each.
pub fn synthetic(case: &PreparedFlyCut) -> Result<Synthetic> {
    let cut = &case.flat.fresh;
    let (probe, edge) = (case.given.probe(cut)?, &case.edge);
    let gauge = Gauge::new(&probe);
    let (chip, example) = (&gauge.chip, 0.55 * gauge.max_thickness);
    let read = edge.land.as_ref().map(|land| land.critical.value);
    let critical = read
        .filter(|&critical| critical < 0.97 * gauge.max_thickness)
        .unwrap_or(example);
    let [entry, exit] = gauge.kept(critical).unwrap_or([chip.entry, chip.exit]);
    let mut ridges = edge.fitted(cut, 0.0).notches.to_vec();
    if ridges.is_empty() {
        ridges.push(notch::Notch {
            centre: 0.0,
            height: 0.3,
            half_base: 0.06 * probe.edge_pitch(),
            half_top: Some(0.0),
        });
    }

    let slices = chip.slices(chip.entry, exit);
    let (near, far) = extent(slices.iter().flat_map(|slice| [slice.from, slice.to]));
    let length = probe.swing * (exit - chip.entry);
    let um_per_pixel = (length / (0.8 * WIDTH as f64)).max((far - near) / (0.62 * HEIGHT as f64));
    // The chip's middle, and the pixel at which it lies.
    let (middle_angle, middle_v) = (0.5 * (chip.entry + exit), 0.5 * (near + far));
    let (middle_column, middle_row) = (0.5 * WIDTH as f64, 0.46 * HEIGHT as f64);
    let mut noise = Noise::new(1);
    let mut grey = vec![0; WIDTH * HEIGHT];
    for column in 0..WIDTH {
        let angle = middle_angle + (column as f64 - middle_column) * um_per_pixel / probe.swing;
        let slice = (chip.entry..=exit)
            .contains(&angle)
            .then(|| chip.slice(angle));
        // The shear lamellae that cross a real chip.
        let lamella = 0.035 * noise.normal();
        for row in 0..HEIGHT {
            let v = middle_v + (row as f64 - middle_row) * um_per_pixel;
            let brightness = match slice.filter(|slice| (slice.from..=slice.to).contains(&v)) {
                None => 0.13,
                Some(_) => {
                    let thickness = chip.thickness(angle.sin_cos(), v) / gauge.max_thickness;
                    // The surface's y is mirrored here: distances start at the finishing edge.
                    let ridge = extent(ridges.iter().map(|ridge| ridge.depth(-v) / ridge.height)).1;
                    match angle < entry {
                        // Too thin to hold together, the entry comes off in slats. It still shows
                        // the ridges.
                        true => 0.17 + 0.13 * ridge + if column % 14 < 9 { 0.05 } else { 0.0 },
                        false => 0.5 + 0.25 * thickness + 0.2 * ridge + lamella,
                    }
                }
            };
            grey[row * WIDTH + column] = (255.0 * (brightness + 0.025 * noise.normal())) as u8;
        }
    }
    let bar_um = nice_below(0.3 * WIDTH as f64 * um_per_pixel);
    let across = |angle: f64| {
        let slice = chip.slice(angle);
        let column = middle_column + probe.swing * (angle - middle_angle) / um_per_pixel;
        [slice.from, slice.to].map(|v| (column, middle_row + (v - middle_v) / um_per_pixel))
    };
    Ok(Synthetic {
        entry: across(entry),
        exit: across(exit),
        width: WIDTH,
        height: HEIGHT,
        grey: Bytes(grey),
        bar_um,
        bar_pixels: bar_um / um_per_pixel,
        land_width_um: critical * case.given.land_ratios()?.0,
    })
}
