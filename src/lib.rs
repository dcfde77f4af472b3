//! Chip, surface and roughness for ultra-precision machining.
//!
//! ```
//! let case = cusplab::Case::from_json(r#"{
//!     "process": "fly_cut",
//!     "tool": { "nose_radius_mm": 0.631, "swing_radius_mm": 28.35 },
//!     "cut": { "strategy": "horizontal", "spindle_rpm": 4500, "feed_mm_min": 200,
//!              "step_um": 25, "depth_um": 30 }
//! }"#)?;
//! assert!((cusplab::calculate(&case)?.finish().sa_nm - 31.82).abs() < 0.01);
//!
//! let map = cusplab::simulate(&case, &cusplab::Grid::new(400, 200, 1.0, 0.5))?;
//! assert!((cusplab::texture(map, &Default::default())?.sa_nm - 31.82).abs() < 0.1);
//! # Ok::<(), cusplab::Error>(())
//! ```
//!
//! What this page documents is the API, and it stays compatible. Hidden modules serve the web
//! page and the tests.

#![deny(missing_docs)]
// The models have parts that only the views use.
#![cfg_attr(not(feature = "page"), allow(dead_code))]

// The lint on missing docs skips whatever is hidden, so items are hidden only while rustdoc runs.
mod api;
mod case;
#[cfg(feature = "page")]
#[cfg_attr(doc, doc(hidden))]
pub mod draft;
#[cfg_attr(doc, doc(hidden))]
pub mod dry_run;
#[cfg_attr(doc, doc(hidden))]
pub mod edge;
mod error;
pub mod face_cut;
#[cfg(feature = "page")]
#[cfg_attr(doc, doc(hidden))]
pub mod figure;
pub mod fly_cut;
#[cfg_attr(doc, doc(hidden))]
pub mod formats;
mod geometry;
#[cfg_attr(doc, doc(hidden))]
pub mod input;
#[cfg(feature = "page")]
#[cfg_attr(doc, doc(hidden))]
pub mod library;
#[cfg_attr(doc, doc(hidden))]
pub mod material;
#[cfg_attr(doc, doc(hidden))]
pub mod measured;
pub mod micro_mill;
#[cfg_attr(doc, doc(hidden))]
pub mod nc;
#[cfg_attr(doc, doc(hidden))]
pub mod optic;
#[cfg_attr(doc, doc(hidden))]
pub mod outlook;
#[cfg_attr(doc, doc(hidden))]
pub mod part;
#[cfg(feature = "page")]
#[cfg_attr(doc, doc(hidden))]
pub mod plot;
#[cfg_attr(doc, doc(hidden))]
pub mod process;
#[cfg_attr(doc, doc(hidden))]
pub mod recipe;
mod surface;
mod text;
pub mod turning;
#[cfg_attr(doc, doc(hidden))]
pub mod units;
#[cfg(feature = "page")]
#[cfg_attr(doc, doc(hidden))]
pub mod view;
#[cfg(target_arch = "wasm32")]
mod web;

pub use api::{
    Result, calculate, correct_from_map, diagnose, dry_run, fit_form, measure_optic, nc_program,
    optimise, read_lens, read_surface, recipe, simulate, texture, write_surface,
};
pub use case::{Case, Results};
#[cfg_attr(doc, doc(hidden))]
pub use case::{PreparedCase, PreparedCut};
pub use dry_run::{DryRun, DryRunOptions, SweptFinish};
pub use edge::{RadiusIn, VGrooves};
pub use error::{Error, Warning};
pub use formats::surface::{ColumnRole, ReadOptions, Reading, SurfaceFormat};
pub use input::Edit;
pub use material::{Material, ToolMaterial};
pub use measured::{Diagnosed, Shares};
pub use nc::{NcDialect, NcOptions, NcUnits};
pub use optic::{
    Band, Check, DesignInMap, FormFigures, FormUnit, MapCorrection, NamedTerm, OpticOptions,
    OpticResults, Outcome, ProgramCorrection, RemovedTerms, Rings, SpectrumUnit, Spokes,
    Tolerances,
};
pub use part::zemax::LensSurface;
pub use part::{Blank, Part, Recut, Roughing, ToolFit, XyTerm, ZernikeOrder, ZernikeTerm};
pub use process::cutting::{FeedLimit, Rates, Textbook};
pub use process::{
    Advice, Expected, InField, Instrument, Limit, Limits, MaterialOutlook, Outlook, Target, Trial,
    Verdict,
};
pub use recipe::{Recipe, Setting};
pub use surface::{
    Crop, Finish, Grid, HeightMap, Level, LineParameters, Method, Texture, TextureOptions,
};
