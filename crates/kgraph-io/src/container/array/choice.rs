//! Which of a file's arrays is the network.

use kgraph_core::Remark;
use kgraph_network::phrases::{listed, shown};

use super::Array;
use crate::ErrorKind;
use crate::container::trail::Trail;
use crate::error::{ParseError, Parsed};

/// An array of a file that holds several, or the reason why it cannot be read.
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) array: Parsed<Array>,
}

/// The wanted variable, or else the only matrix, or else the only square one.
pub(super) fn choose(
    mut variables: Vec<Variable>,
    wanted: Option<&str>,
    wants_layer: bool,
    what: &str,
    trail: &mut Trail,
) -> Parsed<Array> {
    let all = listed(variables.iter().map(|variable| &variable.name));
    let those = |test: &dyn Fn(&Variable) -> bool| -> Vec<usize> {
        (0..variables.len()).filter(|&index| test(&variables[index])).collect()
    };
    let wants_layer = wants_layer
        && variables
            .iter()
            .any(|variable| variable.array.as_ref().is_ok_and(|array| array.stack.is_some()));
    let is_matrix = |array: &Array| {
        array.rows > 1 && array.columns > 1 && (array.stack.is_some() || !wants_layer)
    };
    let matrices = those(&|variable| variable.array.as_ref().is_ok_and(is_matrix));
    let squares = those(&|variable| {
        variable.array.as_ref().is_ok_and(|array| is_matrix(array) && array.rows == array.columns)
    });
    let index = match (wanted, &matrices[..], &squares[..]) {
        (Some(wanted), ..) => {
            *those(&|variable| variable.name == wanted).first().ok_or_else(|| {
                let message =
                    format!("there is no variable {}; give ‹variable› one of {all}", shown(wanted));
                ParseError::new(ErrorKind::Mismatch, message)
            })?
        }
        (None, [only], _) | (None, _, [only]) => *only,
        (None, [], _) if variables.len() == 1 => 0,
        (None, [], _) => {
            let found = if variables.is_empty() { String::new() } else { format!(" among {all}") };
            let message = format!("the file has no matrix of numbers{found}; save one by itself");
            return Err(ParseError::new(ErrorKind::Empty, message));
        }
        (None, ..) => {
            let first = squares.first().unwrap_or(&matrices[0]);
            return Err(ParseError::ambiguous(format!(
                "the file holds several matrices: {}; pick one, as with ‹variable = {}›",
                listed(matrices.iter().map(|&index| &variables[index].name)),
                variables[*first].name.escape_debug()
            )));
        }
    };
    let name = shown(&variables[index].name);
    if wanted.is_none() && variables.len() > 1 {
        trail.notes.push(Remark::note(
            "chosen-variable",
            format!("read the variable {name}; ‹variable› picks among {all}"),
        ));
    }
    trail.containers.push(format!("{what}, variable {name}"));
    variables.swap_remove(index).array
}
