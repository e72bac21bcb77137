use std::collections::HashSet;

use super::probe::Portable;
use super::*;
use crate::Stream;

/// Toggles pairs drawn from a pool and compares every answer with a standard set.
#[derive(Clone, Copy)]
struct AgreesWithHashSet<'a>(&'a [Edge]);

impl Kernel for AgreesWithHashSet<'_> {
    type Output = ();

    fn run(self, pairs: &mut impl Pairs) {
        let mut stream = Stream::new(1, 0);
        let mut expected = HashSet::new();
        for _ in 0..20 * self.0.len() {
            let pair = self.0[stream.below(self.0.len() as u32) as usize];
            assert_eq!(pairs.contains(pair), expected.contains(&pair), "{pair:?}");
            pairs.remove_if(false, pairs.place(pair));
            pairs.insert_if(false, pairs.place(pair));
            if expected.remove(&pair) {
                pairs.remove(pair);
            } else {
                expected.insert(pair);
                pairs.insert(pair);
            }
        }
    }
}

fn check_every_probe(table: &Table, pool: &[Edge]) {
    let kernel = AgreesWithHashSet(pool);
    kernel.run(&mut table.clone().probed_by(Portable));
    #[cfg(target_arch = "x86_64")]
    {
        if let Some(probe) = probe::x86::Avx2::detect() {
            probe.run(&mut table.clone(), kernel);
        }
        if let Some(probe) = probe::x86::Avx512::detect() {
            probe.run(&mut table.clone(), kernel);
        }
    }
}

fn random_pairs(node_count: u32, count: usize) -> Vec<Edge> {
    let mut stream = Stream::new(2, 0);
    (0..count).map(|_| (stream.below(node_count), stream.below(node_count))).collect()
}

#[test]
fn matrix_is_exact() {
    AgreesWithHashSet(&random_pairs(67, 3000)).run(&mut BitMatrix::new(67));
}

#[test]
fn table_is_exact_at_normal_load_and_when_buckets_overflow() {
    for planned in [2000, 700, 1] {
        check_every_probe(&Table::new(5000, planned), &random_pairs(5000, 4000));
    }
}

#[test]
fn pairs_with_the_same_tag_are_told_apart() {
    // With 20-bit ids, first nodes that differ by a multiple of 2^11 share the 31 bits of a tag.
    let pool: Vec<Edge> = (0..512).flat_map(|i| [(i << 11, 5), (i << 11 | 1, 77)]).collect();
    check_every_probe(&Table::new(1 << 20, 1), &pool);
}
