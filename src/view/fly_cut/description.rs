//! The controls, pictures and examples that the page offers for this process.

use crate::fly_cut::fields::*;
use crate::material::TOOL_MATERIAL;
use crate::part::fields as part;
use crate::plot::Camera;
use crate::process::cutting::FEED;
use crate::view::common::{ChipView, Description, PlotName, Preset};

/// How the page presents a raster fly cut.
pub const DESCRIPTION: Description = Description {
    key: SCHEMA.key,
    label: SCHEMA.label,
    about: "The spindle lies parallel to the surface. The tool cuts it in many passes, side by side.",
    fields: SCHEMA.fields,
    main: &[FEED, &[STEP.path], &[DEPTH.path], &[SPINDLE.path]],
    part: &[&[part::DIAMETER.path]],
    tool: &[
        &[NOSE.path],
        &[SWING.path],
        &[RAKE.path],
        &[CLEARANCE.path],
        &[crate::edge::RADIUS_IN.path],
        &[TOOL_MATERIAL.path],
    ],
    more: &[&[STRATEGY.path], &[SHIFT.path]],
    writes_program: true,
    sweeps: &[FEED, &[STEP.path], &[NOSE.path]],
    chip_views: &[
        ChipView::new("3D", PlotName::Chip),
        ChipView::square_on("Top", Camera::Top),
        ChipView::square_on("Side", Camera::Side),
        ChipView::square_on("Back", Camera::Back),
        ChipView::new("Thickness", PlotName::Thickness),
        ChipView::new("Edge", PlotName::Outline),
    ],
    surfaces: &[],
    basis: "The ideal finish is what the tool marks alone leave. Vibration, wear and the material add to it.",
    presets: &[
        Preset::job(
            "Brass flat, round diamond",
            include_str!("presets/zhang-flat.json"),
        ),
        Preset::job("Nickel grating", include_str!("presets/grating.json")),
        Preset::job(
            "Copper flat, flat diamond",
            include_str!("presets/flat-diamond.json"),
        ),
        Preset::job("Aluminium freeform", include_str!("presets/freeform.json")),
        Preset::paper(
            "Zhang: 10 µm depth cut",
            include_str!("presets/zhang-depth.json"),
        ),
        Preset::paper(
            "Wang: horizontal",
            include_str!("presets/wang-horizontal.json"),
        ),
        Preset::paper(
            "Wang: vertical, no shift",
            include_str!("presets/wang-vertical.json"),
        ),
        Preset::paper(
            "Wang: vertical, shift 0.28",
            include_str!("presets/wang-shifted.json"),
        ),
        Preset::paper(
            "Wang: vertical, with its path",
            include_str!("presets/wang-path.json"),
        ),
    ],
};
