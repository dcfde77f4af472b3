//! The versioned document that a user saves or shares, and dispatch by process.

use crate::error::require;
use crate::fly_cut::plan::nc::{NcOptions, Program};
use crate::fly_cut::{self, FlyCut, FlyCutResults, Optimum};
use crate::input::{self, Choice, Field, choice};
use crate::micro_mill::{self, MicroMill, MicroMillResults};
use crate::process::film::Still;
use crate::process::{Description, Process};
use crate::surface::{Finish, Grid, HeightMap};
use crate::turning::{self, Turning, TurningResults};
use crate::units::UnitSystem;
use crate::{Error, Result, Warning};
use serde::Serialize;
use serde_json::Value;
use tsify::Tsify;

const VERSION: u32 = 1;
/// Far above any real case, which is under 2 kB.
const MAX_JSON_BYTES: usize = 200_000;

/// Declares [`Case`] and [`Results`], with one variant per process.
macro_rules! processes {
    ($($key:literal => $module:ident, $variant:ident, $results:ident;)+) => {
        /// A tool and a cut.
        #[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
        #[serde(tag = "process")]
        #[non_exhaustive]
        pub enum Case {
            $(#[serde(rename = $key)] $variant(Box<$variant>),)+
        }

        #[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
        #[serde(tag = "process")]
        #[non_exhaustive]
        pub enum Results {
            $(#[serde(rename = $key)] $variant(Box<$results>),)+
        }

        const PROCESSES: &[Choice] = &[$(choice($key, $module::DESCRIPTION.label),)+];

        impl Case {
            #[doc(hidden)]
            pub const DESCRIPTIONS: &[Description] = &[$($module::DESCRIPTION,)+];

            #[doc(hidden)]
            pub fn process(&self) -> &dyn Process {
                match self { $(Self::$variant(case) => case.as_ref(),)+ }
            }

            #[doc(hidden)]
            pub fn description(&self) -> &'static Description {
                match self {
                    $(Self::$variant(_) => &$module::DESCRIPTION,)+
                }
            }

            /// The animation at `progress`, from 0 to 1. As a method of `Process` it could not be
            /// left out of the page's first download.
            #[doc(hidden)]
            pub fn still(&self, progress: f64, units: UnitSystem) -> Result<Still> {
                match self {
                    $(Self::$variant(case) => case.still(progress, units),)+
                }
            }

            fn read(key: &Value, body: &Value) -> Result<Self> {
                $(if key == $key {
                    return input::read("case", body, $module::DESCRIPTION.fields).map(Self::$variant);
                })+
                Err(Field::choice("process", "process", PROCESSES).refuse("process", key))
            }
        }

        /// Everything that follows from a case.
        pub fn calculate(case: &Case) -> Result<Results> {
            case.check()?;
            Ok(match case { $(Case::$variant(case) => Results::$variant(Box::new(case.calculate()?)),)+ })
        }

        impl Results {
            pub fn finish(&self) -> &Finish {
                match self { $(Self::$variant(results) => &results.finish,)+ }
            }

            pub fn warnings(&self) -> &[Warning] {
                match self { $(Self::$variant(results) => &results.warnings,)+ }
            }
        }
    };
}

processes! {
    "fly_cut" => fly_cut, FlyCut, FlyCutResults;
    "turning" => turning, Turning, TurningResults;
    "micro_mill" => micro_mill, MicroMill, MicroMillResults;
}

impl Case {
    pub fn from_json(text: &str) -> Result<Self> {
        require!(
            text.len() <= MAX_JSON_BYTES,
            "case",
            "The case is {} bytes long; the limit is {MAX_JSON_BYTES}.",
            text.len()
        );
        let value = serde_json::from_str(text.trim_start_matches('\u{feff}'))
            .map_err(|cause| Error::new("case", format!("The case is not valid JSON: {cause}.")))?;
        Self::from_value(&value)
    }

    pub fn from_value(value: &Value) -> Result<Self> {
        let Value::Object(mut body) = value.clone() else {
            return Err(Error::new("case", "The case must be an object."));
        };
        input::check_version("case", body.remove("version").as_ref(), VERSION)?;
        let Some(key) = body.remove("process") else {
            return Err(Error::new("process", "process is missing."));
        };
        let case = Self::read(&key, &Value::Object(body))?;
        case.process().check().map(|()| case)
    }

    /// The case as it is stored: with its version, and with its defaults filled in.
    pub fn to_value(&self) -> Value {
        let mut value = serde_json::json!(self);
        value["version"] = VERSION.into();
        value
    }

    pub(crate) fn fly_cut(&self) -> Result<&FlyCut> {
        match self {
            Self::FlyCut(case) => Ok(case),
            _ => Err(Error::new(
                "process",
                "This needs a fly cut: process must be \"fly_cut\".",
            )),
        }
    }

    /// Rust callers can change a case after it is read.
    fn check(&self) -> Result<()> {
        Self::from_value(&self.to_value()).map(drop)
    }
}

/// The machined surface on a grid.
pub fn simulate(case: &Case, grid: &Grid) -> Result<HeightMap> {
    case.check()?;
    grid.check()?;
    Ok(case.process().topography()?.map(grid))
}

/// The NC program of a fly cut with a path. It has not been proven on a machine: dry run it.
pub fn nc_program(case: &Case, options: &NcOptions) -> Result<String> {
    case.check()?;
    Ok(Program::new(case.fly_cut()?, options)?.text())
}

/// The quickest plan for a fly cut with a path and a target, within its limits.
pub fn optimise(case: &Case) -> Result<Optimum> {
    case.check()?;
    case.fly_cut()?.optimise(&mut |_| ())
}
