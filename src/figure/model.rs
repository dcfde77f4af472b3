//! Things in 3D as they look on the machine, with no axes.

use super::Axis;
use serde::{Deserialize, Serialize};

/// A point of a sheet in 3D. Its coordinates are lengths in one unit.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Vertex {
    /// The first coordinate in the level plane.
    pub x: f32,
    /// The second coordinate in the level plane.
    pub y: f32,
    /// The height.
    pub z: f32,
    /// The value that sets the colour, such as a height or a chip's thickness.
    pub value: f32,
}

/// What a skin is made of. The theme gives each its colour.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Material {
    /// The body of the machine.
    Machine,
    /// A bare metal part, such as a tool's shank.
    Steel,
    /// The part where it is not cut yet.
    Stock,
    /// The part where it has been cut.
    Finished,
    /// The cut surface, coloured by each vertex's value. Where that is NaN, it looks like stock.
    Marks,
    /// The chip that is being cut.
    Chip,
    /// A tool that lets the cut show through it.
    Clear,
}

/// One surface of a model, as a sheet of quadrilaterals.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Skin {
    /// What it is made of, which decides its colour.
    pub material: Material,
    /// The number of vertices in each row.
    pub columns: usize,
    /// The corners of the quadrilaterals, row by row.
    pub vertices: Vec<Vertex>,
}

/// A scene of skins, with z up. It is scaled so that the picture reaches 1 from the origin along
/// its shorter side.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Model {
    /// The surfaces that make up the scene.
    pub skins: Vec<Skin>,
    /// The colour scale of [`Material::Marks`], if the scene has any.
    pub colour: Option<Axis>,
    /// Names, each with the point that its leader line runs to.
    pub labels: Vec<(String, Vertex)>,
    /// The true length that 1 stands for, written with its unit for the scale bar.
    pub scale: String,
}
