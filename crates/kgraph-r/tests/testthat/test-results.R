test_that("set.seed decides, unless a seed is given", {
  draw <- function(state, ...) {
    set.seed(state)
    kg_sample(ring(), "config", ...)
  }
  expect_identical(draw(1), draw(1))
  expect_false(identical(draw(1), draw(2)))
  expect_identical(draw(1, seed = 5), draw(2, seed = 5))
})

test_that("a function sees the samples that the built-in statistics see", {
  triangles <- function(cells) sum(diag(cells %*% cells %*% cells)) / 6
  found <- kg_test(ring(), "config", list("triangles", triangles), n = 40, seed = 1)
  expect_equal(found$results$statistic, c("triangles", "triangles()"))
  expect_equal(found$values[[1]], found$values[[2]])
  expect_equal(found$results$verdict, c("higher", "higher"))

  many <- list(a = ring(), b = ring()[1:9, 1:9])
  found <- quietly(kg_test(many, "gnm", list("triangles", own = triangles), n = 40, seed = 1))
  rows <- split(found$results$mean, found$results$statistic)
  expect_equal(rows$own, rows$triangles)

  by_name <- function(cells) rev(rowSums(cells))
  found <- suppressWarnings(kg_nodes(ring()[1:9, 1:9], by_name, "gnm", n = 20, seed = 1))
  observed <- stats::setNames(found$results$observed, found$results$node)
  expect_equal(observed[month.abb[1:9]], rowSums(ring()[1:9, 1:9]))
})

test_that("a function sees the shuffled labels", {
  graph <- igraph::graph_from_adjacency_matrix(ring(), "undirected")
  igraph::V(graph)$half <- rep(1:2, each = 6)
  own <- function(g) igraph::assortativity_nominal(g, igraph::V(g)$half)
  found <- kg_test(graph, "shuffle-labels", list("assortativity:half", own), n = 40, seed = 1)
  expect_equal(found$values[[1]], found$values[[2]])
})

test_that("every result prints, plots and survives being saved", {
  results <- quietly(suppressWarnings(list(
    kg_test("example:florentine", "gnm", c("triangles", "degrees"), n = 40, seed = 1),
    kg_test(list(ring(), web()), "config", "motifs", n = 40, seed = 1),
    kg_nodes("example:florentine", "triangles", n = 40, seed = 1),
    kg_pairs(web(), n = 40, seed = 1, side = "columns"),
    kg_sets(ring(), list(spring = month.abb[3:5], none = "Lent"), "edges-within", n = 40, seed = 1)
  )))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  file <- tempfile()
  for (result in results) {
    saveRDS(result, file)
    again <- readRDS(file)
    expect_identical(again, result)
    expect_output(print(again), "null mean")
    expect_output(print(summary(again)), "[a-z]")
    expect_true(all(c("observed", "p_adjusted", "verdict") %in% names(as.data.frame(again))))
    expect_identical(plot(again), again)
  }
  expect_s3_class(results[[4]]$backbone, "kg_network")
  expect_equal(results[[5]]$results$missing, c(0, 1))
})

test_that("many networks are one long table, and one may fail alone", {
  stack <- simplify2array(list(a = ring() * row(ring()) * col(ring()), b = ring() * 2))
  sizes <- quietly(kg_stats(stack, "edges", threshold = c(1, 3)))
  expect_equal(sizes$subject, c("a", "a", "b", "b"))
  expect_equal(sizes$value, c(24, 23, 24, 0))
  given <- list(good = ring(), odd = sum, lost = "lost.csv")
  failures <- capture_warnings(found <- kg_test(given, "config", "triangles", n = 40, seed = 1))
  expect_length(failures, 2)
  expect_equal(found$failed$network, c("odd", "lost"))
  alone <- kg_test(ring(), "config", "triangles", n = 40, seed = found$networks$seed)
  expect_equal(alone$results$mean, found$results$mean)
})

test_that("a report is written, and never over its input", {
  page <- tempfile(fileext = ".html")
  quietly(kg_report(ring(), page, "config", "triangles", n = 40, seed = 7))
  expect_match(paste(readLines(page), collapse = ""), "seed = 7", fixed = TRUE)
  quietly(kg_report(list(ring(), ring()), page, "config", "triangles", n = 40))
  expect_match(paste(readLines(page), collapse = ""), "2 networks", fixed = TRUE)
  edges <- tempfile(fileext = ".csv")
  utils::write.csv(ring_edges(), edges, row.names = FALSE)
  expect_error(kg_report(edges, edges, n = 20), class = "overwrites-input")
})

test_that("distances, fixed pairs, sets and a second network are taken", {
  places <- stats::dist(stats::setNames(1:12, month.abb))
  found <- quietly(kg_stats(ring(), c("edge-length", "edge-correlation", "proximity"),
    distances = places, second = ring_edges(), set = "Jan", to = c("Jun", "Jul")
  ))
  expect_equal(unname(found), c(mean(as.matrix(places)[ring() == 1]), 1, 3))
  drawn <- one_sample(ring(), "config+fixed", fixed_pairs = ring_edges()[1:10, ])
  expect_true(all(drawn[as.matrix(ring_edges()[1:10, ])] == 1))
})

test_that("vegan takes a model", {
  utils::data("sipoo", package = "vegan", envir = environment())
  set.seed(1)
  theirs <- vegan::oecosimu(sipoo, vegan::nestednodf, kg_commsim("config"), nsimul = 30)$oecosimu
  set.seed(1)
  seed <- sample.int(.Machine$integer.max, 1)
  drawn <- quietly(kg_sample(sipoo, "config", n = 30, seed = seed))
  ours <- unname(quietly(sapply(drawn, kg_stats, "nodf")))
  expect_equal(theirs$simulated[names(theirs$statistic) == "NODF", ], ours)
  tables <- quietly(stats::simulate(vegan::nullmodel(web(), kg_commsim("counts")), nsim = 5))
  expect_equal(unname(apply(tables, 3, rowSums)), matrix(rowSums(web()), 3, 5))
})
