test_that("every class gives the same network", {
  forms <- list(
    ring(), ring() == 1, unname(ring()), as.table(ring()), as.data.frame(ring()), as.dist(ring()),
    ring()[, 12:1], data.frame(id = month.abb, ring(), row.names = NULL),
    ring_edges(), as.matrix(ring_edges()), as.data.frame(lapply(ring_edges(), factor)),
    Matrix::Matrix(ring(), sparse = TRUE), Matrix::Matrix(ring(), sparse = FALSE),
    methods::as(Matrix::Matrix(ring(), sparse = TRUE), "nMatrix"),
    igraph::graph_from_data_frame(ring_edges(), directed = FALSE),
    network::network(ring(), directed = FALSE), kg_read(ring())
  )
  for (form in forms) {
    found <- kg_stats(form, c("edges", "triangles", "min-degree"))
    expect_equal(found, c(edges = 24, triangles = 12, `min-degree` = 4))
    drawn <- one_sample(form)
    expect_identical(class(drawn), class(form))
    expect_equal(unname(kg_stats(drawn, c("edges", "min-degree"))), c(24, 4))
    expect_lt(kg_stats(drawn, "triangles"), 12)
    expect_setequal(kg_read(drawn)$nodes$name, kg_read(form)$nodes$name)
  }
})

test_that("a sample of a web is a web with its totals and names", {
  for (form in list(web(), as.table(web()), as.data.frame(web()), Matrix::Matrix(web()))) {
    drawn <- one_sample(form, "counts")
    expect_identical(class(drawn), class(form))
    expect_identical(dimnames(drawn), dimnames(form))
    expect_equal(rowSums(as.matrix(drawn)), rowSums(web()))
    expect_equal(colSums(as.matrix(drawn)), colSums(web()))
  }
  expect_type(one_sample(web(), "counts"), "integer")
  expect_equal(rowSums(one_sample(web())), rowSums(web() > 0))
  expect_length(quietly(kg_sample(web(), "counts+links", n = 7)), 7)
})

test_that("direction, weights and attributes come back", {
  arcs <- data.frame(ring_edges(), miles = 1:24)
  people <- data.frame(name = month.abb, half = factor(rep(c("early", "late"), each = 6)))
  graph <- igraph::graph_from_data_frame(arcs, vertices = people)
  graph$year <- 2001
  drawn <- one_sample(graph, "config+groups=half", weight_column = "miles")
  expect_identical(igraph::vertex_attr(drawn), igraph::vertex_attr(graph))
  expect_identical(igraph::degree(drawn, mode = "in"), igraph::degree(graph, mode = "in"))
  expect_equal(c(drawn$year, sort(igraph::E(drawn)$miles)), c(2001, 1:24))
  expect_equal(kg_stats(drawn, "mixing:half"), quietly(kg_stats(graph, "mixing:half")))
  from_tables <- quietly(kg_stats(arcs, "mixing:half", nodes = people, directed = TRUE))
  expect_equal(from_tables, quietly(kg_stats(drawn, "mixing:half")))

  net <- network::network(arcs, vertices = people)
  drawn <- one_sample(net, weight_column = "miles")
  expect_equal(sort(network::get.edge.attribute(drawn, "miles")), 1:24)
  halves <- function(net) network::get.vertex.attribute(net, "half")
  expect_equal(halves(drawn), halves(net))
  expect_equal(network::network.edgecount(net), 24)
  expect_equal(sort(one_sample(arcs, edge_weights = TRUE)$miles), 1:24)
})

test_that("sides survive, even where they share names", {
  visits <- data.frame(site = c(1L, 1L, 2L, 3L, 3L), species = c(1L, 2L, 2L, 1L, 4L))
  drawn <- one_sample(visits, two_mode = TRUE, source_column = 1, target_column = "species")
  expect_equal(lapply(drawn, sort), lapply(visits, sort))
  expected <- quietly(kg_stats(web(), "nodf"))
  graph <- igraph::graph_from_incidence_matrix(web())
  net <- network::network(1 * (web() > 0), bipartite = 3, directed = FALSE)
  for (form in list(graph, net)) {
    expect_equal(quietly(kg_stats(form, "nodf")), expected)
    expect_equal(quietly(kg_stats(one_sample(form), "edges")), c(edges = 10))
  }
  expect_true(network::is.bipartite(one_sample(net)))
})

test_that("the largest component keeps its own names", {
  apart <- rbind(data.frame(from = "x", to = "y"), ring_edges())
  graph <- igraph::graph_from_data_frame(apart, directed = FALSE)
  expect_setequal(igraph::V(one_sample(graph, largest_component = TRUE))$name, month.abb)
  cells <- as.matrix(igraph::as_adjacency_matrix(graph))
  degrees <- rowSums(one_sample(cells, largest_component = TRUE))
  expect_equal(degrees, replace(rowSums(cells), c("x", "y"), 0))
})

test_that("a missing cell is no edge, and stays missing", {
  gappy <- replace(ring(), rbind(c(1, 6), c(6, 1)), NA)
  expect_message(kg_stats(gappy, "edges"), class = "missing-values")
  for (drawn in quietly(kg_sample(gappy, "config+fixed", n = 20, seed = 1))) {
    expect_identical(is.na(drawn), is.na(gappy))
  }
  net <- network::network(gappy, directed = FALSE)
  expect_equal(quietly(kg_read(net))$missing$from, c("Jan", "Jun"))
  edges <- data.frame(from = c("NA", "b", "c"), to = c("b", "c", NA))
  expect_equal(quietly(kg_read(edges))$edges, data.frame(from = c("NA", "b"), to = c("b", "c")))
})

test_that("text in any encoding is one text", {
  utf8 <- "Zo\u00eb"
  latin1 <- iconv(utf8, "UTF-8", "latin1")
  edges <- data.frame(from = c(utf8, "Al", "Bo"), to = c("Al", "Bo", latin1))
  expect_equal(kg_cores(edges), stats::setNames(c(2, 2, 2), c(utf8, "Al", "Bo")))
  edges$to[3] <- rawToChar(as.raw(c(0x5a, 0xff, 0xfe)))
  if (l10n_info()$`UTF-8`) expect_error(kg_cores(edges), "encoding", class = "kgraph_error")
  expect_named(kg_cores(data.frame(from = 1e5, to = 2)), c("100000", "2"))
})

test_that("sequences are checked, built and sampled", {
  expect_true(kg_check(c(2, 2, 2)))
  expect_false(kg_check(c(1, 1, 1, 1), connected = TRUE))
  expect_type(attr(kg_check(c(3, 1)), "reason"), "character")
  cores <- c(a = 2, b = 2, c = 2, d = 1)
  expect_equal(kg_cores(kg_realize(cores = cores)), cores)
  expect_true(kg_realize(c(1, 0), in_degrees = c(0, 1))$directed)
  margins <- list(c(a = 2, b = 1, c = 1), c(2, 2))
  tables <- quietly(kg_sample_sequence(margins = margins, n = 40, seed = 1))
  expect_length(unique(tables), 2)
  expect_equal(rowSums(tables[[1]]), c(a = 2, b = 1, c = 1))
  expect_error(kg_realize(c(3, 1)), class = "kgraph_error")
})

test_that("the names of an edge list's rows mean nothing", {
  edges <- data.frame(from = c(1:5, 1), to = c(2:6, 3), weight = 1:6, other = 11:16)
  stacked <- do.call(rbind, split(edges, edges$from))
  expect_equal(quietly(kg_stats(stacked, "edges")), c(edges = 6))
  expect_equal(sum(quietly(kg_read(stacked, weight_column = 4))$edges$weight), sum(11:16))
  expect_named(one_sample(stacked), c("from", "to"))
})

test_that("a sample of a labelled table is a copy with other cells", {
  utils::data("dune", package = "vegan", envir = environment())
  rownames(dune) <- NULL
  sites <- dune[dune$Poaprat > 0, ]
  drawn <- one_sample(sites, "counts")
  expect_identical(dimnames(drawn), dimnames(sites))
  expect_equal(rowSums(drawn), rowSums(sites))

  plants <- data.frame(plant = rownames(web()), web()[, 5:1], row.names = NULL)
  plants$habitat <- c("wood", "wood", "field")
  plants$A[1] <- NA
  drawn <- one_sample(plants, "config+fixed")
  expect_identical(drawn[c("plant", "habitat")], plants[c("plant", "habitat")])
  expect_identical(is.na(drawn), is.na(plants))
})

test_that("missing pairs and a blank triangle come back", {
  gappy <- replace(ring(), rbind(c(1, 6), c(6, 1)), NA)
  sparse <- one_sample(Matrix::Matrix(gappy, sparse = TRUE), "config+fixed")
  expect_identical(is.na(as.matrix(sparse)), is.na(gappy))
  net <- network::network(gappy, directed = FALSE)
  expect_equal(network::network.naedgecount(one_sample(net, "config+fixed")), 1)
  half <- replace(ring(), lower.tri(ring()), NA)
  expect_equal(sum(one_sample(half), na.rm = TRUE), 24)
})

test_that("igraph's vertices and communities are sets, and its samples get joined attributes", {
  graph <- igraph::graph_from_adjacency_matrix(unname(ring()), "undirected")
  igraph::V(graph)$name <- c(1, 5, 9, 2:4, 6:8, 10:12)
  expect_equal(kg_stats(graph, "edges-within", set = igraph::V(graph)[1:3]), c(`edges-within` = 3))
  sizes <- function(sets) quietly(suppressWarnings(kg_sets(graph, sets, n = 5)))$results$size
  expect_equal(sum(sizes(igraph::cluster_fast_greedy(graph))), 12)
  expect_equal(sizes(data.frame(node = 1:12, community = 1:2)), c(6, 6))
  drawn <- one_sample(graph, nodes = data.frame(id = 1:12, age = 21:32))
  expect_equal(igraph::V(drawn)$age, 20 + as.numeric(igraph::V(drawn)$name))
})

test_that("vegan's stacks, named in-degrees and the command's flags are understood", {
  tables <- stats::simulate(vegan::nullmodel(1 * (web() > 0), "r0"), nsim = 5, seed = 1)
  expect_equal(quietly(kg_stats(tables, "edges"))$value, rep(10, 5))
  arcs <- kg_realize(c(a = 1, b = 0), in_degrees = c(b = 1, a = 0))$edges
  expect_equal(arcs, data.frame(from = "a", to = "b"))
  drawn <- quietly(kg_sample(ring_edges(), "config", samples = 2, undirected = TRUE, no_hub = TRUE))
  expect_length(drawn, 2)
  visits <- data.frame(site = c(1, 2, 4, 3), species = c(1, 2, 4, 3))
  drawn <- one_sample(visits, "config+fixed", two_mode = TRUE, fixed_pairs = visits[4, ])
  expect_true(any(drawn$site == 3 & drawn$species == 3))
})
