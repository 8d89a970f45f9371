//! A box on a grid of whole numbers.

/// Left, bottom, and the negated right and top, so that one vector instruction cuts or compares two of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(16))]
pub(super) struct Rect([i32; 4]);

impl Rect {
    #[inline(always)]
    pub(super) fn new([left, bottom]: [i32; 2], [right, top]: [i32; 2]) -> Self {
        Self([left, bottom, -right, -top])
    }

    #[inline(always)]
    pub(super) fn min(self) -> [i32; 2] {
        [self.0[0], self.0[1]]
    }

    #[inline(always)]
    pub(super) fn max(self) -> [i32; 2] {
        [-self.0[2], -self.0[3]]
    }

    #[inline(always)]
    pub(super) fn size(self) -> [i32; 2] {
        [-self.0[2] - self.0[0], -self.0[3] - self.0[1]]
    }

    #[inline(always)]
    pub(super) fn area(self) -> f32 {
        let [width, height] = self.size();
        width as f32 * height as f32
    }

    #[inline(always)]
    fn with_each(self, other: Self, combine: impl Fn(i32, i32) -> i32) -> Self {
        let (a, b) = (self.0, other.0);
        Self([combine(a[0], b[0]), combine(a[1], b[1]), combine(a[2], b[2]), combine(a[3], b[3])])
    }

    #[inline(always)]
    pub(super) fn moved(self, [x, y]: [i32; 2]) -> Self {
        self.with_each(Self([x, y, -x, -y]), |a, b| a + b)
    }

    #[inline(always)]
    pub(super) fn grown(self, by: i32) -> Self {
        Self(self.0.map(|side| side - by))
    }

    #[inline(always)]
    pub(super) fn intersection(self, other: Self) -> Self {
        self.with_each(other, i32::max)
    }

    #[inline(always)]
    pub(super) fn union(self, other: Self) -> Self {
        self.with_each(other, i32::min)
    }

    /// The moves that bring `inner` within this one.
    #[inline(always)]
    pub(super) fn moves_for(self, inner: Self) -> Self {
        self.with_each(inner, |a, b| a - b)
    }

    /// It holds a point at least.
    #[inline(always)]
    pub(super) fn exists(self) -> bool {
        let [width, height] = self.size();
        (width | height) >= 0
    }

    /// More than touches.
    #[inline(always)]
    pub(super) fn overlaps(self, other: Self) -> bool {
        let (a, b) = (self.0, other.0);
        (a[0] + b[2] < 0) & (a[1] + b[3] < 0) & (a[2] + b[0] < 0) & (a[3] + b[1] < 0)
    }

    #[inline(always)]
    pub(super) fn covers(self, other: Self) -> bool {
        let (a, b) = (self.0, other.0);
        (a[0] <= b[0]) & (a[1] <= b[1]) & (a[2] <= b[2]) & (a[3] <= b[3])
    }

    /// What lies to the right of `other`, above it, to its left or below it, for `side` 0 to 3.
    #[inline(always)]
    pub(super) fn beside(mut self, other: Self, side: usize) -> Self {
        self.0[side] = -other.0[side ^ 2];
        self
    }
}
