//! The controls, pictures and examples that the page offers for this process.

use crate::edge::fields::{NOSE, SWING};
use crate::face_cut::fields::*;
use crate::material::TOOL_MATERIAL;
use crate::process::cutting::{DEPTH, FEED, SPINDLE};
use crate::process::sharpness::{EDGE, RAKE};
use crate::view::common::{ChipView, Description, PlotName, Preset, SurfaceChoice, SurfaceVariant};

/// How the page presents a face cut.
pub const DESCRIPTION: Description = Description {
    key: SCHEMA.key,
    label: SCHEMA.label,
    about: "The spindle stands square to the part. The tool swings in a circle that cuts the whole width in one pass.",
    fields: SCHEMA.fields,
    main: &[FEED, &[DEPTH.path], &[SPINDLE.path, SPEED.path]],
    part: &[&[LENGTH.path], &[WIDTH.path], &[FLATNESS.path]],
    tool: &[
        &[NOSE.path],
        &[SWING.path],
        &[EDGE.path],
        &[RAKE.path],
        &[CLEARANCE.path],
        &[crate::edge::RADIUS_IN.path],
        &[TOOL_MATERIAL.path],
    ],
    more: &[&[TILT.path]],
    writes_program: true,
    sweeps: &[FEED, &[NOSE.path]],
    chip_views: &[
        ChipView::new("Section", PlotName::Section),
        ChipView::new("Thickness", PlotName::Thickness),
        ChipView::new("Edge", PlotName::Outline),
    ],
    surfaces: &[
        SurfaceChoice {
            value: SurfaceVariant::Patch,
            label: "Centre",
        },
        SurfaceChoice {
            value: SurfaceVariant::Side,
            label: "Side",
        },
    ],
    basis: "The ideal finish is what the tool marks alone leave on the centre line. The machine and the material add to it.",
    presets: &[
        Preset::job(
            "Aluminium scan mirror",
            include_str!("presets/aluminium.json"),
        ),
        Preset::job("KDP plate", include_str!("presets/kdp.json")),
        Preset::job(
            "Copper plate, flat diamond",
            include_str!("presets/copper.json"),
        ),
    ],
};
