use std::fs;
use std::io::Write;

use kgraph_core::Graph;
use kgraph_io::ErrorKind::{Malformed, Mismatch, Unfinished, Unsupported};
use kgraph_io::binary::{EnsembleReader, EnsembleWriter, Run, Sample};
use kgraph_io::{Attribute, Network, Nodes, ReadError};
use kgraph_testkit::undirected;

use crate::support::*;

fn network() -> Network {
    let mut nodes = Nodes::from_names(["a", "b", "é"]).unwrap();
    nodes.set_attribute("x", Attribute::from_values([None, Some("7")])).unwrap();
    Network { graph: undirected(3, &[(0, 1), (0, 2)]), nodes }
}

fn run() -> Run {
    let mut run = Run::new("gnm", "m", 300, 2);
    run.settings.insert("k".into(), "v".into());
    (run.first_index, run.version) = (5, "0.1".into());
    run
}

fn sample(index: u64) -> (Graph, Option<f64>) {
    match index {
        5 => (undirected(3, &[(0, 1), (1, 2)]), None),
        _ => (undirected(3, &[(0, 2), (1, 2)]), Some(-2.0)),
    }
}

fn complete<W: Write>(mut writer: EnsembleWriter<W>) -> W {
    for index in writer.remaining() {
        let (graph, log_weight) = sample(index);
        writer.write(index, &graph, log_weight).unwrap();
    }
    writer.into_inner()
}

pub(crate) fn ensemble_bytes() -> Vec<u8> {
    complete(EnsembleWriter::new(Vec::new(), &network(), &run()).unwrap())
}

fn samples(bytes: &[u8]) -> Result<Vec<Sample>, ReadError> {
    EnsembleReader::new(bytes, "-")?.collect()
}

/// The payloads of version 1, put together from the layout in docs/binary-layout.md.
const PAYLOADS: [&[u8]; 3] = [
    b"\x03\x01a\x01b\x02\xC3\xA9\
      \x01\x01x\x01\x01\x017\
      \x00\x03\x02\x00\x00\x02\x01\x01\
      \x01\x030.1\x03gnm\x01m\x01\x01k\x01v\xFB\x2C\x01\x05\x02",
    b"\x05\x00\x00\x03\x01\x01\x00\x02\x01\x02",
    b"\x06\x01\0\0\0\0\0\0\0\xC0\x00\x03\x01\x01\x00\x02\x02\x02",
];

fn framed(payloads: &[&[u8]]) -> Vec<u8> {
    let mut bytes = b"\x89KGRAPH\n\x01\0\0\0".to_vec();
    for payload in payloads {
        for part in [&(payload.len() as u64).to_le_bytes()[..], payload] {
            bytes.extend(part);
            bytes.extend(crc32fast::hash(part).to_le_bytes());
        }
    }
    bytes
}

#[test]
fn version_1_keeps_its_bytes() {
    let bytes = framed(&PAYLOADS);
    assert_eq!(ensemble_bytes(), bytes);
    let reader = EnsembleReader::new(&bytes[..], "-").unwrap();
    assert_eq!((reader.network(), reader.run()), (&network(), &run()));
    let found =
        reader.map(Result::unwrap).map(|found| (found.index, (found.graph, found.log_weight)));
    assert!(found.eq([5, 6].map(|index| (index, sample(index)))));
}

#[test]
fn an_ensemble_is_also_a_graph_file() {
    let bytes = gzipped(&ensemble_bytes());
    let loaded = load(&bytes);
    assert_eq!((loaded.network, loaded.run), (network(), Some(run())));
    assert_eq!(
        load_with(&bytes, &with(|options| options.sample = Some(6))).network.graph,
        sample(6).0
    );
}

#[test]
fn a_run_killed_at_any_byte_resumes_to_the_same_file() {
    let whole = ensemble_bytes();
    let ends = [2, 3].map(|count| framed(&PAYLOADS[..count]).len());
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.kgraph");
    complete(EnsembleWriter::resume(&path, &network(), &run()).unwrap());
    assert_eq!(fs::read(&path).unwrap(), whole);
    for length in 0..=whole.len() {
        fs::write(&path, &whole[..length]).unwrap();
        let writer = EnsembleWriter::resume(&path, &network(), &run()).unwrap();
        assert_eq!(writer.finished() as usize, ends.iter().filter(|&&end| end <= length).count());
        complete(writer);
        assert_eq!(fs::read(&path).unwrap(), whole, "killed at {length}");
    }
    fs::write(&path, [&whole[..ends[0] + 14], &[0; 500]].concat()).unwrap();
    complete(EnsembleWriter::resume(&path, &network(), &run()).unwrap());
    assert_eq!(fs::read(&path).unwrap(), whole);
}

#[test]
fn an_unfinished_file_gives_its_samples_and_then_says_so() {
    let whole = ensemble_bytes();
    let mut reader = EnsembleReader::new(&whole[..whole.len() - 1], "-").unwrap();
    assert_eq!(reader.next().unwrap().unwrap().index, 5);
    assert_error(&reader.next().unwrap().unwrap_err(), Unfinished, None, "1 of its 2 samples");
    assert!(reader.next().is_none());
}

#[test]
fn every_flipped_bit_is_noticed() {
    let whole = ensemble_bytes();
    for bit in 0..8 * whole.len() {
        let mut bytes = whole.clone();
        bytes[bit / 8] ^= 1 << (bit % 8);
        assert!(samples(&bytes).is_err(), "bit {bit}");
    }
    assert_error(&refusal(b"\x89KGRAPH\n\x05\0\0\0"), Unsupported, None, "version 5");
    assert_error(&samples(&whole.repeat(2)).unwrap_err(), Malformed, None, "several files");
}

#[test]
fn false_lengths_behind_a_true_checksum_allocate_nothing() {
    for index in 0..PAYLOADS.len() {
        for at in 0..PAYLOADS[index].len() {
            let (before, after) = PAYLOADS[index].split_at(at);
            let forged = [before, b"\xFD\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x0F", &after[1..]].concat();
            let mut payloads = PAYLOADS;
            payloads[index] = &forged;
            assert!(samples(&framed(&payloads)).is_err(), "payload {index}, byte {at}");
        }
    }
}

#[test]
fn resuming_never_harms_another_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.kgraph");
    let refused = |bytes: &[u8], network: &Network, run: &Run| {
        fs::write(&path, bytes).unwrap();
        let error = EnsembleWriter::resume(&path, network, run).unwrap_err();
        assert_eq!(fs::read(&path).unwrap(), bytes);
        error
    };
    let (mut reseeded, mut reset, mut whole) = (run(), run(), ensemble_bytes());
    reseeded.seed = 1;
    reset.settings.clear();
    assert_error(&refused(&whole, &network(), &reseeded), Mismatch, None, "seed `300`, not `1`");
    assert_error(&refused(&whole, &network(), &reset), Mismatch, None, "`k` `v`, not unset");
    assert_error(&refused(&whole, &load("a b").network, &run()), Mismatch, None, "another graph");
    assert_error(&refused(b"a b\n", &network(), &run()), Malformed, None, "not a file in");
    whole[framed(&PAYLOADS[..1]).len() + 13] ^= 1;
    assert_error(&refused(&whole, &network(), &run()), Malformed, None, "damaged");
}

#[test]
fn one_writer_writes_in_order() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.kgraph");
    let mut writer = EnsembleWriter::create(&path, &network(), &run()).unwrap();
    assert!(writer.write(6, &sample(6).0, None).is_err());
    assert!(writer.write(5, &undirected(2, &[]), None).is_err());
    assert!(EnsembleWriter::create(&path, &network(), &run()).is_err());
    let second = EnsembleWriter::resume(&path, &network(), &run()).unwrap_err();
    assert!(second.to_string().contains("another run"));
    complete(writer);
    assert_eq!(fs::read(&path).unwrap(), ensemble_bytes());
}
