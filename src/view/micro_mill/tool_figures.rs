//! Pictures of the tool: its edges, its deflection and the stack of heights.

use crate::error::{Problem, Result};
use crate::figure::{Axis, Chart, Figure, GAP, Ink, Series, Stroke};
use crate::geometry::{evenly, extent, sag};
use crate::micro_mill::deflection::Oscillator;
use crate::micro_mill::fields::{FEED_FORCE, MASS};
use crate::micro_mill::teeth::Mill;

use crate::micro_mill::{PreparedMicroMill, Swept};
use crate::units::{Unit, UnitSystem};

/// Draws one tooth from the side, in the cut.
fn end(mill: &Mill, units: UnitSystem) -> Figure {
    let (flat, corner) = (mill.flat(), mill.corner);
    let top = 1.2 * mill.depth.max(corner).max(0.5 * mill.radius);
    let arc = evenly(0.0, corner, 90).map(|out| (flat + out, sag(corner, out)));
    let axis = [
        (mill.radius, top),
        (0.0, top),
        (0.0, (flat * mill.dish.tan()).min(top)),
    ];
    let x = Axis::new("From the axis", Unit::Um, units, (0.0, 1.2 * mill.radius));
    let y = Axis::new("Height", Unit::Um, units, (0.0, top));
    let surface = [(mill.rim(), mill.depth), (x.max, mill.depth)];
    let series = vec![
        Series::new("Tooth", Ink::Exact, Stroke::Fill, arc.chain(axis)),
        Series::new("Depth of cut", Ink::Present, Stroke::Dashed, surface),
    ];
    let chart = Chart {
        same_scale: true,
        ..Chart::new(x, y, series)
    };
    Figure::chart(
        chart,
        "One tooth from the side. Give the three edge radii to see the whole tip.",
    )
}

/// Draws the tool's tip in 3D with its edges named. If the case lacks the three edge radii, it
/// draws one tooth from the side.
pub fn edges(case: &PreparedMicroMill, units: UnitSystem) -> Result<Figure> {
    let Ok([minor, major, back]) = case.given.tool.edge_radii() else {
        return Ok(end(&case.mill, units));
    };
    let [minor, major, back, tip] =
        [minor, major, back, case.given.tool.edge_radius()?].map(|um| Unit::Um.show(um, units));
    let caption = format!(
        "The edges are rounded: minor {minor}, major {major}, back {back}. They meet in a tip of {tip}. The flutes are a sketch."
    );
    Ok(super::machine::tip(case, caption, units))
}

fn swept(case: &PreparedMicroMill) -> Result<Swept> {
    let missing = || {
        Problem::new(
            FEED_FORCE.path,
            "Give the feed force and the normal force to see this.",
        )
    };
    case.swept().ok_or_else(missing)
}

fn oscillator(case: &PreparedMicroMill) -> Result<Oscillator> {
    swept(case)?;
    let missing = || {
        Problem::new(
            MASS.path,
            "Give the modal mass, damping and stiffness to see the deflection.",
        )
    };
    case.oscillator.ok_or_else(missing)
}

/// Draws the tool's deflection against time, starting from rest. It is an error if the case lacks
/// the forces or the modal data.
pub fn over_time(case: &PreparedMicroMill, units: UnitSystem) -> Result<Figure> {
    let (tool, rpm) = (oscillator(case)?, case.given.cut.spindle_rpm);
    let motion = tool.start(rpm);
    let (low, high) = extent(
        motion
            .iter()
            .flat_map(|&(_, moved, pushed)| [0.0, moved, pushed]),
    );
    let series = [
        Series::new(
            "Deflection",
            Ink::Exact,
            Stroke::Line,
            motion.iter().map(|m| (m.0, m.1)),
        ),
        Series::new(
            "Force ÷ stiffness",
            Ink::Formula,
            Stroke::Dashed,
            motion.iter().map(|m| (m.0, m.2)),
        ),
    ];
    let x = Axis::new("Time", Unit::Ms, units, (0.0, motion[motion.len() - 1].0));
    let y = Axis::new("Deflection", Unit::Um, units, (1.05 * low, 1.05 * high));
    let caption = format!(
        "The tool starts from rest. Once it has settled, it bends by up to {}.",
        y.show(tool.peak(rpm))
    );
    Ok(Figure::chart(
        Chart::new(x, y, series.map(|s| s.thinned(|x| x)).into()),
        caption,
    ))
}

/// Draws the steady peak of the deflection against the spindle speed, through the resonance. It is
/// an error if the case lacks the forces or the modal data.
pub fn against_speed(case: &PreparedMicroMill, units: UnitSystem) -> Result<Figure> {
    let (tool, rpm) = (oscillator(case)?, case.given.cut.spindle_rpm);
    let resonance = tool.resonance_rpm();
    let top = (1.5 * resonance).max(1.2 * rpm);
    let speeds = evenly(0.0, resonance, 80).chain(evenly(resonance, top, 40));
    let points: Vec<_> = speeds.map(|rpm| (rpm, tool.peak(rpm))).collect();
    let x = Axis::new("Spindle speed", Unit::Rpm, units, (0.0, top));
    let y = Axis::new(
        "Steady peak",
        Unit::Um,
        units,
        (0.0, 1.1 * extent(points.iter().map(|p| p.1)).1),
    );
    let caption = format!(
        "The force is the same at every speed. At {}, the teeth strike at the tool's natural frequency.",
        x.show(resonance)
    );
    let series = vec![
        Series::new("Deflection", Ink::Exact, Stroke::Line, points),
        Series::new("Now", Ink::Present, Stroke::Dots, [(rpm, tool.peak(rpm))]),
    ];
    Ok(Figure::chart(Chart::new(x, y, series), caption))
}

/// Draws one bar for each tool, stacked from the parts of its Rz. The axis reaches at least `top`,
/// in µm.
pub fn bars(tools: &[(&str, Swept)], top: f64, units: UnitSystem) -> Chart {
    let inks = [Ink::Exact, Ink::Target, Ink::Formula, Ink::Second];
    let layer = |(layer, ink): (usize, Ink)| {
        let block = |(place, (_, swept)): (u8, &(&str, Swept))| {
            let (parts, place) = (layers(swept), f64::from(place));
            let floor: f64 = parts[..layer].iter().map(|part| part.1).sum();
            let (left, right, roof) = (place - 0.3, place + 0.3, floor + parts[layer].1);
            [
                (left, floor),
                (right, floor),
                (right, roof),
                (left, roof),
                GAP,
            ]
        };
        Series::new(
            layers(&tools[0].1)[layer].0,
            ink,
            Stroke::Fill,
            (0..).zip(tools).flat_map(block),
        )
    };
    let top = tools.iter().map(|tool| tool.1.rz_um).fold(top, f64::max);
    Chart::new(
        Axis::named("", tools.iter().map(|tool| tool.0.into()).collect()),
        Axis::new("Rz", Unit::Um, units, (0.0, 1.08 * top)),
        inks.into_iter().enumerate().map(layer).collect(),
    )
}

/// Draws the parts of this tool's Rz, beside those that it would have with no run-out. It is an
/// error if the case lacks the forces.
pub fn stack(case: &PreparedMicroMill, units: UnitSystem) -> Result<Figure> {
    let swept = swept(case)?;
    let largest = layers(&swept)
        .into_iter()
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or_default();
    let chart = bars(
        &[
            ("This tool", swept),
            ("With no run-out", swept.with_runout(0.0)),
        ],
        0.0,
        units,
    );
    let caption = format!(
        "{} is {:.0} % of Rz {}.",
        largest.0,
        100.0 * largest.1 / swept.rz_um,
        chart.y.show(swept.rz_um)
    );
    Ok(Figure::chart(chart, caption))
}

/// Returns the names and the heights in µm of the parts of Rz, from the bottom up.
pub(crate) fn layers(swept: &Swept) -> [(&'static str, f64); 4] {
    [
        ("Swept height", swept.swept_height_um),
        ("Minimum chip", swept.min_chip_thickness_um),
        ("Run-out", swept.runout_um),
        ("Deflection", swept.deflection_um),
    ]
}
