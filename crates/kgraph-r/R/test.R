# Tests of a network, of its nodes and pairs, and of sets.

kg_test <- function(x, model = NULL, stats = NULL, n = NULL, seed = NULL, ...) {
  stats <- labelled(stats, substitute(stats))
  run_test(x, stats, list(model = model, n = n, seed = chosen_seed(seed), ...))
}

kg_report <- function(x, output = "report.html", model = NULL, stats = NULL, n = NULL, seed = NULL,
                      ..., figures = NULL, title = NULL) {
  seed <- chosen_seed(seed)
  again <- match.call()
  again$seed <- seed
  # The data itself stands in the call if that came from do.call.
  again[vapply(again, function(part) !is.language(part) && length(part) > 10, NA)] <- list(quote(x))
  if (!is_path(output)) {
    refuse("`output` is the path of the page", "invalid-option")
  }
  page <- list(
    output = list(path = path.expand(output)), rerun = deparse1(again),
    figures = if (!is.null(figures)) path.expand(figures),
    title = title %||% if (is.name(again$x) && !is_path(x)) as.character(again$x)
  )
  settings <- list(model = model, n = n, seed = seed, ..., thorough = TRUE, page = page)
  invisible(run_test(x, labelled(stats, substitute(stats)), settings))
}

kg_nodes <- function(x, stat = NULL, model = NULL, n = NULL, seed = NULL, ...) {
  settings <- list(model = model, n = n, seed = chosen_seed(seed), ..., scope = "nodes")
  run_test(x, labelled(stat, substitute(stat)), settings)
}

kg_pairs <- function(x, model = NULL, n = NULL, seed = NULL, ...) {
  run_test(x, list(), list(model = model, n = n, seed = chosen_seed(seed), ..., scope = "pairs"))
}

kg_sets <- function(x, sets, stat = NULL, model = NULL, n = NULL, seed = NULL, to = NULL, ...) {
  settings <- list(model = model, n = n, seed = chosen_seed(seed), ..., scope = "sets")
  settings <- c(settings, list(sets = sets_step(sets), to_sets = sets_step(to)))
  run_test(x, labelled(stat, substitute(stat)), settings)
}

# The statistics as a list in which each function has a name: its own, or as the user wrote it.
labelled <- function(stats, written) {
  stats <- if (is.function(stats)) list(stats) else as.list(stats)
  is_listed <- is.call(written) && deparse1(written[[1]]) %in% c("list", "c")
  words <- if (is_listed) as.list(written)[-1] else list(written)
  names <- names(stats) %||% character(length(stats))
  for (position in which(vapply(stats, is.function, NA) & !nzchar(names))) {
    word <- if (length(words) == length(stats)) deparse1(words[[position]]) else ""
    names[position] <- if (grepl("^[[:alnum:]._:]+$", word)) word else "function"
  }
  # A function may stand beside the built-in statistic of its name.
  is_taken <- names %in% unlist(Filter(is.character, stats))
  stats::setNames(stats, as_utf8(make.unique(paste0(names, ifelse(is_taken, "()", "")), "-")))
}

run_test <- function(x, stats, settings) {
  if (any(c("stats", "stat") %in% names(settings))) {
    refuse("kg_nodes and kg_sets take one `stat`, and kg_pairs none", "invalid-option")
  }
  is_own <- vapply(stats, is.function, NA)
  functions <- stats[is_own]
  settings$stats <- unlist(stats[!is_own], use.names = FALSE)
  settings$functions <- if (any(is_own)) names(functions)
  build <- NULL
  outline <- NULL
  begin <- function(position, its_outline) {
    outline <<- its_outline
    build <<- builder_for(as_networks(x)[[position]], outline, settings)
    TRUE
  }
  measure <- function(name, sample) {
    built <- build(sample)
    value <- functions[[name]](built)
    if (!is.numeric(value) && !is.logical(value)) {
      refuse(sprintf("the statistic %s must give numbers, not %s", name, class(value)[1]))
    }
    is_of_nodes <- identical(settings[["scope"]], "nodes")
    as.double(if (is_of_nodes) by_node(value, outline, dim(built)) else value)
  }
  as_result(ask("test", x, settings, begin, measure))
}

by_node <- function(values, outline, shape) {
  if (!is.null(names(values)) && all(outline$names %in% names(values))) {
    return(values[match(outline$names, names(values))])
  }
  # A matrix keeps its shape when only its largest component is used.
  is_of_all <- length(values) > length(outline$names) && length(values) %in% cumsum(shape)
  if (is_of_all) values[outline$positions] else values
}
