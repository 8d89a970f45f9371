//! Turns geometry into triangles on the screen. It knows nothing of the window's state.

mod ink;
mod part_mesh;
mod part_meshes;
mod pen;
pub(crate) mod raster;
mod still;
mod viewport;

pub(crate) use ink::Ink;
pub(crate) use part_mesh::PartMesh;
pub(crate) use part_meshes::PartMeshes;
pub(crate) use pen::Pen;
pub(crate) use still::{Still, add_large};
pub(crate) use viewport::{Viewport, pitch};
