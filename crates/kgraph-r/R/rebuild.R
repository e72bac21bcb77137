# Building a sample as an object like the user's.
#
# An outline is what all samples share: the nodes' names and attributes, and their positions in the
# user's object. A sample is a list of `from`, `to` and perhaps `weight`, with nodes by number.

# A function from a sample to an object like `x`.
builder_for <- function(x, outline, settings) {
  if (is_path(x)) {
    return(kg_network_builder(outline))
  }
  switch(class_of(x, settings),
    igraph = igraph_builder(x, outline),
    network = network_builder(x, outline),
    sparse = sparse_builder(x, outline),
    matrix = matrix_builder(x, outline),
    frame = frame_builder(x, outline, settings),
    kg_network_builder(outline)
  )
}

kg_network_builder <- function(outline) {
  named <- function(pairs) {
    pairs[1:2] <- lapply(pairs[1:2], function(ends) outline$names[ends])
    as_frame(pairs)
  }
  shared <- list(
    nodes = as_frame(c(list(name = outline$names), outline$attributes)),
    missing = named(outline$missing),
    directed = outline$directed,
    weights_are_lengths = outline$weights_are_lengths
  )
  function(sample) structure(c(list(edges = named(sample)), shared), class = "kg_network")
}

weight_key <- function(outline) outline$account$weight_column %||% "weight"

# Those that a table of nodes or a set has given.
added_attributes <- function(outline, own) {
  outline$attributes[setdiff(names(outline$attributes), c(own, "mode"))]
}

# The missing pairs that a sample leaves apart, each once.
still_missing <- function(outline, sample) {
  pairs <- outline$missing
  is_joined <- paste(pairs$from, pairs$to) %in% paste(sample$from, sample$to)
  lapply(pairs, `[`, !is_joined & (outline$directed | pairs$from < pairs$to))
}

igraph_builder <- function(x, outline) {
  empty <- igraph::make_empty_graph(length(outline$names), directed = outline$directed)
  attributes <- lapply(igraph::vertex_attr(x), `[`, outline$positions)
  attributes <- c(attributes, added_attributes(outline, names(attributes)))
  # A table of nodes may have added some.
  if (max(outline$positions, 0) > igraph::vcount(x)) {
    attributes$name <- outline$names
  }
  if (length(attributes) > 0) {
    igraph::vertex_attr(empty) <- attributes
  }
  for (key in igraph::graph_attr_names(x)) {
    empty <- igraph::set_graph_attr(empty, key, igraph::graph_attr(x, key))
  }
  function(sample) {
    data <- if (!is.null(sample$weight)) stats::setNames(list(sample$weight), weight_key(outline))
    igraph::add_edges(empty, as.vector(rbind(sample$from, sample$to)), attr = as.list(data))
  }
}

network_builder <- function(x, outline) {
  require_own_nodes(outline, network::network.size(x))
  empty <- network::network.copy(x)
  empty <- network::delete.edges(empty, network::valid.eids(empty))
  left_out <- setdiff(seq_len(network::network.size(x)), outline$positions)
  empty <- network::delete.vertices(empty, left_out)
  empty <- network::set.network.attribute(empty, "directed", outline$directed)
  added <- added_attributes(outline, network::list.vertex.attributes(x))
  for (key in names(added)) {
    empty <- network::set.vertex.attribute(empty, key, added[[key]])
  }
  function(sample) {
    built <- network::network.copy(empty)
    if (length(sample$from) > 0) {
      built <- network::add.edges(built, sample$from, sample$to)
    }
    if (length(sample$weight) > 0) {
      built <- network::set.edge.attribute(built, weight_key(outline), sample$weight)
    }
    gaps <- still_missing(outline, sample)
    for (at in seq_along(gaps$from)) {
      built <- network::add.edge(built, gaps$from[at], gaps$to[at], list("na"), list(TRUE))
    }
    built
  }
}

require_own_nodes <- function(outline, count) {
  if (max(outline$positions, 0) > count) {
    refuse("`nodes` adds nodes that the network has no place for; leave their rows out")
  }
}

is_two_mode <- function(outline) setequal(outline$attributes[["mode"]], 1:2)

# A function from a sample to the rows, columns and values of its cells in a matrix like `x`.
cell_finder <- function(x, outline) {
  has_sides <- nrow(x) != ncol(x) || is_two_mode(outline)
  require_own_nodes(outline, nrow(x) + has_sides * ncol(x))
  columns <- seq_len(ncol(x))
  if (has_sides) {
    columns <- c(rep(NA, nrow(x)), columns)
  } else if (!is.null(rownames(x)) && !is.null(colnames(x))) {
    columns <- match(rownames(x), column_labels(x))
  }
  function(sample) {
    from <- outline$positions[sample$from]
    to <- outline$positions[sample$to]
    values <- sample$weight %||% rep(TRUE, length(from))
    if (has_sides && any((from > nrow(x)) == (to > nrow(x)))) {
      refuse("this model joins nodes of one side, which a table cannot show; use another model")
    }
    if (has_sides) {
      return(list(rows = pmin(from, to), columns = columns[pmax(from, to)], values = values))
    }
    if (outline$directed) {
      return(list(rows = from, columns = columns[to], values = values))
    }
    list(rows = c(from, to), columns = columns[c(to, from)], values = c(values, values))
  }
}

matrix_builder <- function(x, outline) {
  empty <- as.matrix(x)
  empty[!is.na(empty)] <- FALSE
  find_cells <- cell_finder(empty, outline)
  # A triangle that was left blank stays so.
  is_blank <- function(triangle) !outline$directed && any(triangle) && all(is.na(empty[triangle]))
  triangles <- if (!is_two_mode(outline)) list(lower.tri(empty), upper.tri(empty))
  blank <- unlist(lapply(Filter(is_blank, triangles), which))
  function(sample) {
    cells <- find_cells(sample)
    # Counts stay integers.
    if (is.integer(empty) && all(cells$values %% 1 == 0 & abs(cells$values) < 2^31)) {
      cells$values <- as.integer(cells$values)
    }
    built <- replace(empty, cbind(cells$rows, cells$columns), cells$values)
    built[blank] <- NA
    if (is.data.frame(x)) {
      x[] <- columns_of(built)
      return(x)
    }
    if (inherits(x, "dist")) stats::as.dist(built) else built
  }
}

columns_of <- function(cells) lapply(seq_len(ncol(cells)), function(at) unname(cells[, at]))

sparse_builder <- function(x, outline) {
  find_cells <- cell_finder(x, outline)
  is_like <- function(class) methods::is(x, class)
  function(sample) {
    gaps <- still_missing(outline, sample)
    gaps$weight <- rep(NA, length(gaps$from))
    cells <- Map(c, find_cells(sample), find_cells(gaps))
    built <- Matrix::sparseMatrix(
      cells$rows, cells$columns,
      x = as.double(cells$values), dims = dim(x), dimnames = dimnames(x)
    )
    classes <- c(
      if (is.null(sample$weight)) c("nMatrix", "lMatrix"),
      if (Matrix::isSymmetric(built)) "symmetricMatrix",
      "TsparseMatrix", "RsparseMatrix", "denseMatrix"
    )
    Reduce(methods::as, Filter(is_like, classes), built)
  }
}

frame_builder <- function(x, outline, settings) {
  columns <- as.list(as.data.frame(x, stringsAsFactors = FALSE))
  has_row_names <- is.data.frame(x) && is.character(attr(x, "row.names"))
  row_names <- if (has_row_names && !lists_edges(x, settings)) list(name = rownames(x))
  if (outline$account$format == "matrix") {
    return(labelled_builder(x, outline, c(row_names, columns)[[1]]))
  }
  build <- edge_builder(c(row_names, columns), outline)
  function(sample) {
    table <- as_frame(build(sample))
    if (is.data.frame(x)) {
      # A grouped tibble would need more than its class.
      return(structure(table, class = setdiff(class(x), "grouped_df")))
    }
    structure(as.matrix(table), dimnames = if (!is.null(colnames(x))) list(NULL, names(table)))
  }
}

# Where these names are among the values. Where two sides share names, each has a letter in front.
places_of <- function(names, values) {
  known <- as_text(values)
  found <- match(names, known)
  ifelse(is.na(found), match(substring(names, 2), known), found)
}

# The user's own values for these names.
own_values <- function(names, values) {
  found <- places_of(names, values)
  if (anyNA(found)) names else values[found]
}

edge_builder <- function(columns, outline) {
  ends <- columns[outline$account$node_positions %||% integer()]
  if (length(ends) != 2) {
    ends <- list(source = outline$names, target = outline$names)
  }
  has_sides <- is_two_mode(outline) && !outline$directed
  is_second <- if (has_sides) outline$attributes[["mode"]] == 2 else logical(length(outline$names))
  # Without sides, any node may come to stand in either column.
  pools <- if (has_sides) ends else rep(list(pooled(ends[[1]], ends[[2]])), 2)
  function(sample) {
    is_turned <- is_second[sample$from]
    first <- ifelse(is_turned, sample$to, sample$from)
    second <- ifelse(is_turned, sample$from, sample$to)
    built <- Map(own_values, list(outline$names[first], outline$names[second]), pools)
    names(built) <- names(ends)
    built[[weight_key(outline)]] <- sample$weight
    built
  }
}

pooled <- function(first, second) {
  is_alike <- identical(class(first), class(second)) || (is.numeric(first) && is.numeric(second))
  unique(if (is_alike) c(first, second) else c(as_text(first), as_text(second)))
}

# For a table that Rust has found to be a matrix. A sample is a copy with other cells.
labelled_builder <- function(x, outline, first_column) {
  is_row <- is_column <- rep(TRUE, length(outline$names))
  if (is_two_mode(outline)) {
    is_row <- outline$attributes[["mode"]] == 1
    is_column <- !is_row
  }
  has_labels <- isTRUE(outline$account$row_labels)
  headings <- colnames(x) %||% seq_len(ncol(x))
  unlabelled <- if (is_two_mode(outline)) seq_len(nrow(x)) else headings
  rows <- places_of(outline$names[is_row], if (has_labels) first_column else unlabelled)
  columns <- places_of(outline$names[is_column], headings)
  if (anyNA(c(rows, columns))) {
    refuse("samples have no place in this table; give each row and column a name of its own")
  }
  block <- as.matrix(x[rows, columns, drop = FALSE])
  outline$positions <- order(order(!is_row))
  build <- matrix_builder(unname(if (is.character(block)) 0 * is.na(block) else block), outline)
  # Totals would no longer add up, so only labels and words stay beside the cells.
  is_kept <- !vapply(as.data.frame(x), is.numeric, NA) | seq_len(ncol(x)) %in% columns
  is_kept[1] <- is_kept[1] || (has_labels && identical(first_column, as.data.frame(x)[[1]]))
  function(sample) {
    x[rows, columns] <- build(sample)
    kept <- x[, is_kept, drop = FALSE]
    if (length(rows) < nrow(x)) kept[sort(rows), , drop = FALSE] else kept
  }
}
