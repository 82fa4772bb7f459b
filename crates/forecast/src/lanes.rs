//! Arithmetic for the hot loops.
//!
//! The browser's build is optimised for size, which turns automatic vectorisation off, so SIMD is
//! spelt out. Every platform does the same operations in the same order, and gets the same bits.

pub use wide::f32x4 as Lanes;

/// A slice in fours. Its length must be a multiple of four.
#[inline(always)]
pub fn fours(values: &[f32]) -> impl Iterator<Item = Lanes> {
    values.as_chunks().0.iter().map(|&four| Lanes::from_array(four))
}

#[inline(always)]
pub fn total(lanes: Lanes) -> f32 {
    let [a, b, c, d] = lanes.to_array();
    (a + c) + (b + d)
}

/// The dot product of two slices whose length is a multiple of four.
#[inline(always)]
pub fn dot(left: &[f32], right: &[f32]) -> f32 {
    total(fours(left).zip(fours(right)).fold(Lanes::ZERO, |sum, (a, b)| sum + a * b))
}

/// Adds a multiple of one slice to another. Their length must be a multiple of four.
#[inline(always)]
pub fn add_scaled(sums: &mut [f32], values: &[f32], scale: f32) {
    for (sum, four) in sums.as_chunks_mut().0.iter_mut().zip(fours(values)) {
        *sum = (Lanes::from_array(*sum) + four * scale).to_array();
    }
}

/// `max` and `min` as plain comparisons. In WebAssembly, those of `f32` are calls to a library.
pub trait Bounded {
    fn at_least(self, least: f32) -> f32;
    fn at_most(self, most: f32) -> f32;
}

impl Bounded for f32 {
    #[inline(always)]
    fn at_least(self, least: f32) -> f32 {
        if self > least { self } else { least }
    }

    #[inline(always)]
    fn at_most(self, most: f32) -> f32 {
        if self < most { self } else { most }
    }
}
