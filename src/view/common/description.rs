//! How the page presents a process.

use super::{PlotName, SurfaceVariant};
use crate::input::Field;
use crate::plot::Camera;
use serde::Serialize;
use tsify::Tsify;

/// All that the page needs to offer a process: its name, controls, pictures and examples.
#[derive(Debug, Serialize, Tsify)]
pub struct Description {
    /// The name that a case file gives as its `process`, such as `fly_cut`.
    pub key: &'static str,
    /// The name that the user sees.
    pub label: &'static str,
    /// One sentence that tells this process from the others.
    pub about: &'static str,
    /// Every input that a case of this process can have.
    pub fields: &'static [Field],
    /// The controls of the cut, which are always in view. Each is a list of input paths, and several
    /// paths in one control are alternatives, such as feed rate and feed per rev.
    pub main: &'static [&'static [&'static str]],
    /// The controls that the part's line opens to, listed as in `main`. A process without a part
    /// has none.
    pub part: &'static [&'static [&'static str]],
    /// The controls that the tool's line opens to, listed as in `main`.
    pub tool: &'static [&'static [&'static str]],
    /// The further controls that the user can open, listed as in `main`.
    pub more: &'static [&'static [&'static str]],
    /// Whether Cusplab can write an NC program for this process.
    pub writes_program: bool,
    /// The inputs that roughness can be plotted against, listed as in `main`.
    pub sweeps: &'static [&'static [&'static str]],
    /// The pictures of the chip that the user can choose between. The first is shown at the start.
    pub chip_views: &'static [ChipView],
    /// The variants of the surface that the user can choose between. It is empty if there is no
    /// choice.
    pub surfaces: &'static [SurfaceChoice],
    /// What the answer rests on, in a sentence or two.
    pub basis: &'static str,

    /// The example cases that the user can start from.
    pub presets: &'static [Preset],
}

/// An example case that the user can load.
#[derive(Debug, Serialize, Tsify)]
pub struct Preset {
    /// Its name in the list of examples.
    pub label: &'static str,
    /// The text of its case file.
    pub json: &'static str,
    /// Whether it is the setup of a published paper. The page lists those below the jobs.
    pub is_paper: bool,
}

impl Preset {
    /// Makes an example of a job from the shop floor.
    pub const fn job(label: &'static str, json: &'static str) -> Self {
        Self {
            label,
            json,
            is_paper: false,
        }
    }

    /// Makes an example of the setup that a published paper used.
    pub const fn paper(label: &'static str, json: &'static str) -> Self {
        Self {
            label,
            json,
            is_paper: true,
        }
    }
}

/// One of the pictures of the chip that the user can choose.
#[derive(Debug, Serialize, Tsify)]
pub struct ChipView {
    /// The name under which the page offers it.
    pub label: &'static str,
    /// The picture that the page asks for when it is chosen.
    pub plot: PlotName,
    /// The fixed direction from which a chip in 3D is seen. Without one, the user turns the chip.
    pub camera: Option<Camera>,
}

impl ChipView {
    /// Makes a view that has no fixed camera.
    pub const fn new(label: &'static str, plot: PlotName) -> Self {
        Self {
            label,
            plot,
            camera: None,
        }
    }

    /// Makes a view of the chip in 3D from one fixed direction.
    pub const fn square_on(label: &'static str, camera: Camera) -> Self {
        Self {
            label,
            plot: PlotName::Chip,
            camera: Some(camera),
        }
    }
}

/// One of the variants of the surface that the user can choose.
#[derive(Debug, Serialize, Tsify)]
pub struct SurfaceChoice {
    /// The variant that the page asks for when it is chosen.
    pub value: SurfaceVariant,
    /// The name under which the page offers it.
    pub label: &'static str,
}
