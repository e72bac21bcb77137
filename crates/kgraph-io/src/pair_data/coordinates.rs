//! Distances from attributes of the nodes.

use kgraph_core::{NodeId, Places, Remark};
use kgraph_network::phrases::{listed, shown};

use super::mismatch;
use crate::error::Parsed;
use crate::{Network, Nodes, ReadError};

const LONGITUDES: [&str; 4] = ["lon", "long", "lng", "longitude"];
const LATITUDES: [&str; 2] = ["lat", "latitude"];

/// Gives the nodes their distances from the attributes `names`, which every node must have.
///
/// Two that are named like a longitude and a latitude give great circles, in kilometres. Any others
/// give straight lines. No memory is needed for the pairs.
pub fn place_at_coordinates(
    network: &mut Network,
    names: &[impl AsRef<str>],
) -> Result<Vec<Remark>, ReadError> {
    let names = Vec::from_iter(names.iter().map(AsRef::as_ref));
    place(&mut network.nodes, names).map_err(|error| error.in_file("the coordinates"))
}

fn place(nodes: &mut Nodes, mut names: Vec<&str>) -> Parsed<Vec<Remark>> {
    if let Some(repeat) = (1..names.len()).find(|&at| names[..at].contains(&names[at])) {
        return Err(mismatch(format!("{} is named twice", shown(names[repeat]))));
    }
    let among = |words: &[&str]| names.iter().position(|name| has_word(name, words));
    let angles = among(&LONGITUDES).zip(among(&LATITUDES)).filter(|(one, other)| one != other);
    let mut notes = Vec::new();
    let places = match angles {
        None => Places::at_points(names.len(), numbers(nodes, &names)?),
        Some(_) if names.len() > 2 => {
            return Err(mismatch("a longitude and a latitude take no third coordinate"));
        }
        Some((longitude, latitude)) => {
            names = vec![names[longitude], names[latitude]];
            let note = format!("{} give great-circle distances, in kilometres", listed(&names));
            notes.push(Remark::note("great-circles", note));
            Places::on_globe(numbers(nodes, &names)?)
        }
    };
    let places = places.map_err(|error| mismatch(format!("{error}; check {}", listed(&names))))?;
    nodes.set_places(places).map_err(|error| mismatch(error.to_string()))?;
    Ok(notes)
}

/// As `lat` is a word of `Lat` and of `site_lat`.
fn has_word(name: &str, words: &[&str]) -> bool {
    let lower = name.to_lowercase();
    // Darwin Core, which ecologists' records follow, has `decimalLatitude`.
    let mut own = lower.trim_start_matches("decimal").split(|letter: char| !letter.is_alphabetic());
    own.any(|word| words.contains(&word))
}

/// Those of one node after another.
fn numbers(nodes: &Nodes, names: &[&str]) -> Parsed<Vec<f64>> {
    let mut columns = Vec::new();
    for &name in names {
        let unknown = || match nodes.attribute_names().len() {
            0 => format!("the nodes have no {}; add a table with ‹attributes›", shown(name)),
            _ => format!(
                "the nodes have no {}, only {}",
                shown(name),
                listed(nodes.attribute_names())
            ),
        };
        columns.push((name, nodes.attribute(name).ok_or_else(|| mismatch(unknown()))?));
    }
    let mut numbers = Vec::with_capacity(nodes.len() * names.len());
    for node in 0..nodes.len() as NodeId {
        for &(name, column) in &columns {
            let fault = || {
                let node_name = shown(nodes.name(node));
                let name = shown(name);
                mismatch(match column.text(node) {
                    Some(text) => {
                        format!("the {name} of {node_name} is {}, which is no number", shown(text))
                    }
                    None => format!("the node {node_name} has no {name}; every node needs a place"),
                })
            };
            numbers.push(column.number(node).ok_or_else(fault)?);
        }
    }
    Ok(numbers)
}
