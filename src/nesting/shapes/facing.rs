//! A base shape at one of its angles.

/// A base shape at one of its turns: all that a table look-up needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::nesting) struct Facing {
    pub(super) base_shape: u32,
    pub(super) turn: u32,
}
