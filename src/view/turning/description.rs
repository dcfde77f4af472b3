//! The controls, pictures and examples that the page offers for this process.

use crate::material::TOOL_MATERIAL;
use crate::part::fields as part;
use crate::process::cutting::{DEPTH, FEED, NOSE, SPINDLE};
use crate::turning::fields::*;
use crate::view::common::{ChipView, Description, PlotName, Preset, SurfaceChoice, SurfaceVariant};

/// The case file of the best feed in Yu's paper on turning nickel-phosphorus.
pub const YU: &str = include_str!("presets/yu-best.json");

/// How the page presents turning.
pub const DESCRIPTION: Description = Description {
    key: SCHEMA.key,
    label: SCHEMA.label,
    about: "The part spins, and the tool feeds across it.",
    fields: SCHEMA.fields,
    main: &[FEED, &[DEPTH.path], &[SPINDLE.path, SPEED.path]],
    part: &[&[part::DIAMETER.path]],
    tool: &[
        &[NOSE.path],
        &[EDGE.path],
        &[RAKE.path],
        &[CLEARANCE.path],
        &[crate::edge::RADIUS_IN.path],
        &[TOOL_MATERIAL.path],
    ],
    more: &[
        &[DIAMETER.path],
        &[WANTED.path],
        &[RUBBING.path],
        &[SHEARING.path],
        &[AMPLITUDE.path],
        &[FREQUENCY.path],
        &[WAVELENGTH.path],
    ],
    writes_program: true,
    sweeps: &[FEED, &[NOSE.path]],
    chip_views: &[
        ChipView::new("Section", PlotName::Section),
        ChipView::new("Thickness", PlotName::Thickness),
        ChipView::new("Rake", PlotName::Rake),
        ChipView::new("Edge", PlotName::Outline),
    ],
    surfaces: &[
        SurfaceChoice {
            value: SurfaceVariant::Whole,
            label: "Whole part",
        },
        SurfaceChoice {
            value: SurfaceVariant::Patch,
            label: "Close up",
        },
        SurfaceChoice {
            value: SurfaceVariant::Spiral,
            label: "Centre",
        },
    ],
    basis: "The ideal finish is what the tool marks alone leave. A blunt edge and the material add to it.",
    presets: &[
        Preset::job("Aluminium mirror", include_str!("presets/aluminium.json")),
        Preset::job(
            "Germanium lens",
            include_str!("presets/germanium-lens.json"),
        ),
        Preset::job("Nickel mould", include_str!("presets/nickel-mould.json")),
        Preset::job("Acrylic asphere", include_str!("presets/lens.json")),
        Preset::job(
            "Copper mirror, with vibration",
            include_str!("presets/copper-mirror.json"),
        ),
        Preset::job(
            "Steel shaft, insert",
            include_str!("presets/steel-shaft.json"),
        ),
        Preset::paper("Yu: Ni-P, the best feed", YU),
        Preset::paper(
            "Yu: Ni-P, too fine a feed",
            include_str!("presets/yu-fine.json"),
        ),
    ],
};
