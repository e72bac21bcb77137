# Runs one task of sna on two networks, and prints its numbers.
# Usage: networks.R CELLS correlation | networks.R CELLS qap SAMPLES
# The first line of CELLS has the number of nodes. Each other has a network, a cell and its value.

arguments <- commandArgs(trailingOnly = TRUE)
cells <- as.matrix(read.table(arguments[1]))
networks <- array(0, c(2, cells[1, 1], cells[1, 1]))
networks[cells[-1, 1:3]] <- cells[-1, 4]
set.seed(1)

# The median time of five tests, and the mean and standard deviation of the last one's null.
qap <- function(samples) {
  times <- numeric(5)
  for (index in seq_along(times)) {
    start <- Sys.time()
    found <- sna::qaptest(networks, sna::gcor, reps = samples, g1 = 1, g2 = 2)
    times[index] <- difftime(Sys.time(), start, units = "secs")
  }
  c(median(times), mean(found$dist), sd(found$dist))
}

found <- switch(arguments[2],
  correlation = sna::gcor(networks, g1 = 1, g2 = 2),
  qap = qap(as.integer(arguments[3]))
)
cat(format(found, digits = 15), "\n")
