# Results are plain lists, so they can be saved and read again.

as_result <- function(response) {
  result <- response$result
  for (key in intersect(c("results", "series", "networks", "failed"), names(result))) {
    result[[key]] <- as_frame(result[[key]])
  }
  if (!is.null(response$backbone)) {
    result$backbone <- as_kg_networks(response$backbone)[[1]]
  }
  has <- function(key) key %in% names(result)
  kind <- if (has("networks")) "kg_comparison" else if (has("models")) "kg_test" else "kg_ranking"
  structure(result, class = c(kind, "kg_result"))
}

print.kg_result <- function(x, ...) {
  cat(x$text)
  invisible(x)
}

as.data.frame.kg_result <- function(x, ...) x$results

as.data.frame.kg_network <- function(x, ...) x$edges

print.kg_network <- function(x, ...) {
  kind <- if (x$directed) "arcs" else "edges"
  cat(sprintf("A network of %d nodes and %d %s\n", nrow(x$nodes), nrow(x$edges), kind))
  print(utils::head(x$edges))
  invisible(x)
}

# A row for each single number, and one for each curve as a whole.
verdicts_of <- function(result, columns) {
  singles <- result$results[is.na(result$results$series), columns, drop = FALSE]
  if (nrow(result$series) == 0) singles else rbind(singles, result$series[columns])
}

as_summary <- function(sentences, table) {
  rownames(table) <- NULL
  structure(list(sentences = sentences, table = table), class = "kg_summary")
}

summary.kg_test <- function(object, ...) {
  verdicts <- verdicts_of(object, c("model", "statistic", "verdict", "sentence"))
  as_summary(paste0(verdicts$model, ": ", verdicts$sentence), verdicts[1:3])
}

summary.kg_ranking <- function(object, ...) {
  sentence <- sprintf(
    "Under %s, %s is higher in %.0f and lower in %.0f of %.0f tests (false discovery rate %s).",
    object$model, object$statistic, object$higher, object$lower, object$tested, object$alpha
  )
  rows <- object$results
  as_summary(c(sentence, unlist(object$warnings)), rows[rows$verdict %in% c("higher", "lower"), ])
}

summary.kg_comparison <- function(object, ...) {
  verdicts <- verdicts_of(object, c("model", "statistic", "verdict"))
  counts <- stats::aggregate(list(networks = verdicts$verdict), verdicts, length)
  sentence <- "How many networks have each verdict. Nothing is corrected across them."
  as_summary(sentence, counts[order(counts$model, counts$statistic), ])
}

print.kg_summary <- function(x, ...) {
  writeLines(strwrap(x$sentences, exdent = 2))
  if (nrow(x$table) > 0) {
    cat("\n")
    print(x$table, row.names = FALSE)
  }
  invisible(x)
}
