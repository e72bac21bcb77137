# Runs one task of vegan, bipartite or backbone on a table, and prints its numbers.
# Usage: tables.R TABLE statistics|web | tables.R TABLE nodf|pairs|from-r SAMPLES MOVED

arguments <- commandArgs(trailingOnly = TRUE)
counts <- as.matrix(read.csv(arguments[1], row.names = 1, check.names = FALSE))
present <- unname(counts > 0) * 1
set.seed(1)

statistics <- function() {
  # vegan counts the checkerboards of the whole table.
  checkerboards <- vegan::nestedchecker(present)$statistic
  c(
    checkerboards / choose(dim(present), 2),
    vegan::nestednodf(present)$statistic["NODF"],
    vegan::nestednodf(counts, weighted = TRUE)$statistic["NODF"],
    vegan::diversity(as.vector(counts))
  )
}

# H2', Barber's modularity, and the median seconds of three searches for it.
web <- function() {
  loadNamespace("bipartite")
  searches <- replicate(3, {
    seconds <- system.time(modules <- bipartite::computeModules(counts))["elapsed"]
    c(modules@likelihood, seconds)
  })
  c(bipartite::H2fun(counts)[1], max(searches[1, ]), median(searches[2, ]))
}

curveball <- function(trades) {
  simulate(vegan::nullmodel(present, "curveball"), nsim = 1, thin = trades)[, , 1]
}

fastball <- function(trades) {
  backbone::fastball(present, trades)
}

# The fewest trades, to within a fifth, after which this share of the ones has moved on average.
trades_to_move <- function(share, draw) {
  trades <- nrow(present)
  repeat {
    moved <- replicate(20, sum(draw(trades) < present) / sum(present))
    if (mean(moved) >= share) {
      return(trades)
    }
    trades <- ceiling(1.2 * trades)
  }
}

nodf <- function(samples, trades) {
  vegan::oecosimu(present, vegan::nestednodf, "curveball", nsimul = samples, thin = trades)
}

pairs <- function(samples, trades) {
  observed <- tcrossprod(present)
  above <- 0
  below <- 0
  for (index in seq_len(samples)) {
    shared <- tcrossprod(fastball(trades))
    above <- above + (shared >= observed)
    below <- below + (shared <= observed)
  }
}

timed <- function(work, draw) {
  trades <- trades_to_move(as.numeric(arguments[4]), draw)
  c(system.time(work(as.integer(arguments[3]), trades))["elapsed"], trades)
}

# The median seconds of kgraph's own package, before those of vegan.
from_r <- function() {
  test <- function() {
    samples <- as.integer(arguments[3])
    kgraphnull::kg_test(present, "config", "nodf", samples, two_mode = TRUE, threads = 1)
  }
  ours <- replicate(5, system.time(suppressMessages(test()))["elapsed"])
  c(median(ours), timed(nodf, curveball))
}

found <- switch(arguments[2],
  statistics = statistics(),
  web = web(),
  `from-r` = from_r(),
  nodf = timed(nodf, curveball),
  pairs = timed(pairs, fastball)
)
cat(format(found, digits = 15), "\n")
