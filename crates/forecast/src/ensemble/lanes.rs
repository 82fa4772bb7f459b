//! Sums kept in four lanes. The compiler turns each operation into one SIMD instruction, and the
//! order of additions is fixed, so every platform gets the same bits.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

#[derive(Debug, Clone, Copy, Default)]
#[repr(align(16))]
pub struct Lanes(pub [f32; 4]);

impl Lanes {
    /// A slice in fours. Its length must be a multiple of four.
    pub fn over(values: &[f32]) -> impl Iterator<Item = Self> {
        values.as_chunks().0.iter().map(|&four| Self(four))
    }

    pub fn sum(self) -> f32 {
        (self.0[0] + self.0[2]) + (self.0[1] + self.0[3])
    }
}

macro_rules! lane_by_lane {
    ($trait:ident, $method:ident) => {
        impl $trait for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|lane| self.0[lane].$method(other.0[lane])))
            }
        }
    };
}

lane_by_lane!(Add, add);
lane_by_lane!(Sub, sub);
lane_by_lane!(Mul, mul);

/// The dot product of two slices whose length is a multiple of four.
pub fn dot(left: &[f32], right: &[f32]) -> f32 {
    Lanes::over(left)
        .zip(Lanes::over(right))
        .fold(Lanes::default(), |sum, (a, b)| sum + a * b)
        .sum()
}
