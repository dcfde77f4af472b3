//! Things in 3D as they look on the machine, with no axes.

use super::{Axis, Vertex};
use serde::{Deserialize, Serialize};

/// What a skin is made of. The theme gives each its colour.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Material {
    Machine,
    Steel,
    /// The part where it is not cut yet.
    Stock,
    Finished,
    /// Coloured by its value, and like stock where that is NaN.
    Marks,
    Chip,
    /// A tool that lets the cut show through it.
    Clear,
}

/// A sheet of quadrilaterals, in rows of `columns` points.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Skin {
    pub material: Material,
    pub columns: usize,
    pub vertices: Vec<Vertex>,
}

/// The picture reaches 1 from the origin, along its shorter side. z is up.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Model {
    pub skins: Vec<Skin>,
    /// The scale of [`Material::Marks`], if there are any.
    pub colour: Option<Axis>,
    pub labels: Vec<(String, Vertex)>,
    /// The length that 1 stands for, with its unit.
    pub scale: String,
}
