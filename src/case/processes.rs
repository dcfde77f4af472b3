//! The list of processes, and the document that a case of any of them is stored as.

use crate::error::{Problem, Result, Warning};
use crate::face_cut::{self, FaceCut, FaceCutResults, PreparedFaceCut};
use crate::fly_cut::{self, FlyCut, FlyCutResults, PreparedFlyCut};
use crate::geometry::memory::Memory;
use crate::input::{self, Choice, Field, choice};
use crate::material::Material;
use crate::micro_mill::{self, MicroMill, MicroMillResults, PreparedMicroMill};
use crate::nc::{CutterPath, NcOptions};
use crate::part::Part;
use crate::process::{Outlook, Process, Schema, Trial};
use crate::surface::Finish;
use crate::turning::{self, PreparedTurning, Turning, TurningResults};
use serde::Serialize;
use serde_json::Value;
use std::rc::Rc;
use tsify::Tsify;

/// The version of the case's format that this release writes.
const VERSION: u32 = 1;

/// Declares [`Case`], [`PreparedCut`] and [`Results`], with one variant per process.
macro_rules! processes {
    ($($key:literal => $module:ident, $variant:ident, $prepared:ident, $results:ident;)+) => {
        /// A tool and a cut, as the user states them.
        #[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
        #[serde(tag = "process")]
        #[non_exhaustive]
        pub enum Case {
            $(#[doc = concat!("A case whose `process` is `", $key, "`.")]
            #[serde(rename = $key)] $variant(Box<$variant>),)+
        }

        /// The cut of a case, checked and built by its own process.
        #[derive(Clone)]
        pub enum PreparedCut {
            $(#[doc = concat!("The cut of a case whose `process` is `", $key, "`.")]
            $variant(Rc<$prepared>),)+
        }

        /// All the results of a case, in the form that its process gives them.
        #[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
        #[serde(tag = "process")]
        #[non_exhaustive]
        pub enum Results {
            $(#[doc = concat!("The results of a case whose `process` is `", $key, "`.")]
            #[serde(rename = $key)] $variant(Box<$results>),)+
        }

        const SCHEMAS: &[&Schema] = &[$(&$module::SCHEMA,)+];
        const PROCESSES: &[Choice] = &[$(choice($key, $module::SCHEMA.label),)+];

        impl Case {
            /// Checks the cut and builds it. The trials are left to [`super::PreparedCase`].
            pub(crate) fn prepare_cut(&self, memory: &Memory) -> Result<PreparedCut> {
                Ok(match self {
                    $(Self::$variant(case) => PreparedCut::$variant(Rc::new($prepared::new(case, memory)?)),)+
                })
            }

            /// The earlier cuts that the case lists, with what each measured.
            pub(crate) fn trials(&self) -> &[Trial] {
                match self { $(Self::$variant(case) => &case.trials,)+ }
            }

            /// What the case's part is made of, if the case says.
            pub(crate) fn material(&self) -> Option<Material> {
                match self { $(Self::$variant(case) => case.material,)+ }
            }

            /// Returns the schema of the case's process, which lists the keys that the case may
            /// have.
            #[cfg_attr(doc, doc(hidden))]
            pub fn schema(&self) -> &'static Schema {
                match self {
                    $(Self::$variant(_) => &$module::SCHEMA,)+
                }
            }

            /// Returns the case's list of trials, so that the caller can change it.
            pub(super) fn trials_mut(&mut self) -> &mut Vec<Trial> {
                match self { $(Self::$variant(case) => &mut case.trials,)+ }
            }

            fn read_process(key: &Value, body: &Value) -> Result<Self> {
                $(if key == $key {
                    return input::read("case", body, $module::SCHEMA.fields).map(Self::$variant);
                })+
                Err(Field::choice("process", "process", PROCESSES).refuse("process", key))
            }
        }

        impl PreparedCut {
            /// Returns the cut as a [`Process`], which answers the questions that all processes
            /// share.
            pub fn process(&self) -> &dyn Process {
                match self { $(Self::$variant(cut) => cut.as_ref(),)+ }
            }

            /// Builds the path for an NC program. Its straight moves keep within `tolerance_mm` of
            /// any curve that they follow.
            pub(crate) fn cutter_path(&self, options: &NcOptions) -> Result<CutterPath> {
                match self { $(Self::$variant(cut) => cut.cutter_path(options),)+ }
            }

            /// Works out the results of the ideal cut. `outlook::calculate` then adds the expected
            /// finish, the verdict and the advice.
            pub(crate) fn calculate(&self) -> Result<Results> {
                Ok(match self { $(Self::$variant(cut) => Results::$variant(Box::new(cut.calculate()?)),)+ })
            }
        }

        impl Results {
            /// The finish of the ideal, endless surface.
            pub fn finish(&self) -> &Finish {
                match self { $(Self::$variant(results) => &results.finish,)+ }
            }

            /// The expected finish, the verdict and the advice.
            pub fn outlook(&self) -> &Outlook {
                match self { $(Self::$variant(results) => &results.outlook,)+ }
            }

            /// Stores the outlook in the results, and makes their warnings from the cut's own
            /// cautions followed by `cautions`.
            pub(crate) fn complete(&mut self, outlook: Outlook, cautions: &[Problem]) {
                match self {
                    $(Self::$variant(results) => {
                        results.outlook = outlook;
                        let all = results.cautions.iter().chain(cautions);
                        results.warnings = all.map(Warning::from).collect();
                    })+
                }
            }

            /// What the user should know before trusting the results.
            pub fn warnings(&self) -> &[Warning] {
                match self { $(Self::$variant(results) => &results.warnings,)+ }
            }
        }
    };
}

processes! {
    "fly_cut" => fly_cut, FlyCut, PreparedFlyCut, FlyCutResults;
    "face_cut" => face_cut, FaceCut, PreparedFaceCut, FaceCutResults;
    "turning" => turning, Turning, PreparedTurning, TurningResults;
    "micro_mill" => micro_mill, MicroMill, PreparedMicroMill, MicroMillResults;
}

impl Case {
    /// Reads a document and checks each key against its own field. It does not yet check whether
    /// the values fit together.
    pub(super) fn read_keys(value: &Value) -> Result<Self> {
        let Value::Object(mut body) = value.clone() else {
            return Err(Problem::new("case", "The case must be an object."));
        };
        input::check_version("case", body.remove("version").as_ref(), VERSION)?;
        let Some(key) = body.remove("process") else {
            return Err(Problem::new("process", "process is missing."));
        };
        let trials = body.remove("trials").map(Trial::read_list).transpose()?;
        let mut case = Self::read_process(&key, &Value::Object(body))?;
        *case.trials_mut() = trials.unwrap_or_default();
        Ok(case)
    }

    /// Finds the schema of a document that need not be a whole case, and checks the keys that it
    /// does have.
    pub(crate) fn schema_of(document: &Value) -> Result<&'static Schema> {
        let schema = SCHEMAS
            .iter()
            .find(|schema| document["process"] == schema.key);
        let Some((schema, mut body)) = schema.zip(document.as_object().cloned()) else {
            return Ok(Self::read_keys(document)?.schema());
        };
        body.retain(|key, _| !["process", "version", "trials"].contains(&key.as_str()));
        input::check_document("case", &body.into(), schema.fields).map(|()| *schema)
    }

    /// The case as it is stored: with its version, and with its defaults filled in.
    pub fn to_value(&self) -> Value {
        let mut value = serde_json::json!(self);
        value["version"] = VERSION.into();
        value
    }

    /// Returns the case's part, if it has one. Only fly cutting and turning take a part with a
    /// drawn shape.
    pub(crate) fn part(&self) -> Option<&Part> {
        match self {
            Self::FlyCut(case) => case.part.as_ref(),
            Self::Turning(case) => case.part.as_ref(),
            _ => None,
        }
    }
}
