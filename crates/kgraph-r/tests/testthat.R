library(testthat)
library(kgraphnull)

test_check("kgraphnull")
