//! The part: its surface, its outline and its blank. Lengths are in mm.

mod boundary;
pub mod correction;
mod drawn;
pub mod fields;
mod off_axis;
mod sag;
#[cfg(feature = "page")]
pub mod sag_check;
mod stock;
mod survey;
mod tool_fit;
pub mod zemax;

pub use crate::geometry::zernike::ZernikeOrder;
pub use boundary::Boundary;
pub use correction::Correction;
pub use drawn::{Part, Recut, XyTerm, ZernikeTerm};
pub use off_axis::CatalogueMirror;
pub use sag::{ProfilePoint, Sag, SurfacePoint};
pub use stock::{Blank, FinishingCut, Roughing, Stock, allowance, sphere};
pub use survey::{Survey, SurveyPoint};
pub use tool_fit::{Needs, ToolFit, reach_deg};
