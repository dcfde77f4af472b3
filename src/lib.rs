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

mod case;
#[doc(hidden)]
pub mod compare;
mod error;
#[doc(hidden)]
pub mod figure;
pub mod fly_cut;
#[doc(hidden)]
pub mod formats;
mod geometry;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod library;
#[doc(hidden)]
pub mod measured;
pub mod micro_mill;
#[doc(hidden)]
pub mod plot;
#[doc(hidden)]
pub mod process;
mod surface;
pub mod turning;
#[doc(hidden)]
pub mod units;
#[cfg(target_arch = "wasm32")]
mod web;

pub use case::{Case, Results, calculate, nc_program, optimise, simulate};
pub use error::{Error, Result, Warning};
pub use fly_cut::plan::nc::{NcDialect, NcOptions, NcUnits};
pub use formats::surface::{ReadOptions, Reading, SurfaceFormat, read_surface, write_surface};
pub use process::cutting::{FeedLimit, Rates, Textbook};
pub use process::{Edit, Target};
pub use surface::{
    Crop, Finish, Grid, HeightMap, Level, LineParameters, Method, Texture, TextureOptions, texture,
};
