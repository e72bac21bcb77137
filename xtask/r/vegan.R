# Runs one task of vegan on a table, and prints its numbers.
# Usage: vegan.R TABLE statistics | vegan.R TABLE nodf|pairs SAMPLES MOVED

suppressMessages(library(vegan))
arguments <- commandArgs(trailingOnly = TRUE)
counts <- as.matrix(read.csv(arguments[1], row.names = 1, check.names = FALSE))
present <- (counts > 0) * 1
set.seed(1)

statistics <- function() {
  # vegan counts the checkerboards of the whole table.
  checkerboards <- nestedchecker(present)$statistic
  c(
    checkerboards / choose(dim(present), 2),
    nestednodf(present)$statistic["NODF"],
    nestednodf(counts, weighted = TRUE)$statistic["NODF"],
    diversity(as.vector(counts))
  )
}

# The fewest trades, to within a fifth, after which this share of the ones has moved on average.
trades_to_move <- function(share) {
  trades <- nrow(present)
  repeat {
    moved <- replicate(20, {
      sample <- simulate(nullmodel(present, "curveball"), nsim = 1, thin = trades)[, , 1]
      sum(sample < present) / sum(present)
    })
    if (mean(moved) >= share) {
      return(trades)
    }
    trades <- ceiling(1.2 * trades)
  }
}

nodf <- function(samples, trades) {
  oecosimu(present, nestednodf, "curveball", nsimul = samples, thin = trades)
}

pairs <- function(samples, trades) {
  model <- nullmodel(present, "curveball")
  observed <- tcrossprod(present)
  above <- 0
  below <- 0
  for (index in seq_len(samples)) {
    shared <- tcrossprod(simulate(model, nsim = 1, thin = trades)[, , 1])
    above <- above + (shared >= observed)
    below <- below + (shared <= observed)
  }
}

timed <- function(work) {
  trades <- trades_to_move(as.numeric(arguments[4]))
  c(system.time(work(as.integer(arguments[3]), trades))["elapsed"], trades)
}

found <- switch(arguments[2], statistics = statistics(), nodf = timed(nodf), pairs = timed(pairs))
cat(format(found, digits = 15), "\n")
