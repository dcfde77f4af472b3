//! The controls, pictures and examples that the page offers for this process.

use crate::material::TOOL_MATERIAL;
use crate::micro_mill::fields::*;
use crate::process::cutting::{ANY_FEED, DEPTH, SPINDLE};
use crate::process::limits;
use crate::view::common::{ChipView, Description, PlotName, Preset};

/// The case files of tools A to D in Shi's paper.
pub const SHIS_TOOLS: [&str; 4] = [
    include_str!("presets/shi-a.json"),
    include_str!("presets/shi-b.json"),
    include_str!("presets/shi-c.json"),
    include_str!("presets/shi-d.json"),
];

/// How the page presents micro-milling.
pub const DESCRIPTION: Description = Description {
    key: SCHEMA.key,
    label: SCHEMA.label,
    about: "A small end mill cuts a slot, a pocket or a mould.",
    fields: SCHEMA.fields,
    main: &[ANY_FEED, &[WIDTH.path], &[DEPTH.path], &[SPINDLE.path]],
    part: &[],
    tool: &[
        &[DIAMETER.path],
        &[FLUTES.path],
        &[CORNER.path],
        &[RUNOUT.path],
        &[AXIAL_RUNOUT.path],
        &[EDGE.path],
        &[DISH.path],
        &[TOOL_MATERIAL.path],
    ],
    more: &[
        &[limits::MAX_FEED_PER_TOOTH.path],
        &[FRICTION.path],
        &[TIP.path],
        &[MINOR.path],
        &[MAJOR.path],
        &[BACK.path],
        &[HELIX.path],
        &[EDGE_ANGLE.path],
        &[FEED_FORCE.path],
        &[NORMAL_FORCE.path],
        &[TEST_CUTTING.path],
        &[TEST_THRUST.path],
        &[TEST_RAKE.path],
    ],
    writes_program: false,
    sweeps: &[ANY_FEED, &[RUNOUT.path]],
    chip_views: &[
        ChipView::new("From above", PlotName::Crescents),
        ChipView::new("Thickness", PlotName::Teeth),
        ChipView::new("Tooth paths", PlotName::Paths),
    ],
    surfaces: &[],
    basis: "The ideal finish comes from the paths of the teeth and the minimum chip. A real floor can be several times rougher.",
    presets: &[
        Preset::job(
            "Brass channel, flat end mill",
            include_str!("presets/brass-channel.json"),
        ),
        Preset::job(
            "Steel mould, ball end",
            include_str!("presets/steel-mould.json"),
        ),
        Preset::paper("Shi: tool A, 2 flutes, 15°", SHIS_TOOLS[0]),
        Preset::paper("Shi: tool B, 3 flutes, 15°", SHIS_TOOLS[1]),
        Preset::paper("Shi: tool C, 3 flutes, 30°", SHIS_TOOLS[2]),
        Preset::paper("Shi: tool D, 2 flutes, 30°", SHIS_TOOLS[3]),
    ],
};
