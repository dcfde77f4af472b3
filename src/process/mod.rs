//! What every machining process offers, and the parts that they share.

pub mod cutting;
pub mod film;
mod lay;
mod report;
mod study;
mod surface_figures;
mod sweep;
mod target;
mod working;

pub use lay::{Dimples, Lay, Shape};
pub use report::{Action, Basis, Edit, Group, Readout, Report, Table};
pub use study::Study;
pub use surface_figures::{Window, height_axis};
pub use sweep::{Largest, Sweep};
pub use target::{Goal, Parameter, TARGET_SA, TARGET_SZ, Target};
pub use working::Working;

use crate::figure::Figure;
use crate::input::{Choice, Field};
use crate::surface::{Areal, Topography};
use crate::units::UnitSystem;
use crate::{Error, Result};
use cutting::{Feed, Rates};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub trait Process {
    /// Refuses inputs that are each in range but do not fit together. Quick.
    fn check(&self) -> Result<()>;

    fn topography(&self) -> Result<Box<dyn Topography>>;

    /// Sa, Sq and Sz alone, which are quick.
    fn areal(&self) -> Result<Areal>;

    fn feed(&self) -> Result<Feed>;

    fn rates(&self) -> Result<Rates> {
        Ok(self.feed()?.rates(None))
    }

    /// How long the cut takes, in seconds, by each measure that the case allows.
    fn times(&self, units: UnitSystem) -> Result<Vec<(String, f64)>>;

    /// The marks that the tool should leave, apart from any notches.
    fn lay(&self) -> Result<Lay>;

    /// Another view of the surface, such as one with the machine's own errors.
    fn surface(&self, _variant: &str) -> Result<Box<dyn Topography>> {
        self.topography()
    }

    /// `edits` as this case takes them, with any others that keep its other results still.
    fn settled(&self, edits: Vec<Edit>) -> Vec<Edit> {
        edits
    }

    /// The results in words, for one view or step of the page.
    fn report(&self, topic: &str, units: UnitSystem) -> Result<Report>;

    /// The cut's report without its groups and tables, which is all that a moving slider needs.
    fn headline(&self, units: UnitSystem) -> Result<Report> {
        Ok(Report {
            groups: Vec::new(),
            tables: Vec::new(),
            ..self.report("cut", units)?
        })
    }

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
        draw(self.surface(&request.variant)?.as_ref(), request)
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
    /// Figures of the chip. `turned`, `top`, `side` and `back` are views of the solid `chip`.
    pub chip_views: &'static [Choice],
    /// Variants of the surface to choose between, if there are several.
    pub surfaces: &'static [Choice],
    /// What the answer rests on, in a sentence or two.
    pub basis: &'static str,
    /// The keys of a case that belong to its tool.
    pub tool_keys: &'static [&'static str],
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
    /// Of the surface.
    #[serde(default)]
    pub variant: String,
    /// The ends of a profile, as fractions of the window from its lower left corner.
    #[serde(default)]
    pub line: Option<[(f64, f64); 2]>,
    /// The path of the input that a curve varies.
    #[serde(default)]
    pub against: Option<String>,
    /// Holds a curve's range still while a finger drags along it.
    #[serde(default)]
    pub range: Option<(f64, f64)>,
    /// With fewer points, while a slider moves.
    #[serde(default)]
    pub coarse: bool,
}

impl FigureRequest {
    /// How many times fewer points to take.
    pub fn thinning(&self) -> usize {
        if self.coarse { 3 } else { 1 }
    }

    pub fn size(&self) -> (usize, usize) {
        self.samples.unwrap_or((300, 200))
    }

    /// Height over width.
    pub fn aspect(&self) -> f64 {
        self.size().1.max(1) as f64 / self.size().0.max(1) as f64
    }

    pub fn unknown(&self) -> Error {
        Error::new("name", format!("This case has no “{}” picture.", self.name))
    }
}
