//! The settings of a machine that have one value each.

use super::machine::Machine;
use super::setting::{Setting, Value, settings};

settings! {
    Machine;
    RAPID_SPEED: "Rapid speed", "rapid-speed", Rate(rapid_speed, "min"), "The top speed between cuts";
    ACCELERATION: "Acceleration", "acceleration", Rate(acceleration, "s²"), "How quickly the head gains speed";
    LIFT_TIME: "Time to lift", "lift-time", Number(lift_secs, "s", 0.0..=600.0), "What lifting adds to a rapid";
    LOWER_TIME: "Time to lower", "lower-time", Number(lower_secs, "s", 0.0..=600.0), "What lowering adds to a rapid";
    LONGEST_HEAD_DOWN: "Head down up to", "head-down-up-to", Limit(longest_head_down),
        "Longer rapids go head up, to clear a warped plate. A set has this too, and the stricter holds";
    HEAD_CLEARANCE: "Head clearance", "head-clearance", Length(head_clearance),
        "The radius that the lowered head keeps free of clamps, loose parts and slugs";
}
