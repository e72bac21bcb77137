# From numbers to graphs.

kg_check <- function(degrees = NULL, in_degrees = NULL, margins = NULL, cores = NULL,
                     connected = FALSE) {
  sequence <- as_sequence(degrees, in_degrees, margins, cores, connected)
  reason <- request("check", list(), list(sequence = sequence))
  structure(is.null(reason), reason = reason)
}

kg_realize <- function(degrees = NULL, in_degrees = NULL, margins = NULL, cores = NULL,
                       connected = FALSE) {
  sequence <- as_sequence(degrees, in_degrees, margins, cores, connected)
  response <- request("realize", list(), list(sequence = sequence))
  built(response, sequence_builder(response$outline, degrees %||% cores, margins))[[1]]
}

kg_sample_sequence <- function(degrees = NULL, in_degrees = NULL, margins = NULL, cores = NULL,
                               connected = FALSE, model = NULL, n = NULL, seed = NULL, ...) {
  sequence <- as_sequence(degrees, in_degrees, margins, cores, connected)
  settings <- list(sequence = sequence, model = model, n = n, seed = chosen_seed(seed), ...)
  require_names(settings)
  response <- request("sample", list(), settings)
  built(response, sequence_builder(response$outline, degrees %||% cores, margins))
}

as_counts <- function(values) {
  if (!is.numeric(values) || anyNA(values) || any(values < 0 | values != trunc(values))) {
    refuse("a sequence holds whole numbers from 0 up, and no NA", "invalid-sequence")
  }
  as.list(as.vector(values))
}

in_order_of <- function(degrees, in_degrees) {
  if (is.null(names(degrees)) || is.null(names(in_degrees))) {
    return(in_degrees)
  }
  places <- match(names(degrees), names(in_degrees))
  if (!identical(sort(places), seq_along(in_degrees))) {
    refuse("`degrees` and `in_degrees` must name the same nodes, each once", "invalid-sequence")
  }
  in_degrees[places]
}

as_sequence <- function(degrees, in_degrees, margins, cores, connected) {
  is_given <- !vapply(list(degrees, margins, cores), is.null, NA)
  needs_degrees <- !is.null(in_degrees) | !isFALSE(connected)
  if (sum(is_given) != 1 || (needs_degrees && is.null(degrees))) {
    advice <- "give one of `degrees`, `margins` and `cores`; only the first takes further settings"
    refuse(advice, "conflicting-settings")
  }
  if (!is.null(cores)) {
    return(list(cores = as_counts(cores)))
  }
  if (!is.null(degrees)) {
    in_degrees <- if (!is.null(in_degrees)) as_counts(in_order_of(degrees, in_degrees))
    values <- as_counts(degrees)
    return(list(degrees = list(values = values, in_degrees = in_degrees, connected = connected)))
  }
  if (!is.list(margins) || length(margins) != 2) {
    refuse("`margins` is a list of the sums of the rows and of the columns", "invalid-sequence")
  }
  list(margins = lapply(unname(margins), as_counts))
}

# The nodes are named like the numbers, or else from 1.
sequence_builder <- function(outline, values, margins) {
  if (!is.null(margins)) {
    sizes <- lengths(margins)
    empty <- matrix(0L, sizes[1], sizes[2])
    rownames(empty) <- names(margins[[1]])
    colnames(empty) <- names(margins[[2]])
    return(matrix_builder(empty, outline))
  }
  has_names <- !is.null(names(values)) && !anyDuplicated(names(values))
  outline$names <- as_text(if (has_names) names(values) else seq_along(values))
  kg_network_builder(outline)
}
