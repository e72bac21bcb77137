# Reading, measuring and sampling.

kg_read <- function(x, ...) {
  as_kg_networks(ask("read", x, list(...)))[[1]]
}

as_kg_networks <- function(response) lapply(response$graphs, kg_network_builder(response$outline))

kg_stats <- function(x, stats = NULL, ...) {
  table <- as_frame(ask("stats", x, list(stats = stats, ...)))
  if (ncol(table) > 2) table else stats::setNames(as.double(table$value), table$statistic)
}

kg_cores <- function(x, by = "degree", ...) {
  unlist(ask("cores", x, list(by = by, ...)))
}

kg_sample <- function(x, model = NULL, n = NULL, seed = NULL, ...) {
  settings <- list(model = model, n = n, seed = chosen_seed(seed), ...)
  response <- ask("sample", x, settings)
  built(response, builder_for(x, response$outline, settings))
}

built <- function(response, build) {
  samples <- lapply(response$graphs, build)
  if (length(response$log_weights) > 0) {
    advice <- "these samples are biased without their importance, the attribute log_weights"
    signal_remark(list(severity = "warning", code = "needs-importance", message = advice))
    attr(samples, "log_weights") <- response$log_weights
  }
  samples
}

kg_commsim <- function(model = "config", ...) {
  if (!requireNamespace("vegan", quietly = TRUE)) {
    refuse("kg_commsim makes a null model for vegan, so install that", "needs-package")
  }
  settings <- list(model = model, ...)
  if ("seed" %in% names(settings)) {
    refuse("one seed would make vegan's batches equal; use set.seed", "invalid-option")
  }
  has_weights <- isTRUE(settings[["edge_weights"]]) ||
    request("needs_weights", list(), list(model = model))
  draw <- function(x, n, ...) {
    # vegan has said what the table is, so the notes on reading it add nothing.
    samples <- withCallingHandlers(
      do.call(kg_sample, c(list(unname(x), n = n, two_mode = TRUE), settings)),
      `two-mode` = function(note) invokeRestart("muffleMessage"),
      `needs-importance` = function(doubt) refuse("vegan cannot weigh samples; use another method")
    )
    array(unlist(samples), c(dim(x), n))
  }
  # vegan would round the weights of a table that it takes as integers.
  mode <- if (has_weights) "double" else "integer"
  vegan::commsim(paste("kgraph", model), draw, binary = !has_weights, isSeq = FALSE, mode = mode)
}
