//! Seeded streams.

use kgraph_core::Stream;

#[test]
fn seed_zero_is_the_published_chacha8_keystream() {
    let first_bytes = [0x3e, 0x00, 0xef, 0x2f, 0x89, 0x5f, 0x40, 0xd6];
    assert_eq!(Stream::new(0, 0).bits().to_le_bytes(), first_bytes);
}

#[test]
fn large_bounds_have_no_modulo_bias() {
    // Without rejection, half of the draws below 3 * 2^30 would be multiples of 3.
    let mut stream = Stream::new(1, 0);
    let narrow = (0..90_000).filter(|_| stream.below(3 << 30).is_multiple_of(3)).count();
    let wide = (0..90_000).filter(|_| stream.below_u64(3 << 62).is_multiple_of(3)).count();
    // Five standard deviations.
    assert!(narrow.abs_diff(30_000) < 707 && wide.abs_diff(30_000) < 707, "{narrow} {wide}");
}
