/// How a file was read, for the user to check. What does not apply to its format is `None`.
///
/// ```
/// let table = b"year,buyer,seller\n2001,Ann,Bo\n2002,Bo,Cy\n";
/// let account = kgraph_io::read(&table[..], "sales.csv", &Default::default())?.account;
/// assert_eq!(account.node_columns, Some(["buyer".into(), "seller".into()]));
/// assert_eq!(account.first_edges[0], ["Ann", "Bo"]);
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Account {
    /// What was opened on the way to the data, outermost first, such as a sheet of a workbook.
    pub containers: Vec<String>,
    /// Whether a row names the columns.
    pub header: Option<bool>,
    /// Whether a column names the rows of a matrix.
    pub row_labels: Option<bool>,
    /// The source and target columns of an edge list: their headings, or positions from 1.
    pub node_columns: Option<[String; 2]>,
    /// The same columns by position, counted from 1.
    pub node_positions: Option<[usize; 2]>,
    /// Whether the file has edge weights, be they read or not.
    pub has_edge_weights: bool,
    /// The first few edges by name, as the file lists them.
    pub first_edges: Vec<[String; 2]>,
    /// The column or attribute that the weights were read from: its name, or a position from 1.
    pub weight_column: Option<String>,
    /// The names of the file's layers, if it has any.
    pub layers: Vec<String>,
    /// The one of them that was read. Without it, all were merged.
    pub layer: Option<String>,
}
