//! What tells plates and drawings apart, however their lists change round them.

/// No two plates of a job have the same. A plate has the default until it enters a job by nesting or by an edit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PlateId(pub(crate) u32);

/// No two drawings of a job have the same. A drawing has the default until it enters a job by an edit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DrawingId(pub(crate) u32);

/// Tells one cut plate from all others, in the job and in the stock library.
pub(crate) type CutId = u64;
