//! The versioned document that a user saves or shares, and dispatch by process.

mod trials;

#[cfg(feature = "page")]
pub use trials::MAX_TRIALS;
pub use trials::MeasuredCut;

use crate::error::{Problem, Result, Warning, require};
use crate::face_cut::{self, FaceCut, FaceCutResults};

use crate::fly_cut::{self, FlyCut, FlyCutResults};
use crate::input::{self, Choice, Edit, Field, choice};
use crate::micro_mill::{self, MicroMill, MicroMillResults};
use crate::nc::{self, Extent, NcOptions, Note};
use crate::part::Part;
use crate::process::{Adjustable, Outlook, Process, Schema, Trial};
use crate::surface::Finish;
use crate::turning::{self, Turning, TurningResults};
use serde::Serialize;
use serde_json::Value;
use tsify::Tsify;

const VERSION: u32 = 1;
/// A case is under 2 kB, and each of its trials under 1 kB.
const MAX_JSON_BYTES: usize = 1_000_000;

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

        const PROCESSES: &[Choice] = &[$(choice($key, $module::SCHEMA.label),)+];

        impl Case {
            #[doc(hidden)]
            pub fn process(&self) -> &dyn Adjustable {
                match self { $(Self::$variant(case) => case.as_ref(),)+ }
            }

            #[doc(hidden)]
            pub fn schema(&self) -> &'static Schema {
                match self {
                    $(Self::$variant(_) => &$module::SCHEMA,)+
                }
            }

            fn trials_mut(&mut self) -> &mut Vec<Trial> {
                match self { $(Self::$variant(case) => &mut case.trials,)+ }
            }

            fn read_process(key: &Value, body: &Value) -> Result<Self> {
                $(if key == $key {
                    return input::read("case", body, $module::SCHEMA.fields).map(Self::$variant);
                })+
                Err(Field::choice("process", "process", PROCESSES).refuse("process", key))
            }
        }

        /// What the models say of the ideal cut. `outlook::calculate` completes it.
        pub fn calculate(case: &Case) -> Result<Results> {

            Ok(match case { $(Case::$variant(case) => Results::$variant(Box::new(case.calculate()?)),)+ })
        }

        impl Results {
            pub fn finish(&self) -> &Finish {
                match self { $(Self::$variant(results) => &results.finish,)+ }
            }

            /// The expected finish, the verdict and the advice.
            pub fn outlook(&self) -> &Outlook {
                match self { $(Self::$variant(results) => &results.outlook,)+ }
            }

            pub(crate) fn complete(&mut self, outlook: Outlook, cautions: &[Problem]) {
                match self {
                    $(Self::$variant(results) => {
                        results.outlook = outlook;
                        let all = results.cautions.iter().chain(cautions);
                        results.warnings = all.map(Warning::from).collect();
                    })+
                }
            }

            pub fn warnings(&self) -> &[Warning] {
                match self { $(Self::$variant(results) => &results.warnings,)+ }
            }
        }
    };
}

processes! {
    "fly_cut" => fly_cut, FlyCut, FlyCutResults;
    "face_cut" => face_cut, FaceCut, FaceCutResults;
    "turning" => turning, Turning, TurningResults;
    "micro_mill" => micro_mill, MicroMill, MicroMillResults;
}

impl Case {
    pub(crate) fn parse(text: &str) -> Result<Self> {
        require!(
            text.len() <= MAX_JSON_BYTES,
            "case",
            "The case is {} bytes long; the limit is {MAX_JSON_BYTES}.",
            text.len()
        );
        let value = serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|cause| {
            Problem::new("case", format!("The case is not valid JSON: {cause}."))
        })?;
        Self::read(&value)
    }

    #[doc(hidden)]
    pub fn read(value: &Value) -> Result<Self> {
        let Value::Object(mut body) = value.clone() else {
            return Err(Problem::new("case", "The case must be an object."));
        };
        input::check_version("case", body.remove("version").as_ref(), VERSION)?;
        let Some(key) = body.remove("process") else {
            return Err(Problem::new("process", "process is missing."));
        };
        let trials = body.remove("trials").map(trials::read).transpose()?;
        let mut case = Self::read_process(&key, &Value::Object(body))?;
        case.process().check()?;
        *case.trials_mut() = trials.unwrap_or_default();
        case.measured_cuts().map(|_| case)
    }

    fn without_trials(&self) -> Self {
        let mut case = self.clone();
        case.trials_mut().clear();
        case
    }

    /// The case as it is stored: with its version, and with its defaults filled in.
    pub fn to_value(&self) -> Value {
        let mut value = serde_json::json!(self);
        value["version"] = VERSION.into();
        value
    }

    /// `edits` with any others that keep the case's other results as they are.
    #[doc(hidden)]
    pub fn complete_edits(&self, edits: Vec<Edit>) -> Vec<Edit> {
        match self {
            Self::FlyCut(case) => case.complete_edits(edits),
            _ => edits,
        }
    }

    /// Edits that keep chips and forces tied to the present cut, to make before it changes.
    #[doc(hidden)]
    pub fn pin_readings(&self) -> Result<Vec<Edit>> {
        match self {
            Self::FlyCut(case) => case.pin_readings(),
            Self::MicroMill(case) => case.pin_readings(),
            _ => Ok(Vec::new()),
        }
    }

    pub(crate) fn fly_cut(&self) -> Result<&FlyCut> {
        match self {
            Self::FlyCut(case) => Ok(case),
            _ => Err(Problem::new(
                "process",
                "This needs a fly cut: process must be \"fly_cut\".",
            )),
        }
    }

    /// The text of the case's program, or a preview of it.
    pub(crate) fn nc_program(&self, options: &NcOptions, extent: Extent) -> Result<String> {
        let tolerance = options.tolerance_mm();
        let mut path = match self {
            Self::FlyCut(case) => match case.milled_part()? {
                Some(part) => fly_cut::raster::program::over_a_part(
                    &part,
                    case.path,
                    &case.fresh_setup()?,
                    case.feed()?,
                    tolerance,
                )?,
                None => fly_cut::raster::program::over_a_flat(case.needed_raster()?)?,
            },
            Self::FaceCut(case) => face_cut::path::cutter_path(case.head()?, case.feed()?),
            Self::Turning(case) => std::rc::Rc::new(case.needed_part()?).cutter_path(
                &case.grooves()?,
                &case.limits,
                tolerance,
            )?,
            Self::MicroMill(_) => {
                return Err(Problem::new(
                    "process",
                    "A micro-milling case has no part, so there is no path to program.",
                ));
            }
        };
        let process = self.process();
        let broken = process
            .terms()
            .limits
            .broken(process.present_cut()?.as_ref());
        (path.notes).extend(
            broken
                .iter()
                .map(|breach| Note::broken_limit(breach.field.label)),
        );
        nc::write(&path, options, extent)
    }

    pub(crate) fn part(&self) -> Option<&Part> {
        match self {
            Self::FlyCut(case) => case.part.as_ref(),
            Self::Turning(case) => case.part.as_ref(),
            _ => None,
        }
    }

    pub(crate) fn turning(&self) -> Result<&Turning> {
        match self {
            Self::Turning(case) => Ok(case),
            _ => Err(Problem::new(
                "process",
                "This needs a turned part: process must be \"turning\".",
            )),
        }
    }

    /// The cut of a flat that leaves the marks which this one leaves at a place on its part, in mm.
    pub(crate) fn flattened_at(&self, (x, y): (f64, f64)) -> Result<Self> {
        Ok(match self {
            Self::FlyCut(case) => Self::FlyCut(Box::new(case.flattened(Some((x, y)))?)),
            Self::Turning(case) => Self::Turning(Box::new(case.flattened(Some(x.hypot(y)))?)),
            _ => self.clone(),
        })
    }

    /// Checks the case again, since Rust callers can change it after it is read.
    pub(crate) fn validate(&self) -> Result<()> {
        Self::read(&self.to_value()).map(drop)
    }
}
