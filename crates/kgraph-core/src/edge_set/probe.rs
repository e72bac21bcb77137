//! Comparing all lanes of a bucket with one value, at each width of vector instructions.

use super::Kernel;
use super::table::{Bucket, LANES, Table};

pub(super) trait Probe: Copy {
    /// Bit `i` is set when lane `i` holds `value`.
    fn matches(self, bucket: &Bucket, value: u32) -> u32;

    /// Writes `value` to the first of `lanes`, if `go`.
    #[inline(always)]
    fn write_if(self, go: bool, bucket: &mut Bucket, lanes: u32, value: u32) {
        let lane = &mut bucket.0[lanes.trailing_zeros() as usize % LANES];
        *lane = std::hint::select_unpredictable(go, value, *lane);
    }
}

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Probe for Portable {
    #[inline(always)]
    fn matches(self, bucket: &Bucket, value: u32) -> u32 {
        let lanes = bucket.0.iter().enumerate();
        lanes.fold(0, |mask, (lane, &held)| mask | u32::from(held == value) << lane)
    }
}

pub(super) fn run_fastest<K: Kernel>(table: &mut Table, kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    if let Some(probe) = x86::Avx512::detect() {
        return probe.run(table, kernel);
    } else if let Some(probe) = x86::Avx2::detect() {
        return probe.run(table, kernel);
    }
    kernel.run(&mut table.probed_by(Portable))
}

/// A value of either type proves that the processor has its instructions.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub(super) mod x86 {
    use std::arch::x86_64::*;

    use super::{Bucket, Kernel, Probe, Table};

    macro_rules! instruction_set {
        ($name:ident: $($feature:tt),+) => {
            #[derive(Clone, Copy)]
            pub(in crate::edge_set) struct $name(());

            impl $name {
                pub(in crate::edge_set) fn detect() -> Option<Self> {
                    ($(is_x86_feature_detected!($feature))&&+).then_some(Self(()))
                }

                pub(in crate::edge_set) fn run<K: Kernel>(
                    self,
                    table: &mut Table,
                    kernel: K,
                ) -> K::Output {
                    $(#[target_feature(enable = $feature)])+
                    fn run<K: Kernel>(probe: $name, table: &mut Table, kernel: K) -> K::Output {
                        kernel.run(&mut table.probed_by(probe))
                    }
                    // SAFETY: `self` exists only when these features were detected.
                    unsafe { run(self, table, kernel) }
                }
            }
        };
    }

    instruction_set!(Avx2: "avx2", "bmi1", "bmi2");
    instruction_set!(Avx512: "avx512f", "avx512dq", "avx512vl", "bmi1", "bmi2");

    impl Probe for Avx2 {
        #[inline(always)]
        fn matches(self, bucket: &Bucket, value: u32) -> u32 {
            // SAFETY: `self` proves AVX2, and a bucket is 64 bytes aligned to 64.
            unsafe {
                let halves = bucket.0.as_ptr().cast::<__m256i>();
                let wanted = _mm256_set1_epi32(value as i32);
                let low = _mm256_castsi256_ps(_mm256_cmpeq_epi32(*halves, wanted));
                let high = _mm256_castsi256_ps(_mm256_cmpeq_epi32(*halves.add(1), wanted));
                (_mm256_movemask_ps(low) | _mm256_movemask_ps(high) << 8) as u32
            }
        }
    }

    impl Probe for Avx512 {
        #[inline(always)]
        fn matches(self, bucket: &Bucket, value: u32) -> u32 {
            // SAFETY: `self` proves AVX-512F, and a bucket is 64 bytes aligned to 64.
            unsafe {
                let lanes = *bucket.0.as_ptr().cast::<__m512i>();
                u32::from(_mm512_cmpeq_epi32_mask(lanes, _mm512_set1_epi32(value as i32)))
            }
        }

        /// A masked store has an address that is known early, so later loads need not wait for it.
        #[inline(always)]
        fn write_if(self, go: bool, bucket: &mut Bucket, lanes: u32, value: u32) {
            let mask = lanes & lanes.wrapping_neg() & u32::from(go).wrapping_neg();
            // SAFETY: as for `matches`.
            unsafe {
                let value = _mm512_set1_epi32(value as i32);
                _mm512_mask_store_epi32(bucket.0.as_mut_ptr().cast(), mask as u16, value);
            }
        }
    }
}
