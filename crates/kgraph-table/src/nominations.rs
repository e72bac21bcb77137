//! Lists of nominations: a row for each node, and columns such as `Friend1` to `Friend3`.

use std::ops::Range;

use foldhash::HashSet;
use kgraph_network::number;

use crate::spelling::folded;
use crate::{Cause, Cell, Choice, Hints, Nominations, Row, Table, Undecided};

/// Some of those who are named may not have answered. At least this share of the cells name a row.
const LEAST_KNOWN_SHARE: f64 = 0.7;
/// One row in this many may slip: name somebody twice or itself, or leave a gap before a name.
const ROWS_PER_SLIP: usize = 10;
/// Fewer rows or different names than this fit by chance.
const LEAST_NODES: usize = 3;
/// With one column of names beside the owner, it is a plain edge list.
const LEAST_COLUMNS: usize = 3;
/// Where `id,a1,a2` lists edges, most ids are too large to be nodes. Here this share is named.
const LEAST_NAMED_SHARE: f64 = 0.6;
/// In a longer table, columns of numbers without gaps are the ends and the data of edges.
const LONGEST_SURVEY: usize = 10_000;
/// With 1 and 2 after them, these are the two ends of an edge.
const END_STEMS: [&str; 5] = ["node", "vertex", "id", "n", "v"];

impl Nominations {
    /// The node that a cell names, if any. Programs write 2 as `2.0` in a column that has gaps.
    #[doc(hidden)]
    pub fn name_in<'c>(&self, cell: &'c Cell) -> Option<&'c str> {
        let text = cell.as_str();
        let whole = text.strip_suffix(".0").filter(|digits| number::is_digits(digits));
        let name = whole.unwrap_or(text);
        (!cell.is_missing() && self.code_for_nobody.as_deref() != Some(name)).then_some(name)
    }
}

/// How the rows fit a list of nominations.
struct Fit {
    list: Nominations,
    is_filled_from_left: bool,
    named_share: f64,
}

impl Table<'_> {
    /// The list of nominations that a table without titles is, or `None` if it is rather another
    /// kind.
    pub fn nominations_if_likelier(&self, hints: &Hints) -> Result<Option<Nominations>, Undecided> {
        let is_told = hints.row_labels.is_some() || hints.two_mode == Some(true);
        let Some(named) = self.named_columns(hints.header).filter(|_| !is_told) else {
            return Ok(None);
        };
        let header = &self.top[0];
        let is_numbered = numbered_columns(header).is_some();
        let cells =
            || self.top[1..].iter().flat_map(|row| named.clone().map(|column| row.cell(column)));
        let has_words = cells().any(Cell::is_word);
        let is_full_of_numbers = !has_words && !cells().any(Cell::is_missing);
        let is_like_edges = is_full_of_numbers && named.len() == 2;
        let is_long = || self.source.count_below(header, LONGEST_SURVEY) == LONGEST_SURVEY;
        let has_ends = END_STEMS.contains(&&*stem(header.text(named.start)));
        let has_zeros = cells().any(Cell::is_zero);
        // These need only the top of the table, and spare long edge lists the fit.
        if is_like_edges && (!is_numbered || has_ends || is_long()) {
            return Ok(None);
        }
        if is_full_of_numbers && !is_numbered && (!has_zeros || is_long()) {
            return Ok(None);
        }

        let Some(fit) = self.fit(named, hints.header) else { return Ok(None) };
        let is_unheaded = header.cell(fit.list.owner).is_empty();
        if is_like_edges && (is_unheaded || fit.named_share < LEAST_NAMED_SHARE) {
            return Ok(None);
        }
        let is_plain = fit.list.code_for_nobody.is_none() && (fit.is_filled_from_left || has_words);
        if is_numbered && is_plain && !is_like_edges {
            return Ok(Some(fit.list));
        }
        let other = match self.matrix_if_likelier(hints) {
            Ok(Some(matrix)) => vec![Choice::Matrix(matrix)],
            Ok(None) => vec![Choice::EdgeList(self.likeliest_edge_list(hints))],
            Err(doubt) => doubt.candidates,
        };
        let candidates = [vec![Choice::Nominations(fit.list)], other].concat();
        let rivals = vec![Vec::new(); candidates.len()];
        Err(Undecided { candidates, rivals, ..Undecided::new(Cause::Kind, header.offset) })
    }

    /// The columns of a table without titles that is known to list neighbours, if it has a header
    /// and its cells name its rows.
    pub fn as_nominations(&self, header: Option<bool>) -> Option<Nominations> {
        self.fit(self.named_columns(header)?, header).map(|fit| fit.list)
    }

    /// The columns that would hold those who are named, if the top of the table allows any.
    fn named_columns(&self, has_header: Option<bool>) -> Option<Range<usize>> {
        let header = self.top.first()?;
        let is_heading = |cell: &Cell| cell.is_word() || cell.is_empty();
        if has_header == Some(false)
            || header.width() < LEAST_COLUMNS
            || !header.cells.iter().all(is_heading)
        {
            return None;
        }
        let named = numbered_columns(header)
            .unwrap_or_else(|| self.first_column_of_names().unwrap_or(1)..header.width());
        let has_values = |row: &&Row| {
            let mut seen = HashSet::default();
            let mut repeated = HashSet::default();
            let cells =
                named.clone().map(|column| row.cell(column)).filter(|cell| !cell.is_missing());
            repeated.extend(cells.clone().filter(|&cell| !seen.insert(cell)));
            // One value may repeat, as the code for nobody.
            repeated.len() > 1 || cells.into_iter().any(Cell::is_fraction)
        };
        let body = &self.top[1..];
        (2 * body.iter().filter(has_values).count() <= body.len()).then_some(named)
    }

    fn fit(&self, named: Range<usize>, has_header: Option<bool>) -> Option<Fit> {
        let header = &self.top[0];
        // A quick look at the top spares nearly all other tables the rest.
        let is_distinct = |&column: &usize| {
            let mut seen = HashSet::default();
            self.top[1..]
                .iter()
                .all(|row| !row.cell(column).is_missing() && seen.insert(row.cell(column)))
        };
        let owners = Vec::from_iter((0..named.start).rev().filter(is_distinct));
        let fit = owners.into_iter().find_map(|owner| self.fit_of(owner, named.clone()))?;
        // In a list of neighbours without a header, the first row's names recur.
        let recurs = |name: &str| self.source.occurs_below(header, name);
        (has_header.is_some() || !recurs(header.text(named.start))).then_some(fit)
    }

    fn fit_of(&self, owner: usize, named: Range<usize>) -> Option<Fit> {
        let mut list = Nominations { title_rows: 0, owner, named, code_for_nobody: None };
        let mut owners = HashSet::default();
        let mut is_distinct = true;
        self.source.visit_below(&self.top[0], &mut |row| {
            is_distinct =
                list.name_in(row.cell(owner)).is_some_and(|name| owners.insert(name.to_owned()));
            is_distinct
        });
        list.code_for_nobody = self.code_for_nobody(&owners, &list);

        let body = &self.top[1..];
        let cells =
            || body.iter().flat_map(|row| list.named.clone().map(|column| row.cell(column)));
        let names = Vec::from_iter(cells().filter_map(|cell| list.name_in(cell)));
        let known = Vec::from_iter(names.iter().filter(|&name| owners.contains(*name)));
        let different = known.iter().collect::<HashSet<_>>().len();
        let is_numbered = numbered_columns(&self.top[0]).is_some();
        let most_slips = if is_numbered {
            body.len().div_ceil(ROWS_PER_SLIP)
        } else {
            body.len() / ROWS_PER_SLIP
        };
        let is_usual = |test: fn(&Row, &Nominations) -> bool| {
            body.iter().filter(|row| !test(row, &list)).count() <= most_slips
        };
        let is_filled_from_left = is_usual(has_no_gap);
        let is_long_run = list.named.len() > 2 && is_numbered;
        let fits = is_distinct
            && different >= LEAST_NODES
            && (names.len() > body.len() || is_long_run)
            && known.len() as f64 >= LEAST_KNOWN_SHARE * names.len() as f64
            && is_usual(has_no_repeat)
            && (is_filled_from_left || (is_numbered && list.code_for_nobody.is_none()));
        fits.then(|| Fit {
            is_filled_from_left,
            named_share: self.named_among(&owners, &list) as f64 / owners.len() as f64,
            list: list.clone(),
        })
    }

    /// A number that is no owner, and is 0 or stands twice in a row.
    fn code_for_nobody(&self, owners: &HashSet<String>, list: &Nominations) -> Option<String> {
        for row in &self.top[1..] {
            let mut seen = HashSet::default();
            let numbers =
                list.named.clone().map(|column| row.cell(column)).filter(|cell| cell.is_number());
            let mut unknown = numbers
                .filter_map(|cell| list.name_in(cell))
                .filter(|&name| !owners.contains(name));
            if let Some(code) = unknown.find(|&name| name == "0" || !seen.insert(name)) {
                return Some(code.to_owned());
            }
        }
        None
    }

    /// The first column after the first with a word that the first has too.
    fn first_column_of_names(&self) -> Option<usize> {
        let body = &self.top[1..];
        let owners: HashSet<&Cell> =
            body.iter().map(|row| row.cell(0)).filter(|cell| cell.is_word()).collect();
        body.iter()
            .filter_map(|row| (1..row.width()).find(|&column| owners.contains(row.cell(column))))
            .min()
    }

    /// How many of the `owners` some row names.
    fn named_among(&self, owners: &HashSet<String>, list: &Nominations) -> usize {
        let mut named = HashSet::default();
        self.source.visit_below(&self.top[0], &mut |row| {
            let names = list.named.clone().filter_map(|column| list.name_in(row.cell(column)));
            named.extend(names.filter_map(|name| owners.get(name)));
            true
        });
        named.len()
    }
}

fn has_no_gap(row: &Row, list: &Nominations) -> bool {
    list.named.clone().is_sorted_by_key(|column| list.name_in(row.cell(column)).is_none())
}

fn has_no_repeat(row: &Row, list: &Nominations) -> bool {
    let mut seen = HashSet::from_iter(list.name_in(row.cell(list.owner)));
    let mut names = list.named.clone().filter_map(|column| list.name_in(row.cell(column)));
    names.all(|name| seen.insert(name))
}

/// `friend` for `Friend 1`.
fn stem(heading: &str) -> String {
    folded(heading).replace(char::is_numeric, "")
}

/// The first run of several columns, after some other, that are headed alike but for a number.
fn numbered_columns(header: &Row) -> Option<Range<usize>> {
    let has_number = |column: usize| header.text(column).contains(char::is_numeric);
    let are_alike = |first: usize, second: usize| {
        has_number(first)
            && has_number(second)
            && stem(header.text(first)) == stem(header.text(second))
    };
    let start = (0..header.width()).find(|&column| are_alike(column, column + 1))?;
    let end = (start..).find(|&column| !are_alike(start, column))?;
    (start > 0).then_some(start..end)
}
