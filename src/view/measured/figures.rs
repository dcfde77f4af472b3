//! Pictures of a sampled surface.

use crate::figure::{Axis, Body, Chart, Figure, Heatmap, Ink, Series, Solid, Stroke, Vertex};
use crate::geometry::{evenly, extent};
use crate::surface::material::MaterialCurve;
use crate::surface::power::Power;
use crate::surface::spectrum::Spectrum;
use crate::surface::waves::Waves;
use crate::surface::{Crop, HeightMap, Level, Profile, Texture, TextureOptions, gaps};
use crate::units::{Unit, UnitSystem, fixed};
use crate::view::common::spectrum;

const MOST_PIXELS: usize = 800;
const RELIEF_POINTS: usize = 140;
const SPECTRUM_PIXELS: isize = 80;
const DECADES: f64 = 6.0;

fn distance(label: &str, length: f64, units: UnitSystem) -> Axis {
    Axis::new(
        label,
        if length > 4e3 { Unit::UmAsMm } else { Unit::Um },
        units,
        (0.0, length),
    )
}

fn height(range: (f64, f64), units: UnitSystem) -> Axis {
    Axis::new(
        "Height",
        if range.1 - range.0 < 5.0 {
            Unit::UmAsNm
        } else {
            Unit::Um
        },
        units,
        range,
    )
}

/// Draws a map as a heatmap, or a profile as a line. `range` gives the heights that the scale
/// covers, in µm.
pub fn surface(map: &HeightMap, range: (f64, f64), units: UnitSystem, caption: String) -> Figure {
    let x = distance("x", map.nx as f64 * map.dx_um, units);
    if map.ny == 1 {
        let points = map
            .z_um
            .iter()
            .enumerate()
            .map(|(i, &z)| (i as f64 * map.dx_um, z));
        let line = Series::new("", Ink::Exact, Stroke::Thin, points).thinned(|x| x);
        let margin = 0.15 * (range.1 - range.0);
        return Figure::chart(
            Chart::new(
                x,
                height((range.0 - margin, range.1 + margin), units),
                vec![line],
            ),
            caption,
        );
    }
    let small = map.shrunk([MOST_PIXELS; 2]);
    let y = distance("y", map.ny as f64 * map.dy_um, units);
    let heatmap = Heatmap {
        // A long, narrow strip would be too thin to see.
        same_scale: (0.25..=2.0).contains(&(y.span() / x.span())),
        ..Heatmap::new(
            [x, y, height(range, units)],
            small.nx,
            small.z_um.iter().map(|&z| z as f32).collect(),
        )
    };
    let stretched = if heatmap.same_scale {
        ""
    } else {
        " x and y have different scales."
    };
    Figure {
        body: Body::Heatmap(heatmap),
        caption: caption + stretched,
    }
}

/// Draws a map in 3D. Spikes are cut off at the ends of `range`, which is in µm, and missing points
/// lie at its bottom.
pub fn relief(map: &HeightMap, range: (f64, f64), units: UnitSystem) -> Figure {
    let (small, z) = (map.shrunk([RELIEF_POINTS; 2]), height(range, units));
    let vertex = |(k, &um): (usize, &f64)| {
        let um = um.max(z.min).min(z.max) as f32;
        let middle = |index: usize, spacing: f64| ((index as f64 + 0.5) * spacing) as f32;
        Vertex {
            x: middle(k % small.nx, small.dx_um),
            y: middle(k / small.nx, small.dy_um),
            z: um,
            value: um,
        }
    };
    let solid = Solid {
        x: distance("x", map.nx as f64 * map.dx_um, units),
        y: distance("y", map.ny as f64 * map.dy_um, units),
        vertices: small.z_um.iter().enumerate().map(vertex).collect(),
        z: z.clone(),
        colour: z,
        columns: small.nx,
        is_thickness: false,
        setting: Vec::new(),
    };
    Figure {
        body: Body::Solid(solid),
        caption: format!(
            "Averaged down to {} × {} points. Crop it to see finer marks.",
            small.nx, small.ny
        ),
    }
}

/// Draws the heights along a line, with its Ra and Rt. The line's ends are given as fractions of
/// the map from its lower left corner.
pub fn line(map: &HeightMap, [from, to]: [(f64, f64); 2], units: UnitSystem) -> Figure {
    let (columns, rows) = (
        (to.0 - from.0) * map.nx as f64,
        (to.1 - from.1) * map.ny as f64,
    );
    let count = (columns.abs().max(rows.abs()) as usize).max(1);
    let index = |share: f64, of: usize| ((share * of as f64) as usize).min(of - 1);
    let at = |t: f64| {
        map.z_um[index(from.1 + t * (to.1 - from.1), map.ny) * map.nx
            + index(from.0 + t * (to.0 - from.0), map.nx)]
    };
    let spacing = (columns * map.dx_um).hypot(rows * map.dy_um) / count as f64;
    let line = HeightMap {
        nx: count + 1,
        ny: 1,
        dx_um: spacing,
        dy_um: spacing,
        z_um: evenly(0.0, 1.0, count).map(at).collect(),
    };
    let measured: Vec<_> = line.heights().map(|z| (1.0, z)).collect();
    let caption = match (measured.is_empty(), Profile::of(&measured)) {
        (true, _) => "Nothing was measured on this line.".into(),
        (_, found) => format!(
            "On this line Ra is {} and Rt is {}.",
            Unit::Nm.show(found.ra_nm, units),
            Unit::Nm.show(found.rt_nm, units)
        ),
    };
    let mut figure = surface(&line, extent(line.heights()), units, caption);
    if let Body::Chart(chart) = &mut figure.body {
        chart.x.label = "Along the line".into();
    }
    figure
}

/// Draws the whole of a file without its tilt, with handles at the crop's corners.
pub fn whole(map: &HeightMap, crop: &Crop, units: UnitSystem) -> Figure {
    let mut shown = if map.ny == 1 {
        map.clone()
    } else {
        map.shrunk([MOST_PIXELS; 2])
    };
    TextureOptions {
        level: Level::Plane,
        ..Default::default()
    }
    .level_and_filter(&mut shown, &mut |_| ());
    let range = MaterialCurve::of(&shown).usual_range();
    let caption = "All of the file, with its tilt removed. Drag the handles to crop.";
    let mut figure = surface(&shown, range, units, caption.into());
    let (width, depth) = (map.nx as f64 * map.dx_um, map.ny as f64 * map.dy_um);
    let [left, right] =
        [crop.x0_um.unwrap_or(0.0), crop.x1_um.unwrap_or(width)].map(|x| x.min(width));
    let [bottom, top] =
        [crop.y0_um.unwrap_or(0.0), crop.y1_um.unwrap_or(depth)].map(|y| y.min(depth));
    match &mut figure.body {
        Body::Heatmap(heatmap) => heatmap.handles = vec![(left, bottom), (right, top)],
        Body::Chart(chart) => chart.handles = vec![(left, chart.y.min), (right, chart.y.max)],
        Body::Solid(_) | Body::Model(_) => (),
    }
    figure
}

/// Draws the material ratio curve, with dots at the two ends of the core.
pub fn material(curve: &MaterialCurve, texture: &Texture, units: UnitSystem) -> Figure {
    let last = (curve.0.len() - 1) as f64;
    let points = curve
        .0
        .iter()
        .enumerate()
        .map(|(k, &z)| (100.0 * k as f64 / last, z));
    let at = |percent: f64| (percent, curve.0[(0.01 * percent * last) as usize]);
    let (low, high) = curve.usual_range();
    let chart = Chart::new(
        Axis::new("Material ratio", Unit::Percent, units, (0.0, 100.0)),
        height((low - 0.1 * (high - low), high + 0.1 * (high - low)), units),
        vec![
            Series::new("", Ink::Exact, Stroke::Area, points),
            Series::new(
                "Ends of the core",
                Ink::Present,
                Stroke::Dots,
                [texture.smr1_pct, texture.smr2_pct].map(at),
            ),
        ],
    );
    let [from, to] = [texture.smr1_pct, texture.smr2_pct].map(|percent| fixed(percent, 1));
    let depth = Unit::Nm.show(texture.sk_nm, units);
    Figure::chart(
        chart,
        format!("The core is {depth} deep, from {from} to {to}\u{a0}% of the material."),
    )
}

/// Whether the lines' own spectra would take in too much of a map's edge and gaps. Those spectra are
/// much quicker, so a large map may have a few gaps.
fn needs_a_fade(map: &HeightMap) -> bool {
    let (all, gaps) = (map.z_um.len(), map.z_um.len() - map.heights().count());
    gaps > if all > 1 << 20 { all / 20 } else { 0 }
}

/// The spectra of the lines along x and along y.
fn spectra(map: &HeightMap) -> [Option<Spectrum>; 2] {
    if needs_a_fade(map) {
        return (Power::of(map).lines).map(|line| (line.density.len() > 2).then_some(line));
    }
    let spectrum = |along_y: bool| {
        let (length, spacing) = map.line_shape(along_y);
        let in_nm = |line: Vec<f64>| line.into_iter().map(|um| 1e3 * um).collect::<Vec<_>>();
        (length >= 4).then(|| Spectrum::of(length, 1e-3 * spacing, map.lines(along_y).map(in_nm)))
    };
    [false, true].map(spectrum)
}

/// Draws the power spectra of the lines along x and along y, and names the strongest wave of each.
pub fn line_spectra(map: &HeightMap, units: UnitSystem) -> Figure {
    let spectra = spectra(map);
    let names = [("Along x", Ink::Exact), ("Along y", Ink::Second)];
    let named: Vec<_> = (names.into_iter().zip(&spectra))
        .filter_map(|((name, ink), spectrum)| Some((name, ink, spectrum.as_ref()?)))
        .collect();
    let strongest = named.iter().filter_map(|(name, _, spectrum)| {
        let length = Unit::Um.show(1e3 / spectrum.peaks().first()?.frequency, units);
        Some(format!("{name} the strongest wave is {length} long."))
    });
    let caption = match strongest.collect::<Vec<_>>().join(" ") {
        _ if named.is_empty() => "Too few points for a spectrum.".into(),
        text if text.is_empty() => "No peak stands above the noise.".into(),
        text => text,
    };
    let caption = match Power::stride_for(map) {
        stride if stride > 1 && needs_a_fade(map) => {
            format!(
                "{caption} Only one in {stride} points is used. Crop the map to see shorter waves."
            )
        }
        _ => caption,
    };
    let x = |range| Axis::new("Frequency", Unit::PerMm, units, range);
    Figure::chart(
        spectrum::chart(&named, x, |range| {
            Axis::in_unit("Power density", "nm²·mm", range)
        }),
        caption,
    )
}

/// Draws the two-dimensional spectrum, out to where the strong waves end.
pub fn waves(map: &HeightMap, units: UnitSystem) -> Figure {
    let mut patch = map.middle().into_owned();
    if (1..patch.z_um.len()).contains(&patch.heights().count()) {
        // The edge of a gap would add a star of false waves.
        let weights = gaps::taper(&patch, 0.02 * patch.nx as f64 * patch.dx_um);
        patch = gaps::filled(&patch);
        (patch.z_um.iter_mut().zip(weights)).for_each(|(z, weight)| *z *= weight);
    }
    let waves = Waves::of(&patch);
    let (peaks, nyquist) = (waves.peaks(), waves.nyquist());
    let strong = peaks
        .iter()
        .take(8)
        .filter(|peak| peak.power > 1e-3 * peaks[0].power)
        .map(|peak| 1.3 * peak.frequency.amax());
    let reach = strong.reduce(f64::max).unwrap_or(f64::MAX);
    let [across, up] =
        [(waves.step.x, nyquist.0), (waves.step.y, nyquist.1)].map(|(step, most)| {
            let bins = ((reach / step) as isize).max(24).min(most);
            let half = bins / SPECTRUM_PIXELS / 2 + isize::from(bins > SPECTRUM_PIXELS);
            (bins / (2 * half + 1), half, step)
        });
    // The strongest bin of each block, so that no sharp peak is lost.
    let block = |pixel: isize, half: isize| (-half..=half).map(move |k| pixel * (2 * half + 1) + k);
    let mut levels = Vec::new();
    for (j, i) in (-up.0..=up.0).flat_map(|j| (-across.0..=across.0).map(move |i| (j, i))) {
        let powers = block(j, up.1)
            .flat_map(|v| block(i, across.1).map(move |u| (u, v)))
            .map(|(u, v)| waves.power(u, v));
        levels.push(10.0 * extent(powers).1.max(1e-30).log10());
    }
    let top = extent(levels.iter().copied()).1;
    let axis = |label: &str, (pixels, half, step): (isize, isize, f64)| {
        let end = 1e3 * step * (pixels as f64 + 0.5) * (2 * half + 1) as f64;
        Axis::new(label, Unit::PerMm, units, (-end, end))
    };
    let axes = [
        axis("Along x", across),
        axis("Along y", up),
        Axis::in_unit("Power", "dB", (-10.0 * DECADES, 0.0)),
    ];
    let values = levels.iter().map(|level| (level - top) as f32).collect();
    Figure {
        body: Body::Heatmap(Heatmap::new(axes, 2 * across.0 as usize + 1, values)),
        caption: "The colours compare each wave with the strongest one. Regular marks show as a grid of bright points."
            .into(),
    }
}

/// Draws a bar for each of the four causes, from its share of Sq² between 0 and 1. Unless
/// `has_marks`, the caption warns that the case's marks were not found.
pub fn shares(causes: &[(&str, f64)], has_marks: bool) -> Figure {
    let inks = [Ink::Exact, Ink::Present, Ink::Second, Ink::Formula];
    let bars = (0..)
        .map(f64::from)
        .zip(causes)
        .zip(inks)
        .map(|((x, (_, share)), ink)| {
            let top = 100.0 * share;
            Series::new(
                "",
                ink,
                Stroke::Fill,
                [
                    (x - 0.35, 0.0),
                    (x - 0.35, top),
                    (x + 0.35, top),
                    (x + 0.35, 0.0),
                ],
            )
        });
    let names = ["Kinematics", "Edge", "Waves", "Unexplained"]
        .map(String::from)
        .into();
    let chart = Chart::new(
        Axis::named("Cause", names),
        Axis::in_unit("Share of Sq²", "%", (0.0, 100.0)),
        bars.collect(),
    );
    let words: Vec<_> = causes
        .iter()
        .map(|(name, share)| format!("{name} {}\u{a0}%", fixed(100.0 * share, 0)))
        .collect();
    let doubt = match has_marks {
        true => "",
        false => "This job's marks were not found, so these shares do not show the cause. ",
    };
    Figure::chart(chart, format!("{doubt}{}.", words.join(". ")))
}
