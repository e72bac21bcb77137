//! How far apart the nodes of a graph lie.

use std::sync::Arc;

use crate::NodeId;

/// The mean radius, in kilometres.
const EARTH_RADIUS: f64 = 6371.0088;
/// Squares of larger numbers would overflow.
const LARGEST: f64 = 1e150;
/// Two nodes of one side of a table are compared at this many nodes of the other.
const LANDMARKS: usize = 16;

/// Why numbers give no [`Places`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PlacesError {
    /// The numbers do not fill the places.
    #[error("{0} numbers do not give every node its coordinates or distances")]
    Count(usize),
    /// A number is not finite, or too large, or a negative distance, or no angle on the globe.
    #[error("{value} is no {what}")]
    Value {
        /// The number.
        value: f64,
        /// What it should be, such as `latitude`.
        what: &'static str,
    },
}

/// A distance for every two nodes. Two nodes may have one place. It is cheap to clone.
///
/// ```
/// let corners = kgraph_core::Places::at_points(2, vec![0.0, 0.0, 3.0, 0.0, 3.0, 4.0])?;
/// assert_eq!((corners.len(), corners.distance(0, 2)), (3, 5.0));
/// # Ok::<(), kgraph_core::PlacesError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Places {
    geometry: Arc<Geometry>,
    node_count: usize,
    /// As they were given.
    numbers: Arc<Vec<f64>>,
}

/// No number is NaN.
impl Eq for Places {}

#[derive(Debug, PartialEq)]
enum Geometry {
    Points { dimensions: usize },
    Globe { directions: Vec<[f64; 3]> },
    Triangle,
    Table { is_column: Vec<bool>, positions: Vec<usize>, sizes: [usize; 2] },
}

fn require(
    numbers: impl IntoIterator<Item = f64>,
    range: std::ops::RangeInclusive<f64>,
    what: &'static str,
) -> Result<(), PlacesError> {
    match numbers.into_iter().find(|value| !range.contains(value)) {
        Some(value) => Err(PlacesError::Value { value, what }),
        None => Ok(()),
    }
}

fn straight_line(from: &[f64], to: &[f64]) -> f64 {
    from.iter().zip(to).map(|(from, to)| (from - to) * (from - to)).sum::<f64>().sqrt()
}

impl Places {
    fn new(geometry: Geometry, node_count: usize, numbers: Vec<f64>) -> Self {
        Self { geometry: Arc::new(geometry), node_count, numbers: Arc::new(numbers) }
    }

    /// Straight lines between points. The `coordinates` are those of one node after another.
    ///
    /// # Errors
    /// If the last point is incomplete, or a coordinate is not finite.
    ///
    /// # Example
    /// ```
    /// use kgraph_core::Places;
    ///
    /// let places = Places::at_points(2, vec![0.0, 0.0, 3.0, 4.0])?;
    /// assert_eq!(places.distance(0, 1), 5.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn at_points(dimensions: usize, coordinates: Vec<f64>) -> Result<Self, PlacesError> {
        if dimensions == 0 || !coordinates.len().is_multiple_of(dimensions) {
            return Err(PlacesError::Count(coordinates.len()));
        }
        require(coordinates.iter().copied(), -LARGEST..=LARGEST, "coordinate")?;
        Ok(Self::new(Geometry::Points { dimensions }, coordinates.len() / dimensions, coordinates))
    }

    /// Great circles in kilometres. Each node has a longitude and then a latitude, in degrees.
    ///
    /// # Errors
    /// If the last point is incomplete, or does not lie on the globe.
    ///
    /// # Example
    /// ```
    /// use kgraph_core::Places;
    ///
    /// let poles = Places::on_globe(vec![0.0, 90.0, 0.0, -90.0])?;
    /// assert!((20_000.0..20_050.0).contains(&poles.distance(0, 1)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn on_globe(degrees: Vec<f64>) -> Result<Self, PlacesError> {
        let (points, []) = degrees.as_chunks::<2>() else {
            return Err(PlacesError::Count(degrees.len()));
        };
        require(points.iter().map(|point| point[0]), -360.0..=360.0, "longitude")?;
        require(points.iter().map(|point| point[1]), -90.0..=90.0, "latitude")?;
        let direction = |point: &[f64; 2]| {
            let [longitude, latitude] = point.map(f64::to_radians);
            [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
        };
        let directions = points.iter().map(direction).collect();
        Ok(Self::new(Geometry::Globe { directions }, points.len(), degrees))
    }

    /// The cells below the diagonal of a matrix of distances, row by row.
    ///
    /// # Errors
    /// If there are too many or too few distances, or one is negative or not finite.
    ///
    /// # Example
    /// ```
    /// use kgraph_core::Places;
    ///
    /// let places = Places::from_triangle(3, vec![1.0, 4.0, 2.0])?;
    /// assert_eq!(places.distance(0, 2), 4.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_triangle(node_count: usize, distances: Vec<f64>) -> Result<Self, PlacesError> {
        let cells = node_count.checked_mul(node_count.saturating_sub(1));
        if cells != Some(2 * distances.len()) {
            return Err(PlacesError::Count(distances.len()));
        }
        require(distances.iter().copied(), 0.0..=LARGEST, "distance")?;
        Ok(Self::new(Geometry::Triangle, node_count, distances))
    }

    /// The distances between the two sides of a two-mode network, row by row. Rows and columns are
    /// each in the order of the nodes.
    pub fn from_table(is_column: Vec<bool>, distances: Vec<f64>) -> Result<Self, PlacesError> {
        let mut positions = Vec::new();
        let mut sizes = [0usize; 2];
        for &side in &is_column {
            positions.push(sizes[usize::from(side)]);
            sizes[usize::from(side)] += 1;
        }
        if sizes[0].checked_mul(sizes[1]) != Some(distances.len()) {
            return Err(PlacesError::Count(distances.len()));
        }
        require(distances.iter().copied(), 0.0..=LARGEST, "distance")?;
        let node_count = is_column.len();
        Ok(Self::new(Geometry::Table { is_column, positions, sizes }, node_count, distances))
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.node_count
    }

    /// Whether there is no node.
    pub fn is_empty(&self) -> bool {
        self.node_count == 0
    }

    /// Whether the distance between these nodes was given. A table has none within a side.
    pub fn knows(&self, u: NodeId, v: NodeId) -> bool {
        match &*self.geometry {
            Geometry::Table { is_column, .. } => {
                is_column.get(u as usize) != is_column.get(v as usize)
            }
            _ => true,
        }
    }

    /// The distance between two nodes. Within a side of a table it is a rough lower bound.
    ///
    /// # Panics
    /// If there is no such node.
    #[inline]
    pub fn distance(&self, u: NodeId, v: NodeId) -> f64 {
        let u = u as usize;
        let v = v as usize;
        let numbers = self.numbers.as_slice();
        match &*self.geometry {
            &Geometry::Points { dimensions } => {
                let point = |node: usize| &numbers[node * dimensions..][..dimensions];
                straight_line(point(u), point(v))
            }
            Geometry::Globe { directions } => {
                let chord = straight_line(&directions[u], &directions[v]);
                2.0 * EARTH_RADIUS * (chord / 2.0).min(1.0).asin()
            }
            Geometry::Triangle if u == v => 0.0,
            Geometry::Triangle => numbers[u.max(v) * (u.max(v) - 1) / 2 + u.min(v)],
            Geometry::Table { is_column, positions, sizes } => {
                let to_other_side = |node: usize, other: usize| {
                    let own = positions[node];
                    let (row, column) = if is_column[node] { (other, own) } else { (own, other) };
                    numbers[row * sizes[1] + column]
                };
                if is_column[u] != is_column[v] {
                    return to_other_side(u, positions[v]);
                }
                let others = sizes[usize::from(!is_column[u])];
                let landmarks = (0..others).step_by(others / LANDMARKS + 1);
                let gap = |other| (to_other_side(u, other) - to_other_side(v, other)).abs();
                landmarks.map(gap).fold(0.0, f64::max)
            }
        }
    }

    /// The places of these nodes, which must ascend.
    ///
    /// # Panics
    /// If there is no such node.
    #[must_use]
    pub fn induced(&self, kept: &[NodeId]) -> Self {
        let coordinates = |count: usize| {
            let point = |&node: &NodeId| &self.numbers[node as usize * count..][..count];
            kept.iter().flat_map(point).copied().collect()
        };
        let mut distances = Vec::new();
        let part = match &*self.geometry {
            &Geometry::Points { dimensions } => {
                Self::at_points(dimensions, coordinates(dimensions))
            }
            Geometry::Globe { .. } => Self::on_globe(coordinates(2)),
            Geometry::Triangle => {
                for (position, &row) in kept.iter().enumerate() {
                    distances.extend(kept[..position].iter().map(|&v| self.distance(row, v)));
                }
                Self::from_triangle(kept.len(), distances)
            }
            Geometry::Table { is_column, .. } => {
                let side_of = |&node: &NodeId| is_column[node as usize];
                let (columns, rows): (Vec<NodeId>, Vec<NodeId>) =
                    kept.iter().copied().partition(side_of);
                for row in rows {
                    distances.extend(columns.iter().map(|&column| self.distance(row, column)));
                }
                Self::from_table(kept.iter().map(side_of).collect(), distances)
            }
        };
        part.expect("the numbers have been checked")
    }
}

/// For kgraph's other crates, which store places and search among them.
#[doc(hidden)]
impl Places {
    /// All distances if they were given one by one. Only then may a detour be a short cut.
    pub fn listed_distances(&self) -> Option<&[f64]> {
        matches!(*self.geometry, Geometry::Triangle | Geometry::Table { .. })
            .then_some(&self.numbers[..])
    }

    /// A kind, a shape and the numbers. Files hold these, so their meaning must stay.
    pub fn parts(&self) -> (u8, Vec<u32>, &[f64]) {
        let (kind, shape) = match &*self.geometry {
            &Geometry::Points { dimensions } => (0, vec![dimensions as u32]),
            Geometry::Globe { .. } => (1, Vec::new()),
            Geometry::Triangle => (2, vec![self.node_count as u32]),
            Geometry::Table { is_column, .. } => {
                (3, is_column.iter().copied().map(u32::from).collect())
            }
        };
        (kind, shape, &self.numbers)
    }

    pub fn from_parts((kind, shape, numbers): (u8, Vec<u32>, Vec<f64>)) -> Option<Self> {
        let places = match (kind, shape.as_slice()) {
            (0, &[dimensions]) => Self::at_points(dimensions as usize, numbers),
            (1, []) => Self::on_globe(numbers),
            (2, &[node_count]) => Self::from_triangle(node_count as usize, numbers),
            (3, sides) => Self::from_table(sides.iter().map(|&side| side > 0).collect(), numbers),
            _ => return None,
        };
        places.ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn great_circles_cross_the_date_line_and_the_pole() {
        let places =
            Places::on_globe(vec![179.5, 0.0, -179.5, 0.0, 0.0, 89.5, 180.0, 89.5]).unwrap();
        for (u, v) in [(0, 1), (2, 3)] {
            assert!((places.distance(u, v) - 111.195).abs() < 0.001);
        }
        assert!(Places::on_globe(vec![10.0, 120.0]).is_err());
    }

    #[test]
    fn every_kind_survives_storing_and_the_loss_of_nodes() {
        let numbers = |count: usize| Vec::from_iter((0..count).map(|i| (i * i % 17) as f64));
        let all = [
            Places::at_points(3, numbers(15)),
            Places::on_globe(numbers(10)),
            Places::from_triangle(5, numbers(10)),
            Places::from_table(vec![false, true, false, true, true], numbers(6)),
        ];
        for places in all.map(Result::unwrap) {
            let (kind, shape, numbers) = places.parts();
            assert_eq!(Places::from_parts((kind, shape, numbers.to_vec())).unwrap(), places);
            let part = places.induced(&[1, 2, 4]);
            assert_eq!(part.distance(0, 1), places.distance(2, 1));
            assert_eq!(part.distance(2, 1), places.distance(2, 4));
        }
    }
}
