use super::block::Block;
use crate::job::{Dialect, Units};

use std::collections::BTreeMap;
use std::sync::Arc;

/// How programs are written for one controller.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PostSettings {
    /// `None` takes those that are usual for the post, or else the job's.
    pub units: Option<Units>,
    /// Leaves the kerf to the control, where it can compensate.
    pub kerf_in_control: bool,
    /// Writes lines in the place of arcs.
    pub lines_only: bool,
    /// The drawings' marks and the labels are not etched.
    pub leaves_out_marks: bool,
    /// The `S` value of full power.
    pub full_power: f64,
    pub cut_z: f64,
    /// How far the head lifts above `cut_z`.
    pub lift_height: f64,
    /// The shop's own text, in the place of the post's.
    pub blocks: BTreeMap<Block, String>,
    /// What makes the controller leave a tab, by the tab's id.
    pub tab_blocks: BTreeMap<u32, String>,
    /// The shop's own post, in the place of the shipped one.
    pub(crate) dialect: Option<Arc<Dialect>>,
}

impl PostSettings {
    pub(in crate::job) const STANDARD: Self = Self {
        units: None,
        kerf_in_control: false,
        lines_only: false,
        leaves_out_marks: false,
        full_power: 1000.0,
        cut_z: 0.0,
        lift_height: 15.0,
        blocks: BTreeMap::new(),
        tab_blocks: BTreeMap::new(),
        dialect: None,
    };
}

impl Default for PostSettings {
    fn default() -> Self {
        Self::STANDARD
    }
}
