//! What the views of all processes share.

pub(crate) mod advice;
pub mod animation;
pub(crate) mod answer;
pub(crate) mod curve;
pub(crate) mod description;
pub(crate) mod edge_figure;
pub(crate) mod edge_words;
pub mod groove_animation;
pub mod groove_figures;
pub mod groove_machine;
pub(crate) mod groove_words;
mod key;
pub(crate) mod listing;
pub mod part_drawing;
pub mod part_words;
pub(crate) mod report;
pub(crate) mod request;
pub(crate) mod ruling;
pub mod slider;
pub(crate) mod spectrum;
pub(crate) mod study;
pub(crate) mod surface_figures;
mod times;
pub(crate) mod working;
pub mod workshop;

pub use description::{ChipView, Description, Preset, SurfaceChoice};
pub use key::{GroupKey, ReadoutKey};
pub use listing::{Listed, listing};
pub use report::{
    Action, Basis, Caution, Effect, Group, NextAction, Readout, Report, ReportTable, Ruling,
    in_units,
};
pub use request::{FigureRequest, PlotName, SurfaceVariant, Topic, Window};
pub use study::Study;
pub use surface_figures::{NamedSurface, height_axis};
pub use times::{Timed, time_for};
pub use working::Working;
