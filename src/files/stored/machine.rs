//! A machine as it is stored.

use super::form::{Keys, Length, choice, record};
use crate::job::{self, Block, Controller, Dialect, Units};
use std::collections::BTreeMap;
use std::sync::Arc;

record! {
    Machine for job::Machine, writes Keys::All,
    may_have {
        name: String = "linuxcnc".to_owned(),
        controller: Controller = Controller::LinuxCnc,
        is_plasma: bool = false,
        quadrant: Quadrant = job::Quadrant::First,
        rapid_speed: Length = 60_000.0,
        acceleration: Length = 8000.0,
        lift_secs: f64 = 0.3,
        lower_secs: f64 = 0.3,
        head_clearance: Length = 2.0,
        longest_head_down: Length = 0.0,
        bed: Option<Bed> = None,
        edge_inset: Length = 5.0,
        edge_overrun: Length = 0.0,
        posts: BTreeMap<Controller, PostSettings> = BTreeMap::new(),
    }
}

record! {
    Bed for job::Bed, writes Keys::All,
    needs { pitch: Length }
    may_have { offset: Length = 0.0, askew: Length = 5.0, slats_along_x: bool = false }
}

choice! { Quadrant for job::Quadrant { First, Second, Third, Fourth } }

record! {
    PostSettings for job::PostSettings, writes Keys::All,
    may_have {
        units: Option<Units> = None,
        kerf_in_control: bool = false,
        lines_only: bool = false,
        leaves_out_marks: bool = false,
        full_power: f64 = 1000.0,
        cut_z: Length = 0.0,
        lift_height: Length = 15.0,
        blocks: BTreeMap<Block, String> = BTreeMap::new(),
        tab_blocks: BTreeMap<u32, String> = BTreeMap::new(),
        dialect: Option<Arc<Dialect>> = None,
    }
}

record! {
    ProvenPosts for job::ProvenPosts, writes Keys::All,
    may_have { posts: Vec<PostSettings> = Vec::new() }
}
