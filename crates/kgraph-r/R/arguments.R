# The arguments that are objects, and not plain settings.

file_step <- function(path) list(file = list(path = as_utf8(path.expand(path))))

names_step <- function(nodes) {
  # These hold positions, whatever they print.
  if (inherits(nodes, "igraph.vs")) {
    nodes <- igraph::as_ids(nodes)
  }
  names <- as_text(unlist(nodes, use.names = FALSE))
  list(names = as.list(names[!is.na(names)]))
}

# A set is its nodes, or the path of a file that lists them.
set_step <- function(nodes) {
  if (is.null(nodes)) {
    return(NULL)
  }
  if (is_path(nodes) && file.exists(nodes)) file_step(nodes) else names_step(nodes)
}

sets_step <- function(sets) {
  if (is.null(sets) || is_path(sets)) {
    return(if (!is.null(sets)) file_step(sets))
  }
  sets <- as_list_of_sets(sets)
  named <- function(name, members) list(name, names_step(members)$names)
  list(names = unname(Map(named, as_text(names(sets) %||% seq_along(sets)), sets)))
}

as_list_of_sets <- function(sets) {
  if (inherits(sets, "communities")) {
    return(as.list(igraph::communities(sets)))
  }
  if (is.data.frame(sets) && ncol(sets) == 2) {
    columns <- if (about_headings(sets)$members_come_first) rev(sets) else sets
    names <- as_text(columns[[1]])
    return(split(columns[[2]], factor(names, unique(names))))
  }
  if (!is.list(sets) || is.data.frame(sets)) {
    refuse("sets are a list of vectors, a data frame of set and member, or a path")
  }
  sets
}

distance_step <- function(distances, coordinates) {
  if (!is.null(distances) && !is.null(coordinates)) {
    refuse("give `distances` or `coordinates`, not both", "conflicting-settings")
  }
  if (!is.null(coordinates)) {
    if (!is.character(coordinates)) {
      refuse("`coordinates` names attributes of the nodes; for points, give `distances = dist(x)`")
    }
    return(list(coordinates = as.list(unlist(strsplit(as_text(coordinates), ",")))))
  }
  if (is.null(distances) || is_path(distances)) {
    return(if (!is.null(distances)) file_step(distances))
  }
  distance_matrix_step(distances)
}

distance_matrix_step <- function(distances) {
  if (!inherits(distances, "dist") && length(dim(distances)) != 2) {
    refuse("`distances` is a matrix, the result of dist(), or a path")
  }
  cells <- as.matrix(distances)
  # as.matrix numbers the rows of a dist that has no labels.
  has_labels <- !is.null(rownames(cells)) && !is.null(colnames(cells)) &&
    !(inherits(distances, "dist") && is.null(labels(distances)))
  if (!is.numeric(cells) || !all(is.finite(cells))) {
    refuse("`distances` must have a finite number in every cell")
  }
  labels <- if (has_labels) list(as.list(rownames(cells)), as.list(column_labels(cells)))
  list(matrix = list(width = ncol(cells), cells = as.vector(t(cells)), labels = labels))
}

fixed_step <- function(pairs) {
  if (is.null(pairs) || is_path(pairs)) {
    return(if (!is.null(pairs)) file_step(pairs))
  }
  if (length(dim(pairs)) != 2 || ncol(pairs) != 2) {
    refuse("`fixed_pairs` is a table with two columns of nodes, or a path")
  }
  pairs <- as.data.frame(pairs)
  list(names = unname(Map(list, as_text(pairs[[1]]), as_text(pairs[[2]]))))
}

table_parts <- function(nodes, node_column) {
  if (is_path(nodes)) {
    return(take_apart(nodes))
  }
  if (!is.data.frame(nodes)) {
    refuse("`nodes` is a data frame with the nodes' names and attributes, or a path")
  }
  has_names <- !is.null(node_column) || any(c("id", "name") %in% names(nodes))
  frame_parts(nodes, row_names = if (!has_names) "id")
}

require_names <- function(settings) {
  if (sum(nzchar(names(settings))) < length(settings) || anyDuplicated(names(settings))) {
    refuse("give each further argument by its name, and once", "invalid-option")
  }
}

# Makes a request about the network or networks `x`. `...` are passed on to `request`.
ask <- function(verb, x, settings, ...) {
  require_names(settings)
  # One of many that cannot be taken apart fails by itself, and the others go on.
  parts_of <- function(one) {
    tryCatch(take_apart(one, settings), kgraph_error = function(error) list(error = error$message))
  }
  networks <- with_text_names(lapply(as_networks(x), parts_of))
  objects <- list(networks = networks, is_list = is_many(x))
  given <- function(name) settings[[name]]
  if (!is.null(given("second"))) {
    objects$second <- take_apart(given("second"), settings["two_mode"])
  }
  if (!is.null(given("nodes"))) {
    objects$nodes <- table_parts(given("nodes"), given("node_column"))
  }
  steps <- list(
    set = set_step(given("set")),
    to = set_step(given("to")),
    distances = distance_step(given("distances"), given("coordinates")),
    fixed_pairs = fixed_step(given("fixed_pairs"))
  )
  settings[c(names(steps), "coordinates", "second", "nodes")] <- NULL
  request(verb, objects, c(settings, steps), ...)
}

# Without a seed, R's own generator gives one, so that set.seed decides.
chosen_seed <- function(seed) seed %||% sample.int(.Machine$integer.max, 1)
