//! What every machining process offers, and the parts that they share.

mod report;
mod surface_figures;
mod sweep;
mod target;

pub use report::{Action, Basis, Edit, Group, Readout, Report};
pub use surface_figures::Window;
pub use sweep::{Largest, Sweep};
pub use target::{Goal, Parameter, TARGET_SA, TARGET_SZ, Target};

use crate::figure::Figure;
use crate::input::Field;
use crate::surface::{Areal, Topography};
use crate::units::UnitSystem;
use crate::{Error, Result};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub trait Process {
    /// Refuses inputs that are each in range but do not fit together. Quick.
    fn check(&self) -> Result<()>;

    fn topography(&self) -> Result<Box<dyn Topography>>;

    /// Sa, Sq and Sz alone, which are quick.
    fn areal(&self) -> Result<Areal>;

    /// The surface with the machine's own errors, where a process models them.
    fn as_machined(&self) -> Result<Box<dyn Topography>> {
        self.topography()
    }

    /// `edits`, and any others that keep what a curve holds still.
    fn settled(&self, edits: Vec<Edit>) -> Vec<Edit> {
        edits
    }

    /// The results in words, for one view or step of the page.
    fn report(&self, topic: &str, units: UnitSystem) -> Result<Report>;

    /// Edits that keep readings tied to the present cut. The page applies them before it changes
    /// the cut.
    fn pins(&self) -> Result<Vec<Edit>> {
        Ok(Vec::new())
    }

    /// A picture that belongs to this process.
    fn own_figure(&self, request: &FigureRequest) -> Result<Figure>;

    fn figure(&self, request: &FigureRequest) -> Result<Figure> {
        let draw = match request.name.as_str() {
            "map" => surface_figures::heatmap,
            "relief" => surface_figures::relief,
            "profile" => surface_figures::profile,
            _ => return self.own_figure(request),
        };
        let surface = if request.as_machined {
            self.as_machined()?
        } else {
            self.topography()?
        };
        draw(surface.as_ref(), request)
    }
}

/// How the page presents a process.
#[derive(Debug, Serialize, Tsify)]
pub struct Description {
    pub key: &'static str,
    pub label: &'static str,
    pub fields: &'static [Field],
    /// The controls in view from the start. Several paths in one control are alternatives.
    pub main: &'static [&'static [&'static str]],
    pub more: &'static [&'static [&'static str]],
    /// The inputs that roughness can be plotted against, as in `main`.
    pub sweeps: &'static [&'static [&'static str]],
    pub presets: &'static [Preset],
}

#[derive(Debug, Serialize, Tsify)]
pub struct Preset {
    pub label: &'static str,
    pub json: &'static str,
}

#[derive(Debug, Clone, Default, Deserialize, Tsify)]
pub struct FigureRequest {
    pub name: String,
    pub units: UnitSystem,
    /// The width and height of a heatmap's plot area, in samples.
    #[serde(default)]
    pub samples: Option<(usize, usize)>,
    /// The part of the surface to show. Without one, a few marks are shown.
    #[serde(default)]
    pub window: Option<Window>,
    #[serde(default)]
    pub as_machined: bool,
    /// The ends of a profile, as fractions of the window from its lower left corner.
    #[serde(default)]
    pub line: Option<[(f64, f64); 2]>,
    /// The path of the input that a curve varies.
    #[serde(default)]
    pub against: Option<String>,
    /// Holds a curve's range still while a finger drags along it.
    #[serde(default)]
    pub range: Option<(f64, f64)>,
}

impl FigureRequest {
    pub fn unknown(&self) -> Error {
        Error::new("name", format!("This case has no “{}” picture.", self.name))
    }
}
