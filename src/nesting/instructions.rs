//! The one switch between the two builds of every hot loop.

use multiversion::multiversion;

/// Both give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Instructions {
    /// The instructions that every processor of the target has.
    Portable,
    /// AVX2, where the processor has it.
    Widest,
}

impl Instructions {
    /// Only what is inlined into `work` is built twice, so mark the closure and its callees `#[inline(always)]`.
    #[inline(always)]
    pub(super) fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self {
            Self::Portable => portable(work),
            Self::Widest => widest(work),
        }
    }
}

#[inline(never)]
fn portable<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[multiversion(targets("x86_64+avx+avx2+bmi1+bmi2+lzcnt"))]
fn widest<T, Work: FnOnce() -> T>(work: Work) -> T {
    work()
}
