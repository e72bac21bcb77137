test_that("notes, doubts and errors have their codes as classes", {
  expect_message(kg_stats(diag(5) + 1, "edges", edge_weights = TRUE), class = "dropped-edges") |>
    suppressMessages()
  expect_warning(quietly(kg_test(ring(), "config", "triangles", n = 5)), class = "too-few-samples")
  error <- expect_error(kg_test(ring(), "strength", "nodf"), class = "kgraph_error")
  expect_s3_class(error, error$code)
  expect_error(kg_test(ring() * upper.tri(ring()), "core") |> quietly(), "`directed = FALSE`")
})

test_that("the conditions of a function reach the caller", {
  test <- function(own) kg_test(ring(), "config", own, n = 40, seed = 1)
  expect_error(test(function(x) stop(errorCondition("no", class = "mine"))), class = "mine")
  doubting <- function(x) {
    warning("careful")
    x[1, 2]
  }
  expect_warning(test(doubting), "careful")
  expect_error(test(function(x) "many"), "must give numbers")
  expect_error(test(function(x) 1:2), class = "wrong-count")
  expect_equal(test(function(x) NA)$results$verdict, "undefined")
})

test_that("an interruption stops the work, and the session goes on", {
  interrupting <- function(x) {
    tools::pskill(Sys.getpid(), tools::SIGINT)
    1
  }
  stopped <- tryCatch(kg_test(ring(), "config", interrupting, n = 1e6), interrupt = identity)
  expect_s3_class(stopped, "interrupt")
  expect_equal(kg_stats(ring(), "edges"), c(edges = 24))
})

test_that("progress is shown if it is wanted", {
  before <- options(kgraphnull.progress = TRUE)
  on.exit(options(before))
  slow <- function(x) is.null(Sys.sleep(0.6))
  shown <- utils::capture.output(
    found <- suppressWarnings(kg_test(ring(), "gnm", slow, n = 1, seed = 1)),
    type = "message"
  )
  expect_match(paste(shown, collapse = ""), "drawing samples")
})

test_that("no bad input ends the process", {
  odd <- list(
    NULL, NA, NA_character_, NaN, -1, 1.5, 1e300, "", "no such", character(), list(), list(list()),
    sum, globalenv(), as.raw(1), 1i, factor(NA), Sys.Date(), matrix(0, 0, 0), matrix(NA, 3, 3),
    matrix(Inf, 4, 4), matrix("a", 2, 2), matrix(list(1), 2, 2), array(1, rep(2, 4)), data.frame(),
    data.frame(a = 1), data.frame(a = I(list(1, 2)), b = 1:2),
    structure(list(), class = "kg_network"),
    matrix(1, 2, 2, dimnames = list(c("a", "a"), c("a", "b")))
  )
  settings <- c(
    "model", "stats", "seed", "threads", "density", "nodes", "set", "second", "distances",
    "fixed_pairs", "layer", "alpha", "sweeps"
  )
  outcome <- function(call) {
    tryCatch(suppressMessages(suppressWarnings(call)), error = identity)
  }
  # An error must be one of ours, which names the cause, and no fault in Rust or R.
  expect_handled <- function(call) {
    found <- outcome(call)
    is_fault <- inherits(found, "internal") ||
      (inherits(found, "error") && !inherits(found, "kgraph_error"))
    expect_false(is_fault, label = paste(deparse1(value), if (is_fault) conditionMessage(found)))
  }
  for (value in odd) {
    expect_handled(kg_test(value, n = 3))
    expect_handled(kg_realize(value))
    for (name in settings) {
      arguments <- c(list(ring(), n = 2), stats::setNames(list(value), name))
      arguments$model <- if (name == "model") value else "gnm"
      expect_handled(do.call(kg_test, arguments))
    }
  }
  expect_error(kg_test(ring(), wieght = TRUE), "wieght", class = "kgraph_error")
  expect_error(kg_stats(ring(), "edges", 3), "by its name")
  expect_error(kg_stats(ring(), skip_rows = "x"), "skip_rows", class = "invalid-option")
})

test_that("what would be dropped or cut without a word is refused", {
  expect_error(kg_nodes(ring(), stats = "triangles"), "`stat`", class = "invalid-option")
  expect_error(kg_commsim("config", seed = 1), "set.seed", class = "invalid-option")
  graph <- igraph::graph_from_adjacency_matrix(ring(), "undirected")
  expect_error(kg_nodes(graph, igraph::edge_betweenness, n = 5), class = "wrong-count")
})
