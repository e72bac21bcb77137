use std::collections::HashMap;

use kgraph_realize::{Cancel, Margins, count_directed};

#[test]
fn margins_are_accepted_realized_and_counted_as_a_listing_of_tables_says() {
    let mut tables = HashMap::<Vec<u32>, u32>::new();
    for cells in 0..1u32 << 12 {
        let mut sums = vec![0; 7];
        for cell in (0..12).filter(|cell| cells >> cell & 1 == 1) {
            sums[cell / 4] += 1;
            sums[3 + cell % 4] += 1;
        }
        *tables.entry(sums).or_default() += 1;
    }
    for digits in 0..5u32.pow(7) {
        let sums = Vec::from_iter((0..7).map(|place| digits / 5u32.pow(place) % 5));
        let margins = Margins::new(&sums[..3], &sums[3..]);
        assert_eq!(margins.is_ok(), tables.contains_key(&sums), "{sums:?}");
        let Ok(margins) = margins else { continue };
        let graph = margins.realize().unwrap();
        assert!(graph.degrees() == sums && graph.edges().iter().all(|&(u, v)| u < 3 && v >= 3));
        let count = count_directed(margins.out_degrees(), margins.in_degrees(), &Cancel::new());
        assert_eq!(count.unwrap(), tables[&sums].into());
    }
}
