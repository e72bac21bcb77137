# Taking apart what R users hold. How the parts become a network is decided in Rust.

# The networks that an argument stands for, as a list.
as_networks <- function(x) {
  if (is.array(x) && length(dim(x)) == 3) {
    return(c(asplit(unclass(x), axis_of_layers(x))))
  }
  if (is_many(x)) as.list(x) else list(x)
}

# The axis that is not as long as the other two, or else the last. That is always so for vegan.
axis_of_layers <- function(x) {
  is_alone <- !dim(x) %in% dim(x)[duplicated(dim(x))]
  if (sum(is_alone) == 1 && !inherits(x, "simmat")) which(is_alone) else 3
}

is_many <- function(x) {
  is_plain_list <- is.list(x) && is.null(dim(x)) &&
    !inherits(x, c("igraph", "network", "kg_network"))
  is_plain_list || (is.character(x) && is.null(dim(x)) && length(x) != 1) || length(dim(x)) == 3
}

# `settings` are the user's, since `two_mode` and the columns say what a data frame is.
take_apart <- function(x, settings = list()) {
  if (is_path(x) && !is.na(x)) {
    return(list(kind = "path", path = as_utf8(path.expand(x))))
  }
  switch(class_of(x, settings),
    igraph = igraph_parts(x),
    network = network_parts(x),
    kg_network = kg_network_parts(x),
    sparse = sparse_parts(x),
    matrix = matrix_parts(as.matrix(x)),
    frame = frame_parts(x, row_names = if (!lists_edges(x, settings)) ""),
    refuse(paste(
      "a network is a matrix, a data frame, a table, an object of Matrix, igraph or network,",
      "or a path, not", class(x)[1]
    ))
  )
}

class_of <- function(x, settings) {
  known <- intersect(class(x), c("igraph", "network", "kg_network"))
  if (length(known) > 0) {
    return(known[1])
  }
  if (isS4(x) && methods::is(x, "Matrix")) {
    return("sparse")
  }
  if (inherits(x, "dist")) {
    return("matrix")
  }
  if (length(dim(x)) != 2) {
    return("other")
  }
  if (holds_cells(x, settings)) "matrix" else "frame"
}

has_only_numbers <- function(x) {
  is_number <- function(column) is.numeric(column) || is.logical(column)
  if (is.data.frame(x)) all(vapply(x, is_number, NA)) else is_number(x)
}

about_headings <- function(x) {
  request("headings", list(), list(headings = as.list(setdiff(colnames(x), NA))))
}

# Whether the user or the headings say so. Any names of its rows then mean nothing.
lists_edges <- function(x, settings) {
  columns <- c("source_column", "target_column", "weight_column", "layer_column")
  if (!is.null(settings[["input_format"]])) {
    return(identical(settings[["input_format"]], "edgelist"))
  }
  any(columns %in% names(settings)) || (is.data.frame(x) && about_headings(x)$suggest_edges)
}

# Whether it is plainly a matrix of cells. Of any other table, Rust finds out what it is.
holds_cells <- function(x, settings) {
  if (!has_only_numbers(x) || lists_edges(x, settings)) {
    return(FALSE)
  }
  has_sides <- isTRUE(settings[["two_mode"]])
  if (is.data.frame(x)) {
    return(is.character(attr(x, "row.names")) && (ncol(x) > 2 || has_sides))
  }
  may_list_edges <- ncol(x) %in% 2:3 && nrow(x) != ncol(x) && is.null(rownames(x))
  !may_list_edges || has_sides
}

# read.csv changes the names of columns, and leaves those of rows.
column_labels <- function(x) {
  is_changed <- !is.null(rownames(x)) && identical(make.names(rownames(x)), colnames(x))
  if (is_changed) rownames(x) else colnames(x)
}

cell_parts <- function(x, rows, columns, values) {
  labels <- lapply(list(rownames(x), column_labels(x)), as_text)
  # A table() may count NA as a value of its own.
  labels <- lapply(labels, function(text) replace(text, is.na(text), "NA"))
  by_row <- order(rows, columns)
  list(
    kind = "matrix", shape = dim(x), row_names = labels[[1]], column_names = labels[[2]],
    rows = rows[by_row], columns = columns[by_row], values = as.double(values)[by_row]
  )
}

matrix_parts <- function(x) {
  places <- which(is.na(x) | x != 0, arr.ind = TRUE, useNames = FALSE)
  cell_parts(x, places[, 1], places[, 2], x[places])
}

sparse_parts <- function(x) {
  # A symmetric or triangular matrix does not store all its cells.
  general <- methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix")
  cells <- Matrix::mat2triplet(general)
  cell_parts(x, cells$i, cells$j, cells$x %||% rep(1, length(cells$i)))
}

frame_column <- function(column) {
  if (!is.atomic(column) || !is.null(dim(column))) {
    refuse("a column holds lists or matrices; leave it out")
  }
  if (is.numeric(column)) {
    return(as.double(column))
  }
  distinct <- unique(column[!is.na(column)])
  list(texts = as_text(distinct), codes = match(column, distinct, nomatch = 0))
}

frame_parts <- function(x, row_names = "") {
  has_header <- !is.null(colnames(x))
  x <- as.data.frame(x, stringsAsFactors = FALSE)
  columns <- lapply(x, frame_column)
  if (is.character(attr(x, "row.names")) && !is.null(row_names)) {
    columns <- c(stats::setNames(list(frame_column(rownames(x))), row_names), columns)
  }
  list(kind = "frame", columns = with_text_names(columns), has_header = has_header)
}

graph_parts <- function(names, attributes, ends, edge_data, directed, missing = NULL) {
  names <- as_text(names)
  if (anyNA(names) || anyDuplicated(names)) {
    attributes$name <- names
    names <- as_text(seq_along(names))
  }
  is_plain <- function(values) is.atomic(values) && length(values) == length(names)
  as_numbers <- function(values) if (is.numeric(values)) as.double(values) else NA_real_
  list(
    kind = "graph", names = names, directed = directed, from = ends[, 1], to = ends[, 2],
    attributes = with_text_names(lapply(Filter(is_plain, attributes), as_text)),
    edge_data = with_text_names(lapply(edge_data, as_numbers)),
    missing_from = missing[, 1], missing_to = missing[, 2]
  )
}

igraph_parts <- function(x) {
  attributes <- igraph::vertex_attr(x)
  names <- attributes[["name"]] %||% seq_len(igraph::vcount(x))
  attributes[["name"]] <- NULL
  ends <- igraph::as_edgelist(x, names = FALSE)
  graph_parts(names, attributes, ends, igraph::edge_attr(x), igraph::is_directed(x))
}

network_parts <- function(x) {
  if (network::is.hyper(x)) {
    refuse("the network is a hypergraph; give its incidence matrix")
  }
  # An attribute is a list, which has single values if it is of any use here.
  simple <- function(values) {
    values[lengths(values) == 0] <- NA
    if (all(lengths(values) == 1)) unlist(values) else values
  }
  keys <- setdiff(network::list.vertex.attributes(x), c("na", "vertex.names"))
  attributes <- lapply(stats::setNames(nm = keys), function(key) {
    simple(network::get.vertex.attribute(x, key, unlist = FALSE))
  })
  if (network::is.bipartite(x)) {
    rows <- network::get.network.attribute(x, "bipartite")
    attributes$mode <- 1 + (seq_len(network::network.size(x)) > rows)
  }
  edges <- Filter(Negate(is.null), x$mel)
  ends <- cbind(vapply(edges, `[[`, 0, "outl"), vapply(edges, `[[`, 0, "inl"))
  of_edges <- function(key) simple(lapply(edges, function(edge) edge$atl[[key]]))
  is_missing <- of_edges("na") %in% TRUE
  keys <- stats::setNames(nm = setdiff(network::list.edge.attributes(x), "na"))
  graph_parts(
    network::network.vertex.names(x), attributes, ends[!is_missing, , drop = FALSE],
    lapply(keys, function(key) of_edges(key)[!is_missing]), network::is.directed(x),
    ends[is_missing, , drop = FALSE]
  )
}

kg_network_parts <- function(x) {
  names <- x$nodes[[1]]
  ends <- function(pairs) cbind(match(pairs$from, names), match(pairs$to, names))
  data <- as.list(x$edges[-(1:2)])
  attributes <- as.list(x$nodes[-1])
  parts <- graph_parts(names, attributes, ends(x$edges), data, x$directed, ends(x$missing))
  c(parts, keeps_weights = "weight" %in% names(data), weights_are_lengths = x$weights_are_lengths)
}
