//! Distances from a matrix, or from a list of all pairs.

use kgraph_core::{Direction, Edge, NodeId, Places, Remark};
use kgraph_network::SIDES_ATTRIBUTE;
use kgraph_network::phrases::shown;

use super::matching::{Headings, NodeOrder, sides_of};
use super::{first_that_fits, mismatch, read};
use crate::error::{ParseError, Parsed};
use crate::limits::require_memory;
use crate::{Attribute, InputFormat, Network, Nodes, ReadError, ReadOptions};

/// The two ways between two nodes may differ by this share, as rounding makes them.
const ROUNDING: f64 = 1e-5;
/// A larger file leaves no doubt that it is a matrix, or where its labels are.
const MOST_BYTES_IN_DOUBT: usize = 1 << 20;

/// A matrix of distances in memory.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct DistanceMatrix {
    /// The number of columns.
    pub width: usize,
    /// The distances, row by row.
    pub cells: Vec<f64>,
    /// The names of the rows and of the columns, if it has any.
    pub labels: Option<[Vec<String>; 2]>,
}

/// Gives the nodes their distances from the `bytes` of a file in any format.
///
/// That is a symmetric matrix or one triangle of it, a list of all pairs with their distances, or
/// for a two-mode network a table of its two sides. Nodes are found by name, and otherwise by
/// position. A wrong size, a gap or an unknown node is an error.
///
/// ```
/// use kgraph_io::prepare::{NodeOrder, join_distances};
///
/// let mut roads = kgraph_io::read(&b"a b\nb c\n"[..], "roads.txt", &Default::default())?.network;
/// let miles = b",c,b,a\nc,0,4,5\nb,4,0,3\na,5,3,0\n";
/// join_distances(&mut roads, miles, "miles.csv", NodeOrder::Incidental)?;
/// assert_eq!(roads.nodes.places().unwrap().distance(0, 1), 3.0);
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn join_distances(
    network: &mut Network,
    bytes: &[u8],
    name: &str,
    order: NodeOrder,
) -> Result<Vec<Remark>, ReadError> {
    let detected = ReadOptions {
        as_cells: true,
        edge_weights: true,
        direction: Some(Direction::Directed),
        totals: Some(false),
        ..ReadOptions::default()
    };
    let matrix = ReadOptions { format: Some(InputFormat::Matrix), ..detected.clone() };
    let bare = ReadOptions { header: Some(false), row_labels: Some(false), ..matrix.clone() };
    let mut readings = vec![detected];
    if bytes.len() <= MOST_BYTES_IN_DOUBT {
        readings.extend([matrix, bare]);
    }
    if sides_of(&network.nodes).is_some() {
        let with_sides = |options| ReadOptions { two_mode: Some(true), ..options };
        readings.extend(readings.clone().into_iter().map(with_sides));
    }
    first_that_fits(readings.iter().map(|options| {
        let mut loaded = read(bytes, name, options)?;
        let mut notes = std::mem::take(&mut loaded.remarks);
        let cells = loaded.cells.iter().copied();
        let joined = join(network, (&Headings::of(&loaded), cells), order, &mut notes);
        joined.map(|()| notes).map_err(|error| error.in_file(name))
    }))
}

/// Like [`join_distances`], for a matrix in memory. NaN is a gap.
pub fn join_distance_matrix(
    network: &mut Network,
    matrix: &DistanceMatrix,
    order: NodeOrder,
) -> Result<Vec<Remark>, ReadError> {
    let mut notes = Vec::new();
    let joined = matrix.headings(network.nodes.len()).and_then(|(headings, columns)| {
        let cells = matrix.cells.iter().enumerate().filter(|(_, value)| value.is_finite());
        let cells = cells.map(|(position, &value)| {
            (((position / matrix.width) as NodeId, columns[position % matrix.width]), value)
        });
        join(network, (&headings, cells), order, &mut notes)
    });
    joined.map(|()| notes).map_err(|error| error.in_file("the distances"))
}

impl DistanceMatrix {
    /// Also gives the heading of each column. Those of the rows come first.
    fn headings(&self, node_count: usize) -> Parsed<(Headings, Vec<NodeId>)> {
        let width = self.width;
        let height = self.cells.len() / self.width.max(1);
        let fits =
            |[rows, columns]: &[Vec<String>; 2]| [rows.len(), columns.len()] == [height, width];
        if width * height != self.cells.len() || !self.labels.as_ref().is_none_or(fits) {
            return Err(mismatch("the cells and the labels do not fill a matrix"));
        }
        let has_two_sides = width != height || width + height == node_count;
        let invalid = |error: crate::NodesError| mismatch(error.to_string());
        let first_column = if has_two_sides { height as NodeId } else { 0 };
        let mut columns = Vec::from_iter(first_column..first_column + width as NodeId);
        let nodes = match (&self.labels, has_two_sides) {
            (None, false) => Nodes::numbered(height),
            (None, true) => Nodes::of_table(height, width).map_err(invalid)?,
            (Some([rows, tops]), false) => {
                let positions: foldhash::HashMap<&String, NodeId> = rows.iter().zip(0..).collect();
                for (column, top) in columns.iter_mut().zip(tops) {
                    let lacking = || mismatch(format!("{} has a column and no row", shown(top)));
                    *column = *positions.get(top).ok_or_else(lacking)?;
                }
                Nodes::from_names(rows).map_err(invalid)?
            }
            (Some([rows, tops]), true) => {
                let prefixed = || {
                    let rows = rows.iter().map(|row| format!("L{row}"));
                    Nodes::from_names(rows.chain(tops.iter().map(|top| format!("R{top}"))))
                };
                let plain = Nodes::from_names(rows.iter().chain(tops));
                let mut nodes = plain.or_else(|_| prefixed()).map_err(invalid)?;
                let modes =
                    (0..nodes.len()).map(|node| Some(if node < height { "1" } else { "2" }));
                nodes
                    .set_attribute(SIDES_ATTRIBUTE, Attribute::from_values(modes))
                    .map_err(invalid)?;
                nodes
            }
        };
        Ok((
            Headings { nodes, order: NodeOrder::Stated, are_labels: self.labels.is_some() },
            columns,
        ))
    }
}

fn join(
    network: &mut Network,
    (headings, cells): (&Headings, impl Iterator<Item = (Edge, f64)> + Clone),
    order: NodeOrder,
    notes: &mut Vec<Remark>,
) -> Parsed<()> {
    let nodes = &network.nodes;
    let ids = headings.among(nodes, order, notes)?;
    let mut heading_of = vec![None; nodes.len()];
    for (heading, &node) in ids.iter().enumerate() {
        heading_of[node as usize] = Some(heading);
    }
    if let Some(node) = heading_of.iter().position(Option::is_none) {
        let name = shown(nodes.name(node as NodeId));
        return Err(mismatch(format!("the node {name} has no distances; every node needs them")));
    }

    // A triangle that has only zeros has been left out.
    let is_used = [false, true].map(|is_upper| {
        cells.clone().any(|((row, column), value)| {
            (row < column) == is_upper && row != column && value != 0.0
        })
    });
    let is_given = |&((row, column), _): &(Edge, f64)| {
        row != column && (is_used[usize::from(row < column)] || is_used == [false; 2])
    };
    let given =
        cells.filter(is_given).map(|((u, v), value)| ((ids[u as usize], ids[v as usize]), value));
    let sides = match sides_of(&headings.nodes) {
        Some(sides) => Some(heading_of.iter().flatten().map(|&heading| sides[heading]).collect()),
        None => sides_of(nodes),
    };
    let crosses =
        |sides: &Vec<bool>| given.clone().all(|((u, v), _)| sides[u as usize] != sides[v as usize]);
    let mut grid = Grid::new(nodes, sides.filter(crosses))?;
    for (pair, value) in given {
        grid.set(pair, value)?;
    }
    if 2 * grid.distances.iter().filter(|&&distance| distance == 0.0).count() > grid.distances.len()
    {
        let doubt =
            "most of the distances are 0; check that the matrix holds distances, and not edges";
        notes.push(Remark::warning("zero-distances", doubt));
    }
    let places = grid.into_places()?;
    network.nodes.set_places(places).map_err(|error| mismatch(error.to_string()))
}

/// The cells of a triangle, or of a table of two sides. They are NaN until they are set.
struct Grid<'a> {
    nodes: &'a Nodes,
    /// For a table, whether each node is a column, and its position within its side.
    sides: Option<Vec<(bool, usize)>>,
    width: usize,
    distances: Vec<f64>,
}

impl<'a> Grid<'a> {
    fn new(nodes: &'a Nodes, is_column: Option<Vec<bool>>) -> Parsed<Self> {
        let mut sizes = [0; 2];
        let mut place = |is_column: bool| {
            sizes[usize::from(is_column)] += 1;
            (is_column, sizes[usize::from(is_column)] - 1)
        };
        let sides = is_column.map(|all| Vec::from_iter(all.into_iter().map(&mut place)));
        let triangle = nodes.len() * nodes.len().saturating_sub(1) / 2;
        let count = if sides.is_some() { sizes[0] * sizes[1] } else { triangle };
        require_memory(8 * count as u64)?;
        Ok(Self { nodes, sides, width: sizes[1], distances: vec![f64::NAN; count] })
    }

    /// `None` within a side of a table.
    fn position(&self, (u, v): Edge) -> Option<usize> {
        let (low, high) = (u.min(v) as usize, u.max(v) as usize);
        let Some(sides) = &self.sides else { return Some(high * (high - 1) / 2 + low) };
        match (sides[low], sides[high]) {
            ((false, row), (true, column)) | ((true, column), (false, row)) => {
                Some(row * self.width + column)
            }
            _ => None,
        }
    }

    fn fault(&self, (u, v): Edge, what: &str) -> ParseError {
        let [u, v] = [u, v].map(|node| shown(self.nodes.name(node)));
        mismatch(format!("the distance between {u} and {v} {what}"))
    }

    fn set(&mut self, pair: Edge, value: f64) -> Parsed<()> {
        let Some(position) = self.position(pair) else { return Ok(()) };
        let known = self.distances[position];
        if value < 0.0 {
            return Err(self.fault(pair, &format!("is {value}, and cannot be negative")));
        }
        if (known - value).abs() > ROUNDING * known.max(value) {
            let both =
                format!("is both {known} and {value}; give the same both ways, such as the mean");
            return Err(self.fault(pair, &both));
        }
        // `max` passes over the NaN of a cell that is not yet set.
        self.distances[position] = known.max(value);
        Ok(())
    }

    fn into_places(self) -> Parsed<Places> {
        let node_count = self.nodes.len();
        let mut pairs = (0..node_count as NodeId).flat_map(|v| (0..v).map(move |u| (u, v)));
        let is_gap =
            |&pair: &Edge| self.position(pair).is_some_and(|at| self.distances[at].is_nan());
        if self.distances.iter().any(|distance| distance.is_nan())
            && let Some(gap) = pairs.find(is_gap)
        {
            return Err(self.fault(gap, "is missing or infinite; every pair needs a number"));
        }
        let places = match self.sides {
            Some(sides) => {
                Places::from_table(sides.iter().map(|side| side.0).collect(), self.distances)
            }
            None => Places::from_triangle(node_count, self.distances),
        };
        places.map_err(|error| mismatch(error.to_string()))
    }
}
