# Notes are messages, and most tests are not about them.
quietly <- function(code) suppressMessages(code, classes = "kgraph_note")

one_sample <- function(x, model = "config", ...) quietly(kg_sample(x, model, seed = 1, ...))[[1]]

# A ring of 12 in which each node is joined to the next two.
ring <- function() {
  steps <- abs(outer(1:12, 1:12, "-"))
  matrix(1L * (steps %in% c(1, 2, 10, 11)), 12, dimnames = list(month.abb, month.abb))
}

web <- function() {
  visits <- c(9L, 2L, 0L, 1L, 4L, 1L, 0L, 0L, 6L, 3L, 1L, 0L, 0L, 5L, 2L)
  matrix(visits, 3, dimnames = list(plant = c("rose", "sage", "mint"), bee = LETTERS[1:5]))
}

ring_edges <- function() {
  ends <- which(ring() == 1 & upper.tri(ring()), arr.ind = TRUE)
  data.frame(from = month.abb[ends[, 1]], to = month.abb[ends[, 2]])
}
