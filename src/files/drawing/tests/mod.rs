//! Whole drawings, from bytes to parts.

mod cleanup;
mod dxf;
mod sheets;
mod svg;
