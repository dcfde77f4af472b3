//! How the page presents a process.

use super::{PlotName, SurfaceVariant};
use crate::input::Field;
use crate::plot::Camera;
use serde::Serialize;
use tsify::Tsify;

/// How the page presents a process.
#[derive(Debug, Serialize, Tsify)]
pub struct Description {
    pub key: &'static str,
    pub label: &'static str,
    /// What tells it from the other processes, in a sentence.
    pub about: &'static str,
    pub fields: &'static [Field],
    /// The controls in view from the start. Several paths in one control are alternatives.
    pub main: &'static [&'static [&'static str]],
    pub more: &'static [&'static [&'static str]],
    /// The inputs that roughness can be plotted against, as in `main`.
    pub sweeps: &'static [&'static [&'static str]],
    /// The first is shown at the start.
    pub chip_views: &'static [ChipView],
    /// Variants of the surface to choose between, if there are several.
    pub surfaces: &'static [SurfaceChoice],
    /// What the answer rests on, in a sentence or two.
    pub basis: &'static str,

    pub presets: &'static [Preset],
}

#[derive(Debug, Serialize, Tsify)]
pub struct Preset {
    pub label: &'static str,
    pub json: &'static str,
    /// A paper's setup, which the page lists below the jobs.
    pub is_paper: bool,
}

impl Preset {
    pub const fn job(label: &'static str, json: &'static str) -> Self {
        Self {
            label,
            json,
            is_paper: false,
        }
    }

    pub const fn paper(label: &'static str, json: &'static str) -> Self {
        Self {
            label,
            json,
            is_paper: true,
        }
    }
}

#[derive(Debug, Serialize, Tsify)]
pub struct ChipView {
    pub label: &'static str,
    pub plot: PlotName,
    /// Where a solid chip is seen from. Without it, the user turns the chip.
    pub camera: Option<Camera>,
}

impl ChipView {
    pub const fn new(label: &'static str, plot: PlotName) -> Self {
        Self {
            label,
            plot,
            camera: None,
        }
    }

    pub const fn square_on(label: &'static str, camera: Camera) -> Self {
        Self {
            label,
            plot: PlotName::Chip,
            camera: Some(camera),
        }
    }
}

#[derive(Debug, Serialize, Tsify)]
pub struct SurfaceChoice {
    pub value: SurfaceVariant,
    pub label: &'static str,
}
