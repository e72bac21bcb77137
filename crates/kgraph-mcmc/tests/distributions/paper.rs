use kgraph_mcmc::{ChainError, keeping_cores_by_paper};
use kgraph_testkit::undirected;

use crate::cores::spaces;
use crate::{assert_biased_without_moves, assert_uniform};

#[test]
fn the_papers_chain_is_uniform() {
    let (five, six) = (spaces(5), spaces(6));
    let of_six =
        [[2, 2, 2, 2, 1, 1], [2, 2, 2, 1, 1, 1], [3, 3, 3, 3, 2, 2], [3, 3, 3, 3, 2, 1], [4; 6]];
    let of_five = five.iter().filter(|(cores, _)| cores[0] != 1).map(|(_, space)| space);
    for space in of_five.chain(of_six.iter().map(|cores| &six[cores.as_slice()])) {
        assert_uniform(&keeping_cores_by_paper(&space[0]).unwrap(), space);
    }
    let space = &six[of_six[2].as_slice()];
    assert_biased_without_moves(&keeping_cores_by_paper(&space[0]).unwrap(), space);
}

#[test]
fn forests_are_left_to_a_direct_sampler() {
    let path = undirected(3, &[(0, 1), (1, 2)]);
    assert_eq!(keeping_cores_by_paper(&path).unwrap_err(), ChainError::TopCoreOne);
}
